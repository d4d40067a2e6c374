"""Adding, changing and deleting a tariff period, and what that does to the periods after it.

Every period is stored whole. One that has the same value as the period before it is taken to have
no value of its own, so a supplier's term runs on across the law's dates, and the other way round.
"""

from collections.abc import Mapping
from typing import Any

from ..core.serial import dump
from ..core.tariff import LEGAL_TERMS, SUPPLIER_TERMS, TariffPeriod

type Period = dict[str, Any]
type Periods = Mapping[str, Period]
"""By their first day."""

_DEFAULTS = dump(TariffPeriod())


def in_force(periods: Periods, day: str) -> Period:
    """Return the period that holds on a day. The first also holds before its own."""
    return periods[max((start for start in periods if start <= day), default=min(periods))]


def with_period(periods: Periods, period: Period) -> Periods:
    """Add a period. One before all others is history, and leaves them their terms."""
    start = period["from"]
    if any(other < start for other in periods):
        periods = _carried(periods, start, in_force(periods, start), period)
    return {**periods, start: period}


def with_change(periods: Periods, start: str, period: Period, today: str) -> Periods:
    """Replace the period that began on `start`, perhaps by one with another first day."""
    others = {day: other for day, other in periods.items() if day != start}
    if any((day < start) != (day < period["from"]) for day in others):
        return with_period(without_period(periods, start, today), period)
    return {**_carried(others, start, periods[start], period), period["from"]: period}


def without_period(periods: Periods, start: str, today: str) -> Periods:
    """Delete a period, with the terms that it passed on. Clearing out the past changes no other."""
    others = {day: other for day, other in periods.items() if day != start}
    if start < min(others) or any(start < day <= today for day in others):
        return others
    return _carried(others, start, periods[start], in_force(others, start))


def _carried(periods: Periods, start: str, old: Period, new: Period) -> Periods:
    """Take a change of terms on `start` on to the later periods that had none of their own."""
    old, new = _DEFAULTS | old, _DEFAULTS | new
    supplier = {key for key in SUPPLIER_TERMS if old[key] != new[key]}
    legal = {key for key in LEGAL_TERMS if old[key] != new[key]}
    if new["net_metering"]:
        # Net metering has no export rate, which says nothing about the time after it.
        supplier.discard("export_rate")
    result, previous = dict(periods), old
    for day in sorted(day for day in periods if day > start):
        terms = _DEFAULTS | periods[day]
        if _differ(terms, previous, LEGAL_TERMS) or not _differ(terms, previous, SUPPLIER_TERMS):
            # The law is carried only across a date that is the supplier's alone.
            legal = set()
        if terms["export_rate"] is not None:
            legal.discard("net_metering")
        changes = {key: new[key] for key in legal}
        idle = {"export_rate"} if (terms | changes)["net_metering"] else set()
        supplier = {key for key in supplier if key in idle or terms[key] == old[key]}
        result[day] = periods[day] | changes | {key: new[key] for key in supplier - idle}
        previous = terms
    return result


def _differ(one: Period, other: Period, keys: tuple[str, ...]) -> bool:
    return any(one[key] != other[key] for key in keys)

"""Where a figure would flatter or mislead, and why."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..group import HOMEWIZARD, homewizard_count
from ..series import DAY_S, HOUR_S, QUARTER_S
from ..slips import slips_in
from .finding import Finding, finding
from .gaps import Missing, find_gaps
from .payback import coverage, purchase_price
from .results import Results
from .seasons import YEAR_DAYS
from .slip_findings import slip_finding

_OFTEN = 0.05


def cautions(results: Results) -> dict[str, Finding]:
    """Return each caution that applies, by the code that the JSON gives it."""
    return {code: found for code, check in _CHECKS.items() if (found := check(results))}


def _has_payback(results: Results) -> bool:
    return results.best is not None and results.payback(results.best) is not None


def _gaps(results: Results, missing: Missing) -> Finding | None:
    timeline = results.case.timeline
    gaps = [gap for gap in find_gaps(timeline) if gap.missing == missing]
    if not gaps:
        return None
    steps, longest = sum(gap.steps for gap in gaps), max(gaps, key=lambda gap: gap.steps)
    return finding(
        "caution.one_gap" if len(gaps) == 1 else "caution.gaps",
        missing=finding(f"missing.{missing}"),
        steps=steps,
        length_s=steps * timeline.step_s,
        gaps=len(gaps),
        start_moment=longest.start,
        end_moment=longest.end,
    )


def _long_gap(results: Results) -> Finding | None:
    timeline = results.case.timeline
    if not timeline.skipped:
        return None
    return finding("caution.long_gap", length_s=timeline.skipped * timeline.step_s)


def _short_history(results: Results) -> Finding | None:
    case, (first, last) = results.case, results.dates
    late = case.first_day is not None and first > case.first_day
    early = case.end_day is not None and (case.end_day - last).days > 1
    return finding("caution.short_history", first=first, last=last) if late or early else None


def _net_metered(results: Results) -> NDArray[np.bool_]:
    timeline, periods = results.case.timeline, results.case.settings.periods
    in_force = results.case.settings.tariff.changes.searchsorted(timeline.start, side="right")
    metered: NDArray[np.bool_] = np.array([period.net_metering for period in periods])[in_force]
    return metered & timeline.scored


def _net_metering_ends(results: Results) -> Finding | None:
    applies = _has_payback(results) and results.payback_terms.net_metering
    return finding("caution.net_metering_ends") if applies else None


def _net_metering_surplus(results: Results) -> Finding | None:
    timeline, metered = results.case.timeline, _net_metered(results)
    if not metered.any():
        return None
    years = (timeline.start[metered] - timeline.start[metered][0]) / (YEAR_DAYS * DAY_S)
    # A few months left over are one season, not a year: they join the year before.
    year = np.minimum(years.astype(int), max(round(years[-1]) - 1, 0))
    net_kwh = timeline.energy_kwh(-timeline.house_w) - timeline.energy_kwh(timeline.house_w)
    surplus_kwh = float(np.maximum(np.bincount(year, net_kwh[metered]), 0).sum())
    if surplus_kwh < 1:
        return None
    return finding("caution.net_metering_surplus", surplus_kwh=surplus_kwh)


def _initial_energy(results: Results) -> Finding | None:
    battery = results.case.settings.battery
    free_kwh = battery.initial_kwh - battery.floor_soc * battery.capacity_kwh
    # Beside hydrogen, a battery is charged for what it does not put back.
    if results.case.settings.hydrogen or free_kwh <= 0:
        return None
    return finding("caution.initial_energy", free_kwh=free_kwh)


def _before_tariff(results: Results) -> Finding | None:
    start = results.case.settings.periods[0].start
    first = results.case.origin.terms_day or results.dates[0]
    return finding("caution.before_tariff", start=start) if first < start else None


def _untaxed_period(results: Results) -> Finding | None:
    for earlier, later in pairwise(results.case.settings.periods):
        dropped = tuple(
            k for k in ("energy_tax", "vat") if getattr(earlier, k) and not getattr(later, k)
        )
        if dropped and later.start <= results.dates[1]:
            return finding("caution.untaxed_period", start=later.start, keys=dropped)
    return None


def _slips(results: Results, table: str | None) -> Finding | None:
    """Name the slips of unit in a table that has its own code, or in all the others."""
    settings = results.case.settings
    found = tuple(
        slip_finding(slip)
        for slip in slips_in(settings, settings.currency)
        if next(filter(slip.key.startswith, ("tariff", "battery")), None) == table
    )
    return finding("caution.slips", slips=found) if found else None


def _currency(results: Results) -> Finding | None:
    priced, own = results.case.origin.price_currency, results.case.settings.currency
    if priced is None or priced.upper() == own.upper():
        return None
    return finding("caution.currency", priced_in=priced)


def _coarse(results: Results) -> Finding | None:
    timeline = results.case.timeline
    rows = results.case.home.import_w.between(timeline.start[0], timeline.start[-1] + 1)
    row_s = float(np.median(rows.end - rows.start)) if len(rows) > 1 else 0.0
    mean_s = max(row_s, timeline.step_s)
    if mean_s <= QUARTER_S:
        return None
    means = finding("means.hourly" if mean_s == HOUR_S else "means.other", mean_s=mean_s)
    return finding("caution.coarse_data", means=means)


def _heavy_load(results: Results) -> Finding | None:
    steps = max(
        score.reason_steps.get("heavy_load", 0) + score.reason_steps.get("rule_1", 0)
        for score in results.scores.values()
    )
    share = steps / len(results.case.timeline)
    if share < _OFTEN:
        return None
    limit_w = results.case.settings.guards.heavy_load_w
    return finding("caution.heavy_load", share=share, limit_w=limit_w)


def _irradiance_unused(results: Results) -> Finding | None:
    columns, site = results.case.timeline.extra, results.case.settings.microgrid
    is_used = "pv_w" in columns or (site is not None and site.pv_area_m2 is not None)
    unused = "irradiance_w_m2" in columns and not is_used
    return finding("caution.irradiance_unused") if unused else None


def _failed(results: Results) -> Finding | None:
    names = tuple(name for name, s in results.scores.items() if "strategy_failed" in s.reason_steps)
    return finding("caution.strategy_failed", strategies=names) if names else None


def _assumed(results: Results, part: str) -> Finding | None:
    return finding(f"caution.default_{part}") if part in results.case.origin.assumed else None


def _part_year(results: Results) -> Finding | None:
    seen = coverage(results.case)
    if not _has_payback(results) or seen.is_whole:
        return None
    return finding("caution.part_year", days=seen.days)


def _locked_group(results: Results) -> Finding | None:
    battery = results.case.settings.battery
    if (homewizard_count(battery) or 1) == 1 or battery.discharge_w > HOMEWIZARD.discharge_w:
        return None
    return finding("caution.locked_group")


def _list_price(results: Results) -> Finding | None:
    settings = results.case.settings
    listed = settings.battery.purchase_price is None and purchase_price(settings) is not None
    return finding("caution.list_price") if listed and _has_payback(results) else None


_CHECKS: dict[str, Callable[[Results], Finding | None]] = {
    "missing_readings": lambda results: _gaps(results, Missing.READING),
    "long_gap": _long_gap,
    "missing_prices": lambda results: _gaps(results, Missing.PRICE),
    "short_history": _short_history,
    "strategy_failed": _failed,
    "currency": _currency,
    "tariff_unit": lambda results: _slips(results, "tariff"),
    "battery_unit": lambda results: _slips(results, "battery"),
    "setting_unit": lambda results: _slips(results, None),
    "net_metering_surplus": _net_metering_surplus,
    "net_metering_ends": _net_metering_ends,
    "initial_energy": _initial_energy,
    "before_tariff": _before_tariff,
    "untaxed_period": _untaxed_period,
    "heavy_load": _heavy_load,
    "irradiance_unused": _irradiance_unused,
    "coarse_data": _coarse,
    "default_tariff": lambda results: _assumed(results, "tariff"),
    "default_battery": lambda results: _assumed(results, "battery"),
    "locked_group": _locked_group,
    "part_year": _part_year,
    "list_price": _list_price,
}

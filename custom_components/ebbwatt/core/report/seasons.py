"""From the months that were replayed to a whole year.

A battery earns most in summer: the sun fills it, and deepens the dip in the price at noon. So a
day's saving is taken to follow the length of the day, by a swing around the year's mean. Only the
days that a history lacks are estimated, and the range closes as the history fills the year.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ..series import Floats

YEAR_DAYS = 365.25
LEAST_DAYS = 84
"""Fewer days of the calendar say too little about the others."""

_MONTH_DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
_DAYS_AFTER_MIDWINTER = _MONTH_DAYS.cumsum() - _MONTH_DAYS / 2 + 10
_SUMMER = -np.cos(2 * np.pi * _DAYS_AFTER_MIDWINTER / YEAR_DAYS)
"""For each month, from -1 at the shortest day to 1 at the longest."""

_SWING = 0.5
"""The mean of synthetic homes, with and without panels and net metering."""
_SWINGS = (0.2, 0.85)
"""A tenth beyond the least and the most of those homes: see benchmarks/seasons.py."""
_CHANCE = 1.25
"""The factor by which weather and markets may make the missing months better or worse."""
DOUBT = 0.1
"""And by this share of what a full battery is worth, each day: a small saving is no surer."""
_NEGLIGIBLE_DAYS = 7


class Yearly(NamedTuple):
    """An amount for a year, and the range that it may be in."""

    likely: float
    low: float
    high: float


class Coverage:
    """How much of each month of the calendar a history holds."""

    def __init__(self, monthly_days: Mapping[str, float]) -> None:
        """Months are named like 2026-01."""
        days = _by_calendar_month(monthly_days)
        self._once = _MONTH_DAYS / np.maximum(days, _MONTH_DAYS)
        self._seen_days = days * self._once

    @property
    def days(self) -> float:
        """The days of a year that were seen. A month that was seen twice counts once."""
        return float(self._seen_days.sum())

    @property
    def is_whole(self) -> bool:
        """Whether so little is missing that a range would be noise."""
        return YEAR_DAYS - self.days <= _NEGLIGIBLE_DAYS

    def yearly(
        self, monthly: Mapping[str, float], daily_cost: float = 0.0, charge_worth: float = 0.0
    ) -> Yearly:
        """Complete a year. The amounts are after `daily_cost`, which has no season."""
        seen = float(_by_calendar_month(monthly) @ self._once) + daily_cost * self.days
        likely = self._missing_per_seen(_SWING)
        ends = [self._missing_per_seen(swing) for swing in _SWINGS]
        middle, *limits = (
            seen * (1 + missing) - daily_cost * YEAR_DAYS
            for missing in (likely, min(ends) / _CHANCE, max(ends) * _CHANCE)
        )
        doubt = DOUBT * charge_worth * (YEAR_DAYS - self.days)
        return Yearly(middle, min(limits) - doubt, max(limits) + doubt)

    def _missing_per_seen(self, swing: float) -> float:
        weight = 1 + swing * _SUMMER
        return float((_MONTH_DAYS - self._seen_days) @ weight / (self._seen_days @ weight))


def has_these_seasons(time_zone: str) -> bool:
    """Tell whether a site may be in Europe, whose summers and markets the correction is for."""
    return time_zone.startswith("Europe/") or time_zone in ("UTC", "CET", "EET", "WET")


def _by_calendar_month(monthly: Mapping[str, float]) -> Floats:
    sums = np.zeros(len(_MONTH_DAYS))
    for month, amount in monthly.items():
        sums[int(month[-2:]) - 1] += amount
    return sums

"""Habits and prices follow the clock on the wall, so days are compared in local time."""

from bisect import bisect_left
from datetime import datetime, tzinfo
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..series import QUARTER_S, Floats

Integers: TypeAlias = NDArray[np.int64]

QUARTERS_PER_DAY = 96


def offset(zone: tzinfo, quarter: int) -> int:
    """Return by how many quarters the wall clock is ahead of UTC."""
    ahead = datetime.fromtimestamp(quarter * QUARTER_S, zone).utcoffset()
    return int(ahead.total_seconds() // QUARTER_S) if ahead else 0


def wall_quarters(zone: tzinfo, first: int, last: int) -> Integers:
    """Count quarters as the wall clock would, over a stretch with at most one clock change."""
    before, after = offset(zone, first), offset(zone, last - 1)
    wall = np.arange(first, last, dtype=np.int64) + before
    if after != before:
        change = bisect_left(range(first, last), True, key=lambda q: offset(zone, q) == after)
        wall[change:] += after - before
    return wall


def as_days(values: Floats, zone: tzinfo, end: int) -> Floats:
    """Lay whole days of quarters that run up to `end` in rows, with one local time per column."""
    wall = wall_quarters(zone, end - len(values), end + 1)
    if wall[-1] - wall[0] == len(values):
        return values.reshape(-1, QUARTERS_PER_DAY)
    places = wall[:-1] - wall[-1] + len(values)
    inside = (places >= 0) & (places < len(values))
    days = np.full(len(values), np.nan)
    days[places[inside]] = values[inside]
    return days.reshape(-1, QUARTERS_PER_DAY)


def mean_day(days: Floats, otherwise: float) -> Floats:
    """Return the mean of what is known in each column."""
    known = ~np.isnan(days)
    count = known.sum(axis=0)
    total = np.where(known, days, 0.0).sum(axis=0)
    return np.where(count, total / np.maximum(count, 1), otherwise)

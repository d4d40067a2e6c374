"""Values over half-open intervals of time, with gaps."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Amount = TypeVar("Amount", float, Floats)
"""One number, or an array of them."""
Timestamp: TypeAlias = float
"""Seconds since 1970-01-01 UTC."""

QUARTER_S = 900
HOUR_S = 3600
DAY_S = 86400
_TOLERANCE_S = 1e-3


@dataclass(frozen=True, eq=False)
class Series:
    """Sorted intervals that do not overlap, each with a finite value. What is missing is absent."""

    start: Floats
    end: Floats
    value: Floats

    def __post_init__(self) -> None:
        if not len(self.start) == len(self.end) == len(self.value):
            raise ValueError("a series needs a start, an end and a value for each interval")
        if not ((self.end > self.start).all() and (self.start[1:] >= self.end[:-1]).all()):
            raise ValueError("intervals must be in order, have a length, and not overlap")
        if not np.isfinite(self.value).all():
            raise ValueError("values must be finite: leave out what is missing")

    @classmethod
    def of(cls, intervals: Iterable[Iterable[float]] = ()) -> Self:
        """Build from (start, end, value) rows in any order."""
        rows = np.array(sorted(map(tuple, intervals)), dtype=float).reshape(-1, 3)
        return cls(rows[:, 0], rows[:, 1], rows[:, 2])

    @classmethod
    def regular(cls, first: Timestamp, step_s: float, values: Iterable[float]) -> Self:
        """Build from evenly spaced values, of which NaN marks a gap."""
        value = np.fromiter(values, dtype=float)
        start = first + step_s * np.arange(len(value), dtype=float)
        known = ~np.isnan(value)
        return cls(start[known], start[known] + step_s, value[known])

    def __len__(self) -> int:
        return len(self.start)

    def __iter__(self) -> Iterator[tuple[Timestamp, Timestamp, float]]:
        return zip(self.start.tolist(), self.end.tolist(), self.value.tolist(), strict=True)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Series)
            and np.array_equal(self.start, other.start)
            and np.array_equal(self.end, other.end)
            and np.array_equal(self.value, other.value)
        )

    def with_values(self, value: Floats) -> "Series":
        """Return the same intervals with other values."""
        if len(value) != len(self.start) or not np.isfinite(value).all():
            raise ValueError("a series needs a finite value for each interval")
        return _checked_already(self.start, self.end, value)

    def between(self, start: Timestamp, end: Timestamp) -> "Series":
        """Return the part from start to end, cutting the intervals that cross either."""
        first = self.end.searchsorted(start, side="right")
        last = self.start.searchsorted(end, side="left") if end > start else first
        return _checked_already(
            np.maximum(self.start[first:last], start),
            np.minimum(self.end[first:last], end),
            self.value[first:last],
        )

    def covers(self, start: Timestamp, end: Timestamp) -> bool:
        """Tell whether there is a value at every moment from start to end."""
        part = self.between(start, end)
        return bool((part.end - part.start).sum() >= end - start - _TOLERANCE_S)

    def gaps(self, start: Timestamp, end: Timestamp) -> list[tuple[Timestamp, Timestamp]]:
        """List the stretches from start to end that have no value."""
        part = self.between(start, end)
        opens, closes = np.append(start, part.end), np.append(part.start, end)
        is_gap = closes > opens
        return list(zip(opens[is_gap].tolist(), closes[is_gap].tolist(), strict=True))

    def filled_from(self, other: "Series") -> "Series":
        """Return this series, with the other's values wherever this one has none."""
        if not len(other):
            return self
        parts = [self, *(other.between(*gap) for gap in self.gaps(other.start[0], other.end[-1]))]
        start = np.concatenate([part.start for part in parts])
        order = np.argsort(start)
        return Series(
            start[order],
            np.concatenate([part.end for part in parts])[order],
            np.concatenate([part.value for part in parts])[order],
        )

    def means(self, edges: Floats, coverage: float = 1.0) -> Floats:
        """Average over time between each pair of edges; NaN where less than a share is known."""
        if not len(self):
            return np.full(max(len(edges) - 1, 0), np.nan)
        length = self.end - self.start
        index = np.maximum(np.searchsorted(self.start, edges, side="right") - 1, 0)
        inside = np.clip(edges - self.start[index], 0, length[index])
        known_s = np.diff(np.append(0, np.cumsum(length))[index] + inside)
        area = np.append(0, np.cumsum(length * self.value))[index] + inside * self.value[index]
        enough = (known_s > 0) & (known_s >= np.diff(edges) * coverage - _TOLERANCE_S)
        mean = np.diff(area) / np.where(enough, known_s, np.nan)
        # Running sums round; a step within one interval must give that very value.
        within = (edges[:-1] >= self.start[index[:-1]]) & (edges[1:] <= self.end[index[:-1]])
        return np.where(within, self.value[index[:-1]], mean)


def _checked_already(start: Floats, end: Floats, value: Floats) -> Series:
    """Build from parts of a series, without the checks: they cost more than the rest."""
    series = object.__new__(Series)
    vars(series).update(start=start, end=end, value=value)
    return series

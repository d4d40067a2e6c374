"""One market's prices for many settlement points, and their division into local days."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta, tzinfo
from functools import cached_property

import numpy as np

from ebbwatt.core.localtime import local_date
from ebbwatt.core.series import Floats, Series, Timestamp
from ebbwatt.core.spread import common_step_s

from ..readers.cells import Rows
from ..readers.options import DEFAULT_TIME_ZONE, time_zone_named


def folded(point: str) -> str:
    """Reduce a point's name, so that its case and the encoding of its accents do not matter."""
    return unicodedata.normalize("NFKC", point).casefold()


@dataclass(frozen=True, eq=False)
class Market:
    """Prices per MWh on sorted intervals that do not overlap."""

    origin: str
    """The files, for messages."""
    points: tuple[str, ...]
    start: Floats
    end: Floats
    prices: Floats
    """A row for each point and a column for each interval. NaN is missing."""
    time_zone: str | None = None
    """The market's zone, where the files show it."""
    unnamed: bool = False
    """Whether this is a lone series that does not say which point it is for."""
    notes: tuple[str, ...] = ()

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {folded(point): row for row, point in enumerate(self.points)}

    def row_of(self, point: str) -> int | None:
        """Return the row of a point's prices, if there is one."""
        return self._rows.get(folded(point))

    def series(self, point: int) -> Series:
        """Return the prices of one point."""
        known = ~np.isnan(self.prices[point])
        return Series(self.start[known], self.end[known], self.prices[point, known])

    def slots(self, start: Timestamp, end: Timestamp) -> Rows | None:
        """Cut a day into equal slots and return the column of each; None if there is a gap."""
        first = np.searchsorted(self.end, start, side="right")
        last = np.searchsorted(self.start, end)
        edges = np.append(self.start[first:last], end).clip(min=start)
        if edges[0] > start or (self.end[first:last] < edges[1:]).any():
            return None
        repeats = np.rint(np.diff(edges) / common_step_s(edges)).astype(np.int64)
        return np.repeat(np.arange(first, last), repeats)


def distinct_points(names: Iterable[str]) -> list[str]:
    """List each point once, as it is first spelt."""
    spellings: dict[str, str] = {}
    for name in names:
        spellings.setdefault(folded(name), name)
    return list(spellings.values())


def days_of(markets: list[Market], zone: tzinfo) -> list[date]:
    """List the local days from the first price to the last."""
    first = local_date(min(market.start[0] for market in markets), zone)
    last = local_date(max(market.end[-1] for market in markets) - 1, zone)
    return [first + timedelta(days=later) for later in range((last - first).days + 1)]


def market_zone(markets: list[Market], given: str | None) -> tuple[tzinfo, str | None]:
    """Return the zone in which days begin, with a note if that had to be assumed."""
    if name := given or next((each.time_zone for each in markets if each.time_zone), None):
        return time_zone_named(name), None
    note = f"days are taken in {DEFAULT_TIME_ZONE}. For another market, give --time-zone."
    return time_zone_named(DEFAULT_TIME_ZONE), note

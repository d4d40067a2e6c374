"""Prices as they have been read: of one place, or of any number of settlement points."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import tzinfo
from functools import cached_property

import numpy as np

from ebbwatt.core.series import Floats, Series

from .options import DEFAULT_TIME_ZONE, time_zone_named

MAX_PRICES = 150_000_000
MAX_PRICE_PER_MWH = 1e9


@dataclass(frozen=True)
class Prices:
    """Spot prices per kWh."""

    spot: Series
    currency: str = "EUR"
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class PointPrices:
    """Prices per MWh at settlement points, on sorted intervals that do not overlap."""

    origin: str
    """The files, for messages."""
    points: tuple[str, ...]
    start: Floats
    end: Floats
    per_mwh: Floats
    """A row for each point and a column for each interval. NaN is missing."""
    currencies: tuple[str | None, ...]
    """For each point, where the files show it."""
    time_zone: str | None = None
    """The market's zone, where the files show it."""
    unnamed: bool = False
    """Whether this is a lone series that does not say which point it is for."""
    notes: tuple[str, ...] = ()

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {point_key(point): row for row, point in enumerate(self.points)}

    def row_of(self, point: str) -> int | None:
        """Return the row of a point's prices, if there is one."""
        return self._rows.get(point_key(point))

    def series(self, point: int) -> Series:
        """Return the prices per MWh of one point."""
        known = ~np.isnan(self.per_mwh[point])
        return Series(self.start[known], self.end[known], self.per_mwh[point, known])


def point_key(point: str) -> str:
    """Reduce a point's name, so that its case and the encoding of its accents do not matter."""
    return unicodedata.normalize("NFKC", point).casefold()


def distinct_points(names: Iterable[str]) -> list[str]:
    """List each point once, as it is first spelt."""
    spellings: dict[str, str] = {}
    for name in names:
        spellings.setdefault(point_key(name), name)
    return list(spellings.values())


def zone_of_days(markets: list[PointPrices], given: str | None) -> tuple[tzinfo, str | None]:
    """Return the zone in which days begin, with a note if that had to be assumed."""
    if name := given or next((each.time_zone for each in markets if each.time_zone), None):
        return time_zone_named(name), None
    note = f"days are taken in {DEFAULT_TIME_ZONE}. For another market, give --time-zone."
    return time_zone_named(DEFAULT_TIME_ZONE), note

"""Imbalance prices: one place, where a battery sells at the long price and buys at the short."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ..readers.prices import PointPrices, point_key

_SIDES = {"long": "sell", "surplus": "sell", "short": "buy", "shortage": "buy"}
_ANY_SIDE = re.compile("|".join(_SIDES), re.IGNORECASE)
_NO_PLACE = re.compile(r"imbalance|prices?|per|[km]wh|eur|usd|gbp|chf", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class PairedPrices:
    """A file's prices, with each pair of a long and a short price as one more place."""

    prices: PointPrices
    pairs: dict[str, tuple[int, int]]
    """By the name of the place: the rows at which it sells and buys."""

    @classmethod
    def of(cls, prices: PointPrices) -> "PairedPrices":
        """Pair the points whose names differ only in the side."""
        found: dict[str, list[tuple[str, int]]] = defaultdict(list)
        for row, point in enumerate(prices.points):
            if _ANY_SIDE.search(point):
                words = re.findall(r"[^\W_]+", point)
                sides = [_SIDES[word.lower()] for word in words if word.lower() in _SIDES]
                place = [w for w in words if w.lower() not in _SIDES and not _NO_PLACE.fullmatch(w)]
                if len(sides) == 1:
                    found[" ".join([*place, "imbalance"])].append((sides[0], row))
        pairs = {
            name: (rows["sell"], rows["buy"])
            for name, sides in found.items()
            if len(sides) == len(rows := dict(sides)) == 2 and prices.row_of(name) is None
        }
        return cls(prices, pairs)

    @property
    def places(self) -> Sequence[str]:
        """List what is scored when no point is chosen: a pair stands for its two columns."""
        names = {row: name for name, rows in self.pairs.items() for row in rows}
        points = enumerate(self.prices.points)
        return list(dict.fromkeys(names.get(row, point) for row, point in points))

    def rows_of(self, point: str) -> tuple[int, int] | None:
        """Return the rows of prices at which a point sells and buys, if the market has it."""
        if (row := 0 if self.prices.unnamed else self.prices.row_of(point)) is not None:
            return row, row
        key = point_key(point)
        return next((rows for name, rows in self.pairs.items() if point_key(name) == key), None)

    def notes(self, points: Sequence[str]) -> list[str]:
        """Say how the pairs among some points are traded."""
        used, columns = {self.rows_of(each) for each in points if self.pairs}, self.prices.points
        return [
            f"{name!r} buys at {columns[buy]!r} and sells at {columns[sell]!r}. "
            "To value one of them alone, name it with --point."
            for name, (sell, buy) in self.pairs.items()
            if (sell, buy) in used
        ]

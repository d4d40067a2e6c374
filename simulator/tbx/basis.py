"""What results must state beside their figures: for which days, and in what money."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from ..coverage import AskedDays
from .imbalance import PairedPrices


@dataclass(frozen=True)
class Basis:
    """What is known of a run before any day is scored."""

    asked: AskedDays
    currencies: Mapping[str, str | None]
    """By settlement point. None where the files state none."""


def currencies_at(points: Iterable[str], markets: Sequence[PairedPrices]) -> dict[str, str | None]:
    """Return the currency of each point. If its prices disagree, all are named."""

    def stated(point: str) -> str | None:
        own = (each.prices.currencies[row] for each in markets for row in each.rows_of(point) or ())
        return " and ".join(dict.fromkeys(filter(None, own))) or None

    return {point: stated(point) for point in dict.fromkeys(points)}

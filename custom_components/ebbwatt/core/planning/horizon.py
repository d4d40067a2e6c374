"""The prices that a plan looks ahead to."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..market import Market
from ..series import QUARTER_S, Floats, Series
from ..tariff import Tariff

SHORTEST = 36 * 4
_LONGEST = 72 * 4
_DAYS_BACK = 2


class Horizon(NamedTuple):
    """Prices per kWh for each quarter from `first` on."""

    first: int
    import_price: Floats
    export_price: Floats
    published: NDArray[np.bool_]


def horizon(market: Market, tariff: Tariff, first: int) -> Horizon:
    """Take the published prices, and stand in for the rest with those of the known days."""
    back = _DAYS_BACK * 96
    edges = np.arange(first - back, first + _LONGEST + 1, dtype=float) * QUARTER_S
    days = market.rates.spot.means(edges, coverage=0.0).reshape(-1, 96)
    known = ~np.isnan(days)
    count = known.sum(axis=0)
    usual = np.where(count, np.nansum(days, axis=0) / np.maximum(count, 1), days[known].mean())
    published = known.ravel()[back:]
    slots = max(SHORTEST, int(np.flatnonzero(published).max(initial=0)) + 1)
    spot = np.where(known, days, usual).ravel()[back : back + slots]
    # Stand-ins are spot prices, so that each is billed under the terms of its own day.
    rates = tariff.rates(Series(edges[back : back + slots], edges[back + 1 :][:slots], spot))
    return Horizon(first, rates.import_price.value, rates.export_price.value, published[:slots])

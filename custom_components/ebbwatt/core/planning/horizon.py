"""The prices that a plan looks ahead to."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..market import Market
from ..series import QUARTER_S, Floats, Series
from ..tariff import Tariff
from .wall_clock import QUARTERS_PER_DAY, as_days, mean_day, wall_quarters

SHORTEST = 36 * 4
_LONGEST = 72 * 4
# No more than every price source still holds, so that all of them lead to the same plan.
_STAND_IN = 2 * QUARTERS_PER_DAY


class Horizon(NamedTuple):
    """Prices per kWh for each slot. Slot 0 is the quarter `first`."""

    first: int
    import_price: Floats
    export_price: Floats
    published: NDArray[np.bool_]

    @property
    def level(self) -> float:
        """The mean size of a price, as a yardstick for small differences."""
        return max(float(np.abs(self.import_price).sum()) / len(self.import_price), 1e-3)


def horizon(market: Market, tariff: Tariff, first: int) -> Horizon:
    """Take the published prices, and let the last two known days stand in for the rest."""
    edges = np.arange(first - _STAND_IN, first + _LONGEST + 1, dtype=np.float64) * QUARTER_S
    spot = market.rates.spot.between(edges[0], edges[-1]).means(edges, coverage=0.0)
    known = int(np.flatnonzero(~np.isnan(spot))[-1]) + 1 - _STAND_IN
    last_days = spot[known : known + _STAND_IN]
    level = float(last_days[~np.isnan(last_days)].mean())
    usual = mean_day(as_days(last_days, tariff.zone, first + known), level)

    slots = max(SHORTEST, known)
    wall = wall_quarters(tariff.zone, first, first + slots + 1)
    stand_in = usual[(wall[:-1] - wall[known]) % QUARTERS_PER_DAY]
    spot, edges = spot[_STAND_IN:][:slots], edges[_STAND_IN:][: slots + 1]
    published = ~np.isnan(spot)
    # Stand-ins are spot prices, so that each is billed under the terms of its own day.
    rates = tariff.rates(Series(edges[:-1], edges[1:], np.where(published, spot, stand_in)))
    return Horizon(first, rates.import_price.value, rates.export_price.value, published)

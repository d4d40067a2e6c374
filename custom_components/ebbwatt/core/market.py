"""The known prices under the owner's tariff, for quick look-up."""

from bisect import bisect_right
from dataclasses import dataclass

from .localtime import day_bounds, local_date
from .series import Series, Timestamp
from .tariff import Tariff


@dataclass(slots=True)
class Price:
    """Prices per kWh."""

    spot: float
    import_price: float
    export_price: float


class Market:
    """One set of prices. It never changes: new prices make a new market."""

    def __init__(self, prices: Series, tariff: Tariff) -> None:
        self.prices = prices
        self.rates = tariff.rates(prices)
        self._zone = tariff.zone
        self._starts: list[float] = prices.start.tolist()
        self._ends: list[float] = prices.end.tolist()
        columns = (series.value.tolist() for series in self.rates)
        self._slots = list(map(Price, *columns))
        self._mean: tuple[Timestamp, Timestamp, Price | None] = (0, 0, None)
        self._day: tuple[Timestamp, Timestamp, list[float]] = (0, 0, [])

    def at(self, moment: Timestamp) -> Price | None:
        """Return the prices at a moment."""
        index = bisect_right(self._starts, moment) - 1
        return self._slots[index] if index >= 0 and moment < self._ends[index] else None

    def over(self, start: Timestamp, end: Timestamp) -> Price | None:
        """Return the mean prices from start to end, if all are known. The two may be one."""
        # A step is asked for twice: when it is decided on, and when it is booked.
        if self._mean[0] != start or self._mean[1] != end:
            self._mean = start, end, self._mean_over(start, end)
        return self._mean[2]

    def _mean_over(self, start: Timestamp, end: Timestamp) -> Price | None:
        index = bisect_right(self._starts, start) - 1
        if index < 0 or start >= self._ends[index]:
            return None
        if end <= self._ends[index]:
            return self._slots[index]
        spot = bought = sold = 0.0
        moment = start
        while moment < end:
            if not (
                0 <= index < len(self._ends) and self._starts[index] <= moment < self._ends[index]
            ):
                return None
            until = end if end < self._ends[index] else self._ends[index]
            share = (until - moment) / (end - start)
            slot = self._slots[index]
            spot += share * slot.spot
            bought += share * slot.import_price
            sold += share * slot.export_price
            moment, index = until, index + 1
        return Price(spot, bought, sold)

    def ranked_day(self, moment: Timestamp) -> list[float]:
        """Return the known spot prices of a moment's local day, lowest first."""
        start, end, ranked = self._day
        if not start <= moment < end:
            start, end = day_bounds(local_date(moment, self._zone), self._zone)
            slots = self._slots[
                bisect_right(self._ends, start) : bisect_right(self._starts, end - 1)
            ]
            ranked = sorted(price.spot for price in slots)
            self._day = start, end, ranked
        return ranked

"""Joost Smits's decision tree: cheap, middle and dear hours by the day's percentiles."""

from typing import NamedTuple

from ..model import Command, PlanSlot, Reason
from ..modes import Mode
from ..settings import PercentileSettings, Settings
from .base import Situation, outlook_by_rules


class Thresholds(NamedTuple):
    """What the tree makes of a day's spot prices, per kWh."""

    low: float
    high: float
    round_trip_profit: float

    def zone(self, price: float) -> str:
        """Name the part of the day's range that a price is in."""
        return "expensive" if price > self.high else "cheap" if price <= self.low else "mid"


def thresholds(ranked: list[float], tree: PercentileSettings) -> Thresholds:
    """Derive the thresholds from a day's spot prices, lowest first."""
    last = len(ranked) - 1
    return Thresholds(
        ranked[int(tree.low_percentile * last)],
        ranked[int(tree.high_percentile * last)],
        (ranked[-1] + tree.tax_per_kwh) * tree.round_trip_efficiency
        - (ranked[0] + tree.tax_per_kwh),
    )


def _rule(number: str, mode: Mode, **numbers: float) -> Command:
    return Command(mode, Reason(f"rule_{number}", numbers))


class Percentile:
    """The eight rules. They read the house, so the battery cannot undo its own trigger."""

    def __init__(self, settings: Settings) -> None:
        self._tree = settings.percentile
        self._heavy_load_w = settings.guards.heavy_load_w
        self._day: tuple[list[float], Thresholds] | None = None

    def propose(self, situation: Situation) -> Command:
        """Return the action of the first rule that matches."""
        tree, soc, market = self._tree, situation.soc, situation.market
        import_w, export_w = situation.house_w, -situation.house_w

        if import_w > self._heavy_load_w:
            return _rule("1", Mode.STANDBY, load_w=import_w, limit_w=self._heavy_load_w)
        if export_w > tree.min_export_w and soc < tree.full_soc:
            return _rule("2", Mode.ZERO, export_w=export_w)
        if prices := market.at(situation.time):
            price = prices.spot
            low, high, profit = self._thresholds(market.ranked_day(situation.time))
            if profit <= tree.min_profit and price < high:
                return _rule("3_1", Mode.STANDBY, profit_price=profit)
            if profit <= tree.min_profit:
                return _rule("3_2", Mode.ZERO, spot_price=price, high_price=high)
            if price > high:
                return _rule("4", Mode.ZERO, spot_price=price, high_price=high)
            if price <= low and soc >= tree.full_soc:
                return _rule("5", Mode.STANDBY, soc=soc)
            if price <= low and soc < tree.full_soc and export_w <= tree.min_export_w:
                return _rule("6", Mode.TO_FULL, spot_price=price, low_price=low)
            if low < price <= high:
                return _rule("7", Mode.STANDBY, spot_price=price, low_price=low, high_price=high)
        if soc < tree.low_soc:
            return _rule("8_1", Mode.ZERO, soc=soc)
        return _rule("8_2", Mode.STANDBY, soc=soc)

    def outlook(self, situation: Situation) -> list[PlanSlot]:
        """Return the slots ahead."""
        return outlook_by_rules(self.propose, situation)

    def _thresholds(self, ranked: list[float]) -> Thresholds:
        if self._day is None or self._day[0] is not ranked:
            self._day = ranked, thresholds(ranked, self._tree)
        return self._day[1]

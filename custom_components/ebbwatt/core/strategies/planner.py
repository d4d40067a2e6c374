"""Steer by what stored energy is expected to be worth. docs/planner.md explains the method."""

from ..model import Command, PlanSlot
from ..planning.actions import Actions
from ..planning.forecast import TREND_QUARTERS, forecast
from ..planning.horizon import horizon
from ..planning.plan import Plan, Present
from ..planning.wall_clock import QUARTERS_PER_DAY, offset
from ..series import QUARTER_S
from ..settings import Settings
from .base import Situation

# Plans begin at 01:00 and at 13:00, when tomorrow's prices are due.
_FIRST_QUARTER, _PLAN_QUARTERS = 4, 48
# While the house is new to the planner, every hour teaches it something.
_EARLY_PLAN_QUARTERS = 4
UNSEEN_LOAD = 0.3
"""What a house is taken to draw before it has been seen, as a share of the discharging power."""


class Planner:
    """Decides afresh at every call, from a plan that it keeps only to save time.

    A plan depends on nothing but the situation, and on no history later than its own beginning,
    so a restart at any moment makes the same plan again.
    """

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._kept: tuple[object, Plan] | None = None
        self._actions = Actions(settings.battery, settings.guards.import_limit_w)

    def propose(self, situation: Situation) -> Command | None:
        """Return the command for now, if there is a price."""
        if situation.market.at(situation.time) is None:
            return None
        return self._plan(situation).decide(_present(situation))

    def outlook(self, situation: Situation) -> list[PlanSlot]:
        """Return the slots ahead."""
        if situation.market.at(situation.time) is None:
            return []
        return self._plan(situation).outlook(_present(situation))

    def _plan(self, situation: Situation) -> Plan:
        settings, battery, history = self._settings, situation.battery, situation.history
        quarter = int(situation.time // QUARTER_S)
        wall = quarter + offset(settings.zone, quarter) - _FIRST_QUARTER
        first = quarter - wall % _PLAN_QUARTERS
        if history.at(first - 2 * QUARTERS_PER_DAY) is None:
            first = quarter - wall % _EARLY_PLAN_QUARTERS
        # These give away a past that was taken back, or put together again for another clock.
        past = history.at(first - 1), history.unbroken_since, len(history.stints)
        key = first, situation.market, battery, situation.solar_w, past
        if self._kept is None or self._kept[0] != key:
            prices = horizon(situation.market, settings.tariff, first)
            slots, scale_w = len(prices.published), UNSEEN_LOAD * battery.discharge_w
            house = forecast(history, situation.solar_w, settings.zone, first, slots, scale_w)
            if battery != self._actions.battery:
                self._actions = Actions(battery, settings.guards.import_limit_w)
            self._kept = key, Plan(self._actions, prices, house)
        return self._kept[1]


def _present(situation: Situation) -> Present:
    history, quarter = situation.history, int(situation.time // QUARTER_S)
    recent_w = history.quarters(quarter - TREND_QUARTERS, quarter)
    # A single reading is a kettle as often as not, so it counts only where nothing else is known.
    latest_w = situation.house_w if recent_w[-1] is None else recent_w[-1]
    if history.quarter == quarter:
        latest_w += (history.energy_ws - latest_w * history.seen_s) / QUARTER_S
    stored_kwh = situation.soc * situation.battery.capacity_kwh
    return Present(
        situation.time,
        stored_kwh,
        recent_w,
        latest_w,
        situation.present,
        situation.is_full,
        situation.hold,
    )

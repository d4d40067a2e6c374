"""A plan is no timetable: it says what to do in each slot, at any charge level and trend."""

from dataclasses import dataclass
from operator import add

import numpy as np

from ..model import Command, Hold, PlanSlot
from ..series import HOUR_S, QUARTER_S, Floats, Timestamp
from ..tariff import bill
from .actions import Actions
from .forecast import Forecast
from .horizon import Horizon
from .reasons import Explainer
from .ties import Ties
from .values import RUNGS, solve

_WORTH_A_CHANGE = 0.006
"""What another mode must gain, as a share of a quarter's discharge at the mean price."""
_STEADY_SLOTS = 8
"""How far ahead a change of mode is weighed."""
# As shares of what a change must gain: a step in the order of preference, and no gain at all.
_PREFERENCE, _TIE = 1e-3, 0.1


@dataclass(slots=True)
class Present:
    """Where the house and the battery are."""

    time: Timestamp
    stored_kwh: float
    recent_w: list[float | None]
    """The house in the last whole quarters."""
    latest_w: float
    """The house in the last fifteen minutes."""
    command: Command | None
    is_full: bool
    hold: Hold | None = None


class Plan:
    """The solved problem for one battery, one set of prices and one forecast."""

    def __init__(self, actions: Actions, prices: Horizon, house: Forecast) -> None:
        self._actions, self._prices, self._house = actions, prices, house
        self._values = solve(actions, prices, house)
        battery, ladder_kwh = actions.battery, self._values.ladder_kwh
        self._floor_kwh, self._full_kwh = float(ladder_kwh[0]), float(ladder_kwh[-1])
        self._rung_kwh = (self._full_kwh - self._floor_kwh) / RUNGS
        self._explainer = Explainer(actions, prices, self._rung_kwh)
        self._change_cost = _WORTH_A_CHANGE * prices.level * battery.discharge_w / 4000
        # Rounding must not settle a tie, or another machine would decide otherwise.
        self._order = np.arange(len(actions.all)) * _PREFERENCE * self._change_cost
        self._tie_band = _TIE * self._change_cost
        self._order_with_room: list[float] = self._order.tolist()
        buying = [action.buys for action in actions.all]
        self._order_when_full: list[float] = np.where(buying, np.inf, self._order).tolist()
        self._ties = Ties(actions, prices, self._values, _PREFERENCE * self._change_cost)
        self._numbers: dict[object, int] = {action: n for n, action in enumerate(actions.all)}

    def decide(self, now: Present) -> Command:
        """Return the action with the lowest expected cost, from this moment to the horizon."""
        battery, slot = self._actions.battery, self._slot(now.time)
        trend = self._house.trend_shares(slot, now.recent_w)
        weights, after = trend.dot(self._house.weights[slot]), trend.dot(self._values.after[slot])
        load_w = self._house.following_w(slot, now.latest_w, battery.standby_w)

        # Energy is counted in watts over the rest of the slot.
        left_s = QUARTER_S - now.time % QUARTER_S
        kwh_per_w = left_s / HOUR_S / 1000
        stored_kwh, losses = (
            min(max(now.stored_kwh, self._floor_kwh), self._full_kwh),
            battery.losses,
        )
        power_w = self._actions.powers_w(load_w)
        fills_w = losses.power_w((stored_kwh - self._full_kwh) / kwh_per_w)
        if fills_w > -battery.charge_w:
            np.maximum(power_w, fills_w, out=power_w)
        empties_w = losses.power_w((stored_kwh - self._floor_kwh) / kwh_per_w)
        if empties_w < battery.discharge_w:
            np.minimum(power_w, empties_w, out=power_w)
        ends_kwh = losses.drain_w(power_w)
        ends_kwh *= -kwh_per_w
        ends_kwh += stored_kwh

        bought, sold = self._prices.import_price.item(slot), self._prices.export_price.item(slot)
        costs = np.interp(ends_kwh, self._values.ladder_kwh, after)
        costs += bill(load_w - power_w, bought * kwh_per_w, sold * kwh_per_w)
        if battery.wear_per_kwh:
            costs += np.maximum(power_w, 0.0) * (battery.wear_per_kwh * kwh_per_w)

        order = self._order_when_full if now.is_full else self._order_with_room
        totals = list(map(add, costs.dot(weights).tolist(), order))
        expected_w, rung = float(load_w.dot(weights)), self._rung(stored_kwh)
        calm = self._calm(totals, now.command, slot, rung, trend)
        action = self._ties.settle(calm, totals, slot, rung, trend, expected_w, left_s / QUARTER_S)
        return self._explainer.command(action, slot, rung, expected_w, after.tolist())

    def outlook(self, now: Present) -> list[PlanSlot]:
        """Follow the plan under the expected load, from the command that is in force."""
        battery, first = self._actions.battery, self._slot(now.time)
        slots = int(np.append(self._prices.published[first:], False).argmin())
        trends = self._trends_ahead(first, slots, now)
        part = slice(first, first + slots)
        weights = (trends @ self._house.weights[part])[:, 0]
        house_w = (weights * self._house.house_w[part]).sum(axis=1)
        house_w[0] = weights[0] @ self._house.following_w(first, now.latest_w)
        after = (trends @ self._values.after[part])[:, 0].tolist()
        by_action = (trends[:, None] @ self._values.by_action[part])[:, :, 0] + self._order[:, None]
        rows = zip(house_w.tolist(), after, by_action, trends[:, 0], strict=True)

        command, stored_kwh = now.command or self.decide(now), now.stored_kwh
        hours = (QUARTER_S - now.time % QUARTER_S) / HOUR_S
        plan: list[PlanSlot] = []
        for slot, (expected_w, later, by_rung, trend) in enumerate(rows, first):
            start, load_w = (self._prices.first + slot) * QUARTER_S, expected_w + battery.standby_w
            if plan and not (now.hold and now.hold.fills(start)):
                rung = self._rung(stored_kwh)
                below = int(rung) if rung < RUNGS else RUNGS - 1
                share, pairs = rung - below, by_rung[:, below : below + 2].tolist()
                totals = [low + (high - low) * share for low, high in pairs]
                calm = self._calm(totals, command, slot, rung, trend)
                action = self._ties.settle(calm, totals, slot, rung, trend, load_w)
                command = self._explainer.command(action, slot, rung, load_w, later)
                wanted_w = self._actions.reach_w(action, load_w)
            else:
                command = now.hold.command if plan and now.hold else command
                wanted_w = self._actions.power_w(command.mode, command.setpoint_w, load_w)
            battery_w, stored_kwh = battery.run(stored_kwh, wanted_w, hours)
            hours = QUARTER_S / HOUR_S
            plan.append(
                PlanSlot(
                    start=start,
                    end=start + QUARTER_S,
                    command=command,
                    house_w=expected_w,
                    battery_w=battery_w,
                    soc=stored_kwh / battery.capacity_kwh,
                )
            )
        return plan

    def _trends_ahead(self, first: int, slots: int, now: Present) -> Floats:
        """Return, for each slot, one row with the chance of each trend."""
        trends = [self._house.trend_shares(first, now.recent_w)]
        for transitions in self._house.transitions[first : first + slots - 1]:
            trends.append(trends[-1].dot(transitions))
        return np.array(trends)[:, None]

    def _calm(
        self, totals: list[float], present: Command | None, slot: int, rung: float, trend: Floats
    ) -> int:
        """Take the cheapest action, if it gains enough on the present one over the next hours."""
        kept = self._numbers.get((present.mode, present.setpoint_w)) if present else None
        if kept is not None:
            if totals[kept] <= min(totals) + self._tie_band:
                return kept
            totals = totals.copy()
            totals[kept] -= self._change_cost
        # The same search as the plan's, in small: over the modes, at this charge level.
        ahead = self._values.by_action[slot + 1 : slot + 1 + _STEADY_SLOTS, :, :, round(rung)]
        later = [0.0] * len(totals)
        for costs in reversed(ahead.dot(trend).tolist()):
            later = list(map(add, costs, later))
            changing = min(later) + self._change_cost
            later = [cost if cost < changing else changing for cost in later]
        totals = list(map(add, totals, later))
        return totals.index(min(totals))

    def _slot(self, time: Timestamp) -> int:
        return int(time // QUARTER_S) - self._prices.first

    def _rung(self, stored_kwh: float) -> float:
        rung = (stored_kwh - self._floor_kwh) / self._rung_kwh
        return 0.0 if rung < 0 else RUNGS if rung > RUNGS else rung

"""Why an action is right, in prices that an owner can compare.

The *worth* of stored energy is what a kWh delivered from it is expected to save later. The *cost*
of storing is what such a kWh takes now: the price, over the round-trip efficiency, plus wear.
"""

from collections.abc import Sequence

from ..battery import Battery
from ..model import Command, Reason
from ..modes import Mode
from ..series import QUARTER_S
from .actions import Action
from .horizon import Horizon
from .values import RUNGS
from .wall_clock import QUARTERS_PER_DAY

_STORING = (Mode.ZERO, Mode.ZERO_CHARGE_ONLY)
_COVERING = (Mode.ZERO, Mode.ZERO_DISCHARGE_ONLY)
_AT_AN_END = 0.005 * RUNGS
_KWH_PER_W = 0.25 / 1000


class Explainer:
    """Gives the reasons of one plan."""

    def __init__(self, battery: Battery, prices: Horizon, rung_kwh: float) -> None:
        self._battery, self._first = battery, prices.first
        self._bought: list[float] = prices.import_price.tolist()
        self._sold: list[float] = prices.export_price.tolist()
        self._published: list[bool] = prices.published.tolist()
        self._rung_kwh = rung_kwh

    def command(
        self, action: Action, slot: int, rung: float, load_w: float, after: Sequence[float]
    ) -> Command:
        """Explain an action under the expected load, from the cost after the slot at each rung."""
        return Command(
            action.mode, self._reason(action, slot, rung, load_w, after), action.setpoint_w
        )

    def _reason(
        self, action: Action, slot: int, rung: float, load_w: float, after: Sequence[float]
    ) -> Reason:
        mode, setpoint_w = action
        battery, bought, sold = self._battery, self._bought[slot], self._sold[slot]
        is_full, is_empty = rung > RUNGS - _AT_AN_END, rung < _AT_AN_END
        buys = action.buys

        if is_full and (buys or (load_w < 0 and not setpoint_w)):
            return Reason("plan_full", {"export_price": sold, "import_price": bought})
        if buys or (is_empty and load_w >= 0):
            charge_w = -setpoint_w if buys and setpoint_w else battery.charge_w
            surplus = 0.0 if load_w >= 0 else min(-load_w / charge_w, 1.0)
            cost = self._cost(surplus * sold + (1 - surplus) * bought)
            worth = self._worth(after, rung, -charge_w)
            code, holds = ("plan_charge", cost <= worth) if buys else ("plan_empty", cost >= worth)
            numbers = {"cost_price": cost, "worth_price": worth}
        elif setpoint_w:
            worth = self._worth(after, rung, setpoint_w)
            code, holds = "plan_export", sold >= worth
            numbers = {"export_price": sold, "worth_price": worth}
        elif load_w < 0:
            cost, worth = self._cost(sold), self._worth(after, rung, max(load_w, -battery.charge_w))
            stores = mode in _STORING
            code, holds = "plan_store" if stores else "plan_feed_in", stores == (cost <= worth)
            numbers = {"export_price": sold, "cost_price": cost, "worth_price": worth}
        else:
            worth = self._worth(after, rung, min(load_w, battery.discharge_w))
            covers = mode in _COVERING
            code, holds = "plan_cover" if covers else "plan_keep", covers == (bought >= worth)
            numbers = {"import_price": bought, "worth_price": worth}

        if not holds:
            numbers = {"import_price": bought, "export_price": sold, "worth_price": worth}
            return Reason("plan_close_call", numbers)
        saves_up = buys or not (is_empty or setpoint_w or load_w < 0 or mode in _COVERING)
        if saves_up and (peak := self._peak(slot, worth)):
            numbers["peak_price"] = self._bought[peak]
            numbers["peak_time"] = float((self._first + peak) * QUARTER_S)
            code += "_for_peak"
        return Reason(code, numbers)

    def _cost(self, price: float) -> float:
        return self._battery.price_to_earn(self._battery.cost_per_stored(price))

    def _worth(self, after: Sequence[float], rung: float, power_w: float) -> float:
        """Return the worth of the energy that a slot at this power would move."""
        reached = rung - self._battery.losses.drain_w(power_w) * _KWH_PER_W / self._rung_kwh
        low, high = (reached, rung) if power_w > 0 else (rung, reached)
        if low < 0 or high > RUNGS or high - low < _AT_AN_END:
            low = min(max(low, 0.0), RUNGS - _AT_AN_END)
            high = min(max(high, low + _AT_AN_END), RUNGS)
        per_rung = (_at(after, low) - _at(after, high)) / (high - low)
        return self._battery.price_to_earn(per_rung / self._rung_kwh)

    def _peak(self, slot: int, worth: float) -> int | None:
        """Find the top of the first published stretch in which the grid costs more than that."""
        bought, peak = self._bought, None
        level = top = max(worth * (1 - 1e-9), bought[slot])
        for later, price in enumerate(bought[slot + 1 : slot + QUARTERS_PER_DAY], slot + 1):
            if price > top:
                peak, top = later, price
            elif peak and price <= level:
                break
        return peak if peak and self._published[peak] else None


def _at(values: Sequence[float], rung: float) -> float:
    below = int(rung) if rung < RUNGS else RUNGS - 1
    return values[below] + (values[below + 1] - values[below]) * (rung - below)

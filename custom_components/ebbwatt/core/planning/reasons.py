"""Why an action is right, in prices that an owner can compare.

The *worth* of stored energy is what a kWh delivered from it is expected to save later. The *cost*
of storing is what such a kWh takes now: the price, over the round-trip efficiency, plus wear.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..model import Command, Reason
from ..modes import Mode
from ..series import QUARTER_S
from .actions import Actions
from .horizon import Horizon
from .values import AT_AN_END, KWH_PER_W, RUNGS
from .wall_clock import QUARTERS_PER_DAY

_STORING = (Mode.ZERO, Mode.ZERO_CHARGE_ONLY)
_COVERING = (Mode.ZERO, Mode.ZERO_DISCHARGE_ONLY)
_ALL_BUT_FULL = RUNGS - AT_AN_END
# At equal prices either choice is borne out, whatever the last digits say.
_ROUNDING = 1e-9


class _Kind(NamedTuple):
    """An action, and what it does."""

    mode: Mode
    setpoint_w: float | None
    buys: bool
    stores: bool
    covers: bool


class Explainer:
    """Gives the reasons of one plan."""

    def __init__(self, actions: Actions, prices: Horizon, rung_kwh: float) -> None:
        self._battery, self._first = actions.battery, prices.first
        self._kinds = [
            _Kind(*action, action.buys, action.mode in _STORING, action.mode in _COVERING)
            for action in actions.all
        ]
        self._bought: list[float] = prices.import_price.tolist()
        self._sold: list[float] = prices.export_price.tolist()
        self._published: list[bool] = prices.published.tolist()
        self._rung_kwh = rung_kwh

    def command(
        self, number: int, slot: int, rung: float, load_w: float, after: Sequence[float]
    ) -> Command:
        """Explain an action under the expected load, from the cost after the slot at each rung."""
        kind = self._kinds[number]
        return Command(kind.mode, self._reason(kind, slot, rung, load_w, after), kind.setpoint_w)

    def _reason(
        self, kind: _Kind, slot: int, rung: float, load_w: float, after: Sequence[float]
    ) -> Reason:
        _, setpoint_w, buys, stores, covers = kind
        battery, bought, sold = self._battery, self._bought[slot], self._sold[slot]
        is_full, is_empty = rung > _ALL_BUT_FULL, rung < AT_AN_END

        if is_full and (buys or (load_w < 0 and not setpoint_w)):
            return Reason("plan_full", {"export_price": sold, "import_price": bought})
        if buys or (is_empty and load_w >= 0):
            charge_w = -setpoint_w if buys and setpoint_w else battery.charge_w
            surplus = 0.0 if load_w >= 0 else min(-load_w / charge_w, 1.0)
            cost = self._cost(surplus * sold + (1 - surplus) * bought)
            worth = self._worth(after, rung, -charge_w)
            code, margin = ("plan_charge", worth - cost) if buys else ("plan_empty", cost - worth)
            numbers = {"cost_price": cost, "worth_price": worth}
        elif setpoint_w:
            worth = self._worth(after, rung, setpoint_w)
            code, margin = "plan_export", sold - worth
            numbers = {"export_price": sold, "worth_price": worth}
        elif load_w < 0:
            cost, worth = self._cost(sold), self._worth(after, rung, max(load_w, -battery.charge_w))
            code, margin = (
                ("plan_store", worth - cost) if stores else ("plan_feed_in", cost - worth)
            )
            numbers = {"export_price": sold, "cost_price": cost, "worth_price": worth}
        else:
            worth = self._worth(after, rung, min(load_w, battery.discharge_w))
            code, margin = (
                ("plan_cover", bought - worth) if covers else ("plan_keep", worth - bought)
            )
            numbers = {"import_price": bought, "worth_price": worth}

        if margin < -_ROUNDING:
            numbers = {"import_price": bought, "export_price": sold, "worth_price": worth}
            return Reason("plan_close_call", numbers)
        saves_up = buys or not (is_empty or setpoint_w or load_w < 0 or covers)
        if saves_up and (peak := self._peak(slot, worth)):
            numbers["peak_price"] = self._bought[peak]
            numbers["peak_time"] = float((self._first + peak) * QUARTER_S)
            code += "_for_peak"
        return Reason(code, numbers)

    def _cost(self, price: float) -> float:
        return self._battery.price_to_earn(self._battery.cost_per_stored(price))

    def _worth(self, after: Sequence[float], rung: float, power_w: float) -> float:
        """Return the worth of the energy that a slot at this power would move."""
        reached = rung - self._battery.losses.drain_w(power_w) * KWH_PER_W / self._rung_kwh
        low, high = (reached, rung) if power_w > 0 else (rung, reached)
        if low < 0 or high > RUNGS or high - low < AT_AN_END:
            low = 0.0 if low < 0 else _ALL_BUT_FULL if low > _ALL_BUT_FULL else low
            high = low + AT_AN_END if high < low + AT_AN_END else high
            high = RUNGS if high > RUNGS else high
        first, last = int(low), int(high) if high < RUNGS else RUNGS - 1
        per_rung = after[first] - after[first + 1]
        if last > first:
            saved = per_rung * (first + 1 - low) + after[first + 1] - after[last]
            per_rung = (saved + (after[last] - after[last + 1]) * (high - last)) / (high - low)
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

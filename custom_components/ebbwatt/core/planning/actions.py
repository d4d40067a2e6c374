"""What the planner may choose from, and what each choice does."""

from typing import NamedTuple

import numpy as np

from ..battery import Battery, Control
from ..modes import Mode
from ..series import Floats

# Among equals the first wins: these two make the best of a surplus that nobody expected.
_BY_PREFERENCE = (
    Mode.ZERO_CHARGE_ONLY,
    Mode.ZERO,
    Mode.STANDBY,
    Mode.ZERO_DISCHARGE_ONLY,
    Mode.TO_FULL,
)
_POWER_SHARES = (1.0, 0.5, 0.25)


class Action(NamedTuple):
    """A mode, with its power if it is a setpoint."""

    mode: Mode
    setpoint_w: float | None = None

    @property
    def buys(self) -> bool:
        """Whether this charges even when there is no surplus."""
        return self.mode == Mode.TO_FULL or (self.setpoint_w or 0) < 0


class Actions:
    """The actions that a battery really has. Every one follows the load between two powers."""

    def __init__(self, battery: Battery, import_limit_w: float | None) -> None:
        self.battery = battery
        self._limit_w = import_limit_w
        self._by_watts = battery.control == Control.SETPOINT
        self.all = [Action(mode) for mode in _BY_PREFERENCE if mode in battery.modes]
        if self._by_watts:
            limits_w = [-battery.charge_w, *([battery.discharge_w] if battery.allow_export else [])]
            self.all = [action for action in self.all if action.mode != Mode.TO_FULL] + [
                Action(Mode.SETPOINT, limit_w * share)
                for limit_w in limits_w
                for share in _POWER_SHARES
            ]
        self._lowest_w, self._highest_w = (
            np.array([[battery.wanted_w(mode, load_w, watts)] for mode, watts in self.all])
            for load_w in (-battery.charge_w, battery.discharge_w)
        )
        self._bounds_w: list[list[float]] = np.hstack([self._lowest_w, self._highest_w]).tolist()

    def powers_w(self, load_w: Floats) -> Floats:
        """Return a row per action: its power under each load, as the import limit allows."""
        power_w: Floats = np.minimum(np.maximum(load_w, self._lowest_w), self._highest_w)
        if (limit_w := self._limit_w) is None:
            return power_w
        instead_w = np.minimum(load_w - limit_w if self._by_watts else load_w, 0.0)
        return np.where((power_w < 0) & (load_w - power_w > limit_w), instead_w, power_w)

    def reach_w(self, number: int, load_w: float) -> float:
        """Return the same for one action and one load."""
        lowest_w, highest_w = self._bounds_w[number]
        power_w = lowest_w if load_w < lowest_w else highest_w if load_w > highest_w else load_w
        return power_w if self._limit_w is None else self._limited_w(power_w, load_w, self._limit_w)

    def power_w(self, mode: Mode, setpoint_w: float | None, load_w: float) -> float:
        """Return the same for one command and one load."""
        power_w, limit_w = self.battery.wanted_w(mode, load_w, setpoint_w), self._limit_w
        return power_w if limit_w is None else self._limited_w(power_w, load_w, limit_w)

    def _limited_w(self, power_w: float, load_w: float, limit_w: float) -> float:
        if power_w < 0 and load_w - power_w > limit_w:
            return min(load_w - limit_w if self._by_watts else load_w, 0.0)
        return power_w

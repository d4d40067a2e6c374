"""What the planner may choose from, and what each choice does."""

from typing import NamedTuple

import numpy as np

from ..battery import Battery, Control
from ..modes import FIVE_MODES, Mode
from ..series import Floats
from ..settings import Settings

_POWER_SHARES = (1.0, 0.5, 0.25)


class Action(NamedTuple):
    """A mode, with its power if it is a setpoint."""

    mode: Mode
    setpoint_w: float | None = None


class Actions:
    """The actions that a battery really has. Every one follows the load between two powers."""

    def __init__(self, battery: Battery, settings: Settings) -> None:
        self.battery = battery
        self.by_watts = battery.control == Control.SETPOINT
        self.all = [Action(mode) for mode in FIVE_MODES if mode in battery.modes]
        if self.by_watts:
            limits_w = [-battery.charge_w, *([battery.discharge_w] if battery.allow_export else [])]
            self.all = [action for action in self.all if action.mode != Mode.TO_FULL] + [
                Action(Mode.SETPOINT, limit_w * share)
                for limit_w in limits_w
                for share in _POWER_SHARES
            ]
        self._guards = settings.guards
        self._lowest_w, self._highest_w = (
            np.array([[battery.wanted_w(mode, load_w, watts)] for mode, watts in self.all])
            for load_w in (-battery.charge_w, battery.discharge_w)
        )

    def powers_w(self, load_w: Floats) -> Floats:
        """Return each action's power under each load, as far as the guards will allow it.

        Loads lie along the last axis, and the actions go along the one before it.
        """
        load_w, limit_w = load_w[..., None, :], self._guards.import_limit_w
        power_w: Floats = np.minimum(np.maximum(load_w, self._lowest_w), self._highest_w)
        if limit_w is not None:
            surplus_w = np.maximum(np.minimum(load_w, 0.0), -self.battery.charge_w)
            instead_w = np.minimum(load_w - limit_w, 0.0) if self.by_watts else surplus_w
            power_w = np.where((power_w < 0) & (load_w - power_w > limit_w), instead_w, power_w)
        return power_w

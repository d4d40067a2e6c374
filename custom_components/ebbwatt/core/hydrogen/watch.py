"""Decide which readings of the hydrogen equipment to believe."""

from dataclasses import dataclass, field
from math import isfinite

from ..model import HydrogenReadings
from ..series import Timestamp
from .machines import Machine
from .settings import Hydrogen

# A silent machine may not have heard that it must stop, so its last reading stands this long.
SILENCE_S = 900
_POWER_TOLERANCE = 2.0
_TANK_TOLERANCE = 0.1
_IDLE_SHARE = 0.02
_FULL_LEVEL = 0.995
# A level is frozen if it stands still this long while this share of the capacity flows.
_FROZEN_S, _UNSEEN_FLOW = 900, 0.1


@dataclass(slots=True)
class WatchState:
    """What the watch remembers."""

    power_w: dict[str, float] = field(default_factory=dict)
    heard_at: dict[str, Timestamp] = field(default_factory=dict)
    tank_full: bool = False
    tank_kg: float | None = None
    tank_moved_at: Timestamp = 0.0
    unseen_kg: float = 0.0
    """Made less used, since the level last moved."""


class Watch:
    """The believed state of the equipment, after each `check`."""

    def __init__(self, hydrogen: Hydrogen, state: WatchState) -> None:
        self._hydrogen, self._state = hydrogen, state
        self.silent: list[str] = []
        self.tank_kg: float | None = None
        self.fault: str | None = None

    def check(self, seen: HydrogenReadings, now: Timestamp) -> None:
        """Screen one set of readings."""
        state, tank = self._state, self._hydrogen.tank
        self.silent = []
        for machine in self._hydrogen.machines:
            name, rated_w = machine.name, machine.rated_w
            power_w = seen.power_w.get(name)
            if power_w is not None and -rated_w / 2 <= power_w <= rated_w * _POWER_TOLERANCE:
                state.power_w[name], state.heard_at[name] = power_w, now
                continue
            self.silent.append(name)
            if name not in state.heard_at or abs(now - state.heard_at[name]) >= SILENCE_S:
                state.power_w[name] = 0.0
        self.fault = "machine_reading_lost" if self.silent else None
        if tank is None:
            return
        level = -1.0 if seen.tank_kg is None else seen.tank_kg / tank.capacity_kg
        if seen.tank_kg is not None and isfinite(level) and seen.tank_kg != state.tank_kg:
            state.tank_kg, state.tank_moved_at, state.unseen_kg = seen.tank_kg, now, 0.0
        frozen = (
            abs(state.unseen_kg) > _UNSEEN_FLOW * tank.capacity_kg
            and now - state.tank_moved_at >= _FROZEN_S
        )
        possible = -_TANK_TOLERANCE <= level <= 1 + _TANK_TOLERANCE
        if seen.tank_kg is not None and possible and not frozen:
            self.tank_kg = max(seen.tank_kg, 0.0)
            state.tank_full = level >= (tank.restart_level if state.tank_full else _FULL_LEVEL)
        else:
            self.tank_kg, self.fault = None, "tank_reading_lost"

    def power_w(self, machine: Machine) -> float:
        """Return what a machine is believed to draw or deliver."""
        return self._state.power_w[machine.name]

    def is_running(self, machine: Machine) -> bool:
        """Tell whether a machine's reading is clearly above standby, whoever started it."""
        margin_w = min(_IDLE_SHARE * machine.rated_w, max(machine.min_w / 2, 10.0))
        return self._state.power_w[machine.name] > machine.standby_w + margin_w

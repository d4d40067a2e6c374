"""Follow the house with a battery that only takes a setpoint."""

from .battery import Battery
from .model import Command, Observation
from .modes import Mode
from .series import Timestamp

# Each correction waits for a reading that shows the last one, so delay cannot make it ring.
SETTLE_S = 16
_GAIN = 0.8
_DEAD_BAND_W = 20


class FollowLoop:
    """Turns commands into watts, steering by the grid meter alone."""

    def __init__(self) -> None:
        self._setpoint_w = 0.0
        self._changed_at: Timestamp | None = None
        self._answered_w: float | None = None

    def setpoint_w(self, battery: Battery, command: Command, seen: Observation) -> float:
        """Return the power to ask for, positive when discharging."""
        low_w, high_w = _range_w(battery, command, seen.soc)
        wanted_w = self._setpoint_w
        if seen.grid_w is None:
            low_w = high_w = 0.0
        elif abs(seen.grid_w) > _DEAD_BAND_W and self._has_settled(seen):
            wanted_w += _GAIN * seen.grid_w
        wanted_w = min(max(wanted_w, low_w), high_w)
        if wanted_w != self._setpoint_w:
            self._setpoint_w, self._changed_at, self._answered_w = wanted_w, seen.time, seen.grid_w
        return wanted_w

    def restart(self, battery_w: float | None) -> None:
        """Take over from wherever the battery is."""
        self._setpoint_w, self._changed_at = battery_w or 0.0, None

    def _has_settled(self, seen: Observation) -> bool:
        if self._changed_at is None or seen.time < self._changed_at:
            return True
        # A meter that has not moved may be frozen, and answering it again would run away.
        if seen.grid_w == self._answered_w:
            return False
        return seen.time - seen.grid_age_s - self._changed_at >= SETTLE_S


def _range_w(battery: Battery, command: Command, soc: float | None) -> tuple[float, float]:
    """Return the least and the most power that a command allows."""
    # The mode's own physics, at the two extremes of load.
    low_w = battery.wanted_w(command.mode, -battery.charge_w, command.setpoint_w)
    high_w = battery.wanted_w(command.mode, battery.discharge_w, command.setpoint_w)
    if soc is not None and command.mode != Mode.TO_FULL:
        # A full or empty battery ignores its setpoint, which would wind the loop up.
        if soc >= battery.max_soc:
            low_w, high_w = max(low_w, 0.0), max(high_w, 0.0)
        if soc <= battery.min_soc:
            low_w, high_w = min(low_w, 0.0), min(high_w, 0.0)
    return max(low_w, -battery.charge_w), min(high_w, battery.discharge_w)

"""Follow the house with a battery that only takes a setpoint."""

from dataclasses import dataclass
from math import inf

from .battery import Battery
from .behaviour.response import LONGEST_S
from .model import Command
from .modes import Mode
from .series import Timestamp

SETTLE_S = 16
"""From a write to the meter showing it, where devices are quick."""
_GAIN = 0.8
_DEAD_BAND_W = 20
_NOT_DELIVERED = 0.6
# Off the grid no meter shows the load. An inverter takes its setpoint as a limit, so leave room.
_OUTAGE_ROOM, _OUTAGE_LEAST = 1.5, 0.2


@dataclass(frozen=True, slots=True, kw_only=True)
class Feedback:
    """What the loop steers by."""

    time: Timestamp
    grid_w: float | None = None
    """The meter without other batteries, if it is believed."""
    grid_age_s: float = 0.0
    """0 for a reading that still holds, however long ago it came."""
    answer_s: float = 0.0
    """How long this home's meter takes to show an order."""
    battery_w: float | None = None
    """If it is believed, and measured just now."""
    soc: float | None = None
    outage: bool = False
    load_w: float | None = None
    """The meter without the battery, when it was last seen."""


class FollowLoop:
    """Turns commands into watts.

    Each correction waits for a reading that shows the last one, so no delay can make it ring.
    """

    def __init__(self) -> None:
        self._setpoint_w = self._step_w = 0.0
        self._changed_at: Timestamp | None = None
        self._answered_w: float | None = None

    def setpoint_w(self, battery: Battery, command: Command, seen: Feedback) -> float:
        """Return the power to ask for, positive when discharging."""
        low_w, high_w = _range_w(battery, command, seen.soc)
        wanted_w = self._setpoint_w
        if seen.outage:
            wanted_w = max(_OUTAGE_ROOM * (seen.load_w or 0.0), _OUTAGE_LEAST * battery.discharge_w)
        elif seen.grid_w is None:
            low_w = high_w = 0.0
        elif self._has_settled(seen, seen.grid_w) and abs(seen.grid_w) > _DEAD_BAND_W:
            wanted_w = self._delivered_w(seen.grid_w, seen.battery_w) + _GAIN * seen.grid_w
        wanted_w = min(max(wanted_w, low_w), high_w)
        if wanted_w != self._setpoint_w:
            self._step_w, self._setpoint_w = wanted_w - self._setpoint_w, wanted_w
            self._changed_at, self._answered_w = seen.time, seen.grid_w
        return wanted_w

    def restart(self, battery_w: float | None) -> None:
        """Take over from wherever the battery is."""
        self._setpoint_w, self._changed_at = battery_w or 0.0, None

    def _has_settled(self, seen: Feedback, grid_w: float) -> bool:
        if self._changed_at is None or seen.time < self._changed_at:
            return True
        moved_w = inf if self._answered_w is None else abs(grid_w - self._answered_w)
        if moved_w >= abs(self._step_w) / 2:
            self._step_w = 0.0
        # A meter that has not moved may be frozen, and answering it again would run away.
        if not moved_w:
            return False
        needed_s = max(SETTLE_S, seen.answer_s + SETTLE_S / 2)
        if self._step_w:
            # It may be later than is known yet, unless the house has undone the step.
            needed_s = max(needed_s, LONGEST_S / 2 if moved_w > _DEAD_BAND_W else LONGEST_S)
        return seen.time - seen.grid_age_s - self._changed_at >= needed_s

    def _delivered_w(self, grid_w: float, battery_w: float | None) -> float:
        """Return what to correct from. Power that is not delivered need not be wound down."""
        asked_w = self._setpoint_w
        if battery_w is None or asked_w * grid_w >= 0 or battery_w / asked_w >= _NOT_DELIVERED:
            return asked_w
        return battery_w if battery_w / asked_w > 0 else 0.0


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

"""Keep our battery and one that steers itself from charging each other."""

from dataclasses import dataclass

from .model import Command, Reason
from .modes import Mode
from .readings import Readings
from .series import Timestamp

_FLOWING_W = 50.0
# Each takes a moment to follow the house, and meanwhile they may well run against each other.
_CROSSING_S = 45
_BARRED_S = 1800
_REASON = Reason("other_battery")


@dataclass(slots=True)
class Crossing:
    """Energy that flows from one battery into the other shows on no meter."""

    since: Timestamp | None = None
    barred_at: Timestamp | None = None
    """Only trying again shows whether the other battery would still answer in kind."""
    bars: int = 0
    """What ours may not do: 1 for discharging, -1 for charging, and 0 for buying only."""
    other_discharges: bool = False

    def observe(self, readings: Readings, now: Timestamp, buying: bool) -> None:
        """Look for energy that crosses over."""
        other_w, battery_w, grid_w = readings.other_batteries_w, readings.battery_w, readings.grid_w
        if self.barred_at is not None and not 0 <= now - self.barred_at < _BARRED_S:
            self.barred_at = None
        if other_w is None or battery_w is None or grid_w is None:
            self.since, self.other_discharges = None, False
            return
        self.other_discharges = other_w > _FLOWING_W
        if self.bars * grid_w > 2 * _FLOWING_W and self.bars * other_w > -_FLOWING_W:
            self.barred_at = None  # The meter shows a need that the other battery does not cause.
        crosses = other_w * battery_w < 0 and min(abs(other_w), abs(battery_w)) > _FLOWING_W
        self.since = min(self.since or now, now) if crosses else None
        if self.since is not None and buying:
            self.barred_at, self.bars = now, 0
        elif self.since is not None and now - self.since >= _CROSSING_S:
            self.barred_at, self.bars = now, 1 if battery_w > 0 else -1

    def protect(self, command: Command) -> Command:
        """Take out of a command whatever would cross over."""
        bars = None if self.barred_at is None else self.bars
        if command.buys and (self.other_discharges or bars in (0, -1)):
            command = Command(Mode.ZERO_CHARGE_ONLY, _REASON)
        if bars == -1 and command.mode in (Mode.ZERO, Mode.ZERO_CHARGE_ONLY):
            return Command(
                Mode.ZERO_DISCHARGE_ONLY if command.discharges else Mode.STANDBY, _REASON
            )
        if bars == 1 and command.discharges:
            return command.without_discharge(_REASON)
        return command

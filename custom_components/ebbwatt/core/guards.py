"""Limits that overrule any strategy."""

from dataclasses import dataclass

from .battery import Control
from .model import Command, Reason
from .modes import Mode, nearest_mode
from .readings import BATTERY_GRACE_S, Readings
from .series import QUARTER_S, Timestamp
from .settings import Settings

# Latches close at the first distance from their end of the range, and open at the second.
_FULL_WITHIN, _FULL_UNTIL = 0.005, 0.05
_EMPTY_WITHIN, _EMPTY_UNTIL = 0.005, 0.03
# Meter and battery report apart, so for a moment after a change they do not add up.
_SETTLING_S = 15
_RESUME_MARGIN = 0.05
_LEAST_CHARGE = 0.1


@dataclass(slots=True)
class Proposal:
    """What the battery should do, were there no guards."""

    command: Command
    urgent: bool = False
    """It does not wait for the least time between changes."""
    is_safe_mode: bool = False


@dataclass(slots=True)
class GuardState:
    """What the guards remember."""

    command: Command | None = None
    changed_at: Timestamp | None = None
    hold: Mode | None = None
    fallback: str | None = None
    """Why the safe mode was last proposed, for as long as it is."""
    heavy: bool = False
    full_soc: float | None = None
    """The level at which the battery turned out to be full, while it still counts as full."""
    empty: bool = False
    limited: bool = False
    electrolysing: bool = False
    """The dispatch keeps the battery from discharging, for an electrolyser's sake."""
    excluded_w: float = 0.0
    excluded_at: Timestamp = 0.0
    quarter: int = 0
    quarter_import_ws: float = 0.0
    counted_until: Timestamp = 0.0


class Guards:
    """Turns a proposal into a command that is safe, and that does not flap."""

    def __init__(self, settings: Settings, state: GuardState) -> None:
        self._limits = settings.guards
        self._battery = settings.battery
        self._state = state
        self._has_battery = settings.battery.control != Control.NONE
        self._held_back = False
        """The import limit has cut the charging of the decision under way."""
        if state.electrolysing and settings.hydrogen is None:
            # The last command waited for equipment that has since been removed.
            state.electrolysing, state.command = False, None

    def observe(self, readings: Readings, now: Timestamp, charge_ended: bool) -> None:
        """Move the latches."""
        state, limits = self._state, self._limits
        instant = readings.instant or readings
        load_w = instant.grid_w if instant.house_w is None else instant.house_w
        if load_w is not None:
            release = limits.heavy_load_release if state.heavy else 1.0
            state.heavy = load_w > limits.heavy_load_w * release
        elif instant.blind:
            state.heavy = False
        if readings.soc is not None:
            self._observe_level(readings.soc, charge_ended)
        elif readings.blind:
            state.empty = False
        self._observe_excluded(instant.excluded_w, load_w, now)
        if limits.import_limit_w is not None and readings.grid_w is not None:
            quarter, into_s = divmod(now, QUARTER_S)
            if quarter != state.quarter:
                state.quarter, state.quarter_import_ws = int(quarter), 0.0
            uncounted_s = min(max(now - state.counted_until, 0.0), into_s)
            state.quarter_import_ws += max(readings.grid_w, 0.0) * uncounted_s
            state.counted_until = now

    def _observe_excluded(
        self, excluded_w: float | None, load_w: float | None, now: Timestamp
    ) -> None:
        """Follow the excluded load. A silent charger is on for as long as the meter may show it."""
        state = self._state
        if excluded_w is not None:
            state.excluded_w, state.excluded_at = excluded_w, now
        elif abs(now - state.excluded_at) >= BATTERY_GRACE_S and (
            load_w is None or load_w < state.excluded_w / 2
        ):
            state.excluded_w = 0.0

    def _observe_level(self, soc: float, charge_ended: bool) -> None:
        state, battery = self._state, self._battery
        if charge_ended or soc >= battery.max_soc - _FULL_WITHIN:
            state.full_soc = max(min(soc, battery.max_soc), state.full_soc or 0.0)
        elif state.full_soc is not None and soc < state.full_soc - _FULL_UNTIL:
            state.full_soc = None
        state.empty = soc <= battery.floor_soc + (_EMPTY_UNTIL if state.empty else _EMPTY_WITHIN)

    def apply(self, proposal: Proposal, readings: Readings, now: Timestamp) -> Command:
        """Return the command to give."""
        if not self._has_battery:
            return proposal.command
        state, self._held_back = self._state, False
        command, last = self._protect(proposal.command, readings, now), state.command
        # The very first command is no change, and often comes before the first prices.
        if last is not None and not _alike(command, last):
            until = now if state.changed_at is None else state.changed_at + self._limits.min_mode_s
            if not proposal.urgent and 0 < until - now <= self._limits.min_mode_s:
                reason = Reason("minimum_time", {"until_time": until})
                kept = self._protect(Command(last.mode, reason, last.setpoint_w), readings, now)
                command = kept if _alike(kept, last) else command
            if not _alike(command, last):
                state.changed_at = now
        state.command = command
        state.limited = self._held_back or (state.limited and not command.buys)
        return command

    def _protect(self, command: Command, readings: Readings, now: Timestamp) -> Command:
        state = self._state
        if state.heavy:
            if command.mode == Mode.STANDBY:
                return command
            return Command(
                Mode.STANDBY, Reason("heavy_load", {"limit_w": self._limits.heavy_load_w})
            )
        if command.buys:
            command = self._protect_charging(command, readings, now)
        elif command.discharges:
            command = self._protect_discharging(command)
        if command.mode in self._battery.modes or command.mode == Mode.SETPOINT:
            return command
        # `zero` as a stand-in would feed an excluded load as soon as the surplus ends.
        house_w = None if self._excluded_is_on() else readings.house_w
        return Command(nearest_mode(command.mode, self._battery.modes, house_w), command.reason)

    def _protect_charging(self, command: Command, readings: Readings, now: Timestamp) -> Command:
        if self._state.full_soc is not None:
            return Command(Mode.ZERO_CHARGE_ONLY, Reason("full"))
        limit_w = self._limits.import_limit_w
        if limit_w is None:
            return command
        room_w = self._room_w(limit_w, readings.instant or readings, now)
        if room_w >= (-command.setpoint_w if command.setpoint_w else self._battery.charge_w):
            return command
        self._held_back = True
        reason = Reason("import_limit", {"limit_w": limit_w})
        least_w = _LEAST_CHARGE * self._battery.charge_w
        if self._battery.control == Control.SETPOINT and room_w >= least_w:
            return Command(Mode.SETPOINT, reason, -(room_w // least_w) * least_w)
        return Command(Mode.ZERO_CHARGE_ONLY, reason)

    def _room_w(self, limit_w: float, readings: Readings, now: Timestamp) -> float:
        """Return the charging power that keeps this instant and this quarter under the limit."""
        state = self._state
        if readings.grid_w is None:
            return 0.0
        left_ws = limit_w * QUARTER_S - state.quarter_import_ws
        allowed_w = min(limit_w, left_ws / (QUARTER_S - now % QUARTER_S))
        if state.limited:
            allowed_w -= _RESUME_MARGIN * limit_w
        last, battery_w = state.command, readings.battery_w
        settling = state.changed_at is not None and 0 <= now - state.changed_at < _SETTLING_S
        if last is not None and last.buys and (settling or battery_w is None):
            battery_w = last.setpoint_w or -self._battery.charge_w
        return allowed_w - readings.grid_w - (battery_w or 0.0)

    def _protect_discharging(self, command: Command) -> Command:
        state, battery = self._state, self._battery
        if self._excluded_is_on():
            reason = Reason("excluded_load", {"load_w": state.excluded_w})
        # A battery that follows the house stops at its own floor, but knows nothing of a reserve.
        elif state.empty and (battery.reserve_soc > battery.min_soc or command.setpoint_w):
            reason = Reason("empty", {"floor_soc": battery.floor_soc})
        else:
            return command
        return Command(Mode.ZERO_CHARGE_ONLY if command.mode == Mode.ZERO else Mode.STANDBY, reason)

    def _excluded_is_on(self) -> bool:
        return self._state.excluded_w > self._limits.excluded_on_w


def _alike(one: Command, other: Command) -> bool:
    """Tell whether two commands differ in no more than their reason and power."""
    return one.mode == other.mode and (one.setpoint_w is None or one.buys == other.buys)

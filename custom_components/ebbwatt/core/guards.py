"""Limits that overrule any strategy."""

from dataclasses import dataclass

from .battery import Battery, Control
from .import_limit import ImportLimit, ImportState
from .model import Command, Observation, Reason
from .modes import Mode, nearest_mode
from .other_batteries import Crossing
from .readings import BATTERY_GRACE_S, Readings
from .series import Timestamp
from .settings import Settings

# Latches close at the first distance from their end of the range, and open at the second.
_FULL_WITHIN, _FULL_UNTIL = 0.005, 0.05
_EMPTY_WITHIN, _EMPTY_UNTIL = 0.005, 0.03
# Meter and battery report apart, so for a moment after a change they do not add up.
_SETTLING_S = 15
_OUTAGE = Command(Mode.ZERO, Reason("outage"))


@dataclass(slots=True)
class Proposal:
    """What the battery should do, were there no guards."""

    command: Command
    urgent: bool = False
    """It does not wait for the least time between changes."""
    is_safe_mode: bool = False


@dataclass(slots=True)
class GuardState(ImportState):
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
    charge_changed_at: Timestamp = 0.0
    """When the charging power last changed, with the battery and the load just before."""
    battery_was_w: float = 0.0
    load_w: float | None = None
    crossing: Crossing | None = None
    """On a site where another battery has been seen."""


class Guards:
    """Turns a proposal into a command that is safe, and that does not flap."""

    def __init__(self, settings: Settings, state: GuardState) -> None:
        self._limits = settings.guards
        self._battery = settings.battery
        self._state = state
        self._has_battery = settings.battery.control != Control.NONE
        self._import_limit = None
        if (limit_w := settings.guards.import_limit_w) is not None:
            self._import_limit = ImportLimit(limit_w, settings.battery, state)
        self._held_back = False
        """The import limit has cut the charging of the decision under way."""
        if state.electrolysing and settings.hydrogen is None:
            # The last command waited for equipment that has since been removed.
            state.electrolysing, state.command = False, None

    def observe(self, seen: Observation, readings: Readings, learned: Battery) -> None:
        """Move the latches."""
        state, limits, now = self._state, self._limits, seen.time
        instant = readings.instant or readings
        load_w = instant.grid_w if instant.house_w is None else instant.house_w
        if load_w is not None:
            release = limits.heavy_load_release if state.heavy else 1.0
            state.heavy = load_w > limits.heavy_load_w * release
        elif instant.blind:
            state.heavy = False
        if readings.soc is not None:
            self._observe_fullness(readings.soc, learned.max_soc, seen.charge_ended)
        if readings.lowest_soc is not None:
            within = _EMPTY_UNTIL if state.empty else _EMPTY_WITHIN
            state.empty = readings.lowest_soc <= self._battery.floor_soc + within
        self._observe_excluded(instant.excluded_w, load_w, now)
        if self._import_limit and readings.grid_w is not None:
            self._import_limit.count(readings.grid_w, now)
        if readings.other_batteries_w or state.crossing:
            state.crossing = state.crossing or Crossing()
            state.crossing.observe(readings, now, state.command is not None and state.command.buys)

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

    def _observe_fullness(self, soc: float, max_soc: float, charge_ended: bool) -> None:
        state = self._state
        if charge_ended or soc >= max_soc - _FULL_WITHIN:
            state.full_soc = max(min(soc, max_soc), state.full_soc or 0.0)
        elif state.full_soc is not None and soc < state.full_soc - _FULL_UNTIL:
            state.full_soc = None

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
                # Where a heavy load cuts the wait short, that is the reason.
                command = kept if _alike(kept, last) or state.heavy else command
            if not _alike(command, last):
                state.changed_at = now
        if self._import_limit and self._charge_w(command) != self._charge_w(last):
            state.charge_changed_at = now
            state.battery_was_w = self._charge_w(last) or readings.battery_w or 0.0
        state.command = command
        state.limited = self._held_back or (state.limited and not command.buys)
        return command

    def in_pause(self, seen: Observation, readings: Readings) -> Command | None:
        """Return what must replace someone else's order: only the import limit goes that far."""
        if self._import_limit is None or not self._has_battery:
            return None
        return self._import_limit.in_pause(seen, readings, self._limits.min_mode_s)

    def _protect(self, command: Command, readings: Readings, now: Timestamp) -> Command:
        state = self._state
        if readings.outage:
            return _OUTAGE
        if state.heavy:
            if command.mode == Mode.STANDBY:
                return command
            return Command(
                Mode.STANDBY, Reason("heavy_load", {"limit_w": self._limits.heavy_load_w})
            )
        if state.crossing:
            command = state.crossing.protect(command)
        if command.buys:
            command = self._protect_charging(command, readings, now)
        elif command.discharges:
            command = self._protect_discharging(command)
        if command.mode in self._battery.modes or command.mode == Mode.SETPOINT:
            return command
        # `zero` as a stand-in would feed either of these as soon as the house turns.
        is_barred = state.crossing is not None and state.crossing.barred_at is not None
        house_w = None if is_barred or self._excluded_is_on() else readings.house_w
        return Command(nearest_mode(command.mode, self._battery.modes, house_w), command.reason)

    def _protect_charging(self, command: Command, readings: Readings, now: Timestamp) -> Command:
        if self._state.full_soc is not None:
            return Command(Mode.ZERO_CHARGE_ONLY, Reason("full"))
        if self._import_limit is None:
            return command
        load_w = self._load_w(readings.instant or readings, now)
        last, cut_to_w = self._state.command, None
        if self._state.limited and last is not None:
            cut_to_w = max(-(last.setpoint_w or 0.0), 0.0)
        instead = self._import_limit.instead(-self._charge_w(command), load_w, now, cut_to_w)
        self._held_back |= instead is not None
        return instead or command

    def _load_w(self, readings: Readings, now: Timestamp) -> float | None:
        """Return what the meter would read without the battery."""
        state, grid_w = self._state, readings.grid_w
        if grid_w is None:
            return None
        ordered_w = self._charge_w(state.command)
        battery_w = ordered_w if readings.battery_w is None else readings.battery_w
        if state.load_w is None or not 0 <= now - state.charge_changed_at < _SETTLING_S:
            state.load_w = grid_w + battery_w
            return state.load_w
        # The meter may show the old power, the new one or anything between.
        powers_w = (battery_w, ordered_w, state.battery_was_w)
        return min(max(state.load_w, grid_w + min(powers_w)), grid_w + max(powers_w))

    def _charge_w(self, command: Command | None) -> float:
        """Return the power of a command that buys, and else 0."""
        if command is None or not command.buys:
            return 0.0
        return command.setpoint_w or -self._battery.charge_w

    def _protect_discharging(self, command: Command) -> Command:
        state, battery = self._state, self._battery
        if self._excluded_is_on():
            reason = Reason("excluded_load", {"load_w": state.excluded_w})
        # A battery that follows the house stops at its own floor, but knows nothing of a reserve.
        elif state.empty and (battery.reserve_soc > battery.min_soc or command.setpoint_w):
            reason = Reason("empty", {"floor_soc": battery.floor_soc})
        else:
            return command
        return command.without_discharge(reason)

    def _excluded_is_on(self) -> bool:
        return self._state.excluded_w > self._limits.excluded_on_w


def _alike(one: Command, other: Command) -> bool:
    """Tell whether two commands differ in no more than their reason and power."""
    return one.mode == other.mode and (one.setpoint_w is None or one.buys == other.buys)

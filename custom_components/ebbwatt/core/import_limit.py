"""Keep charging from taking the import over a limit: at any instant, and over a quarter."""

from dataclasses import dataclass

from .battery import IDLE_SHARE, Battery, Control
from .behaviour.expected import expected_w
from .model import Command, Observation, Reason
from .modes import Mode, nearest_mode
from .readings import Readings
from .series import QUARTER_S, Timestamp

_RESUME_MARGIN, _WAVERING = 0.05, 0.005
_LEAST_CHARGE = 0.1


@dataclass(slots=True)
class ImportState:
    """What the limit remembers."""

    quarter: int = 0
    quarter_import_ws: float = 0.0
    counted_until: Timestamp = 0.0
    yielded_w: float | None = None
    """In a pause: the other person's charge, for as long as it has to wait."""
    yielded_at: Timestamp = 0.0
    cut_to_w: float = 0.0


class ImportLimit:
    """The limit of one site."""

    def __init__(self, limit_w: float, battery: Battery, state: ImportState) -> None:
        self._limit_w, self._battery, self._state = limit_w, battery, state

    def count(self, grid_w: float, now: Timestamp) -> None:
        """Add a reading to the running quarter."""
        state, (quarter, into_s) = self._state, divmod(now, QUARTER_S)
        if quarter != state.quarter:
            state.quarter, state.quarter_import_ws = int(quarter), 0.0
        uncounted_s = min(max(now - state.counted_until, 0.0), into_s)
        state.quarter_import_ws += max(grid_w, 0.0) * uncounted_s
        state.counted_until = now

    def instead(
        self, charge_w: float, load_w: float | None, now: Timestamp, cut_to_w: float | None
    ) -> Command | None:
        """Return what must replace a charge, or None if there is room for it.

        `cut_to_w` is what was left of it last time. More than that takes a margin to spare.
        """
        limit_w, room_w = self._limit_w, 0.0
        if load_w is not None:
            left_ws = limit_w * QUARTER_S - self._state.quarter_import_ws
            allowed_w = min(limit_w, left_ws / (QUARTER_S - now % QUARTER_S))
            room_w = allowed_w - load_w
            if cut_to_w is not None and room_w > cut_to_w:
                room_w = max(room_w - _RESUME_MARGIN * limit_w, cut_to_w)
        if room_w >= charge_w:
            return None
        reason = Reason("import_limit", {"limit_w": limit_w})
        least_w = _LEAST_CHARGE * self._battery.charge_w
        if cut_to_w is None:
            room_w -= _WAVERING * limit_w
        if self._battery.control == Control.SETPOINT and room_w + 1e-6 >= least_w:
            return Command(Mode.SETPOINT, reason, -((room_w + 1e-6) // least_w) * least_w)
        return Command(Mode.ZERO_CHARGE_ONLY, reason)

    def in_pause(self, seen: Observation, readings: Readings, wait_s: float) -> Command | None:
        """Return what must replace someone else's order. Once cut, it waits at least so long."""
        state, now = self._state, seen.time
        if not seen.paused or readings.outage:
            state.yielded_w = None
            return None
        if seen.set_by_hand:
            state.yielded_w = None
        charge_w = state.yielded_w or self._bought_w(seen, readings)
        if not charge_w or (readings.grid_w is None and not (readings.blind or state.yielded_w)):
            return None
        load_w = None
        if readings.grid_w is not None:
            guessed_w = 0.0 if state.yielded_w else -charge_w
            load_w = readings.grid_w + (
                guessed_w if readings.battery_w is None else readings.battery_w
            )
        command = self.instead(charge_w, load_w, now, state.cut_to_w if state.yielded_w else None)
        if state.yielded_w is None:
            state.yielded_at = now
        elif command is None and 0 <= now - state.yielded_at < wait_s:
            command = self.instead(charge_w, None, now, None)
        state.yielded_w = charge_w if command else None
        state.cut_to_w = -(command.setpoint_w or 0.0) if command else 0.0
        if command and command.mode != Mode.SETPOINT:
            return Command(nearest_mode(command.mode, self._battery.modes, None), command.reason)
        return command

    def _bought_w(self, seen: Observation, readings: Readings) -> float:
        """Return the charge that is ordered, or under an order not of ours, that is measured."""
        battery = self._battery
        power_w = expected_w(battery, seen.order, 0.0)
        if power_w is None and (readings.grid_w or 0.0) > 0:
            power_w = readings.battery_w
        return -power_w if power_w and power_w < -IDLE_SHARE * battery.charge_w else 0.0

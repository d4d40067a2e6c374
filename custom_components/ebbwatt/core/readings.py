"""Decide which readings to believe, and work out the house from them."""

from dataclasses import dataclass
from math import isfinite

from .battery import IDLE_SHARE, Control
from .model import Command, Observation
from .series import HOUR_S, Timestamp
from .settings import Settings

# How long the present command may stand on doubtful readings before the safe mode takes over.
METER_GRACE_S = 30
BATTERY_GRACE_S = 240
# How long readings must be good again before the safe mode ends, so that dropouts cannot flap it.
RECOVERY_S = 60
# Readings of an instant say nothing about a longer stretch than this.
LONGEST_INTERVAL_S = 300

_HIGHEST_GRID_W = 1e6
_SOC_TOLERANCE = 0.06
_POWER_TOLERANCE = 1.5
# A charge level that stands still while this share of the capacity flows is frozen.
_UNSEEN_FLOW = 0.3


@dataclass(slots=True)
class Readings:
    """An observation's readings, with None for whatever is not believed."""

    grid_w: float | None
    battery_w: float | None
    soc: float | None
    house_w: float | None
    excluded_w: float | None
    fault: str | None
    blind: bool
    """The fault has outlasted its grace, or ended only just."""
    interval_s: float
    """How long before now these readings stand for; 0 if nothing may be learned from them."""
    ahead_s: float
    """How long a decision on them must stand; 0 if another may follow at any moment."""
    instant: "Readings | None"
    """The present moment, where the rest are means."""


@dataclass(slots=True)
class ScreenState:
    """What the screen remembers."""

    good_at: Timestamp | None = None
    good_since: Timestamp | None = None
    meter_good_at: Timestamp | None = None
    blind: bool = False
    fault: str | None = None
    grid_w: float | None = None
    grid_moved_at: Timestamp = 0.0
    bought_unseen: bool = False
    """The battery has charged from the grid since the meter last moved."""
    battery_w: float = 0.0
    soc: float | None = None
    soc_at: Timestamp = 0.0
    unseen_kwh: float = 0.0


class Screen:
    """Catches readings that are missing, stale, frozen or impossible."""

    def __init__(self, settings: Settings, state: ScreenState) -> None:
        battery = settings.battery
        self._guards = settings.guards
        self._battery = battery
        self._has_battery = battery.control != Control.NONE
        self._idle_w = IDLE_SHARE * battery.charge_w
        self._state = state
        self._highest_w = max(battery.charge_w, battery.discharge_w) * _POWER_TOLERANCE
        hydrogen_w = settings.hydrogen.rated_w if settings.hydrogen else 0.0
        site_w = max(settings.guards.heavy_load_w, hydrogen_w)
        self._highest_grid_w = max(_HIGHEST_GRID_W, 100 * site_w)
        drain_w = battery.losses.drain_w(self._highest_w)
        self._soc_per_s = drain_w / 1000 / battery.capacity_kwh / HOUR_S
        self._standby_w = settings.standby_w

    def check(self, seen: Observation, equipment_w: float, last: Command | None) -> Readings:
        """Screen one observation. `equipment_w` is what hydrogen equipment adds to the meter."""
        meter_fault = self._meter_fault(seen, last)
        grid_w = None if meter_fault else seen.grid_w
        if self._has_battery:
            battery_fault, standby_w = self._battery_fault(seen), self._battery.standby_w
            battery_w, soc = seen.battery_w or 0.0, seen.soc or 0.0
        else:
            battery_fault, battery_w, soc, standby_w = None, 0.0, 0.0, 0.0
        excluded_w = seen.excluded_w
        if excluded_w is not None and not abs(excluded_w) <= self._highest_grid_w:
            excluded_w = None

        if not meter_fault:
            self._state.meter_good_at = seen.time
        instant = None
        if now := seen.instant:
            instant_soc = seen.soc if seen.soc is not None and 0 <= seen.soc <= 1 else None
            idle_w = now.house_w + self._standby_w
            instant = Readings(
                idle_w, 0.0, instant_soc, now.house_w, now.excluded_w, None, False, 0.0, 0.0, None
            )
        if fault := meter_fault or battery_fault:
            blind = self._note_fault(seen.time, fault)
            return Readings(
                grid_w, None, None, None, excluded_w, fault, blind, 0.0, seen.span_s, instant
            )

        interval_s = self._note_good(seen)
        house_w = (grid_w or 0.0) + battery_w - standby_w - equipment_w
        fault, blind = self._state.fault, self._state.blind
        return Readings(
            grid_w,
            battery_w,
            soc,
            house_w,
            excluded_w,
            fault,
            blind,
            interval_s,
            seen.span_s,
            instant,
        )

    def _note_fault(self, now: Timestamp, fault: str) -> bool:
        state = self._state
        state.good_since, state.fault = None, fault
        if state.good_at is None or state.meter_good_at is None:
            return True
        state.blind = state.blind or not (
            0 <= now - state.good_at < BATTERY_GRACE_S and now - state.meter_good_at < METER_GRACE_S
        )
        return state.blind

    def _note_good(self, seen: Observation) -> float:
        state = self._state
        elapsed_s = 0.0 if state.good_at is None else seen.time - state.good_at
        if seen.span_s:
            is_whole = state.good_at is None or elapsed_s >= seen.span_s
            interval_s = seen.span_s if is_whole else elapsed_s
        else:
            unbroken = state.good_since is not None and elapsed_s <= LONGEST_INTERVAL_S
            interval_s = elapsed_s if unbroken else 0.0
        if state.good_since is None or elapsed_s < 0:
            state.good_since = seen.time - seen.span_s
        state.good_at = seen.time
        if not state.blind or seen.time - state.good_since >= RECOVERY_S:
            state.blind, state.fault = False, None
        if interval_s <= 0:
            return 0.0
        if abs(battery_w := seen.battery_w or 0.0) > self._idle_w:
            state.unseen_kwh += battery_w * interval_s / HOUR_S / 1000
        return 0.0 if seen.estimated else interval_s

    def _meter_fault(self, seen: Observation, last: Command | None) -> str | None:
        grid_w, state = seen.grid_w, self._state
        if grid_w is None:
            return "meter_missing"
        if not abs(grid_w) <= self._highest_grid_w:
            return "meter_impossible"
        if seen.grid_age_s > self._guards.stale_s:
            return "meter_stale"
        # A coarse meter rightly rests at zero while the battery moves with the house.
        battery_w = seen.battery_w if seen.battery_w and isfinite(seen.battery_w) else 0.0
        state.bought_unseen |= battery_w < -self._idle_w and last is not None and last.buys
        balancing = grid_w == 0 and battery_w != state.battery_w and not state.bought_unseen
        # A file's means may repeat; a real meter's readings do not.
        if grid_w != state.grid_w or balancing or seen.span_s or seen.time < state.grid_moved_at:
            state.grid_w, state.battery_w, state.grid_moved_at = grid_w, battery_w, seen.time
            state.bought_unseen = False
        return "meter_frozen" if seen.time - state.grid_moved_at >= self._guards.frozen_s else None

    def _battery_fault(self, seen: Observation) -> str | None:
        soc, state = seen.soc, self._state
        if soc is None or seen.battery_w is None:
            return "battery_missing"
        if not (0 <= soc <= 1 and abs(seen.battery_w) <= 4 * self._highest_w):
            return "battery_impossible"
        if state.soc is not None:
            reach = _SOC_TOLERANCE + self._soc_per_s * abs(seen.time - state.soc_at)
            if abs(soc - state.soc) > reach:
                return "battery_impossible"
        if soc != state.soc or seen.span_s:
            state.unseen_kwh = 0.0
        elif abs(state.unseen_kwh) > _UNSEEN_FLOW * self._battery.capacity_kwh:
            return "battery_frozen"
        state.soc, state.soc_at = soc, seen.time
        return None

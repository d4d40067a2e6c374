"""Decide which readings to believe, and work out the house from them."""

from dataclasses import dataclass
from math import isfinite

from .battery import IDLE_SHARE, Control
from .behaviour.devices import LONGEST_INTERVAL_S, Behaviour, DeviceWatch
from .behaviour.rhythm import FRESH_S, SLOWEST_S
from .follow import Feedback
from .model import Command, Instant, Observation
from .modes import FOLLOWING_MODES
from .readings import BATTERY_GRACE_S, METER_GRACE_S, Readings
from .series import HOUR_S, Timestamp
from .settings import Settings

RECOVERY_S = 60
"""How long readings must be good again before the safe mode ends, so dropouts cannot flap it."""

_HIGHEST_GRID_W = 1e6
_SOC_TOLERANCE = 0.06
_POWER_TOLERANCE = 1.5
# A charge level that stands still while this share of the capacity flows is frozen.
_UNSEEN_FLOW = 0.3
# A level that drops and stays down this long may have slumped, as a cold or worn battery's does.
_SLUMP_S = 20
_LEAST_FROZEN_S = 200
_FROZEN_REPORTS = 10
_AT_ZERO_W, _FLOWING_W = 10.0, 100.0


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
    """The battery has been told to charge, on our word alone, since the meter last moved."""
    battery_w: float = 0.0
    soc: float | None = None
    soc_at: Timestamp = 0.0
    unseen_kwh: float = 0.0
    possible_w: float | None = None
    possible_at: Timestamp = 0.0
    """When the battery last showed a power that it can have."""
    outage_since: Timestamp | None = None
    load_w: float | None = None
    """The meter without the battery, when it was last believed."""


class Screen:
    """Catches readings that are missing, stale, frozen, impossible or at odds with each other."""

    def __init__(self, settings: Settings, state: ScreenState, behaviour: Behaviour) -> None:
        self._battery = battery = settings.battery
        self._guards, self._state = settings.guards, state
        self._devices = DeviceWatch(battery, settings.guards.stale_s, behaviour)
        self._has_battery = battery.control != Control.NONE
        self._idle_w = IDLE_SHARE * battery.charge_w
        self._highest_w = max(battery.charge_w, battery.discharge_w) * _POWER_TOLERANCE
        hydrogen_w = settings.hydrogen.rated_w if settings.hydrogen else 0.0
        site_w = max(settings.guards.heavy_load_w, hydrogen_w)
        self._highest_grid_w = max(_HIGHEST_GRID_W, 100 * site_w)
        drain_w = battery.losses.drain_w(self._highest_w)
        self._soc_per_s = drain_w / 1000 / battery.capacity_kwh / HOUR_S
        self._standby_w = settings.standby_w
        self._battery_standby_w = battery.standby_w if self._has_battery else 0.0

    def check(self, seen: Observation, equipment_w: float, last: Command | None) -> Readings:
        """Screen one observation. `equipment_w` is what hydrogen equipment adds to the meter."""
        state, now = self._state, seen.time
        if not seen.span_s:
            self._devices.listen(seen, last)
        meter_fault = self._meter_fault(seen, last)
        was_down = state.outage_since is not None
        outage = (seen.outage or was_down) and self._is_outage(seen, meter_fault)
        grid_w = 0.0 if outage else None if meter_fault else seen.grid_w
        if outage or not meter_fault:
            state.meter_good_at, meter_fault = now, None
        battery_fault, lowest_soc = self._battery_fault(seen) if self._has_battery else (None, 0.0)

        excluded_w, other_w = seen.excluded_w, seen.other_batteries_w
        readings = Readings(grid_w, None, None, None, excluded_w and self._possible(excluded_w))
        readings.ahead_s, readings.lowest_soc, readings.outage = seen.span_s, lowest_soc, outage
        readings.other_batteries_w = other_w and self._possible(other_w)
        if seen.instant:
            readings.instant = self._instant(seen.instant, lowest_soc)
        if (fault := meter_fault or battery_fault) or grid_w is None:
            readings.fault, readings.blind = fault, self._note_fault(now, fault)
            return readings

        interval_s = self._note_good(seen)
        readings.fault, readings.blind = state.fault, state.blind
        readings.soc = seen.soc if self._has_battery else 0.0
        if not (was_down or outage or seen.estimated or readings.other_batteries_w is None):
            readings.interval_s = interval_s
        self._find_house(seen, readings, grid_w, equipment_w)
        return readings

    def feedback(self, seen: Observation, readings: Readings) -> Feedback:
        """Return what a loop in watts may go by, after `check`."""
        devices, grid_w = self._devices, seen.grid_w
        is_lost = readings.grid_w is None or (readings.fault or "").startswith("meter_")
        return Feedback(
            time=seen.time,
            grid_w=None
            if is_lost or grid_w is None
            else grid_w + (readings.other_batteries_w or 0),
            grid_age_s=devices.lag_s(devices.learned.meter, seen.time),
            answer_s=devices.learned.response.answer_s,
            battery_w=readings.battery_w if devices.is_paired else None,
            soc=seen.soc,
            outage=readings.outage,
            load_w=self._state.load_w,
        )

    def _find_house(
        self, seen: Observation, readings: Readings, grid_w: float, equipment_w: float
    ) -> None:
        other_w = readings.other_batteries_w or 0.0
        battery_w = (seen.battery_w or 0.0) if self._has_battery else 0.0
        if self._has_battery and not (seen.span_s or readings.outage):
            # Other batteries answer ours, so only the meter without them shows what ours does.
            ours_w, battery_w = self._devices.pair(seen.time, grid_w + other_w, battery_w)
            grid_w = ours_w - other_w
            if not seen.estimated:
                self._devices.compare(seen, readings.soc or 0.0)
            self._state.load_w = ours_w + battery_w
        readings.grid_w, readings.battery_w = grid_w, battery_w
        # Until a wrong sensor is found out, it must not pass for a heavy load.
        most_w = self._highest_w
        battery_w = most_w if battery_w > most_w else -most_w if battery_w < -most_w else battery_w
        readings.house_w = grid_w + other_w + battery_w - self._battery_standby_w - equipment_w

    def _instant(self, now: Instant, soc: float | None) -> Readings:
        return Readings(now.house_w + self._standby_w, 0.0, soc, now.house_w, now.excluded_w)

    def _possible(self, power_w: float) -> float | None:
        return power_w if abs(power_w) <= self._highest_grid_w else None

    def _is_outage(self, seen: Observation, meter_fault: str | None) -> bool:
        """Believe the sensor, unless the meter goes on to show a flow."""
        state = self._state
        state.outage_since = (
            min(state.outage_since or seen.time, seen.time) if seen.outage else None
        )
        if state.outage_since is None:
            return False
        has_moved = state.grid_moved_at > state.outage_since + FRESH_S + self._devices.late_s
        if has_moved and not meter_fault and abs(seen.grid_w or 0.0) > _FLOWING_W:
            return False
        if abs(seen.grid_w or 0.0) <= _FLOWING_W:
            state.grid_moved_at = seen.time
            self._devices.learned.meter.excuse(seen.time)
        return True

    def _note_fault(self, now: Timestamp, fault: str | None) -> bool:
        state = self._state
        state.good_since, state.fault = None, fault
        if state.good_at is None or state.meter_good_at is None:
            return True
        # A reading is called stale only after a wait, which is part of its grace.
        grace_s = METER_GRACE_S if fault == "battery_stale" else BATTERY_GRACE_S
        state.blind = state.blind or not (
            0 <= now - state.good_at < grace_s and now - state.meter_good_at < METER_GRACE_S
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
            if abs(battery_w := seen.battery_w or 0.0) > self._idle_w and interval_s > 0:
                state.unseen_kwh += battery_w * interval_s / HOUR_S / 1000
        if state.good_since is None or elapsed_s < 0:
            state.good_since = seen.time - seen.span_s
        state.good_at = seen.time
        if not state.blind or seen.time - state.good_since >= RECOVERY_S:
            state.blind, state.fault = False, None
        return interval_s if interval_s > 0 else 0.0

    def _meter_fault(self, seen: Observation, last: Command | None) -> str | None:
        grid_w, state, now = seen.grid_w, self._state, seen.time
        if grid_w is None:
            return "meter_missing"
        if not abs(grid_w) <= self._highest_grid_w:
            return "meter_impossible"
        if seen.span_s:
            # Means may repeat; a real meter's readings do not.
            state.grid_w, state.grid_moved_at = grid_w, now
            return "meter_stale" if seen.grid_age_s > self._guards.stale_s else None

        learned = self._devices.learned
        battery_w = seen.battery_w if seen.battery_w and isfinite(seen.battery_w) else 0.0
        # A battery that follows the house by itself has a meter of its own to go by.
        on_its_own = learned.order in FOLLOWING_MODES
        # By the order and not the power, whose sensor may have failed as well.
        if isinstance(learned.order, float):
            state.bought_unseen |= learned.order < 0
        state.bought_unseen |= last is not None and last.buys
        # A coarse meter rightly rests at zero while the battery moves with the house.
        balancing = grid_w == 0 and battery_w != state.battery_w and not state.bought_unseen
        if grid_w != state.grid_w or balancing or now < state.grid_moved_at:
            state.grid_w, state.battery_w, state.grid_moved_at = grid_w, battery_w, now
            state.bought_unseen = False
        if on_its_own and abs(grid_w) <= _AT_ZERO_W and not state.bought_unseen:
            learned.meter.excuse(now)
        if self._devices.meter_is_stale(seen, state.bought_unseen):
            return "meter_stale"
        return "meter_frozen" if self._is_frozen(now) else None

    def _is_frozen(self, now: Timestamp) -> bool:
        """Tell whether the meter keeps reporting one value for longer than it can be true."""
        state, meter = self._state, self._devices.learned.meter
        limit_s = max(self._guards.frozen_s, _FROZEN_REPORTS * (meter.every_s or 0) * meter.is_slow)
        if state.bought_unseen and meter.is_restless:
            limit_s = min(limit_s, max(meter.longest_still_s(is_urgent=True), _LEAST_FROZEN_S))
        return meter.reports_repeats and now - state.grid_moved_at >= limit_s

    def _battery_fault(self, seen: Observation) -> tuple[str | None, float | None]:
        """Return what is wrong, and the lowest that the level may be."""
        battery_w, level_fault = seen.battery_w, self._level_fault(seen)
        fault = "battery_missing" if battery_w is None else level_fault
        is_possible = battery_w is None or abs(battery_w) <= 4 * self._highest_w
        fault = fault or (None if is_possible else "battery_impossible")
        if seen.span_s:
            return fault, None if level_fault else seen.soc
        devices, state = self._devices, self._state
        fault = fault or ("battery_stale" if devices.battery_is_stale(seen) else None)
        if is_possible:
            state.possible_w, state.possible_at = battery_w, seen.time
        else:
            # A sensor that is far off may be impossible only now and then, and must be found out.
            battery_w = (
                state.possible_w if abs(seen.time - state.possible_at) < RECOVERY_S else None
            )
        is_doubted = level_fault or fault == "battery_stale" or seen.estimated
        devices.weigh(seen.time, None if is_doubted else battery_w, seen.soc)
        doubted_s = abs(seen.time - state.soc_at) if level_fault else 0.0
        if fault == "battery_stale":
            doubted_s = min(seen.battery_age_s, seen.soc_age_s)
        if devices.learned.balance.contradiction and fault != "battery_missing":
            fault = "battery_power_wrong"
        return fault, self._lowest_soc(seen.soc, doubted_s)

    def _level_fault(self, seen: Observation) -> str | None:
        soc, state = seen.soc, self._state
        if soc is None:
            return "battery_missing"
        if not 0 <= soc <= 1:
            return "battery_impossible"
        if state.soc is not None and soc != state.soc:
            moving_s = abs(seen.time - state.soc_at)
            if abs(soc - state.soc) > _SOC_TOLERANCE + self._soc_per_s * moving_s:
                return "battery_impossible"
        if soc != state.soc or seen.span_s:
            state.unseen_kwh = 0.0
        elif abs(state.unseen_kwh) > _UNSEEN_FLOW * self._battery.capacity_kwh:
            return "battery_frozen"
        state.soc, state.soc_at = soc, seen.time
        if seen.soc_age_s:
            # Between two reports it moves unseen. One that reports only changes does not.
            level = self._devices.learned.level
            state.soc_at -= min(
                seen.soc_age_s, (level.every_s or 0.0) if level.is_known else SLOWEST_S
            )
        return None

    def _lowest_soc(self, shown_soc: float | None, doubted_s: float) -> float | None:
        """Count down from the last level that was believed, at full power while it is in doubt."""
        state = self._state
        if state.soc is None:
            return None
        unseen = max(state.unseen_kwh / self._battery.capacity_kwh - _SOC_TOLERANCE, 0.0)
        lowest = state.soc - unseen - self._soc_per_s / _POWER_TOLERANCE * doubted_s
        if shown_soc is not None and 0 <= shown_soc < lowest and doubted_s >= _SLUMP_S:
            return shown_soc
        return max(lowest, 0.0)

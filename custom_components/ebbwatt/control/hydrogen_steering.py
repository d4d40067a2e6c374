"""Carry decisions out on the hydrogen equipment, and leave it stopped."""

import asyncio
from math import inf

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import LOGGER
from ..core.model import Decision, HydrogenReadings, Observation
from ..core.modes import Mode
from ..core.orders import FALL_BACK_S, Evidence
from ..core.series import Timestamp
from ..devices.battery import BatteryDevice
from ..devices.hydrogen import ELECTROLYSER, HydrogenDevices, MachineDevice
from .driver import Driver, async_leave_safe
from .owner import OwnerState
from .repairs import Troubles

# A machine that something else stopped, its own safety system perhaps, is left alone this long.
LEFT_ALONE_S = 1800
# A start that is refused looks like one that was lost, so only a few are tried again.
_MOST_LOST_STARTS = 2
# How long the battery may take to show that it no longer discharges.
BATTERY_PATIENCE_S = 120
_NOT_DISCHARGING = (Mode.STANDBY, Mode.ZERO_CHARGE_ONLY, Mode.TO_FULL)
# A running machine gets a new setpoint only for a real change, and not too often.
# A fall counts sooner, since power that is not there would come from the grid.
_LEAST_RISE, _LEAST_FALL = 0.02, 0.005
_ADJUST_S = 10


class _MachineSteering:
    """Says which order one machine should be on, and when to leave it alone."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, device: MachineDevice, owes_stop: bool
    ) -> None:
        self.device, self._hass = device, hass
        self.driver = Driver[float](hass, entry, device)
        self.owes_stop = owes_stop
        self._order = 0.0
        self._sent_at = -inf
        self._stopped_at = -inf
        self._was_on: bool | None = None
        self._unproven_start_at: Timestamp | None = None
        self._lost_starts = 0
        self._is_left_alone = False

    @property
    def is_failing(self) -> bool:
        """Whether it does not take its order, or is left alone because no start would hold."""
        never_starts = self._lost_starts > _MOST_LOST_STARTS and self._is_left_alone
        return self.driver.is_failing or never_starts

    def why_left_off(self, now: Timestamp) -> str | None:
        """Return a reason code if it is off without an order that the controller knows of."""
        shown = self.device.shown()
        is_first, was_on = self._was_on is None, self._was_on
        self._was_on = bool(was_on if shown is None else shown) and bool(self._order or is_first)
        evidence = self.device.evidence(now)
        if evidence.power_w:
            self._unproven_start_at, self._lost_starts = None, 0
        if shown == 0 and was_on and self._order and not self._start_was_lost(now, evidence):
            LOGGER.info("%s was stopped by something else: leaving it alone", self.device.title)
            self._stopped_at = now
        elif shown:
            self._stopped_at = -inf
        if is_first and shown == 0:
            # Unloading may have stopped it, and its rest and its starts must count that.
            return "just_loaded"
        self._is_left_alone = 0 <= now - self._stopped_at < LEFT_ALONE_S
        return "stopped_elsewhere" if self._is_left_alone else None

    def steer(self, now: Timestamp, wanted_w: float) -> None:
        """Move towards a power, sparing a running machine small and quick changes."""
        if self.driver.is_writing:
            return
        device, shown = self.device, self.device.shown()
        order, machine = device.nearest(wanted_w), device.machine
        least_rise = 0.0 if wanted_w >= machine.max_w else _LEAST_RISE
        if order and shown and -_LEAST_FALL < (order - shown) / machine.rated_w <= least_rise:
            order = shown
        elif order and self._order and abs(now - self._sent_at) < _ADJUST_S:
            return
        self._order = order
        self.driver.read_back(now, device.evidence(now))
        if self.driver.keep_on(now, order):
            self._sent_at = now
            if order and shown == 0:
                self._unproven_start_at = now

    def let_go(self) -> None:
        self._order, self._stopped_at = 0.0, -inf
        self.driver.stop_retrying()

    async def async_leave_stopped(self) -> None:
        await self.driver.async_make_way()
        if not await async_leave_safe(self._hass, self.device, 0.0):
            LOGGER.warning("%s could not be told to stop; check it", self.device.title)

    def _start_was_lost(self, now: Timestamp, evidence: Evidence) -> bool:
        """Tell whether it is safe to start again: its sensor has said since that it never ran."""
        if self._unproven_start_at is None or evidence.by_user or evidence.power_w is None:
            return False
        self._lost_starts += 1
        is_recent = evidence.power_age_s < now - self._unproven_start_at <= FALL_BACK_S
        return is_recent and self._lost_starts <= _MOST_LOST_STARTS


class HydrogenSteering:
    """Steers the electrolysers and fuel cells, so that the battery never feeds one."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        devices: HydrogenDevices,
        battery: BatteryDevice | None,
        owner: OwnerState,
    ) -> None:
        self._devices, self._battery, self._owner = devices, battery, owner
        self._machines = [
            _MachineSteering(hass, entry, device, owner.owes_stop) for device in devices.machines
        ]
        self._waiting_since: Timestamp | None = None
        self._gave_up_at = -inf

    @callback
    def read(self, seen: Observation) -> HydrogenReadings:
        """Return the readings, and the machines that must not run."""
        now, devices, blocked = seen.time, self._devices, {}
        # The owner's own choice of mode, or a battery that does not obey, would feed them.
        battery_is_loose = 0 <= now - self._gave_up_at < LEFT_ALONE_S or (
            self._owner.paused_until is not None and self._battery_may_discharge()
        )
        for steering in self._machines:
            if code := steering.why_left_off(now):
                blocked[steering.device.machine.name] = code
            elif battery_is_loose and steering.device.kind == ELECTROLYSER:
                blocked[steering.device.machine.name] = "battery_would_feed"
        return HydrogenReadings(
            power_w={device.machine.name: device.power_w(now) for device in devices.machines},
            tank_kg=devices.tank.kg() if devices.tank else None,
            grid_on=not self._owner.outage,
            enabled=self._owner.control,
            blocked=blocked,
        )

    @callback
    def apply(self, decision: Decision, now: Timestamp) -> None:
        """Write to each machine that is not where it should be. With no setpoint it stops."""
        setpoints = decision.hydrogen.setpoints if decision.hydrogen and self._owner.control else {}
        waiting = False
        for steering in self._machines:
            device, setpoint = steering.device, setpoints.get(steering.device.machine.name)
            wanted_w = setpoint.power_w if setpoint else 0.0
            stopped = device.shown() == 0 and not steering.driver.is_writing
            has_stopped = stopped and steering.driver.has_taken(0.0)
            steering.owes_stop = self._owner.control or (steering.owes_stop and not has_stopped)
            if not steering.owes_stop or (setpoint is None and self._carries_the_site(device)):
                steering.let_go()
                continue
            if wanted_w and device.kind == ELECTROLYSER and self._battery_may_discharge():
                waiting, wanted_w = True, 0.0 if stopped else wanted_w
            steering.steer(now, wanted_w)
        self._owner.owes_stop = any(steering.owes_stop for steering in self._machines)
        self._waiting_since = (self._waiting_since or now) if waiting else None
        if self._waiting_since is not None and now - self._waiting_since >= BATTERY_PATIENCE_S:
            self._gave_up_at = now

    async def async_release(self) -> None:
        """Stop whatever Ebbwatt is in charge of."""
        await asyncio.gather(
            *(
                steering.async_leave_stopped()
                for steering in self._machines
                if steering.owes_stop
                and not steering.driver.has_taken(0.0)
                and not self._carries_the_site(steering.device)
            )
        )

    def troubles(self, decision: Decision) -> Troubles:
        """Return each present trouble, with what its repair should name."""
        found, tank = {}, self._devices.tank
        if decision.hydrogen and decision.hydrogen.fault == "tank_reading_lost" and tank:
            found["tank_reading_lost"] = {"entities": tank.level.entity_id or "?"}
        if decision.hydrogen and (silent := decision.hydrogen.silent):
            lost = [one.title for one in self._devices.machines if one.machine.name in silent]
            found["machine_reading_lost"] = {"names": ", ".join(lost)}
        if deaf := [one.device.title for one in self._machines if one.is_failing]:
            found["machine_write_failed"] = {"names": ", ".join(deaf)}
        return found

    def _carries_the_site(self, device: MachineDevice) -> bool:
        """Tell whether stopping this machine could put the lights out."""
        return device.kind != ELECTROLYSER and self._owner.outage

    def _battery_may_discharge(self) -> bool:
        shown = self._battery.shown() if self._battery else Mode.STANDBY
        return shown > 0 if isinstance(shown, float) else shown not in _NOT_DISCHARGING

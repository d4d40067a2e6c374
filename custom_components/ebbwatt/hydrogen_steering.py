"""Carry decisions out on the hydrogen equipment, and leave it stopped."""

import asyncio
from math import inf

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from .const import LOGGER
from .core.keeper import Keeper
from .core.model import Decision, HydrogenReadings
from .core.modes import Mode
from .core.series import Timestamp
from .devices.battery import BatteryDevice
from .devices.hydrogen import ELECTROLYSER, HydrogenDevices, MachineDevice
from .devices.sending import WRITE_TIMEOUT_S
from .owner import Owner
from .troubles import Placeholders

# A machine that something else stopped, its own safety system perhaps, is left alone this long.
LEFT_ALONE_S = 1800
# How long the battery may take to show that it no longer discharges.
BATTERY_PATIENCE_S = 120
_NOT_DISCHARGING = (Mode.STANDBY, Mode.ZERO_CHARGE_ONLY, Mode.TO_FULL)
# A running machine gets a new setpoint only for a real change, and not too often.
_DEADBAND = 0.02
_ADJUST_S = 10


class _Driver:
    """Keeps one machine on its order."""

    def __init__(self, device: MachineDevice) -> None:
        self.device = device
        self.keeper = Keeper()
        self.write: asyncio.Task[None] | None = None
        self.owes_stop = False
        self._order = 0.0
        self._sent_at = -inf
        self._stopped_at = -inf
        self._was_on: bool | None = None

    @property
    def is_busy(self) -> bool:
        return self.write is not None and not self.write.done()

    def is_left_alone(self, now: Timestamp) -> bool:
        """Tell whether it is off without our order. Unloading stopped it, so that counts once."""
        shown = self.device.shown()
        is_first, was_on = self._was_on is None, self._was_on
        self._was_on = bool(was_on if shown is None else shown) and bool(self._order or is_first)
        if shown == 0 and was_on and self._order:
            LOGGER.info("%s was stopped by something else: leaving it alone", self.device.title)
            self._stopped_at = now
        return (is_first and shown == 0) or 0 <= now - self._stopped_at < LEFT_ALONE_S

    def due_order(self, now: Timestamp, wanted_w: float) -> float | None:
        """Return what to write now, if anything."""
        device, shown = self.device, self.device.shown()
        order = device.nearest(wanted_w)
        if order and shown and abs(order - shown) < _DEADBAND * device.machine.rated_w:
            order = shown
        elif order and self._order and abs(now - self._sent_at) < _ADJUST_S:
            return None
        self._order = order
        self.keeper.notice(now, shown, None)
        if not self.keeper.is_due(now, order, shown):
            return None
        self.keeper.sent(now, order)
        self._sent_at = now
        return order

    def let_go(self) -> None:
        self._order = 0.0
        self.keeper.rest()

    async def async_send(self, order: float) -> None:
        try:
            async with asyncio.timeout(WRITE_TIMEOUT_S):
                await self.device.async_send(order)
        except Exception as error:  # Other integrations let their libraries' errors through.
            LOGGER.debug("Writing %s to %s failed: %r", order, self.device.title, error)

    async def async_leave_stopped(self) -> None:
        if self.write is not None:
            self.write.cancel()
        if self.device.shown() is not None:
            await self.async_send(0.0)
        if self.device.shown() != 0:
            LOGGER.warning("%s does not show that it has stopped; check it", self.device.title)


class HydrogenSteering:
    """The only writer to the electrolysers and fuel cells."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        devices: HydrogenDevices,
        battery: BatteryDevice | None,
        owner: Owner,
    ) -> None:
        self._hass, self._entry = hass, entry
        self._devices, self._battery, self._owner = devices, battery, owner
        self._drivers = [_Driver(device) for device in devices.machines]
        self._waiting_since: Timestamp | None = None
        self._gave_up_at = -inf

    @callback
    def read(self, now: Timestamp) -> HydrogenReadings:
        """Return the readings, and the machines that must not run."""
        devices, blocked = self._devices, {}
        # The owner's own choice of mode, or a battery that does not obey, would feed them.
        battery_is_loose = 0 <= now - self._gave_up_at < LEFT_ALONE_S or (
            self._owner.paused_until is not None and self._battery_may_discharge()
        )
        for driver in self._drivers:
            if driver.is_left_alone(now):
                blocked[driver.device.machine.name] = "stopped_elsewhere"
            elif battery_is_loose and driver.device.kind == ELECTROLYSER:
                blocked[driver.device.machine.name] = "battery_would_feed"
        return HydrogenReadings(
            power_w={device.machine.name: device.power_w() for device in devices.machines},
            tank_kg=devices.tank.kg() if devices.tank else None,
            grid_on=devices.grid_on(),
            enabled=self._owner.control,
            blocked=blocked,
        )

    @callback
    def apply(self, decision: Decision, now: Timestamp) -> None:
        """Write to each machine that is not where it should be. With no setpoint it stops."""
        setpoints = decision.hydrogen.setpoints if decision.hydrogen and self._owner.control else {}
        waiting = False
        for driver in self._drivers:
            device, setpoint = driver.device, setpoints.get(driver.device.machine.name)
            wanted_w = setpoint.power_w if setpoint else 0.0
            stopped = device.shown() == 0 and not driver.is_busy
            driver.owes_stop = self._owner.control or (driver.owes_stop and not stopped)
            if not driver.owes_stop or (setpoint is None and self._carries_the_site(device)):
                driver.let_go()
                continue
            if wanted_w and device.kind == ELECTROLYSER and self._battery_may_discharge():
                waiting, wanted_w = True, 0.0 if stopped else wanted_w
            if not driver.is_busy and (order := driver.due_order(now, wanted_w)) is not None:
                driver.write = self._entry.async_create_task(self._hass, driver.async_send(order))
        self._waiting_since = (self._waiting_since or now) if waiting else None
        if self._waiting_since is not None and now - self._waiting_since >= BATTERY_PATIENCE_S:
            self._gave_up_at = now

    async def async_release(self) -> None:
        """Stop whatever Ebbwatt is in charge of."""
        await asyncio.gather(
            *(
                driver.async_leave_stopped()
                for driver in self._drivers
                if driver.owes_stop
                and (driver.device.shown() != 0 or driver.keeper.has_write_in_flight)
                and not self._carries_the_site(driver.device)
            )
        )

    def troubles(self, decision: Decision) -> dict[str, Placeholders]:
        """Return each present trouble, with what its repair should name."""
        found, tank = {}, self._devices.tank
        if decision.hydrogen and decision.hydrogen.fault == "tank_reading_lost" and tank:
            found["tank_reading_lost"] = {"entities": tank.level.entity_id or "?"}
        elif decision.hydrogen and decision.hydrogen.fault:
            machines = self._devices.machines
            silent = [device for device in machines if device.power_w() is None] or machines
            found["machine_reading_lost"] = {"names": ", ".join(one.title for one in silent)}
        if deaf := [one.device.title for one in self._drivers if one.keeper.failing_since]:
            found["machine_write_failed"] = {"names": ", ".join(deaf)}
        return found

    def _carries_the_site(self, device: MachineDevice) -> bool:
        """Tell whether stopping this machine could put the lights out."""
        return device.kind != ELECTROLYSER and not self._devices.grid_on()

    def _battery_may_discharge(self) -> bool:
        shown = self._battery.shown() if self._battery else Mode.STANDBY
        return shown > 0 if isinstance(shown, float) else shown not in _NOT_DISCHARGING

"""A change of battery or meter: what ends with the old ones, and handing the battery back."""

from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import CONF_DEVICE, CONF_KIND, CONF_METER
from ..core.controller import State
from ..core.modes import Mode, Order
from ..core.orders import Evidence
from ..core.serial import dump
from ..core.series import Timestamp
from ..devices import BatteryKind, battery_device
from ..devices.wiring import battery_controls, battery_sensors, is_same_battery, wiring
from .battery_steering import async_hand_back
from .driver import Driver
from .owner import OwnerState
from .repairs import OLD_BATTERY, Troubles
from .storage import KnownDevices, Memory, OldBattery, Storage


class _Parting:
    """Works towards one old battery's safe mode."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, old: OldBattery) -> None:
        device = battery_device(hass, old.mapping)
        assert device is not None
        self.old, self._device = old, device
        self._driver = Driver[Order](hass, entry, device, may_echo=device.may_echo)

    def step(self, now: Timestamp, safe_mode: Mode) -> bool:
        """Write if that is due, and tell whether the battery has been seen to be safe."""
        device, driver = self._device, self._driver
        shown, reading = device.shown(), device.read()
        # Actions run without an error on a device that is out, so wait for a sign of life.
        is_out = shown is None or (not device.shows_its_order and reading.battery_w is None)
        if driver.is_writing:
            return False
        driver.read_back(now, Evidence(reading.battery_w, None, reading.soc))
        if is_out:
            return False
        order = device.parting_order(safe_mode if device.takes(safe_mode) else Mode.ZERO)
        if driver.has_taken(order) or (self.old.only_watts and not isinstance(shown, float)):
            return True
        driver.keep_on(now, order)
        return False


class Handover:
    """Keeps trying an old battery, across restarts, until it is safe or the owner takes it on."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, storage: Storage) -> None:
        self._hass, self._entry, self._storage = hass, entry, storage
        self._known = KnownDevices(dict(entry.data[CONF_DEVICE]), dict(entry.data[CONF_METER]))
        self._partings: list[_Parting] = []
        self._saved: KnownDevices | None = None

    @property
    def battery(self) -> dict[str, Any]:
        """The mapping of the battery that is steered now."""
        return self._known.battery

    async def async_load(self, owner: OwnerState, memory: Memory) -> None:
        """Compare the devices with those of the last run, and end what held only for those."""
        hass, storage, present = self._hass, self._storage, self._known
        self._saved = await storage.devices.async_load()
        before = self._saved or present
        olds = list(before.old_batteries)
        pairs = ((before.battery, present.battery), (before.meter, present.meter))
        if any(wiring(hass, one) != wiring(hass, other) for one, other in pairs):
            owner.hold = owner.hold_until = None
            if not is_same_battery(hass, before.battery, present.battery):
                olds += _left_under_our_order(before.battery, owner)
                owner.resume()
                owner.owes_safe_mode, owner.left_in = False, None
            state = memory.controller
            memory.controller = State(
                history=state.history, ledger=state.ledger, hydrogen=state.hydrogen
            )
            await storage.memory.async_save(dump(memory))
        for old in olds:
            if is_same_battery(hass, old.mapping, present.battery):
                owner.owes_safe_mode = not owner.control
            else:
                self._partings.append(_Parting(hass, self._entry, old))
        await self.async_save()

    def take_on(self, mapping: dict[str, Any]) -> None:
        """Take on a battery that the mapping test could not put back."""
        hass = self._hass
        if not any(is_same_battery(hass, mapping, one.old.mapping) for one in self._partings):
            self._partings.append(_Parting(hass, self._entry, OldBattery(dict(mapping))))

    def step(self, now: Timestamp, safe_mode: Mode, *, give_up: bool) -> None:
        """Try each old battery, and forget those that are safe."""
        self._partings = [
            one for one in self._partings if not (give_up or one.step(now, safe_mode))
        ]

    def troubles(self) -> Troubles:
        """Name the old batteries by their entities."""
        names = {
            name
            for one in self._partings
            for name in battery_controls(self._hass, one.old.mapping)
            or battery_sensors(self._hass, one.old.mapping)
        }
        entities = ", ".join(sorted(names)) or "?"
        return {OLD_BATTERY: {"entities": entities}} if self._partings else {}

    async def async_save(self) -> None:
        """Write the mappings and the old batteries, if they have changed."""
        known = replace(self._known, old_batteries=[one.old for one in self._partings])
        if known != self._saved:
            self._saved = known
            await self._storage.devices.async_save(dump(known))


async def async_hand_back_old(hass: HomeAssistant, storage: Storage) -> None:
    """Try the old batteries a last time, as the entry is removed."""
    known = await storage.devices.async_load()
    for old in known.old_batteries if known else ():
        if device := battery_device(hass, old.mapping):
            await async_hand_back(hass, device, Mode.ZERO)


def _left_under_our_order(mapping: dict[str, Any], owner: OwnerState) -> list[OldBattery]:
    kind = mapping[CONF_KIND]
    if kind == BatteryKind.NONE or not (owner.control or owner.owes_safe_mode):
        return []
    if owner.paused_until is None or owner.owed_order is not None:
        return [OldBattery(mapping)]
    return [OldBattery(mapping, only_watts=True)] if kind == BatteryKind.WATTS else []

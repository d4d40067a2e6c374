"""Electrolysers, fuel cells and a tank, reached through entities that the owner picked."""

from collections.abc import Mapping
from datetime import datetime
from math import ceil, floor, inf
from typing import Any

from homeassistant.components.number import ATTR_MAX, ATTR_MIN, ATTR_STEP
from homeassistant.components.number.const import SERVICE_SET_VALUE
from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import (
    ATTR_UNIT_OF_MEASUREMENT,
    PERCENTAGE,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_ON,
    UnitOfMass,
    UnitOfPressure,
)
from homeassistant.core import HomeAssistant
from homeassistant.util.unit_conversion import MassConverter, PressureConverter

from ..const import CONF_KIND
from ..core.equipment.machines import Machine
from ..core.equipment.settings import Hydrogen
from ..core.equipment.tank import Tank
from ..core.orders import Evidence
from ..core.series import Timestamp
from .link import PERCENT_UNITS, WATTS_PER_UNIT, EntityLink, PowerTerm, set_by_user

ELECTROLYSER, FUEL_CELL, TANK = "electrolyser", "fuel_cell", "tank"
SETPOINT_UNITS = {"w": "W", "kw": "kW", "percent": PERCENTAGE}
LEVEL_UNITS = {PERCENTAGE, *MassConverter.VALID_UNITS, *PressureConverter.VALID_UNITS}
ON_AT_UNKNOWN_POWER = -1.0
# A sensor that is this far above the order, and then stays silent this long, has stopped reporting.
_OVER_ORDER = 0.1
SILENT_S = 180
_IDLE = 0.01


def kind_of(subentry: ConfigSubentry) -> str:
    """Tell whether a piece of equipment is an electrolyser, a fuel cell or the tank."""
    return str(subentry.data[CONF_KIND])


def hydrogen_sections(entry: ConfigEntry) -> dict[str, Any]:
    """Return what a site file would hold. Machines go by subentry id, which outlives a rename."""
    if not entry.subentries:
        return {}
    hydrogen = {**entry.options.get("hydrogen", {}), ELECTROLYSER: [], FUEL_CELL: []}
    hydrogen["reference"] = entry.options.get("reference", {})
    for subentry in entry.subentries.values():
        if kind_of(subentry) == TANK:
            hydrogen[TANK] = subentry.data["settings"]
            continue
        own = {"name": subentry.subentry_id, "modulating": "setpoint" in subentry.data["entities"]}
        hydrogen[kind_of(subentry)].append({**subentry.data["settings"], **own})
    return {"hydrogen": hydrogen, "microgrid": entry.options.get("microgrid", {})}


def watts_per_unit(number: EntityLink, entities: Mapping[str, Any], rated_w: float) -> float:
    """Return what 1 on a machine's number stands for: by its own unit, or else as stored."""
    if number.unit in WATTS_PER_UNIT:
        return WATTS_PER_UNIT[number.unit]
    unit = "percent" if number.unit in PERCENT_UNITS else entities["setpoint_unit"]
    return {"w": 1.0, "kw": 1000.0, "percent": rated_w / 100}[unit]


class MachineDevice:
    """A switch, a power sensor, and perhaps a number. An order is a power in W, and 0 is off."""

    def __init__(self, hass: HomeAssistant, subentry: ConfigSubentry, machine: Machine) -> None:
        entities = subentry.data["entities"]
        self.machine, self.title, self.kind = machine, subentry.title, kind_of(subentry)
        self.key = subentry.subentry_id
        self.switch = EntityLink.to(hass, entities["switch"])
        self.power = EntityLink.to(hass, entities["power"])
        self._sign = -1 if entities.get("power_inverted") else 1
        self._number = EntityLink.to(hass, entities.get("setpoint"))
        self._entities = entities
        self._doubted: tuple[datetime, Timestamp] | None = None

    def __str__(self) -> str:
        return self.title

    @property
    def _scale(self) -> float:
        return watts_per_unit(self._number, self._entities, self.machine.rated_w)

    @property
    def term(self) -> PowerTerm:
        """What to add to the meter, to take this machine out of it."""
        return PowerTerm(self.power, -self._sign if self.kind == ELECTROLYSER else self._sign)

    def power_w(self, now: Timestamp) -> float | None:
        """Return what it draws or delivers. One that cannot be switched counts as silent."""
        power_w, state, order_w = self.power.watts(), self.power.state, self.shown()
        if power_w is None or state is None or order_w is None:
            return None
        power_w, machine = self._sign * power_w, self.machine
        # Age alone proves nothing, as many sensors report only a change. But a reading that is
        # stuck too high would pass for surplus, and keep the machine running on grid power.
        if self._doubted and self._doubted[0] != state.last_reported:
            self._doubted = None
        expected_w = machine.rated_w if order_w == ON_AT_UNKNOWN_POWER else order_w
        if power_w > max(expected_w, machine.standby_w) + _OVER_ORDER * machine.rated_w:
            self._doubted = self._doubted or (state.last_reported, now)
        return None if self._doubted and now - self._doubted[1] >= SILENT_S else power_w

    def evidence(self, now: Timestamp) -> Evidence:
        """Return what its power says of its order. A standby draw counts as none."""
        power_w, machine = self.power.watts(), self.machine
        if power_w is not None:
            power_w *= self._sign
            power_w = power_w if power_w > machine.standby_w + _IDLE * machine.rated_w else 0.0
        age_s = self.power.age_s(now) or 0.0
        return Evidence(power_w, power_age_s=age_s, by_user=set_by_user([self.switch]))

    def shown(self) -> float | None:
        """Return the order that it is on, or None if it cannot be reached."""
        if (state := self.switch.state) is None:
            return None
        if state.state == STATE_OFF:
            return 0.0
        if state.state == STATE_ON and not self.machine.modulating:
            return self.machine.max_w
        value = self._number.number() if state.state == STATE_ON else None
        return round(value * self._scale, 3) if value else ON_AT_UNKNOWN_POWER

    def nearest(self, power_w: float) -> float:
        """Return the order for a power: on a step of the number, and no higher if it can be."""
        if not (power_w and self.machine.modulating and (state := self._number.state)):
            return power_w
        value, limits = power_w / self._scale, state.attributes
        lowest, step = limits.get(ATTR_MIN, 0.0), limits.get(ATTR_STEP) or 1 / self._scale
        fewest = max(ceil((self.machine.min_w / self._scale - lowest) / step - 1e-9), 0)
        steps = max(floor((value - lowest) / step + 1e-9), fewest)
        return float(round(min(lowest + steps * step, limits.get(ATTR_MAX, inf)) * self._scale, 3))

    async def async_send(self, power_w: float) -> None:
        """Give an order. The power goes first, or it would start at an old one."""
        if power_w and self.machine.modulating and self._number.state:
            await self._number.async_call(SERVICE_SET_VALUE, value=round(power_w / self._scale, 4))
        if not power_w:
            await self.switch.async_call(SERVICE_TURN_OFF)
        elif (state := self.switch.state) and state.state != STATE_ON:
            await self.switch.async_call(SERVICE_TURN_ON)


class TankDevice:
    """A level sensor that shows a percentage, a mass or a pressure."""

    def __init__(self, hass: HomeAssistant, subentry: ConfigSubentry, tank: Tank) -> None:
        self.level = EntityLink.to(hass, subentry.data["entities"]["level"])
        self._tank = tank

    def kg(self) -> float | None:
        """Return the hydrogen held."""
        value, state = self.level.number(), self.level.state
        if value is None or state is None:
            return None
        unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
        if unit in PressureConverter.VALID_UNITS:
            bar = PressureConverter.convert(value, unit, UnitOfPressure.BAR)
            return self._tank.kg_at(max(bar, 0.0)) if bar > -1 else None
        if unit in MassConverter.VALID_UNITS:
            return MassConverter.convert(value, unit, UnitOfMass.KILOGRAMS)
        return value / 100 * self._tank.capacity_kg if unit == PERCENTAGE else None


class HydrogenDevices:
    """All of a site's hydrogen equipment."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, hydrogen: Hydrogen) -> None:
        subentries = entry.subentries
        self.machines = [MachineDevice(hass, subentries[m.name], m) for m in hydrogen.machines]
        self.subentries = list(subentries.values())
        self.tank: TankDevice | None = None
        self.grid_sensors: list[EntityLink] = []
        for subentry in subentries.values():
            if kind_of(subentry) == TANK and hydrogen.tank:
                self.tank = TankDevice(hass, subentry, hydrogen.tank)
            if reference := subentry.data["entities"].get("grid_on"):
                self.grid_sensors.append(EntityLink.to(hass, reference))

    def links(self) -> list[EntityLink]:
        """Return the entities whose every change deserves a decision."""
        level = [self.tank.level] if self.tank else []
        return [*(device.power for device in self.machines), *level]

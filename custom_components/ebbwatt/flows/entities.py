"""The one check of an entity in a form: that it is what was asked for, and has no other role.

Only what an entity says of itself counts against it, so one that is unavailable passes.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from homeassistant.components.select import ATTR_OPTIONS
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import ATTR_DEVICE_CLASS, STATE_UNKNOWN
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.util.unit_conversion import EnergyConverter, PowerConverter

from ..const import CONF_DEVICE, CONF_EXCLUDED, CONF_METER, CONF_OTHER_BATTERIES, DOMAIN
from ..devices.hydrogen import LEVEL_UNITS, SETPOINT_UNITS
from ..devices.link import PERCENT_UNITS, WATTS_PER_UNIT, EntityLink
from ..devices.wiring import METER_SENSORS, battery_controls, battery_sensors, entities_of

OPTIONS = "options"
_EQUIPMENT_KEYS = ("switch", "setpoint", "power", "level")


@dataclass(frozen=True)
class Role:
    """What an entity must be, and the error for one that is not. An empty list allows all."""

    error: str = ""
    units: Collection[str | None] = ()
    """With None, it may have no unit."""
    device_classes: Collection[str] = ()
    """It may always have none."""
    values: tuple[float, float] | None = None
    signs: tuple[int, ...] = ()
    """The sides of zero that a number's range must reach."""
    has_options: bool = False
    is_shared: bool = False


POWER = Role("not_a_power_sensor", PowerConverter.VALID_UNITS, ["power"])
ENERGY = Role("not_an_energy_counter", EnergyConverter.VALID_UNITS, ["energy"])
CHARGE_LEVEL = Role("not_a_charge_level", {None, *PERCENT_UNITS}, ["battery"], values=(-5, 105))
TANK_LEVEL = Role("not_a_level", LEVEL_UNITS, ["pressure", "weight", "battery"])
SIGNED_SETPOINT = Role("not_a_power_number", {None, *WATTS_PER_UNIT}, ["power"], signs=(-1, 1))
POWER_LIMIT = Role("not_a_power_number", {None, *WATTS_PER_UNIT}, ["power"], signs=(1,))
MACHINE_SETPOINT = Role(
    "not_a_power_number", {None, *WATTS_PER_UNIT, *PERCENT_UNITS}, ["power", "power_factor"]
)
SELECT = Role("select_unavailable", has_options=True)
SWITCH = Role()
GRID_PRESENT = Role(
    "not_a_grid_sensor",
    device_classes=["power", "plug", "connectivity", "running", "presence"],
    is_shared=True,
)


def entities_in_use(
    hass: HomeAssistant, entry: ConfigEntry | None, but: str | None, **changed: Mapping[str, Any]
) -> set[str]:
    """Return the entities that have a role, but for one part of the site: the one being edited.

    `changed` has the meter and the battery as a flow has them so far.
    """
    data = {**(entry.data if entry else {}), **changed}
    device, options = data.get(CONF_DEVICE, {}), entry.options if entry else {}
    parts: dict[str, Any] = {
        CONF_METER: map(data.get(CONF_METER, {}).get, METER_SENSORS),
        CONF_DEVICE: battery_sensors(hass, device) | battery_controls(hass, device),
        OPTIONS: [*options.get(CONF_EXCLUDED, ()), *options.get(CONF_OTHER_BATTERIES, ())],
    }
    for subentry in entry.subentries.values() if entry else ():
        parts[subentry.subentry_id] = map(subentry.data["entities"].get, _EQUIPMENT_KEYS)
    return entities_of(hass, [one for name, part in parts.items() if name != but for one in part])


def entity_errors(
    hass: HomeAssistant, roles: Mapping[str, Role], entered: Mapping[str, Any], taken: set[str]
) -> dict[str, str]:
    """Return a form's errors for the entities in it. A field may hold one or a list."""
    picked = [
        (key, EntityLink.to(hass, one)) for key in roles for one in cv.ensure_list(entered.get(key))
    ]
    ids = [link.entity_id for _, link in picked]
    if twice := [key for n, (key, link) in enumerate(picked) if link.entity_id in ids[:n]]:
        return dict.fromkeys(twice, "same_entity")
    errors = {}
    for key, link in picked:
        registered = er.async_get(hass).async_get(link.entity_id or "")
        is_ours = registered is not None and registered.platform == DOMAIN
        if problem := _problem(link, roles[key]):
            errors[key] = problem
        elif is_ours or (link.entity_id in taken and not roles[key].is_shared):
            errors[key] = "entity_taken"
    return errors


def with_own_unit(hass: HomeAssistant, entered: Mapping[str, Any]) -> dict[str, Any]:
    """Return a form's answers, with the unit that its number has in place of the one chosen."""
    link = EntityLink.to(hass, entered.get("setpoint") or entered.get("charge_limit"))
    own = [key for key, unit in SETPOINT_UNITS.items() if unit == link.unit]
    return {**entered, "setpoint_unit": own[0]} if own else dict(entered)


def _problem(link: EntityLink, role: Role) -> str | None:
    unit, device_class, value = link.unit, link.attribute(ATTR_DEVICE_CLASS), link.number()
    is_silent = link.state is None or link.state.state == STATE_UNKNOWN
    if (
        (role.units and unit not in role.units and (unit or not is_silent))
        or (role.device_classes and device_class and device_class not in role.device_classes)
        or (role.has_options and not link.attribute(ATTR_OPTIONS))
    ):
        return role.error
    if role.values and not is_silent:
        low, high = role.values
        return role.error if value is None or not low <= value <= high else None
    if link.reach and not all(any(end * sign > 0 for end in link.ends) for sign in role.signs):
        return "one_sided_number"
    return None

"""Which entities a stored mapping uses, and whether two mappings mean the same device."""

from collections.abc import Iterator, Mapping
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID, CONF_ACTION, CONF_SERVICE, CONF_TARGET
from homeassistant.core import HomeAssistant

from ..const import CONF_KIND
from . import BatteryKind, homewizard
from .link import EntityLink, reference_to

BATTERY_SENSORS = ("soc", "power", "power_back", "charged", "discharged")
BATTERY_CONTROLS = ("select", "setpoint", "direction", "charge_limit", "discharge_limit")
METER_SENSORS = ("power", "power_back")
# These tune how orders are written, and say nothing of which device takes them.
_TUNING = ("repeat_s", "step_w", "setpoint_unit", "grid_present")


def entities_of(hass: HomeAssistant, references: Any) -> set[str]:
    """Return the present ids of stored references, without those that are gone."""
    return {found for one in references if (found := EntityLink.to(hass, one).entity_id)}


def battery_controls(hass: HomeAssistant, config: Mapping[str, Any]) -> set[str]:
    """Return the entities that Ebbwatt writes to for a battery, through its actions too."""
    if config.get(CONF_KIND) == BatteryKind.HOMEWIZARD:
        return entities_of(hass, [homewizard.mode_select(hass, config["meter"]).entity_id])
    return entities_of(hass, [*map(config.get, BATTERY_CONTROLS), *_targets([*config.values()])])


def battery_sensors(hass: HomeAssistant, config: Mapping[str, Any]) -> set[str]:
    """Return the entities that Ebbwatt reads of a battery."""
    if config.get(CONF_KIND) == BatteryKind.HOMEWIZARD:
        links = homewizard.HomeWizardBatteries(hass, config).sensors
        return entities_of(hass, [link.entity_id for link in links])
    return entities_of(hass, map(config.get, BATTERY_SENSORS))


def is_same_battery(hass: HomeAssistant, one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """Tell whether two mappings would give orders to the same device."""
    ours, theirs = battery_controls(hass, one), battery_controls(hass, other)
    if not (ours and theirs):
        ours, theirs = battery_sensors(hass, one), battery_sensors(hass, other)
    return bool(ours & theirs)


def wiring(hass: HomeAssistant, config: Mapping[str, Any]) -> dict[str, Any]:
    """Return a battery's or a meter's mapping, in a form that is equal while it means the same."""
    found = {key: value for key, value in config.items() if value and key not in _TUNING}
    for key in found.keys() & {*BATTERY_SENSORS, *BATTERY_CONTROLS}:
        found[key] = reference_to(hass, found[key])
    return found | {"batteries": sorted(found.get("batteries", ()))}


def _targets(actions: Any) -> Iterator[str]:
    if isinstance(actions, list):
        for action in actions:
            yield from _targets(action)
    elif isinstance(actions, Mapping):
        if CONF_ACTION in actions or CONF_SERVICE in actions:
            for part in (actions, actions.get(CONF_TARGET), actions.get("data")):
                named = part.get(ATTR_ENTITY_ID, []) if isinstance(part, Mapping) else []
                yield from [named] if isinstance(named, str) else named
        else:
            yield from _targets([*actions.values()])

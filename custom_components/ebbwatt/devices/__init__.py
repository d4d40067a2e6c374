"""Meters, batteries and hydrogen equipment, reached through other integrations' entities."""

from collections.abc import Callable, Mapping
from enum import StrEnum
from typing import Any

from homeassistant.core import HomeAssistant

from ..const import CONF_KIND
from .battery import BatteryDevice
from .by_modes import BatteryByModes
from .by_watts import BatteryByWatts
from .homewizard import HomeWizardBatteries


class BatteryKind(StrEnum):
    """How the battery is reached."""

    HOMEWIZARD = "homewizard"
    MODES = "modes"
    WATTS = "watts"
    NONE = "none"


_DEVICES: dict[BatteryKind, Callable[[HomeAssistant, Mapping[str, Any]], BatteryDevice]] = {
    BatteryKind.HOMEWIZARD: HomeWizardBatteries,
    BatteryKind.MODES: BatteryByModes,
    BatteryKind.WATTS: BatteryByWatts,
}


def battery_device(hass: HomeAssistant, config: Mapping[str, Any]) -> BatteryDevice | None:
    """Return the battery that an entry describes, if it has one."""
    build = _DEVICES.get(config[CONF_KIND])
    return build(hass, config) if build else None

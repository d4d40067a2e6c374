"""The control switch."""

from typing import Any, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import EbbwattConfigEntry
from .entity import EbbwattEntity

PARALLEL_UPDATES = 1


async def async_setup_entry(
    hass: HomeAssistant, entry: EbbwattConfigEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the switch."""
    add_entities([ControlSwitch(entry.runtime_data, SwitchEntityDescription(key="control"))])


class ControlSwitch(EbbwattEntity, SwitchEntity):
    """Off means that Ebbwatt decides but does not write."""

    @property
    @override
    def available(self) -> bool:
        """Stay usable when the controller fails, which is when it is needed most."""
        return True

    @property
    @override
    def is_on(self) -> bool:
        """Whether Ebbwatt steers."""
        return self.coordinator.owner.control

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        """Steer."""
        await self.coordinator.async_set_control(True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        """Go to the safe mode, and then only watch."""
        await self.coordinator.async_set_control(False)

"""Base of Ebbwatt's entities."""

from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .coordinator import EbbwattCoordinator


class EbbwattEntity(CoordinatorEntity[EbbwattCoordinator]):
    """An entity of the site's one service device."""

    _attr_has_entity_name = True

    def __init__(self, coordinator: EbbwattCoordinator, description: EntityDescription) -> None:
        super().__init__(coordinator)
        entry_id = coordinator.config_entry.entry_id
        self.entity_description = description
        self._attr_translation_key = description.translation_key or description.key
        self._attr_unique_id = f"{entry_id}_{description.key}"
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, entry_id)}, name="Ebbwatt", entry_type=DeviceEntryType.SERVICE
        )

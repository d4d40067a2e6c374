"""The choice of strategy."""

from typing import override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import EbbwattConfigEntry
from .core.settings import StrategyName
from .entity import EbbwattEntity

PARALLEL_UPDATES = 1

STRATEGY = SelectEntityDescription(
    key="strategy",
    options=[name.value for name in StrategyName],
    entity_category=EntityCategory.CONFIG,
)


async def async_setup_entry(
    hass: HomeAssistant, entry: EbbwattConfigEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the select, where there is a battery."""
    if entry.runtime_data.site.battery:
        add_entities([StrategySelect(entry.runtime_data, STRATEGY)])


class StrategySelect(EbbwattEntity, SelectEntity):
    """The strategy that steers the battery."""

    @property
    @override
    def available(self) -> bool:
        """Stay usable when a strategy fails, so that the owner can pick another."""
        return True

    @property
    @override
    def current_option(self) -> str:
        """The strategy in use."""
        return self.coordinator.owner.strategy.value

    @override
    async def async_select_option(self, option: str) -> None:
        """Change strategy."""
        await self.coordinator.async_set_strategy(StrategyName(option))

"""Sensors for the decision, the prices and the saving."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import PERCENTAGE, EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.typing import StateType
from homeassistant.util import dt as dt_util

from .coordinator import EbbwattConfigEntry, EbbwattCoordinator
from .core.modes import Mode
from .core.wording import BATTERY_REASONS
from .diagnosis import Status, status_of
from .engine import SPREAD_DAYS, SPREAD_HOURS, Snapshot
from .entity import EbbwattEntity
from .hydrogen_sensors import add_hydrogen_sensors
from .overview import explanation, plan_rows, price_rows, status_until

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class Description(SensorEntityDescription):
    """A sensor, and where its values come from."""

    value: Callable[[EbbwattCoordinator], StateType]
    attributes: Callable[[EbbwattCoordinator], dict[str, Any]] | None = None
    reset: Callable[[Snapshot], float] | None = None
    money_unit: str | None = None
    """A unit in which {} stands for the currency."""
    needs_battery: bool = True


def _price(key: str, value: Callable[[Snapshot], float | None], **more: Any) -> Description:
    def rounded(coordinator: EbbwattCoordinator) -> float | None:
        return None if (price := value(coordinator.data)) is None else round(price, 5)

    usual: dict[str, Any] = {"state_class": SensorStateClass.MEASUREMENT, "needs_battery": False}
    return Description(
        key=key, value=rounded, money_unit="{}/kWh", suggested_display_precision=3, **usual | more
    )


def _saving(key: str, value: Callable[[Snapshot], float], **more: Any) -> Description:
    return Description(
        key=key,
        value=lambda coordinator: round(value(coordinator.data), 3) + 0.0,
        device_class=SensorDeviceClass.MONETARY,
        state_class=SensorStateClass.TOTAL,
        money_unit="{}",
        suggested_display_precision=2,
        **more,
    )


def _spread(day: str, hours: int) -> Description:
    return _price(
        f"tb{hours}_{day}",
        lambda data: data.outlook.spreads[day, hours],
        state_class=None,
        entity_category=EntityCategory.DIAGNOSTIC,
    )


def _zone(data: Snapshot) -> str | None:
    return data.thresholds.zone(data.price.spot) if data.thresholds and data.price else None


_TREE = {"entity_category": EntityCategory.DIAGNOSTIC}

SENSORS = (
    Description(
        key="status",
        device_class=SensorDeviceClass.ENUM,
        options=[status.value for status in Status],
        value=lambda coordinator: status_of(coordinator).value,
        attributes=lambda coordinator: {"until": status_until(coordinator)},
        needs_battery=False,
    ),
    Description(
        key="mode",
        device_class=SensorDeviceClass.ENUM,
        options=[mode.value for mode in Mode],
        value=lambda coordinator: coordinator.data.decision.battery.mode.value,
        attributes=lambda coordinator: {
            "setpoint_w": coordinator.data.decision.battery.setpoint_w,
            "plan": plan_rows(coordinator.data, coordinator.hass.config.language),
        },
    ),
    Description(
        key="reason",
        device_class=SensorDeviceClass.ENUM,
        options=list(BATTERY_REASONS),
        value=lambda coordinator: coordinator.data.outlook.reason.code,
        attributes=lambda coordinator: {
            "explanation": explanation(coordinator.data, coordinator.hass.config.language)
        },
    ),
    _price(
        "import_price",
        lambda data: data.price.import_price if data.price else None,
        attributes=lambda coordinator: {"prices": price_rows(coordinator.data)},
    ),
    _price("export_price", lambda data: data.price.export_price if data.price else None),
    Description(
        key="price_zone",
        device_class=SensorDeviceClass.ENUM,
        options=["cheap", "mid", "expensive"],
        value=lambda coordinator: _zone(coordinator.data),
        needs_battery=False,
    ),
    _price("low_threshold", lambda data: data.thresholds and data.thresholds.low, **_TREE),
    _price("high_threshold", lambda data: data.thresholds and data.thresholds.high, **_TREE),
    _price(
        "round_trip_profit",
        lambda data: data.thresholds and data.thresholds.round_trip_profit,
        **_TREE,
    ),
    _saving("saving_today", lambda data: data.saving_today, reset=lambda data: data.day_start),
    _saving("saving_total", lambda data: data.saving_total),
    Description(
        key="round_trip_efficiency",
        native_unit_of_measurement=PERCENTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        entity_category=EntityCategory.DIAGNOSTIC,
        value=lambda coordinator: round(100 * coordinator.data.battery.round_trip_efficiency, 1),
    ),
    *(_spread(day, hours) for day in SPREAD_DAYS for hours in SPREAD_HOURS),
)


async def async_setup_entry(
    hass: HomeAssistant, entry: EbbwattConfigEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the sensors that the site has a use for."""
    coordinator = entry.runtime_data
    add_entities(
        EbbwattSensor(coordinator, description)
        for description in SENSORS
        if coordinator.site.battery or not description.needs_battery
    )
    add_hydrogen_sensors(coordinator, add_entities)


class EbbwattSensor(EbbwattEntity, SensorEntity):
    """One figure of the latest decision."""

    entity_description: Description
    _unrecorded_attributes = frozenset({"plan", "prices"})

    def __init__(self, coordinator: EbbwattCoordinator, description: Description) -> None:
        super().__init__(coordinator, description)
        if description.key == "reason" and coordinator.site.hydrogen:
            self._attr_options = [*(description.options or ()), "electrolyser_on"]
        if description.money_unit:
            currency = coordinator.site.settings.currency
            self._attr_native_unit_of_measurement = description.money_unit.format(currency)

    @property
    @override
    def native_value(self) -> StateType:
        """The state."""
        return self.entity_description.value(self.coordinator)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any] | None:
        """Details, such as the plan for chart cards."""
        attributes = self.entity_description.attributes
        return attributes(self.coordinator) if attributes else None

    @property
    @override
    def last_reset(self) -> datetime | None:
        """When a daily total began."""
        reset = self.entity_description.reset
        return dt_util.utc_from_timestamp(reset(self.coordinator.data)) if reset else None

"""Sensors for the decision, the prices, the saving and each piece of hydrogen equipment."""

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
from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import PERCENTAGE, EntityCategory, UnitOfMass, UnitOfPower
from homeassistant.core import HomeAssistant
from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.typing import StateType
from homeassistant.util import dt as dt_util

from .const import DOMAIN
from .control.runner import SPREAD_DAYS, SPREAD_HOURS, Snapshot
from .control.status import Status
from .coordinator import EbbwattConfigEntry, EbbwattCoordinator
from .core.modes import Mode
from .core.wording import BATTERY_REASONS, HYDROGEN_REASONS, describe
from .devices.hydrogen import ELECTROLYSER, FUEL_CELL, TANK, kind_of
from .entity import EbbwattEntity
from .frontend.hydrogen_overview import setpoint_of, tank_kg_of
from .frontend.overview import explanation, plan_rows, price_rows, status_until

PARALLEL_UPDATES = 0


@dataclass(frozen=True, kw_only=True)
class SiteSensorDescription(SensorEntityDescription):
    """A sensor, and where its values come from."""

    value: Callable[[EbbwattCoordinator], StateType]
    attributes: Callable[[EbbwattCoordinator], dict[str, Any]] | None = None
    reset: Callable[[Snapshot], float] | None = None
    money_unit: str | None = None
    """A unit in which {} stands for the currency."""
    needs_battery: bool = True


def _price(
    key: str, value: Callable[[Snapshot], float | None], **more: Any
) -> SiteSensorDescription:
    def rounded(coordinator: EbbwattCoordinator) -> float | None:
        return None if (price := value(coordinator.data)) is None else round(price, 5)

    usual: dict[str, Any] = {"state_class": SensorStateClass.MEASUREMENT, "needs_battery": False}
    return SiteSensorDescription(
        key=key, value=rounded, money_unit="{}/kWh", suggested_display_precision=3, **usual | more
    )


def _saving(key: str, value: Callable[[Snapshot], float], **more: Any) -> SiteSensorDescription:
    return SiteSensorDescription(
        key=key,
        value=lambda coordinator: round(value(coordinator.data), 3) + 0.0,
        device_class=SensorDeviceClass.MONETARY,
        state_class=SensorStateClass.TOTAL,
        money_unit="{}",
        suggested_display_precision=2,
        **more,
    )


def _spread(day: str, hours: int) -> SiteSensorDescription:
    return _price(
        f"tb{hours}_{day}",
        lambda data: data.outlook.spreads[day, hours],
        state_class=None,
        entity_category=EntityCategory.DIAGNOSTIC,
    )


def _zone(data: Snapshot) -> str | None:
    return data.thresholds.zone(data.price.spot) if data.thresholds and data.price else None


_DIAGNOSTIC = {"entity_category": EntityCategory.DIAGNOSTIC}

SITE_SENSORS = (
    SiteSensorDescription(
        key="status",
        device_class=SensorDeviceClass.ENUM,
        options=[status.value for status in Status],
        value=lambda coordinator: coordinator.status.value,
        attributes=lambda coordinator: {"until": status_until(coordinator)},
        needs_battery=False,
    ),
    SiteSensorDescription(
        key="mode",
        device_class=SensorDeviceClass.ENUM,
        options=[mode.value for mode in Mode],
        value=lambda coordinator: coordinator.data.command.mode.value,
        attributes=lambda coordinator: {
            "setpoint_w": coordinator.data.command.setpoint_w,
            "plan": plan_rows(coordinator.data, coordinator.hass.config.language),
        },
    ),
    SiteSensorDescription(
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
    SiteSensorDescription(
        key="price_zone",
        device_class=SensorDeviceClass.ENUM,
        options=["cheap", "mid", "expensive"],
        value=lambda coordinator: _zone(coordinator.data),
        needs_battery=False,
    ),
    _price("low_threshold", lambda data: data.thresholds and data.thresholds.low, **_DIAGNOSTIC),
    _price("high_threshold", lambda data: data.thresholds and data.thresholds.high, **_DIAGNOSTIC),
    _price(
        "round_trip_profit",
        lambda data: data.thresholds and data.thresholds.round_trip_profit,
        **_DIAGNOSTIC,
    ),
    _saving("saving_today", lambda data: data.saving_today, reset=lambda data: data.day_start),
    _saving("saving_total", lambda data: data.saving_total),
    SiteSensorDescription(
        key="round_trip_efficiency",
        native_unit_of_measurement=PERCENTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        entity_category=EntityCategory.DIAGNOSTIC,
        value=lambda coordinator: round(100 * coordinator.data.battery.round_trip_efficiency, 1),
    ),
    *(_spread(day, hours) for day in SPREAD_DAYS for hours in SPREAD_HOURS),
)


@dataclass(frozen=True, kw_only=True)
class HydrogenSensorDescription(SensorEntityDescription):
    """A sensor, the equipment that has it, and its value for a subentry's id."""

    kinds: tuple[str, ...] = (ELECTROLYSER, FUEL_CELL)
    value: Callable[[Snapshot, str], StateType]


HYDROGEN_SENSORS = (
    HydrogenSensorDescription(
        key="setpoint",
        device_class=SensorDeviceClass.POWER,
        native_unit_of_measurement=UnitOfPower.WATT,
        state_class=SensorStateClass.MEASUREMENT,
        # To 10 W, so that the recorder is spared every flicker of the house.
        value=lambda data, name: round(setpoint_of(data, name).power_w / 10) * 10,
    ),
    HydrogenSensorDescription(
        key="reason",
        device_class=SensorDeviceClass.ENUM,
        options=list(HYDROGEN_REASONS),
        value=lambda data, name: setpoint_of(data, name).reason.code,
    ),
    HydrogenSensorDescription(
        key="break_even_price",
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=3,
        value=lambda data, name: round(setpoint_of(data, name).break_even_price, 5),
    ),
    HydrogenSensorDescription(
        key="hydrogen_made",
        kinds=(ELECTROLYSER,),
        device_class=SensorDeviceClass.WEIGHT,
        native_unit_of_measurement=UnitOfMass.KILOGRAMS,
        state_class=SensorStateClass.TOTAL,
        value=lambda data, name: round(data.hydrogen_made_kg.get(name, 0.0), 3),
    ),
    HydrogenSensorDescription(
        key="hydrogen_stored",
        kinds=(TANK,),
        device_class=SensorDeviceClass.WEIGHT,
        native_unit_of_measurement=UnitOfMass.KILOGRAMS,
        state_class=SensorStateClass.MEASUREMENT,
        value=lambda data, _name: tank_kg_of(data),
    ),
)


async def async_setup_entry(
    hass: HomeAssistant, entry: EbbwattConfigEntry, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add the sensors that the site has a use for."""
    coordinator = entry.runtime_data
    add_entities(
        SiteSensor(coordinator, description)
        for description in SITE_SENSORS
        if coordinator.site.battery or not description.needs_battery
    )
    for subentry in coordinator.site.hydrogen.subentries if coordinator.site.hydrogen else ():
        add_entities(
            [
                HydrogenSensor(coordinator, description, subentry)
                for description in HYDROGEN_SENSORS
                if kind_of(subentry) in description.kinds
            ],
            config_subentry_id=subentry.subentry_id,
        )


class SiteSensor(EbbwattEntity, SensorEntity):
    """One figure of the latest decision."""

    entity_description: SiteSensorDescription
    _unrecorded_attributes = frozenset({"plan", "prices"})

    def __init__(self, coordinator: EbbwattCoordinator, description: SiteSensorDescription) -> None:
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


class HydrogenSensor(EbbwattEntity, SensorEntity):
    """One figure of one piece of equipment, on a device of its own."""

    entity_description: HydrogenSensorDescription

    def __init__(
        self,
        coordinator: EbbwattCoordinator,
        description: HydrogenSensorDescription,
        subentry: ConfigSubentry,
    ) -> None:
        super().__init__(coordinator, description)
        self._id = subentry.subentry_id
        self._attr_unique_id = f"{coordinator.config_entry.entry_id}_{self._id}_{description.key}"
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, self._id)},
            name=subentry.title,
            entry_type=DeviceEntryType.SERVICE,
        )
        if description.key == "break_even_price":
            self._attr_native_unit_of_measurement = f"{coordinator.site.settings.currency}/kWh"

    @property
    @override
    def native_value(self) -> StateType:
        """The state."""
        return self.entity_description.value(self.coordinator.data, self._id)

    @property
    @override
    def extra_state_attributes(self) -> dict[str, Any] | None:
        """A reason, as a sentence."""
        if self.entity_description.key != "reason":
            return None
        data = self.coordinator.data
        reason = setpoint_of(data, self._id).reason
        return {"explanation": describe(reason, data.settings.zone, self.hass.config.language)}

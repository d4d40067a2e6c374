"""Sensors for each electrolyser, fuel cell and tank."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import UnitOfMass, UnitOfPower
from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.typing import StateType

from .const import DOMAIN
from .coordinator import EbbwattCoordinator
from .core.wording import HYDROGEN_REASONS, describe
from .devices.hydrogen import ELECTROLYSER, FUEL_CELL, TANK, kind_of
from .engine import Snapshot
from .entity import EbbwattEntity
from .hydrogen_overview import setpoint_of, tank_kg_of


@dataclass(frozen=True, kw_only=True)
class Description(SensorEntityDescription):
    """A sensor, the equipment that has it, and its value for a subentry's id."""

    kinds: tuple[str, ...] = (ELECTROLYSER, FUEL_CELL)
    value: Callable[[Snapshot, str], StateType]


SENSORS = (
    Description(
        key="setpoint",
        device_class=SensorDeviceClass.POWER,
        native_unit_of_measurement=UnitOfPower.WATT,
        state_class=SensorStateClass.MEASUREMENT,
        # To 10 W, so that the recorder is spared every flicker of the house.
        value=lambda data, name: round(setpoint_of(data, name).power_w / 10) * 10,
    ),
    Description(
        key="reason",
        device_class=SensorDeviceClass.ENUM,
        options=list(HYDROGEN_REASONS),
        value=lambda data, name: setpoint_of(data, name).reason.code,
    ),
    Description(
        key="break_even_price",
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=3,
        value=lambda data, name: round(setpoint_of(data, name).break_even_price, 5),
    ),
    Description(
        key="hydrogen_made",
        kinds=(ELECTROLYSER,),
        device_class=SensorDeviceClass.WEIGHT,
        native_unit_of_measurement=UnitOfMass.KILOGRAMS,
        state_class=SensorStateClass.TOTAL,
        value=lambda data, name: round(data.hydrogen_made_kg.get(name, 0.0), 3),
    ),
    Description(
        key="hydrogen_stored",
        kinds=(TANK,),
        device_class=SensorDeviceClass.WEIGHT,
        native_unit_of_measurement=UnitOfMass.KILOGRAMS,
        state_class=SensorStateClass.MEASUREMENT,
        value=lambda data, _name: tank_kg_of(data),
    ),
)


def add_hydrogen_sensors(
    coordinator: EbbwattCoordinator, add_entities: AddConfigEntryEntitiesCallback
) -> None:
    """Add each piece of equipment's sensors under its own subentry."""
    for subentry in coordinator.site.hydrogen.subentries if coordinator.site.hydrogen else ():
        add_entities(
            [
                HydrogenSensor(coordinator, description, subentry)
                for description in SENSORS
                if kind_of(subentry) in description.kinds
            ],
            config_subentry_id=subentry.subentry_id,
        )


class HydrogenSensor(EbbwattEntity, SensorEntity):
    """One figure of one piece of equipment, on a device of its own."""

    entity_description: Description

    def __init__(
        self, coordinator: EbbwattCoordinator, description: Description, subentry: ConfigSubentry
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

"""Which entities and settings each hydrogen form shows."""

from dataclasses import dataclass
from typing import Any

from homeassistant.helpers import selector
from probatio import Optional, Required

from ..core.equipment.machines import Electrolyser, FuelCell
from ..core.equipment.settings import Hydrogen, Microgrid, ReferenceSettings
from ..core.equipment.tank import Tank
from ..devices.hydrogen import ELECTROLYSER, FUEL_CELL, SETPOINT_UNITS, TANK
from .entities import GRID_PRESENT, MACHINE_SETPOINT, POWER, SWITCH, TANK_LEVEL
from .forms import SettingsForm, choice, entity

_UNITS = {
    "kwh_per_kg": "kWh/kg",
    "price_per_kg": "{}/kg",
    "temperature_c": "°C",
    "ramp_up_per_min": "/min",
    "ramp_down_per_min": "/min",
}
_SIZE = ("rated_w", "kwh_per_kg", "min_load", "availability", "standby_w", "cost_per_kwh")
_TIMERS = ("min_run_s", "min_rest_s", "starts_per_day")
_PACE = ("warm_up_s", "ramp_up_per_min", "ramp_down_per_min")

HYDROGEN = SettingsForm(
    Hydrogen, ("price_per_kg", "allow_grid", "strategy", "smoothing_s"), units=_UNITS
)
CONNECTION = SettingsForm(Microgrid, ("max_import_w", "max_export_w"))
REFERENCE = SettingsForm(
    ReferenceSettings,
    ("ppa_price", "kwh_per_kg", "sell_minute", "ramp_minute", "look_ahead_s"),
    ("ppa_price",),
    units=_UNITS,
)

_NAME = {Required("name"): selector.TextSelector()}
_MACHINE_FIELDS = _NAME | {
    Required("switch"): entity(["switch", "input_boolean"]),
    Optional("setpoint"): entity(["number", "input_number"]),
    Required("setpoint_unit", default="w"): choice("machine_unit", SETPOINT_UNITS, mode="list"),
    Required("power"): entity(["sensor"], "power"),
    Required("power_inverted", default=False): selector.BooleanSelector(),
}
EQUIPMENT_ROLES = {
    "switch": SWITCH,
    "setpoint": MACHINE_SETPOINT,
    "power": POWER,
    "grid_on": GRID_PRESENT,
    "level": TANK_LEVEL,
}


@dataclass(frozen=True)
class EquipmentForms:
    """The two screens of one kind of equipment."""

    entities: dict[Any, Any]
    settings: SettingsForm
    suggested: dict[str, Any]


EQUIPMENT_FORMS = {
    ELECTROLYSER: EquipmentForms(
        _MACHINE_FIELDS,
        SettingsForm(
            Electrolyser, ("kind", *_SIZE, *_TIMERS, *_PACE), ("cost_per_kwh",), units=_UNITS
        ),
        # Cautious limits, as for a small Enapter unit.
        {"min_load": 0.6, "min_run_s": 900, "min_rest_s": 900, "starts_per_day": 5},
    ),
    FUEL_CELL: EquipmentForms(
        _MACHINE_FIELDS | {Optional("grid_on"): entity(["binary_sensor"])},
        SettingsForm(FuelCell, (*_SIZE, "allow_export", *_TIMERS), ("cost_per_kwh",), units=_UNITS),
        {"min_run_s": 900, "min_rest_s": 900},
    ),
    TANK: EquipmentForms(
        _NAME | {Required("level"): entity(["sensor"])},
        SettingsForm(
            Tank,
            ("capacity_kg", "full_bar", "temperature_c", "reserve_kg", "restart_level"),
            units=_UNITS,
        ),
        {},
    ),
}

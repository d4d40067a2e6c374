"""Add an electrolyser, a fuel cell or a tank: first its entities, then its figures."""

from collections.abc import Mapping
from typing import Any, ClassVar, override

import probatio
from homeassistant.components.number import ATTR_MIN
from homeassistant.config_entries import SOURCE_RECONFIGURE, ConfigSubentryFlow, SubentryFlowResult
from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT
from homeassistant.helpers import selector
from probatio import Optional, Required

from ..core.fields import SettingsError
from ..core.hydrogen.machines import Electrolyser, FuelCell
from ..core.hydrogen.settings import Hydrogen, Microgrid, ReferenceSettings
from ..core.hydrogen.tank import Tank
from ..devices.hydrogen import (
    ELECTROLYSER,
    FUEL_CELL,
    LEVEL_UNITS,
    SETPOINT_UNITS,
    TANK,
    watts_per_unit,
)
from ..devices.link import Link, reference_to
from .base import as_entity_ids, as_references, power_errors
from .forms import Input, SettingsForm, choice, complaint, entity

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


class _EquipmentFlow(ConfigSubentryFlow):
    """The same two screens add a piece of equipment and change it."""

    entity_fields: ClassVar[dict[Any, Any]]
    form: ClassVar[SettingsForm]
    suggested: ClassVar[dict[str, Any]] = {}

    _title: str
    _entities: dict[str, Any]

    async def async_step_user(self, user_input: Input = None) -> SubentryFlowResult:
        """Start on a new one."""
        return await self.async_step_entities()

    async def async_step_reconfigure(self, user_input: Input = None) -> SubentryFlowResult:
        """Start from what is stored."""
        return await self.async_step_entities()

    async def async_step_entities(self, user_input: Input = None) -> SubentryFlowResult:
        """Ask for its name and its entities."""
        fields, errors, values = self.entity_fields, {}, user_input or {}
        if user_input:
            errors = self.entity_errors(user_input)
            if not user_input["name"].strip():
                errors["name"] = "name_empty"
            if not errors:
                self._entities = as_references(self.hass, fields, user_input)
                self._title = self._entities.pop("name").strip()
                return await self.async_step_settings()
        elif self.source == SOURCE_RECONFIGURE:
            stored = self._get_reconfigure_subentry()
            values = as_entity_ids(self.hass, fields, stored.data["entities"])
            values["name"] = stored.title
        return self._show("entities", fields, values, errors)

    async def async_step_settings(self, user_input: Input = None) -> SubentryFlowResult:
        """Ask for the figures of its datasheet, and store it all."""
        stored = self._get_reconfigure_subentry() if self.source == SOURCE_RECONFIGURE else None
        before, errors = stored.data["settings"] if stored else self.suggested, {}
        if user_input:
            try:
                data = {
                    "entities": self._entities,
                    "settings": self.form.stored(user_input, before),
                }
            except SettingsError as error:
                errors = complaint(error, self.form.keys)
            else:
                errors = self.setting_errors(data["settings"])
            if not errors and stored:
                entry = self._get_entry()
                return self.async_update_and_abort(entry, stored, title=self._title, data=data)
            if not errors:
                unique_id = TANK if self._subentry_type == TANK else None
                return self.async_create_entry(title=self._title, data=data, unique_id=unique_id)
        fields = self.form.fields(self.hass.config.currency)
        return self._show("settings", fields, user_input or self.form.shown(before), errors)

    def entity_errors(self, entered: Mapping[str, Any]) -> dict[str, str]:
        """Check the first screen."""
        raise NotImplementedError

    def setting_errors(self, settings: Mapping[str, Any]) -> dict[str, str]:
        """Check the second screen against the first."""
        return {}

    def _unit_of(self, entity_id: str) -> str | None:
        state = self.hass.states.get(entity_id)
        return state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) if state else None

    def _show(
        self, step: str, fields: dict[Any, Any], values: Mapping[str, Any], errors: dict[str, str]
    ) -> SubentryFlowResult:
        schema = self.add_suggested_values_to_schema(probatio.Schema(fields), values)
        last = step == "settings"
        return self.async_show_form(step_id=step, data_schema=schema, errors=errors, last_step=last)


class _MachineFlow(_EquipmentFlow):
    @override
    def entity_errors(self, entered: Mapping[str, Any]) -> dict[str, str]:
        errors = power_errors(self.hass, entered)
        unit = self._unit_of(entered["setpoint"]) if "setpoint" in entered else None
        if unit and unit != SETPOINT_UNITS[entered["setpoint_unit"]]:
            errors["setpoint_unit"] = "other_unit"
        entry, own_id = self._get_entry(), self.context.get("subentry_id")
        taken = {entry.data["meter"]["power"]} | {
            reference
            for subentry in entry.subentries.values()
            if subentry.subentry_id != own_id
            for reference in subentry.data["entities"].values()
        }
        for key in entered.keys() & {"switch", "setpoint", "power"}:
            if reference_to(self.hass, entered[key]) in taken:
                errors[key] = "entity_taken"
        return errors

    @override
    def setting_errors(self, settings: Mapping[str, Any]) -> dict[str, str]:
        number = Link.to(self.hass, self._entities.get("setpoint")).state
        lowest = number.attributes.get(ATTR_MIN, 0) if number else 0
        lowest_w = lowest * watts_per_unit(self._entities, settings["rated_w"])
        # It would draw more than it is given, and take the difference from the grid.
        too_low = lowest_w > settings["min_load"] * settings["rated_w"] + 1
        return {"min_load": "below_the_number"} if too_low else {}


class ElectrolyserFlow(_MachineFlow):
    """An electrolyser. The suggested limits are cautious ones, as for a small Enapter unit."""

    entity_fields = _MACHINE_FIELDS
    form = SettingsForm(
        Electrolyser, ("kind", *_SIZE, *_TIMERS, *_PACE), ("cost_per_kwh",), units=_UNITS
    )
    suggested: ClassVar = {
        "min_load": 0.6,
        "min_run_s": 900,
        "min_rest_s": 900,
        "starts_per_day": 5,
    }


class FuelCellFlow(_MachineFlow):
    """A fuel cell."""

    entity_fields = _MACHINE_FIELDS | {Optional("grid_on"): entity(["binary_sensor"])}
    form = SettingsForm(
        FuelCell, (*_SIZE, "allow_export", *_TIMERS), ("cost_per_kwh",), units=_UNITS
    )
    suggested: ClassVar = {"min_run_s": 900, "min_rest_s": 900}


class TankFlow(_EquipmentFlow):
    """The site's one tank."""

    entity_fields = _NAME | {Required("level"): entity(["sensor"])}
    form = SettingsForm(
        Tank,
        ("capacity_kg", "full_bar", "temperature_c", "reserve_kg", "restart_level"),
        units=_UNITS,
    )

    @override
    async def async_step_user(self, user_input: Input = None) -> SubentryFlowResult:
        """Start on a tank, unless there is one."""
        if any(one.subentry_type == TANK for one in self._get_entry().subentries.values()):
            return self.async_abort(reason="already_configured")
        return await self.async_step_entities()

    @override
    def entity_errors(self, entered: Mapping[str, Any]) -> dict[str, str]:
        """Check that the level is in a unit that can be turned into kg."""
        return {} if self._unit_of(entered["level"]) in LEVEL_UNITS else {"level": "not_a_level"}


SUBENTRY_FLOWS: dict[str, type[ConfigSubentryFlow]] = {
    ELECTROLYSER: ElectrolyserFlow,
    FUEL_CELL: FuelCellFlow,
    TANK: TankFlow,
}

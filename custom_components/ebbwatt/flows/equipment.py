"""Add an electrolyser, a fuel cell or a tank: first its entities, then its figures.

All three are one type of subentry. Home Assistant shows a button for each type, and someone with
only a battery should see no word of hydrogen.
"""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import SOURCE_RECONFIGURE, ConfigSubentryFlow, SubentryFlowResult

from ..const import CONF_KIND
from ..core.fields import SettingsError
from ..devices.hydrogen import ELECTROLYSER, FUEL_CELL, TANK, kind_of, watts_per_unit
from ..devices.link import EntityLink
from .base import as_entity_ids, as_references
from .entities import entities_in_use, entity_errors, with_own_unit
from .forms import UserInput, complaint
from .hydrogen import EQUIPMENT_FORMS, EQUIPMENT_ROLES
from .questions import SlipQuestions


class EquipmentFlow(SlipQuestions[SubentryFlowResult], ConfigSubentryFlow):
    """The same two screens add a piece of equipment and change it."""

    _kind: str
    _title: str
    _entities: dict[str, Any]

    async def async_step_user(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Ask what to add. A site has one tank."""
        has_tank = TANK in map(kind_of, self._get_entry().subentries.values())
        kinds = [kind for kind in EQUIPMENT_FORMS if not (kind == TANK and has_tank)]
        return self.async_show_menu(step_id="user", menu_options=kinds)

    async def async_step_reconfigure(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Start from what is stored."""
        return await self._async_ask_entities(kind_of(self._get_reconfigure_subentry()), None)

    async def async_step_electrolyser(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Ask for an electrolyser's name and entities."""
        return await self._async_ask_entities(ELECTROLYSER, user_input)

    async def async_step_fuel_cell(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Ask for a fuel cell's name and entities."""
        return await self._async_ask_entities(FUEL_CELL, user_input)

    async def async_step_tank(self, user_input: UserInput = None) -> SubentryFlowResult:
        """Ask for the tank's name and sensor."""
        return await self._async_ask_entities(TANK, user_input)

    async def _async_ask_entities(self, kind: str, user_input: UserInput) -> SubentryFlowResult:
        self._kind = kind
        fields, errors, values = EQUIPMENT_FORMS[kind].entities, {}, user_input or {}
        if user_input:
            if not (errors := self._entity_errors(user_input)):
                self._entities = as_references(
                    self.hass, fields, with_own_unit(self.hass, user_input)
                )
                self._title = self._entities.pop("name").strip()
                return await self._async_ask_settings()
        elif self.source == SOURCE_RECONFIGURE:
            stored = self._get_reconfigure_subentry()
            values = as_entity_ids(self.hass, fields, stored.data["entities"])
            values["name"] = stored.title
        return self._show(kind, fields, values, errors)

    async def _async_ask_settings(self, user_input: UserInput = None) -> SubentryFlowResult:
        forms, errors = EQUIPMENT_FORMS[self._kind], {}
        stored = self._get_reconfigure_subentry() if self.source == SOURCE_RECONFIGURE else None
        form, before = forms.settings, stored.data["settings"] if stored else forms.suggested
        if user_input and not (errors := self.slip_errors(form, user_input, before)):
            try:
                settings = form.stored(user_input, before)
            except SettingsError as error:
                errors = complaint(error, form.keys)
            else:
                if not (errors := self._setting_errors(settings)):
                    return self._store(settings)
        fields, values = form.fields(self.hass.config.currency), user_input or form.shown(before)
        return self._show(f"{self._kind}_settings", fields, values, errors)

    # A screen's texts go by its step, so each kind has its own.
    async_step_electrolyser_settings = _async_ask_settings
    async_step_fuel_cell_settings = _async_ask_settings
    async_step_tank_settings = _async_ask_settings

    def _store(self, settings: dict[str, Any]) -> SubentryFlowResult:
        data = {CONF_KIND: self._kind, "entities": self._entities, "settings": settings}
        if self.source == SOURCE_RECONFIGURE:
            entry, stored = self._get_entry(), self._get_reconfigure_subentry()
            return self.async_update_and_abort(entry, stored, title=self._title, data=data)
        unique_id = TANK if self._kind == TANK else None
        return self.async_create_entry(title=self._title, data=data, unique_id=unique_id)

    def _entity_errors(self, entered: Mapping[str, Any]) -> dict[str, str]:
        errors = {} if entered["name"].strip() else {"name": "name_empty"}
        entry, own_id = self._get_entry(), self.context.get("subentry_id")
        if self._kind == TANK:
            # A second tank is refused as such, whichever sensor it has.
            own_id = next((k for k, one in entry.subentries.items() if kind_of(one) == TANK), None)
        taken = entities_in_use(self.hass, entry, own_id)
        errors |= entity_errors(self.hass, EQUIPMENT_ROLES, entered, taken)
        # W or kW is the entity's to say. A share in place of a power may be the wrong entity.
        number = EntityLink.to(self.hass, entered.get("setpoint"))
        is_other = number.unit and number.is_percentage != (entered["setpoint_unit"] == "percent")
        if is_other and "setpoint" not in errors:
            errors["setpoint_unit"] = "other_unit"
        return errors

    def _setting_errors(self, settings: Mapping[str, Any]) -> dict[str, str]:
        if not (number := EntityLink.to(self.hass, self._entities.get("setpoint"))).reach:
            return {}
        rated_w = settings["rated_w"]
        scale, least_w = (
            watts_per_unit(number, self._entities, rated_w),
            settings["min_load"] * rated_w,
        )
        lowest_w, highest_w = (end * scale for end in number.ends)
        if highest_w < max(least_w - 1, rated_w / 10):
            return {"rated_w": "above_the_number"}
        # It would draw more than it is given, and take the difference from the grid.
        return {"min_load": "below_the_number"} if lowest_w > least_w + 1 else {}

    def _show(
        self, step: str, fields: dict[Any, Any], values: Mapping[str, Any], errors: dict[str, str]
    ) -> SubentryFlowResult:
        schema = self.add_suggested_values_to_schema(probatio.Schema(fields), values)
        last = step != self._kind
        return self.async_show_form(step_id=step, data_schema=schema, errors=errors, last_step=last)

"""The options: battery, tariff, guards and the percentile tree."""

from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlow
from homeassistant.helpers import selector
from homeassistant.util import dt as dt_util
from probatio import Optional, Required

from ..const import CONF_DEVICE, CONF_EXCLUDED, CONF_KIND, CONF_PAUSE_MINUTES, DEFAULT_PAUSE_MINUTES
from ..core.fields import SettingsError
from ..devices import BatteryKind
from ..devices.link import EntityLink, reference_to
from .forms import SettingsForm, UserInput, choice, complaint, entity, number
from .hydrogen import CONNECTION, HYDROGEN, REFERENCE
from .settings import BATTERY, BATTERY_BY_WATTS, GUARDS, PERCENTILE, PERIOD

_NEW = "new"


class EbbwattOptionsFlow(OptionsFlow):
    """Each screen saves one section."""

    _editing: str

    async def async_step_init(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Offer the sections."""
        has_battery = self.config_entry.data[CONF_DEVICE][CONF_KIND] != BatteryKind.NONE
        sections = ["tariff", "battery", "guards", "percentile"] if has_battery else ["tariff"]
        if self.config_entry.subentries:
            strategy = self.config_entry.options.get("hydrogen", {}).get("strategy", "break_even")
            sections += ["hydrogen", "microgrid"] + ["reference"] * (strategy != "break_even")
        return self.async_show_menu(step_id="init", menu_options=sections)

    async def async_step_battery(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Edit the battery."""
        by_watts = self.config_entry.data[CONF_DEVICE][CONF_KIND] == BatteryKind.WATTS
        return self._section("battery", BATTERY_BY_WATTS if by_watts else BATTERY, user_input)

    async def async_step_percentile(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Edit the tree's constants."""
        return self._section("percentile", PERCENTILE, user_input)

    async def async_step_hydrogen(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Edit what hydrogen is worth, and how it is made."""
        return self._section("hydrogen", HYDROGEN, user_input)

    async def async_step_microgrid(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Edit the limits of the grid connection."""
        return self._section("microgrid", CONNECTION, user_input)

    async def async_step_reference(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Edit the constants of the reference strategies."""
        return self._section("reference", REFERENCE, user_input)

    async def async_step_guards(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Edit the guards, with the two settings that only a live site has."""
        options, hass = self.config_entry.options, self.hass
        if user_input:
            return self._save(
                guards=GUARDS.stored(user_input, options.get("guards", {})),
                excluded=[reference_to(hass, one) for one in user_input.get(CONF_EXCLUDED, ())],
                pause_minutes=user_input[CONF_PAUSE_MINUTES],
            )
        fields = {
            Optional(CONF_EXCLUDED): entity(["sensor"], "power", multiple=True),
            Required(CONF_PAUSE_MINUTES): number(0, 10080, "min"),
            **GUARDS.fields(hass.config.currency),
        }
        excluded = (EntityLink.to(hass, one).entity_id for one in options.get(CONF_EXCLUDED, ()))
        values = GUARDS.shown(options.get("guards", {})) | {
            CONF_EXCLUDED: list(filter(None, excluded)),
            CONF_PAUSE_MINUTES: options.get(CONF_PAUSE_MINUTES, DEFAULT_PAUSE_MINUTES),
        }
        return self._show("guards", fields, values, {})

    async def async_step_tariff(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Pick a period to edit, or a new one."""
        if user_input:
            self._editing = user_input["period"]
            return await self.async_step_period()
        starts, today = list(self._periods()), dt_util.now().date().isoformat()
        present = max((start for start in starts if start <= today), default=starts[0])
        fields = {
            Required("period", default=present): choice("period", [*starts, _NEW], mode="list")
        }
        return self._show("tariff", fields, {}, {})

    async def async_step_period(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Edit, add or delete one period."""
        others, errors = self._periods(), {}
        newest = others[max(others)] | {"from": dt_util.now().date().isoformat()}
        period = others.pop(self._editing, newest)
        if user_input and user_input.get("delete"):
            return self._save(tariff=list(others.values()))
        if user_input and user_input["from"] in others:
            errors = {"from": "date_taken"}
        elif user_input:
            try:
                others[user_input["from"]] = PERIOD.stored(user_input, period)
                return self._save(tariff=[others[start] for start in sorted(others)])
            except SettingsError as error:
                errors = complaint(error, PERIOD.keys)
        fields = PERIOD.fields(self.hass.config.currency)
        if others and self._editing != _NEW:
            fields[Required("delete", default=False)] = selector.BooleanSelector()
        return self._show("period", fields, user_input or PERIOD.shown(period), errors)

    def _periods(self) -> dict[str, dict[str, Any]]:
        return {period["from"]: period for period in self.config_entry.options["tariff"]}

    def _section(self, name: str, form: SettingsForm, user_input: UserInput) -> ConfigFlowResult:
        stored, errors = self.config_entry.options.get(name, {}), {}
        if user_input is not None:
            try:
                return self._save(**{name: form.stored(user_input, stored)})
            except SettingsError as error:
                errors = complaint(error, form.keys)
        fields = form.fields(self.hass.config.currency)
        return self._show(name, fields, user_input or form.shown(stored), errors)

    def _show(
        self,
        step_id: str,
        fields: dict[Any, Any],
        values: Mapping[str, Any],
        errors: dict[str, str],
    ) -> ConfigFlowResult:
        schema = self.add_suggested_values_to_schema(probatio.Schema(fields), values)
        return self.async_show_form(
            step_id=step_id, data_schema=schema, errors=errors, last_step=step_id != "tariff"
        )

    def _save(self, **sections: Any) -> ConfigFlowResult:
        entry = self.config_entry
        options = {**entry.options, **sections}
        if entry.state is ConfigEntryState.SETUP_ERROR:
            # An entry that failed to load has no listener to reload it.
            self.hass.config_entries.async_update_entry(entry, options=options)
            self.hass.config_entries.async_schedule_reload(entry.entry_id)
        return self.async_create_entry(data=options)

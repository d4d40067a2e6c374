"""The options: battery, tariff, guards and the percentile tree."""

from collections.abc import Iterable, Mapping
from typing import Any

import probatio
from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlow
from homeassistant.helpers import selector
from homeassistant.util import dt as dt_util
from probatio import Optional, Required

from ..const import (
    CONF_DEVICE,
    CONF_EXCLUDED,
    CONF_GRID_PRESENT,
    CONF_KIND,
    CONF_METER,
    CONF_OTHER_BATTERIES,
    CONF_PAUSE_MINUTES,
    DEFAULT_PAUSE_MINUTES,
)
from ..core.fields import SettingsError
from ..devices import BatteryKind
from ..devices.link import EntityLink, reference_to
from .devices import GRID_PRESENT_FIELD
from .entities import GRID_PRESENT, OPTIONS, POWER, entities_in_use, entity_errors
from .forms import SettingsForm, UserInput, choice, complaint, entity, number
from .hydrogen import CONNECTION, HYDROGEN, REFERENCE
from .periods import Period, Periods, in_force, with_change, with_period, without_period
from .questions import SlipQuestions
from .settings import BATTERY, BATTERY_BY_WATTS, GUARDS, PERCENTILE, PERIOD, TERMS

_NEW = "new"
_SENSOR_LISTS = (CONF_EXCLUDED, CONF_OTHER_BATTERIES)


class EbbwattOptionsFlow(SlipQuestions[ConfigFlowResult], OptionsFlow):
    """Each screen saves one section."""

    _editing: str
    _terms_day: str
    """The day whose terms the period's form was filled for."""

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
        """Edit the guards, with the settings that only a live site has."""
        entry, hass = self.config_entry, self.hass
        options, meter = entry.options, entry.data[CONF_METER]
        errors = self._entity_errors(user_input or {})
        errors |= self.slip_errors(GUARDS, user_input, options.get("guards", {}))
        if user_input and not errors:
            sensors = {
                key: [reference_to(hass, one) for one in user_input.get(key, ())]
                for key in _SENSOR_LISTS
            }
            meter = {key: value for key, value in meter.items() if key != CONF_GRID_PRESENT}
            if sensor := user_input.get(CONF_GRID_PRESENT):
                meter[CONF_GRID_PRESENT] = reference_to(hass, sensor)
            return self._save(
                {**entry.data, CONF_METER: meter},
                guards=GUARDS.stored(user_input, options.get("guards", {})),
                pause_minutes=user_input[CONF_PAUSE_MINUTES],
                **sensors,
            )
        power_sensors = entity(["sensor"], "power", multiple=True)
        fields = {
            Optional(CONF_EXCLUDED): power_sensors,
            Required(CONF_PAUSE_MINUTES): number(0, 10080, "min"),
            **GUARDS.fields(hass.config.currency),
            **GRID_PRESENT_FIELD,
            Optional(CONF_OTHER_BATTERIES): power_sensors,
        }
        values = {
            **GUARDS.shown(options.get("guards", {})),
            **{key: self._entity_ids(options.get(key, ())) for key in _SENSOR_LISTS},
            CONF_GRID_PRESENT: EntityLink.to(hass, meter.get(CONF_GRID_PRESENT)).entity_id,
            CONF_PAUSE_MINUTES: options.get(CONF_PAUSE_MINUTES, DEFAULT_PAUSE_MINUTES),
        }
        return self._show("guards", fields, user_input or values, errors)

    async def async_step_tariff(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Pick a period to edit, or a new one."""
        if user_input:
            self._editing = user_input["period"]
            self._terms_day = _today() if self._editing == _NEW else self._editing
            return await self.async_step_period()
        starts, present = list(self._periods()), in_force(self._periods(), _today())["from"]
        fields = {
            Required("period", default=present): choice("period", [*starts, _NEW], mode="list")
        }
        return self._show("tariff", fields, {}, {})

    async def async_step_period(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Edit, add or delete one period."""
        periods, errors = self._periods(), {}
        others = {start: period for start, period in periods.items() if start != self._editing}
        if user_input and user_input.get("delete"):
            return self._save_tariff(without_period(periods, self._editing, _today()))
        if user_input and user_input["from"] in others:
            errors = {"from": "date_taken"}
        elif user_input:
            entered, user_input = user_input, self._for_its_day(others, user_input)
            errors = self.slip_errors(PERIOD, user_input, self._period_before_edit())
            if user_input != entered:
                errors["from"] = "other_terms"
        if user_input and not errors:
            try:
                period = PERIOD.stored(user_input, self._period_before_edit())
            except SettingsError as error:
                errors = complaint(error, PERIOD.keys)
            else:
                if self._editing == _NEW:
                    return self._save_tariff(with_period(periods, period))
                return self._save_tariff(with_change(periods, self._editing, period, _today()))
        fields = PERIOD.fields(self.hass.config.currency)
        if others and self._editing != _NEW:
            fields[Required("delete", default=False)] = selector.BooleanSelector()
        values = user_input or PERIOD.shown(self._period_before_edit())
        return self._show("period", fields, values, errors)

    def _period_before_edit(self) -> Period:
        periods, day = self._periods(), self._terms_day
        return periods.get(self._editing) or in_force(periods, day) | {"from": day}

    def _for_its_day(self, others: Periods, entered: dict[str, Any]) -> dict[str, Any]:
        """Give the terms that were merely taken over the values in force on the day now entered."""
        days = self._terms_day, entered["from"]
        self._terms_day = entered["from"]
        if not others:
            return entered
        was, now = (TERMS.shown(in_force(others, day)) for day in days)
        taken_over = {key: now.get(key) for key in TERMS.keys if entered.get(key) == was.get(key)}
        return {key: value for key, value in (entered | taken_over).items() if value is not None}

    def _save_tariff(self, periods: Periods) -> ConfigFlowResult:
        return self._save(tariff=[periods[start] for start in sorted(periods)])

    def _entity_ids(self, references: Iterable[str]) -> list[str]:
        return list(filter(None, (EntityLink.to(self.hass, one).entity_id for one in references)))

    def _entity_errors(self, entered: Mapping[str, Any]) -> dict[str, str]:
        roles = dict.fromkeys(_SENSOR_LISTS, POWER) | {CONF_GRID_PRESENT: GRID_PRESENT}
        taken = entities_in_use(self.hass, self.config_entry, OPTIONS)
        return {
            key: "counted_already" if error in ("same_entity", "entity_taken") else error
            for key, error in entity_errors(self.hass, roles, entered, taken).items()
        }

    def _periods(self) -> Periods:
        return {period["from"]: period for period in self.config_entry.options["tariff"]}

    def _section(self, name: str, form: SettingsForm, user_input: UserInput) -> ConfigFlowResult:
        stored = self.config_entry.options.get(name, {})
        errors = self.slip_errors(form, user_input, stored)
        if user_input is not None and not errors:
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

    def _save(self, data: Mapping[str, Any] | None = None, /, **sections: Any) -> ConfigFlowResult:
        entry = self.config_entry
        options, has_failed = (
            {**entry.options, **sections},
            entry.state is ConfigEntryState.SETUP_ERROR,
        )
        # Both at once, which reloads once.
        self.hass.config_entries.async_update_entry(entry, data=data or entry.data, options=options)
        if has_failed:
            # An entry that failed to load has no listener to reload it.
            self.hass.config_entries.async_schedule_reload(entry.entry_id)
        return self.async_create_entry(data=options)


def _today() -> str:
    return dt_util.now().date().isoformat()

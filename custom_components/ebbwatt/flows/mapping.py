"""Steps that map a battery of another make to the entities that it already has."""

import asyncio
from collections.abc import Mapping
from typing import Any

import probatio
from homeassistant.components.select import ATTR_OPTIONS
from homeassistant.config_entries import ConfigFlowResult
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import selector
from homeassistant.helpers.script import async_validate_actions_config
from probatio import Optional, Required

from ..const import CONF_DEVICE, CONF_KIND, DOMAIN
from ..control.trial import TrialResult, async_run_trial
from ..core.battery import Battery
from ..core.modes import FIVE_MODES, Mode
from ..core.serial import load
from ..devices import BatteryKind
from ..devices.by_watts import number_scale
from ..devices.link import EntityLink
from ..devices.wiring import battery_controls
from ..sources.energy_dashboard import async_suggestions
from .base import SetupSteps, as_references
from .entities import (
    CHARGE_LEVEL,
    ENERGY,
    POWER,
    POWER_LIMIT,
    SELECT,
    SIGNED_SETPOINT,
    Role,
    entity_errors,
    with_own_unit,
)
from .forms import UserInput, choice, entity, named_choice, number
from .settings import BATTERY_SIZE

_SELECTS = ["select", "input_select"]
_NUMBERS = ["number", "input_number"]

POWER_FIELDS = {
    Required("power"): entity(["sensor"]),
    Optional("power_back"): entity(["sensor"]),
    Required("power_inverted", default=False): selector.BooleanSelector(),
}
_SENSOR_FIELDS = {
    Required("soc"): entity(["sensor"]),
    **POWER_FIELDS,
    Optional("charged"): entity(["sensor"], "energy"),
    Optional("discharged"): entity(["sensor"], "energy"),
}
_REPEAT_FIELD = {Optional("repeat_s"): number(10, 86400, "s")}
_WATTS_FIELDS: dict[Any, Any] = {
    Optional("setpoint"): entity(_NUMBERS),
    Required("setpoint_inverted", default=False): selector.BooleanSelector(),
    Optional("direction"): entity(_SELECTS),
    Optional("charge_limit"): entity(_NUMBERS),
    Optional("discharge_limit"): entity(_NUMBERS),
    Required("setpoint_unit", default="w"): choice("setpoint_unit", ["w", "kw"]),
    Required("step_w", default=1): number(1, 1e6, "W"),
    Optional("select"): entity(_SELECTS),
    **_REPEAT_FIELD,
}
_SENSOR_ROLES = {
    "soc": CHARGE_LEVEL,
    "power": POWER,
    "power_back": POWER,
    "charged": ENERGY,
    "discharged": ENERGY,
}
_NUMBER_ROLES = {
    "setpoint": SIGNED_SETPOINT,
    "charge_limit": POWER_LIMIT,
    "discharge_limit": POWER_LIMIT,
}
_WATTS_ROLES = _NUMBER_ROLES | {"direction": SELECT, "select": SELECT}
# A range outside these multiples of the battery's power is in another unit.
_NARROWEST, _WIDEST = 0.2, 500


class MappingSteps(SetupSteps):
    """Sensors, then modes or watts, then an optional trial."""

    earlier: Mapping[str, Any] = {}
    """The mapping so far, or the one being reconfigured, to fill the forms with."""
    _trial: asyncio.Task[TrialResult] | None = None
    _result: TrialResult

    async def async_step_battery(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for the battery's sensors and size."""
        errors = self._entity_errors(_SENSOR_ROLES, user_input)
        errors |= self.slip_errors(BATTERY_SIZE, user_input, self.options.get("battery", {}))
        if user_input and not errors:
            # Each pass starts afresh, so that only what its screens ask for is stored.
            self.data[CONF_DEVICE] = {CONF_KIND: self.data[CONF_DEVICE][CONF_KIND]}
            size = BATTERY_SIZE.stored(user_input, self.options.get("battery", {}))
            self.options["battery"] = size
            self._take(_SENSOR_FIELDS, {k: v for k, v in user_input.items() if k not in size})
            by_modes = self.data[CONF_DEVICE][CONF_KIND] == BatteryKind.MODES
            return await (self.async_step_modes() if by_modes else self.async_step_watts())
        known = self.earlier or await async_suggestions(self.hass, "battery")
        fields = _SENSOR_FIELDS | BATTERY_SIZE.fields(self.hass.config.currency)
        values = user_input or {**known, **self.options.get("battery", {})}
        return self.show("battery", fields, values, errors)

    async def async_step_modes(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for the select that holds the battery's mode, if it has one."""
        fields = {Optional("select"): entity(_SELECTS), **_REPEAT_FIELD}
        errors = self._entity_errors({"select": SELECT}, user_input)
        if user_input is not None and not errors:
            self._take(fields, user_input)
            return await self.async_step_mode_map()
        return self.show("modes", fields, user_input or self.earlier, errors)

    async def async_step_mode_map(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for an option or actions for each mode."""
        fields: dict[Any, Any] = {}
        for mode in FIVE_MODES:
            if options := self._options_of("select"):
                fields[Optional(f"{mode}_option")] = options
            fields[Optional(f"{mode}_actions")] = selector.ActionSelector()
        errors = {} if user_input is None else await self._async_mode_errors(user_input)
        if user_input is not None and not errors:
            self._take(fields, user_input)
            return await self.async_step_trial_offer()
        return self.show("mode_map", fields, user_input or self._still_offered(fields), errors)

    async def async_step_watts(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for one signed number, or a direction and two limits."""
        errors = {}
        if user_input:
            directed = {user_input.get(k) for k in ("direction", "charge_limit", "discharge_limit")}
            if directed != {None} if "setpoint" in user_input else len(directed - {None}) != 3:
                errors["base"] = "one_way_to_set_watts"
            errors = errors or self._entity_errors(_WATTS_ROLES, user_input)
            if not (errors := errors or self._range_errors(user_input)):
                self._take(_WATTS_FIELDS, with_own_unit(self.hass, user_input))
                return await self.async_step_watts_options()
        return self.show("watts", _WATTS_FIELDS, user_input or self.earlier, errors)

    async def async_step_watts_options(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask what the options of the selects mean."""
        fields: dict[Any, Any] = {}
        if options := self._options_of("direction"):
            keys = (
                Required("charge_option"),
                Required("discharge_option"),
                Optional("idle_option"),
            )
            fields |= dict.fromkeys(keys, options)
        if options := self._options_of("select"):
            fields |= dict.fromkeys(
                (Required("manual_option"), Optional("net_zero_option")), options
            )
        errors = {}
        if user_input and len(set(user_input.values())) < len(user_input):
            errors["base"] = "same_option"
        elif user_input and "idle_option" not in user_input and self._cannot_reach_zero():
            errors["idle_option"] = "needs_idle_option"
        if not fields or (user_input and not errors):
            self._take(fields, user_input or {})
            return await self.async_step_trial_offer()
        return self.show("watts_options", fields, user_input or self._still_offered(fields), errors)

    async def async_step_trial_offer(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Offer to try the mapping out."""
        return self.async_show_menu(step_id="trial_offer", menu_options=["trial", "accept"])

    async def async_step_trial(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Charge briefly, and watch the battery and the meter."""
        self._trial = self._trial or self.hass.async_create_task(self._async_run_trial())
        if not self._trial.done():
            return self.async_show_progress(
                step_id="trial", progress_action="trial", progress_task=self._trial
            )
        self._result, self._trial = self._trial.result(), None
        return self.async_show_progress_done(next_step_id="trial_result")

    async def async_step_trial_result(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Say what the trial showed. Each outcome is a step, so that it has its own words."""
        choices = (
            ["accept"] if self._result == TrialResult.PASSED else ["battery", "trial", "accept"]
        )
        return self.async_show_menu(step_id=f"trial_{self._result}", menu_options=choices)

    async_step_trial_passed = async_step_trial_no_reaction = async_step_trial_result
    async_step_trial_sensor_reversed = async_step_trial_order_reversed = async_step_trial_result
    async_step_trial_not_possible = async_step_trial_not_put_back = async_step_trial_result

    async def async_step_accept(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Keep the mapping."""
        return await self.async_devices_done()

    async def _async_run_trial(self) -> TrialResult:
        entries = self.hass.config_entries.async_loaded_entries(DOMAIN)
        running = entries[0].runtime_data.control_loop if entries else None
        battery = load(Battery, self.options["battery"])
        return await async_run_trial(self.hass, self.data, battery, running)

    def _take(self, fields: dict[Any, Any], entered: Mapping[str, Any]) -> None:
        """Store one screen's answers, and forget the ones that were cleared."""
        answers = {k: v for k, v in as_references(self.hass, fields, entered).items() if v != []}
        asked = set(map(str, fields))
        self.data[CONF_DEVICE] = _without(self.data[CONF_DEVICE], asked) | answers
        self.earlier = _without(self.earlier, asked) | answers

    def _options_of(self, key: str) -> selector.SelectSelector | None:
        options = self._link(key).attribute(ATTR_OPTIONS)
        return named_choice({o: o for o in options}, mode="dropdown") if options else None

    def _link(self, key: str) -> EntityLink:
        return EntityLink.to(self.hass, self.data[CONF_DEVICE].get(key))

    def _still_offered(self, fields: dict[Any, Any]) -> dict[str, Any]:
        """Return the earlier answers, without options that belong to another select."""
        gone = {
            str(key)
            for key, field in fields.items()
            if isinstance(field, selector.SelectSelector)
            and dict.fromkeys(("value", "label"), self.earlier.get(str(key)))
            not in list[Any](field.config["options"])
        }
        return _without(self.earlier, gone)

    def _entity_errors(self, roles: Mapping[str, Role], entered: UserInput) -> dict[str, str]:
        return entity_errors(self.hass, roles, entered or {}, self.taken(CONF_DEVICE))

    def _range_errors(self, entered: Mapping[str, Any]) -> dict[str, str]:
        """Hold the range of a number that has no unit against the battery's power."""
        errors, size = {}, self.options["battery"]
        low_w, high_w = sorted((size["charge_w"], size["discharge_w"]))
        for key in entered.keys() & _NUMBER_ROLES.keys():
            link = EntityLink.to(self.hass, entered[key])
            scale = number_scale(link, entered)
            reach_w = link.reach * scale
            is_off = reach_w < _NARROWEST * low_w or (scale > 1 and reach_w > _WIDEST * high_w)
            if link.unit is None and link.reach and is_off:
                errors[key] = "range_does_not_fit"
        return errors

    def _cannot_reach_zero(self) -> bool:
        limits = map(self._link, ("charge_limit", "discharge_limit"))
        return any(min(limit.ends, default=0) > 0 for limit in limits)

    async def _async_mode_errors(self, entered: Mapping[str, Any]) -> dict[str, str]:
        for key in (f"{mode}_actions" for mode in FIVE_MODES):
            try:
                await async_validate_actions_config(
                    self.hass, cv.SCRIPT_SCHEMA(entered.get(key, []))
                )
            except (probatio.Invalid, HomeAssistantError):
                return {key: "invalid_actions"}
            if battery_controls(self.hass, {key: entered.get(key)}) & self.taken(CONF_DEVICE):
                return {key: "entity_taken"}
        for mode in (Mode.STANDBY, Mode.ZERO):
            if not (entered.get(f"{mode}_option") or entered.get(f"{mode}_actions")):
                return {"base": "needs_standby_and_zero"}
        alone = [
            entered[f"{mode}_option"]
            for mode in FIVE_MODES
            if entered.get(f"{mode}_option") and not entered.get(f"{mode}_actions")
        ]
        return {"base": "same_option"} if len(set(alone)) < len(alone) else {}


def _without(values: Mapping[str, Any], keys: set[str]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if key not in keys}

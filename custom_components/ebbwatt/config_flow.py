"""Set-up, reconfiguring and re-authentication."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any, override

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlowResult,
    ConfigSubentryFlow,
)
from homeassistant.core import callback
from probatio import Required

from .const import CONF_DEVICE, CONF_PRICES, DOMAIN
from .core.fields import SettingsError
from .core.serial import dump
from .core.tariff import DUTCH_TARIFF, TariffPeriod
from .flows.devices import DeviceSteps
from .flows.equipment import EquipmentFlow
from .flows.forms import UserInput, complaint
from .flows.options import EbbwattOptionsFlow
from .flows.prices import TOKEN_FIELD, PriceSteps
from .flows.settings import SUPPLIER, TERMS
from .sources.prices import CONF_TOKEN, CONF_ZONE


class EbbwattConfigFlow(DeviceSteps, PriceSteps, domain=DOMAIN):
    """Devices, then prices, then the tariff."""

    VERSION = 1
    MINOR_VERSION = 1

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> EbbwattOptionsFlow:
        """Return the options flow."""
        return EbbwattOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        """Return the flow that adds hydrogen equipment."""
        return {"equipment": EquipmentFlow}

    @override
    async def async_devices_done(self) -> ConfigFlowResult:
        """Go on to the prices, unless only the devices were to change."""
        if self.source == SOURCE_RECONFIGURE:
            return self._update(self._get_reconfigure_entry(), "reconfigure_successful")
        return await self.async_step_prices()

    @override
    async def async_prices_done(self) -> ConfigFlowResult:
        """Go on to the tariff, unless only the prices were to change."""
        if self.source == SOURCE_RECONFIGURE:
            return self._update(self._get_reconfigure_entry(), "reconfigure_successful")
        is_dutch = self.data[CONF_PRICES][CONF_ZONE] == "NL" and self.hass.config.currency == "EUR"
        return await (self.async_step_dutch_tariff() if is_dutch else self.async_step_tariff())

    async def async_step_dutch_tariff(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Offer the Dutch taxes, and ask only what depends on the supplier."""
        periods = dump(DUTCH_TARIFF)
        errors = self.slip_errors(SUPPLIER, user_input, periods[-1])
        if user_input and not errors:
            return self._create([SUPPLIER.stored(user_input, period) for period in periods])
        values = user_input or SUPPLIER.shown(periods[-1])
        return self.show("dutch_tariff", SUPPLIER.fields("EUR"), values, errors)

    async def async_step_tariff(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for the contract's terms."""
        period = dump(TariffPeriod())
        errors = self.slip_errors(TERMS, user_input, period)
        if user_input and not errors:
            try:
                return self._create([TERMS.stored(user_input, period)])
            except SettingsError as error:
                errors = complaint(error, TERMS.keys)
        fields = TERMS.fields(self.hass.config.currency)
        return self.show("tariff", fields, user_input or TERMS.shown(period), errors)

    async def async_step_reconfigure(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Offer to change the devices or the price sources."""
        self._start_from(self._get_reconfigure_entry())
        return self.async_show_menu(step_id="reconfigure", menu_options=["user", "prices"])

    async def async_step_reauth(self, entry_data: Mapping[str, Any]) -> ConfigFlowResult:
        """Ask for a new token, since ENTSO-E refused the old one."""
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Check the new token and store it."""
        errors = {}
        if user_input:
            self._start_from(entry := self._get_reauth_entry())
            self.data[CONF_PRICES][CONF_TOKEN] = user_input[CONF_TOKEN]
            if not await self.async_token_is_refused(self.data[CONF_PRICES]):
                return self._update(entry, "reauth_successful")
            errors[CONF_TOKEN] = "token_refused"
        return self.show("reauth_confirm", {Required(CONF_TOKEN): TOKEN_FIELD}, None, errors)

    def _start_from(self, entry: ConfigEntry) -> None:
        self.data, self.options = deepcopy(dict(entry.data)), deepcopy(dict(entry.options))
        self._started_from = entry.data, entry.options

    def _create(self, periods: list[dict[str, Any]]) -> ConfigFlowResult:
        options = self.options | {"tariff": periods}
        return self.async_create_entry(title="Ebbwatt", data=self.data, options=options)

    def _update(self, entry: ConfigEntry, reason: str) -> ConfigFlowResult:
        entries = self.hass.config_entries
        # A loaded entry that changes is reloaded by its own listener.
        reloads = bool(entry.update_listeners)
        data = _with_changes(entry.data, self._started_from[0], self.data)
        options = _with_changes(entry.options, self._started_from[1], self.options)
        if not (entries.async_update_entry(entry, data=data, options=options) and reloads):
            entries.async_schedule_reload(entry.entry_id)
        return self.async_abort(reason=reason)


def _with_changes(
    present: Mapping[str, Any], before: Mapping[str, Any], after: Mapping[str, Any]
) -> dict[str, Any]:
    """Return what is stored now with this flow's changes, as another may have saved meanwhile."""
    merged = dict(present)
    for key, value in after.items():
        if value == (was := before.get(key)):
            continue
        merged[key] = value
        # A mapping is one answer. Its keys mean nothing beside another's.
        if key != CONF_DEVICE and isinstance(value, Mapping):
            merged[key] = _with_changes(present.get(key, {}), was or {}, value)
    return {key: value for key, value in merged.items() if key in after or key not in before}

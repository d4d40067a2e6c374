"""Steps that choose the price sources."""

from abc import abstractmethod
from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CURRENCY_EURO
from homeassistant.data_entry_flow import section
from homeassistant.helpers import selector
from probatio import Optional, Required, Schema
from yarl import URL

from ..const import CONF_PRICES
from ..core.feeds.errors import TokenRefusedError
from ..core.feeds.zones import default_zone
from ..core.fields import SettingsError
from ..sources.prices import (
    CONF_ENDPOINTS,
    CONF_EXCHANGE_RATE,
    CONF_PRICE_KIND,
    CONF_PRICE_ORIGIN,
    CONF_SOURCES,
    CONF_TOKEN,
    CONF_ZONE,
    DEFAULT_ENDPOINTS,
    FeedSettings,
    PriceKind,
    SourceName,
    async_check_token,
    async_price_origins,
)
from ..sources.words import zone_labels
from .base import SetupSteps
from .forms import UserInput, choice, named_choice, number

TOKEN_FIELD = selector.TextSelector({"type": selector.TextSelectorType.PASSWORD})
_ADVANCED = "advanced"
_ADDRESS = selector.TextSelector({"type": selector.TextSelectorType.URL})
_DEFAULTS = {CONF_ENDPOINTS[name]: address for name, address in DEFAULT_ENDPOINTS.items()}
_HOSTS = {f"{name}_host": str(URL(address).host) for name, address in DEFAULT_ENDPOINTS.items()}


class PriceSteps(SetupSteps):
    """One screen, and a second only for prices that are already in Home Assistant."""

    async def async_step_prices(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask for the zone, the sources in order, and an optional token."""
        earlier, errors = self.data.get(CONF_PRICES, {}), {}
        if user_input and not (errors := self.slip_errors(None, user_input, earlier)):
            config = _config(user_input, earlier)
            if not (errors := await self._async_price_errors(config)):
                self.data[CONF_PRICES] = config
                if SourceName.HOME_ASSISTANT in config[CONF_SOURCES]:
                    return await self.async_step_price_origin()
                return await self.async_prices_done()

        currency = self.hass.config.currency
        zones = zone_labels(self.hass.config.language)
        addresses = Schema({Optional(key): _ADDRESS for key in _DEFAULTS})
        fields: dict[Any, Any] = {
            Required(CONF_ZONE): named_choice(zones, mode="dropdown", sort=True),
            Optional(CONF_TOKEN): TOKEN_FIELD,
            Required(CONF_SOURCES): choice("source", SourceName, multiple=True, mode="dropdown"),
        }
        if currency != "EUR":
            fields[Required(CONF_EXCHANGE_RATE)] = number(1e-3, 1e5, f"{currency}/{CURRENCY_EURO}")
        zone = default_zone(self.hass.config.country)
        likely = {
            CONF_ZONE: zone.code if zone else None,
            CONF_SOURCES: [name.value for name in DEFAULT_ENDPOINTS],
            **earlier,
            # A stored token never goes back to a browser.
            CONF_TOKEN: None,
            _ADVANCED: {key: earlier.get(key, default) for key, default in _DEFAULTS.items()},
        }
        values = user_input or likely
        # A browser fills a section from its default, whatever is suggested for the fields in it.
        advanced = Optional(_ADVANCED, default=values.get(_ADVANCED, {}))
        fields[advanced] = section(addresses, {"collapsed": True})
        return self.show("prices", fields, values, errors, **_HOSTS)

    async def async_step_price_origin(self, user_input: UserInput = None) -> ConfigFlowResult:
        """Ask which integration or sensor has the prices, and what they include."""
        config = self.data[CONF_PRICES]
        origins = {
            one.value: one for one in await async_price_origins(self.hass, config[CONF_ZONE])
        }
        errors = {}
        if user_input and (origin := origins.get(user_input[CONF_PRICE_ORIGIN])):
            if kind := origin.kind or user_input.get(CONF_PRICE_KIND):
                config |= {CONF_PRICE_ORIGIN: origin.value, CONF_PRICE_KIND: str(kind)}
                return await self.async_prices_done()
            errors[CONF_PRICE_KIND] = "price_kind_needed"
        fields: dict[Any, Any] = {
            Required(CONF_PRICE_ORIGIN): named_choice(
                {key: one.label for key, one in origins.items()}
            )
        }
        if any(one.kind is None for one in origins.values()):
            fields[Optional(CONF_PRICE_KIND)] = choice("price_kind", PriceKind, mode="list")
        return self.show("price_origin", fields, user_input or config, errors)

    @abstractmethod
    async def async_prices_done(self) -> ConfigFlowResult:
        """Go on once the sources are known."""

    async def async_token_is_refused(self, config: Mapping[str, Any]) -> bool:
        """Try a token. An outage says nothing about it, and must not hold set-up up."""
        settings = FeedSettings.from_config(config)
        if SourceName.ENTSOE not in settings.active:
            return False
        return await async_check_token(self.hass, settings) == TokenRefusedError.code

    async def _async_price_errors(self, config: Mapping[str, Any]) -> dict[str, str]:
        try:
            settings = FeedSettings.from_config(config)
        except SettingsError:
            return {"base": "invalid_endpoint"}
        if SourceName.HOME_ASSISTANT in settings.sources:
            if not await async_price_origins(self.hass, settings.zone):
                return {CONF_SOURCES: "no_price_origin"}
        elif not settings.active:
            return {CONF_SOURCES: "no_source"}
        return {CONF_TOKEN: "token_refused"} if await self.async_token_is_refused(config) else {}


def _config(entered: Mapping[str, Any], earlier: Mapping[str, Any]) -> dict[str, Any]:
    """Merge a screen into the stored keys. Default addresses stay out, so updates can move them."""
    config = {key: value for key, value in earlier.items() if key not in _DEFAULTS}
    config |= {key: value for key, value in entered.items() if key != _ADVANCED and value != ""}
    addresses = entered.get(_ADVANCED, {}).items()
    config |= {key: address for key, address in addresses if address not in ("", _DEFAULTS[key])}
    if SourceName.ENTSOE not in config[CONF_SOURCES]:
        config.pop(CONF_TOKEN, None)
    return config

"""Prices that Home Assistant already has, in an integration or in a sensor."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import CALLBACK_TYPE, CoreState, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import (
    async_track_entity_registry_updated_event,
    async_track_state_change_event,
)
from homeassistant.helpers.start import async_at_started

from ...core.feeds.errors import FeedError
from ...core.feeds.zones import ZONES
from ...core.wording import Wording
from .actions import ACTIONS, UNNAMED_HOME, PriceQuery, async_ask, async_tibber_homes
from .attributes import find_price_field, read_attributes
from .settings import FeedSettings, PriceKind
from .source import OriginMissingError, Quote


class PriceOrigin(NamedTuple):
    """A choice for a form."""

    value: str
    """A config entry's id or an entity's registry id, which renaming leaves alone."""
    label: str
    kind: PriceKind | None
    """What its prices include. None: the owner has to say."""


async def async_price_origins(hass: HomeAssistant, zone: str | None = None) -> list[PriceOrigin]:
    """List the integrations and the sensors that prices can be read from."""
    origins: list[PriceOrigin] = []
    for domain, action in ACTIONS.items():
        if zone is None or action.serves(ZONES[zone]):
            for entry in hass.config_entries.async_loaded_entries(domain):
                origins += await _entry_origins(hass, entry, action.kind)
    registry = er.async_get(hass)
    for state in hass.states.async_all("sensor"):
        if field := find_price_field(state.attributes):
            entity = registry.async_get(state.entity_id)
            label = f"{state.name} ({state.entity_id})"
            origins.append(PriceOrigin(entity.id if entity else state.entity_id, label, field.kind))
    return origins


async def _entry_origins(
    hass: HomeAssistant, entry: ConfigEntry, kind: PriceKind
) -> list[PriceOrigin]:
    if entry.domain == "tibber":
        with suppress(FeedError):
            if len(homes := await async_tibber_homes(hass)) > 1:
                return [
                    PriceOrigin(f"{entry.entry_id}/{home}", _tibber_label(hass, home), kind)
                    for home in homes
                ]
    named = entry.domain in entry.title.lower().replace(" ", "")
    label = entry.title if named else f"{entry.title} ({entry.domain})"
    return [PriceOrigin(entry.entry_id, label, kind)]


def _tibber_label(hass: HomeAssistant, home: str) -> str:
    unnamed = Wording(hass.config.language).say("source.unnamed_home")
    return f"Tibber: {unnamed if home in ('', UNNAMED_HOME) else home}"


class HomeAssistantSource:
    """Reads the origin that the owner chose."""

    def __init__(self, hass: HomeAssistant, settings: FeedSettings, currency: str) -> None:
        self._hass, self._settings, self._currency = hass, settings, currency
        self._origin, _, self._home = (settings.price_origin or "").partition("/")
        self._unsubscribe: list[CALLBACK_TYPE] = []

    @property
    def one_day_at_a_time(self) -> bool:
        """Whether `fetch` takes a single day only."""
        entry = self._entry
        return entry is not None and ACTIONS[entry.domain].one_day_at_a_time

    async def fetch(self, first: date, last: date) -> Quote:
        """Call the integration's action, or read the sensor."""
        if entry := self._entry:
            if entry.state is not ConfigEntryState.LOADED:
                raise OriginMissingError(f"the {entry.domain} integration is not loaded")
            zone = ZONES[self._settings.zone]
            query = PriceQuery(entry.entry_id, self._home, zone, self._currency, first, last)
            return await async_ask(self._hass, entry.domain, query)
        state = self._hass.states.get(self._entity_id or "")
        if state is None or state.state == STATE_UNAVAILABLE:
            raise OriginMissingError(f"{self._entity_id or 'what was chosen'} is not available")
        return await self._hass.async_add_executor_job(
            read_attributes, state.attributes, self._settings.price_kind
        )

    @callback
    def async_watch(self, on_news: Callable[[], None]) -> None:
        """Report when there may be new prices: once Home Assistant is up, and on sensor changes."""

        @callback
        def changed(_: object) -> None:
            on_news()

        @callback
        def renamed(_: object) -> None:
            self.async_watch(on_news)
            on_news()

        self.async_unwatch()
        if self._hass.state is not CoreState.running:
            self._unsubscribe.append(async_at_started(self._hass, changed))
        if entity_id := self._entity_id:
            self._unsubscribe += [
                async_track_state_change_event(self._hass, entity_id, changed),
                async_track_entity_registry_updated_event(self._hass, entity_id, renamed),
            ]

    @callback
    def async_unwatch(self) -> None:
        """Stop reporting."""
        while self._unsubscribe:
            self._unsubscribe.pop()()

    @property
    def _entry(self) -> ConfigEntry | None:
        entry = self._hass.config_entries.async_get_entry(self._origin)
        return entry if entry and entry.domain in ACTIONS else None

    @property
    def _entity_id(self) -> str | None:
        return er.async_resolve_entity_id(er.async_get(self._hass), self._origin)

"""Keeps the prices up to date, from sources in the owner's order."""

import asyncio
import logging
import random
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from homeassistant.config_entries import SOURCE_REAUTH, ConfigEntry
from homeassistant.core import CALLBACK_TYPE, CoreState, HassJob, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from ...core.feeds.errors import FeedError, MalformedError, NotPublishedError, TokenRefusedError
from ...core.feeds.zones import MARKET_TIME
from ...core.localtime import day_bounds
from ...core.series import Series, Timestamp
from ...core.settings import Settings
from .cache import PriceCache
from .home_assistant import HomeAssistantSource
from .schedule import JITTER_S, LONGEST_RETRY_S, FetchAttempts, MarketCalendar
from .settings import CONF_ENDPOINTS, FeedSettings, SourceName
from .source import IncompleteError, PriceSource, now
from .web import WebSource

_LOGGER = logging.getLogger(__name__)


@dataclass(frozen=True)
class FeedStatus:
    """Where the prices came from, and what is wrong."""

    days: Mapping[date, SourceName] = field(default_factory=dict)
    """The source of each market day that has prices."""
    errors: Mapping[SourceName, str] = field(default_factory=dict)
    """The code of a source's last failure, until it has answered well again."""

    @property
    def token_refused(self) -> bool:
        """Whether ENTSO-E wants another token."""
        return self.errors.get(SourceName.ENTSOE) == TokenRefusedError.code


class PriceFeed:
    """Calls `on_change` whenever the prices, the status or the stored form have changed."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        feed_settings: FeedSettings,
        settings: Settings,
        on_change: Callable[[], None],
    ) -> None:
        self.prices = Series.of()
        """Bare spot prices per kWh in the owner's currency: the same object until they change."""
        self.status = FeedStatus()
        self._hass, self._entry, self._on_change = hass, entry, on_change
        self.settings, self._zone = feed_settings, settings.zone
        self._cache = PriceCache(feed_settings, settings)
        self._attempts = {name: FetchAttempts() for name in feed_settings.active}
        self._web = {name: WebSource(hass, name, feed_settings) for name in CONF_ENDPOINTS}
        self._local = HomeAssistantSource(hass, feed_settings, settings.currency)
        self._jitter_s = random.uniform(0, JITTER_S)
        self._reported: dict[str, Any] = {}
        self._task: asyncio.Task[None] | None = None
        self._cancel_timer: CALLBACK_TYPE | None = None
        self._has_news = False

    async def async_start(self, stored: Mapping[str, Any] | None) -> None:
        """Restore what was stored and start fetching. If unreadable, raise ValueError first."""
        bans = {} if stored is None else self._cache.restore(stored)
        for name, source in self._web.items():
            source.ban(bans.get(name, 0.0))
        self._combine()
        if SourceName.HOME_ASSISTANT in self._attempts:
            self._local.async_watch(self._on_news)
        self._wake()

    async def async_stop(self) -> None:
        """Stop fetching, also in the middle of a request."""
        self._local.async_unwatch()
        self._stop_timer()
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])

    def stored_form(self) -> dict[str, Any]:
        """Return what must survive a restart, as plain data."""
        bans = {name.value: source.banned_until for name, source in self._web.items()}
        return self._cache.stored_form({name: until for name, until in bans.items() if until})

    def diagnostics(self) -> dict[str, Any]:
        """Describe the feed. The token is not in it."""
        return {
            "zone": self.settings.zone,
            "hosts": self.settings.hosts,
            "exchange_rate": self.settings.exchange_rate,
            "days": {day.isoformat(): name.value for day, name in self.status.days.items()},
            "sources": {name.value: tries.describe() for name, tries in self._attempts.items()},
            "prices": [list(slot) for slot in self.prices],
        }

    @callback
    def _on_news(self) -> None:
        self._has_news = True
        self._wake()

    @callback
    def _wake(self, _: object = None) -> None:
        if self._task is None or self._task.done():
            self._stop_timer()
            self._task = self._entry.async_create_background_task(
                self._hass, self._run(), "ebbwatt prices", eager_start=False
            )

    def _stop_timer(self) -> None:
        if self._cancel_timer:
            self._cancel_timer()
            self._cancel_timer = None

    async def _run(self) -> None:
        next_at = await self._round()
        while self._has_news:
            next_at = await self._round()
        # A short sleep at most, since the timer would not notice a change of the clock.
        delay_s = min(max(next_at - now(), 1), LONGEST_RETRY_S)
        job = HassJob(self._wake, cancel_on_shutdown=True)
        self._cancel_timer = async_call_later(self._hass, delay_s, job)

    async def _round(self) -> Timestamp:
        """Go down the sources until every due day is whole, and return when to look again."""
        if self._has_news:
            self._has_news, self._attempts[SourceName.HOME_ASSISTANT].next_at = False, 0.0
        calendar = self._calendar()
        lacking, next_at = calendar.due, calendar.next_change
        self._report()
        for name, attempts in self._attempts.items():
            if attempts.is_due(now(), calendar):
                self._note(name, calendar, await self._ask(name, calendar))
                self._report()
            next_at = min(next_at, attempts.next_at)
            known = self._cache.spot(name)
            if not (lacking := [day for day in lacking if not calendar.is_whole(known, day)]):
                break
        return next_at

    async def _ask(self, name: SourceName, calendar: MarketCalendar) -> FeedError | None:
        """Fetch from one source, and return what is wrong with it."""
        try:
            fresh = await self._fetch(name, calendar)
        except FeedError as error:
            # Its traceback would keep the whole reply in memory.
            return error.with_traceback(None)
        # The next source must get its turn, whatever this one did. The text might hold a secret.
        except Exception as error:
            return MalformedError(f"the reply could not be handled ({type(error).__name__})")
        for day in calendar.due:
            if not len(fresh.between(*day_bounds(day, MARKET_TIME))):
                return NotPublishedError(f"there are no prices for {day}")
            if not calendar.is_whole(fresh.filled_from(self._cache.spot(name)), day):
                return IncompleteError(f"the prices for {day} have holes")
        return None

    async def _fetch(self, name: SourceName, calendar: MarketCalendar) -> Series:
        source: PriceSource = self._web.get(name, self._local)
        spans = [(calendar.yesterday, calendar.last_due)]
        if source.one_day_at_a_time:
            spans = [(day, day) for day in calendar.due]
            if calendar.yesterday not in self.status.days:
                spans.append((calendar.yesterday, calendar.yesterday))
        fresh = Series.of()
        for first, last in spans:
            if not calendar.is_whole(fresh, last):
                with suppress(NotPublishedError):
                    quote = await source.fetch(first, last)
                    self._cache.add(name, quote, calendar)
                    fresh = quote.series.filled_from(fresh)
        return fresh

    def _note(self, name: SourceName, calendar: MarketCalendar, error: FeedError | None) -> None:
        attempts = self._attempts[name]
        attempts.note(now(), calendar, error)
        if name in self._web and (until := self._web[name].banned_until):
            attempts.next_at = max(attempts.next_at, until)
        # It is normal for tomorrow to be late, and for other integrations to load after us.
        is_late = isinstance(error, NotPublishedError | IncompleteError)
        if error is None or (is_late and calendar.is_whole(self._cache.spot(name), calendar.today)):
            if attempts.logged:
                _LOGGER.info("Price source %s works again", name)
            attempts.logged = False
        elif not attempts.logged and (name in self._web or self._hass.state is CoreState.running):
            _LOGGER.warning("Price source %s failed, and will be tried again: %s", name, error)
            attempts.logged = True
        if name == SourceName.ENTSOE:
            self._follow_token(accepted=error is None or is_late, error=error)

    def _follow_token(self, *, accepted: bool, error: FeedError | None) -> None:
        if isinstance(error, TokenRefusedError) and not self.status.token_refused:
            self._entry.async_start_reauth(self._hass)
        elif accepted:
            for flow in list(self._entry.async_get_active_flows(self._hass, {SOURCE_REAUTH})):
                self._hass.config_entries.flow.async_abort(flow["flow_id"])

    def _calendar(self) -> MarketCalendar:
        return MarketCalendar.at(now(), self._zone, self._jitter_s)

    def _combine(self) -> None:
        calendar = self._calendar()
        self._cache.trim(calendar)
        prices, days = self._cache.combined(calendar)
        if prices != self.prices:
            self.prices = prices
        errors = {name: tries.error.code for name, tries in self._attempts.items() if tries.error}
        self.status = FeedStatus(days, errors)
        self._reported = self.stored_form()

    def _report(self) -> None:
        before = self.prices, self.status, self._reported
        self._combine()
        if before != (self.prices, self.status, self._reported):
            try:
                self._on_change()
            except Exception:
                _LOGGER.exception("New prices could not be applied")

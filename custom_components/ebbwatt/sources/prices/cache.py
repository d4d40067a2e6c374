"""What each source has said, and the one series that is made of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import reduce
from typing import Any

from ...core.feeds.errors import CurrencyError
from ...core.feeds.zones import MARKET_TIME
from ...core.localtime import day_bounds, local_date
from ...core.serial import dump, load_stored
from ...core.series import Series, Timestamp
from ...core.settings import Settings
from .schedule import MarketCalendar
from .settings import FeedSettings, SourceName
from .source import Quote

_VERSION = 1
# Days kept besides the calendar's: if the clock is wrong, these are the real ones.
_SPARE_DAYS = 4


@dataclass(frozen=True)
class _StoredPrices:
    version: int
    zone: str
    origin: str
    quotes: dict[str, Quote] = field(default_factory=dict)
    banned_until: dict[str, float] = field(default_factory=dict)


class PriceCache:
    """Keeps prices as they were quoted, so that a new tariff or exchange rate applies to them."""

    def __init__(self, feed_settings: FeedSettings, settings: Settings) -> None:
        self._feed_settings, self._settings = feed_settings, settings
        self._origin = f"{feed_settings.price_origin} {feed_settings.price_kind}"
        self._quotes: dict[str, Quote] = {}

    def restore(self, stored: Mapping[str, Any]) -> Mapping[str, Timestamp]:
        """Take what still applies from the store, and return its bans. May raise ValueError."""
        found = load_stored(_StoredPrices, stored)
        if found.version != _VERSION:
            raise ValueError(f"stored prices have version {found.version}, not {_VERSION}")
        if found.origin != self._origin:
            found.quotes.pop(SourceName.HOME_ASSISTANT, None)
        if found.zone == self._feed_settings.zone:
            active = self._feed_settings.active
            self._quotes = {name: kept for name, kept in found.quotes.items() if name in active}
        return found.banned_until

    def stored_form(self, banned_until: dict[str, Timestamp]) -> dict[str, Any]:
        """Return plain data for the store."""
        zone = self._feed_settings.zone
        return dict(dump(_StoredPrices(_VERSION, zone, self._origin, self._quotes, banned_until)))

    def add(self, name: SourceName, quote: Quote, calendar: MarketCalendar) -> None:
        """Lay a source's new prices over its old ones. May raise CurrencyError."""
        quote.spot(self._settings, self._feed_settings.exchange_rate)
        quote = replace(quote, series=_of_days(quote.series, calendar.kept))
        old = self._quotes.get(name)
        if old and (old.currency, old.kind) == (quote.currency, quote.kind):
            quote = replace(quote, series=quote.series.filled_from(old.series))
        self._quotes[name.value] = quote

    def trim(self, calendar: MarketCalendar) -> None:
        """Keep yesterday, today and tomorrow, and the latest few of any other days."""
        for name, quote in self._quotes.items():
            days = {local_date(start, MARKET_TIME) for start in quote.series.start.tolist()}
            spare = sorted(days.difference(calendar.kept))
            if len(spare) > _SPARE_DAYS:
                kept = [*calendar.kept, *spare[-_SPARE_DAYS:]]
                self._quotes[name] = replace(quote, series=_of_days(quote.series, kept))

    def spot(self, name: SourceName) -> Series:
        """Return one source's bare prices in the owner's currency."""
        try:
            return self._quotes[name].spot(self._settings, self._feed_settings.exchange_rate)
        except (KeyError, CurrencyError):
            return Series.of()

    def combined(self, calendar: MarketCalendar) -> tuple[Series, dict[date, SourceName]]:
        """Take each day from the best source that has all of it, or else piece it together."""
        ranked = {name: self.spot(name) for name in self._feed_settings.active}
        prices, sources = Series.of(), {}
        for day in calendar.kept:
            bounds = day_bounds(day, MARKET_TIME)
            parts = {name: series.between(*bounds) for name, series in ranked.items()}
            whole = [name for name, part in parts.items() if calendar.is_whole(part, day)]
            if order := whole + [name for name, part in parts.items() if len(part)]:
                prices = reduce(Series.filled_from, (parts[name] for name in order), prices)
                sources[day] = order[0]
        return prices, sources


def _of_days(prices: Series, days: list[date]) -> Series:
    parts = (prices.between(*day_bounds(day, MARKET_TIME)) for day in days)
    return reduce(Series.filled_from, parts)

"""A zone's prices from the cache, after downloading what it lacks."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

import numpy as np

from ebbwatt.core.feeds.errors import (
    BannedError,
    FeedError,
    MalformedError,
    NotPublishedError,
    OutageError,
    TokenRefusedError,
)
from ebbwatt.core.feeds.zones import MARKET_TIME, ZONES
from ebbwatt.core.localtime import local_date
from ebbwatt.core.series import Series, Timestamp

from ..errors import InputError
from ..readers import Prices
from ..readers.zones import zone_code
from .cache import CachedDay, DownloadCache, cache_folder
from .services import TOKEN_VARIABLES, Service, ServiceName, choose_service
from .tokens import redacted

FIRST_DAY = date(2015, 1, 1)
RETRY_AFTER_S = (1.0, 3.0)

_CREDITS = {"Energy-Charts": "Energy-Charts (CC BY 4.0, Bundesnetzagentur | SMARD.de)"}


@dataclass(frozen=True, kw_only=True)
class FetchOptions:
    """None leaves the matter to the environment."""

    source: ServiceName | None = None
    endpoint: str | None = None
    cache: Path | None = None
    refresh: bool = False
    """Download the days that are already there too, in case they were corrected."""


_USUAL = FetchOptions()


def cached_prices(
    zone: str,
    start: Timestamp,
    end: Timestamp,
    options: FetchOptions = _USUAL,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Prices:
    """Return the whole market days from start to end. `progress` hears of days downloaded."""
    code = zone_code(zone)
    first = max(local_date(start, MARKET_TIME), FIRST_DAY)
    tomorrow = local_date(time.time(), MARKET_TIME) + timedelta(days=1)
    last = min(local_date(end - 1, MARKET_TIME), tomorrow)
    days = [first + timedelta(days=n) for n in range((last - first).days + 1)]
    if not days:
        raise InputError(f"prices can be downloaded for the days from {FIRST_DAY} to {tomorrow}")

    cache, notes = DownloadCache(cache_folder(options.cache, None), code), []
    try:
        service = choose_service(ZONES[code], options.source, options.endpoint)
    except InputError:
        # What is already there needs no token.
        if options.refresh or options.endpoint or not all(map(cache.get, days)):
            raise
    else:
        cache = DownloadCache(cache_folder(options.cache, service.stand_in), code)
        wanted = [day for day in days if options.refresh or not cache.is_whole(day)]
        try:
            _download(service, cache, wanted, progress)
        except FeedError as error:
            problem = redacted(service.token, f"{service.title}: {error}")
            if options.refresh or not all(map(cache.get, days)):
                raise InputError(f"{problem}. {_advice(error, cache, days)}") from None
            notes.append(f"{problem}. The cache is used as it is.")
    return _gathered(code, cache, days, notes)


def _download(
    service: Service, cache: DownloadCache, wanted: list[date], progress: Callable[[int, int], None]
) -> None:
    remaining = wanted
    while remaining:
        progress(len(wanted) - len(remaining), len(wanted))
        batch = [day for day in remaining if (day - remaining[0]).days < service.days_at_once]
        cache.store(batch[0], batch[-1], _ask(service, batch[0], batch[-1]))
        remaining = remaining[len(batch) :]


def _ask(service: Service, first: date, last: date) -> CachedDay:
    source = service.stand_in or service.title
    pauses = iter(RETRY_AFTER_S)
    while True:
        try:
            series, currency = service.prices(first, last)
        except NotPublishedError:
            return CachedDay(source)
        except (OutageError, MalformedError):
            if (pause := next(pauses, None)) is None:
                raise
            time.sleep(pause)
        else:
            return CachedDay(source, currency, series)


def _advice(error: FeedError, cache: DownloadCache, days: list[date]) -> str:
    if isinstance(error, TokenRefusedError):
        return f"Check the token in {' or '.join(TOKEN_VARIABLES)}."
    kept = f"{sum(map(cache.is_whole, days))} of {len(days)} days are in the cache"
    pause = "in ten minutes" if isinstance(error, BannedError) else "later"
    return (
        f"{kept}; run the same command {pause} to go on, or `ebbwatt fetch` with another --source."
    )


def _gathered(zone: str, cache: DownloadCache, days: list[date], notes: list[str]) -> Prices:
    held = [each for each in map(cache.get, days) if each and len(each.prices)]
    if not held:
        raise InputError(f"no prices are published for {zone} from {days[0]} to {days[-1]}")
    currency, *others = sorted({str(each.currency) for each in held})
    if others:
        raise InputError(
            f"the prices for {zone} are partly in {currency} and partly in {others[0]}"
        )
    sources = " and ".join(sorted({_CREDITS.get(each.source, each.source) for each in held}))
    notes = [f"The prices for {zone} are from {sources}.", *notes]
    if lacking := [day for day in days if not cache.is_whole(day)]:
        notes.append(
            f"Prices are missing on {len(lacking)} of {len(days)} days, first on {lacking[0]}. "
            "`ebbwatt fetch` with another --source may have them."
        )
    columns = zip(
        *((each.prices.start, each.prices.end, each.prices.value) for each in held), strict=True
    )
    return Prices(Series(*map(np.concatenate, columns)), currency, tuple(notes))

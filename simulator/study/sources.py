"""From what the user named on the command line to a case."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ebbwatt.core.feeds.zones import default_zone
from ebbwatt.core.localtime import midnight
from ebbwatt.core.replay.case import Case, Origin
from ebbwatt.core.replay.home import Home
from ebbwatt.core.report.questions import on_terms_of
from ebbwatt.core.series import DAY_S, Series, Timestamp
from ebbwatt.core.settings import Settings

from ..errors import InputError
from ..examples import load_example
from ..examples.adapting import notes_under
from ..examples.moving import moved_to
from ..readers import Prices, read_home, read_prices
from ..readers.options import DEFAULT_OPTIONS, DEFAULT_TIME_ZONE, ReadOptions
from ..site import read_site_file, settings_from

_DESCRIBABLE = frozenset({"tariff", "battery"})
_DEFAULTS = "the defaults"
_NO_PRICES = "give --prices FILE, or a --zone such as NL to download them for"

Downloading = Callable[[int, int], None]
"""Told how many days of prices have been downloaded, and of how many."""


@dataclass(frozen=True, kw_only=True)
class Sources:
    """The flags that say what to replay."""

    homes: Sequence[Path] = ()
    prices: Sequence[Path] = ()
    site: Path | None = None
    example: str | None = None
    home_assistant: str | None = None
    reading: ReadOptions = DEFAULT_OPTIONS
    exchange_rate: float | None = None
    """What one unit of the prices' currency costs in the site's."""
    step_minutes: int = 15
    first_day: date | None = None
    end_day: date | None = None
    terms_day: date | None = None

    def __post_init__(self) -> None:
        if not 1 <= self.step_minutes <= 60:
            raise InputError(f"--step must be from 1 to 60 minutes, not {self.step_minutes}")
        if self.exchange_rate is not None and not 0 < self.exchange_rate < 1e6:
            raise InputError(f"--exchange-rate must be above 0, not {self.exchange_rate:g}")
        homes = {
            "--home": self.homes,
            "--example": self.example,
            "--home-assistant": self.home_assistant,
        }
        given = [flag for flag, value in homes.items() if value]
        if len(given) > 1:
            raise InputError(f"{' and '.join(given)} each name a home: give one of them")
        if not given and (self.prices or self.site or self.reading != DEFAULT_OPTIONS):
            raise InputError("name a home: --home FILE, --home-assistant URL or --example home")
        if self.homes and not (self.prices or self.reading.zone):
            raise InputError(_NO_PRICES)
        if self.example and not self.prices and self.reading != DEFAULT_OPTIONS:
            raise InputError(
                "--zone and the other flags for reading files need a file, and an example has "
                "none: add --prices FILE or leave them out"
            )
        if self.exchange_rate and not (self.prices or self.homes or self.home_assistant):
            raise InputError("--exchange-rate needs real prices: add --prices FILE")
        if self.first_day and self.end_day and self.first_day >= self.end_day:
            raise InputError(
                f"--to {self.end_day} must be after --from {self.first_day}: "
                "it is the first day that is left out"
            )

    @property
    def files(self) -> list[Path]:
        """The files that are read."""
        return [*self.homes, *self.prices, *([self.site] if self.site else [])]


class _Site(NamedTuple):
    settings: Settings
    name: str
    assumed: frozenset[str] = frozenset()


class _History(NamedTuple):
    home: Home
    name: str
    site: _Site
    zone: str | None
    euro_rate: float | None = None


def gather(sources: Sources, downloading: Downloading = lambda done, total: None) -> Case:
    """Read all that the sources name. With no home at all, take the example."""
    site = None
    if sources.site:
        settings, keys = read_site_file(sources.site)
        site = _Site(settings, sources.site.name, _DESCRIBABLE - keys)
    if sources.home_assistant:
        history = _home_assistant(sources.home_assistant, sources, site)
    elif sources.homes:
        history = _files(sources, site)
    else:
        return _example(sources, site)
    if sources.prices:
        prices = read_prices(sources.prices, sources.reading)
    else:
        prices = _download(sources, history, downloading)
    currency = history.site.settings.currency
    own_rate = history.euro_rate if prices.currency == "EUR" != currency else None
    prices = _exchanged(prices, sources.exchange_rate or own_rate, currency)
    origin = Origin(
        home=history.name,
        prices=_names(sources.prices) or f"day-ahead prices of zone {history.zone}",
        site=history.site.name,
        synthetic=history.home.synthetic,
        price_currency=prices.currency,
        assumed=history.site.assumed,
        notes=(*history.home.notes, *prices.notes),
    )
    return _case(sources, history.home, prices.spot, history.site.settings, origin)


def _files(sources: Sources, site: _Site | None) -> _History:
    site, reading = site or _Site(Settings(), _DEFAULTS, _DESCRIBABLE), sources.reading
    if not reading.time_zone and site.settings.time_zone != DEFAULT_TIME_ZONE:
        # A meter's local times are those of its site.
        reading = replace(reading, time_zone=site.settings.time_zone)
    return _History(read_home(sources.homes, reading), _names(sources.homes), site, reading.zone)


def _home_assistant(address: str, sources: Sources, site: _Site | None) -> _History:
    from ..remote.home_assistant import read_instance

    instance = read_instance(address, sources.first_day, sources.end_day, sources.reading)
    euro_rate = None
    if site is None and instance.settings is not None:
        settings = settings_from(instance.settings, "Ebbwatt's settings in Home Assistant")
        site = _Site(settings, "Ebbwatt's, from Home Assistant")
        euro_rate = instance.exchange_rate
    site = site or _Site(Settings(time_zone=instance.time_zone), _DEFAULTS, _DESCRIBABLE)
    usual = default_zone(instance.country)
    zone = sources.reading.zone or instance.zone or (usual.code if usual else None)
    # The address stays out of the name: reports get shared.
    return _History(instance.home, "Home Assistant's Energy dashboard", site, zone, euro_rate)


def _exchanged(prices: Prices, rate: float | None, currency: str) -> Prices:
    if rate is None:
        return prices
    note = f"Prices are converted at {currency} {rate:g} for each {prices.currency}, on all days."
    spot = prices.spot.with_values(prices.spot.value * rate)
    return Prices(spot, currency, (*prices.notes, note))


def _download(sources: Sources, history: _History, downloading: Downloading) -> Prices:
    from ..remote.prices import cached_prices

    if history.zone is None:
        raise InputError(_NO_PRICES)
    start, end = _period(sources, history.site.settings)
    meter = history.home.import_w.between(start or 0, end or math.inf)
    if not len(meter):
        raise InputError(f"{history.name}: there are no readings in the period asked for")
    # The controller looks at the day before, and on the last afternoon at the day after.
    first, last = meter.start[0] - DAY_S, meter.end[-1] + DAY_S
    return cached_prices(history.zone, first, last, progress=downloading)


def _period(sources: Sources, settings: Settings) -> tuple[Timestamp | None, Timestamp | None]:
    first, end = sources.first_day, sources.end_day
    zone = settings.zone
    return midnight(first, zone) if first else None, midnight(end, zone) if end else None


def _example(sources: Sources, site: _Site | None) -> Case:
    name = sources.example or "home"
    example = load_example(name)
    site = site or _Site(example.settings, "the example's")
    home, spot = example.home, example.prices
    origin = Origin(
        home=f"example {name}",
        prices="synthetic",
        site=site.name,
        synthetic=True,
        assumed=site.assumed,
        notes=notes_under(example, site.settings, site.name),
    )
    if sources.prices:
        prices = read_prices(sources.prices, sources.reading)
        prices = _exchanged(prices, sources.exchange_rate, site.settings.currency)
        spot = prices.spot
        home = moved_to(home, spot, *_period(sources, site.settings))
        origin = replace(
            origin,
            prices=_names(sources.prices),
            price_currency=prices.currency,
            notes=(*origin.notes, *home.notes, *prices.notes),
        )
    return _case(sources, home, spot, site.settings, origin)


def _case(sources: Sources, home: Home, spot: Series, settings: Settings, origin: Origin) -> Case:
    case = Case(
        home=home,
        prices=spot,
        settings=settings,
        origin=origin,
        step_minutes=sources.step_minutes,
        first_day=sources.first_day,
        end_day=sources.end_day,
    )
    return on_terms_of(case, sources.terms_day) if sources.terms_day else case


def _names(paths: Sequence[Path]) -> str:
    names = [path.name for path in paths]
    return ", ".join(names) if len(names) <= 3 else f"{names[0]} and {len(names) - 1} more files"

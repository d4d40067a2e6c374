"""From what the user named on the command line to a case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ebbwatt.core.localtime import local_date, midnight
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings

from .case import Case, Origin
from .errors import InputError
from .examples import load_example
from .examples.moving import moved_to
from .home import Home
from .readers import Prices, read_home, read_prices
from .readers.options import DEFAULT_OPTIONS, DEFAULT_TIME_ZONE, ReadOptions
from .site import read_site_file

_DESCRIBABLE = frozenset({"tariff", "battery"})


@dataclass(frozen=True, kw_only=True)
class Sources:
    """The flags that say what to replay."""

    homes: Sequence[Path] = ()
    prices: Sequence[Path] = ()
    site: Path | None = None
    example: str | None = None
    home_assistant: str | None = None
    reading: ReadOptions = DEFAULT_OPTIONS
    step_minutes: int = 15
    first_day: date | None = None
    end_day: date | None = None

    def __post_init__(self) -> None:
        if not 1 <= self.step_minutes <= 60:
            raise InputError(f"--step must be from 1 to 60 minutes, not {self.step_minutes}")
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
            raise InputError("give --prices FILE, or a --zone such as NL to download them for")
        if self.example and not self.prices and self.reading != DEFAULT_OPTIONS:
            raise InputError(
                "--zone and the other flags for reading files need a file, and an example has "
                "none: add --prices FILE or leave them out"
            )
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


def gather(sources: Sources) -> Case:
    """Read all that the sources name. With no home at all, take the example."""
    site = None
    if sources.site:
        settings, keys = read_site_file(sources.site)
        site = _Site(settings, sources.site.name, _DESCRIBABLE - keys)
    if not (sources.homes or sources.home_assistant):
        return _example(sources, site)
    if sources.home_assistant:
        raise InputError("--home-assistant is not available")
    site = site or _Site(Settings(), "the defaults", _DESCRIBABLE)
    home = read_home(sources.homes, _on_site_clock(sources.reading, site.settings))
    prices, prices_name = _prices(sources, home, site.settings)
    origin = Origin(
        home=_names(sources.homes),
        prices=prices_name,
        site=site.name,
        price_currency=prices.currency,
        assumed=site.assumed,
        notes=(*home.notes, *prices.notes),
    )
    return _case(sources, home, prices.spot, site.settings, origin)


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
        notes=(example.description,),
    )
    if sources.prices:
        prices, zone = read_prices(sources.prices, sources.reading), site.settings.zone
        spot = prices.spot
        start = midnight(sources.first_day, zone) if sources.first_day else None
        end = midnight(sources.end_day, zone) if sources.end_day else None
        home = moved_to(home, spot, start, end)
        origin = replace(
            origin,
            prices=_names(sources.prices),
            price_currency=prices.currency,
            notes=(*origin.notes, *home.notes, *prices.notes),
        )
    return _case(sources, home, spot, site.settings, origin)


def _case(sources: Sources, home: Home, spot: Series, settings: Settings, origin: Origin) -> Case:
    return Case(
        home=home,
        prices=spot,
        settings=settings,
        origin=origin,
        step_minutes=sources.step_minutes,
        first_day=sources.first_day,
        end_day=sources.end_day,
    )


def _on_site_clock(reading: ReadOptions, settings: Settings) -> ReadOptions:
    """Take a meter's local times to be those of the site."""
    if reading.time_zone or settings.time_zone == DEFAULT_TIME_ZONE:
        return reading
    return replace(reading, time_zone=settings.time_zone)


def _prices(sources: Sources, home: Home, settings: Settings) -> tuple[Prices, str]:
    if sources.prices:
        return read_prices(sources.prices, sources.reading), _names(sources.prices)
    raise InputError(str(local_date))


def _names(paths: Sequence[Path]) -> str:
    names = [path.name for path in paths]
    return ", ".join(names) if len(names) <= 3 else f"{names[0]} and {len(names) - 1} more files"

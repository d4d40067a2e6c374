"""An example in the user's hands: as files, or under a site file of their own."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from pathlib import Path

from ebbwatt.core.battery import Control
from ebbwatt.core.equipment.settings import Hydrogen
from ebbwatt.core.settings import Settings

from ..readers.notes import SYNTHETIC_TITLE
from ..readers.plain import home_lines, price_lines
from . import Example, example_name, load_example


def site_text(name: str) -> str:
    """Return an example's site file."""
    module = example_name(name).replace("-", "_")
    text = Path(__file__).with_name(f"{module}.toml").read_text(encoding="utf-8")
    return f"# The site of the synthetic example {example_name(name)}.\n{text}"


def data_files(name: str) -> dict[str, Iterable[str]]:
    """Return the lines of an example's history and then its prices, by a name for the file."""
    example, name = load_example(name), example_name(name)
    title = [f"# {SYNTHETIC_TITLE}\n"]
    return {
        f"{name}-synthetic-history.csv": chain(title, home_lines(example.home)),
        f"{name}-synthetic-prices.csv": chain(title, price_lines(example.prices)),
    }


def notes_under(example: Example, settings: Settings, site_name: str) -> tuple[str, ...]:
    """Describe an example as it is replayed with these settings."""
    own, given = _parts(example.settings), _parts(settings)
    changes = {
        "leaves out": [part for part in own if own[part] and not given[part]],
        "changes": [part for part in own if own[part] and given[part] not in (None, own[part])],
        "adds": [part for part in own if given[part] and not own[part]],
    }
    said = [f"{verb}: {', '.join(parts)}" for verb, parts in changes.items() if parts]
    if not said:
        return (example.description,)
    return (
        example.history or example.description,
        f"{site_name} replaces all of the example's settings. It {'. It '.join(said)}. "
        "To change only a part, edit the site file that `ebbwatt init --example` writes.",
    )


def _parts(settings: Settings) -> dict[str, object]:
    """Split settings into what a reader would name. None is not there."""
    hydrogen, site = settings.hydrogen or Hydrogen(), settings.microgrid
    panels = site and site.pv_area_m2 and (site.pv_area_m2, site.pv_efficiency)
    terms = replace(hydrogen, electrolysers=(), fuel_cells=(), tank=None)
    return {
        "battery": None if settings.battery.control == Control.NONE else settings.battery,
        "solar panels": panels or None,
        "electrolysers": hydrogen.electrolysers or None,
        "fuel cells": hydrogen.fuel_cells or None,
        "tank": hydrogen.tank,
        "hydrogen terms": settings.hydrogen and terms,
        "microgrid limits": site and replace(site, pv_area_m2=None, pv_efficiency=1.0),
        "tariff": (settings.periods, settings.currency, settings.time_zone),
        "strategy": (settings.strategy, settings.percentile),
        "guards": settings.guards,
    }

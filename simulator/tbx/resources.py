"""The batteries to score, and where each finds its prices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path

import numpy as np
import pyarrow.compute as pc

from ebbwatt.core.series import Floats

from ..errors import InputError
from ..readers.cells import listed, quoted
from ..readers.formats import load_table
from ..readers.options import ReadOptions
from ..readers.prices import distinct_points, point_key
from ..readers.table import Table
from .imbalance import PairedPrices

DEFAULT_EFFICIENCY = 0.85
LIMITS = {"power_mw": (0.0001, 1_000_000), "hours": (0.001, 10_000), "efficiency": (0.01, 1)}

_COLUMNS = {
    "name": (
        "resourcename", "name", "generatorname", "resource", "generator", "battery", "unitname",
    ),
    "settlement_point": ("settlementpoint", "settlementpointname", "resourcenode", "node", "point"),
    "power_mw": (
        "powermw", "mw", "batterypowermw", "batterymw", "ratedpowermw", "capacitymw", "power",
    ),
    "energy_mwh": (
        "energymwh", "mwh", "capacitymwh", "batterycapacitymwh", "batterymwh", "energycapacitymwh",
        "storagemwh", "energy",
    ),
    "duration_hours": ("durationhours", "hours", "durationh", "duration"),
    "efficiency": ("efficiency", "roundtripefficiency", "batteryefficiency", "rte"),
}  # fmt: skip


@dataclass(frozen=True)
class Resource:
    """A battery at a settlement point."""

    name: str
    point: str
    power_mw: float
    hours: float
    efficiency: float = DEFAULT_EFFICIENCY


def read_resources(path: Path, efficiency: float, options: ReadOptions) -> list[Resource]:
    """Read a table of names, settlement points, MW, and MWh or hours."""
    table = load_table(path, ReadOptions(decimal=options.decimal))
    found = {role: table.find(*names) for role, names in _COLUMNS.items()}
    at = {role: column for role, column in found.items() if column is not None}
    size = "duration_hours" if "duration_hours" in at and "energy_mwh" not in at else "energy_mwh"
    for role in ("name", "settlement_point", "power_mw", size):
        if role not in at:
            raise InputError(f"{path}: no column {role!r}. It has {listed(table.header)}.")
    if not len(table):
        raise InputError(f"{path}: lists no resources")
    names, points = _texts(table, at["name"]), _texts(table, at["settlement_point"])
    first_rows: dict[str, int] = {}
    for row, name in enumerate(names):
        if (first := first_rows.setdefault(name, row)) != row:
            raise table.error(row, f"{quoted(name)} is already on line {table.lines[first]}")
    power = table.numbers(at["power_mw"])
    _check(table, at["power_mw"], power, "power_mw")
    hours = table.numbers(at[size]) / (power if size == "energy_mwh" else 1)
    _check(table, at[size], hours, "hours")
    efficiencies = np.full(len(table), efficiency)
    if "efficiency" in at:
        given = _shares(table, at["efficiency"])
        efficiencies = np.where(np.isnan(given), efficiency, given)
        _check(table, at["efficiency"], efficiencies, "efficiency")
    columns = names, points, power.tolist(), hours.tolist(), efficiencies.tolist()
    return [Resource(*row) for row in zip(*columns, strict=True)]


def points_of(markets: Sequence[PairedPrices]) -> list[str]:
    """List the settlement points that the markets name, in the order of the files."""
    named = _named(markets)
    if len(named) > 1 and all(named[1].rows_of(each) is None for each in _names(named[0])):
        first, second = (f"{each.prices.origin} has {listed(each.places, 5)}" for each in named)
        raise InputError(f"the two markets share no settlement point: {first}; {second}")
    return distinct_points(point for market in named for point in market.places)


def _named(markets: Sequence[PairedPrices]) -> Sequence[PairedPrices]:
    return [market for market in markets if not market.prices.unnamed] or markets[:1]


def _names(market: PairedPrices) -> list[str]:
    return [*market.pairs, *market.prices.points]


def check_points(
    resources: Sequence[Resource], markets: Sequence[PairedPrices], origin: str
) -> None:
    """Name every settlement point for which no market has prices."""
    names = [*points_of(markets), *(name for each in _named(markets) for name in _names(each))]
    known = {point_key(point): point for point in distinct_points(names)}
    unknown = {each.point: each.name for each in resources if point_key(each.point) not in known}
    # Prices that name no point can be anywhere, but in one place only.
    anywhere = (
        all(each.prices.unnamed for each in markets) and len({r.point for r in resources}) == 1
    )
    if not unknown or anywhere:
        return
    described = []
    for point, name in list(unknown.items())[:10]:
        close = get_close_matches(point_key(point), known, n=1)
        owner = "" if name == point else f" of {quoted(name)}"
        hint = f" (did you mean {quoted(known[close[0]])}?)" if close else ""
        described.append(f"{quoted(point)}{owner}{hint}")
    more = f" and {len(unknown) - 10} more" if len(unknown) > 10 else ""
    raise InputError(
        f"{origin}: unknown settlement point {', '.join(described)}{more}. "
        f"The prices are for {listed(list(known.values()), 8)}."
    )


def _texts(table: Table, column: int) -> list[str]:
    texts = table.texts(column)
    if "" in texts:
        raise table.error(texts.index(""), "is empty", column)
    return texts


def _shares(table: Table, column: int) -> Floats:
    """Read 0.85, 85%, or 85 under a header with a percent sign."""
    is_percent = [text.endswith("%") or "%" in table.header[column] for text in table.texts(column)]
    columns = list(table.columns)
    columns[column] = pc.utf8_rtrim(columns[column], "% \u00a0")
    numbers = replace(table, columns=tuple(columns)).numbers(column)
    return np.where(is_percent, numbers / 100, numbers)


def _check(table: Table, column: int, values: Floats, what: str) -> None:
    low, high = LIMITS[what]
    if len(wrong := np.flatnonzero(~((values >= low) & (values <= high)))):
        value = values[wrong[0]]
        problem = f"{what} must be from {low:g} to {high:,}, not {value:g}"
        raise table.error(wrong[0], "has no number" if np.isnan(value) else problem, column)

"""Read a market from long or wide price tables, ERCOT's reports, or whatever `convert` reads."""

import re
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import tzinfo
from pathlib import Path

import numpy as np

from ebbwatt.core.localtime import day_bounds, local_date, utc_text
from ebbwatt.core.series import HOUR_S, Floats

from ..errors import InputError
from ..readers import read_prices
from ..readers.cells import Rows, listed, quoted
from ..readers.notes import Notes
from ..readers.options import DEFAULT_TIME_ZONE, ReadOptions, time_zone_named
from ..readers.stamps import stated_time_zone, without_margins
from ..readers.table import key
from ..readers.units import price_unit_in, price_unit_named
from .layouts import ERCOT_TIME_ZONE, Layout, find_layout
from .market import Market, distinct_points, folded
from .source import MAX_PRICES, Source, open_sources
from .stamps import Stamps, read_stamps

MAX_PRICE = 1e9
_ERCOT_POINT = re.compile(r"(hb|lz) [a-z ]+")


@dataclass(frozen=True)
class _Part:
    """One table's prices."""

    source: Source
    layout: Layout
    names: list[str]
    point: Rows | None
    """For a long table, which name each row has. A wide table has a column for each name."""
    stamps: Stamps
    time_zone: str | None


def read_market(paths: Sequence[Path], options: ReadOptions) -> Market:
    """Read one market from one or more files."""
    origin = str(paths[0]) + (f" and {len(paths) - 1} more" if paths[1:] else "")
    parts: list[_Part] = []
    notes = Notes()
    for path in paths:
        found = [(each, find_layout(each)) for each in open_sources(path, options)]
        if not any(layout for _, layout in found):
            if parts:
                raise InputError(f"{path}: not a table of settlement points like {paths[0]}")
            return _lone_series(paths, origin, options)
        for source, layout in found:
            if layout:
                parts.append(_read_part(source, layout, notes))
            else:
                notes.add(source.table.name, "holds something else, and is left out")
    points = distinct_points(name for part in parts for name in part.names)
    start = np.unique(np.concatenate([part.stamps.start for part in parts]))
    if len(points) * len(start) > MAX_PRICES:
        raise InputError(f"{origin}: more than the limit of {MAX_PRICES:,} prices. Split it.")
    prices = np.full((len(points), len(start)), np.nan)
    rows = {folded(name): row for row, name in enumerate(points)}
    for part in parts:
        _place(part, prices, np.array([rows[folded(name)] for name in part.names]), start)
    zone = time_zone_named(options.time_zone or parts[0].time_zone or DEFAULT_TIME_ZONE)
    end = _ends(start, parts, zone)
    if unnamed := len(points) == 1 and parts[0].layout.unnamed:
        points = [paths[0].stem]
        if not options.price_unit:
            _note_unit(parts[0], notes)
    own_zone = parts[0].time_zone
    return Market(origin, tuple(points), start, end, prices, own_zone, unnamed, notes.sentences())


def _note_unit(part: _Part, notes: Notes) -> None:
    table = part.source.table
    if not price_unit_in(table.header[part.layout.prices[0]]):
        notes.add(table.name, "states no unit and is taken per MWh; --price-unit changes that")


def _lone_series(paths: Sequence[Path], origin: str, options: ReadOptions) -> Market:
    read = read_prices(paths, options)
    if not len(read.spot):
        raise InputError(f"{origin}: holds no prices")
    # Rounding undoes the trip from per MWh to per kWh and back.
    prices = (read.spot.value * 1000).round(9)[None]
    name = options.zone or paths[0].stem
    return Market(origin, (name,), read.spot.start, read.spot.end, prices, None, True, read.notes)


def _read_part(source: Source, layout: Layout, notes: Notes) -> _Part:
    header, first_time = source.table.header, next(iter(layout.times.values()))
    if source.table.columns:
        source = Source.of(without_margins(source.table, first_time, notes))
    if layout.remarks:
        titles = listed([header[column] for column in layout.remarks])
        notes.add(source.table.name, f"left out {titles}, in which there is no number")
    names, point = [header[column] for column in layout.prices], None
    with ThreadPoolExecutor(1) as pool:
        times = pool.submit(source.distinct, list(layout.times.values()))
        if layout.point is not None:
            names, point = _points(source, layout.point, layout.point_type)
    has_hubs = any(_ERCOT_POINT.fullmatch(key(name)) for name in names)
    stated = stated_time_zone(header[first_time])
    own_zone = ERCOT_TIME_ZONE if layout.is_ercot or has_hubs else None
    own_zone = source.time_zone or own_zone or (None if stated == "UTC" else stated)
    # ERCOT's own reports are in Central time, in whichever zone the days are to be taken.
    if "hour" in layout.times and (has_hubs or "flag" in layout.times):
        stated = stated or ERCOT_TIME_ZONE
    clock = time_zone_named(
        stated or source.table.options.time_zone or own_zone or DEFAULT_TIME_ZONE
    )
    stamps = read_stamps(*times.result(), layout.times, point, clock)
    return _Part(source, layout, names, point, stamps, own_zone)


def _points(source: Source, column: int, type_column: int | None) -> tuple[list[str], Rows]:
    table, point = source.distinct([column] if type_column is None else [column, type_column])
    names = table.texts(0)
    if "" in names:
        raise table.error(names.index(""), "the settlement point is missing", 0)
    if type_column is not None:
        # ERCOT lists each load zone twice under one name, the second time weighted by energy.
        weighted = (kind.upper().endswith("EW") for kind in table.texts(1))
        names = [f"{name}_EW" if ew else name for name, ew in zip(names, weighted, strict=True)]
    return names, point


def _place(part: _Part, prices: Floats, rows: Rows, start: Floats) -> None:
    """Copy a table into the market. A price may be repeated, but not contradicted."""
    columns, cells = np.searchsorted(start, part.stamps.start), prices.reshape(-1)
    row_begins = rows * len(start)
    for first, point, values in _runs(part):
        slot = part.stamps.of_row[first : first + len(values)]
        at = row_begins.take(point) + columns.take(slot)
        missing = np.isnan(values)
        known = ~missing if missing.any() else slice(None)
        other = cells.take(at)
        cells[at[known]] = values[known]
        # Where a cell was free, another row of this very piece may have written to it.
        np.copyto(other, cells.take(at), where=np.isnan(other))
        if len(wrong := np.flatnonzero((other != values) & ~missing)):
            row = wrong[0]
            name = part.names[np.broadcast_to(point, slot.shape)[row]]
            raise part.source.error(
                first + row,
                f"{quoted(name)} has two prices for {utc_text(part.stamps.start[slot[row]])}: "
                f"{values[row]:g} and {other[row]:g}",
            )


def _runs(part: _Part) -> Iterator[tuple[int, Rows | int, Floats]]:
    """Yield a first row, points and prices per MWh, in pieces that bound the memory."""
    table = part.source.table
    for number, column in enumerate(part.layout.prices):
        scale, first = per_mwh(table.options.price_unit, table.header[column]), 0
        for values in part.source.numbers(column):
            if len(huge := np.flatnonzero(np.abs(values) > MAX_PRICE)):
                problem = f"{values[huge[0]]:g} is too large for a price"
                raise part.source.error(first + huge[0], problem)
            rows = slice(first, first + len(values))
            yield first, number if part.point is None else part.point[rows], values * scale
            first = rows.stop


def per_mwh(given: str | None, title: str) -> float:
    """Return the factor to per MWh from the unit given, or else the one in a header."""
    unit = price_unit_named(given) if given else price_unit_in(title)
    return 1000 / unit.divisor if unit else 1.0


def _ends(start: Floats, parts: Sequence[_Part], zone: tzinfo) -> Floats:
    """Give intervals their stated length, or else the shortest step of their day.

    So a missing row leaves a gap, while a market can move from hours to quarters overnight.
    """
    step = np.diff(start, append=np.inf)
    length_s, first = np.empty(len(start)), 0
    while first < len(start):
        _, day_end = day_bounds(local_date(start[first], zone), zone)
        last = int(np.searchsorted(start, day_end))
        length_s[first:last], first = min(step[first:last].min(), HOUR_S), last
    for part in parts:
        stated = ~np.isnan(part.stamps.length_s)
        length_s[np.searchsorted(start, part.stamps.start[stated])] = part.stamps.length_s[stated]
    if len(overlaps := np.flatnonzero(length_s > step)):
        raise InputError(
            f"{parts[0].source.table.name}: the interval from {utc_text(start[overlaps[0]])} "
            "overlaps the next. Keep day-ahead and real-time prices in separate files."
        )
    return start + length_s

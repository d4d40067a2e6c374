"""Read the prices in one table: a lone series, or those of many settlement points."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ebbwatt.core.series import HOUR_S, Floats

from ..errors import InputError
from .batches import BatchedTable
from .cells import Rows, listed, quoted
from .layouts import Layout, recognise, with_points
from .notes import Notes, duration, when
from .options import Stamp
from .price_cells import PriceBatch, TimeIndex, fill_cells, index_times
from .price_columns import PriceColumns, find_price_columns, one_auction, price_unit
from .prices import MAX_PRICE_PER_MWH, PointPrices, distinct_points, point_key
from .stamps import parse_stamps, refuse_hour_24, require, stated_time_zone
from .table import Table
from .time_columns import TimeColumns, find_time_columns, without_margins
from .track import Track, intervals
from .units import PER_MWH, PriceUnit

_STEADY_HOURS = 6
_LIKE_THE_EURO = ("EUR", "USD", "GBP", "CHF")
_DEAREST_USUAL, _CHEAPEST_PEAK, _BEYOND_ANY_MARKET = 5_000, 1, 50_000
"""Per MWh, in a currency like the euro."""


def table_prices(source: BatchedTable, notes: Notes, *, every_point: bool) -> PointPrices:
    """Return a table's prices, or raise NothingHereError.

    Where the user asks for `every_point` or names one, any column may be a settlement point, and
    prices without a unit are per MWh. A household's file may as well be per kWh, or hold no price.
    """
    layout, stored_zone, options = recognise(source.head), source.time_zone, source.head.options
    by_point = every_point or bool(options.point)
    # In a replay, --column time= may be meant for the home.
    is_binding = every_point or "price" in options.columns
    times = find_time_columns(source.head, named=is_binding and not layout.marks)
    columns = find_price_columns(source, layout, times, by_point=by_point)
    source = _rows_of_prices(source, layout, times, columns, notes)
    (stamped, stamp_of_row), (names, name_of_row) = _distinct_keys(source, times, columns)
    layout = with_points(layout, names, by_hour=times.hour_ending is not None)

    # --stamp is for the home: only its header can make a price's time an end.
    stamped = replace(stamped, options=replace(stamped.options, stamp=None))
    stamps = parse_stamps(stamped, times, layout, notes)
    refuse_hour_24(stamped, times, "24:.*")
    if not columns.unnamed:  # Loose times give away a logger's columns, which are no points.
        require(stamped, np.rint(stamps.times.wall) % 60 == 0, times.used[0], "on a whole minute")
    points = distinct_points(names)
    row_of = {point_key(point): row for row, point in enumerate(points)}
    point_of_name = np.array([row_of[point_key(name)] for name in names])
    index = index_times(stamps, stamp_of_row, name_of_row)

    units = _units(source.head, layout, columns, notes, every_point=every_point)
    is_checked = columns.unnamed and units[0].currency in _LIKE_THE_EURO

    def batches() -> Iterator[PriceBatch]:
        for number, (column, unit) in enumerate(zip(columns.prices, units, strict=True)):
            for rows, values in _values(
                source, column, np.inf if is_checked else MAX_PRICE_PER_MWH
            ):
                name = number if name_of_row is None else name_of_row[rows]
                yield PriceBatch(rows, point_of_name.take(name), unit.per_mwh(values))

    per_mwh = fill_cells(source, points, index, batches, notes)
    start, end, per_mwh = _on_intervals(
        source.name, index, stamps.stamp, per_mwh, notes, keep_blank=not columns.unnamed
    )
    if is_checked and len(start):
        start, end, per_mwh = _plausible(source.name, start, end, per_mwh, units[0], notes)
    currency = dict(zip(names, units * len(names) if len(units) == 1 else units, strict=True))
    stated = stated_time_zone(stamped.header[times.used[0]])
    return PointPrices(
        origin=source.name,
        points=tuple(points),
        start=start,
        end=end,
        per_mwh=per_mwh,
        currencies=tuple(currency[point].currency for point in points),
        time_zone=stored_zone or layout.time_zone or (None if stated == "UTC" else stated),
        unnamed=columns.unnamed,
    )


def _rows_of_prices(
    source: BatchedTable, layout: Layout, times: TimeColumns, columns: PriceColumns, notes: Notes
) -> BatchedTable:
    """Drop margins, other zones and other auctions. Only many points make a table worth batches."""
    if columns.remarks:
        titles = listed([source.head.header[at] for at in columns.remarks])
        notes.add(source.name, f"left out {titles}, in which there is no number")
    is_lone = columns.point is None and len(columns.prices) == 1
    if source.types and not is_lone:
        return source
    table = without_margins(source.whole(), times.used[0], notes)
    if is_lone or table.options.zone:
        table = one_auction(table, layout, table.header[columns.prices[0]])
    return BatchedTable.of(table)


def _distinct_keys(
    source: BatchedTable, times: TimeColumns, columns: PriceColumns
) -> tuple[tuple[Table, Rows], tuple[list[str], Rows | None]]:
    """Return the different stamps and the different names, each with the one that each row has."""
    if columns.point is None:
        names = [source.head.header[at] for at in columns.prices]
        stamped = (
            source.distinct(times.used) if source.types else (source.head, np.arange(source.rows))
        )
        return stamped, (names, None)
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as pool:
        stamps = pool.submit(source.distinct, times.used)
        named = _point_names(source, columns.point, columns.point_type)
    return stamps.result(), named


def _point_names(
    source: BatchedTable, column: int, type_column: int | None
) -> tuple[list[str], Rows]:
    table, name_of_row = source.distinct([column] if type_column is None else [column, type_column])
    names = table.texts(column)
    if "" in names:
        raise table.error(names.index(""), "the settlement point is missing", column)
    if type_column is not None:
        # ERCOT lists each load zone twice under one name, the second time weighted by energy.
        weighted = (kind.upper().endswith("EW") for kind in table.texts(type_column))
        names = [f"{name}_EW" if ew else name for name, ew in zip(names, weighted, strict=True)]
    return names, name_of_row


def _units(
    table: Table, layout: Layout, columns: PriceColumns, notes: Notes, *, every_point: bool
) -> list[PriceUnit]:
    units = [price_unit(table, layout, at) for at in columns.prices]
    if None in units:
        if not (every_point or table.options.point or layout.by_point or columns.point is not None):
            title = quoted(table.header[columns.prices[units.index(None)]])
            raise InputError(
                f"{table.name}: the unit of {title} is not stated. "
                "Give --price-unit EUR/MWh, EUR/kWh or ct/kWh."
            )
        if columns.unnamed or not every_point:
            notes.add(table.name, "states no unit and is taken per MWh; --price-unit changes that")
    usual = "EUR" if columns.unnamed else None
    return [unit._replace(currency=unit.currency or usual) if unit else PER_MWH for unit in units]


def _values(source: BatchedTable, column: int, limit: float) -> Iterator[tuple[slice, Floats]]:
    first = 0
    for values in source.numbers(column):
        if len(huge := np.flatnonzero(np.abs(values) > limit)):
            raise source.error(first + huge[0], f"{values[huge[0]]:g} is too large for a price")
        yield slice(first, first + len(values)), values
        first += len(values)


def _on_intervals(
    source: str, index: TimeIndex, stamp: Stamp, per_mwh: Floats, notes: Notes, *, keep_blank: bool
) -> tuple[Floats, Floats, Floats]:
    """Return starts, ends and prices. `keep_blank` keeps the times at which no point has one."""
    priced = ~np.isnan(np.fmax.reduce(per_mwh, axis=0))
    if not priced.any():
        return np.empty(0), np.empty(0), per_mwh[:, :0]
    columns = np.arange(len(index.time))
    # The times get their intervals as a meter's do, with their column in place of a value.
    track = Track(
        source=source,
        name="price",
        role="price",
        time=index.time,
        value=np.where(priced, columns, np.nan),
        lines=columns,
        length_s=index.length_s,
        stamp=stamp,
    )
    if not priced.all():
        track = _by_the_hour(track)
    spans = intervals(replace(track, value=track.lines.astype(float)) if keep_blank else track)
    kept, length_s = spans.value.astype(np.int64), spans.end - spans.start
    is_cut = (index.length_s[kept] > length_s + 1) & priced[kept]
    if len(cut := np.flatnonzero(is_cut)):
        raise InputError(
            f"{source}: the interval from {when(spans.start[cut[0]])} overlaps the next. "
            "Keep day-ahead and real-time prices in separate files."
        )
    if length_s.max() > HOUR_S and (step_s := float(np.median(length_s))) > HOUR_S:
        notes.add(source, f"each price lasts {duration(step_s)}, unlike day-ahead prices")
    return spans.start, spans.end, per_mwh if len(kept) == len(columns) else per_mwh.take(kept, 1)


def _by_the_hour(track: Track) -> Track:
    """Drop the blank rows between hourly prices, which are there for other columns' quarters."""
    priced, off_the_hour = ~np.isnan(track.value), track.time % HOUR_S != 0
    if (track.length_s > 0).any():
        return track
    hour = track.time // HOUR_S
    hourly = hour < hour[priced & off_the_hour].min(initial=np.inf)
    if (priced & hourly).sum() < _STEADY_HOURS:
        return track
    return track.take(~(hourly & off_the_hour))


def _plausible(
    source: str, start: Floats, end: Floats, per_mwh: Floats, unit: PriceUnit, notes: Notes
) -> tuple[Floats, Floats, Floats]:
    """Catch a lone series whose unit is a thousand times off, and drop what no market allows."""
    size = np.abs(per_mwh[0])
    if size.max() > _DEAREST_USUAL and (usual := np.median(per_mwh)) > _DEAREST_USUAL:
        raise InputError(
            f"{source}: the usual price would be {usual / 1000:g} {unit.currency} per kWh. "
            "Give the right unit with --price-unit, such as EUR/MWh."
        )
    if 0 < size.max() < _CHEAPEST_PEAK:
        cheap = f"every price is below 1 {unit.currency} per MWh"
        notes.add(source, f"{cheap}; --price-unit sets the unit")
    wrong = size > _BEYOND_ANY_MARKET
    notes.count(source, start[wrong], "the price has a spike", "such intervals are left out")
    return (
        (start[~wrong], end[~wrong], per_mwh[:, ~wrong]) if wrong.any() else (start, end, per_mwh)
    )

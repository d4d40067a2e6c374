"""Put each price of a table in its cell: a row for each point, and a column for each time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import tzinfo

import numpy as np

from ebbwatt.core.series import Floats

from ..errors import InputError
from .batches import BatchedTable, with_room
from .cells import Mask, Rows, quoted
from .clock import near_a_change, skipped_time
from .notes import Notes, when
from .prices import MAX_PRICES
from .stamps import RowTimes
from .track import note_repeats, too_many_conflicts


@dataclass(frozen=True)
class TimeIndex:
    """A table's different moments in order, and which of them each row is for."""

    time: Floats
    length_s: Floats
    """The longest that a row states for each time, or NaN."""
    stamp_of_row: Rows
    time_of_stamp: Rows
    """A position in `time`, or -1 for a stamp in the hour that the clocks skip."""
    zone: tzinfo


@dataclass(frozen=True)
class PriceBatch:
    """Prices per MWh from consecutive rows of a table."""

    rows: slice
    point: Rows | int
    per_mwh: Floats


def index_times(stamps: RowTimes, stamp_of_row: Rows, point_of_row: Rows | None) -> TimeIndex:
    """Convert each different stamp once, however many points share it."""
    wall, length_s = stamps.times.wall, stamps.length_s
    moment = stamps.moments(np.arange(len(wall)), np.ones(len(wall), bool))
    local = np.isnan(stamps.times.offset)
    is_shared = len(stamp_of_row) > len(wall) or point_of_row is not None
    if is_shared and local.any() and (near := local & near_a_change(wall, stamps.zone)).any():
        # Around a clock change a stamp's meaning depends on the order of each point's own rows.
        rows = np.flatnonzero(near[stamp_of_row])
        owner = np.zeros(len(rows)) if point_of_row is None else point_of_row[rows]
        order = np.argsort(owner, kind="stable")
        rows = rows[order]
        own_stamps = np.split(stamp_of_row[rows], np.flatnonzero(np.diff(owner[order])) + 1)
        settled = [stamps.moments(each, np.ones(len(each), bool)) for each in own_stamps]
        length_s = np.append(np.where(near, np.nan, length_s), length_s[stamp_of_row[rows]])
        moment = np.concatenate([np.where(near, np.nan, moment), *settled])
        stamp_of_row = with_room(stamp_of_row, len(moment)).copy()
        stamp_of_row[rows] = np.arange(len(wall), len(moment))
    # No market sets a price for part of a second, but a spreadsheet or a logger adds one.
    moment, exists = np.rint(moment), ~np.isnan(moment)
    if exists.all() and (moment[1:] > moment[:-1]).all():
        return TimeIndex(moment, length_s, stamp_of_row, np.arange(len(moment)), stamps.zone)
    time, position = np.unique(moment[exists], return_inverse=True)
    longest_s, time_of_stamp = np.full(len(time), np.nan), np.full(len(moment), -1)
    np.fmax.at(longest_s, position, length_s[exists])
    time_of_stamp[exists] = position
    return TimeIndex(time, longest_s, stamp_of_row, time_of_stamp, stamps.zone)


def empty_cells(origin: str, points: int, times: int) -> Floats:
    """Make room for prices, within the limit."""
    if points * times > MAX_PRICES:
        raise InputError(f"{origin}: more than the limit of {MAX_PRICES:,} prices. Split it.")
    return np.full((points, times), np.nan)


def fill_cells(
    source: BatchedTable,
    points: Sequence[str],
    index: TimeIndex,
    read: Callable[[], Iterator[PriceBatch]],
    notes: Notes,
) -> Floats:
    """Return the prices. Only a table in which some cell has two rows is read a second time."""
    prices = empty_cells(source.name, len(points), len(index.time))
    cells, written = prices.reshape(-1), 0
    for _, _, at, values in _placed(source, index, read()):
        cells[at] = values
        written += len(values)
    if written == cells.size - sum(np.count_nonzero(np.isnan(row)) for row in prices):
        return prices

    rows_in, disputed, refusal = np.zeros(cells.size, np.uint32), [], None
    for batch, known, at, values in _placed(source, index, read()):
        np.add.at(rows_in, at, np.uint32(1))
        wrong = np.flatnonzero(cells[at] != values)
        disputed.append(at[wrong])
        if len(wrong) and refusal is None:
            point, time = divmod(at[wrong[0]], len(index.time))
            refusal = source.error(
                batch.rows.start + np.flatnonzero(known)[wrong[0]],
                f"{quoted(points[point])} has two prices for {when(index.time[time])}: "
                f"{values[wrong[0]]:g} and {cells[at[wrong[0]]]:g}. "
                "Keep one series in a file, and check --time-zone and --column time=NAME.",
            )
    conflicts = np.concatenate(disputed)
    per_point = np.bincount(conflicts // len(index.time), minlength=len(points)).tolist()
    rows_per_point = rows_in.reshape(prices.shape).sum(axis=1).tolist()
    if refusal and any(map(too_many_conflicts, per_point, rows_per_point)):
        raise refusal
    cells[conflicts], rows_in[conflicts] = np.nan, 0
    alike = index.time[np.flatnonzero(rows_in > 1) % len(index.time)]
    note_repeats(source.name, alike, index.time[np.unique(conflicts) % len(index.time)], notes)
    return prices


def _placed(
    source: BatchedTable, index: TimeIndex, batches: Iterator[PriceBatch]
) -> Iterator[tuple[PriceBatch, Mask, Rows, Floats]]:
    """Yield with each batch which of its rows have a price, their cells, and those prices."""
    has_skipped = (index.time_of_stamp < 0).any()
    for batch in batches:
        values, time = batch.per_mwh, index.time_of_stamp.take(index.stamp_of_row[batch.rows])
        known = ~np.isnan(values)
        if has_skipped:
            if len(wrong := np.flatnonzero((time < 0) & known & (values != 0))):
                raise source.error(batch.rows.start + wrong[0], skipped_time(index.zone))
            known &= time >= 0
        at = batch.point * len(index.time) + time
        yield (
            (batch, known, at, values) if known.all() else (batch, known, at[known], values[known])
        )

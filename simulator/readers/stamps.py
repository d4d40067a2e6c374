"""Find the columns that say when, and read them."""

import re
from dataclasses import dataclass, replace
from datetime import tzinfo

import numpy as np
import pyarrow.compute as pc

from ebbwatt.core.series import DAY_S, QUARTER_S, Floats

from .cells import Cells, Mask, Rows, filled, from_texts, listed, quoted
from .clock import to_utc
from .dates import WallTimes, is_time, parse_times
from .layouts import Layout
from .notes import Notes
from .numbers import is_number
from .options import DEFAULT_TIME_ZONE, Stamp, time_zone_named
from .roles import NothingHereError
from .table import Table, key

_END = re.compile(r"\b(end|ending|ende|einde?|tot|to|until|till|bis|fin|au|jusqu\w*)\b|^eind")
_TIMELIKE = re.compile(r"time|date|datum|tijd|zeit|start|epoch|unix|utc|^ts$|^mtu|changed")
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)?( ?[ap]m)?( ?[-\u2013] ?\d\d?:\d\d.*)?", re.IGNORECASE)
_DATE_RANGE = "\\s+[-\u2013]\\s+"
_CLOCK_RANGE = "\\s*[-\u2013]\\s*"
_STATED_ZONES = {
    r"\bcest?\b|\bcet\b": "Europe/Brussels",
    r"\beest?\b|\beet\b": "Europe/Helsinki",
    r"\bwet\b": "Europe/Lisbon",
    r"(utc|gmt)\b(?! \d)": "UTC",
}
_LONGEST_FOOTER = 10
_LONGEST_ROW_S = 366 * DAY_S


@dataclass(frozen=True)
class Stamps:
    """The time of each row of a table."""

    table: Table
    times: WallTimes
    length_s: Floats
    """How long each row says that it lasts, or NaN."""
    zone: tzinfo
    stamp: Stamp

    def moments(self, rows: Rows, empty: Mask) -> Floats:
        """Return one series' times in UTC. `empty` rows may stand in the skipped hour, as NaN."""
        wall = self.times.wall[rows]
        moment: Floats = wall - self.times.offset[rows]
        local = np.flatnonzero(np.isnan(moment))
        found, skipped = to_utc(wall[local], self.zone)
        if self.stamp is Stamp.END:
            # An interval that ends as the clocks change can be stamped by the old clock.
            before, skipped_before = to_utc(wall[local] - 1, self.zone)
            fewer_repeats = len(np.unique(before)) > len(np.unique(found))
            if fewer_repeats or skipped_before.sum() < skipped.sum():
                found, skipped = before + 1, skipped_before
        if (wrong := skipped & ~empty[local]).any():
            raise self.table.skipped_time(rows[local[np.argmax(wrong)]], self.zone)
        moment[local] = np.where(skipped, np.nan, found)
        return moment


def read_stamps(table: Table, layout: Layout, notes: Notes, *, named: bool) -> Stamps:
    """Read a table's times, and drop any footer. `named` makes --column time= binding."""
    start, end = (_named_columns(table, role, named) for role in ("time", "end"))
    if not start:
        start, found_end = _find_columns(table)
        end = end or found_end
    stamp = layout.stamp
    if not start and end:
        start, end, stamp = end, [], Stamp.END
    if not start:
        raise NothingHereError(
            f"{table.name}: no column holds dates and times. It has {listed(table.header)}. "
            "Name one with --column time=NAME."
        )
    table = without_margins(table, start[0], notes)
    times = _read(table, layout, start, part=0)
    if len(empty := np.flatnonzero(np.isnan(times.wall))):
        raise table.error(empty[0], "the time is missing", start[0])

    length_s = np.full(len(table), np.nan)
    if (minutes := table.find("minutes")) is not None:
        length_s = table.numbers(minutes) * 60
        if len(wrong := np.flatnonzero((length_s <= 0) | (length_s > _LONGEST_ROW_S))):
            raise table.error(wrong[0], "a row must last more than 0 and at most a year", minutes)
    elif end or re.search(_DATE_RANGE, _first(table.cells(start[0]))):
        ends = _read(table, layout, end or start, part=1)
        length_s = ends.wall - times.wall - np.nan_to_num(ends.offset - times.offset)
        # An hour from 00:00 to 00:59 or to 00:59:59 is a whole hour.
        length_s += np.select([length_s % 300 == 299, length_s % QUARTER_S == 840], [1, 60])
    else:
        stamp = table.options.stamp or stamp
    is_local = bool(np.isnan(times.offset).any())
    zone = _zone(table, layout, table.header[start[0]], notes if is_local else Notes())
    return Stamps(table, times, length_s, zone, stamp)


def without_margins(table: Table, column: int, notes: Notes) -> Table:
    """Drop a row of units or a footer, which have no time in this column."""
    return _without_footer(_without_subtitle(table, column, notes), column, notes)


def stated_time_zone(title: str) -> str | None:
    """Return the zone that a header such as "Time (CET)" names."""
    found = (name for pattern, name in _STATED_ZONES.items() if re.search(pattern, key(title)))
    return next(found, None)


def _first(cells: Cells) -> str:
    return str(cells[int(np.argmax(filled(cells)))].as_py()) if len(cells) else ""


def _named_columns(table: Table, role: str, binding: bool) -> list[int]:
    """One flag serves both files of a replay, so a file that needs no naming may lack it."""
    names = table.options.columns.get(role, ())
    return [table.position(name) for name in names if binding or table.find(name) is not None]


def _find_columns(table: Table) -> tuple[list[int], list[int]]:
    """Return the columns of the start and of the end: a date, and perhaps a time of day."""
    dates: tuple[list[int], list[int]] = ([], [])
    clocks: tuple[list[int], list[int]] = ([], [])
    for at, title in enumerate(table.header[:100]):
        name, is_end = key(title), bool(_END.search(key(title)))
        texts = [re.split(_DATE_RANGE, text)[0] for text in table.columns[at][:5].to_pylist()]
        timelike = _TIMELIKE.search(name)
        if any(is_time(text) and (timelike or not is_number(text)) for text in texts):
            dates[is_end].append(at)
        elif _CLOCK.fullmatch(_first(table.columns[at])):
            clocks[is_end].append(at)
    for found in dates:
        found.sort(key=lambda at: "utc" not in key(table.header[at]))
    start, end = (
        [*day[:1], *clock[:1]] if day else [] for day, clock in zip(dates, clocks, strict=True)
    )
    if (
        start
        and end
        and ("utc" in key(table.header[start[0]])) != ("utc" in key(table.header[end[0]]))
    ):
        end = []
    return start, end


def _without_subtitle(table: Table, column: int, notes: Notes) -> Table:
    first = [cells[0].as_py() for cells in table.columns]
    if len(table) < 2 or first[column] or any(map(is_number, first)):
        return table
    notes.add(table.name, f"left out line {table.lines[0]}, which has no time and no number")
    return table.take(np.arange(1, len(table)))


def _without_footer(table: Table, column: int, notes: Notes) -> Table:
    last = table.cells(column)[-_LONGEST_FOOTER:].to_pylist()
    count = 0
    while last and not (last[-1][:1].isdigit() or is_time(last[-1])):
        count, last = count + 1, last[:-1]
    if not count or not last:
        return table
    notes.add(table.name, f"left out what follows the table, from line {table.lines[-count]}")
    return table.take(np.arange(len(table) - count))


def _part(cells: Cells, separator: str, part: int) -> Cells:
    """Take the start (0) or the end (1) of cells that hold a range."""
    if not re.search(separator, _first(cells)):
        return cells
    return pc.replace_substring_regex(cells, f"^.*?{separator}" if part else f"{separator}.*$", "")


def _read(table: Table, layout: Layout, columns: list[int], part: int) -> WallTimes:
    with table.naming(columns[0]):
        cells = _part(table.cells(columns[0]), _DATE_RANGE, part)
        times = parse_times(cells, table.options.date_order, layout.date_order)
    if len(columns) == 1 or np.any(times.wall % DAY_S > 0):
        return times
    with table.naming(columns[1]):
        day, space = from_texts(["1970-01-01", " "])
        cells = _part(table.cells(columns[1]), _CLOCK_RANGE, part)
        clock = parse_times(pc.binary_join_element_wise(day, cells, space), None, None)
    return replace(clock, wall=times.wall + clock.wall)


def _zone(table: Table, layout: Layout, title: str, notes: Notes) -> tzinfo:
    if name := stated_time_zone(title):
        if table.options.time_zone not in (None, name):
            notes.add(table.name, f"times are read as {quoted(title)} says")
        return time_zone_named(name)
    name = table.options.time_zone or layout.time_zone or DEFAULT_TIME_ZONE
    if not (table.options.time_zone or layout.time_zone):
        notes.add(table.name, f"times are taken to be in {name}; --time-zone changes that")
    elif layout.time_zone not in (None, name):
        notes.add(table.name, f"times are read in {name}; {layout.name} uses {layout.time_zone}")
    return time_zone_named(name)

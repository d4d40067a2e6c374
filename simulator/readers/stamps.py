"""What a row's time stamp means: which moment, which end of its interval, and how long."""

import re
from dataclasses import dataclass, replace
from datetime import tzinfo

import numpy as np
import pyarrow.compute as pc

from ebbwatt.core.series import DAY_S, HOUR_S, QUARTER_S, Floats

from .cells import Cells, Mask, Rows, distinct, from_texts, quoted
from .clock import candidates, skipped_time, to_utc
from .dates import WallTimes, parse_times
from .layouts import Layout
from .notes import Notes
from .options import DEFAULT_TIME_ZONE, DateOrder, Stamp, time_zone_named
from .table import Table, key
from .time_columns import DATE_RANGE, TimeColumns, find_time_columns, first_text, without_margins

_CLOCK_RANGE = "\\s*[-\u2013]\\s*"
_STATED_ZONES = {
    r"\bcest?\b|\bcet\b": "Europe/Brussels",
    r"\beest?\b|\beet\b": "Europe/Helsinki",
    r"\bwet\b": "Europe/Lisbon",
    r"(utc|gmt)\b(?! \d)": "UTC",
}
_LONGEST_ROW_S = 366 * DAY_S
_FLAGS = dict.fromkeys(("y", "yes", "true", "1"), 1) | dict.fromkeys(
    ("n", "no", "false", "0", ""), 0
)
# A spreadsheet turns 01:00 into a time of day, and 24:00 into midnight or a whole day.
_HOUR_ENDING = re.compile(
    r"(?:1899-12-3[01] |(?P<next>1900-01-01 |1 day, ))?(?:HE ?)?"
    r"(?P<hour>\d\d?)(?:[:.,]0+){0,2} ?(?P<half>[AP]M)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class RowTimes:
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
        if not len(local):
            return moment
        found, skipped = to_utc(wall[local], self.zone)
        if self.stamp is Stamp.END:
            # An interval that ends as the clocks change can be stamped by the old clock.
            before, skipped_before = to_utc(wall[local] - 1, self.zone)
            fewer_repeats = len(np.unique(before)) > len(np.unique(found))
            if fewer_repeats or skipped_before.sum() < skipped.sum():
                found, skipped = before + 1, skipped_before
        if (wrong := skipped & ~empty[local]).any():
            raise self.table.error(rows[local[np.argmax(wrong)]], skipped_time(self.zone))
        moment[local] = np.where(skipped, np.nan, found)
        return moment


def read_stamps(table: Table, layout: Layout, notes: Notes, *, named: bool) -> RowTimes:
    """Find and read a table's times, and drop any footer. `named` makes --column time= binding."""
    columns = find_time_columns(table, named=named)
    return parse_stamps(without_margins(table, columns.used[0], notes), columns, layout, notes)


def parse_stamps(table: Table, columns: TimeColumns, layout: Layout, notes: Notes) -> RowTimes:
    """Read the times in these columns."""
    first = columns.used[0]
    usual = layout.date_order or (None if columns.hour_ending is None else DateOrder.MDY)
    times = _read(table, usual, columns.start or columns.end, part=0)
    if len(empty := np.flatnonzero(np.isnan(times.wall))):
        raise table.error(empty[0], "the time is missing", first)
    is_local = bool(np.isnan(times.offset).any())
    zone = _zone(table, layout, table.header[first], notes if is_local else Notes())

    stamp = layout.stamp if columns.start else Stamp.END
    if columns.hour_ending is not None:
        times, length_s = _by_hour_ending(table, columns, columns.hour_ending, times)
    elif columns.minutes is not None:
        length_s = table.numbers(columns.minutes) * 60
        if len(wrong := np.flatnonzero((length_s <= 0) | (length_s > _LONGEST_ROW_S))):
            cause = "a row must last more than 0 and at most a year"
            raise table.error(wrong[0], cause, columns.minutes)
    elif (columns.start and columns.end) or re.search(DATE_RANGE, first_text(table.cells(first))):
        length_s = _until_the_end(table, usual, columns.end or columns.start, times, zone)
    else:
        length_s, stamp = np.full(len(table), np.nan), table.options.stamp or stamp
    stamps = RowTimes(table, times, length_s, zone, stamp)
    return _with_flags(stamps, columns) if is_local else stamps


def refuse_hour_24(table: Table, columns: TimeColumns, pattern: str = "24") -> None:
    """Refuse a time of day that shows the hours to be counted from 1, so that they are ends."""
    for clock in columns.start[1:2]:
        texts, text_of = distinct(table.cells(clock))
        valid = np.array([not re.fullmatch(pattern, text) for text in texts])[text_of]
        what = 'a time from 0 to 23:59. Name a column of hours 1 to 24 "Hour Ending"'
        require(table, valid, clock, what)


def stated_time_zone(title: str) -> str | None:
    """Return the zone that a header such as "Time (CET)" names."""
    found = (name for pattern, name in _STATED_ZONES.items() if re.search(pattern, key(title)))
    return next(found, None)


def _part(cells: Cells, separator: str, part: int) -> Cells:
    """Take the start (0) or the end (1) of cells that hold a range."""
    if not re.search(separator, first_text(cells)):
        return cells
    return pc.replace_substring_regex(cells, f"^.*?{separator}" if part else f"{separator}.*$", "")


def _read(table: Table, usual: DateOrder | None, columns: tuple[int, ...], part: int) -> WallTimes:
    with table.naming(columns[0]):
        cells = _part(table.cells(columns[0]), DATE_RANGE, part)
        times = parse_times(cells, table.options.date_order, usual)
    if len(columns) == 1 or np.any(times.wall % DAY_S > 0):
        return times
    refuse_hour_24(table, TimeColumns(columns))
    with table.naming(columns[1]):
        day, space = from_texts(["1970-01-01", " "])
        cells = _part(table.cells(columns[1]), _CLOCK_RANGE, part)
        clock = parse_times(pc.binary_join_element_wise(day, cells, space), None, None)
    return replace(clock, wall=times.wall + clock.wall)


def _until_the_end(
    table: Table, usual: DateOrder | None, columns: tuple[int, ...], starts: WallTimes, zone: tzinfo
) -> Floats:
    ends = _read(table, usual, columns, part=1)
    shift_s = ends.offset - starts.offset
    length_s: Floats = ends.wall - starts.wall - np.nan_to_num(shift_s)
    require(table, ~(length_s < 0) | np.isnan(shift_s), columns[0], "after the start")
    # From 01:00 to 03:00 is one hour in the night on which the clocks go forward.
    local = np.flatnonzero(np.isnan(shift_s) & (length_s > HOUR_S))
    start, end = (candidates(each.wall[local], zone)[0] for each in (starts, ends))
    length_s[local] = np.minimum(length_s[local], end - start)
    # An hour from 00:00 to 00:59 or to 00:59:59 is a whole hour.
    is_short = (length_s % 300 >= 299) | (length_s % QUARTER_S == 840)
    return np.where(is_short, np.ceil(length_s / 300) * 300, length_s)


def _by_hour_ending(
    table: Table, columns: TimeColumns, column: int, days: WallTimes
) -> tuple[WallTimes, Floats]:
    """Return the starts and lengths of numbered hours, or of their numbered parts."""
    require(table, days.wall % DAY_S == 0, columns.start[0], "a date without a time")
    texts, text_of = distinct(table.cells(column))
    hour = np.array([_hour_ending(text) for text in texts])[text_of]
    require(table, (hour >= 1) & (hour <= 24), column, "an hour ending from 1 to 24")
    part, parts = np.ones(len(table)), 1
    if columns.part_of_hour is not None:
        part = table.numbers(columns.part_of_hour)
        parts = 12 if (part == 12).any() else 4
        valid = np.isin(part, np.arange(1, parts + 1))
        require(table, valid, columns.part_of_hour, f"an interval from 1 to {parts}")
    wall = days.wall + (hour - 1) * HOUR_S + (part - 1) * (HOUR_S / parts)
    return replace(days, wall=wall), np.full(len(table), HOUR_S / parts)


def _hour_ending(text: str) -> int:
    if not (match := _HOUR_ENDING.fullmatch(text)):
        return 0
    hour = int(match["hour"])
    if match["half"]:
        hour = hour % 12 + (12 if match["half"].upper() == "PM" else 0)
    return 24 if match["next"] or (hour == 0 and match["half"]) else hour


def _with_flags(stamps: RowTimes, columns: TimeColumns) -> RowTimes:
    """Let a flag tell the two passes through the repeated hour apart, in rows of any order."""
    if columns.repeated_hour is None:
        return stamps
    table, times = stamps.table, stamps.times
    texts, text_of = distinct(table.cells(columns.repeated_hour))
    flag = np.array([_FLAGS.get(text.lower(), -1) for text in texts])[text_of]
    inside = times.wall - (stamps.stamp is Stamp.END)
    first, second = candidates(inside, stamps.zone)
    local, twice = np.isnan(times.offset), second > first
    stray = (flag == 1) & local & ~twice
    if columns.hour_ending is None and (stray | (flag < 0)).any():
        return stamps  # Outside ERCOT's reports, a DST flag may stand on the whole summer.
    require(table, flag >= 0, columns.repeated_hour, "Y or N")
    if stray.any():
        cause = f"the clocks of {stamps.zone} do not repeat this hour"
        raise table.error(int(np.argmax(stray)), cause, columns.repeated_hour)
    offset = np.where(local & twice, inside - np.where(flag, second, first), times.offset)
    return replace(stamps, times=replace(times, offset=offset))


def require(table: Table, valid: Mask, column: int, what: str) -> None:
    """Refuse the first cell that is not valid, saying what it should be."""
    if not valid.all():
        row = int(np.argmin(valid))
        raise table.error(row, f"{quoted(table.cells(column)[row].as_py())} is not {what}", column)


def _zone(table: Table, layout: Layout, title: str, notes: Notes) -> tzinfo:
    if name := stated_time_zone(title):
        if table.options.time_zone not in (None, name):
            notes.add(table.name, f"times are read as {quoted(title)} says")
        return time_zone_named(name)
    if layout.fixed_clock and layout.time_zone:
        return time_zone_named(layout.time_zone)
    name = table.options.time_zone or layout.time_zone or DEFAULT_TIME_ZONE
    if not (table.options.time_zone or layout.time_zone):
        notes.add(table.name, f"times are taken to be in {name}; --time-zone changes that")
    elif layout.time_zone not in (None, name):
        notes.add(table.name, f"times are read in {name}; {layout.name} uses {layout.time_zone}")
    return time_zone_named(name)

"""When each row of a price table applies: timestamps, or ERCOT's date and hour ending."""

import re
from dataclasses import dataclass
from datetime import tzinfo

import numpy as np

from ebbwatt.core.series import DAY_S, HOUR_S, QUARTER_S, Floats

from ..readers.cells import Mask, Rows, quoted
from ..readers.clock import candidates, to_utc
from ..readers.options import DateOrder
from ..readers.table import Table, key
from .source import Source

_NAMES = {
    "date": ("deliverydate", "operday", "operatingday", "date"),
    "hour": ("hourending", "deliveryhour", "he"),
    "quarter": ("deliveryinterval",),
    "flag": ("repeatedhourflag", "dstflag", "repeathourflag"),
    "start": (
        "startutc", "intervalstartutc", "timestamputc", "datetimeutc", "timeutc", "utc",
        "intervalstart", "intervalstartlocal", "start", "starttime", "hourbeginning", "timestamp",
        "datetime", "time", "hour", "interval", "date", "indexlevel0", "column1",
    ),
    "end": ("endutc", "intervalendutc", "intervalend", "intervalending", "end", "endtime"),
    "minutes": ("minutes",),
}  # fmt: skip
_SEARCHED_COLUMNS = 5
_END = re.compile(r"\b(end|ending|ende|einde?|to|tot|bis|until)\b")
_FLAGS = {"y": True, "yes": True, "true": True, "1": True}
_FLAGS |= {"n": False, "no": False, "false": False, "0": False, "": False}
# A spreadsheet turns 01:00 into a time of day, and 24:00 into midnight or a whole day.
_HOUR = re.compile(
    r"(?:1899-12-3[01] |(?P<next>1900-01-01 |1 day, ))?(?:HE ?)?"
    r"(?P<hour>\d\d?)(?:[:.,]0+){0,2} ?(?P<half>[AP]M)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Stamps:
    """A table's different intervals, and which of them each row is for."""

    start: Floats
    length_s: Floats
    """NaN where the table does not say."""
    of_row: Rows


def find_column(table: Table, names: tuple[str, ...]) -> int | None:
    """Return the position of the first of these columns, whatever its case and spacing."""
    keys = [key(title).replace(" ", "") for title in table.header]
    return next((keys.index(name) for name in names if name in keys), None)


def is_time_title(title: str) -> bool:
    """Tell whether a column is named like one that says when."""
    return any(key(title).replace(" ", "") in names for names in _NAMES.values())


def time_columns(source: Source) -> dict[str, int]:
    """Find the columns that say when, by role. Empty if there are none."""
    table = source.table
    found = {
        role: column
        for role, names in _NAMES.items()
        if (column := find_column(table, names)) is not None
    }
    roles: tuple[str, ...]
    if chosen := table.options.columns.get("time"):
        found["start"], roles = table.position(chosen[0]), ("start", "end", "minutes", "flag")
    elif "date" in found and "hour" in found:
        roles = ("date", "hour", "quarter", "flag")
    elif "start" in found:
        roles = ("start", "end", "minutes", "flag")
        clock = find_column(table, ("time", "hour"))
        if "date" in found and found["start"] == clock:
            found["clock"], roles = found["start"], ("date", "clock", "minutes", "flag")
    elif (end := found.get("end", found.get("hour"))) is not None:
        found["end"], roles = end, ("end", "minutes", "flag")
    else:
        first_columns = range(min(len(table.header), _SEARCHED_COLUMNS))
        timed = [column for column in first_columns if source.holds_times(column)]
        if len(timed) != 1:
            return {}
        role = "end" if _END.search(key(table.header[timed[0]])) else "start"
        found[role], roles = timed[0], (role, "minutes", "flag")
    return {role: found[role] for role in roles if role in found}


def read_stamps(
    table: Table, of_row: Rows, columns: dict[str, int], point: Rows | None, zone: tzinfo
) -> Stamps:
    """Read a source's distinct times. Each of its rows is for a `point`, or for all at once."""
    at = {role: position for position, role in enumerate(columns)}
    wall, offset, length_s = _by_hour(table, at) if "date" in at else _by_timestamp(table, at)
    local = np.isnan(offset)
    start, later = (np.where(local, each, wall - offset) for each in candidates(wall, zone))
    if (later < start).any():
        raise table.skipped_time(int(np.argmax(later < start)), zone)
    twice = later > start
    if "flag" in at:
        repeated = _flags(table, at["flag"]) & local
        if (repeated & ~twice).any():
            row = int(np.argmax(repeated & ~twice))
            raise table.error(row, f"the clocks of {zone} do not repeat this hour", at["flag"])
        return Stamps(np.where(repeated, later, start), length_s, of_row)
    if not twice.any():
        return Stamps(start, length_s, of_row)
    # Only the order of each point's rows tells the two passes through the repeated hour apart.
    rows = np.flatnonzero(twice[of_row])
    owners = np.zeros(len(rows)) if point is None else point[rows]
    of_row = of_row.astype(np.int32)
    second_code = len(start) + np.cumsum(twice) - 1
    for owner in np.unique(owners):
        own = rows[owners == owner]
        second = own[to_utc(wall[of_row[own]], zone)[0] > start[of_row[own]]]
        of_row[second] = second_code[of_row[second]]
    return Stamps(np.append(start, later[twice]), np.append(length_s, length_s[twice]), of_row)


def _wall(table: Table, column: int, usual: DateOrder | None = None) -> tuple[Floats, Floats]:
    times = table.wall_times(column, usual)
    _require(table, ~np.isnan(times.wall), column, "a date and time")
    in_utc = "utc" in key(table.header[column]).split()
    return times.wall, np.nan_to_num(times.offset) if in_utc else times.offset


def _by_timestamp(table: Table, at: dict[str, int]) -> tuple[Floats, Floats, Floats]:
    wall, offset = _wall(table, at.get("start", 0))
    length_s = np.full(len(wall), np.nan)
    if "minutes" in at:
        length_s = table.numbers(at["minutes"]) * 60
        _require(table, (length_s >= 60) & (length_s <= DAY_S), at["minutes"], "1 to 1440 minutes")
    elif "start" in at and "end" in at:
        end, end_offset = _wall(table, at["end"])
        # Without offsets this is NaN, rightly: a clock change would make the difference wrong.
        length_s = (end - end_offset) - (wall - offset)
        length_s = np.ceil(length_s / 60) * 60  # An hour may be written as ending at 00:59:59.
        _require(table, ~(length_s <= 0), at["end"], "after the start")
    if "start" not in at:
        step_s = np.diff(np.unique(wall)).min(initial=HOUR_S)
        length_s = np.where(np.isnan(length_s), step_s, length_s)
        wall = wall - length_s
    wall = np.rint(wall)
    _require(table, wall % 60 == 0, 0, "on a whole minute")
    return wall, offset, length_s


def _by_hour(table: Table, at: dict[str, int]) -> tuple[Floats, Floats, Floats]:
    day, _ = _wall(table, at["date"], DateOrder.MDY if "hour" in at else None)
    _require(table, day % DAY_S == 0, at["date"], "a date without a time")
    unknown = np.full(len(day), np.nan)
    if "clock" in at:
        seconds = np.array([_clock_s(text) for text in table.texts(at["clock"])])
        what = 'a time from 0 to 23:59. Name a column of hours 1 to 24 "Hour Ending"'
        _require(table, seconds < DAY_S, at["clock"], what)
        return day + seconds, unknown, unknown
    hour = np.array([_hour_ending(text) for text in table.texts(at["hour"])])
    _require(table, (hour >= 1) & (hour <= 24), at["hour"], "an hour ending from 1 to 24")
    wall = day + (hour - 1) * HOUR_S
    if "quarter" not in at:
        return wall, unknown, np.full(len(day), HOUR_S, dtype=float)
    part = table.numbers(at["quarter"])
    parts, length_s = (12, 300) if (part == 12).any() else (4, QUARTER_S)
    valid = np.isin(part, np.arange(1, parts + 1))
    _require(table, valid, at["quarter"], f"an interval from 1 to {parts}")
    return wall + (part - 1) * length_s, unknown, np.full(len(day), length_s, dtype=float)


def _hour_ending(text: str) -> int:
    if not (match := _HOUR.fullmatch(text)):
        return 0
    hour = int(match["hour"])
    if match["half"]:
        hour = hour % 12 + (12 if match["half"].upper() == "PM" else 0)
    return 24 if match["next"] or (hour == 0 and match["half"]) else hour


def _clock_s(text: str) -> float:
    match = re.fullmatch(r"(\d\d?)(?::([0-5]\d)(?::00(?:\.0+)?)?)?", text)
    return int(match[1]) * HOUR_S + int(match[2] or 0) * 60 if match else np.inf


def _flags(table: Table, column: int) -> Mask:
    words = [text.lower() for text in table.texts(column)]
    _require(table, np.array([word in _FLAGS for word in words]), column, "Y or N")
    return np.array([_FLAGS[word] for word in words])


def _require(table: Table, valid: Mask, column: int, what: str) -> None:
    if not valid.all():
        row = int(np.argmin(valid))
        raise table.error(row, f"{quoted(table.texts(column)[row])} is not {what}", column)

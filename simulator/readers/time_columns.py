"""Find the columns that say when."""

import re
from dataclasses import dataclass

import numpy as np

from .cells import Cells, filled, listed
from .dates import is_time
from .layouts import HOUR_ENDING, REPEATED_HOUR, matching
from .notes import Notes
from .numbers import is_number
from .roles import NothingHereError
from .table import Table, key

DATE_RANGE = "\\s+[-\u2013]\\s+"

_START = re.compile(r"start|begin|anfang|debut|\b(from|van|von)\b")
_END = re.compile(
    r"\b(end|ending|ende|einde?|tot|to|until|till|bis|fin|au|jusqu\w*)\b"
    r"|^(eind|he$|end(time|utc)|(interval|hour)end)"
)
_TIMELIKE = re.compile(
    r"time|date|datum|tijd|zeit|start|epoch|unix|utc|^ts$|^mtu|changed|oper(ating)? ?day"
    r"|^(hour|interval)( ?(beginning|end|ending))?$|^(column 1|index level 0)$"
)
_CLOCK = re.compile(
    r"\d\d?:\d\d(:\d\d(\.0+)?)?( ?[ap]m)?( ?[-\u2013] ?\d\d?:\d\d.*)?", re.IGNORECASE
)
_HOUR_OF_DAY = "time|hour|hour ?beginning"
_DELIVERY_DATE = ("delivery ?date", "oper ?day", "operating ?day", "date")
_PART_OF_A_TIME = f"{_HOUR_OF_DAY}|{HOUR_ENDING}|{REPEATED_HOUR}|(delivery ?)?interval|minutes|date"
_LONGEST_FOOTER = 10


@dataclass(frozen=True)
class TimeColumns:
    """Positions in a table. A start or an end is a date, and perhaps a time of day beside it."""

    start: tuple[int, ...]
    end: tuple[int, ...] = ()
    minutes: int | None = None
    hour_ending: int | None = None
    """The hours of the date in `start`, numbered from 1."""
    part_of_hour: int | None = None
    repeated_hour: int | None = None
    """A flag on the second pass through the hour that comes twice."""

    @property
    def used(self) -> list[int]:
        """All of them, beginning with the one that holds a date."""
        others = self.minutes, self.hour_ending, self.part_of_hour, self.repeated_hour
        return [*self.start, *self.end, *(at for at in others if at is not None)]


def find_time_columns(table: Table, *, named: bool) -> TimeColumns:
    """Judge by the header and the first rows. `named` makes --column time= binding."""
    start, end = (_named_columns(table, role, named) for role in ("time", "end"))
    repeated = _column(table, REPEATED_HOUR)
    hour = _column(table, HOUR_ENDING)
    delivery_date = None if start else _column(table, *_DELIVERY_DATE)
    if not start:
        start, found_end = _by_content(table)
        start, end = () if start[:1] == end[:1] else start, end or found_end
    if hour is not None and not _holds_dates(table, hour):
        if delivery_date is None and start and ":" not in first_text(table.cells(start[0])):
            delivery_date = start[0]
        if delivery_date is not None:
            part = _column(table, "delivery ?interval")
            return TimeColumns((delivery_date,), (), None, hour, part, repeated)
    if not start and not end:
        raise NothingHereError(
            f"{table.name}: no column holds dates and times. It has {listed(table.header)}. "
            "Name one with --column time=NAME."
        )
    return TimeColumns(start, end, table.find("minutes"), repeated_hour=repeated)


def says_when(table: Table, column: int) -> bool:
    """Tell whether a column holds a time or a part of one, even if another is read in its place."""
    return bool(re.fullmatch(_PART_OF_A_TIME, key(table.header[column]))) or _holds_dates(
        table, column
    )


def first_text(cells: Cells) -> str:
    """Return the first cell that is not empty."""
    return str(cells[int(np.argmax(filled(cells)))].as_py()) if len(cells) else ""


def without_margins(table: Table, column: int, notes: Notes) -> Table:
    """Drop a row of units or a footer, which have no time in this column."""
    return _without_footer(_without_subtitle(table, column, notes), column, notes)


def _column(table: Table, *patterns: str) -> int | None:
    return next(iter(matching(table.header, *patterns)), None)


def _named_columns(table: Table, role: str, binding: bool) -> tuple[int, ...]:
    """One flag serves both files of a replay, so a file that needs no naming may lack it."""
    names = table.options.columns.get(role, ())
    return tuple(table.position(name) for name in names if binding or table.find(name) is not None)


def _holds_dates(table: Table, column: int) -> bool:
    texts = [re.split(DATE_RANGE, text)[0] for text in table.columns[column][:5].to_pylist()]
    timelike = _TIMELIKE.search(key(table.header[column]))
    # A spreadsheet puts a time of day on its own day zero.
    dated = (text for text in texts if not text.startswith(("1899-", "1900-")))
    return any(is_time(text) and (timelike or not is_number(text)) for text in dated)


def _holds_clock(table: Table, column: int) -> bool:
    text = first_text(table.columns[column])
    if re.fullmatch(r"\d\d?", text):
        return bool(re.fullmatch(_HOUR_OF_DAY, key(table.header[column])))
    return bool(_CLOCK.fullmatch(text))


def _by_content(table: Table) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Return the columns of the start and of the end."""
    keys = [key(title) for title in table.header]
    dates: tuple[list[int], list[int]] = ([], [])
    clocks: tuple[list[int], list[int]] = ([], [])
    for at, name in enumerate(keys):
        is_end = bool(_END.search(name))
        # Pandas writes its index, which holds the times, after all the other columns.
        if at >= 100 and not _TIMELIKE.search(name):
            continue
        if _holds_dates(table, at):
            dates[is_end].append(at)
        elif _holds_clock(table, at):
            clocks[is_end].append(at)

    def best(days: list[int], clock: list[int]) -> tuple[int, ...]:
        def merit(at: int) -> tuple[bool, ...]:
            has_time = bool(clock) or ":" in first_text(table.columns[at])
            name = keys[at]
            return "utc" in name, bool(_START.search(name)), bool(_TIMELIKE.search(name)), has_time

        # A number of an hour counts only where there is no time of day.
        clock = sorted(clock, key=lambda at: ":" not in first_text(table.columns[at]))
        return (max(days, key=merit), *clock[:1]) if days else ()

    start, end = map(best, dates, clocks)
    if start and end and ("utc" in keys[start[0]]) != ("utc" in keys[end[0]]):
        end = ()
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

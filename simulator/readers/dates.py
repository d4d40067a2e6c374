"""Dates and times as people write them, read as what the clock on the wall showed."""

import re
from dataclasses import dataclass
from functools import partial

import numpy as np

from ebbwatt.core.series import DAY_S, HOUR_S, Floats

from .cells import CellError, Cells, Mask, Rows, digits_at, quoted, shapes
from .options import DateOrder

_MONTHS = (
    "jan|jän|ene", "feb|fév|fev", "mar|mrt|maa|mär|mrz", "apr|avr|abr", "may|mei|mai|maj",
    "jun|juin", "jul|juil", "aug|aoû|aou|ago", "sep", "oct|okt", "nov", "dec|dez|déc|dic",
)  # fmt: skip
_MARKS_H = {
    "z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "mez": 1,
    "mesz": 2, "eet": 2, "eest": 3, "est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7,
    "mdt": -6, "pst": -8, "pdt": -7,
}  # fmt: skip
_WORD = r"(?P<name>[^\W\d_]{3,9})\.?"
_YEAR = r"(?P<year>0000|00)"
_CLOCK = (
    r"(?P<hour>00?)(?:[:.hu](?P<minute>00)(?:[:.](?P<second>00)(?:[.,](?P<part>0{1,9}))?)?)?"
    r"\s*(?:(?P<half>[ap])\.?m\.?|uhr|uur)?"
)
_ZONE = (
    rf"\s*\(?(?P<mark>{'|'.join(_MARKS_H)})?\s*"
    r"(?:(?P<sign>[-+])(?P<zone_h>00?)(?::?(?P<zone_m>00))?)?\)?(?:\s*\[[\w/]+\])?"
)
_DATES = (
    r"(?P<year>0000)[-/. ](?P<month>00?)[-/. ](?P<day>00?)",
    r"(?P<first>00?)[-/.] ?(?P<middle>00?)[-/.] ?(?P<last>0000|00)",
    rf"(?P<day>00?)(?:st|nd|rd|th|\.)?[-/ ]?{_WORD}[-/ ,]*{_YEAR}",
    rf"{_WORD}[-/ ](?P<day>00?)(?:st|nd|rd|th)?[-/ ,]+{_YEAR}",
    rf"(?P<year>0000)[-/ ]{_WORD}[-/ ](?P<day>00?)",
)
_WEEKDAY = r"(?:[^\W\d_]{2,10}[.,]{0,2} )??"
_PATTERNS = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        *(rf"'?{_WEEKDAY}{date}(?:(?:[T_:]|,?\s+(?:at |om )?){_CLOCK}{_ZONE})?" for date in _DATES),
        r"(?P<year>0000)(?P<month>00)(?P<day>00)"
        rf"(?:[T _-]?(?P<hour>00):?(?P<minute>00):?(?P<second>00)?{_ZONE})?",
        r"(?P<serial>00000)(?:[.,](?P<part>0+))?",
        r"(?P<epoch>0{10})(?:[.,]|(?=(?:000){1,3}$)|$)(?P<part>0*)",
    )
]
_EXCEL_EPOCH_DAYS = 25569
_YEARS = (1970, 2100)


@dataclass(frozen=True)
class WallTimes:
    """Times as written. NaN marks an empty cell, or an offset that was not given."""

    wall: Floats
    """Seconds since 1970-01-01 on the clock that was read."""
    offset: Floats
    """Seconds by which that clock was ahead of UTC."""


def _match(shape: str) -> re.Match[str] | None:
    if len(shape) <= 60:
        for pattern in _PATTERNS:
            match = pattern.fullmatch(shape)
            if match and (not (name := match.groupdict().get("name")) or _month(name)):
                return match
    return None


def _month(name: str) -> int:
    found = (at for at, names in enumerate(_MONTHS, 1) if re.match(names, name.lower()))
    return next(found, 0)


def is_time(text: str) -> bool:
    """Tell whether one cell is written like a date, with or without a time."""
    return _match(re.sub("[0-9]", "0", text)) is not None


def parse_times(cells: Cells, order: DateOrder | None, usual: DateOrder | None) -> WallTimes:
    """Read a column. `usual` is the order to take where the dates themselves allow two."""
    matches = []
    for shape, rows in shapes(cells):
        if shape:
            if not (match := _match(shape)):
                raise _not_a_time(cells, rows[0])
            matches.append((match, rows))
    undecided = [pair for pair in matches if "first" in pair[0].groupdict()]
    orders = [order] if order else [DateOrder.DMY, DateOrder.MDY] if undecided else [DateOrder.DMY]
    readings, errors = {}, []
    for candidate in orders:
        try:
            readings[candidate] = _read(cells, matches, candidate)
        except CellError as error:
            errors.append(error)
    if not order and undecided and (year_first := _year_first(cells, matches)):
        return year_first
    if not readings:
        raise max(errors, key=lambda error: error.row)
    if len(readings) == 1:
        return next(iter(readings.values()))
    match, rows = undecided[0]
    # No country writes the month first with dots.
    usual = DateOrder.DMY if match.string[match.end("first")] == "." else usual
    if settled := _likelier(readings, usual):
        return readings[settled]
    raise CellError(
        rows[0],
        f"in {quoted(cells[int(rows[0])].as_py())} the day or the month can come first. "
        "Give --date-order dmy or --date-order mdy.",
    )


def _likelier(readings: dict[DateOrder, WallTimes], usual: DateOrder | None) -> DateOrder | None:
    """Prefer the order in which the days follow each other, as the rows of a day do."""
    day_first, month_first = readings[DateOrder.DMY].wall, readings[DateOrder.MDY].wall
    if np.array_equal(day_first, month_first, equal_nan=True):
        return DateOrder.DMY
    runs = {order: _day_runs(times) for order, times in readings.items()}
    if runs[DateOrder.DMY] == runs[DateOrder.MDY]:
        return usual
    return max(runs, key=runs.__getitem__)


def _day_runs(times: WallTimes) -> float:
    """Return the share of the days that are followed by the next, if days have several rows."""
    wall = times.wall[~np.isnan(times.wall)]
    days = np.unique(wall // DAY_S)
    return (
        float((np.diff(days) == 1).sum() / len(days))
        if (wall % DAY_S).any() or len(wall) > 2 * len(days)
        else 0.0
    )


def _year_first(cells: Cells, matches: list[tuple[re.Match[str], Rows]]) -> WallTimes | None:
    """Read 25-01-31 as January 2025, if that makes the days follow each other."""
    if any(len(match.groupdict().get("last", "")) != 2 for match, _ in matches):
        return None
    try:
        times = _read(cells, matches, DateOrder.YMD)
    except CellError:
        return None
    return times if _day_runs(times) >= 0.5 else None


def _not_a_time(cells: Cells, row: int) -> CellError:
    return CellError(row, f"{quoted(cells[int(row)].as_py())} is not a date and time")


def _read(cells: Cells, matches: list[tuple[re.Match[str], Rows]], order: DateOrder) -> WallTimes:
    wall, offset = np.full(len(cells), np.nan), np.full(len(cells), np.nan)
    for match, rows in matches:
        wall[rows], offset[rows], valid = _evaluate(cells, rows, match, order)
        if not valid.all():
            raise _not_a_time(cells, rows[np.argmin(valid)])
    return WallTimes(wall, offset)


def _field(cells: Cells, rows: Rows, match: re.Match[str], name: str) -> Rows:
    start, end = match.span(name) if match.groupdict().get(name) else (0, 0)
    first = len(match.string[:start].encode())
    return digits_at(cells, rows, range(first, first + min(end - start, 15)))


def _evaluate(
    cells: Cells, rows: Rows, match: re.Match[str], order: DateOrder
) -> tuple[Floats, Floats | float, Mask]:
    """Return wall time, offset and validity for cells of one shape."""
    has, field = match.groupdict().get, partial(_field, cells, rows, match)
    fraction = field("part") / 10 ** min(len(has("part") or ""), 15)
    if has("epoch"):
        moment = field("epoch") + fraction
        return moment, 0.0, (moment > 0.9e9) & (moment < 4.1e9)
    if has("serial"):
        days = field("serial") + fraction - _EXCEL_EPOCH_DAYS
        # A spreadsheet shows a day number to five decimals, which is off by up to half a second.
        grain = 60 if len(has("part") or "") < 5 else 1
        return np.round(days * DAY_S / grain) * grain, np.nan, (days > 7000) & (days < 47000)

    names = ("year", "month", "day")
    if has("first"):
        place = dict(zip(order.value, ("first", "middle", "last"), strict=True))
        names = (place["y"], place["m"], place["d"])
    year, month, day = map(field, names)
    year = np.where(year < 100, year + 2000, year)
    month = month + (_month(match["name"]) if has("name") else 0)
    months = (year - 1970) * 12 + month - 1
    first_day, next_month = (
        (months + later).astype("datetime64[M]").astype("datetime64[D]").astype(np.int64)
        for later in (0, 1)
    )
    hour, minute, second = field("hour"), field("minute"), field("second")
    valid = (month >= 1) & (month <= 12) & (day >= 1) & (day <= next_month - first_day)
    valid &= (year >= _YEARS[0]) & (year <= _YEARS[1]) & (minute < 60) & (second < 61)
    valid &= hour * 60 + minute <= (12 * 60 + 59 if has("half") else 24 * 60)
    if half := has("half"):
        hour = hour % 12 + (12 if half.lower() == "p" else 0)
    wall = (first_day + day - 1) * DAY_S + hour * HOUR_S + minute * 60 + second + fraction

    offset: Floats | float = np.nan
    if has("sign"):
        ahead = field("zone_h") * float(HOUR_S) + field("zone_m") * 60.0
        valid &= ahead <= 14 * HOUR_S
        offset = -ahead if has("sign") == "-" else ahead
    elif mark := has("mark"):
        offset = float(_MARKS_H[mark.lower()] * HOUR_S)
    return wall, offset, valid

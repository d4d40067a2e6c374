"""Numbers as people write them: 1234.5, 1.234,5, 1 234,5, (12.50), € 0,25."""

import re
from collections import Counter
from collections.abc import Callable

import numpy as np

from ebbwatt.core.series import Floats

from .cells import CellError, Cells, Rows, digits_at, quoted, shapes
from .options import DecimalMark

_MISSING = re.compile(
    r"[-\u2013\u2014?.]*|n/?[ae]|n\.a\.|n\.v\.t\.|nan|null|none|unknown|unavailable|\\n"
    r"|#(n/a|n/b|nv)",
    re.IGNORECASE,
)
_MONEY = r"(?:[€$£]|EUR|USD)?\s*"
_NUMBER = re.compile(
    rf"'?(?P<open>\()?{_MONEY}(?P<sign>[-+\u2212\u2013])?\s*{_MONEY}"
    r"(?P<body>[.,]?0(?:[0.,'\u2019\s]*[0.,])?)(?:[eE](?P<power>[-+]?0{1,3}))?"
    rf"\s*{_MONEY}(?P<after>-)?(?(open)\))"
)
_GROUPING = r"(?:0{{1,3}}(?:[{0}'\u2019\s]000)+|0*)(?:[{1}]0*)?"
_READINGS = {
    DecimalMark.POINT: re.compile(_GROUPING.format(",", ".")),
    DecimalMark.COMMA: re.compile(_GROUPING.format(".", ",")),
}
_MARK = {DecimalMark.POINT: ".", DecimalMark.COMMA: ","}
_MOST_DIGITS = 18
_MANY_CELLS = 10


def is_number(text: str) -> bool:
    """Tell whether one cell is written like a number."""
    return len(text) < 60 and bool(_NUMBER.fullmatch(re.sub("[0-9]", "0", text)))


def decimal_evidence(cells: Cells) -> set[DecimalMark]:
    """Return the decimal marks that some cell cannot be read without."""
    found = set()
    for shape, rows in shapes(cells):
        if is_number(shape) and (match := _NUMBER.fullmatch(shape)):
            marks = _possible_marks(cells, rows, match)
            if len(marks) == 1:
                found.update(marks)
    return found


def decimal_among_watts(cells: Cells) -> DecimalMark | None:
    """Take 1.234 for over a thousand, if it stands among many whole numbers that stop at 999."""
    found = Counter[str]()
    for shape, rows in shapes(cells):
        found[shape.removeprefix("-")] += len(rows)
    others = found.keys() - {"", "0", "00", "000"}
    for decimal, thousands in ((DecimalMark.POINT, ","), (DecimalMark.COMMA, ".")):
        if found["000"] >= _MANY_CELLS and others <= {f"0{thousands}000", f"00{thousands}000"}:
            return decimal
    return None


def parse_numbers(cells: Cells, decimal: Callable[[], DecimalMark | None]) -> Floats:
    """Read a column, with NaN for what is missing. `decimal` settles cells such as 1.234."""
    values = np.full(len(cells), np.nan)
    for shape, rows in shapes(cells):
        if _MISSING.fullmatch(shape):
            continue
        text = quoted(cells[int(rows[0])].as_py())
        match = _NUMBER.fullmatch(shape) if len(shape) < 60 else None
        marks = _possible_marks(cells, rows, match) if match else []
        if not match or not marks:
            raise CellError(rows[0], f"{text} is not a number")
        mark = marks[0]
        if len(marks) > 1 and re.search("[.,]", match["body"]):
            settled = decimal()
            if settled is None:
                raise CellError(
                    rows[0],
                    f"{text} can have a decimal mark or a thousands mark. "
                    "Give --decimal point or --decimal comma.",
                )
            mark = settled
        values[rows] = _evaluate(cells, rows, match, mark)
    if len(huge := np.flatnonzero(np.abs(values) > 1e30)):
        raise CellError(huge[0], f"{quoted(cells[int(huge[0])].as_py())} is too large")
    return values


def _possible_marks(cells: Cells, rows: Rows, match: re.Match[str]) -> list[DecimalMark]:
    body = match["body"]
    marks = [mark for mark, reading in _READINGS.items() if reading.fullmatch(body)]
    if len(marks) > 1 and (found := [mark for mark in marks if _MARK[mark] in body]):
        # Nobody writes 0,123 or 1,234e5 with a thousands mark.
        leading = digits_at(cells, rows, _digit_positions(match, "body")[:1])
        if match["power"] or not leading.all():
            return found
    return marks


def _digit_positions(match: re.Match[str], group: str) -> list[int]:
    shape = match.string
    return [len(shape[:at].encode()) for at in range(*match.span(group)) if shape[at] == "0"]


def _evaluate(cells: Cells, rows: Rows, match: re.Match[str], mark: DecimalMark) -> Floats:
    positions = _digit_positions(match, "body")
    decimals = match["body"].partition(_MARK[mark])[2].count("0")
    whole = digits_at(cells, rows, positions[:_MOST_DIGITS]).astype(float)
    power = np.full(len(rows), max(len(positions) - _MOST_DIGITS, 0) - decimals)
    if match["power"]:
        sign = -1 if match["power"].startswith("-") else 1
        power += sign * digits_at(cells, rows, _digit_positions(match, "power"))
    scale = 10.0 ** np.minimum(np.abs(power), 280)
    size: Floats = np.where(power < 0, whole / scale, whole * scale)
    negative = match["open"] or match["after"] or match["sign"] not in (None, "+")
    return 0.0 - size if negative else size

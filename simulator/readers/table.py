"""Text under a header, with errors that name the line."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache, lru_cache, reduce

import numpy as np
import pyarrow.compute as pc

from ebbwatt.core.series import Floats

from ..errors import InputError
from .cells import (
    CellError,
    Cells,
    Mask,
    Rows,
    blank,
    buffers,
    filled,
    from_texts,
    groups,
    listed,
    quoted,
    take,
)
from .numbers import decimal_among_watts, decimal_evidence, parse_numbers
from .options import DEFAULT_OPTIONS, DecimalMark, ReadOptions
from .splitting import RawTable

_FULL_WIDTH_BYTE = 0xEF
_EVIDENCE_ROWS = 20_000


@lru_cache(maxsize=8192)
def key(name: str) -> str:
    """Reduce a name to lower-case words, so that case, accents and punctuation do not matter."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name)).casefold()
    words = re.findall(r"[^\W_]+", bare.replace("€", " eur ").replace("$", " usd "))
    return re.sub(r"\b([km]) (wh?)\b", r"\1\2", " ".join(words))


@dataclass(frozen=True)
class Table:
    """Trimmed text under a header, without blank rows. Name a column by header or position."""

    name: str
    header: tuple[str, ...]
    columns: tuple[Cells, ...]
    lines: Rows
    """For each row, its line in the file."""
    titles: tuple[str, ...] = ()
    """What stood above the header."""
    separator: str = ""
    options: ReadOptions = DEFAULT_OPTIONS

    def __len__(self) -> int:
        return len(self.lines)

    def find(self, *names: str) -> int | None:
        """Return the position of the first of these columns that exists, however it is spelt."""
        keys = [key(each) for each in self.header]
        unspaced = [each.replace(" ", "") for each in keys]
        for name in names:
            if name in self.header:
                return self.header.index(name)
            if key(name) in keys:
                return keys.index(key(name))
            if (letters := key(name).replace(" ", "")) in unspaced:
                return unspaced.index(letters)
        return None

    def position(self, column: str | int) -> int:
        """Return the position of a column that must exist."""
        found = column if isinstance(column, int) else self.find(column)
        if found is None:
            raise InputError(
                f"{self.name}: no column {quoted(str(column))}. It has {listed(self.header)}."
            )
        return found

    def cells(self, column: str | int) -> Cells:
        """Return a column as an Arrow array."""
        return self.columns[self.position(column)]

    def texts(self, column: str | int) -> list[str]:
        """Return a column as text."""
        return list(self.cells(column).to_pylist())

    def groups(self, column: str | int) -> dict[str, Rows]:
        """Return the rows that hold each different text of a column."""
        return dict(groups(self.cells(column)))

    def take(self, rows: Rows | Mask) -> "Table":
        """Keep some rows."""
        picked = np.arange(len(self))[rows]
        columns = tuple(take(column, picked) for column in self.columns)
        return replace(self, columns=columns, lines=self.lines[picked])

    def error(self, row: int, cause: str, column: str | int | None = None) -> InputError:
        """Make an error that names the file, the line and the column."""
        place = "" if column is None else f", column {quoted(self.header[self.position(column)])}"
        return InputError(f"{self.name}, line {self.lines[row]}{place}: {cause}")

    @contextmanager
    def naming(self, column: str | int) -> Iterator[None]:
        """Turn a cell's error into one that names its place."""
        try:
            yield
        except CellError as error:
            raise self.error(error.row, str(error), column) from None

    def numbers(self, column: str | int) -> Floats:
        """Read a column of numbers, with NaN where a cell is empty or says that it is missing."""
        cells = self.cells(column)
        highest = buffers(cells)[1].max(initial=0)
        if highest >= _FULL_WIDTH_BYTE:
            cells = pc.utf8_normalize(cells, "NFKC")
        last_word = key(self.header[self.position(column)]).rpartition(" ")[2]
        # A unit may stand beside the numbers only if it is the header's own.
        if re.fullmatch("[km]?wh?", last_word) and highest > ord("E"):
            cells = pc.replace_substring_regex(cells, rf"(?i)(\d)\s*{last_word}$", r"\1")
        with self.naming(column):
            return parse_numbers(cells, cache(lambda: self._decimal_mark(cells, last_word)))

    def _decimal_mark(self, cells: Cells, unit: str) -> DecimalMark | None:
        """Settle 1.234 by the option, its column, the other columns, its unit or the separator."""
        if self.options.decimal:
            return self.options.decimal
        found = decimal_evidence(cells) or {
            mark for other in self.columns for mark in decimal_evidence(other[:_EVIDENCE_ROWS])
        }
        if found:
            return found.pop() if len(found) == 1 else None
        if unit in ("w", "wh") and (mark := decimal_among_watts(cells)):
            return mark
        has_comma = pc.any(pc.match_substring(cells, ",")).as_py()
        if self.separator == ";":
            return DecimalMark.COMMA if has_comma else None
        return None if has_comma else DecimalMark.POINT


def trimmed(cells: Cells) -> Cells:
    """Spare the copy where there is nothing to trim, as in most columns of numbers."""
    data = buffers(cells)[1]
    is_bare = data.min(initial=255) > ord(" ") and data.max(initial=0) < 128
    return cells if is_bare else pc.utf8_trim_whitespace(cells)


def tidy(raw: RawTable, name: str, options: ReadOptions) -> Table:
    """Trim cells, and drop blank rows, comments, repeats of the header and unused columns."""
    columns = [trimmed(column) for column in raw.columns]
    columns += [blank(len(raw.lines))] * (len(raw.header) - len(columns))
    has_text = [filled(column) for column in columns]
    keep = np.logical_or.reduce([np.zeros(len(raw.lines), bool), *has_text])
    titled = [
        pair for pair in zip(columns, from_texts(raw.header), strict=False) if pair[1].as_py()
    ]
    if titled:
        repeats = reduce(pc.and_, (pc.equal(column, title) for column, title in titled[:2]))
        comments = pc.starts_with(columns[0], "# ")
        keep[pc.indices_nonzero(pc.or_(repeats, comments)).to_pylist()] = False
    for extra in has_text[len(raw.header) :]:
        if (extra & keep).any():
            raise InputError(
                f"{name}, line {raw.lines[np.argmax(extra & keep)]}: "
                f"more cells than the {len(raw.header)} that the header names"
            )
    used = [at for at, title in enumerate(raw.header) if title or has_text[at].any()]
    table = Table(
        name,
        tuple(" ".join(raw.header[at].split()) or f"column {at + 1}" for at in used),
        tuple(columns[at] for at in used),
        raw.lines,
        raw.titles,
        raw.separator,
        options,
    )
    return table if keep.all() else table.take(keep)

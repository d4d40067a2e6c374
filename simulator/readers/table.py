"""Any CSV, spreadsheet, Parquet or Arrow file as a table whose errors name the line."""

import gzip
import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import tzinfo
from functools import cache, reduce
from pathlib import Path

import numpy as np
import pyarrow.compute as pc

from ebbwatt.core.series import Floats

from ..errors import InputError
from . import grid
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
from .clock import to_utc
from .dates import WallTimes, parse_times
from .numbers import decimal_among_watts, decimal_evidence, parse_numbers
from .options import DEFAULT_OPTIONS, DateOrder, DecimalMark, ReadOptions
from .text import MAX_BYTES, as_utf8, check_size, read_bytes
from .workbook import from_workbook

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_ARROW = (b"PAR1", b"ARROW1", b"\xff\xff\xff\xff")
_FULL_WIDTH_BYTE = 0xEF
_EVIDENCE_ROWS = 20_000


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
        for name in names:
            if name in self.header:
                return self.header.index(name)
            if key(name) in keys:
                return keys.index(key(name))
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

    def wall_times(self, column: str | int, usual: DateOrder | None = None) -> WallTimes:
        """Read dates or times as written. `usual` settles day and month if nothing else does."""
        with self.naming(column):
            return parse_times(self.cells(column), self.options.date_order, usual)

    def times(self, column: str | int, zone: tzinfo, usual: DateOrder | None = None) -> Floats:
        """Read the times of one series as UTC. Those without an offset are taken in `zone`."""
        times = self.wall_times(column, usual)
        if len(empty := np.flatnonzero(np.isnan(times.wall))):
            raise self.error(empty[0], "the time is missing", column)
        moment = times.wall - times.offset
        local = np.flatnonzero(np.isnan(moment))
        moment[local], skipped = to_utc(times.wall[local], zone)
        if skipped.any():
            raise self.skipped_time(local[np.argmax(skipped)], zone)
        return moment

    def skipped_time(self, row: int, zone: tzinfo) -> InputError:
        """Make the error for a row in the hour that the clocks skip."""
        return self.error(
            row,
            f"this time does not exist in {zone}, where the clocks went forward. "
            "Give the file's zone with --time-zone, such as UTC, or Etc/GMT-1 for winter time.",
        )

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


def load_table(path: Path, options: ReadOptions = DEFAULT_OPTIONS) -> Table:
    """Load a file's table; from a workbook, the sheet asked for or else the longest."""
    return max(load_tables(path, options), key=len)


def load_tables(path: Path, options: ReadOptions = DEFAULT_OPTIONS) -> list[Table]:
    """Load every table in a file: one, or one for each sheet or each file in an archive."""
    return [table for name, data in unpack(path) for table in parse_tables(data, name, options)]


def unpack(path: Path) -> list[tuple[str, bytes]]:
    """Return the name and content of a file, or of each file in a zip or gzip archive."""
    name, data = str(path), read_bytes(path)
    try:
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_BYTES + 1)
            check_size(name, len(data))
        if not data.startswith(_WORKBOOKS[0]):
            return [(name, data)]
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(name, sum(member.file_size for member in archive.infolist()))
            members = archive.namelist()
            if {"[Content_Types].xml", "mimetype", "xl/workbook.xml"} & set(members):
                return [(name, data)]
            wanted = r"(?!__MACOSX).*\.(csv|tsv|txt|xml|xlsx?|parquet)"
            members = sorted(each for each in members if re.fullmatch(wanted, each, re.IGNORECASE))
            if not members:
                raise InputError(f"{name}: the archive holds no table")
            return [(f"{name} ({quoted(each)})", archive.read(each)) for each in members]
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(f"{name}: damaged or cut short ({error})") from None


def parse_tables(data: bytes, name: str, options: ReadOptions = DEFAULT_OPTIONS) -> list[Table]:
    """Tell a file's format by its content, and split it."""
    if data.startswith(_WORKBOOKS):
        grids = from_workbook(data, name, options.sheet)
    elif data.startswith(_ARROW):
        grids = [grid.from_arrow(data, name)]
    else:
        grids = [grid.from_csv(as_utf8(data, name), name)]
    return [
        _tidy(each, f"{name} (sheet {quoted(each.sheet)})" if len(grids) > 1 else name, options)
        for each in grids
    ]


def _trimmed(cells: Cells) -> Cells:
    """Spare the copy where there is nothing to trim, as in most columns of numbers."""
    data = buffers(cells)[1]
    is_bare = data.min(initial=255) > ord(" ") and data.max(initial=0) < 128
    return cells if is_bare else pc.utf8_trim_whitespace(cells)


def _tidy(raw: grid.Grid, name: str, options: ReadOptions) -> Table:
    """Trim cells, and drop blank rows, comments, repeats of the header and unused columns."""
    columns = [_trimmed(column) for column in raw.columns]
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
        replace(options, decimal=options.decimal or DecimalMark.POINT) if raw.typed else options,
    )
    return table if keep.all() else table.take(keep)

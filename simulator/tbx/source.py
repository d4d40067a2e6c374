"""Columns of a price file, read without turning millions of repeated cells into text."""

from codecs import BOM_UTF8
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet

from ebbwatt.core.series import Floats

from ..errors import InputError
from ..readers.cells import Cells, Rows, from_texts, take, to_numpy
from ..readers.dates import is_time
from ..readers.numbers import is_number
from ..readers.options import DecimalMark, ReadOptions
from ..readers.table import Table, load_tables
from .arrays import from_arrow, to_arrow

MAX_PRICES = 150_000_000
_MAX_ARROW_BYTES = 10_000_000_000
# Small enough to stay in the processor's cache, and for each piece to reuse the last one's memory.
_PIECE_ROWS = 131_072
_HEAD_ROWS = 5

_Pieces: TypeAlias = Iterable[Any]
"""A column from top to bottom, as Arrow arrays of any type."""


@dataclass(frozen=True)
class Source:
    """A table whose columns are fetched one at a time, and in pieces."""

    table: Table
    """The name, header and options. It has cells only if the file was text or a workbook."""
    fetch: Callable[[int], _Pieces]
    rows: int
    time_zone: str | None = None
    types: tuple[Any, ...] = ()
    """The columns' Arrow types, where the file has any."""

    @classmethod
    def of(cls, table: Table) -> "Source":
        """Wrap a table that is already in memory."""
        return cls(table, lambda column: [table.cells(column)], len(table))

    def distinct(self, columns: Sequence[int]) -> tuple[Table, Rows]:
        """Return each combination in these columns once, as text, and which one each row has."""
        encoded = [_encode(self.fetch(column), self.rows) for column in columns]
        _, codes = encoded[0]
        for values, more in encoded[1:]:
            pairs = (codes[at].astype(np.int64) * len(values) + more[at] for at in _cuts(self.rows))
            _, codes = _encode(map(to_arrow, pairs), self.rows)
        first = _first_rows(codes)
        table = replace(
            self.table,
            header=tuple(self.table.header[column] for column in columns),
            columns=tuple(take(_as_text(each), which[first]) for each, which in encoded),
            lines=self.lines(first),
        )
        return table, codes

    def numbers(self, column: int) -> Iterator[Floats]:
        """Read a column of numbers piece by piece, with NaN for what is missing."""
        if self.table.columns:
            yield self.table.numbers(column)
        elif self._is_numeric(column):
            for piece in self.fetch(column):
                yield from_arrow(piece.cast(pa.float64(), safe=False), np.float64)
        else:
            table, codes = self.distinct([column])
            values = table.numbers(0)
            yield from (values[codes[at]] for at in _cuts(self.rows))

    def holds_times(self, column: int) -> bool:
        """Tell whether a column begins with a date or a time."""
        return not self._is_numeric(column) and any(
            is_time(text) and not is_number(text) for text in self._head(column)
        )

    def holds_words(self, column: int) -> bool:
        """Tell whether a column has text, and no number at all."""
        if self._is_numeric(column) or any(map(is_number, self._head(column))):
            return False
        texts = self.distinct([column])[0].texts(0)
        return any(texts) and not any(map(is_number, texts))

    def _head(self, column: int) -> list[str]:
        return list(_as_text(next(iter(self.fetch(column)))[:_HEAD_ROWS]).to_pylist())

    def _is_numeric(self, column: int) -> bool:
        kinds = pa.types.is_floating, pa.types.is_integer
        return bool(self.types) and any(is_kind(self.types[column]) for is_kind in kinds)

    def lines(self, rows: Rows) -> Rows:
        """Return the line in the file of each of these rows."""
        return self.table.lines[rows] if self.table.columns else rows + 1

    def error(self, row: int, cause: str) -> InputError:
        """Make an error that names the file and the line."""
        return InputError(f"{self.table.name}, line {self.lines(np.array([row]))[0]}: {cause}")


def open_sources(path: Path, options: ReadOptions) -> list[Source]:
    """Open each table in a file."""
    magic = _magic(path)
    if magic.removeprefix(BOM_UTF8).lstrip().startswith((b"<", b"{", b"[")):
        return []  # a saved reply of a price service
    if not magic.startswith((b"PAR1", b"ARROW1", b"\xff\xff\xff\xff")):
        return [Source.of(table) for table in load_tables(path, options) if len(table)]
    with _naming_damage(path):
        schema, rows, read = _open_parquet(path) if b"PAR1" in magic else _open_arrow(path, magic)
    if rows > MAX_PRICES or rows * len(schema) > 8 * MAX_PRICES:
        raise InputError(f"{path}: more than the limit of {MAX_PRICES:,} prices. Split it.")
    fields = [each for each in schema if not pa.types.is_nested(each.type)]

    def fetch(column: int) -> _Pieces:
        with _naming_damage(path):
            yield from read(fields[column].name)

    zones = (getattr(each.type, "tz", None) or "" for each in fields)
    zone = next((each for each in zones if "/" in each and not each.endswith("UTC")), None)
    options = replace(options, decimal=options.decimal or DecimalMark.POINT)
    header = tuple(each.name.strip() for each in fields)
    table = Table(str(path), header, (), np.empty(0, np.int64), options=options)
    return [Source(table, fetch, rows, zone, tuple(each.type for each in fields))] if rows else []


def _magic(path: Path) -> bytes:
    """Peek at a regular file. The general loader reads pipes, and reports what cannot be read."""
    try:
        if not path.is_file():
            return b""
        with path.open("rb") as file:
            return file.read(6)
    except OSError:
        return b""


def _open_parquet(path: Path) -> tuple[Any, int, Callable[[str], _Pieces]]:
    schema = pyarrow.parquet.read_schema(path)
    texts = [each.name for each in schema if each.type in (pa.string(), pa.large_string())]

    def read(name: str) -> _Pieces:
        with pyarrow.parquet.ParquetFile(path, read_dictionary=texts) as file:
            for batch in file.iter_batches(_PIECE_ROWS, columns=[name], use_threads=False):
                yield batch.column(0)

    return schema, pyarrow.parquet.read_metadata(path).num_rows, read


def _open_arrow(path: Path, magic: bytes) -> tuple[Any, int, Callable[[str], _Pieces]]:
    if path.stat().st_size > _MAX_ARROW_BYTES:
        raise InputError(f"{path}: larger than the limit of {_MAX_ARROW_BYTES / 1e9:g} GB")
    opener = pa.ipc.open_file if magic == b"ARROW1" else pa.ipc.open_stream
    table = opener(pa.memory_map(str(path))).read_all()
    batches = [each for each in table.to_batches(_PIECE_ROWS) if len(each)]
    return table.schema, table.num_rows, lambda name: (each.column(name) for each in batches)


@contextmanager
def _naming_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, ValueError, KeyError) as error:
        raise InputError(f"{path}: a damaged Parquet or Arrow file ({error})") from None


def _cuts(rows: int) -> Iterator[slice]:
    return (slice(first, first + _PIECE_ROWS) for first in range(0, rows, _PIECE_ROWS))


def _encode(pieces: _Pieces, rows: int) -> tuple[Any, Rows]:
    """Return a column's different values in order of appearance, and which each row holds."""
    codes: Rows = np.empty(rows, np.uint16)
    own_values, places, first = [], [], 0
    for piece in pieces:
        # A stored dictionary may hold values that no row uses, and leaves nulls out.
        is_stored = pa.types.is_dictionary(piece.type)
        own = (piece.indices if is_stored else piece).dictionary_encode(null_encoding="encode")
        own_values.append(piece.dictionary.take(own.dictionary) if is_stored else own.dictionary)
        places.append(slice(first, first + len(piece)))
        codes = _with_room(codes, len(own.dictionary))
        codes[places[-1]] = to_numpy(own.indices, np.int32)
        first += len(piece)
    merged = pa.concat_arrays(own_values).dictionary_encode(null_encoding="encode")
    bounds = np.cumsum([len(each) for each in own_values])
    renumberings = np.split(to_numpy(merged.indices, np.int32), bounds[:-1])
    codes = _with_room(codes, len(merged.dictionary))
    for place, renumbering in zip(places, renumberings, strict=True):
        codes[place] = renumbering.take(codes[place])
    return merged.dictionary, codes


def _with_room(codes: Rows, count: int) -> Rows:
    """Widen codes only when there are too many for two bytes. A year of quarters is not."""
    return codes if count <= np.iinfo(codes.dtype).max else codes.astype(np.int32)


def _first_rows(codes: Rows) -> Rows:
    """Find where each code first stands, given that they are numbered in that order."""
    found, seen = [], 0
    for at in _cuts(len(codes)):
        if (count := int(codes[at].max()) + 1) > seen:
            highest = np.maximum.accumulate(codes[at])
            found.append(at.start + highest.searchsorted(np.arange(seen, count, dtype=codes.dtype)))
            seen = count
    return np.concatenate(found)


def _as_text(values: Any) -> Cells:
    if pa.types.is_timestamp(values.type):
        mark = "Z" if values.type.tz else ""
        moments = from_arrow(values, np.int64).view(f"datetime64[{values.type.unit}]")
        stamps = np.datetime_as_string(moments, "s").tolist()
        return from_texts(["" if stamp == "NaT" else stamp + mark for stamp in stamps])
    return pc.utf8_trim_whitespace(pc.coalesce(values.cast(pa.large_string()), from_texts([""])[0]))

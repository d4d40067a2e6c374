"""Columns of a price file, read without turning millions of repeated cells into text."""

from codecs import BOM_UTF8
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet

from ebbwatt.core.series import Floats

from ..errors import InputError
from ..readers.cells import Cells, Rows, from_texts, take
from ..readers.options import DecimalMark, ReadOptions
from ..readers.table import Table, load_tables

MAX_PRICES = 150_000_000
_MAX_ARROW_BYTES = 10_000_000_000


@dataclass(frozen=True)
class Source:
    """A table whose columns are fetched one at a time, as Arrow arrays of any type."""

    table: Table
    """The name, header and options. It has cells only if the file was text or a workbook."""
    fetch: Callable[[int], Any]
    time_zone: str | None = None

    def distinct(self, columns: Sequence[int]) -> tuple[Table, Rows]:
        """Return each combination in these columns once, as text, and which one each row has."""
        encoded = [_encode(self.fetch(column)) for column in columns]
        values, codes = encoded[0]
        for values, more in encoded[1:]:
            values, codes = _encode(pa.array(codes.astype(np.int64) * len(values) + more))
        first = np.empty(len(values), np.int32)
        first[codes[::-1]] = np.arange(len(codes), dtype=np.int32)[::-1]
        table = replace(
            self.table,
            header=tuple(self.table.header[column] for column in columns),
            columns=tuple(take(_as_text(each), which[first]) for each, which in encoded),
            lines=self.lines(first.astype(np.int64)),
        )
        return table, codes

    def numbers(self, column: int) -> Floats:
        """Read a column of numbers, with NaN for what is missing."""
        if self.table.columns:
            return self.table.numbers(column)
        values = self.fetch(column)
        if not (pa.types.is_floating(values.type) or pa.types.is_integer(values.type)):
            table, codes = self.distinct([column])
            return table.numbers(0)[codes]
        numbers: Floats = values.cast(pa.float64(), safe=False).to_numpy()
        return numbers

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
        return [Source(table, table.cells) for table in load_tables(path, options) if len(table)]
    with _naming_damage(path):
        schema, rows, read = _open_parquet(path) if b"PAR1" in magic else _open_arrow(path, magic)
    if rows > MAX_PRICES or rows * len(schema) > 8 * MAX_PRICES:
        raise InputError(f"{path}: more than the limit of {MAX_PRICES:,} prices. Split it.")
    fields = [each for each in schema if not pa.types.is_nested(each.type)]

    def fetch(column: int) -> Any:
        with _naming_damage(path):
            return read(fields[column].name)

    zones = (getattr(each.type, "tz", None) or "" for each in fields)
    zone = next((each for each in zones if "/" in each and not each.endswith("UTC")), None)
    options = replace(options, decimal=options.decimal or DecimalMark.POINT)
    header = tuple(each.name.strip() for each in fields)
    table = Table(str(path), header, (), np.empty(0, np.int64), options=options)
    return [Source(table, fetch, zone)] if rows else []


def _magic(path: Path) -> bytes:
    """Peek at a regular file. The general loader reads pipes, and reports what cannot be read."""
    try:
        if not path.is_file():
            return b""
        with path.open("rb") as file:
            return file.read(6)
    except OSError:
        return b""


def _open_parquet(path: Path) -> tuple[Any, int, Callable[[str], Any]]:
    schema = pyarrow.parquet.read_schema(path)
    texts = [each.name for each in schema if each.type in (pa.string(), pa.large_string())]
    file = pyarrow.parquet.ParquetFile(path, read_dictionary=texts)
    return schema, file.metadata.num_rows, lambda name: file.read([name]).column(0)


def _open_arrow(path: Path, magic: bytes) -> tuple[Any, int, Callable[[str], Any]]:
    if path.stat().st_size > _MAX_ARROW_BYTES:
        raise InputError(f"{path}: larger than the limit of {_MAX_ARROW_BYTES / 1e9:g} GB")
    opener = pa.ipc.open_file if magic == b"ARROW1" else pa.ipc.open_stream
    table = opener(pa.memory_map(str(path))).read_all()
    return table.schema, table.num_rows, table.column


@contextmanager
def _naming_damage(path: Path) -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, ValueError, KeyError) as error:
        raise InputError(f"{path}: a damaged Parquet or Arrow file ({error})") from None


def _encode(column: Any) -> tuple[Any, Rows]:
    """Return the different values of a column, and which of them each row holds."""
    if not isinstance(column, pa.ChunkedArray):
        column = pa.chunked_array([column])
    if pa.types.is_dictionary(column.type):
        # A stored dictionary may hold values that no row uses, and leaves nulls out.
        stored = column.unify_dictionaries().combine_chunks()
        used, codes = _encode(stored.indices)
        return stored.dictionary.take(used), codes
    encoded = column.dictionary_encode(null_encoding="encode")
    codes = np.concatenate([chunk.indices.to_numpy() for chunk in encoded.chunks])
    return encoded.chunks[-1].dictionary, codes


def _as_text(values: Any) -> Cells:
    if pa.types.is_timestamp(values.type):
        mark = "Z" if values.type.tz else ""
        stamps = np.datetime_as_string(values.to_numpy(zero_copy_only=False), "s").tolist()
        return from_texts(["" if stamp == "NaT" else stamp + mark for stamp in stamps])
    return pc.utf8_trim_whitespace(values.cast(pa.large_string()).fill_null(""))

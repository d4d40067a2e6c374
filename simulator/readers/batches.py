"""A table that is read a column at a time, so that millions of repeated cells never become text."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ebbwatt.core.series import Floats

from ..errors import InputError
from .cells import Cells, Rows, blank, from_texts, take, to_arrow, to_numpy, with_nan
from .numbers import is_number
from .splitting import RawTable, check_cells
from .table import Table, tidy, trimmed
from .text import check_size

# Small enough to stay in the processor's cache, and for each batch to reuse the last one's memory.
BATCH_ROWS = 131_072

Batches: TypeAlias = Iterable[Any]
"""A column from top to bottom, as Arrow arrays of any type."""


@dataclass(frozen=True)
class BatchedTable:
    """A table of any format. Only Parquet and Arrow are left on disk until a column is needed."""

    head: Table
    """The name, the header and the first rows; of text or a workbook, all the rows."""
    fetch: Callable[[int], Batches]
    rows: int
    types: tuple[Any, ...] = ()
    """The columns' Arrow types, where the file has any."""
    time_zone: str | None = None
    """The zone that is stored with a column of times."""
    unpacked_bytes: int = 0

    @classmethod
    def of(cls, table: Table) -> "BatchedTable":
        """Wrap a table that is already in memory."""
        return cls(table, lambda column: [table.cells(column)], len(table))

    @property
    def name(self) -> str:
        """The file, and any sheet or member."""
        return self.head.name

    def whole(self) -> Table:
        """Return every cell as text."""
        if not self.types:
            return self.head
        check_cells(self.name, self.rows * len(self.types))
        check_size(self.name, self.unpacked_bytes)
        with naming_damage(self.name):
            columns = tuple(
                pa.concat_arrays([blank(0), *map(as_text, self.fetch(column))])
                for column in range(len(self.types))
            )
        raw = RawTable((), self.head.header, columns, np.arange(1, self.rows + 1))
        return tidy(raw, self.name, self.head.options)

    def distinct(self, columns: Sequence[int]) -> tuple[Table, Rows]:
        """Return each combination in these columns once, and which of them each row has.

        The other columns are blank, so that every column keeps its position.
        """
        with naming_damage(self.name):
            encoded = [_encode(self.fetch(column), self.rows) for column in columns]
            texts = [as_text(values) for values, _ in encoded]
        _, codes = encoded[0]
        for values, more in encoded[1:]:
            pairs = (codes[at].astype(np.int64) * len(values) + more[at] for at in _cuts(self.rows))
            _, codes = _encode(map(to_arrow, pairs), self.rows)
        first = _first_rows(codes)
        cells = [blank(len(first))] * len(self.head.header)
        for column, text, (_, which) in zip(columns, texts, encoded, strict=True):
            cells[column] = take(text, which[first])
        return replace(self.head, columns=tuple(cells), lines=self._lines(first)), codes

    def numbers(self, column: int) -> Iterator[Floats]:
        """Read a column of numbers batch by batch, with NaN for what is missing."""
        if not self.types:
            yield self.head.numbers(column)
        elif self._is_numeric(column):
            with naming_damage(self.name):
                for batch in self.fetch(column):
                    yield with_nan(batch.cast(pa.float64(), safe=False), np.float64)
        else:
            table, codes = self.distinct([column])
            values = table.numbers(column)
            yield from (values[codes[at]] for at in _cuts(self.rows))

    def holds_words(self, column: int) -> bool:
        """Tell whether a column has text, and no number at all."""
        if self._is_numeric(column) or any(map(is_number, self.head.cells(column)[:5].to_pylist())):
            return False
        texts = self.distinct([column])[0].texts(column)
        return any(texts) and not any(map(is_number, texts))

    def error(self, row: int, cause: str) -> InputError:
        """Make an error that names the file and the line."""
        return InputError(f"{self.name}, line {self._lines(np.array([row]))[0]}: {cause}")

    def _is_numeric(self, column: int) -> bool:
        kinds = pa.types.is_floating, pa.types.is_integer
        return bool(self.types) and any(is_kind(self.types[column]) for is_kind in kinds)

    def _lines(self, rows: Rows) -> Rows:
        return rows + 1 if self.types else self.head.lines[rows]


@contextmanager
def naming_damage(name: str) -> Iterator[None]:
    """Turn what Arrow raises into an error that names the file."""
    try:
        yield
    except (pa.ArrowException, OSError, ValueError, KeyError) as error:
        cause = " ".join(str(error).split())
        raise InputError(f"{name}: a damaged Parquet or Arrow file ({cause})") from None


def as_text(values: Any) -> Cells:
    """Write an Arrow array of any type as a text file would hold it."""
    if pa.types.is_dictionary(values.type):
        values = values.dictionary_decode()
    mark, nothing = from_texts(["Z", ""])
    if pa.types.is_timestamp(values.type) and values.type.tz:
        # Arrow needs a time zone database of its own to print a zoned time, but not for UTC.
        values = values.cast(pa.timestamp(values.type.unit)).cast(pa.large_string())
        values = pc.binary_join_element_wise(values, mark, nothing)
    return trimmed(pc.coalesce(values.cast(pa.large_string()), nothing))


def _cuts(rows: int) -> Iterator[slice]:
    return (slice(first, first + BATCH_ROWS) for first in range(0, rows, BATCH_ROWS))


def _encode(batches: Batches, rows: int) -> tuple[Any, Rows]:
    """Return a column's different values in order of appearance, and which each row holds."""
    codes: Rows = np.empty(rows, np.uint16)
    own_values, places, first = [], [], 0
    for batch in batches:
        # A stored dictionary may hold values that no row uses, and leaves nulls out.
        is_stored = pa.types.is_dictionary(batch.type)
        own = (batch.indices if is_stored else batch).dictionary_encode(null_encoding="encode")
        own_values.append(batch.dictionary.take(own.dictionary) if is_stored else own.dictionary)
        places.append(slice(first, first + len(batch)))
        codes = with_room(codes, len(own.dictionary))
        codes[places[-1]] = to_numpy(own.indices, np.int32)
        first += len(batch)
    merged = pa.concat_arrays(own_values).dictionary_encode(null_encoding="encode")
    bounds = np.cumsum([len(each) for each in own_values])
    renumberings = np.split(to_numpy(merged.indices, np.int32), bounds[:-1])
    codes = with_room(codes, len(merged.dictionary))
    for place, renumbering in zip(places, renumberings, strict=True):
        codes[place] = renumbering.take(codes[place])
    return merged.dictionary, codes


def with_room(codes: Rows, count: int) -> Rows:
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

"""Open a Parquet or an Arrow file without loading its rows."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from ..errors import InputError
from .batches import BATCH_ROWS, BatchedTable, Batches, as_text, naming_damage
from .cells import blank
from .options import DecimalMark, ReadOptions
from .table import Table
from .text import check_size

COLUMNAR_MARKS = (b"PAR1", b"ARROW1", b"\xff\xff\xff\xff")
MAX_ROWS = 150_000_000
_MAX_ARROW_BYTES = 10_000_000_000
_HEAD_ROWS = 60


class _ColumnarFile(NamedTuple):
    schema: Any
    rows: int
    head: Any
    """A batch of the first rows, or None."""
    read: Callable[[int], Batches]
    unpacked_bytes: int


def open_columnar(
    content: Path | bytes, opening: bytes, name: str, options: ReadOptions
) -> BatchedTable:
    """Open a file that begins with one of the `COLUMNAR_MARKS`."""
    with naming_damage(name):
        is_parquet = opening.startswith(b"PAR1")
        file = _open_parquet(content) if is_parquet else _open_arrow(content, opening, name)
        if file.rows > MAX_ROWS or file.rows * len(file.schema) > 8 * MAX_ROWS:
            limit = f"{MAX_ROWS:,} rows or {8 * MAX_ROWS:,} cells"
            raise InputError(f"{name}: more than the limit of {limit}. Split it.")
        flat = [at for at, each in enumerate(file.schema) if not pa.types.is_nested(each.type)]
        columns = tuple(as_text(file.head.column(at)) if file.head else blank(0) for at in flat)
    fields = [file.schema[at] for at in flat]
    head = Table(
        name,
        tuple(" ".join(each.name.split()) or f"column {at}" for at, each in enumerate(fields, 1)),
        columns,
        np.arange(1, len(file.head or ()) + 1),
        options=replace(options, decimal=options.decimal or DecimalMark.POINT),
    )
    zones = (getattr(each.type, "tz", None) or "" for each in fields)
    return BatchedTable(
        head,
        lambda column: file.read(flat[column]),
        file.rows if flat else 0,
        tuple(each.type for each in fields),
        next((each for each in zones if "/" in each and not each.endswith("UTC")), None),
        file.unpacked_bytes,
    )


def _open_parquet(content: Path | bytes) -> _ColumnarFile:
    from pyarrow.parquet import ParquetFile

    def opened(**options: Any) -> Any:
        source = content if isinstance(content, Path) else pa.BufferReader(content)
        return ParquetFile(source, **options)

    with opened() as file:
        schema, about = file.schema_arrow, file.metadata
        head = next(file.iter_batches(_HEAD_ROWS, use_threads=False), None)
    texts = [each.name for each in schema if each.type in (pa.string(), pa.large_string())]

    def read(column: int) -> Batches:
        name = schema[column].name
        among_namesakes = schema.names[:column].count(name)
        with opened(metadata=about, read_dictionary=texts) as file:
            for batch in file.iter_batches(BATCH_ROWS, columns=[name], use_threads=False):
                yield batch.column(among_namesakes)

    size = sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
    return _ColumnarFile(schema, about.num_rows, head, read, size)


def _open_arrow(content: Path | bytes, opening: bytes, name: str) -> _ColumnarFile:
    source = pa.memory_map(str(content)) if isinstance(content, Path) else pa.BufferReader(content)
    check_size(name, source.size(), _MAX_ARROW_BYTES)
    opener = pa.ipc.open_file if opening == b"ARROW1" else pa.ipc.open_stream
    table = opener(source).read_all()
    batches = [each for each in table.to_batches(BATCH_ROWS) if len(each)]
    head = batches[0][:_HEAD_ROWS] if batches else None

    def read(column: int) -> Batches:
        return (each.column(column) for each in batches)

    return _ColumnarFile(table.schema, table.num_rows, head, read, source.size())

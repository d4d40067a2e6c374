"""Results as JSON, CSV or Parquet, written a batch at a time."""

import csv
import json
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, BinaryIO, TextIO

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from ..errors import InputError
from ..output import replacing, spreadsheet_text
from .scoring import ArrowTable

SUFFIXES = (".csv", ".json", ".parquet")
_BATCH_ROWS = 10_000


def write_json(parts: Iterable[ArrowTable], file: TextIO) -> None:
    """Write a list with a record on each line. A schedule is a list of [start, MW]."""
    opening = "[\n"
    for part in parts:
        names = part.column_names
        for row in _rows(part, lambda text: text, lambda entries: entries):
            file.write(opening + json.dumps(dict(zip(names, row, strict=True))))
            opening = ",\n"
    file.write("\n]\n")


def write_csv(parts: Iterable[ArrowTable], file: TextIO) -> None:
    """Write a table. A schedule is one cell of START=MW entries with spaces between them."""
    writer = csv.writer(file, lineterminator="\n")
    for number, part in enumerate(parts):
        if not number:
            writer.writerow(part.column_names)
        writer.writerows(
            _rows(part, spreadsheet_text, lambda each: " ".join(f"{at}={mw}" for at, mw in each))
        )


def check_format(path: Path) -> None:
    """Refuse a name that gives no format, before any work is done."""
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"{path}: the name must end in one of {', '.join(SUFFIXES)}")


def write_file(parts: Iterator[ArrowTable], path: Path) -> None:
    """Write a file in the format that its name gives."""
    suffix = path.suffix.lower()
    with replacing(path) as draft:
        if suffix == ".parquet":
            with draft.open("wb") as binary:
                _write_parquet(parts, binary)
        else:
            with draft.open("w", encoding="utf-8", newline="") as file:
                (write_csv if suffix == ".csv" else write_json)(parts, file)


def _write_parquet(parts: Iterator[ArrowTable], file: BinaryIO) -> None:
    part = next(parts)
    with pyarrow.parquet.ParquetWriter(file, part.schema) as writer:
        while part is not None:
            writer.write_table(part)
            part = next(parts, None)


def _rows(
    results: ArrowTable,
    text: Callable[[str], str],
    schedule: Callable[[list[tuple[str, float]]], object],
) -> Iterator[tuple[Any, ...]]:
    def cells(column: Any) -> list[Any]:
        if pa.types.is_list(column.type):
            return [schedule(entries) for entries in _schedules(column)]
        if pa.types.is_date(column.type) or pa.types.is_string(column.type):
            return [each and text(each) for each in column.cast(pa.string()).to_pylist()]
        return list(column.to_pylist())

    for batch in results.to_batches(_BATCH_ROWS):
        yield from zip(*map(cells, batch.columns), strict=True)


def _schedules(column: Any) -> Iterator[list[tuple[str, float]]]:
    start, mw = (each.to_numpy() for each in column.flatten().flatten())
    moments, which = np.unique(start, return_inverse=True)
    texts = np.datetime_as_string(moments, "s", timezone="UTC").astype(object)[which]
    entries = list(zip(texts.tolist(), mw.tolist(), strict=True))
    offsets = column.offsets.to_numpy()
    return (entries[first:last] for first, last in pairwise((offsets - offsets[0]).tolist()))

"""Split delimited text, or a sheet's rows, into a header and columns of text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.csv

from ..errors import InputError
from .cells import Cells, Rows, blank, from_texts
from .dates import is_time
from .numbers import is_number

MAX_CELLS = 100_000_000
_END_OF_TEXT = "\uffff"
_SAMPLE_ROWS = 60
_PIECE_BYTES = 1_000_000
_SEPARATORS = "\t;,|"
_UNIT = re.compile(r"(^|[\[(/ ])([km]?wh?|[€$£]|eur)($|[\]),/])", re.IGNORECASE)


@dataclass(frozen=True)
class RawTable:
    """A file's cells, before any cleaning."""

    titles: tuple[str, ...]
    """The rows above the header, each as one text."""
    header: tuple[str, ...]
    columns: tuple[Cells, ...]
    lines: Rows
    separator: str = ""
    sheet: str = ""


def from_csv(text: bytes, name: str) -> RawTable:
    """Split delimited text, which is in UTF-8."""
    declared = re.match(r'"?sep=(.)"?[;,\t]*\n', next(_lines(text), ""), re.IGNORECASE)
    if declared:
        text = text[text.index(b"\n") :]
    try:
        separator = declared[1] if declared else _separator(_lines(text))
        sample = list(islice(_csv_rows(text, separator), _SAMPLE_ROWS))
        if _is_wrapped([row for _, row in sample]):
            return from_csv(_unwrapped(_csv_rows(text, separator)), name)
        titles, header, skipped = _split_head([row for _, row in sample], name)
        first_line = sample[skipped - 1][0] if skipped else 0
        width = len(sample[skipped][1]) if skipped < len(sample) else 0
        body = _regular_csv(text, separator, first_line, width)
        columns, lines = body or _transposed(
            islice(_csv_rows(text, separator), skipped, None), name
        )
    except csv.Error as error:
        raise InputError(f"{name}, {error}") from None
    return RawTable(titles, header, columns, lines, separator)


def check_cells(name: str, count: int) -> None:
    """Refuse a table that is small on disk but would not fit in memory."""
    if count > MAX_CELLS:
        raise InputError(f"{name}: more than the limit of {MAX_CELLS:,} cells")


def from_rows(rows: list[tuple[int, list[str]]], name: str) -> RawTable:
    """Split a sheet's rows, each with its number."""
    sample = [row for _, row in rows[:_SAMPLE_ROWS]]
    if _is_wrapped(sample):
        return from_csv(_unwrapped(rows), name)
    titles, header, skipped = _split_head(sample, name)
    return RawTable(titles, header, *_transposed(rows[skipped:], name))


def _lines(text: bytes) -> Iterator[str]:
    return map(bytes.decode, io.BytesIO(text))


def _csv_rows(text: bytes, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Yield the rows that are not blank, each with the line on which it ends."""
    lines = chain(_lines(text), ["\n", _END_OF_TEXT])
    reader, line = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    try:
        for row in reader:
            if row == [_END_OF_TEXT]:
                return
            if row and row[-1].endswith(_END_OF_TEXT):
                raise csv.Error
            line = reader.line_num
            if "".join(row).strip():
                yield line, row
    except csv.Error:
        raise csv.Error(
            f"line {line + 1}: a quote is never closed, or a cell is too long"
        ) from None


def _separator(lines: Iterable[str]) -> str:
    """Take the first separator that splits most lines. A comma may be only a decimal mark."""
    sample = islice((line for line in lines if line.strip()), _SAMPLE_ROWS)
    bare = [re.sub(r'"[^"]*"', "", line).strip(" \n") for line in sample]
    splits = {mark: sum(mark in line for line in bare) for mark in _SEPARATORS}
    return next(mark for mark in _SEPARATORS if splits[mark] >= 0.6 * max(splits.values()))


def _is_wrapped(sample: list[list[str]]) -> bool:
    """Tell whether a spreadsheet put each whole line in its first cell."""
    return (
        len(sample) > 1
        and not any("".join(row[1:]) for row in sample)
        and all(re.search("[\t;,]", row[0]) for row in sample[len(sample) // 2 :])
        and any(re.search(r"[^\W\d][^\t;,]*[\t;,]", row[0]) for row in sample)
        and _separator(row[0] for row in sample) != "|"
    )


def _unwrapped(rows: Iterable[tuple[int, list[str]]]) -> bytes:
    first_cells = {line: row[0] for line, row in rows}
    lines = (first_cells.get(line, "") for line in range(1, max(first_cells) + 1))
    return "\n".join(lines).encode(errors="replace")


def _is_value(text: str) -> bool:
    return is_number(text) or is_time(text.partition(" - ")[0])


def _split_head(sample: list[list[str]], name: str) -> tuple[tuple[str, ...], tuple[str, ...], int]:
    """Return the titles, the header and the number of rows that they take up.

    The header is the row with the most words. Among equals it is the one right above the values.
    """
    if not sample:
        raise InputError(f"{name}: the file is empty")
    rows = [[cell.strip() for cell in row] for row in sample]
    values = [sum(map(_is_value, row[:50])) for row in rows]
    words = [sum(map(bool, row[:50])) - count for row, count in zip(rows, values, strict=True)]
    data = [count > 0 and sum(map(bool, row)) > 1 for row, count in zip(rows, values, strict=True)]
    best = [at for at, count in enumerate(words) if count == max(words)]
    above_values = (at for at in best if not values[at] and all(data[at + 1 : at + 3] or [False]))
    at = next(above_values, best[0])
    if rows[at][0] and is_time(rows[at][0]):
        return (), ("",) * max(map(len, rows)), 0
    header, skipped = rows[at], at + 1
    if skipped < len(rows) and not values[skipped] and _is_unit_row(rows[skipped]):
        pairs = zip_longest(header, rows[skipped], fillvalue="")
        header, skipped = [_with_unit(*pair) for pair in pairs], skipped + 1
    return tuple(" ".join(row).strip() for row in rows[:at]), tuple(header), skipped


def _is_unit_row(row: Sequence[str]) -> bool:
    return any(_UNIT.search(cell) for cell in row[1:50])


def _with_unit(title: str, unit: str) -> str:
    repeated = re.search(rf"(?<![a-z]){re.escape(unit.strip('[]()'))}\W*$", title, re.IGNORECASE)
    return title if repeated else f"{title} {unit}".strip()


def _regular_csv(
    text: bytes, separator: str, first_line: int, width: int
) -> tuple[tuple[Cells, ...], Rows] | None:
    """Let Arrow split the body, if it has a row on each line and all are equally long."""
    start = sum(map(len, islice(io.BytesIO(text), first_line)))
    if not 0 < width < 2000 or b' "' in text[start : start + 4000]:
        return None
    names = [str(at) for at in range(width)]
    options = (
        pyarrow.csv.ReadOptions(column_names=names, use_threads=False),
        pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
        pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.large_string())),
    )
    chunks: list[list[Cells]] = [[] for _ in names]
    while start < len(text):
        end = text.find(b"\n", start + _PIECE_BYTES) + 1 or len(text)
        piece = text[start:end].removesuffix(b"\n") + b"\n"
        try:
            table = pyarrow.csv.read_csv(pa.BufferReader(piece), *options)
        except pa.ArrowInvalid:
            return None
        if table.num_rows != piece.count(b"\n") or piece.count(b'"') % 2:
            return None
        for so_far, column in zip(chunks, table.columns, strict=True):
            so_far += column.chunks
        start = end
    # Each column's pieces are let go as soon as they are joined.
    columns = tuple(pa.concat_arrays(chunks.pop(0)) for _ in names)
    return columns, np.arange(first_line + 1, first_line + 1 + len(columns[0]))


def _transposed(rows: Iterable[tuple[int, list[str]]], name: str) -> tuple[tuple[Cells, ...], Rows]:
    """Turn rows of any length into columns, a block at a time to bound the memory."""
    blocks: list[list[Cells]] = []
    lines: list[int] = []
    remaining, width = iter(rows), 0
    while block := list(islice(remaining, 5_000)):
        lines += (line for line, _ in block)
        width = max(width, *(len(row) for _, row in block))
        check_cells(name, len(lines) * width)
        columns = zip_longest(*(row for _, row in block), fillvalue="")
        blocks.append([from_texts(column) for column in columns])
    for parts in blocks:
        parts += [blank(len(parts[0]))] * (width - len(parts))
    return tuple(map(pa.concat_arrays, zip(*blocks, strict=True))), np.array(lines, np.int64)

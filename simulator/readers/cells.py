"""Columns of text, held by Arrow and worked on with numpy.

Arrow's own conversions to and from Python import pandas, which takes longer than reading a year
of data. These go through the buffers instead.
"""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Cells: TypeAlias = Any
"""An Arrow array of large strings, with no nulls."""
Rows: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]

_BLOCK_ROWS = 65_536


class CellError(Exception):
    """A cell that cannot be read. The table adds the file and the line."""

    def __init__(self, row: int, cause: str) -> None:
        super().__init__(cause)
        self.row = int(row)


def from_texts(texts: Sequence[str]) -> Cells:
    """Make a column."""
    encoded = [text.encode(errors="replace") for text in texts]
    offsets = np.append(0, np.cumsum(np.fromiter(map(len, encoded), np.int64, len(encoded))))
    return _from_buffers(offsets, b"".join(encoded))


def blank(count: int) -> Cells:
    """Make a column of empty cells."""
    return _from_buffers(np.zeros(count + 1, np.int64), b"")


def to_numpy(array: Any, dtype: type[np.generic]) -> NDArray[Any]:
    """View an Arrow array of numbers that has no nulls."""
    if not len(array):
        return np.empty(0, dtype)
    return np.frombuffer(array.buffers()[1], dtype)[array.offset : array.offset + len(array)]


def to_arrow(values: NDArray[Any], kind: Any = None) -> Any:
    """Make an array of a type that is stored like these numbers. NaN becomes null."""
    values = np.ascontiguousarray(values)
    known = np.packbits(~np.isnan(values), bitorder="little")
    buffers = [pa.py_buffer(known), pa.py_buffer(values)]
    return pa.Array.from_buffers(kind or pa.from_numpy_dtype(values.dtype), len(values), buffers)


def texts_at(texts: Sequence[str], positions: Rows) -> Any:
    """Make a column of the text at each position, with null for a negative one."""
    known = pa.py_buffer(np.packbits(positions >= 0, bitorder="little"))
    picked = take(from_texts(texts), np.maximum(positions, 0)).cast(pa.string())
    return pa.Array.from_buffers(pa.string(), len(picked), [known, *picked.buffers()[1:]])


def with_nan(array: Any, dtype: type[np.generic]) -> NDArray[Any]:
    """Return the stored numbers. Only an array with nulls goes the slow way, and gets NaN."""
    if array.null_count:
        return np.asarray(array.to_numpy(zero_copy_only=False))
    return to_numpy(array, dtype)


def buffers(cells: Cells) -> tuple[Rows, NDArray[np.uint8]]:
    """Return where each cell begins (and the last ends), and the bytes of them all."""
    _, offsets, data = cells.buffers()
    bounds = np.frombuffer(offsets, np.int64)[cells.offset : cells.offset + len(cells) + 1]
    return bounds, np.frombuffer(data or b"", np.uint8)


def filled(cells: Cells) -> Mask:
    """Tell which cells are not empty."""
    return np.diff(buffers(cells)[0]) > 0


def take(cells: Cells, rows: Rows) -> Cells:
    """Pick cells by position."""
    positions = pa.py_buffer(np.ascontiguousarray(rows, np.int64))
    return cells.take(pa.Array.from_buffers(pa.int64(), len(rows), [None, positions]))


def distinct(cells: Cells) -> tuple[list[str], Rows]:
    """Return the different texts in order of appearance, and which of them each cell holds."""
    encoded = cells.dictionary_encode()
    return encoded.dictionary.to_pylist(), to_numpy(encoded.indices, np.int32).astype(np.int64)


def groups(cells: Cells) -> Iterator[tuple[str, Rows]]:
    """Yield each different text with the rows that hold it, in order of appearance."""
    texts, index = distinct(cells)
    order = np.argsort(index.astype(np.min_scalar_type(len(texts))), kind="stable")
    bounds = np.append(0, np.cumsum(np.bincount(index)))
    for number, text in enumerate(texts):
        yield text, order[bounds[number] : bounds[number + 1]]


def shapes(cells: Cells) -> Iterator[tuple[str, Rows]]:
    """Group cells by their text with every digit written as 0.

    A million dates or numbers have a handful of shapes, so Python can afford to study each.
    A shape comes once for each block of rows, which keeps the work on it within the CPU's cache.
    """
    offsets, data = buffers(cells)
    for first in range(0, len(cells), _BLOCK_ROWS):
        bounds = offsets[first : first + _BLOCK_ROWS + 1]
        text = data[bounds[0] : bounds[-1]]
        masked = np.where(text - np.uint8(ord("0")) < 10, np.uint8(ord("0")), text)
        for shape, rows in groups(_from_buffers(bounds - bounds[0], masked)):
            yield shape, rows + first


def digits_at(cells: Cells, rows: Rows, positions: Sequence[int]) -> Rows:
    """Read as one number the digits at the same byte positions of several cells."""
    offsets, data = buffers(cells)
    first = offsets[rows]
    number = np.zeros(len(rows), np.int64)
    for position in positions:
        number *= 10
        number += data[first + position] - np.uint8(ord("0"))
    return number


def quoted(text: str) -> str:
    """Quote users' text for a message: short, and with no control characters."""
    return repr(text if len(text) <= 70 else f"{text[:67]}...")


def listed(names: Sequence[str], most: int = 20) -> str:
    """Quote several names for a message."""
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(map(quoted, names[:most])) + more


def _from_buffers(offsets: Rows, data: Any) -> Cells:
    parts = [None, pa.py_buffer(offsets), pa.py_buffer(data)]
    return pa.Array.from_buffers(pa.large_string(), len(offsets) - 1, parts)

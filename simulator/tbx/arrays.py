"""Typed arrays between numpy and Arrow. As in `readers.cells`, buffers avoid loading pandas."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ..readers.cells import Rows, from_texts, take, to_numpy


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


def from_arrow(array: Any, dtype: type[np.generic]) -> NDArray[Any]:
    """Return the stored numbers. Only an array with nulls goes the slow way, and gets NaN."""
    if array.null_count:
        return np.asarray(array.to_numpy(zero_copy_only=False))
    return to_numpy(array, dtype)

"""Price tables that number their hours and give no dates, as Macro's own series do."""

from pathlib import Path

import numpy as np

from ebbwatt.core.series import Floats

from ...errors import InputError
from ..formats import load_table
from ..options import ReadOptions
from ..prices import MAX_PRICE_PER_MWH
from ..table import Table
from ..units import PER_MWH, price_unit_of

_COUNTERS = ("time index", "hour", "index", "t", "column 1")


def numbered_table(path: Path, options: ReadOptions) -> Table | None:
    """Load a table if its first column counts the hours."""
    try:
        table = load_table(path, options)
        if table.find(*_COUNTERS) != 0 or len(table.header) < 2 or not len(table):
            return None
        numbers = table.numbers(0)
    except InputError:
        return None
    if numbers[0] not in (0, 1):
        return None
    if len(skips := np.flatnonzero(np.diff(numbers) != 1)):
        raise table.error(skips[0] + 1, f"the hour after {numbers[skips[0]]:g} is missing", 0)
    return table


def numbered_per_mwh(table: Table, column: int) -> Floats:
    """Read a column that has a price for every hour."""
    unit = price_unit_of(table.options.price_unit, table.header[column]) or PER_MWH
    values = unit.per_mwh(table.numbers(column))
    if len(wrong := np.flatnonzero(~(np.abs(values) <= MAX_PRICE_PER_MWH))):
        raise table.error(wrong[0], "the price is missing, or too large", column)
    return values

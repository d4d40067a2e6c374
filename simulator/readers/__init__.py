"""Read a home's history, or prices, from the files that people have."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC
from pathlib import Path

import numpy as np

from ebbwatt.core.series import Floats, Series

from ..home import EXTRA_COLUMNS, Home
from .options import DEFAULT_OPTIONS, ReadOptions

__all__ = ["Prices", "ReadOptions", "read_home", "read_prices"]


@dataclass(frozen=True)
class Prices:
    """Spot prices per kWh."""

    spot: Series
    currency: str = "EUR"
    notes: tuple[str, ...] = ()


def _columns(path: Path, options: ReadOptions) -> dict[str, Series]:
    from .table import load_table

    table = load_table(path, options)
    start = table.times("start_utc", UTC)
    minutes = table.find("minutes")
    end = start + (np.median(np.diff(start)) if minutes is None else table.numbers(minutes) * 60)

    def series(values: Floats) -> Series:
        known = ~np.isnan(values)
        return Series(start[known], end[known], values[known])

    return {name: series(table.numbers(name)) for name in table.header[1:]}


def read_home(paths: Sequence[Path], options: ReadOptions = DEFAULT_OPTIONS) -> Home:
    """Read a home's history."""
    columns = _columns(paths[0], options)
    extra = {name: columns[name] for name in EXTRA_COLUMNS if name in columns}
    return Home(columns["import_w"], columns["export_w"], extra)


def read_prices(paths: Sequence[Path], options: ReadOptions = DEFAULT_OPTIONS) -> Prices:
    """Read spot prices."""
    spot = list(_columns(paths[0], options).values())[-1]
    return Prices(spot.with_values(spot.value / 1000))

"""Read a home's history, or prices, from the files that people have.

A file becomes a `table`, whose header gives away its `layouts` entry. `stamps` reads its times,
`meters` or `prices` its values, and `combine` makes one series of all the files.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ebbwatt.core.series import Series

from ..home import Home
from .options import DEFAULT_OPTIONS, ReadOptions

__all__ = ["Prices", "ReadOptions", "read_home", "read_prices"]


@dataclass(frozen=True)
class Prices:
    """Spot prices per kWh."""

    spot: Series
    currency: str = "EUR"
    notes: tuple[str, ...] = ()


def read_home(paths: Sequence[Path], options: ReadOptions = DEFAULT_OPTIONS) -> Home:
    """Read a home's history from one or more files."""
    from . import files  # Arrow is loaded only by commands that read a table.

    return files.home_in(files.load(paths, options), options)


def read_prices(paths: Sequence[Path], options: ReadOptions = DEFAULT_OPTIONS) -> Prices:
    """Read spot prices from one or more files."""
    from . import files

    return files.prices_in(files.load(paths, options), options)

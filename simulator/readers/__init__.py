"""Read a home's history, or prices, from the files that people have.

`formats` opens a file as tables, whose header gives away their entry in `layouts`. `time_columns`
and `stamps` read the times. A home's values go through `meters` and `combine`; prices go through
`price_columns`, `price_tables` and `price_join`. `files` leads both.
"""

from collections.abc import Sequence
from pathlib import Path

from ebbwatt.core.replay.home import Home

from .options import DEFAULT_OPTIONS, ReadOptions
from .prices import Prices

__all__ = ["Prices", "ReadOptions", "read_home", "read_prices"]


def read_home(paths: Sequence[Path], options: ReadOptions = DEFAULT_OPTIONS) -> Home:
    """Read a home's history from one or more files."""
    from . import files  # Arrow is loaded only by commands that read a table.

    return files.home_in(files.load(paths, options), options)


def read_prices(paths: Sequence[Path], options: ReadOptions = DEFAULT_OPTIONS) -> Prices:
    """Read spot prices from one or more files."""
    from . import files

    return files.prices_in(files.load(paths, options), options)

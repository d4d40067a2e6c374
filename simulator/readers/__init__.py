"""Read a home's history, or prices, from the files that people have.

`formats` opens a file as tables, whose header gives away their entry in `layouts`. `time_columns`
and `stamps` read the times. A home's values go through `meters` and `combine`; prices go through
`price_columns`, `price_tables` and `price_join`. `files` leads both.
"""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from ebbwatt.core.replay.home import Home

from ..errors import InputError
from .options import DEFAULT_OPTIONS, ReadOptions
from .prices import Prices

__all__ = ["Prices", "ReadOptions", "read_home", "read_prices"]

FilePath: TypeAlias = str | PathLike[str]
FilePaths: TypeAlias = FilePath | Iterable[FilePath]


def as_paths(paths: FilePaths) -> list[Path]:
    """Take one path or several, as text or not."""
    return [Path(paths)] if isinstance(paths, str | PathLike) else list(map(Path, paths))


def _at_least_one(paths: FilePaths) -> list[Path]:
    if not (found := as_paths(paths)):
        raise InputError("name at least one file to read")
    return found


def read_home(paths: FilePaths, options: ReadOptions = DEFAULT_OPTIONS) -> Home:
    """Read a home's history from one or more files."""
    from . import files  # Arrow is loaded only by commands that read a table.

    return files.home_in(files.load(_at_least_one(paths), options), options)


def read_prices(paths: FilePaths, options: ReadOptions = DEFAULT_OPTIONS) -> Prices:
    """Read spot prices from one or more files."""
    from . import files

    return files.prices_in(files.load(_at_least_one(paths), options), options)

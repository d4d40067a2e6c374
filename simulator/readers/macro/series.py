"""The hourly series to which an asset file refers."""

from pathlib import Path

import numpy as np

from ...errors import InputError
from ..formats import load_table
from ..options import ReadOptions
from ..table import Table
from .asset import Hourly


class SeriesFinder:
    """Reads columns of fractions, loading each file once."""

    def __init__(self, asset_path: Path, options: ReadOptions) -> None:
        folder = asset_path.absolute().parent
        # Macro's paths start at the case, whose asset files lie in a folder of their own.
        self._folders = (folder, *folder.parents[:2])
        self._asset_path = asset_path
        self._options = options
        self._tables: dict[str, Table] = {}

    def fractions(self, path: str, header: str) -> Hourly:
        """Return a column, each value of which is from 0 to 1."""
        if path not in self._tables:
            self._tables[path] = load_table(self._locate(path), self._options)
        table = self._tables[path]
        values = table.numbers(header)
        if not len(values):
            raise InputError(f"{table.name}: has no rows")
        if len(wrong := np.flatnonzero(~((values >= 0) & (values <= 1)))):
            raise table.error(wrong[0], "must be a number from 0 to 1", header)
        return tuple(values.tolist())

    def _locate(self, path: str) -> Path:
        for folder in self._folders:
            try:
                if (candidate := folder / path.replace("\\", "/")).is_file():
                    return candidate
            except OSError:
                continue
        raise InputError(
            f"{self._asset_path}: the series file {path!r} is neither in its folder "
            "nor in the two above it"
        )

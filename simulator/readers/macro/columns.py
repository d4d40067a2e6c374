"""Macro's CSV layout: an instance in each row, and `--` in a header for each level of nesting."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ..cells import quoted
from ..formats import load_table
from ..numbers import is_number
from ..options import ReadOptions
from ..table import Table, key
from .attributes import attribute_paths

_TEXT_ATTRIBUTES = ("id", "location", "vertex", "path", "header")
_UNIT = re.compile(r"\s*[(\[].*|\s+\S+$")


def instances_in_rows(
    path: Path, options: ReadOptions
) -> Iterator[tuple[int, str, dict[str, Any]]]:
    """Yield each row's line, type and attributes. An empty cell gives no attribute."""
    table = load_table(path, options)
    kind, _ = table.position("Type"), table.position("id")
    titles = _titles(table)
    if twice := [title for title, count in Counter(titles).items() if count > 1]:
        raise InputError(f"{path}: the column {quoted(twice[0])} appears twice")
    columns = {at: _cells(table, at, title) for at, title in enumerate(titles) if at != kind}
    for row, type_name in enumerate(table.texts(kind)):
        if not type_name:
            raise table.error(row, "is empty", kind)
        data: dict[str, Any] = {}
        for at, cells in columns.items():
            if cells[row] != "" and not _nest(data, titles[at].split("--"), cells[row]):
                raise table.error(row, "contradicts another column for the same attribute", at)
        yield int(table.lines[row]), type_name, data


def _titles(table: Table) -> list[str]:
    """Spell each header as Macro does, whatever its case and spacing."""

    def squashed(title: str) -> str:
        return key(title).replace(" ", "")

    known = {squashed(title): title for title in map("--".join, attribute_paths())}
    for title in table.header:
        bare = known.get(squashed(_UNIT.sub("", title)))
        # Passing over it would size the asset without this cost or limit.
        if bare and bare not in ("id", "type", "location") and squashed(title) not in known:
            raise InputError(
                f"{table.name}: name the column {quoted(title)} just {quoted(bare)}, and give it "
                "in Macro's units: MW, MWh and years"
            )
    return [known.get(squashed(title), title) for title in table.header]


def _cells(table: Table, column: int, title: str) -> list[Any]:
    """Return a column's cells, with numbers as numbers unless it holds names."""
    cells: list[Any] = table.texts(column)
    if not title.endswith(_TEXT_ATTRIBUTES):
        rows = np.flatnonzero([is_number(cell) for cell in cells])
        for row, number in zip(rows, table.take(rows).numbers(column).tolist(), strict=True):
            cells[row] = number
    return cells


def _nest(data: dict[str, Any], keys: list[str], value: Any) -> bool:
    *parents, last = (each.strip() for each in keys)
    for parent in parents:
        data = data.setdefault(parent, {})
        if not isinstance(data, dict):
            return False
    return data.setdefault(last, value) is value

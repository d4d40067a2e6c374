"""The flags that settle how a file is read, shared by every command that reads one."""

from collections.abc import Callable
from functools import partial
from inspect import Parameter
from typing import Annotated, Any

import typer

from ..errors import InputError
from ..readers.options import DateOrder, DecimalMark, Energy, ReadOptions, Stamp, time_zone_named
from .flags import Command, grouped


def _flag(kind: Any, text: str, metavar: str | None = None) -> Any:
    option = typer.Option(help=text, metavar=metavar, rich_help_panel="Reading files")
    return Annotated[kind | None, option]


FLAGS = {
    "zone": _flag(str, "The bidding zone of the prices, such as NL or DE-LU.", "NAME"),
    "point": _flag(str, "The settlement point, in a price file that has several.", "NAME"),
    "time_zone": _flag(str, "The zone of times for which a file states none.", "TZ"),
    "date_order": _flag(DateOrder, "How to read a date such as 01/02/2025."),
    "decimal": _flag(DecimalMark, "The decimal mark in a number such as 1.234."),
    "column": _flag(
        list[str],
        "Which column holds what. Roles: time, end, import, export, grid, pv, load, battery, "
        "excluded, price, point and more. Repeat it to add columns up; ROLE=-NAME flips the sign.",
        "ROLE=NAME",
    ),
    "entity": _flag(
        list[str], "Which entity of a Home Assistant download is the grid meter.", "[ROLE=]ID"
    ),
    "unit": _flag(str, "The unit of a home's columns: W, kW, Wh or kWh.", "UNIT"),
    "price_unit": _flag(str, "The unit of the prices, such as EUR/MWh or ct/kWh.", "UNIT"),
    "energy": _flag(Energy, "Whether energy is a running counter or the amount per interval."),
    "stamp": _flag(Stamp, "Which end of its interval a home's row is stamped with."),
    "sheet": _flag(str, "The sheet to read from a workbook.", "NAME"),
}


def reading_flags(*names: str) -> Callable[[Command], Command]:
    """Put the named flags, or all, in place of a command's `reading: ReadOptions` parameter."""
    flags = [
        Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=FLAGS[name])
        for name in names or FLAGS
    ]
    return partial(grouped, "reading", flags, _options)


def _options(**given: Any) -> ReadOptions:
    if given.get("time_zone"):
        given["time_zone"] = str(time_zone_named(given["time_zone"]))
    entities = [each if "=" in each else f"grid={each}" for each in given.pop("entity", None) or ()]
    columns: dict[str, tuple[str, ...]] = {}
    for pair in [*(given.pop("column", None) or ()), *entities]:
        role, _, name = (part.strip() for part in pair.partition("="))
        if not name:
            raise InputError(f"--column {pair}: write it as ROLE=NAME, such as import=Usage")
        columns[role.lower()] = (*columns.get(role.lower(), ()), name)
    if len(set(columns.get("point", ()))) > 1:
        raise InputError("--column point= takes one column, but got several")
    return ReadOptions(**given, columns=columns)

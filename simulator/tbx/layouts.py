"""Recognise price tables for several settlement points by their headers."""

import re
from dataclasses import dataclass

from ..errors import InputError
from ..readers.cells import listed
from ..readers.layouts import ANY_TABLE, recognise
from ..readers.table import Table, key
from ..readers.units import unit_in
from .source import Source
from .stamps import find_column, is_time_title, time_columns

ERCOT_TIME_ZONE = "America/Chicago"

_POINT = (
    "settlementpoint", "settlementpointname", "location", "node", "pnodename", "point", "hub",
)  # fmt: skip
_PRICE = ("settlementpointprice", "spp", "lmp", "price")
_PRICE_WORDS = re.compile(r"price|prijs|preis|prix|\b(spot|lmp|spp|(eur|usd|ct|per) [km]wh|mwh)\b")
_OTHER_WORDS = re.compile(r"\b(volumes?|quantity|load|demand|generation|consumption)\b")


@dataclass(frozen=True)
class Layout:
    """Which columns hold what. A long table has one for the point; a wide one has none."""

    times: dict[str, int]
    prices: list[int]
    point: int | None = None
    point_type: int | None = None
    is_ercot: bool = False
    """Whether this is laid out like ERCOT's reports, and so in Central time."""
    unnamed: bool = False
    """Whether the only column is just called "price"."""
    remarks: tuple[int, ...] = ()
    """The columns of a wide table that hold words in place of prices."""


def find_layout(source: Source) -> Layout | None:
    """Return a table's layout, or None if it is one for the reader of single price series."""
    table = source.table
    if recognise(table) is not ANY_TABLE or not (times := time_columns(source)):
        return None
    named = table.options.columns
    point = table.position(named["point"][0]) if "point" in named else find_column(table, _POINT)
    others = [
        column
        for column, title in enumerate(table.header)
        if column not in (point, *times.values()) and not is_time_title(title)
    ]
    priced = [column for column in others if _is_price(key(table.header[column]))]
    if "price" in named:
        others = priced = [table.position(name) for name in named["price"]]
    by_hour = "hour" in times
    is_ercot = by_hour and ("flag" in times or find_column(table, ("deliverydate",)) is not None)
    if point is not None:
        price = _only_price(table, priced or others)
        return Layout(times, [price], point, find_column(table, ("settlementpointtype",)), is_ercot)
    with_unit = [column for column in others if unit_in(table.header[column])]
    if len(priced) == 1 and (by_hour or others == priced):
        is_for_convert = not by_hour and (with_unit or table.options.price_unit)
        return None if is_for_convert else Layout(times, priced, is_ercot=is_ercot, unnamed=True)
    remarks = tuple(column for column in others if source.holds_words(column))
    others, priced, with_unit = (
        [column for column in each if column not in remarks] for each in (others, priced, with_unit)
    )
    is_wide = priced == others and len(others) > 1 if priced else with_unit != others
    if not is_wide or table.options.zone:
        return None
    return Layout(times, others, is_ercot=is_ercot, remarks=remarks)


def _is_price(title: str) -> bool:
    return bool(_PRICE_WORDS.search(title)) and ("price" in title or not _OTHER_WORDS.search(title))


def _only_price(table: Table, candidates: list[int]) -> int:
    if len(candidates) == 1:
        return candidates[0]
    if (usual := find_column(table, _PRICE)) is not None:
        return usual
    raise InputError(
        f"{table.name}: which column holds the price? Give --column price=NAME. "
        f"It has {listed(table.header)}."
    )

"""Find which columns and rows of a table hold the prices, and in what unit."""

import re
from dataclasses import dataclass

import numpy as np

from ebbwatt.core.feeds.zones import ZONES

from ..errors import InputError
from .batches import BatchedTable
from .cells import distinct, listed, quoted
from .layouts import Layout, matching, with_points
from .roles import NothingHereError
from .table import Table, key
from .time_columns import TimeColumns, says_when
from .units import PriceUnit, currency_in, price_unit_of, unit_in
from .zones import stated_zone, zone_code

NAME_THE_PRICES = (
    "give --column price=NAME --price-unit EUR/MWh, or --point NAME for a settlement point's column"
)

_AREA = "area|zone|bidding zone|price ?area"
_OTHER_AUCTION = r"(sequence )*[2-9]"
_NOT_SPOT = re.compile(r"intraday|[\[(][km]wh[\])]", re.IGNORECASE)
_MEAN_OF_NEIGHBOURS = r"anrainer|neighbours|residents"
_QUANTITY = re.compile(r"^(?!.*price).*\b(volumes?|quantity|load|demand|generation|consumption)\b")


@dataclass(frozen=True)
class PriceColumns:
    """A long table names the point in each row. A wide one has a column of prices for each."""

    prices: list[int]
    point: int | None = None
    point_type: int | None = None
    unnamed: bool = False
    """Whether this is a lone series that does not say which point it is for."""
    remarks: tuple[int, ...] = ()
    """The columns of a wide table that hold words in place of prices."""


def find_price_columns(
    source: BatchedTable, layout: Layout, times: TimeColumns, *, by_point: bool
) -> PriceColumns:
    """Find the prices, or raise NothingHereError.

    Only where settlement points are expected can a column with any name at all be one.
    """
    table, named = source.head, source.head.options.columns
    points = [table.position(name) for name in named.get("point", ())]
    point = next(iter(points or matching(table.header, *layout.roles.get("point", ()))), None)
    others = [
        at
        for at in range(len(table.header))
        if at not in (point, *times.used) and not says_when(table, at)
    ]
    by_point = "point" in layout.roles and (
        by_point or bool(points) or with_points(layout, table.header, by_hour=False).by_point
    )
    chosen = list(dict.fromkeys(table.position(name) for name in named.get("price", ())))
    patterns = layout.roles.get("price", ())
    titles = {at: table.header[at] for at in others if not _QUANTITY.match(key(table.header[at]))}
    priced = [
        at
        for at, title in titles.items()
        if matching([title], *patterns) and not matching([title], _AREA)
    ]
    if point is not None and len(chosen) > 1:
        raise InputError(f"{table.name}: each row names its point, so give --column price= once")
    if point is not None and (candidates := chosen or priced or (others if by_point else [])):
        point_type = next(iter(matching(table.header, *layout.roles.get("point_type", ()))), None)
        return PriceColumns([_price_of_point(table, layout, candidates)], point, point_type)
    if chosen:
        return PriceColumns(chosen, unnamed=len(chosen) == 1)
    if by_point and (wide := _wide(source, others, priced)):
        return wide
    likeliest = [priced[at] for at in matching([titles[at] for at in priced], *patterns)]
    found = _of_one_zone(table, [at for at in likeliest if not _NOT_SPOT.search(titles[at])])
    if not found:
        raise NothingHereError(
            f"{table.name}: no column is known to hold prices. It has {listed(table.header)}. "
            f"To name it, {NAME_THE_PRICES}."
        )
    return PriceColumns(found, unnamed=len(found) == 1)


def one_auction(table: Table, layout: Layout, title: str) -> Table:
    """Keep the rows of the zone that is wanted, and of its main auction."""
    wanted = zone_code(table.options.zone) if table.options.zone else None
    marks = [title, *(name for name in table.header if key(name).startswith("bzn "))]
    stated = next(filter(None, map(stated_zone, marks)), layout.zone)
    if wanted and stated and stated != wanted:
        raise _choose_zone(table, [stated])
    for area in matching(table.header, _AREA)[:1]:
        names, name_of = distinct(table.cells(area))
        zones = [stated_zone(name) or quoted(name) for name in names]
        listed_zones = [zone for zone, name in zip(zones, names, strict=True) if name]
        if wanted in zones:
            table = table.take(np.array([zone == wanted for zone in zones])[name_of])
        elif len(set(listed_zones)) > 1 or (wanted and set(zones) & set(ZONES)):
            raise _choose_zone(table, listed_zones[:50])
    for sequence in matching(table.header, "sequence")[:1]:
        names, name_of = distinct(table.cells(sequence))
        table = table.take(~np.isin(name_of, matching(names, _OTHER_AUCTION)))
        if not len(table):
            raise InputError(f"{table.name}: holds only a second auction, not sequence 1")
    return table


def price_unit(table: Table, layout: Layout, column: int) -> PriceUnit | None:
    """Return a column's unit and currency, as far as the user, the table or its layout tell."""
    title = table.header[column]
    unit = price_unit_of(table.options.price_unit, title, layout.unit or "")
    if unit is None:
        return None
    currency = unit.currency or currency_in(title)
    for at in matching(table.header, "currency")[:1] if not currency else ():
        names = {name.upper() for name in table.groups(at) if re.fullmatch("[A-Za-z]{3}", name)}
        if len(names) > 1:
            raise InputError(f"{table.name}: mixes the currencies {listed(sorted(names))}")
        currency = next(iter(names), None)
    return PriceUnit(unit.divisor, currency)


def _price_of_point(table: Table, layout: Layout, candidates: list[int]) -> int:
    titles = [table.header[at] for at in candidates]
    if len(candidates) == 1:
        return candidates[0]
    if usual := matching(titles, *layout.roles.get("point_price", ())):
        return candidates[usual[0]]
    spot = [
        at
        for at in matching(titles, *layout.roles.get("price", ()))
        if not _NOT_SPOT.search(titles[at])
    ]
    if len(spot) == 1:
        return candidates[spot[0]]
    raise InputError(
        f"{table.name}: which column holds the price? Give --column price=NAME. "
        f"It has {listed(table.header)}."
    )


def _wide(source: BatchedTable, others: list[int], priced: list[int]) -> PriceColumns | None:
    """Take every column for a point, unless some are called prices and some are not."""
    table = source.head
    remarks = tuple(at for at in others if source.holds_words(at))
    columns = [at for at in others if at not in remarks]
    titles = [key(table.header[at]) for at in columns]
    is_price = [
        at in priced or ("mwh" in title.split() and not _QUANTITY.match(title))
        for at, title in zip(columns, titles, strict=True)
    ]
    all_prices = all(is_price) and len(columns) > 1
    all_names = not any(is_price) and not all(map(unit_in, titles))
    if not (all_prices or all_names):
        return None
    if table.options.zone and len(columns) > 1 and len(own := _of_one_zone(table, columns)) == 1:
        return PriceColumns(own, unnamed=True)
    return PriceColumns(columns, remarks=remarks)


def _of_one_zone(table: Table, found: list[int]) -> list[int]:
    """Narrow columns down to those of the zone that is wanted. Several zones need a choice."""
    if len(found) > 1 and table.options.zone:
        code, titles = zone_code(table.options.zone), table.header
        own = [at for at in found if not re.search(_MEAN_OF_NEIGHBOURS, key(titles[at]))]
        stated = [at for at in own if stated_zone(titles[at]) == code]
        found = stated or [at for at in own if f" {key(code)} " in f" {key(titles[at])} "] or found
    zones = [zone for at in found if (zone := stated_zone(table.header[at]))]
    if len(set(zones)) > 1:
        raise _choose_zone(table, zones)
    return found


def _choose_zone(table: Table, zones: list[str]) -> InputError:
    wanted = table.options.zone
    advice = f", not {zone_code(wanted)}" if wanted else ". Choose one with --zone"
    return InputError(f"{table.name}: holds prices for {', '.join(dict.fromkeys(zones))}{advice}.")

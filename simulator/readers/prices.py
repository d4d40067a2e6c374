"""Take one bidding zone's prices from a table."""

import re
from dataclasses import replace

import numpy as np

from ebbwatt.core.feeds.zones import ZONES
from ebbwatt.core.series import HOUR_S, Series

from ..errors import InputError
from . import Prices
from .cells import distinct, listed, quoted
from .layouts import Layout, matching
from .notes import Notes, duration
from .roles import NothingHereError
from .stamps import read_stamps
from .table import Table, key
from .track import Track, in_order, intervals, series_where
from .units import PriceUnit, currency_in, price_unit_in, price_unit_named
from .zones import stated_zone, zone_code

_OTHER_AUCTION = r"(sequence )*[2-9]"
_NOT_SPOT = re.compile(r"intraday|[\[(][km]wh[\])]", re.IGNORECASE)
_MEAN_OF_NEIGHBOURS = r"anrainer|neighbours|residents"
_STEADY_HOURS = 6
_LIKE_THE_EURO = ("EUR", "USD", "GBP", "CHF")
_DEAREST_USUAL, _CHEAPEST_PEAK, _BEYOND_ANY_MARKET = 5, 0.001, 50
"""Per kWh, in a currency like the euro."""


def table_prices(table: Table, layout: Layout, notes: Notes) -> Prices:
    """Return a table's prices, or raise NothingHereError."""
    named = table.options.columns.get("price")
    column = table.position(named[-1]) if named else _price_column(table, layout)
    table = _one_auction(table, layout, table.header[column])
    # --stamp is for the home: a price always belongs to the interval that follows.
    table = replace(table, options=replace(table.options, stamp=None))
    stamps = read_stamps(table, layout, notes, named=bool(named) and not layout.marks)
    table, values = stamps.table, stamps.table.numbers(column)
    unit = _unit(table, layout, table.header[column])
    track = Track(
        source=table.name,
        name=table.header[column],
        role="price",
        time=stamps.moments(np.arange(len(table)), np.isnan(values) | (values == 0)),
        value=values / unit.divisor,
        lines=table.lines,
        length_s=stamps.length_s,
        stamp=stamps.stamp,
    )
    spot, currency = intervals(_by_the_hour(in_order(track, notes))), unit.currency or "EUR"
    if len(spot) and currency in _LIKE_THE_EURO:
        spot = _plausible(spot, currency, table.name, notes)
    if len(spot) and (step_s := float(np.median(spot.end - spot.start))) > HOUR_S:
        notes.add(table.name, f"each price lasts {duration(step_s)}, unlike day-ahead prices")
    return Prices(spot, currency)


def _plausible(spot: Series, currency: str, source: str, notes: Notes) -> Series:
    """Catch a unit that is a thousand times off, and leave out what no market allows."""
    size = np.abs(spot.value)
    if (usual := np.median(spot.value)) > _DEAREST_USUAL:
        raise InputError(
            f"{source}: the usual price would be {usual:g} {currency} per kWh. "
            "Give the right unit with --price-unit, such as EUR/MWh."
        )
    if 0 < size.max() < _CHEAPEST_PEAK:
        notes.add(source, f"every price is below 1 {currency} per MWh; --price-unit sets the unit")
    wrong = size > _BEYOND_ANY_MARKET
    notes.count(source, spot.start[wrong], "the price has a spike", "such intervals are left out")
    return series_where(~wrong, spot.start, spot.end, spot.value)


def _by_the_hour(track: Track) -> Track:
    """Drop the blank rows between hourly prices, which are there for other columns' quarters."""
    priced, off_the_hour = ~np.isnan(track.value), track.time % HOUR_S != 0
    if priced.all() or (track.length_s > 0).any():
        return track
    hour = track.time // HOUR_S
    hourly = hour < hour[priced & off_the_hour].min(initial=np.inf)
    if (priced & hourly).sum() < _STEADY_HOURS:
        return track
    return track.take(~(hourly & off_the_hour))


def _price_column(table: Table, layout: Layout) -> int:
    found = matching(table.header, *layout.roles.get("price", ()))
    found = [at for at in found if not _NOT_SPOT.search(table.header[at])]
    if not found:
        raise NothingHereError(
            f"{table.name}: no column is known to hold prices. It has {listed(table.header)}. "
            "Name it, as in --column price=NAME --price-unit EUR/MWh."
        )
    if len(found) > 1 and table.options.zone:
        code, titles = zone_code(table.options.zone), table.header
        own = [at for at in found if not re.search(_MEAN_OF_NEIGHBOURS, key(titles[at]))]
        stated = [at for at in own if stated_zone(titles[at]) == code]
        found = stated or [at for at in own if f" {key(code)} " in f" {key(titles[at])} "] or found
    if len(found) == 1:
        return found[0]
    zones = [zone for at in found if (zone := stated_zone(table.header[at]))]
    if len(set(zones)) > 1:
        raise _choose_zone(table, zones)
    raise InputError(
        f"{table.name}: holds the prices {listed([table.header[at] for at in found])}. "
        "Choose with --column price=NAME."
    )


def _choose_zone(table: Table, zones: list[str]) -> InputError:
    wanted = table.options.zone
    advice = f", not {zone_code(wanted)}" if wanted else ". Choose one with --zone"
    return InputError(f"{table.name}: holds prices for {', '.join(dict.fromkeys(zones))}{advice}.")


def _one_auction(table: Table, layout: Layout, title: str) -> Table:
    """Keep the rows of the zone that is wanted, and of its main auction."""
    wanted = zone_code(table.options.zone) if table.options.zone else None
    marks = [title, *(name for name in table.header if key(name).startswith("bzn "))]
    stated = next(filter(None, map(stated_zone, marks)), layout.zone)
    if wanted and stated and stated != wanted:
        raise _choose_zone(table, [stated])
    for area in matching(table.header, "area|zone|bidding zone|price ?area")[:1]:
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


def _unit(table: Table, layout: Layout, title: str) -> PriceUnit:
    given, stated = table.options.price_unit, price_unit_in(title)
    unit = price_unit_named(given) if given else stated or price_unit_in(layout.unit or "")
    if unit is None:
        raise InputError(
            f"{table.name}: the unit of {quoted(title)} is not stated. "
            "Give --price-unit EUR/MWh, EUR/kWh or ct/kWh."
        )
    currency = unit.currency or currency_in(title)
    for column in matching(table.header, "currency")[:1] if not currency else ():
        names = {name.upper() for name in table.groups(column) if re.fullmatch("[A-Za-z]{3}", name)}
        if len(names) > 1:
            raise InputError(f"{table.name}: mixes the currencies {listed(sorted(names))}")
        currency = next(iter(names), None)
    return PriceUnit(unit.divisor, currency)

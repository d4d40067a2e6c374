"""Read whole files, and several as one."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TypeAlias, TypeVar

from ebbwatt.core.feeds import entsoe
from ebbwatt.core.feeds.errors import FeedError, NotPublishedError
from ebbwatt.core.feeds.zones import ZONES
from ebbwatt.core.series import Series

from ..errors import InputError
from ..home import Home
from . import Prices
from .cells import listed, quoted
from .combine import assemble, joined
from .layouts import recognise
from .meters import meter_tracks
from .notes import Notes
from .options import DEFAULT_OPTIONS, ReadOptions
from .prices import table_prices
from .roles import NothingHereError, named_choices
from .table import Table, key, parse_tables, unpack
from .text import check_size
from .track import Track
from .zones import zone_code

MAX_XML_BYTES = 50_000_000
"""A year of quarters with a second auction is 10 MB."""

_Part: TypeAlias = Table | tuple[str, bytes]
"""A table, or the name and content of an XML document."""
_Found = TypeVar("_Found")


def load(paths: Sequence[Path], options: ReadOptions) -> list[list[_Part]]:
    """Return the tables and documents of each file."""
    return [_parts(path, options) for path in paths]


def read_either(
    paths: Sequence[Path], options: ReadOptions = DEFAULT_OPTIONS
) -> tuple[Home | Prices, list[str]]:
    """Read files as what they turn out to hold. Also return the names of their layouts."""
    files = load(paths, options)
    layouts = [
        recognise(part).name if isinstance(part, Table) else "ENTSO-E's XML"
        for parts in files
        for part in parts
    ]
    names = list(dict.fromkeys(layouts))
    if named_choices(options):
        return home_in(files, options, keep_long=True), names
    if "price" in options.columns or options.price_unit:
        return prices_in(files, options), names
    try:
        return home_in(files, options, keep_long=True), names
    except NothingHereError as no_home:
        try:
            return prices_in(files, options), names
        except NothingHereError as no_prices:
            message = str(no_home)
            if len(files) > 1 and message.partition(": ")[0] != str(no_prices).partition(": ")[0]:
                message = f"{no_home} Convert a home and prices separately."
            elif "--column grid" in message:
                message += " For prices, give --column price=NAME --price-unit EUR/MWh."
            raise InputError(message) from None


def _parts(path: Path, options: ReadOptions) -> list[_Part]:
    parts: list[_Part] = []
    for name, data in unpack(path):
        opening = data[:400].translate(None, b"\0\xef\xbb\xbf\xff\xfe").lstrip()
        if opening.startswith((b"{", b"[{")):
            raise InputError(f"{name}: holds JSON. Give a CSV, spreadsheet, Parquet or XML file.")
        parts += [(name, data)] if opening.startswith(b"<") else parse_tables(data, name, options)
    return parts


def _from_each(
    files: list[list[_Part]], read: Callable[[_Part], _Found], notes: Notes
) -> Iterator[_Found]:
    """Read every part. A file may have sheets or members that hold something else."""
    for parts in files:
        passed_over = []
        for part in parts:
            try:
                if isinstance(part, Table) and not len(part):
                    raise NothingHereError(f"{part.name}: has no rows below a header")
                yield read(part)
            except NothingHereError as error:
                passed_over.append((part.name if isinstance(part, Table) else part[0], error))
        if len(passed_over) == len(parts):
            raise passed_over[0][1]
        for name, _ in passed_over:
            notes.add(name, "holds something else, and is left out")


def home_in(files: list[list[_Part]], options: ReadOptions, *, keep_long: bool = False) -> Home:
    """Empty the files into a home. `keep_long` keeps intervals too long to replay."""
    notes, named = Notes(), named_choices(options)

    def read(part: _Part) -> list[Track]:
        if not isinstance(part, Table):
            raise NothingHereError(f"{part[0]}: XML can hold prices, but not a meter's readings")
        return meter_tracks(part, recognise(part), notes)

    tables = list(_from_each(files, read, notes))
    found = {key(track.name) for tracks in tables for track in tracks}
    for choice in named:
        if key(choice.name) not in found:
            table = next(part for parts in files for part in parts if isinstance(part, Table))
            has = list(table.groups("entity id")) if table.find("entity id") == 0 else table.header
            raise InputError(f"{table.name}: has no {quoted(choice.name)}. It has {listed(has)}.")
    files.clear()  # Their text takes more memory than all that follows.
    return assemble(tables, notes, keep_long=keep_long)


def prices_in(files: list[list[_Part]], options: ReadOptions) -> Prices:
    """Join the prices in the files."""
    notes = Notes()

    def read(part: _Part) -> tuple[str, Prices]:
        if isinstance(part, Table):
            return part.name, table_prices(part, recognise(part), notes)
        return part[0], _xml_prices(*part, options)

    found = list(_from_each(files, read, notes))
    first, currency = found[0][0], found[0][1].currency
    for name, prices in found:
        if prices.currency != currency:
            raise InputError(f"{name}: is in {prices.currency}, but {first} is in {currency}")
        for reason in prices.notes:
            notes.add(name, reason)
    spot = joined([(name, prices.spot) for name, prices in found], 0.0001, notes)
    if not len(spot):
        raise InputError(f"{first}: {next(iter(found[0][1].notes), 'holds no price')}")
    return Prices(spot, currency, notes.sentences())


def _xml_prices(name: str, data: bytes, options: ReadOptions) -> Prices:
    check_size(name, len(data), MAX_XML_BYTES)
    try:
        zone = ZONES[zone_code(options.zone)] if options.zone else None
        return Prices(*entsoe.parse(data, zone=zone, limit=MAX_XML_BYTES))
    except NotPublishedError as error:
        return Prices(Series.of(), notes=(str(error),))
    except FeedError as error:
        raise InputError(f"{name}: {error}") from None

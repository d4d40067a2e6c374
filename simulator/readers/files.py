"""Read whole files, and several as one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias, TypeVar

from ebbwatt.core.feeds import entsoe
from ebbwatt.core.feeds.errors import FeedError, NotPublishedError
from ebbwatt.core.feeds.zones import ZONES
from ebbwatt.core.replay.home import Home
from ebbwatt.core.series import Series

from ..errors import InputError
from .batches import BatchedTable
from .cells import listed, quoted
from .combine import assemble
from .formats import XmlDocument, open_file
from .layouts import Arrangement, recognise
from .meters import column_choices, meter_tracks
from .notes import SYNTHETIC_TITLE, Notes
from .options import DEFAULT_OPTIONS, ReadOptions
from .price_columns import NAME_THE_PRICES
from .price_join import join_prices
from .price_tables import table_prices
from .prices import PointPrices, Prices
from .roles import NothingHereError, named_choices
from .table import key
from .text import check_size
from .track import Track
from .units import PER_KWH
from .zones import zone_code

MAX_XML_BYTES = 50_000_000
"""A year of quarters with a second auction is 10 MB."""

Content: TypeAlias = BatchedTable | XmlDocument
_Found = TypeVar("_Found")


def load(paths: Sequence[Path], options: ReadOptions) -> list[list[Content]]:
    """Return the tables and documents of each file."""
    return [open_file(path, options) for path in paths]


def read_point_prices(paths: Sequence[Path], options: ReadOptions) -> PointPrices:
    """Read every settlement point. A lone series is named after its zone, or else its file."""
    found = _points_in(load(paths, options), options, every_point=True)
    return replace(
        found,
        origin=str(paths[0]) + (f" and {len(paths) - 1} more" if paths[1:] else ""),
        points=(options.zone or paths[0].stem,) if found.unnamed else found.points,
    )


def read_either(
    paths: Sequence[Path], options: ReadOptions = DEFAULT_OPTIONS
) -> tuple[Home | Prices, list[str]]:
    """Read files as what they turn out to hold. Also return the names of their layouts."""
    files = load(paths, options)
    layouts = [
        recognise(part.head).name if isinstance(part, BatchedTable) else "ENTSO-E's XML"
        for parts in files
        for part in parts
    ]
    names = list(dict.fromkeys(layouts))
    if named_choices(options):
        return home_in(files, options, keep_long=True), names
    if options.columns.keys() & {"price", "point"} or options.price_unit or options.point:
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
                message += f" For prices, {NAME_THE_PRICES}."
            raise InputError(message) from None


def _from_each(
    files: list[list[Content]], read: Callable[[Content], _Found], notes: Notes
) -> Iterator[_Found]:
    """Read every part. A file may have sheets or members that hold something else."""
    for parts in files:
        passed_over = []
        for part in parts:
            try:
                if isinstance(part, BatchedTable) and not part.rows:
                    raise NothingHereError(f"{part.name}: has no rows below a header")
                yield read(part)
                if _is_synthetic(part):
                    notes.add(part.name, "holds synthetic data")
            except NothingHereError as error:
                passed_over.append((part.name, error))
        if len(passed_over) == len(parts):
            raise passed_over[0][1]
        for name, _ in passed_over:
            notes.add(name, "holds something else, and is left out")


def _is_synthetic(part: Content) -> bool:
    return isinstance(part, BatchedTable) and SYNTHETIC_TITLE in " ".join(part.head.titles)


def home_in(files: list[list[Content]], options: ReadOptions, *, keep_long: bool = False) -> Home:
    """Empty the files into a home. `keep_long` keeps intervals too long to replay."""
    notes, named = Notes(), named_choices(options)

    def read(part: Content) -> list[Track]:
        if isinstance(part, XmlDocument):
            raise NothingHereError(f"{part.name}: XML can hold prices, but not a meter's readings")
        layout = recognise(part.head)
        if layout.arrangement is Arrangement.COLUMNS:
            column_choices(part.head, layout)  # A large table of prices must not become text.
        return meter_tracks(part.whole(), layout, notes)

    tables = list(_from_each(files, read, notes))
    found = {key(track.name) for tracks in tables for track in tracks}
    for choice in named:
        if key(choice.name) not in found:
            table = next(p for parts in files for p in parts if isinstance(p, BatchedTable)).whole()
            has = list(table.groups("entity id")) if table.find("entity id") == 0 else table.header
            raise InputError(f"{table.name}: has no {quoted(choice.name)}. It has {listed(has)}.")
    synthetic = any(_is_synthetic(part) for parts in files for part in parts)
    files.clear()  # Their text takes more memory than all that follows.
    return replace(assemble(tables, notes, keep_long=keep_long), synthetic=synthetic)


def prices_in(files: list[list[Content]], options: ReadOptions) -> Prices:
    """Return the prices of the only point in the files, or of the one that is asked for."""
    found = _points_in(files, options, every_point=False)
    row = found.row_of(options.point) if options.point and not found.unnamed else 0
    if row is None or (len(found.points) > 1 and not options.point):
        advice = f", not {quoted(options.point)}" if options.point else ". Choose one with --point"
        raise InputError(f"{found.origin}: holds prices for {listed(found.points)}{advice}.")
    if not len(spot := found.series(row)):
        raise InputError(f"{found.origin}: holds no price for {quoted(found.points[row])}")
    return Prices(spot.with_values(spot.value / 1000), found.currencies[row] or "EUR", found.notes)


def _points_in(
    files: list[list[Content]], options: ReadOptions, *, every_point: bool
) -> PointPrices:
    notes = Notes()

    def read(part: Content) -> PointPrices:
        if isinstance(part, XmlDocument):
            return _xml_prices(part, options)
        return table_prices(part, notes, every_point=every_point)

    tables = list(_from_each(files, read, notes))
    for table in tables:
        for reason in table.notes:
            notes.add(table.origin, reason)
    if not any(len(table.start) for table in tables):
        raise InputError(f"{tables[0].origin}: {next(iter(tables[0].notes), 'holds no price')}")
    return replace(join_prices(tables, notes), notes=notes.sentences())


def _xml_prices(document: XmlDocument, options: ReadOptions) -> PointPrices:
    check_size(document.name, len(document.data), MAX_XML_BYTES)
    currency: str | None
    reasons: tuple[str, ...] = ()
    try:
        zone = ZONES[zone_code(options.zone)] if options.zone else None
        spot, currency = entsoe.parse(document.data, zone=zone, limit=MAX_XML_BYTES)
    except NotPublishedError as error:
        spot, currency, reasons = Series.of(), None, (str(error),)
    except FeedError as error:
        raise InputError(f"{document.name}: {error}") from None
    per_mwh = PER_KWH.per_mwh(spot.value)[None]
    return PointPrices(
        document.name, ("price",), spot.start, spot.end, per_mwh, (currency,), None, True, reasons
    )

"""The hourly electricity prices on which an asset is sized."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ebbwatt.core.localtime import utc_text
from ebbwatt.core.series import HOUR_S, Floats, Timestamp

from ..errors import InputError
from ..readers.cells import listed, quoted
from ..readers.files import read_point_prices
from ..readers.macro.asset import Asset
from ..readers.macro.hours import numbered_per_mwh, numbered_table
from ..readers.options import ReadOptions
from ..readers.prices import PointPrices, point_key
from ..readers.table import Table

MAX_HOURS = 10 * 8784


@dataclass(frozen=True, eq=False)
class HourlyPrices:
    """Prices per MWh for consecutive hours."""

    column: str
    start: Timestamp | None
    """None where the file numbers its hours and gives no dates."""
    values: Floats
    currency: str | None = None


def read_price_table(paths: Sequence[Path], options: ReadOptions) -> PointPrices | Table:
    """Read dated prices, or else a table that numbers its hours, as Macro's own series do."""
    try:
        return read_point_prices(paths, options)
    except InputError:
        if len(paths) == 1 and paths[0].is_file() and (table := numbered_table(paths[0], options)):
            return table
        raise


def numbered_prices(asset: Asset, table: Table, chosen: str | None) -> HourlyPrices:
    """Take the chosen column, else the electricity vertex's, or the only one."""
    titles = table.header[1:]
    column = 1 + _point(asset, titles, table.name, chosen)
    values = numbered_per_mwh(table, column)
    if len(values) > MAX_HOURS:
        raise InputError(f"{table.name}: the period must last from an hour to ten years")
    return HourlyPrices(table.header[column], None, values)


def dated_prices(
    asset: Asset,
    market: PointPrices,
    chosen: str | None,
    start: Timestamp | None,
    end: Timestamp | None,
) -> HourlyPrices:
    """Average to hours the chosen column, else the electricity vertex's, or the only one."""
    point = _point(asset, market.points, market.origin, chosen)
    column, series = market.points[point], market.series(point)
    where = market.origin if market.unnamed else f"{market.origin}, {quoted(column)}"
    if not len(series):
        raise InputError(f"{where}: holds no prices")
    first = market.start[0] if start is None else start
    hours = int(((market.end[-1] if end is None else end) - first) // HOUR_S)
    covered = f"the prices run from {utc_text(series.start[0])} to {utc_text(series.end[-1])}"
    if not 1 <= hours <= MAX_HOURS:
        raise InputError(f"{where}: the period must last from an hour to ten years; {covered}")
    values = series.means(first + HOUR_S * np.arange(hours + 1.0))
    if len(gaps := np.flatnonzero(np.isnan(values))):
        raise InputError(
            f"{where}: no price in {len(gaps):,} of {hours:,} hours, the first at "
            f"{utc_text(first + HOUR_S * gaps[0])}; {covered}. "
            "Choose a period without gaps with --from and --to."
        )
    return HourlyPrices(column, float(first), values, market.currencies[point])


def _point(asset: Asset, points: Sequence[str], origin: str, chosen: str | None) -> int:
    if len(points) == 1 and not chosen:
        return 0
    vertex, names = chosen or asset.elec_edge.vertex or "", [point_key(point) for point in points]
    for name in map(point_key, (vertex, vertex.removeprefix("elec_"))):
        if name in names:
            return names.index(name)
    if not vertex:
        problem = f"several columns, and {quoted(asset.id)} has no electricity vertex"
    else:
        owner = "" if chosen else f", the electricity vertex of {quoted(asset.id)}"
        problem = f"no column for {quoted(vertex)}{owner}"
    raise InputError(f"{origin}: {problem}. Choose one with --point: {listed(points)}.")

"""Join the prices of several tables, point by point."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ebbwatt.core.series import Floats

from ..errors import InputError
from .combine import aligned, joined
from .notes import Notes
from .price_cells import empty_cells
from .prices import PointPrices, distinct_points, point_key

_SLACK_PER_MWH = 0.1


def join_prices(tables: Sequence[PointPrices], notes: Notes) -> PointPrices:
    """Make one of several. Where they overlap the first counts, if they are alike."""
    if len(tables) == 1:
        return tables[0]
    named = [table for table in tables if not table.unnamed]
    points = distinct_points(point for table in named or tables[:1] for point in table.points)
    if len(points) > 1 and (lone := next((each for each in tables if each.unnamed), None)):
        raise InputError(f"{lone.origin}: not a table of settlement points like {named[0].origin}")
    tables = [replace(each, points=(points[0],)) if each.unnamed else each for each in tables]
    currencies = _currencies(tables)
    start, end, per_mwh = _side_by_side(tables, points) or _overlaid(tables, points, notes)
    return PointPrices(
        origin=tables[0].origin,
        points=tuple(points),
        start=start,
        end=end,
        per_mwh=per_mwh,
        currencies=tuple(currencies.get(point_key(point)) for point in points),
        time_zone=next((each.time_zone for each in tables if each.time_zone), None),
        unnamed=not named,
    )


def _currencies(tables: Sequence[PointPrices]) -> dict[str, str]:
    seen: dict[str, tuple[str, str]] = {}
    for table in tables:
        for point, currency in zip(table.points, table.currencies, strict=True):
            if currency:
                first, origin = seen.setdefault(point_key(point), (currency, table.origin))
                if currency != first:
                    raise InputError(
                        f"{table.origin}: is in {currency}, but {origin} is in {first}"
                    )
    return {point: currency for point, (currency, _) in seen.items()}


def _side_by_side(
    tables: Sequence[PointPrices], points: list[str]
) -> tuple[Floats, Floats, Floats] | None:
    """Copy the tables into one, unless some point has two prices or some intervals overlap."""
    start, first = np.unique(np.concatenate([each.start for each in tables]), return_index=True)
    end = np.concatenate([each.end for each in tables])[first]
    if (start[1:] < end[:-1]).any():
        return None
    per_mwh = empty_cells(tables[0].origin, len(points), len(start))
    row_of = {point_key(point): row for row, point in enumerate(points)}
    for table in tables:
        columns = np.searchsorted(start, table.start)
        place = np.array([[row_of[point_key(point)]] for point in table.points]), columns
        held = per_mwh[place]
        if (end[columns] != table.end).any() or not np.isnan(held + table.per_mwh).all():
            return None
        per_mwh[place] = np.fmax(held, table.per_mwh)
    return start, end, per_mwh


def _overlaid(
    tables: Sequence[PointPrices], points: list[str], notes: Notes
) -> tuple[Floats, Floats, Floats]:
    series = []
    for point in points:
        rows = ((table, table.row_of(point)) for table in tables)
        parts = [(table.origin, table.series(row)) for table, row in rows if row is not None]
        series.append(joined(parts, _SLACK_PER_MWH, notes))
    start, end, values = aligned(series)
    per_mwh = np.array(values)
    priced = ~np.isnan(per_mwh).all(axis=0)
    return start[priced], end[priced], per_mwh.compress(priced, axis=1)

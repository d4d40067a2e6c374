"""Divide prices into local days."""

from datetime import date, timedelta, tzinfo

import numpy as np

from ebbwatt.core.localtime import local_date
from ebbwatt.core.series import Timestamp
from ebbwatt.core.spread import common_step_s

from ..readers.cells import Rows
from ..readers.prices import PointPrices


def days_of(markets: list[PointPrices], zone: tzinfo) -> list[date]:
    """List the local days from the first price to the last."""
    first = local_date(min(market.start[0] for market in markets), zone)
    last = local_date(max(market.end[-1] for market in markets) - 1, zone)
    return [first + timedelta(days=later) for later in range((last - first).days + 1)]


def day_slots(market: PointPrices, start: Timestamp, end: Timestamp) -> Rows | None:
    """Cut a day into equal slots and return the column of each; None if there is a gap."""
    first = np.searchsorted(market.end, start, side="right")
    last = np.searchsorted(market.start, end)
    edges = np.append(market.start[first:last], end).clip(min=start)
    if edges[0] > start or (market.end[first:last] < edges[1:]).any():
        return None
    repeats = np.rint(np.diff(edges) / common_step_s(edges)).astype(np.int64)
    return np.repeat(np.arange(first, last), repeats)

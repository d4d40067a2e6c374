"""The top-bottom spread: a day's dearest hours against its cheapest, in whatever order."""

import math

import numpy as np

from .series import HOUR_S, Floats, Series, Timestamp


def rank_weights(wanted: float, count: int) -> Floats:
    """Return the share of each interval that is traded, best first.

    `wanted` may end part-way through an interval. It is cut to half of the day's `count`
    intervals, because none is both top and bottom.
    """
    if not wanted > 0:
        raise ValueError("a spread needs a duration above zero")
    # A ratio like 0.3 / 0.1 must not spill a rounding error into one more interval.
    traded = min(round(wanted, 9) or wanted, count // 2)
    left: Floats = traded - np.arange(math.ceil(traded), dtype=float)
    return left.clip(max=1.0)


def top_bottom(prices: Floats, wanted: float) -> Floats:
    """Return the mean of the `wanted` dearest intervals minus that of the cheapest.

    The last axis is one day of equally long intervals. A day that holds a NaN gives NaN.
    """
    weights = rank_weights(wanted, prices.shape[-1])
    if not len(weights):
        return prices[..., 0] * 0.0
    ranked = np.sort(prices, axis=-1)  # NaN sorts last, so it always lands in the top
    gaps = ranked[..., ::-1][..., : len(weights)] - ranked[..., : len(weights)]
    spread: Floats = (gaps * weights).sum(axis=-1) / weights.sum()
    return spread


def common_step_s(edges: Floats) -> int:
    """Return the longest step that has a boundary at each of these moments."""
    return int(np.gcd.reduce(np.rint(edges - edges[0]).astype(np.int64)))


def day_spread(prices: Series, start: Timestamp, end: Timestamp, hours: float) -> float | None:
    """Return one day's spread in the unit of its prices, or None if any price is missing."""
    day = prices.between(start, end)
    if not len(day) or not day.covers(start, end):
        return None
    step_s = common_step_s(np.append(day.start, end))
    even = np.repeat(day.value, np.rint((day.end - day.start) / step_s).astype(np.int64))
    return float(top_bottom(even, hours * HOUR_S / step_s))

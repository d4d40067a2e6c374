"""What the house may do: not one line, but each past day as a possible future.

A day that began dull or busy tends to go on that way. The *trend* is a fading mean of the house's
power, and past days count for more when theirs was like the present one at the same time of day.
"""

from collections.abc import Sequence
from datetime import tzinfo
from operator import mul

import numpy as np
from numpy.typing import NDArray

from ..history import HouseHistory
from ..series import QUARTER_S, Floats, Series
from .sun import forecast_gain, with_forecast_sun
from .wall_clock import QUARTERS_PER_DAY, Integers, as_days, mean_day, wall_quarters

TREND_QUARTERS = 16
_HIGHEST_TREND, _TOP = 1.5, 4
TRENDS = np.linspace(-_HIGHEST_TREND, _HIGHEST_TREND, _TOP + 1)
"""The trends that a plan tells apart, in standard deviations from the usual."""

# Fewer than the history holds, so that a restart late in a plan still finds the same days.
_DAYS = 21
# Steep, for the last days are most like today; with a long tail, for days that are rare.
_WEIGHT_BY_DAY = (np.arange(_DAYS)[::-1, None] + 3.0) ** -1.5
_SAME_KIND_OF_DAY = 1.5
_UNKNOWN_WEIGHT = 1e-6
# What is left a quarter later: of the trend, of a surprise, and of the last sight of a new house.
_TREND_KEPT, _PERSISTENCE, _UNSEEN_KEPT = 0.8, 0.7, 0.85
_LIKENESS_WIDTH, _LEAST_LIKENESS = 0.35, 0.002


class Forecast:
    """Past days laid over the slots from the quarter `first` on."""

    house_w: Floats
    """By slot and past day."""
    weights: Floats
    """By slot, trend and past day: how likely that day is."""
    transitions: Floats
    """By slot, trend and the next slot's trend: how likely that step is."""

    def __init__(self, house_w: Floats, weight: Floats, scale_w: float) -> None:
        """Take arrays by slot and past day, which begin TREND_QUARTERS before the first slot."""
        weight = weight / weight.sum(axis=1, keepdims=True)
        self._usual_w: list[float] = (house_w * weight).sum(axis=1).tolist()
        self.house_w = house_w[TREND_QUARTERS:]
        self._change_w = self.house_w - _PERSISTENCE * house_w[TREND_QUARTERS - 1 : -1]

        growth = _TREND_KEPT ** -np.arange(len(house_w), dtype=np.float64)[:, None]
        fading = growth[:TREND_QUARTERS, 0]
        self._fading: list[float] = (fading / fading.sum()).tolist()
        sums_w = np.cumsum(house_w * growth, axis=0)
        trend_w = (sums_w / np.cumsum(growth, axis=0))[TREND_QUARTERS - 1 :]
        before = weight[TREND_QUARTERS - 1 :]
        mean_w = (trend_w * before).sum(axis=1, keepdims=True)
        spread_w = np.sqrt(((trend_w - mean_w) ** 2 * before).sum(axis=1, keepdims=True))
        # Where all days are alike, a few watts must not pass for a trend.
        spread_w += 0.1 * scale_w
        self._mean_w: list[float] = mean_w[:, 0].tolist()
        self._spread_w: list[float] = spread_w[:, 0].tolist()
        trend = (trend_w - mean_w) / spread_w

        self.weights = _by_likeness(trend[:-1], before[1:])
        self.transitions = self.weights @ _between_trends(trend[1:])

    def trend_shares(self, slot: int, recent_w: Sequence[float | None]) -> Floats:
        """Split the trend of the TREND_QUARTERS before a slot between the nearest TRENDS."""
        if None in recent_w:
            usual_w = self._usual_w[slot : slot + TREND_QUARTERS]
            recent_w = [u if w is None else w for w, u in zip(recent_w, usual_w, strict=True)]
        trend_w: float = sum(map(mul, recent_w, self._fading))
        trend = (trend_w - self._mean_w[slot]) / self._spread_w[slot]
        place = (trend / _HIGHEST_TREND + 1) / 2 * _TOP
        place = 0.0 if place < 0 else _TOP if place > _TOP else place
        below, shares = int(place) if place < _TOP else _TOP - 1, np.zeros(_TOP + 1)
        shares[below], shares[below + 1] = below + 1 - place, place - below
        return shares

    def following_w(self, slot: int, latest_w: float, more_w: float = 0.0) -> Floats:
        """Return a slot of each past day, had the quarter before it been this one."""
        following_w: Floats = self._change_w[slot] + (_PERSISTENCE * latest_w + more_w)
        return following_w


def forecast(
    history: HouseHistory,
    solar_w: Series | None,
    zone: tzinfo,
    first: int,
    slots: int,
    scale_w: float,
) -> Forecast:
    """Learn from the quarters before `first`. A house never seen is taken to draw `scale_w`."""
    oldest = first - _DAYS * QUARTERS_PER_DAY
    days_w = as_days(history.between(oldest, first), zone, first)
    known = ~np.isnan(days_w)
    filled_w = days_w if known.all() else np.where(known, days_w, _usual_day(days_w, scale_w))
    weight = _WEIGHT_BY_DAY * np.where(known, 1.0, _UNKNOWN_WEIGHT)

    # Each past day runs on into the days after it, and the last one into the first.
    wall = wall_quarters(zone, first - TREND_QUARTERS, first + slots)
    now = wall[TREND_QUARTERS]
    index = (wall[:, None] - now + np.arange(_DAYS) * QUARTERS_PER_DAY) % days_w.size
    house_w, weight = filled_w.take(index), weight.take(index)
    past_wall = np.arange(now - days_w.size, now)
    is_alike = _is_weekend(past_wall).take(index) == _is_weekend(wall)[:, None]
    weight *= 1 + (_SAME_KIND_OF_DAY - 1) * is_alike

    if solar_w is not None:
        edges = np.arange(first - TREND_QUARTERS, first + slots + 1, dtype=np.float64) * QUARTER_S
        sun_w = solar_w.between(edges[0], edges[-1]).means(edges)
        past_sun_w = as_days(history.sun_between(oldest, first), zone, first)
        gain = forecast_gain(days_w, past_sun_w)
        past_sun_w[~known] = np.nan
        house_w = with_forecast_sun(house_w, past_sun_w.take(index), sun_w, gain)
    return Forecast(house_w, weight, scale_w)


def _by_likeness(trend: Floats, weight: Floats) -> Floats:
    """Weigh the past days of each slot for each of TRENDS, by how near their own trend is."""
    apart = trend / _LIKENESS_WIDTH - (TRENDS / _LIKENESS_WIDTH)[:, None, None]
    apart *= -0.5 * apart
    weights: Floats = np.exp(apart, out=apart)
    weights += _LEAST_LIKENESS
    weights *= weight
    weights /= (weights @ np.ones(weights.shape[2]))[:, :, None]
    return weights.transpose(1, 0, 2)


def _between_trends(trend: Floats) -> Floats:
    """Split each trend between the nearest two of TRENDS, along a new last axis."""
    step = TRENDS[1] - TRENDS[0]
    apart = np.clip(trend, TRENDS[0], TRENDS[-1]) / step - (TRENDS / step)[:, None, None]
    shares: Floats = np.maximum(1 - np.abs(apart), 0.0)
    return shares.transpose(1, 2, 0)


def _usual_day(days_w: Floats, scale_w: float) -> Floats:
    """Return the mean day. Times never seen drift from the last one seen to the typical draw."""
    day_w = mean_day(days_w, np.nan)
    if not (unseen := np.isnan(day_w)).any():
        return day_w
    # A sunny first hour says nothing of the night, so only what was drawn counts.
    typical_w = float(np.median(np.append(days_w[days_w > 0], scale_w)))
    if unseen.all():
        return np.full_like(day_w, typical_w)
    seen, times = np.flatnonzero(~unseen), np.arange(QUARTERS_PER_DAY)
    last = seen[np.searchsorted(seen, times, side="right") - 1]
    kept = _UNSEEN_KEPT ** ((times - last) % QUARTERS_PER_DAY)
    drifting_w: Floats = typical_w + (day_w[last] - typical_w) * kept
    return drifting_w


def _is_weekend(wall: Integers) -> NDArray[np.bool_]:
    # 1970 began on a Thursday.
    return (wall // QUARTERS_PER_DAY + 3) % 7 >= 5

"""What the house may do: not one line, but the past days as so many possible futures."""

from dataclasses import dataclass

import numpy as np

from ..history import HouseHistory
from ..series import Floats

DAYS = 27
SHIFTS = (0,)
HALF_LIFE_DAYS = 10.0
TREND_KEEP = 0.8
LEAD = 16
STATES = np.linspace(-1.5, 1.5, 5)
WIDTH = 0.8
FLOOR = 0.02
PERSIST = 0.7
SQUASH = 1e6


@dataclass(frozen=True)
class Forecast:
    """Slots along the first axis, and past days along the second."""

    house_w: Floats
    before_w: Floats
    weight: Floats
    trend: Floats
    trend_mean: Floats
    trend_spread: Floats

    def likeness(self, trend: Floats, slot: int | slice) -> Floats:
        """Weigh days."""
        raise NotImplementedError


def squash(w):
    return np.arcsinh(w / SQUASH) * SQUASH


def forecast(history: HouseHistory, first: int, slots: int, usual_w: float) -> Forecast:
    """Lay the past days over the slots from a quarter on."""
    days = history.between(first - DAYS * 96, first).reshape(DAYS, 96)
    known = ~np.isnan(days)
    age = np.repeat(np.arange(DAYS)[::-1], 96).reshape(DAYS, 96)
    weight = 0.5 ** (age / HALF_LIFE_DAYS) * np.where(known, 1, 1e-6)
    if not known.all():
        count = known.sum(axis=0)
        days = np.where(
            known, days, np.where(count, np.nansum(days, axis=0) / np.maximum(count, 1), usual_w)
        )
    starts = (np.arange(DAYS)[:, None] * 96 + np.array(SHIFTS)).ravel()
    index = (np.arange(-LEAD, slots)[:, None] + starts) % (DAYS * 96)
    house_w, weight = days.ravel()[index], weight.ravel()[index[LEAD - 1 :]]
    growth = TREND_KEEP ** -np.arange(LEAD + slots, dtype=float)[:, None]
    trend = (np.cumsum(squash(house_w) * growth, axis=0) / np.cumsum(growth, axis=0))[LEAD - 1 :]
    weight /= weight.sum(axis=1, keepdims=True)
    mean = (trend * weight).sum(axis=1, keepdims=True)
    spread = np.sqrt(((trend - mean) ** 2 * weight).sum(axis=1, keepdims=True)) + 0.1 * usual_w
    return Forecast(
        house_w[LEAD:],
        house_w[LEAD - 1 : -1],
        weight[1:],
        (trend - mean) / spread,
        mean[:, 0],
        spread[:, 0],
    )

"""Swap the sun of past days for the sun that is forecast, so that it is not counted twice."""

import numpy as np

from ..series import Floats
from .wall_clock import mean_day

# The forecast is taken at its word until this many days' worth of evidence says otherwise.
_TRUSTED_DAYS = 0.25
_MOST_GAIN = 1.5


def with_forecast_sun(house_w: Floats, past_sun_w: Floats, sun_w: Floats, gain: float) -> Floats:
    """Return past days (columns) under the forecast for each slot (rows), where there is one."""
    sunless_w = house_w + gain * past_sun_w
    if np.isnan(sunless_w).any():
        # With no record of a day's sun, whatever lies below the night's load is taken for it.
        night_w = house_w[sun_w <= 0]
        base_w = max(float(np.median(night_w)), 0.0) if night_w.size else 0.0
        is_light = (sun_w > 0)[:, None] | (house_w < 0)
        guess_w = np.where(is_light, np.maximum(house_w, base_w), house_w)
        sunless_w = np.where(np.isnan(sunless_w), guess_w, sunless_w)
    return np.where(np.isnan(sun_w)[:, None], house_w, sunless_w - gain * sun_w[:, None])


def forecast_gain(house_w: Floats, sun_w: Floats) -> float:
    """Return how many watts the meter fell for each watt forecast, over days laid in rows."""
    both = ~np.isnan(house_w + sun_w)
    if not both.any():
        return 1.0
    house_w, sun_w = np.where(both, house_w, np.nan), np.where(both, sun_w, np.nan)
    usual_sun_w = mean_day(sun_w, 0.0)
    brighter_w, more_w = (sun_w - usual_sun_w)[both], (house_w - mean_day(house_w, 0.0))[both]
    trust = _TRUSTED_DAYS * float(usual_sun_w @ usual_sun_w) + 1.0
    gain = (trust - brighter_w @ more_w) / (trust + brighter_w @ brighter_w)
    return min(max(float(gain), 0.0), _MOST_GAIN)

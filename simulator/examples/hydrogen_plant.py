"""An SOEC and a PEM electrolyser behind a wind farm."""

from pathlib import Path

import numpy as np

from ebbwatt.core.series import DAY_S, HOUR_S, QUARTER_S, Floats, Series, Timestamp

from ..site import read_site
from . import Example
from .synthetic import metered, spot_prices, year_bounds

_WIND_FARM_W = 24e6
_OWN_USE_W = 60e3
_WAVES = 24


def build() -> Example:
    """Generate the year."""
    start, end = year_bounds(2027)
    wind = wind_w(start, end)
    error = 1 + 0.1 * _waves(wind.start, 2 * HOUR_S, DAY_S, seed=2)
    forecast = wind.with_values(np.clip(wind.value * error, 0, _WIND_FARM_W).round())
    own_use = wind.with_values(np.full(len(wind), _OWN_USE_W))
    return Example(
        home=metered(own_use, wind, pv_forecast_w=forecast),
        prices=spot_prices(start, end),
        settings=read_site(Path(__file__).with_suffix(".toml")),
        description="An 11.52 MW SOEC and a 5.35 MW PEM electrolyser behind a 24 MW wind farm.",
        history="A site that uses 60 kW, behind a 24 MW wind farm.",
    )


def wind_w(start: Timestamp, end: Timestamp) -> Series:
    """Return the wind farm's power: nothing below 3 m/s, and its rating from 12 m/s."""
    time = np.arange(start, end, QUARTER_S, dtype=float)
    speed = 8 + 3.3 * _waves(time, 5 * HOUR_S, 12 * DAY_S, seed=1)
    share = np.clip((np.maximum(speed, 0) ** 3 - 3**3) / (12**3 - 3**3), 0, 1)
    return Series.regular(start, QUARTER_S, (share * _WIND_FARM_W).round())


def _waves(time: Floats, shortest_s: float, longest_s: float, seed: int) -> Floats:
    """Add up waves, the slower the larger, to a signal with a standard deviation of 1."""
    periods_s = np.geomspace(shortest_s, longest_s, _WAVES)
    phases = seed * np.arange(_WAVES) ** 2
    heights = np.sqrt(2 * periods_s / periods_s.sum())
    signal: Floats = np.sin(2 * np.pi * time[:, None] / periods_s + phases) @ heights
    return signal

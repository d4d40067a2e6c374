"""Made-up prices, sun and household load that behave like those of the Netherlands.

A value depends only on the seed and its own moment, so overlapping periods agree. Series with
the same seed share their weather: a sunny noon is also a cheap one. Each covers the whole steps
that touch the period asked for.
"""

from datetime import date
from enum import IntEnum, auto
from zoneinfo import ZoneInfo

import numpy as np

from ebbwatt.core.localtime import midnight
from ebbwatt.core.replay.home import Home
from ebbwatt.core.series import DAY_S, HOUR_S, QUARTER_S, Floats, Series, Timestamp

_YEAR_DAYS = 365.2425
_LATITUDE, _LONGITUDE = np.radians(52.1), 5.2
_SHAPE_KWH_A_YEAR = 3900
"""What the household's daily shape adds up to before it is scaled."""


class _Stream(IntEnum):
    """Each source of chance draws its own numbers."""

    WEATHER = auto()
    CLOUDS = auto()
    WIND = auto()
    PEAK = auto()
    TRADE = auto()
    PRESENCE = auto()
    APPLIANCE = auto()
    FLICKER = auto()


def year_bounds(year: int, time_zone: str = "Europe/Amsterdam") -> tuple[Timestamp, Timestamp]:
    """Return the start and the end of a local year."""
    zone = ZoneInfo(time_zone)
    return midnight(date(year, 1, 1), zone), midnight(date(year + 1, 1, 1), zone)


def spot_prices(
    start: Timestamp, end: Timestamp, *, step_s: float = QUARTER_S, seed: int = 0
) -> Series:
    """Return prices per kWh: two daily peaks, and a dip below zero on bright, windy days."""
    time = _middles(start, end, step_s)
    hour, winter = _hour(time), _winter(time)
    calm = 1 - _drift(time, 1.5 * DAY_S, seed, _Stream.WIND)
    scarcity = 1 + 2.5 * _drift(time, DAY_S, seed, _Stream.PEAK) ** 6
    peaks = 0.03 * _bump(hour, 7.5, 1.5) + 0.06 * _bump(hour, 19.5 - 2 * winter, 1.8)
    price = (
        0.055
        + 0.07 * calm
        + peaks * scarcity * (0.6 + 0.8 * calm)
        - 0.015 * _bump(hour, 3, 2.5)
        - 0.02 * _is_weekend(time)
        - 0.115 * _irradiance(time, seed) / 1000
        + 0.014 * (_drift(time, 1300, seed, _Stream.TRADE) - 0.5)
    )
    return _series(time, step_s, price.round(5))


def irradiance_w_m2(
    start: Timestamp, end: Timestamp, *, step_s: float = QUARTER_S, seed: int = 0
) -> Series:
    """Return the sunlight on tilted panels, about 1,050 kWh/m2 a year."""
    time = _middles(start, end, step_s)
    return _series(time, step_s, _irradiance(time, seed).round(1))


def solar_w(
    start: Timestamp,
    end: Timestamp,
    *,
    peak_w: float = 4000,
    step_s: float = QUARTER_S,
    seed: int = 0,
) -> Series:
    """Return the power of solar panels, about 870 kWh a year for each kW of peak power."""
    sun = irradiance_w_m2(start, end, step_s=step_s, seed=seed)
    return sun.with_values((sun.value / 1000 * 0.83 * peak_w).round(1))


def household_w(
    start: Timestamp,
    end: Timestamp,
    *,
    yearly_kwh: float = 3500,
    step_s: float = QUARTER_S,
    seed: int = 0,
) -> Series:
    """Return what a family uses: a base load, busy mornings and evenings, and appliances."""
    time = _middles(start, end, step_s)
    hour = _hour(time)
    activity = (
        0.5 * _bump(hour, 7.5, 1.0)
        + (0.2 + 0.3 * _is_weekend(time)) * _bump(hour, 13, 3.0)
        + _bump(hour, 19, 2.2)
    ) * (0.5 + _drift(time, DAY_S / 3, seed, _Stream.PRESENCE))
    appliance_on = _noise(time // (2 * QUARTER_S), seed, _Stream.APPLIANCE) < 0.17 * activity
    steady_w = (150 + 480 * activity) * (0.8 + 0.4 * _noise(time // 60, seed, _Stream.FLICKER))
    power_w = (steady_w + 1800 * appliance_on) * (0.85 + 0.3 * _winter(time))
    return _series(time, step_s, (power_w * yearly_kwh / _SHAPE_KWH_A_YEAR).round(1))


def metered(load_w: Series, pv_w: Series, **extra: Series) -> Home:
    """Return the home whose meter sees this load and solar power, given on the same steps."""
    net_w = load_w.value - pv_w.value
    return Home(
        import_w=load_w.with_values(np.maximum(net_w, 0.0)),
        export_w=load_w.with_values(np.maximum(-net_w, 0.0)),
        extra={"load_w": load_w, "pv_w": pv_w, **extra},
    )


def _irradiance(time: Floats, seed: int) -> Floats:
    declination = np.radians(23.44) * (1 - 2 * _winter(time))
    hour_angle = np.radians(time % DAY_S / HOUR_S * 15 + _LONGITUDE - 180)
    height = np.sin(_LATITUDE) * np.sin(declination) + (
        np.cos(_LATITUDE) * np.cos(declination) * np.cos(hour_angle)
    )
    weather = _drift(time, 0.9 * DAY_S, seed, _Stream.WEATHER)
    clouds = _drift(time, 2400, seed, _Stream.CLOUDS) - 0.5
    clear = np.clip(0.08 + 1.1 * weather - 0.22 * _winter(time) + 0.35 * clouds, 0.1, 1)
    irradiance: Floats = 1080 * np.maximum(height, 0) ** 1.1 * clear
    return irradiance


def _middles(start: Timestamp, end: Timestamp, step_s: float) -> Floats:
    return np.arange(start // step_s + 0.5, -(-end // step_s), dtype=np.float64) * step_s


def _series(middles: Floats, step_s: float, values: Floats) -> Series:
    return Series(middles - step_s / 2, middles + step_s / 2, values)


def _hour(time: Floats) -> Floats:
    """Return the hour of the day in Central European winter time."""
    return (time / HOUR_S + 1) % 24


def _is_weekend(time: Floats) -> Floats:
    # 1970 began on a Thursday.
    return (((time + HOUR_S) // DAY_S + 3) % 7 >= 5).astype(float)


def _winter(time: Floats) -> Floats:
    """Return 1 on the shortest day and 0 on the longest."""
    cosine: Floats = np.cos(2 * np.pi * (time / DAY_S + 10) / _YEAR_DAYS)
    return (1 + cosine) / 2


def _bump(hour: Floats, centre: float | Floats, width: float) -> Floats:
    distance = (hour - centre + 12) % 24 - 12
    return np.exp(-((distance / width) ** 2) / 2)


def _drift(time: Floats, period_s: float, seed: int, stream: _Stream) -> Floats:
    """Wander smoothly between 0 and 1, with a new target every period."""
    index, part = np.divmod(time / period_s, 1)
    eased = part * part * (3 - 2 * part)
    before, after = _noise(index, seed, stream), _noise(index + 1, seed, stream)
    drift: Floats = before * (1 - eased) + after * eased
    return drift


def _noise(index: Floats, seed: int, stream: _Stream) -> Floats:
    """Hash whole numbers to [0, 1). Unlike a generator's draws, these need no order."""
    key = (seed * len(_Stream) + stream) * 0xD1B54A32D192ED03 % 2**64
    bits = index.astype(np.int64).astype(np.uint64) + np.uint64(key)
    for factor in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB):
        bits = bits * np.uint64(factor)
        bits ^= bits >> np.uint64(31)
    return (bits >> np.uint64(11)).astype(np.float64) / 2**53

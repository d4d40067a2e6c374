"""A small hospital whose longer outages outlast its battery."""

from pathlib import Path

import numpy as np

from ebbwatt.core.series import DAY_S, HOUR_S

from ..site import read_site
from . import Example
from .synthetic import irradiance_w_m2, metered, spot_prices, year_bounds

# The day of the year and the hour at which each begins, and how many hours it lasts.
_OUTAGES = ((17, 17, 20), (74, 9, 3), (161, 20, 48), (250, 6, 1), (327, 15, 30))


def build() -> Example:
    """Generate the year."""
    start, end = year_bounds(2027)
    settings = read_site(Path(__file__).with_suffix(".toml"))
    sun = irradiance_w_m2(start, end)
    day, hour = (sun.start - start) / DAY_S, (sun.start - start) / HOUR_S % 24
    clinics_open = np.exp(-(((hour - 13) / 4.5) ** 4)) * np.where((day + 4) % 7 < 5, 1.0, 0.4)
    load_w = (75_000 + 55_000 * clinics_open) * (1 + 0.08 * np.cos(2 * np.pi * day / 365))
    grid_on = np.ones(len(sun))
    for first_day, first_hour, hours in _OUTAGES:
        into_s = sun.start - (start + first_day * DAY_S + first_hour * HOUR_S)
        grid_on[(into_s >= 0) & (into_s < hours * HOUR_S)] = 0
    return Example(
        # The meter knows no panels: the site file makes their power from the irradiance.
        home=metered(
            sun.with_values(load_w.round()),
            sun.with_values(np.zeros(len(sun))),
            irradiance_w_m2=sun,
            grid_on=sun.with_values(grid_on),
            co2_kg_per_kwh=sun.with_values(0.36 - 0.22 * sun.value / 1000),
        ),
        prices=spot_prices(start, end),
        settings=settings,
        description="A hospital with 2,300 m2 of solar panels, a battery, a 100 kW fuel cell and "
        "200 kg of hydrogen storage, through five outages of 1 to 48 hours.",
        history="A hospital's load and sunlight, through five outages of 1 to 48 hours.",
    )

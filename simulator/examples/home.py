"""A Dutch family with solar panels and one HomeWizard battery, after net metering has ended."""

from pathlib import Path

from ..site import read_site
from . import Example
from .synthetic import household_w, metered, solar_w, spot_prices, year_bounds


def build() -> Example:
    """Generate the year."""
    year = year_bounds(2027)
    return Example(
        home=metered(household_w(*year, yearly_kwh=3500), solar_w(*year, peak_w=4000)),
        prices=spot_prices(*year),
        settings=read_site(Path(__file__).with_suffix(".toml")),
        description="A Dutch family that uses 3,500 kWh a year, with 4 kW of solar panels.",
    )

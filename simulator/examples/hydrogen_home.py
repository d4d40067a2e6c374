"""A home that turns summer surplus into hydrogen for dear hours."""

from pathlib import Path

from ..site import read_site
from . import Example
from .synthetic import household_w, metered, solar_w, spot_prices, year_bounds


def build() -> Example:
    """Generate the year."""
    year = year_bounds(2027)
    return Example(
        home=metered(household_w(*year, yearly_kwh=6000), solar_w(*year, peak_w=10_000)),
        prices=spot_prices(*year),
        settings=read_site(Path(__file__).with_suffix(".toml")),
        description="A home with 10 kW of solar panels, a battery, a 2.4 kW electrolyser, "
        "a 60 kg tank and a fuel cell.",
        history="A home that uses 6,000 kWh a year, with 10 kW of solar panels.",
    )

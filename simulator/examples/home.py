"""A Dutch family with solar panels and one HomeWizard battery, after net metering has ended."""

from ebbwatt.core.battery import Battery
from ebbwatt.core.settings import Settings

from . import Example
from .synthetic import household_w, metered, solar_w, spot_prices, year_bounds


def build() -> Example:
    """Generate the year."""
    year = year_bounds(2027)
    return Example(
        home=metered(household_w(*year, yearly_kwh=3500), solar_w(*year, peak_w=4000)),
        prices=spot_prices(*year),
        settings=Settings(battery=Battery(purchase_price=1195)),
        description="A Dutch family that uses 3,500 kWh a year, with 4 kW of solar panels.",
    )

from datetime import date, datetime
from zoneinfo import ZoneInfo

import pytest

from ebbwatt.core.fields import SettingsError
from ebbwatt.core.series import Series
from ebbwatt.core.tariff import DUTCH_TARIFF, Billing, Tariff, TariffPeriod

ZONE = ZoneInfo("Europe/Amsterdam")
NEW_YEAR = datetime(2027, 1, 1, tzinfo=ZONE).timestamp()
TERMS = {"spot_multiplier": 1.1, "markup": 0.02, "energy_tax": 0.09, "vat": 0.21}


def rates(spot, *periods, first=NEW_YEAR):
    found = Tariff(periods, ZONE).rates(Series.regular(first, 900, spot))
    return found.import_price.value.tolist(), found.export_price.value.tolist()


@pytest.mark.parametrize(
    ("export_terms", "earned"),
    [
        ({}, [0.1, -0.3]),
        ({"export_multiplier": 0.5, "export_fee": 0.01}, [0.04, -0.16]),
        ({"export_rate": 0.07}, [0.07, 0.07]),
        ({"net_metering": True}, [0.2662, -0.2662]),
    ],
)
def test_import_and_export_prices(export_terms, earned):
    bought, sold = rates([0.1, -0.3], TariffPeriod(**TERMS, **export_terms))
    assert bought == pytest.approx([0.2662, -0.2662])
    assert sold == pytest.approx(earned)


def test_hourly_billing_takes_the_mean_of_each_clock_hour():
    period = TariffPeriod(billing=Billing.HOUR)
    bought, sold = rates([1, 3, 0, 0, 0, 8], period, first=NEW_YEAR + 1800)
    assert bought == sold == [2, 2, 2, 2, 2, 2]
    assert rates([1, 3, 0, 0, 0, 4], period, first=NEW_YEAR + 1800)[0] == [2, 2, 1, 1, 1, 1]


def test_dutch_net_metering_ends_at_local_midnight():
    bought, sold = rates([0.1, 0.1], *DUTCH_TARIFF, first=NEW_YEAR - 900)
    assert bought == pytest.approx([(0.1165 + 0.09161) * 1.21, (0.1165 + 0.088) * 1.21])
    assert sold == pytest.approx([bought[0], 0.1])


def test_all_in_prices_give_their_spot_price_back():
    tariff = Tariff(DUTCH_TARIFF, ZONE)
    spot = Series.regular(NEW_YEAR - 900, 900, [0.1, -0.05])
    again = tariff.spot_from_import(tariff.rates(spot).import_price)
    assert again.value == pytest.approx(spot.value)


def test_periods_out_of_order_are_refused():
    periods = tuple(TariffPeriod(start=date(year, 1, 1)) for year in (2027, 2026))
    with pytest.raises(SettingsError, match="date order"):
        Tariff(periods, ZONE)

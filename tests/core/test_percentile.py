import pytest

from ebbwatt.core.series import Series
from ebbwatt.core.settings import PercentileSettings
from ebbwatt.core.strategies.percentile import thresholds
from tests.core.bench import CHEAP, DEAR, MIDDLE, MIDNIGHT, RISING, Bench

FLAT = Series.regular(MIDNIGHT, 3600, [0.1 + hour / 1000 for hour in range(24)])
NONE = Series.of()


def test_thresholds_are_ranks_and_not_interpolated():
    low, high, profit = thresholds([0.0, 0.1, 0.2, 0.3, 0.4, 0.5], PercentileSettings())
    assert (low, high) == (0.1, 0.3)
    assert profit == pytest.approx(0.64 * 0.75 - 0.14)


@pytest.mark.parametrize(
    ("prices", "hour", "house_w", "soc", "mode", "rule"),
    [
        (RISING, CHEAP, 9001, 0.5, "standby", "1"),
        (RISING, CHEAP, 9000, 0.5, "to_full", "6"),
        (RISING, CHEAP, -51, 0.97, "zero", "2"),
        (NONE, CHEAP, -51, 0.5, "zero", "2"),
        (RISING, MIDDLE, -50, 0.5, "standby", "7"),
        (RISING, MIDDLE, -500, 0.98, "standby", "7"),
        (FLAT, CHEAP, 300, 0.5, "standby", "3_1"),
        (FLAT, 16, 300, 0.5, "standby", "3_1"),
        (FLAT, 17, 300, 0.5, "zero", "3_2"),
        (RISING, 18, 300, 0.5, "zero", "4"),
        (RISING, DEAR, -500, 1.0, "zero", "4"),
        (RISING, 5, 300, 0.98, "standby", "5"),
        (RISING, 5, -50, 0.97, "to_full", "6"),
        (RISING, 6, 300, 0.0, "standby", "7"),
        (RISING, 17, 300, 0.5, "standby", "7"),
        (NONE, DEAR, 300, 0.09, "zero", "8_1"),
        (NONE, DEAR, 300, 0.10, "standby", "8_2"),
    ],
)
def test_the_first_rule_that_matches_decides(prices, hour, house_w, soc, mode, rule):
    assert Bench(hour, prices).see(house_w=house_w, soc=soc) == (mode, f"rule_{rule}")


def test_storing_the_surplus_does_not_undo_the_rule_that_stores_it():
    bench = Bench(MIDDLE)
    assert bench.see(600, house_w=-400, battery_w=-400.0) == ("zero", "rule_2")


def test_tomorrows_prices_do_not_move_todays_thresholds():
    prices = RISING.filled_from(Series.regular(MIDNIGHT + 86400, 3600, [5.0] * 24))
    assert Bench(DEAR, prices).see() == ("zero", "rule_4")


@pytest.mark.parametrize("hour", [CHEAP, MIDDLE, DEAR])
def test_self_consumption_is_always_zero(hour):
    assert Bench(hour, strategy="self_consumption").see()[0] == "zero"

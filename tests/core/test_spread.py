from datetime import date
from statistics import fmean
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebbwatt.core.localtime import day_bounds
from ebbwatt.core.series import DAY_S, HOUR_S, QUARTER_S, Series
from ebbwatt.core.spread import day_spread, rank_weights, top_bottom

EXAMPLE = [20, 18, 19, *[40] * 16, 95, 88, 40, 40, 40]


@pytest.mark.parametrize(
    ("hours", "expected"),
    [(1, 77), (2, 73), (4, (95 + 88 + 80 - 97) / 4), (1.5, (77 + 69 / 2) / 1.5), (0.25, 77)],
)
def test_the_specifications_day(hours, expected):
    assert day_spread(Series.regular(0, HOUR_S, EXAMPLE), 0, DAY_S, hours) == pytest.approx(
        expected
    )


@pytest.mark.parametrize(("day", "length"), [(date(2025, 3, 30), 23), (date(2025, 10, 26), 25)])
def test_clock_change_days_count_every_hour_and_no_other(day, length):
    start, end = day_bounds(day, ZoneInfo("Europe/Amsterdam"))
    prices = Series.regular(start - HOUR_S, HOUR_S, range(30))
    assert day_spread(prices, start, end, 1) == length - 1


def test_intervals_of_mixed_length_count_by_their_time():
    prices = Series.of([(0, QUARTER_S, 100), (QUARTER_S, HOUR_S, 20), (HOUR_S, DAY_S, 10)])
    assert day_spread(prices, 0, DAY_S, 1) == pytest.approx(100 / 4 + 20 * 3 / 4 - 10)


@pytest.mark.parametrize("values", [[], EXAMPLE[:-1], [*EXAMPLE[:5], np.nan, *EXAMPLE[6:]]])
def test_an_incomplete_day_has_no_spread(values):
    assert day_spread(Series.regular(0, HOUR_S, values), 0, DAY_S, 2) is None


def test_one_price_for_the_whole_day_has_a_spread_of_zero():
    assert day_spread(Series.of([(0, DAY_S, 0.25)]), 0, DAY_S, 2) == 0


def test_a_gap_spoils_only_its_own_day():
    days = np.array([EXAMPLE, EXAMPLE], dtype=float)
    days[1, 7] = np.nan
    np.testing.assert_array_equal(top_bottom(days, 2), [73, np.nan])


def test_top_and_bottom_never_share_an_interval():
    assert rank_weights(100, 23).tolist() == [1] * 11
    assert len(rank_weights(0.1 * 3 / 0.1, 24)) == 3


def test_a_duration_must_be_positive():
    with pytest.raises(ValueError, match="above zero"):
        rank_weights(0, 24)


@given(st.lists(st.floats(-500, 5000), min_size=96, max_size=96), st.integers(1, 720))
def test_equals_ranking_the_day_minute_by_minute(values, minutes):
    ranked = sorted(value for value in values for _ in range(15))
    expected = fmean(ranked[-minutes:]) - fmean(ranked[:minutes])
    spread = day_spread(Series.regular(0, QUARTER_S, values), 0, DAY_S, minutes / 60)
    assert spread == pytest.approx(expected, abs=1e-5)

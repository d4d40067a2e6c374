from math import nan

import pytest

from ebbwatt.core.history import HouseHistory
from ebbwatt.core.series import Series

FIRST = 2_000_000
START = FIRST * 900.0


def test_a_quarter_is_the_mean_over_time_and_needs_half_of_it_seen():
    history = HouseHistory()
    history.add(START, START + 600, 300.0)
    history.add(START + 600, START + 1300, 900.0)
    history.add(START + 2700, START + 3200, 50.0)
    assert history.quarters(FIRST, FIRST + 5) == [500, None, None, 50, None]


def test_a_quarter_reads_the_same_before_and_after_it_is_closed():
    history = HouseHistory()
    history.add(START, START + 600, 300.0)
    before = history.at(FIRST)
    history.add(START + 5000, START + 5010, 0.0)
    assert before == history.at(FIRST) == 300


def test_older_measurements_fill_only_what_is_unknown():
    history = HouseHistory()
    history.add(START + 900, START + 1800, 100.0)
    history.fill(Series.regular(START, 900, [1, 2, nan, 4]), START + 3600)
    assert history.quarters(FIRST, FIRST + 4) == [1, 100, None, 4]


def test_it_holds_four_weeks_and_a_clock_set_back_rewrites_none_of_them():
    history, end = HouseHistory(), FIRST + 30 * 96
    history.add(START, end * 900, 100.0, Series.regular(START, 86400, [5] * 30))
    assert len(history.past_w) == len(history.past_sun_w) == 28 * 96
    history.add((end - 2) * 900, (end - 1) * 900, 200.0)
    assert history.quarters(end - 3, end) == [100, 100, 100]
    assert history.sun_between(end - 3, end) == pytest.approx([5, 5, 5])

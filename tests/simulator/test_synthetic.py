import numpy as np
import pytest

from ebbwatt.core.series import DAY_S, Series
from ebbwatt.simulator.examples import load_example
from ebbwatt.simulator.examples.moving import moved_to
from ebbwatt.simulator.examples.synthetic import household_w, solar_w, spot_prices, year_bounds

YEAR = year_bounds(2027)


def kwh(series):
    return (series.value * (series.end - series.start)).sum() / 3.6e6


@pytest.mark.parametrize("generate", [spot_prices, solar_w, household_w])
def test_a_value_depends_only_on_its_seed_and_its_moment(generate):
    start = YEAR[0] + 150 * DAY_S
    day = generate(start, start + DAY_S)
    assert day == generate(*YEAR).between(start, start + DAY_S)
    assert day != generate(start, start + DAY_S, seed=1)
    assert generate(start + 1, start + 61, step_s=60).covers(start, start + 120)


@pytest.mark.parametrize("seed", range(3))
def test_a_year_is_plausible(seed):
    sun, prices = solar_w(*YEAR, peak_w=1000, seed=seed), spot_prices(*YEAR, seed=seed).value
    assert kwh(household_w(*YEAR, yearly_kwh=5000, seed=seed)) == pytest.approx(5000, rel=0.03)
    assert 800 < kwh(sun) < 1000
    assert not sun.value[::96].any()
    assert 0.06 < prices.mean() < 0.11
    assert 0.01 < (prices < 0).mean() < 0.08
    assert np.corrcoef(sun.value, prices)[0, 1] < -0.3


@pytest.mark.parametrize("year", [2016, 2024, 2031])
def test_an_example_moves_by_whole_weeks_to_the_last_year_of_prices(year):
    home = load_example("home").home
    start, end = year_bounds(year - 1)[0], year_bounds(year)[1]
    moved = moved_to(home, Series.of([(start, end, 0.1)]), None, None)
    assert moved.import_w.covers(end - 365 * DAY_S, end)
    assert kwh(moved.extra["pv_w"]) == pytest.approx(kwh(home.extra["pv_w"]), rel=0.01)
    brightest = [
        each.extra["pv_w"].start[each.extra["pv_w"].value.argmax()] for each in (home, moved)
    ]
    assert (brightest[1] - brightest[0]) % (7 * DAY_S) == 0

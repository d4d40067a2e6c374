from datetime import date, datetime

import numpy as np
import pytest

from ebbwatt.core.battery import Battery
from ebbwatt.core.replay.home import Home
from ebbwatt.core.replay.runner import replay
from ebbwatt.core.series import DAY_S, HOUR_S, Series
from ebbwatt.core.settings import Settings, StrategyName
from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.examples import load_example
from ebbwatt.simulator.timeline import lay_out
from tests.simulator.files import START

T0 = START.timestamp()
EXAMPLE = load_example("home")


def hourly(*values):
    return Series.regular(T0, HOUR_S, values)


def example_days(first, end, settings=EXAMPLE.settings):
    return lay_out(EXAMPLE.home, EXAMPLE.prices, settings, first_day=first, end_day=end)


@pytest.mark.parametrize(("month", "day", "steps"), [(3, 28, 92), (6, 1, 96), (10, 30, 96)])
def test_a_local_day_has_its_own_length(month, day, steps):
    assert len(example_days(date(2027, month, day), date(2027, month, day + 1))) == steps


def test_tomorrows_prices_appear_at_one_in_the_afternoon():
    timeline = example_days(date(2027, 10, 29), date(2027, 11, 2))
    seen = 0
    for steps, prices in timeline.publications():
        last_known = datetime.fromtimestamp(prices.end[-1] - 1, timeline.zone).date()
        for step in steps:
            now = datetime.fromtimestamp(timeline.start[step], timeline.zone)
            assert (last_known - now.date()).days == (now.hour >= 13)
            seen += 1
    assert seen == 4 * 96 + 4


def test_a_battery_that_was_there_is_taken_out():
    home = Home(hourly(0, 900), hourly(0, 0), {"battery_w": hourly(400, -800)})
    timeline = lay_out(home, hourly(0.1, 0.1), Settings(), step_minutes=60)
    assert timeline.house_w.tolist() == [400, 100]


def test_prices_for_other_days_are_refused_with_both_periods():
    prices = Series.regular(T0 + 9 * DAY_S, HOUR_S, [0.1])
    with pytest.raises(InputError, match=r"2027-01-04 to 2027-01-04; prices cover 2027-01-13"):
        lay_out(Home(hourly(1), hourly(0)), prices, Settings())


@pytest.mark.parametrize("strategy", list(StrategyName))
def test_a_replay_conserves_energy(strategy):
    battery = Battery(standby_w=7, initial_soc=0.4, charge_efficiency=0.9, discharge_efficiency=0.8)
    settings = Settings(strategy=strategy, battery=battery)
    timeline = example_days(date(2027, 4, 1), date(2027, 4, 6), settings)
    run = replay(timeline, settings)
    assert run.grid_w + run.battery_w == pytest.approx(timeline.house_w + 7)
    gained_kwh = -np.where(run.battery_w > 0, run.battery_w / 0.8, run.battery_w * 0.9) / 4000
    assert run.soc == pytest.approx(0.4 + gained_kwh.cumsum() / 2.47, abs=1e-9)
    assert np.abs(run.battery_w).max() == 800

"""Gymnasium and replay agree, and an episode can be chosen."""

from dataclasses import replace
from datetime import UTC, date, datetime
from math import nan

import numpy as np
import pytest

from ebbwatt.core.equipment.settings import Microgrid
from ebbwatt.core.replay.runner import hydrogen_strategies, replay, replay_baseline
from ebbwatt.core.settings import Settings
from ebbwatt.core.tariff import TariffPeriod
from ebbwatt.simulator.examples import EXAMPLES, load_example
from ebbwatt.simulator.timeline import lay_out
from tests.core.replay.microgrid.sites import START, Dice, timeline_of
from tests.core.replay.microgrid.test_microgrid_plant import SITE

gymnasium = pytest.importorskip("gymnasium", reason="needs the gym extra")

from ebbwatt.simulator.microgrid.environment import ENVIRONMENT_ID, MicrogridEnv  # noqa: E402

PLAIN = Settings(periods=(TariffPeriod(markup=0.2),))
MICROGRID = replace(SITE, periods=PLAIN.periods)


def cost(env, actions):
    steps = [env.step(action) for action in actions]
    assert steps[-1][3]
    return sum(step[4]["cost"] for step in steps)


def idle_cost(timeline, settings):
    env = MicrogridEnv(timeline, settings)
    env.reset()
    return cost(env, np.zeros((len(timeline), *env.action_space.shape)))


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        # 1 kWh is bought at 0.30, 2 kWh are sold at 0.10, and 2 kWh at -0.20 unless curtailed.
        (PLAIN, 0.5),
        (replace(PLAIN, microgrid=Microgrid(can_curtail=True)), 0.1),
        (MICROGRID, 0.1),
    ],
)
def test_an_idle_policy_costs_the_baseline(settings, expected):
    timeline = timeline_of(settings, [1000] * 3, [0, 3000, 3000], [0.1, 0.1, -0.2])
    assert replay_baseline(timeline, settings).cost.sum() == pytest.approx(expected)
    assert idle_cost(timeline, settings) == pytest.approx(expected)


def test_an_idle_policy_pays_for_standby():
    settings = replace(MICROGRID, battery=replace(SITE.battery, standby_w=100))
    timeline = timeline_of(settings, [1000] * 2, 0, 0.1)
    assert replay_baseline(timeline, settings).cost.sum() == pytest.approx(0.6)
    assert idle_cost(timeline, settings) == pytest.approx(0.66)


def test_a_plain_home_goes_by_its_meter():
    timeline = timeline_of(PLAIN, [1000] * 2, 0, 0.1)
    timeline = replace(timeline, extra={**timeline.extra, "load_w": np.full(2, 1500.0)})
    assert idle_cost(timeline, PLAIN) == pytest.approx(0.6)


def test_charge_that_is_not_put_back_is_paid_for_beside_hydrogen():
    env = MicrogridEnv(timeline_of(MICROGRID, [1000], 0, 0.1), MICROGRID)
    env.reset()
    assert env.step(np.array([0, 0, 0.5]))[1] == pytest.approx(-0.05 - 0.3 / 0.88**2)


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_baseline_scores_what_it_scores_in_replay(example):
    site = load_example(example)
    given = (site.home, site.prices, site.settings)
    days = lay_out(*given, first_day=date(2027, 6, 11), end_day=date(2027, 6, 13))
    env = MicrogridEnv(lay_out(*given), site.settings, episode_steps=192)
    for strategy in [*hydrogen_strategies(site.settings), "planner", "percentile"]:
        env.reset(options={"start": "2027-06-11"})
        actions = env.baseline_actions(strategy)
        assert all(action in env.action_space for action in actions)
        expected = replay(days, site.settings, strategy).cost.sum()
        assert cost(env, actions) == pytest.approx(expected, rel=1e-9)
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.baseline_actions("planner")


@pytest.mark.parametrize("seed", range(25))
def test_so_it_does_on_any_site_through_gaps_and_outages(seed):
    dice = Dice(seed)
    settings, (load_w, pv_w) = dice.settings(), dice.random.random((2, 60)) * dice.scale_w
    prices = dice.random.choice([nan, -0.1, 0.02, 0.1, 0.9], 60)
    grid_on = dice.random.random(60) > 0.2
    timeline = timeline_of(settings, load_w, pv_w, prices, dice.minutes, grid_on=grid_on)
    env = MicrogridEnv(timeline, settings)
    env.reset()
    expected = replay(timeline, settings, "break_even").cost.sum()
    assert cost(env, env.baseline_actions("break_even")) == pytest.approx(expected, rel=1e-9)


@pytest.fixture
def env():
    prices, grid_on = [0.1] * 4 + [nan] + [0.1] * 3, [1, 0, 0, 1, 1, 1, 0, 1]
    return MicrogridEnv(timeline_of(SITE, [1] * 8, 0, prices, grid_on=grid_on), SITE)


@pytest.mark.parametrize(
    ("options", "hours"),
    [
        # The history begins at 12:00 UTC, which is 13:00 on the site.
        ({"start": "2027-01-15T15:00"}, 2),
        ({"start": "2027-01-15T15:30Z"}, 3),
        ({"start": datetime(2027, 1, 15, 13, tzinfo=UTC)}, 1),
        ({"start": START + 4 * 3600}, 5),
        ({"outage": 0}, 1),
        ({"outage": np.int64(1)}, 6),
        ({"outage": 1, "hours_before": 3}, 3),
        ({"outage": 0, "hours_before": 24}, 0),
        ({}, 0),
    ],
)
def test_an_episode_begins_where_it_is_told(env, options, hours):
    _, info = env.reset(options=options)
    assert info == {"time": START + hours * 3600, "start_utc": f"2027-01-15T{12 + hours}:00:00Z"}
    assert env.step(np.zeros(3))[4]["time"] == info["time"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"begin": 0}, "'begin' is not an option"),
        ({"start": 3}, "outside the history"),
        ({"start": "noon"}, "a time such as"),
        ({"outage": 2}, "from 0 to 1"),
        ({"outage": 0, "start": START}, "not both"),
        ({"outage": 0, "hours_before": -1}, "from 0"),
    ],
)
def test_other_options_are_refused(env, options, cause):
    with pytest.raises(ValueError, match=cause):
        env.reset(options=options)


def test_no_render_mode_is_accepted():
    assert gymnasium.make(ENVIRONMENT_ID, example="home", render_mode=None).render_mode is None
    with pytest.raises(ValueError, match="can only be None"):
        MicrogridEnv(timeline_of(SITE, [1], 0, 0.1), SITE, render_mode="human")

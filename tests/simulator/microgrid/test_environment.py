from math import nan

import numpy as np
import pytest

from tests.core.replay.microgrid.sites import timeline_of
from tests.core.replay.microgrid.test_microgrid_plant import SITE

gymnasium = pytest.importorskip("gymnasium", reason="needs the gym extra")

from gymnasium.utils.env_checker import check_env  # noqa: E402

from ebbwatt.simulator.microgrid.environment import ENVIRONMENT_ID, MicrogridEnv  # noqa: E402

IDLE = np.zeros(3, dtype=np.float32)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("example", ["hospital", "hydrogen-plant", "hydrogen-home"])
def test_check_env(example):
    check_env(gymnasium.make(ENVIRONMENT_ID, example=example, episode_steps=48).unwrapped)


def test_the_policy_sees_yesterday_and_the_plant_runs_on_today():
    env = MicrogridEnv(timeline_of(SITE, np.arange(48.0) * 10, 0, 0.1), SITE, horizon_hours=3)
    env.reset(seed=0)
    for _ in range(30):
        seen, *_ = env.step(IDLE)
    assert seen["critical_forecast_w"].tolist() == [60, 70, 80]
    assert env.step(IDLE)[-1]["served_critical_w"] == 300


def test_an_episode_skips_gaps_and_ends_with_the_timeline():
    env = MicrogridEnv(timeline_of(SITE, [9000] * 3, 0, [0.1, nan, 0.1], grid_on=[1, 1, 0]), SITE)
    env.reset(seed=0)
    seen, reward, _, truncated, info = env.step(np.array([1, 0, -0.5]))
    assert (info["electrolyser_w"], info["battery_w"], truncated) == (5000, -1000, False)
    assert reward == -info["cost"]
    assert seen in env.observation_space
    seen, reward, _, truncated, info = env.step(IDLE)
    assert (info["unmet_critical_w"], info["override"], truncated) == (3000, True, True)
    assert reward == pytest.approx(-info["cost"] - 3 * 10)
    assert seen in env.observation_space
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(IDLE)


def test_it_never_shows_a_price_before_it_is_published():
    with pytest.raises(ValueError, match="at most 11"):
        MicrogridEnv(timeline_of(SITE, [1], 0, 0.1), SITE, horizon_hours=24)

"""In a replay, the guards that act within seconds live also act within a step."""

import numpy as np
import pytest

from ebbwatt.core.replay.home import Home
from ebbwatt.core.replay.optimum import optimum
from ebbwatt.core.replay.runner import replay
from ebbwatt.core.serial import load
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings
from ebbwatt.simulator.timeline import lay_out
from tests.integration.rig import DAY, TARIFF, daily_prices

# The load comes without warning, in every third quarter of three days.
BURSTS_W = np.resize([0.0, 0.0, 2500.0], 3 * 96)

every_case = pytest.mark.parametrize(
    ("strategy", "control"),
    [
        (strategy, control)
        for strategy in ("planner", "percentile", "optimum")
        for control in ("modes", "setpoint")
    ],
)


def quarters(values):
    return Series.regular(DAY.timestamp(), 900, values)


def run(strategy, control, guards, **extra):
    data = {"tariff": TARIFF, "battery": {"control": control}, "guards": guards}
    settings = load(Settings, data | ({} if strategy == "optimum" else {"strategy": strategy}))
    home = Home(quarters(300 + BURSTS_W), quarters(0 * BURSTS_W), extra)
    timeline = lay_out(home, daily_prices(), settings)
    if strategy == "optimum":
        return optimum(timeline, settings)
    return replay(timeline, settings)


@every_case
def test_charging_never_takes_a_step_over_the_import_limit(strategy, control):
    done = run(strategy, control, {"import_limit_w": 3000})
    assert done.battery_w.min() == pytest.approx(-800)
    assert done.grid_w.max() <= 3000 + 1e-6


@every_case
def test_the_battery_never_discharges_in_a_step_with_an_excluded_load(strategy, control):
    done = run(strategy, control, {}, excluded_w=quarters(BURSTS_W))
    assert done.battery_w[BURSTS_W == 0].max() == pytest.approx(300)
    assert done.battery_w[BURSTS_W > 0].max() <= 1e-6


@pytest.mark.parametrize("strategy", ["planner", "percentile", "self_consumption"])
def test_the_battery_stands_by_in_the_very_steps_with_a_heavy_load(strategy):
    done = run(strategy, "modes", {"heavy_load_w": 2000})
    assert not done.battery_w[BURSTS_W > 0].any()
    assert "heavy_load" not in {done.reasons[step].code for step in np.flatnonzero(BURSTS_W == 0)}

"""Our own net-zero loop, on a battery that obeys late."""

import csv
from datetime import datetime

import numpy as np
import pytest

from ebbwatt.core.battery import Battery
from ebbwatt.core.follow import Feedback, FollowLoop
from ebbwatt.core.model import Command, Reason
from ebbwatt.core.modes import Mode

BATTERY = Battery(charge_w=2500, discharge_w=2500)
DELAYS_S = [3, 6, 10]


def follow(house_w, reports, delay_s, mode=Mode.ZERO):
    """Return the battery's power for each second. The meter reports at the given seconds."""
    loop, command = FollowLoop(), Command(mode, Reason("hold"))
    asked_w, reports, grid_w, reported_at = np.zeros(len(house_w) + delay_s), set(reports), None, 0
    setpoint_w = 0.0
    for second in range(len(house_w)):
        # Live, a decision comes a second after each reading, and on a tick of 10 s.
        if second - 1 in reports or second % 10 == 0:
            seen = Feedback(time=second, grid_w=grid_w, grid_age_s=second - reported_at, soc=0.5)
            setpoint_w = loop.setpoint_w(BATTERY, command, seen)
        asked_w[second + delay_s] = setpoint_w
        if second in reports:
            grid_w, reported_at = house_w[second] - asked_w[second], second
    return asked_w[: len(house_w)]


@pytest.mark.parametrize("delay_s", DELAYS_S)
@pytest.mark.parametrize("report_s", [1, 6, 10])
@pytest.mark.parametrize("after_w", [2200, -1500])
def test_a_step_is_met_within_a_minute_without_overshoot(delay_s, report_s, after_w):
    house_w = np.repeat([200.0, after_w], [303, 300])
    error = (house_w - follow(house_w, range(0, 603, report_s), delay_s))[303:] / (after_w - 200)
    assert error[60:].max() < 0.05
    assert error.min() >= 0
    assert np.all(np.diff(error) <= 0)


@pytest.mark.parametrize(
    ("mode", "extremes_w"),
    [(Mode.ZERO_CHARGE_ONLY, (-2500, 0)), (Mode.ZERO_DISCHARGE_ONLY, (0, 2500))],
)
def test_a_one_way_mode_keeps_to_its_side_and_to_the_batterys_power(mode, extremes_w):
    battery_w = follow(np.repeat([5000.0, -5000.0], 200), range(400), 5, mode)
    assert (battery_w.min(), battery_w.max()) == extremes_w


def test_a_frozen_meter_is_answered_once():
    loop, command = FollowLoop(), Command(Mode.ZERO, Reason("hold"))
    readings = (Feedback(time=second, grid_w=-100.0, soc=0.5) for second in range(900))
    assert {loop.setpoint_w(BATTERY, command, seen) for seen in readings} == {-80}


@pytest.mark.parametrize("delay_s", DELAYS_S)
def test_a_real_day_is_followed_without_oscillation(real_data, delay_s):
    with (real_data / "exports" / "power_6s_one_day.csv").open() as file:
        rows = list(csv.DictReader(file))
    reports = [int(datetime.fromisoformat(row["timestamp"]).timestamp() % 86400) for row in rows]
    latest = np.maximum(np.searchsorted(reports, np.arange(86400), side="right") - 1, 0)
    house_w = np.array([float(row["power"]) for row in rows])[latest]
    battery_w = follow(house_w, reports, delay_s)
    possible_w = np.clip(house_w, -2500, 2500)

    # A step: a jump of over 60 W, after which the house stays within 30 W for 90 s.
    jumps = np.flatnonzero(np.abs(np.diff(possible_w[:-90])) > 60) + 1
    steps = [second for second in jumps if np.ptp(possible_w[second : second + 90]) < 30]
    assert len(steps) >= 20
    for at in steps:
        # Settled: within 5% of the step, or the dead band of 20 W and half of that wavering.
        allowed_w = max(0.05 * abs(possible_w[at] - possible_w[at - 1]), 35)
        assert np.abs(possible_w - battery_w)[at + 60 : at + 90].max() < allowed_w
    # A loop that rings moves further than what it follows.
    assert np.abs(np.diff(battery_w)).sum() < np.abs(np.diff(possible_w)).sum()
    assert possible_w.min() - 20 <= battery_w.min() <= battery_w.max() <= possible_w.max()

"""A decision rests on what was known when it was made, and on nothing kept outside the state."""

import json
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cache
from itertools import groupby
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from ebbwatt.core.controller import Controller, State
from ebbwatt.core.model import Observation
from ebbwatt.core.modes import FIVE_MODES, THREE_MODES, Mode
from ebbwatt.core.replay.battery import SimulatedBattery
from ebbwatt.core.replay.runner import replay
from ebbwatt.core.serial import dump, load
from ebbwatt.core.settings import Settings, StrategyName
from ebbwatt.simulator.examples.synthetic import household_w, metered, solar_w, spot_prices
from ebbwatt.simulator.timeline import lay_out

FIRST_DAY = datetime(2027, 3, 24, tzinfo=ZoneInfo("Europe/Amsterdam"))


def moment(day, hour=0):
    return (FIRST_DAY + timedelta(days=day, hours=hour)).timestamp()


PERIOD = moment(0), moment(6)
LOAD, SUN, PRICES = household_w(*PERIOD), solar_w(*PERIOD), spot_prices(*PERIOD)


@cache
def usual(strategy):
    return decisions(strategy)


def decisions(strategy, load_w=LOAD, prices=PRICES):
    settings = Settings(strategy=strategy)
    timeline = lay_out(metered(load_w, SUN), prices, settings)
    run = replay(timeline, settings)
    return list(zip(timeline.start, run.modes, run.reasons, strict=True))


def scrambled(series, since, spread):
    noise = np.random.default_rng(0).uniform(0, spread, len(series))
    return series.with_values(series.value + noise * (series.start >= since))


def first_difference(one, other):
    return next(a[0] for a, b in zip(one, other, strict=True) if a != b)


@pytest.mark.parametrize("strategy", [StrategyName.PLANNER, StrategyName.PERCENTILE])
@pytest.mark.parametrize(("day", "hour"), [(0, 7), (2, 12.75), (2, 13), (3, 1), (4, 18.25)])
def test_changing_the_unknown_changes_no_decision_so_far(strategy, day, hour):
    now, unpublished = moment(day, hour), moment(day + (2 if hour >= 13 else 1))
    changed = decisions(strategy, scrambled(LOAD, now, 3000), scrambled(PRICES, unpublished, 0.5))
    assert first_difference(usual(strategy), changed) > now


def test_the_planner_does_use_what_has_just_become_known():
    before = usual(StrategyName.PLANNER)
    other_prices = decisions(StrategyName.PLANNER, prices=scrambled(PRICES, moment(3), 0.5))
    other_house = decisions(StrategyName.PLANNER, scrambled(LOAD, moment(3, 19), 3000))
    assert moment(2, 13) <= first_difference(before, other_prices) < moment(3)
    assert first_difference(before, other_house) == moment(3, 19.25)


def live(start, end, restart_chance):
    """Run on uneven ticks, with late prices, silences, new sun forecasts and a clock set back."""
    ticks, restarts = np.random.default_rng(1), np.random.default_rng(2)
    settings, state = Settings(), State()
    state.history.fill(household_w(start - 30 * 86400, start), start)
    controller, plant = Controller(settings, state), SimulatedBattery(settings.battery)
    now, mode, made, set_back = start, Mode.ZERO, [], False
    while now < end:
        step_s = float(ticks.choice([1, 10, 170, 290, 1500], p=[0.2, 0.2, 0.3, 0.28, 0.02]))
        index = int((now - PERIOD[0]) // 900)
        house_w = float(LOAD.value[index] - SUN.value[index]) + ticks.normal(0, 80)
        flow = plant.step(mode, house_w, step_s)
        now += step_s
        if now > moment(3, 14) and not set_back:
            now, set_back = moment(3, 12.5), True
        if restarts.random() < restart_chance:
            controller = Controller(settings, load(State, json.loads(json.dumps(dump(state)))))
            state = controller.state
        seen = Observation(
            time=now,
            grid_w=flow.grid_w + ticks.normal(),
            battery_w=flow.battery_w,
            soc=plant.soc,
            prices=PRICES.between(moment(2), moment(5 if now > moment(3, 13.4) else 4)),
            solar_w=SUN.with_values(SUN.value * (1 + now // 20000 % 3) / 2),
        )
        made.append(controller.decide(seen))
        mode = made[-1].battery.mode
        if restart_chance and restarts.random() < 0.05:
            assert controller.outlook()[0].command == made[-1].battery
    return made


def test_restarts_and_outlooks_at_any_moment_change_no_decision():
    period = moment(3), moment(4, 6)
    unbroken = live(*period, restart_chance=0)
    assert len({decision.battery.mode for decision in unbroken}) >= 2
    assert not any(decision.fault == "strategy_failed" for decision in unbroken)
    assert live(*period, restart_chance=0.05) == unbroken


# Without the one-way modes, a change is due whenever the house turns from import to export.
@pytest.mark.parametrize(("modes", "most_a_day"), [(FIVE_MODES, 8), (THREE_MODES, 12)])
def test_a_restless_meter_at_one_minute_does_not_make_it_flap(modes, most_a_day):
    period = moment(0), moment(3)
    load_w = household_w(*period, step_s=60)
    kettles = 2000 * (np.random.default_rng(3).random(len(load_w)) < 0.05)
    home = metered(load_w.with_values(load_w.value + kettles), solar_w(*period, step_s=60))
    settings = replace(Settings(), battery=replace(Settings().battery, modes=modes))
    run = replay(lay_out(home, PRICES, settings, step_minutes=1), settings)
    assert 3 <= len(list(groupby(run.modes))) <= most_a_day * 3

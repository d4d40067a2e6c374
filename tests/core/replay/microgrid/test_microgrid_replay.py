from dataclasses import replace
from datetime import date
from math import nan

import numpy as np
import pytest
from hypothesis import given, settings

from ebbwatt.core.battery import Battery, Control
from ebbwatt.core.controller import Controller
from ebbwatt.core.equipment.machines import Electrolyser, FuelCell
from ebbwatt.core.equipment.settings import Hydrogen, Microgrid
from ebbwatt.core.equipment.tank import Tank
from ebbwatt.core.replay.loop import steer
from ebbwatt.core.replay.microgrid.plant import MicrogridPlant
from ebbwatt.core.replay.runner import hydrogen_strategies, is_microgrid, replay, replay_baseline
from ebbwatt.core.replay.timeline import lay_out
from ebbwatt.core.series import Series
from ebbwatt.core.settings import GuardSettings, Settings, StrategyName
from ebbwatt.core.tariff import TariffPeriod
from ebbwatt.core.wording import describe
from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.examples.synthetic import metered
from tests.core.replay.microgrid.sites import START, Dice, seeds, timeline_of

BARE = Settings(battery=Battery(control=Control.NONE), periods=(TariffPeriod(),))
STORE = Hydrogen(
    price_per_kg=8,
    electrolysers=(Electrolyser(),),
    fuel_cells=(FuelCell(),),
    tank=Tank(capacity_kg=5, initial_kg=1, reserve_kg=0.5),
)


def random_replay(seed, change_from=None):
    dice, steps = Dice(seed), 48
    site = dice.settings()
    strategy = dice.pick(*hydrogen_strategies(site))
    load_w, pv_w = dice.random.random((2, steps)) * dice.scale_w * [[1], [2]]
    prices = dice.random.choice([-0.1, 0.02, 0.15, 0.3, 1.5], steps)
    grid_on = (dice.random.random(steps) > 0.15).astype(float)
    if change_from:
        load_w[change_from:], pv_w[change_from:], grid_on[change_from:] = 1, dice.scale_w, 0
    timeline = timeline_of(site, load_w, pv_w, prices, dice.minutes, grid_on=grid_on)
    return site, timeline, strategy, replay(timeline, site, strategy)


@settings(max_examples=200)
@given(seeds)
def test_the_controller_on_any_site(seed):
    site, timeline, strategy, run = random_replay(seed)
    columns, totals = run.columns, run.microgrid
    slack_w = 1e-8 * np.abs(timeline.house_w).max()
    electrolysing = columns["electrolyser_w"] > 0
    assert (run.battery_w[electrolysing] <= 0).all()
    assert not columns["simultaneous"].any()
    units = site.hydrogen.electrolysers
    can_stop = not any(unit.min_run_s or unit.ramp_down_per_min for unit in units)
    if can_stop and not site.hydrogen.allow_grid:
        assert (run.grid_w[electrolysing] <= slack_w).all()
    if strategy == "break_even" and site.microgrid.can_curtail:
        dumping = (timeline.export_price < 0) & (run.grid_w < -slack_w)
        assert not columns["pv_used_w"][dumping].any()
    assert run.cost.sum() == pytest.approx(totals.cost)
    kept_kg = totals.hydrogen_made_kg - totals.hydrogen_used_kg - totals.hydrogen_sold_kg
    assert totals.hydrogen_initial_kg + kept_kg == pytest.approx(totals.hydrogen_left_kg, abs=1e-6)
    assert all(describe(reason, site.zone) for reason in run.reasons)


@settings(max_examples=25)
@given(seeds)
def test_no_step_depends_on_a_later_one(seed):
    one, other = random_replay(seed)[-1], random_replay(seed, change_from=24)[-1]
    assert np.array_equal(one.grid_w[:24], other.grid_w[:24])
    assert np.array_equal(one.columns["hydrogen_kg"][:24], other.columns["hydrogen_kg"][:24])


@pytest.mark.parametrize("strategy", list(StrategyName))
@pytest.mark.parametrize("seed", range(4))
def test_an_empty_microgrid_table_changes_nothing(strategy, seed):
    """With negative prices, gaps, a charged battery, guards, and days before the first."""
    dice = np.random.default_rng(seed)
    battery = Battery(control=list(Control)[seed % 2], initial_soc=0.8, standby_w=seed * 3)
    guards = GuardSettings(import_limit_w=1200, heavy_load_w=1400)
    site = Settings(strategy=strategy, battery=battery, guards=guards)
    load_w, pv_w, prices, excluded_w = dice.random((4, 400)) * [[1500], [900], [0.5], [110]]
    load_w[250:253], prices[300:305] = nan, nan

    def quarters(values):
        return Series.regular(START, 900, values)

    home = metered(quarters(load_w), quarters(pv_w + 0 * load_w), excluded_w=quarters(excluded_w))
    timeline = lay_out(home, quarters(prices - 0.15), site, first_day=date(2027, 1, 17))
    assert timeline.past is not None
    with_table = replace(site, microgrid=Microgrid())
    for run_of in (replay, replay_baseline):
        plain, other = run_of(timeline, site), run_of(timeline, with_table)
        assert other.microgrid
        assert other.modes == plain.modes
        assert other.cost == pytest.approx(plain.cost)


@pytest.mark.parametrize(
    ("table", "curtails"),
    [
        ({}, False),
        ({"co2_kg_per_kwh": 0.4}, False),
        ({"can_curtail": True}, True),
        ({"max_export_w": 5000}, True),
        ({"pv_inverter_w": 5000, "can_curtail": False}, False),
    ],
)
def test_generation_is_held_back_only_where_the_site_says_that_it_can_be(table, curtails):
    site = replace(BARE, microgrid=Microgrid(**table))
    run = replay_baseline(timeline_of(site, [500] * 2, 2000, -0.1), site)
    assert run.grid_w.tolist() == [0 if curtails else -1500] * 2


def test_the_weeks_before_are_learned_with_the_panels_that_the_site_adds():
    site = replace(BARE, microgrid=Microgrid(pv_area_m2=10))
    hours = Series.regular(START, 3600, [1.0] * 72)
    load_w, no_sun = hours.with_values(hours.value * 900), hours.with_values(hours.value * 0)
    home = metered(load_w, no_sun, irradiance_w_m2=hours.with_values(hours.value * 200))
    timeline = lay_out(home, hours, site, first_day=date(2027, 1, 17))
    controller = Controller(site)
    steer(timeline, controller, MicrogridPlant(timeline, site))
    assert set(controller.state.history.past_w[-280:]) == {900 - 200 * 10 * 0.2}


def test_what_the_tank_and_the_battery_began_with_is_not_free():
    battery = Battery(capacity_kwh=1, initial_soc=1, charge_efficiency=0.8, discharge_efficiency=1)
    site = replace(BARE, hydrogen=STORE, battery=battery)
    timeline = timeline_of(site, [1000] * 4, 0, 0.6)
    totals = replay(timeline, site, "self_consumption").microgrid
    assert totals.hydrogen_value == pytest.approx(-totals.hydrogen_used_kg * 8)
    assert totals.hydrogen_used_kg > 0.1
    assert totals.initial_charge_cost == pytest.approx(1 / 0.8 * 0.6)


def test_in_an_outage_the_reserve_goes_to_critical_load():
    site = replace(BARE, hydrogen=STORE, microgrid=Microgrid(critical_fraction=0.25))
    timeline = timeline_of(site, [2000] * 21, 0, 0.1, grid_on=0)
    result = replay(timeline, site, "break_even")
    assert result.columns["fuel_cell_w"] == pytest.approx([2000] * 4 + [500] * 16 + [0])
    assert result.microgrid.unmet_critical_kwh == pytest.approx(0.5)
    assert result.microgrid.cost == pytest.approx(replay_baseline(timeline, site).microgrid.cost)


def test_pv_from_irradiance_with_clipping_and_a_critical_column():
    site = replace(BARE, microgrid=Microgrid(pv_area_m2=100, pv_inverter_w=15_000))
    timeline = timeline_of(site, [900] * 2, 0, 0.1, irradiance_w_m2=[500, 1000], critical_w=400)
    columns = replay_baseline(timeline, site).columns
    assert columns["pv_available_w"].tolist() == [10_000, 15_000]
    assert columns["pv_clipped_w"].tolist() == [0, 5000]
    assert columns["served_critical_w"].tolist() == [400, 400]


def test_the_plant_rests_in_a_step_with_no_price():
    site = replace(BARE, hydrogen=STORE)
    result = replay(timeline_of(site, [0] * 3, 2000, [0.1, nan, 0.1]), site, "break_even")
    assert result.columns["hydrogen_kg"] == pytest.approx([1.04, 1.04, 1.08])
    assert result.cost == pytest.approx([-0.32, 0, -0.32])


def test_which_sites_are_microgrids():
    assert not is_microgrid(BARE, timeline_of(BARE, [1, 1], 0, 0.1, grid_on=1))
    assert is_microgrid(BARE, timeline_of(BARE, [1, 1], 0, 0.1, grid_on=[1, 0]))
    assert hydrogen_strategies(BARE) == []
    assert hydrogen_strategies(replace(BARE, hydrogen=STORE)) == ["break_even", "reference_hybrid"]


@pytest.mark.parametrize(
    ("site", "extra", "strategy", "message"),
    [
        ({"hydrogen": STORE}, {}, "soec_only", "does not apply to this site"),
        ({"hydrogen": replace(STORE, tank=None)}, {}, "break_even", "a fuel cell needs a tank"),
        ({"microgrid": Microgrid(pv_area_m2=9)}, {}, "planner", "needs an irradiance_w_m2 column"),
        ({}, {"grid_on": [0, 2]}, "planner", "grid_on cannot be 2, as at 2027-01-15T13:00:00"),
    ],
)
def test_bad_input(site, extra, strategy, message):
    site = replace(BARE, **site)
    with pytest.raises(InputError, match=message):
        replay(timeline_of(site, [1, 1], 0, 0.1, **extra), site, strategy)

from dataclasses import replace
from math import nan

import numpy as np
import pytest
from hypothesis import given, settings

from ebbwatt.core.battery import Battery, Control
from ebbwatt.core.controller import Controller
from ebbwatt.core.hydrogen.machines import Electrolyser, FuelCell
from ebbwatt.core.hydrogen.settings import Hydrogen, Microgrid
from ebbwatt.core.hydrogen.tank import Tank
from ebbwatt.core.settings import Settings, StrategyName
from ebbwatt.core.tariff import TariffPeriod
from ebbwatt.core.wording import describe
from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.microgrid import (
    is_microgrid,
    replay_baseline,
    replay_microgrid,
    strategies_for,
)
from ebbwatt.simulator.replay import replay
from tests.simulator.microgrid.sites import Dice, seeds, timeline_of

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
    strategy = dice.pick(*strategies_for(site))
    load_w, pv_w = dice.random.random((2, steps)) * dice.scale_w * [[1], [2]]
    prices = dice.random.choice([-0.1, 0.02, 0.15, 0.3, 1.5], steps)
    grid_on = (dice.random.random(steps) > 0.15).astype(float)
    if change_from:
        load_w[change_from:], pv_w[change_from:], grid_on[change_from:] = 1, dice.scale_w, 0
    timeline = timeline_of(site, load_w, pv_w, prices, dice.minutes, grid_on=grid_on)
    return site, timeline, strategy, replay_microgrid(timeline, site, strategy)


@settings(max_examples=200)
@given(seeds)
def test_the_controller_on_any_site(seed):
    site, timeline, strategy, result = random_replay(seed)
    run, columns, totals = result.run, result.run.columns, result.totals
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
    assert result.cost.sum() == pytest.approx(totals.cost)
    kept_kg = totals.hydrogen_made_kg - totals.hydrogen_used_kg - totals.hydrogen_sold_kg
    assert totals.hydrogen_initial_kg + kept_kg == pytest.approx(totals.hydrogen_left_kg, abs=1e-6)
    assert all(describe(reason, site.zone) for reason in run.reasons)


@settings(max_examples=25)
@given(seeds)
def test_no_step_depends_on_a_later_one(seed):
    one, other = random_replay(seed)[-1].run, random_replay(seed, change_from=24)[-1].run
    assert np.array_equal(one.grid_w[:24], other.grid_w[:24])
    assert np.array_equal(one.columns["hydrogen_kg"][:24], other.columns["hydrogen_kg"][:24])


def test_a_plain_battery_does_the_same_as_in_the_plain_replay():
    site = Settings(strategy=StrategyName.PERCENTILE, microgrid=Microgrid(can_curtail=False))
    load_w, pv_w, prices = np.random.default_rng(1).random((3, 200)) * [[900], [900], [0.4]]
    timeline = timeline_of(site, load_w, pv_w, prices, 15)
    plain = replay(timeline, Controller(site))
    result = replay_microgrid(timeline, site, "percentile")
    assert result.run.grid_w == pytest.approx(plain.grid_w)
    assert result.cost == pytest.approx(timeline.cost(plain.grid_w))


def test_what_the_tank_and_the_battery_began_with_is_not_free():
    battery = Battery(capacity_kwh=1, initial_soc=1, charge_efficiency=0.8, discharge_efficiency=1)
    site = replace(BARE, hydrogen=STORE, battery=battery)
    timeline = timeline_of(site, [1000] * 4, 0, 0.6)
    totals = replay_microgrid(timeline, site, "self_consumption").totals
    assert totals.hydrogen_value == pytest.approx(-totals.hydrogen_used_kg * 8)
    assert totals.hydrogen_used_kg > 0.1
    assert totals.initial_charge_cost == pytest.approx(1 / 0.8 * 0.6)


def test_in_an_outage_the_reserve_goes_to_critical_load():
    site = replace(BARE, hydrogen=STORE, microgrid=Microgrid(critical_fraction=0.25))
    timeline = timeline_of(site, [2000] * 21, 0, 0.1, grid_on=0)
    result = replay_microgrid(timeline, site, "break_even")
    assert result.run.columns["fuel_cell_w"] == pytest.approx([2000] * 4 + [500] * 16 + [0])
    assert result.totals.unmet_critical_kwh == pytest.approx(0.5)
    assert result.totals.cost == pytest.approx(replay_baseline(timeline, site).totals.cost)


def test_pv_from_irradiance_with_clipping_and_a_critical_column():
    site = replace(BARE, microgrid=Microgrid(pv_area_m2=100, pv_inverter_w=15_000))
    timeline = timeline_of(site, [900] * 2, 0, 0.1, irradiance_w_m2=[500, 1000], critical_w=400)
    columns = replay_baseline(timeline, site).run.columns
    assert columns["pv_available_w"].tolist() == [10_000, 15_000]
    assert columns["pv_clipped_w"].tolist() == [0, 5000]
    assert columns["served_critical_w"].tolist() == [400, 400]


def test_the_plant_rests_in_a_step_with_no_price():
    site = replace(BARE, hydrogen=STORE)
    result = replay_microgrid(timeline_of(site, [0] * 3, 2000, [0.1, nan, 0.1]), site, "break_even")
    assert result.run.columns["hydrogen_kg"] == pytest.approx([1.04, 1.04, 1.08])
    assert result.cost == pytest.approx([-0.32, 0, -0.32])


def test_a_large_site_is_told_about_the_heavy_load_guard():
    site = Settings(microgrid=Microgrid())
    result = replay_microgrid(timeline_of(site, [50_000] * 5, 0, 0.1), site, "self_consumption")
    assert "guards.heavy_load_w" in result.notes[0]


def test_irradiance_without_a_panel_area_is_pointed_out():
    timeline = timeline_of(BARE, [900] * 2, 0, 0.1, irradiance_w_m2=500)
    del timeline.extra["pv_w"]
    (note,) = replay_microgrid(timeline, BARE, "self_consumption").notes
    assert "microgrid.pv_area_m2" in note


def test_which_sites_are_microgrids():
    assert not is_microgrid(BARE, timeline_of(BARE, [1, 1], 0, 0.1, grid_on=1))
    assert is_microgrid(BARE, timeline_of(BARE, [1, 1], 0, 0.1, grid_on=[1, 0]))
    assert strategies_for(BARE) == []
    assert strategies_for(replace(BARE, hydrogen=STORE)) == ["break_even", "reference_hybrid"]


@pytest.mark.parametrize(
    ("site", "extra", "strategy", "message"),
    [
        ({"hydrogen": STORE}, {}, "soec_only", "does not apply to this site"),
        ({"hydrogen": replace(STORE, tank=None)}, {}, "break_even", "a fuel cell needs a tank"),
        ({"microgrid": Microgrid(pv_area_m2=9)}, {}, "planner", "needs an irradiance_w_m2 column"),
        ({}, {"grid_on": [1, 2]}, "planner", "grid_on cannot be 2, as at 2027-01-15T13:00:00"),
    ],
)
def test_bad_input(site, extra, strategy, message):
    site = replace(BARE, **site)
    with pytest.raises(InputError, match=message):
        replay_microgrid(timeline_of(site, [1, 1], 0, 0.1, **extra), site, strategy)

"""The optimum, against trying every sequence of modes on the plant and against a linear program."""

from dataclasses import astuple

import highspy
import numpy as np
import pytest

from ebbwatt.core.replay import optimum as module
from ebbwatt.core.replay.battery import SimulatedBattery
from ebbwatt.core.replay.home import Home
from ebbwatt.core.replay.optimum import optimum
from ebbwatt.core.serial import load
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings
from ebbwatt.simulator.examples.synthetic import household_w, metered, solar_w, spot_prices
from ebbwatt.simulator.timeline import lay_out

START = 1_807_000_200.0
TARIFFS = [{"energy_tax": 0.1}, {"net_metering": True}, {"export_rate": 0.3}]
BATTERIES = [
    {"capacity_kwh": 0.5},
    {"capacity_kwh": 0.7, "initial_soc": 0.6, "wear_per_kwh": 0.04, "standby_w": 30},
    {"capacity_kwh": 1, "initial_soc": 0.1, "reserve_soc": 0.2, "max_soc": 0.8},
    {"capacity_kwh": 0.4, "modes": ["standby", "zero", "to_full"], "discharge_w": 500},
    {"capacity_kwh": 0.4, "modes": ["standby", "zero"]},
]


def random_case(seed, steps, tariff, **site):
    random = np.random.default_rng(seed)
    settings = load(Settings, {"tariff": [tariff], **site})
    house = Series.regular(START, 900, random.uniform(-1000, 1200, steps))
    home = Home(*(house.with_values(np.maximum(sign * house.value, 0)) for sign in (1, -1)))
    prices = Series.regular(START, 900, random.uniform(-0.25, 0.5, steps))
    return lay_out(home, prices, settings), settings


def cost_of(run, timeline, settings):
    discharged_kwh = np.nansum(np.maximum(run.battery_w, 0)) / 4000
    return timeline.bill(run.grid_w).sum() + settings.battery.wear_per_kwh * discharged_kwh


def brute_force(timeline, battery):
    plant, ends = SimulatedBattery(battery), {battery.initial_kwh: 0.0}
    steps = zip(timeline.house_w, timeline.import_price, timeline.export_price, strict=True)
    for house_w, bought, sold in steps:
        starts, ends = ends, {}
        for stored_kwh, cost in starts.items():
            for mode in battery.modes:
                plant.stored_kwh = stored_kwh
                grid_w, battery_w = astuple(plant.step(mode, house_w, 900))
                total = cost + grid_w / 4000 * (bought if grid_w > 0 else sold)
                total += battery.wear_per_kwh * max(battery_w, 0) / 4000
                ends[plant.stored_kwh] = min(total, ends.get(plant.stored_kwh, np.inf))
    return min(ends.values())


@pytest.mark.parametrize("tariff", TARIFFS)
@pytest.mark.parametrize("battery", BATTERIES)
@pytest.mark.parametrize("seed", range(3))
def test_it_equals_a_search_of_every_sequence(seed, battery, tariff):
    timeline, settings = random_case(seed, 9, tariff, battery=battery)
    run = optimum(timeline, settings)
    best = brute_force(timeline, settings.battery)
    assert cost_of(run, timeline, settings) == pytest.approx(best, abs=1e-9)


@pytest.mark.parametrize("battery", BATTERIES)
def test_its_modes_make_the_plant_do_what_it_reports(battery):
    timeline, settings = random_case(0, 96, TARIFFS[0], battery=battery)
    run, plant = optimum(timeline, settings), SimulatedBattery(settings.battery)
    steps = zip(run.modes, timeline.house_w, strict=True)
    assert set(run.modes) <= set(settings.battery.modes)
    assert run.grid_w == pytest.approx([plant.step(*step, 900).grid_w for step in steps], abs=1e-6)


def linear_program(timeline, battery):
    """Exact while no price is negative and export earns no more than import."""
    model, stored, cost = highspy.Highs(), 0, 0
    model.silent()
    steps = zip(timeline.house_w / 4000, timeline.import_price, timeline.export_price, strict=True)
    for load_kwh, bought, sold in steps:
        most_out = 0.2 if battery.allow_export else min(max(load_kwh, 0), 0.2)
        put_in, taken_out = model.addVariable(0, 0.2), model.addVariable(0, most_out)
        imported, exported = model.addVariable(), model.addVariable()
        before, stored = stored, model.addVariable(0, battery.capacity_kwh)
        model.addConstr(stored == before + 0.88 * put_in - taken_out / 0.88)
        model.addConstr(imported - exported - put_in + taken_out == load_kwh)
        cost += imported * bought - exported * sold
    model.minimize(cost)
    return model.getObjectiveValue()


@pytest.mark.parametrize("allow_export", [False, True])
def test_by_watts_it_equals_a_linear_program_and_beats_the_modes(allow_export):
    tariff = {"markup": 0.4, "export_fee": -0.26}
    battery = {"control": "setpoint", "allow_export": allow_export}
    timeline, settings = random_case(1, 96, tariff, battery=battery)
    _, by_modes = random_case(1, 96, tariff)
    cost = cost_of(optimum(timeline, settings), timeline, settings)
    assert cost == pytest.approx(linear_program(timeline, settings.battery), abs=1e-3)
    assert cost < cost_of(optimum(timeline, by_modes), timeline, by_modes)


@pytest.mark.parametrize("control", ["modes", "setpoint"])
def test_it_never_charges_past_the_import_limit(control):
    site = {"battery": {"control": control}, "guards": {"import_limit_w": 1000}}
    run = optimum(*random_case(2, 96, TARIFFS[0], **site))
    assert 900 < run.grid_w[run.battery_w < 0].max() <= 1000 + 1e-6


def test_solving_in_windows_loses_nothing(monkeypatch):
    period, settings = (START, START + 20 * 86400), Settings()
    home = metered(household_w(*period), solar_w(*period))
    timeline = lay_out(home, spot_prices(*period), settings)
    whole = cost_of(optimum(timeline, settings), timeline, settings)
    monkeypatch.setattr(module, "_WINDOW_STEPS", 700)
    assert cost_of(optimum(timeline, settings), timeline, settings) == pytest.approx(
        whole, abs=0.01
    )

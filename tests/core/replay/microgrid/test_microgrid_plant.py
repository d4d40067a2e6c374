from dataclasses import replace
from math import nan

import pytest

from ebbwatt.core.battery import Battery, Control
from ebbwatt.core.equipment.machines import Electrolyser, FuelCell
from ebbwatt.core.equipment.settings import Hydrogen
from ebbwatt.core.equipment.tank import Tank
from ebbwatt.core.replay.microgrid.balance import Orders, SimulatedMicrogrid
from ebbwatt.core.replay.microgrid.conditions import Conditions
from ebbwatt.core.settings import Settings
from ebbwatt.simulator.errors import InputError

SITE = Settings(
    battery=Battery(
        control=Control.SETPOINT,
        capacity_kwh=10,
        charge_w=2000,
        discharge_w=2000,
        initial_soc=0.5,
        wear_per_kwh=0.05,
    ),
    hydrogen=Hydrogen(
        price_per_kg=8,
        electrolysers=(Electrolyser(rated_w=5000, min_load=0.2, cost_per_kwh=0.01),),
        fuel_cells=(FuelCell(rated_w=4000, kwh_per_kg=16),),
        tank=Tank(capacity_kg=10, initial_kg=5),
    ),
)


def step(now, electrolyser_w=0, fuel_cell_w=0, battery_w=0):
    return SimulatedMicrogrid(SITE, 3600).step(
        now, Orders([electrolyser_w], [fuel_cell_w], battery_w)
    )


def test_a_step_worked_by_hand():
    out = step(Conditions(0, 1000, 2000, 1000, True, 0.30, 0.10, 0.4, 5000), 5000, 1600, 400)
    assert out.grid_w == 5000
    assert (out.hydrogen_made_kg_per_h, out.hydrogen_used_kg_per_h) == pytest.approx((0.1, 0.1))
    assert out.cost == pytest.approx(5 * 0.30 + 5 * 0.01 + 0.4 * 0.05)
    assert out.co2_kg == pytest.approx(2)
    efficiencies = (out.electrolyser_efficiency, out.fuel_cell_efficiency, out.pv_efficiency)
    assert efficiencies == pytest.approx((33.33 / 50, 16 / 33.33, 0.2))
    assert (out.simultaneous, out.override) == (True, False)


def test_export_earns_its_own_price_and_no_co2_credit():
    out = step(Conditions(0, 3000, 1000, 0, True, 0.30, 0.10, 0.4))
    assert (out.cost, out.co2_kg) == pytest.approx((-0.2, 0))


@pytest.mark.parametrize(("wanted_w", "power_w"), [(999, 0), (1000, 1000), (9000, 5000), (-5, 0)])
def test_the_dead_zone_and_clipping(wanted_w, power_w):
    assert step(Conditions(0, 0, 0, 0), wanted_w).electrolyser_w == power_w


@pytest.mark.parametrize(
    ("critical_w", "battery_w", "fuel_cell_w", "unmet_w"),
    [(1500, 1500, 0, 0), (5000, 2000, 3000, 0), (7000, 2000, 4000, 1000)],
)
def test_the_override_takes_the_battery_and_then_the_fuel_cell(
    critical_w, battery_w, fuel_cell_w, unmet_w
):
    out = step(Conditions(0, 0, critical_w, 800, grid_on=False), 5000, 0, -2000)
    assert (out.battery_w, out.fuel_cell_w, out.electrolyser_w) == (battery_w, fuel_cell_w, 0)
    assert (out.unmet_critical_w, out.unmet_noncritical_w, out.grid_w) == (unmet_w, 800, 0)
    assert out.override


def test_other_load_is_left_to_the_policy_but_shedding_it_saves_nothing():
    now = Conditions(0, 1000, 1000, 1600, False, 0.2, 0.1)
    shed, served = step(now), step(now, fuel_cell_w=1600)
    assert (shed.unmet_noncritical_w, shed.override) == (1600, False)
    assert shed.cost == pytest.approx(served.cost)
    assert served.cost == pytest.approx(0.1 * 8)


def test_surplus_in_an_outage_is_curtailed():
    out = step(Conditions(0, 9000, 1000, 0, grid_on=False), 5000, 0, -2000)
    assert (out.pv_curtailed_w, out.grid_w) == (1000, 0)


def test_what_cannot_be_run_is_refused():
    with pytest.raises(ValueError, match="not NaN"):
        step(Conditions(0, 0, 0, 0), nan)
    with pytest.raises(ValueError, match="one setpoint for each"):
        SimulatedMicrogrid(replace(SITE, hydrogen=None), 60).step(
            Conditions(0, 0, 0, 0), Orders([1])
        )
    with pytest.raises(InputError, match="from 1 to 60 minutes, not 120"):
        SimulatedMicrogrid(SITE, 7200)

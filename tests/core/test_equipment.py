import pytest

from ebbwatt.core.equipment.machines import Duty, Electrolyser, ElectrolyserKind, FuelCell
from ebbwatt.core.equipment.tank import Tank
from ebbwatt.core.fields import SettingsError
from ebbwatt.core.serial import load
from ebbwatt.core.settings import Settings


@pytest.mark.parametrize(
    ("settings", "kwh_per_kg"),
    [
        ({"kind": ElectrolyserKind.SOEC}, 37.5),
        ({}, 50),
        ({"kwh_per_kg": 53.4}, 53.4),
        ({"efficiency_rate": 0.875111}, 45),
        ({"cells": 80, "cell_voltage": 1.9, "faraday_efficiency": 0.98}, 51.6),
        ({"electric_loss": 0.2, "hydrogen_loss": 0.5}, 125),
        ({"calibration": 0.8}, 62.5),
    ],
)
def test_the_ways_to_give_an_electrolysers_yield(settings, kwh_per_kg):
    assert 1 / Electrolyser(**settings).kg_per_kwh == pytest.approx(kwh_per_kg, rel=1e-3)


def test_a_fuel_cells_yield_from_its_cell_voltage():
    assert 1 / FuelCell(cell_voltage=0.7).kg_per_kwh == pytest.approx(17.7, abs=0.05)


def test_true_break_evens():
    assert Electrolyser(kind=ElectrolyserKind.SOEC).break_even(9.6) == pytest.approx(0.256)
    assert Electrolyser().break_even(9.6) == pytest.approx(0.192)
    assert Electrolyser(cost_per_kwh=0.01).break_even(9.6) == pytest.approx(0.182)
    assert FuelCell(kwh_per_kg=16, cost_per_kwh=0.05).break_even(9.6) == pytest.approx(0.65)


def test_a_minimum_current_sets_the_minimum_power():
    assert Electrolyser(cells=20, cell_voltage=2, min_current_a=30).min_w == 1200


@pytest.mark.parametrize(("bar", "overstated"), [(35, 0.02), (200, 0.13), (300, 0.19)])
def test_the_tank_holds_less_than_an_ideal_gas_would(bar, overstated):
    tank = Tank(capacity_kg=200, full_bar=350)
    ideal_kg = bar * 1e5 * tank.volume_m3 / (8.314462 * 288.15) * 2.01588e-3
    assert ideal_kg / tank.kg_at(bar) - 1 == pytest.approx(overstated, abs=0.005)
    assert tank.bar_at(tank.kg_at(bar)) == pytest.approx(bar)
    assert tank.kg_at(350) == pytest.approx(200)


def test_ramps_scale_with_the_step():
    unit = Electrolyser(rated_w=1000, ramp_up_per_min=0.1, ramp_down_per_min=0.05)
    assert unit.span(Duty(500), 0, 60)[:2] == pytest.approx((450, 600))
    assert unit.span(Duty(500), 0, 180)[:2] == pytest.approx((350, 800))
    assert unit.span(Duty(500), 0, 3600)[:2] == (0, 1000)
    assert unit.span(Duty(), 0, 6)[:2] == (0, 100)
    assert unit.span(Duty(100), 0, 6).low_w == 0


def test_warm_up_makes_nothing():
    unit, duty = Electrolyser(kwh_per_kg=50, warm_up_s=1200), Duty()
    assert unit.kg_per_w(duty, 0, 900) == 0
    duty.move(2000, 0)
    assert 2000 * unit.kg_per_w(duty, 900, 900) == pytest.approx(2 / 6 / 50)


@pytest.mark.parametrize(
    ("hydrogen", "message"),
    [
        ({"electrolyser": [{"kwh_per_kg": 50, "efficiency_rate": 0.8}]}, "give only one of"),
        ({"electrolyser": [{"cells": 20}]}, r"electrolyser\[1\].cells: needs cell_voltage"),
        ({"electrolyser": [{"kwh_per_kg": 5}]}, "must be from 25 to 1000, not 5"),
        ({"electrolyser": [{"rated_w": -1}]}, "rated_w: must be from"),
        ({"electrolyser": [{"standby_w": 3000}]}, "must be below rated_w"),
        ({"electrolyser": [{}, {}]}, "two machines are called 'Electrolyser'"),
        ({"fuel_cell": [{"kwh_per_kg": 40}]}, "must be from 1 to 33"),
        ({"tank": {"capacity_kg": 5, "initial_kg": 6}}, "initial_kg: cannot be above capacity_kg"),
        ({"strategy": "breakeven"}, "Did you mean break_even"),
    ],
)
def test_impossible_equipment_is_refused(hydrogen, message):
    with pytest.raises(SettingsError, match=message):
        load(Settings, {"hydrogen": hydrogen})

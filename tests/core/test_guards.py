import math

import pytest

from ebbwatt.core.modes import Mode
from ebbwatt.core.series import Series
from tests.core.bench import CHEAP, DEAR, MIDDLE, Bench

THREE_MODES = {"modes": ["standby", "zero", "to_full"]}


def test_a_heavy_load_that_the_battery_masks_still_counts():
    bench = Bench(DEAR, strategy="self_consumption")
    assert bench.see(house_w=9300, battery_w=800.0) == ("standby", "heavy_load")


def test_a_heavy_load_overrules_a_hold():
    assert Bench(CHEAP).see(house_w=9300, hold=Mode.TO_FULL) == ("standby", "heavy_load")


def test_a_change_waits_for_the_minimum_time_but_safety_does_not():
    bench = Bench(MIDDLE)
    bench.see(10)
    assert bench.see(10, house_w=-400) == ("zero", "rule_2")
    assert bench.see(290) == ("zero", "minimum_time")
    assert bench.see(10) == ("standby", "rule_7")
    bench.see(310, house_w=-400)
    assert bench.see(10, house_w=9500)[0] == "standby"


def test_a_full_battery_is_not_topped_up_until_it_has_dropped_clearly():
    bench = Bench(CHEAP, guards={"min_mode_s": 0})
    modes = [bench.see(60, soc=soc, hold=Mode.TO_FULL)[0] for soc in (0.99, 1.0, 0.97, 0.94)]
    assert modes == ["to_full", "zero_charge_only", "zero_charge_only", "to_full"]


@pytest.mark.parametrize(
    ("battery", "house_w", "mode", "setpoint_w"),
    [
        ({}, 2200, "to_full", None),
        ({}, 2201, "zero_charge_only", None),
        (THREE_MODES, 2201, "standby", None),
        ({"control": "setpoint"}, 2500, "setpoint", -480),
        ({"control": "setpoint"}, 2950, "zero_charge_only", None),
    ],
)
def test_charging_fits_under_the_import_limit(battery, house_w, mode, setpoint_w):
    bench = Bench(CHEAP, battery=battery, guards={"import_limit_w": 3000})
    assert bench.see(house_w=house_w)[0] == mode
    assert bench.decision.battery.setpoint_w == setpoint_w


@pytest.mark.parametrize(("battery", "mode"), [({}, "zero_charge_only"), (THREE_MODES, "standby")])
def test_the_safe_mode_does_not_feed_an_excluded_load_either(battery, mode):
    bench = Bench(DEAR, battery=battery)
    assert bench.see(house_w=4000, excluded_w=3700.0) == (mode, "excluded_load")
    assert bench.see(600, grid_w=None, excluded_w=3700.0)[0] == mode


@pytest.mark.parametrize(
    ("reading", "fault", "within_s"),
    [
        ({"grid_w": None}, "meter_missing", 30),
        ({"grid_w": math.nan}, "meter_impossible", 30),
        ({"grid_age_s": 151.0}, "meter_stale", 30),
        ({"grid_w": 123.0}, "meter_frozen", 930),
        ({"soc": None}, "battery_missing", 240),
        ({"battery_w": None}, "battery_missing", 240),
        ({"soc": 1.2}, "battery_impossible", 240),
    ],
)
def test_a_lasting_fault_ends_charging_and_a_minute_of_good_readings_resumes_it(
    reading, fault, within_s
):
    bench = Bench(CHEAP, guards={"min_mode_s": 0})
    bench.see(60)
    assert bench.see(within_s - 10, **reading)[0] == "to_full"
    assert bench.see(10, **reading) == ("zero", fault)
    assert bench.see(60)[0] == "zero"
    assert bench.see(10)[0] == "to_full"


@pytest.mark.parametrize(("mode", "fault"), [(Mode.ZERO, None), (Mode.TO_FULL, "meter_frozen")])
def test_a_meter_may_rest_at_zero_only_while_the_battery_follows_the_house(mode, fault):
    bench = Bench(MIDDLE)
    bench.see(10, hold=mode)
    for step in range(91):
        bench.see(10, grid_w=0.0, battery_w=-790.0 + step % 3, soc=0.5 + step / 1000, hold=mode)
    assert bench.decision.fault == fault


@pytest.mark.parametrize("frozen_w", [0.0, 4.0])
def test_a_meter_that_froze_near_zero_is_caught_and_stays_caught(frozen_w):
    bench, battery_w, faults = Bench(CHEAP), 0.0, []
    for step in range(300):
        mode, _ = bench.see(10, grid_w=frozen_w, battery_w=battery_w, soc=0.5 + step / 1000)
        battery_w = step % 2 - (800.0 if mode == "to_full" else 0.0)
        faults.append(bench.decision.fault)
    assert set(faults[92:]) == {"meter_frozen"}


def test_an_idle_batterys_own_draw_is_no_frozen_level():
    bench = Bench(MIDDLE, battery={"capacity_kwh": 0.1})
    assert bench.see(4 * 3600, battery_w=-10.0) == ("standby", "rule_7")


def test_the_quarters_import_is_counted_while_a_battery_is_silent():
    bench = Bench(CHEAP, guards={"import_limit_w": 2500, "min_mode_s": 0})
    bench.see(300, house_w=6500, estimated=True)
    assert bench.see(10, estimated=True) == ("zero_charge_only", "import_limit")


def test_the_guards_do_not_flap_the_safe_mode():
    bench = Bench(DEAR, Series.of(), strategy="planner")
    modes = [bench.see(10, excluded_w=2000.0 * (step % 2))[0] for step in range(30)]
    assert modes == ["zero"] + ["zero_charge_only"] * 29


def test_a_charge_level_that_dips_to_zero_and_back_changes_nothing():
    bench = Bench(CHEAP)
    assert {bench.see(30, soc=soc)[0] for soc in (0.99, 0.0, 0.99)} == {"standby"}
    assert bench.controller.state.ledger.saving_total == 0


def test_a_hold_does_not_charge_blind():
    bench = Bench(MIDDLE)
    assert bench.see(10, hold=Mode.TO_FULL)[0] == "to_full"
    assert bench.see(30, hold=Mode.TO_FULL, grid_w=None)[0] == "zero"

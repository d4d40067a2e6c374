import math

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from ebbwatt.core.behaviour.summary import device_faults
from ebbwatt.core.modes import Mode
from tests.core.behaviour.draws import controls, few, powers_w, rhythms_s, seeds
from tests.core.field import field


def restless(power_w):
    """A kettle now and then, and clouds over the sun."""

    def house_w(time):
        sun = max(math.sin((time / 3600 - 6) % 24 * math.pi / 12), 0) * (1 - time // 170 % 3 / 3)
        return power_w * (0.15 + 0.9 * (time % 1730 < 140) - 0.9 * sun)

    return house_w


@few
@given(controls, powers_w, rhythms_s, rhythms_s, st.sampled_from([0, 0, 45]), seeds)
@example("modes", 2500, 0, 300, 45, 1)
def test_an_obedient_battery_raises_nothing(control, power_w, meter_s, battery_s, late_s, seed):
    rhythm = {"meter_every_s": meter_s, "battery_every_s": battery_s, "meter_late_s": late_s}
    home = field(3, control, power_w, soc=0.2, tick_s=20, seed=seed, battery_phase_s=seed, **rhythm)
    for _ in range(20 * 6):
        # A slow meter that repeats itself during a charge is doubted for a moment.
        allowed = {None, "meter_frozen", "meter_stale"} if meter_s >= 60 else {None}
        assert {tick.fault for tick in home.run(600, restless(power_w))} <= allowed
        assert not home.faults


@few
@given(controls, powers_w, rhythms_s, st.sampled_from([Mode.TO_FULL, Mode.ZERO]))
def test_a_battery_that_sits_idle_is_reported_until_it_moves(control, power_w, every_s, mode):
    home = field(12, control, power_w, forced_w=0, battery_every_s=every_s)
    home.hold = mode
    home.run(1800, power_w / 2)
    (code, seen), *others = device_faults(home.controller.state.behaviour).shortfalls.items()
    assert (code, seen.measured_w, others) == ("battery_ignores_orders", 0, [])
    assert seen.ordered_w * (-1 if mode == Mode.TO_FULL else 1) >= 0.49 * power_w
    home.flaws.forced_w = None
    home.run(1800)
    assert not home.faults


def test_so_is_one_that_charges_unasked():
    home = field(12, forced_w=-2000, soc=0.1)
    home.hold = Mode.STANDBY
    home.run(900)
    assert home.faults == {"battery_ignores_orders"}


@few
@given(controls, powers_w, rhythms_s, st.floats(0.2, 0.65))
def test_a_cold_battery_is_planned_with_its_real_power_until_it_is_warm(
    control, power_w, every_s, share
):
    site = {"battery": {"capacity_kwh": power_w / 100}}
    home = field(
        0, control, power_w, soc=0.05, charge_share=share, battery_every_s=every_s, site=site
    )
    home.run(2400, power_w)
    assert home.faults == {"battery_slow"}
    assert home.controller.battery.charge_w == pytest.approx(share * power_w, rel=0.07)
    planned_w = min(slot.battery_w for slot in home.controller.outlook()[1:])
    assert planned_w == pytest.approx(-share * power_w, rel=0.07)
    home.flaws.charge_share = 1
    home.run(3 * 3600)
    assert (home.faults, home.controller.battery.charge_w) == (set(), power_w)


@few
@given(controls, powers_w, rhythms_s, st.floats(0.86, 0.97), st.floats(0.05, 0.2))
def test_a_real_floor_and_ceiling_are_planned_with(control, power_w, every_s, ceiling, floor):
    home = field(
        1, control, power_w, soc=0.7, ceiling=ceiling, floor=floor, battery_every_s=every_s
    )
    home.hold = Mode.TO_FULL
    home.run(5400)
    home.hold = Mode.ZERO
    home.run(3 * 3600, power_w)
    battery = home.controller.battery
    assert (battery.min_soc, battery.max_soc) == pytest.approx((floor, ceiling), abs=0.011)
    assert home.faults == {"battery_stops_early"}
    home.hold = None
    home.run(20)
    levels = [slot.soc for slot in home.controller.outlook()]
    assert floor - 0.011 <= min(levels) <= max(levels) <= ceiling + 0.011


def test_a_limit_ends_when_the_level_gets_past_it():
    home = field(12, soc=0.88, ceiling=0.9, strategy="self_consumption")
    home.run(1800, -1000)
    assert home.controller.battery.max_soc == 0.9
    home.flaws.ceiling = 1
    home.run(900)
    assert (home.faults, home.controller.battery.max_soc) == (set(), 1)


def test_a_limit_that_the_owner_has_entered_is_no_fault():
    home = field(
        12, soc=0.88, ceiling=0.9, strategy="self_consumption", site={"battery": {"max_soc": 0.9}}
    )
    home.run(3600, -1000)
    assert not home.faults


@few
@given(powers_w, st.floats(0.86, 0.99), st.floats(0.1, 0.9), st.integers(60, 1800))
def test_the_loop_is_not_wound_up_by_a_battery_that_has_stopped(power_w, ceiling, sun, sunny_s):
    home = field(12, "setpoint", power_w, strategy="self_consumption", soc=ceiling, ceiling=ceiling)
    home.run(sunny_s, -sun * power_w)
    assert sum(tick.battery_w < 100 for tick in home.run(600, 200)) * 10 <= 60

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebbwatt.core.modes import Mode
from tests.core.behaviour.draws import controls, few, powers_w, rhythms_s, seeds
from tests.core.field import field, kwh


def charging(control, power_w, **flaws):
    home = field(1, control, power_w, soc=0.02, site={"battery": {"capacity_kwh": 40}}, **flaws)
    home.hold = Mode.TO_FULL
    return home


@few
@given(controls, powers_w, rhythms_s, rhythms_s, st.integers(0, 290), st.booleans(), seeds)
def test_healthy_sensors_of_any_rhythm_are_believed(
    control, power_w, meter_s, battery_s, phase_s, on_change, seed
):
    rhythm = {"meter_every_s": meter_s, "battery_every_s": battery_s, "battery_phase_s": phase_s}
    home = field(3, control, power_w, soc=0.1, seed=seed, only_on_change=on_change, **rhythm)
    doubted_s = 10 * sum(bool(tick.fault) for tick in home.run(3 * 3600))
    # A slow meter that repeats itself during a charge looks dead, until the safe mode moves it.
    assert doubted_s <= (900 if meter_s >= 60 else 0)
    assert home.soc > 0.8
    assert not home.faults


@pytest.mark.parametrize("control", ["modes", "setpoint"])
@pytest.mark.parametrize("hour", [3, 10, 18])
def test_a_steady_house_on_sensors_that_report_only_changes_is_no_fault(control, hour):
    home = field(hour, control, only_on_change=True, noise_w=0)
    assert not any(tick.fault for tick in home.run(2.5 * 3600))


def test_a_meter_that_answers_after_a_long_silence_is_asked_ever_less_often():
    home = charging("modes", 2500, only_on_change=True)
    home.run(900)
    home.flaws.noise_w = 0
    ticks = home.run(4 * 3600)
    assert home.writes <= 7
    assert sum(tick.battery_w == -2500 for tick in ticks) > 0.9 * len(ticks)


@few
@given(
    controls,
    powers_w,
    rhythms_s,
    st.sampled_from(["silent", "frozen", "unavailable"]),
    st.booleans(),
    seeds,
)
def test_a_failed_meter_ends_a_charge_within_five_minutes_of_its_rhythm(
    control, power_w, every_s, failure, on_change, seed
):
    home = charging(
        control, power_w, meter_every_s=every_s, only_on_change=on_change, seed=seed, noise_w=40
    )
    assert home.run(max(40 * every_s, 600))[-1].battery_w == -power_w
    home.flaws.meter = failure
    home.run(every_s + 290)
    assert all(tick.battery_w >= 0 for tick in home.run(1800))


@pytest.mark.parametrize("also", [{"power_scale": -1}, {"power_scale": 0.01}, {}])
def test_so_does_a_frozen_one_while_the_loop_stores_a_surplus_whatever_the_power_says(also):
    home = field(12, "setpoint", strategy="self_consumption", soc=0.1, noise_w=15)
    home.run(900, -1500)
    vars(home.flaws).update(also, meter="frozen")
    assert home.run(290, 300)[-1].battery_w == 0


def test_a_meter_that_is_dead_from_the_start_gives_itself_away_when_a_charge_begins():
    home = charging("modes", 2500)
    home.run(10)
    home.flaws.meter = "silent"
    home.run(590)
    assert {(tick.fault, tick.battery_w >= 0) for tick in home.run(1800)} == {("meter_stale", True)}


@pytest.mark.parametrize("every_s", [0, 60, 300])
def test_a_battery_that_stops_reporting_is_not_charged_blind(every_s):
    home = charging("modes", 2500, battery_every_s=every_s)
    home.run(1800)
    home.flaws.battery_sensors = "silent"
    last = home.run(every_s + 290)[-1]
    assert (last.fault, last.battery_w >= 0) == ("battery_stale", True)


@few
@given(powers_w, rhythms_s, rhythms_s, st.integers(0, 290), st.sampled_from([0, 0, 40, 60]))
def test_the_house_is_learned_without_the_batterys_steps(
    power_w, meter_s, battery_s, phase_s, late_s
):
    late_s *= meter_s <= 30
    rhythm = {"meter_every_s": meter_s, "battery_every_s": battery_s, "battery_phase_s": phase_s}
    home = field(
        8,
        "modes",
        power_w,
        soc=0.1,
        meter_late_s=late_s,
        site={"battery": {"capacity_kwh": 40}},
        **rhythm,
    )
    for turn in range(24):
        home.hold = Mode.TO_FULL if turn % 2 else Mode.STANDBY
        home.run(610)
    learned_w = [w for w in home.controller.state.history.past_w[-10:] if w is not None]
    assert len(learned_w) >= (10 if meter_s < 60 else 5)
    assert learned_w == pytest.approx([300] * len(learned_w), abs=0.02 * power_w)


@few
@given(st.sampled_from([5, 10, 30, 60]), st.integers(0, 90), st.integers(150, 2300), seeds)
def test_the_loop_in_watts_does_not_ring_however_late_the_meter(every_s, late_s, house_w, seed):
    lateness = {"meter_every_s": every_s, "meter_late_s": late_s}
    home = field(
        18, "setpoint", strategy="self_consumption", soc=1, tick_s=5, seed=seed, **lateness
    )
    first = home.run(900, house_w)
    assert min(tick.grid_w for tick in first) > -50
    assert max(abs(tick.grid_w) for tick in home.run(600)) <= 50
    # It has learned the pace, so a step of the house does not make it overshoot either.
    assert max(tick.grid_w for tick in home.run(900, house_w / 3)) < 50


@few
@given(rhythms_s, st.integers(200, 1800), st.integers(300, 1000))
def test_an_import_limit_holds_calmly_whatever_the_batterys_rhythm(every_s, base_w, more_w):
    site = {"guards": {"import_limit_w": 3000}, "battery": {"capacity_kwh": 20}}
    home = field(2, "setpoint", soc=0.05, tick_s=5, battery_every_s=every_s, site=site)
    home.hold, start = Mode.TO_FULL, home.time
    hour = home.run(3600, lambda time: base_w + more_w * ((time - start) // 610 % 2))
    assert home.writes <= 20
    assert sum(tick.grid_w > 3050 for tick in hour) * 5 <= 60
    room_kwh = kwh(hour, lambda tick: min(3000 - tick.house_w, 2500), 5)
    assert kwh(hour, lambda tick: -tick.battery_w, 5) >= room_kwh - 0.6

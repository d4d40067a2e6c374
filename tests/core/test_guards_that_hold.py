"""The reserve, an outage, a pause and another battery, on devices as they really are."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ebbwatt.core.modes import THREE_MODES, Mode
from tests.core.behaviour.draws import controls, few, powers_w
from tests.core.field import field, kwh

LOSSES = [
    {"meter": "unavailable"},
    {"battery_sensors": "unavailable"},
    {"battery_sensors": "silent"},
]
RESERVE = {"battery": {"reserve_soc": 0.3}}


@few
@given(controls, powers_w, st.sampled_from([*LOSSES, LOSSES[0] | LOSSES[1]]), st.floats(0.2, 1.5))
def test_the_reserve_holds_whichever_sensor_is_lost(control, power_w, loss, share):
    home = field(18, control, power_w, soc=0.45, site=RESERVE)
    home.run(300, share * power_w)
    vars(home.flaws).update(loss)
    home.run(3 * 3600)
    assert home.soc >= 0.29


@few
@given(controls, powers_w, st.floats(0.02, 0.25))
def test_a_level_that_slumps_below_the_reserve_stops_the_discharge(control, power_w, slumped):
    home = field(18, control, power_w, soc=0.6, site=RESERVE)
    assert home.run(120, power_w)[-1].battery_w > 0.9 * power_w
    home.soc = slumped
    home.run(1800)
    assert home.soc >= slumped - 0.01


@few
@given(
    controls,
    powers_w,
    st.sampled_from(["well", "unavailable", "silent"]),
    st.sampled_from([None, Mode.STANDBY, Mode.TO_FULL]),
)
def test_an_outage_releases_the_reserve_and_the_grid_restores_it(control, power_w, meter, hold):
    home = field(18, control, power_w, soc=0.3, site=RESERVE)
    home.hold, house_w = hold, 0.15 * power_w
    home.run(120, house_w)
    booked = home.booked
    home.flaws.has_grid, home.flaws.meter = False, meter
    hour = home.run(3600)[1:]
    assert [tick.battery_w for tick in hour] == pytest.approx([house_w] * 359, abs=4)
    assert (home.booked, home.faults, {tick.fault for tick in hour}) == (booked, set(), {None})
    assert home.decision.battery.reason.code == "outage"
    home.flaws.has_grid, home.flaws.meter = True, "well"
    assert max(tick.battery_w for tick in home.run(600)[2:]) <= 0


def test_a_grid_sensor_that_the_meter_belies_is_not_believed():
    home = field(18, soc=0.3, site=RESERVE)
    decide = home.controller.decide
    home.controller.decide = lambda seen: decide(replace(seen, outage=True))
    home.run(3600, 4000)
    assert home.soc >= 0.29


@few
@given(
    st.sampled_from([{}, {"modes": THREE_MODES}, {"control": "setpoint"}]),
    powers_w,
    st.floats(0.1, 0.95),
)
def test_in_a_pause_a_charge_gives_way_to_the_import_limit_and_nothing_else_does(
    battery, power_w, busy
):
    limit_w = power_w + 500
    site = {"guards": {"import_limit_w": limit_w}, "battery": battery}
    home = field(18, power_w=power_w, soc=0.1, site=site)
    home.paused = True
    home.shown = home.obeyed = -float(power_w) if home.by_watts else "to_full"
    assert home.run(600, 300)[-1].battery_w == -power_w
    assert home.writes == 0
    house_w = 500 + busy * power_w
    assert max(tick.grid_w for tick in home.run(900, house_w)[1:]) <= limit_w
    home.run(900, 100)
    assert home.decision.pause_command is None


@few
@given(
    controls,
    powers_w,
    st.floats(0.1, 0.9),
    st.sampled_from([2, 12, 18]),
    st.sampled_from([None, Mode.TO_FULL]),
)
def test_neither_of_two_batteries_charges_from_the_other(control, power_w, sun, hour, hold):
    home = field(
        hour, control, power_w, soc=0.2, other_battery_w=power_w, noise_w=0, only_on_change=True
    )
    home.hold = hold
    ticks = home.run(900, -sun * power_w) + home.run(3600, 300) + home.run(1800, -sun * power_w)

    def crossing_w(tick):
        opposed = tick.battery_w * tick.other_w < 0
        return opposed * min(abs(tick.battery_w), abs(tick.other_w))

    assert kwh(ticks, crossing_w) <= 0.03 * power_w / 1000
    assert home.controller.state.history.past_w[-3] == pytest.approx(300, abs=5)

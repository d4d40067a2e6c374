"""Among equal prices the present goes first, at any size of battery and house."""

from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebbwatt.core.model import Command, Reason
from ebbwatt.core.modes import Mode
from ebbwatt.core.strategies.planner import Planner
from tests.core.planning.scenes import Scene, daily

KINDS = st.sampled_from([{}, {"modes": ["standby", "zero", "to_full"]}, {"control": "setpoint"}])
POWERS_W = st.integers(800, 10_000)
STANDBY = Command(Mode.STANDBY, Reason("hold"))
IDLE = st.sampled_from([None, STANDBY])
MINUTES = st.integers(0, 14)
few = settings(max_examples=25)


def sized(power_w, hours):
    return {"charge_w": power_w, "discharge_w": power_w, "capacity_kwh": power_w * hours / 1000}


def at_minute(scene, minute, **changes):
    return scene.command(time=scene.situation.time + 60 * minute, **changes)


def changes(plan):
    return sum(one.command.mode != other.command.mode for one, other in pairwise(plan))


@few
@given(
    first=st.integers(7, 17),
    later=st.integers(1, 3),
    dear=st.floats(0.25, 2),
    power_w=POWERS_W,
    share=st.floats(0.03, 1.5),
    soc=st.floats(0.1, 1),
    kind=KINDS,
    present=IDLE,
    minute=MINUTES,
)
def test_it_covers_the_house_in_the_first_of_equally_dear_hours(
    first, later, dear, power_w, share, soc, kind, present, minute
):
    # The later hours alone would take all that is stored.
    second = (first + later, first + later + 4)
    prices = daily(0.22, (1, 5, 0.05), (first, first + 1, dear), (*second, dear))
    house = daily(share * power_w, (*second, power_w))
    scene = Scene(first, prices, house, soc=soc, **sized(power_w, 2), **kind)
    command = at_minute(scene, minute, present=present)
    assert command.discharges
    assert command.reason.code == "plan_cover"

    before = Scene(first - 0.25, prices, house, soc=soc, **sized(power_w, 2), **kind)
    assert before.slot(first).battery_w > 0


@few
@given(
    first=st.integers(0, 4),
    gap=st.integers(0, 3),
    cheap=st.floats(0, 0.2),
    power_w=POWERS_W,
    hours=st.floats(1, 3),
    soc=st.floats(0, 0.8),
    kind=KINDS,
    present=IDLE,
    minute=MINUTES,
)
def test_it_charges_in_the_first_of_equally_cheap_hours_and_at_full_power(
    first, gap, cheap, power_w, hours, soc, kind, present, minute
):
    second = first + 1 + gap
    spells = (first, first + 1, cheap), (second, second + 5, cheap), (17, 22, 0.60)
    prices, size = daily(cheap + 0.01, *spells), sized(power_w, hours)
    scene = Scene(first, prices, daily(power_w), soc=soc, **size, **kind)
    command = at_minute(scene, minute, present=present)
    assert command.buys
    assert command.setpoint_w in (None, -power_w)
    assert command.reason.code.startswith("plan_charge")


@few
@given(
    hour=st.integers(9, 11),
    power_w=POWERS_W,
    share=st.floats(0.03, 1),
    soc=st.floats(0, 0.8),
    export=st.floats(0, 0.1),
    kind=KINDS,
    present=IDLE,
)
def test_it_stores_the_surplus_that_is_there_before_the_one_that_is_forecast(
    hour, power_w, share, soc, export, kind, present
):
    prices = daily(0.30, (9, 12, 0.35), (17, 22, 0.60))
    house = daily(power_w, (8, 12, -share * power_w), (12, 17, -power_w))
    more = {"tariff": {"export_rate": export}, **sized(power_w, 2), **kind}
    assert Scene(hour, prices, house, soc=soc, **more).command(present=present).reason.code == (
        "plan_store"
    )


@few
@given(
    price=st.floats(0.1, 1),
    wear=st.floats(0, 0.05),
    above=st.floats(1e-4, 0.02),
    power_w=POWERS_W,
    kind=KINDS,
)
def test_it_starts_no_cycle_that_loses_even_a_little(price, wear, above, power_w, kind):
    prices = daily(price, (1, 6, 0.81 * (price - wear) * (1 + above)))
    scene = Scene(1, prices, daily(power_w), wear_per_kwh=wear, **sized(power_w, 2), **kind)
    assert not any(slot.command.buys for slot in scene.plan())


@pytest.mark.parametrize("efficiency", [0.9, 1.0])
@pytest.mark.parametrize("price", [0.0, 0.3])
def test_at_one_price_it_uses_what_it_has_and_does_not_cycle(price, efficiency):
    losses = {"charge_efficiency": efficiency, "discharge_efficiency": efficiency}
    plan = Scene(14, daily(price), daily(400), soc=0.8, **losses).plan()
    assert plan[0].battery_w == pytest.approx(400 if price else 0)
    assert min(slot.battery_w for slot in plan) >= 0
    assert changes(plan) <= 1


@pytest.mark.parametrize("dearer", [0.005, 0.05])
def test_a_dearer_hour_still_goes_before_the_present(dearer):
    prices = daily(0.45, (2, 5, 0.10), (17, 19, 0.50), (19, 23, 0.50 + dearer))
    assert not Scene(17, prices, soc=1).command().discharges


def test_part_of_an_hour_waits_to_join_on_to_a_cheaper_one():
    # An hour stores 0.9 kWh, so the dearer hour before it need bring only 0.35.
    prices = daily(0.30, (2, 3, 0.12), (3, 4, 0.10), (18, 21, 0.50))
    scene = Scene(2, prices, capacity_kwh=1.25)
    assert not scene.command(present=STANDBY).buys
    assert scene.slot(3.75).soc == pytest.approx(1, abs=0.01)


@settings(max_examples=10)
@given(power_w=POWERS_W, share=st.floats(0.1, 1), soc=st.floats(0, 1), kind=KINDS)
def test_the_plan_says_what_will_be_done(power_w, share, soc, kind):
    prices = daily(0.30, (2, 6, 0.10), (7, 9, 0.50), (17, 22, 0.50))
    scene = Scene(1, prices, daily(share * power_w), soc=soc, **sized(power_w, 2), **kind)
    planner, now, plan = Planner(scene.settings), scene.situation, scene.plan()
    # Through the cheap night and the first dear hours.
    for slot in plan[:32]:
        now = replace(now, time=slot.start)
        command = planner.propose(now)
        wanted_w = now.battery.wanted_w(command.mode, now.house_w, command.setpoint_w)
        _, stored_kwh = now.battery.run(now.soc * now.battery.capacity_kwh, wanted_w, 0.25)
        now = replace(now, soc=stored_kwh / now.battery.capacity_kwh, present=command)
        now.history.add(slot.start, slot.end, now.house_w)
        assert now.soc == pytest.approx(slot.soc, abs=0.02)
    assert changes(plan) <= 8

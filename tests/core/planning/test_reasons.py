from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebbwatt.core.wording import describe
from tests.core.planning.scenes import ROUND_TRIP, ZONE, Scene, daily

PEAK = daily(0.30, (17, 18, 0.22), (18, 21, 0.34))


def test_waiting_names_the_peak_that_the_energy_is_kept_for():
    reason = Scene(17, daily(0.29, (18, 21, 0.34)), soc=0.5).command().reason
    assert describe(reason, ZONE) == (
        "Waiting: stored energy is worth 0.340. The grid costs 0.290 now, and 0.340 at 18:00."
    )
    assert describe(reason, ZONE, "nl") == (
        "Bewaren: opgeslagen energie is 0,340 waard. Netstroom kost nu 0,290, en 0,340 om 18:00."
    )


def test_charging_counts_losses_and_wear():
    scene = Scene(17.75, PEAK, wear_per_kwh=0.02)
    reason = scene.command().reason
    assert reason.code == "plan_charge_for_peak"
    assert reason.numbers == pytest.approx(
        {
            "cost_price": 0.22 / ROUND_TRIP + 0.02,
            "worth_price": 0.34,
            "peak_price": 0.34,
            "peak_time": scene.time(18),
        }
    )


def test_storing_surplus_costs_the_export_that_is_given_up():
    scene = Scene(15.75, PEAK, daily(1000, (10, 16, -1000)), tariff={"export_rate": 0.081})
    reason = scene.command().reason
    assert reason.code == "plan_store"
    assert reason.numbers["cost_price"] == pytest.approx(0.10)


def test_a_price_that_is_not_published_is_never_quoted():
    # At 12:00 the next peak is tomorrow's 08:00, which is only a guess.
    reason = Scene(12, daily(0.45, (8, 9, 0.50)), soc=0.25).command().reason
    assert (reason.code, set(reason.numbers)) == ("plan_keep", {"import_price", "worth_price"})


def test_the_plan_runs_from_the_present_decision_to_the_last_published_price():
    scene = Scene(17.1, PEAK, soc=0.5)
    plan = scene.plan()
    assert plan[0].command == scene.command()
    assert (plan[0].start, plan[-1].end) == (scene.time(17), scene.time(48))
    assert all(one.end == other.start for one, other in pairwise(plan))


def test_the_first_slot_counts_only_the_time_that_is_left():
    # Nine minutes at 1 kW store 0.135 kWh of 2.
    assert Scene(17.1, PEAK).plan()[0].soc == pytest.approx(0.0675)


LOWER_THEN_HIGHER = {
    "plan_charge": ("cost_price", "worth_price"),
    "plan_store": ("cost_price", "worth_price"),
    "plan_empty": ("worth_price", "cost_price"),
    "plan_feed_in": ("worth_price", "cost_price"),
    "plan_keep": ("import_price", "worth_price"),
    "plan_cover": ("worth_price", "import_price"),
    "plan_export": ("worth_price", "export_price"),
}


def hourly(low, high):
    values = st.lists(st.floats(low, high), min_size=24, max_size=24)
    return values.map(lambda by_hour: lambda moment: by_hour[moment.hour])


@settings(max_examples=40)
@given(
    hour=st.integers(0, 23),
    price=hourly(-0.5, 1),
    house=hourly(-3000, 3000),
    soc=st.floats(0, 1),
    days_seen=st.sampled_from([0, 1, 3]),
    tariff=st.sampled_from([{}, {"energy_tax": 0.1}, {"export_rate": 0.4}]),
    battery=st.sampled_from(
        [
            {},
            {"modes": ["standby", "zero", "to_full"], "reserve_soc": 0.3},
            {"control": "setpoint", "allow_export": True, "wear_per_kwh": 0.03},
            {"capacity_kwh": 0.1, "max_soc": 0.9},
            {"capacity_kwh": 500},
        ]
    ),
)
def test_every_slot_has_a_sentence_whose_numbers_bear_it_out(
    hour, price, house, soc, days_seen, tariff, battery
):
    scene = Scene(hour, price, house, soc=soc, days_seen=days_seen, tariff=tariff, **battery)
    for slot in scene.plan():
        reason = slot.command.reason
        assert 0 <= slot.soc <= 1
        assert all("nan" not in describe(reason, ZONE, language) for language in ("en", "nl"))
        if names := LOWER_THEN_HIGHER.get(reason.code.removesuffix("_for_peak")):
            assert reason.numbers[names[0]] <= reason.numbers[names[1]] + 1e-6
        if "peak_time" in reason.numbers:
            quoted = scene.situation.market.at(reason.numbers["peak_time"])
            assert reason.numbers["peak_price"] == pytest.approx(quoted.import_price)
            assert reason.numbers["peak_time"] > slot.start

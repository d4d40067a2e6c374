"""What the planner does, against sums worked on paper."""

import pytest

from ebbwatt.core.controller import Controller
from ebbwatt.core.model import Command, Observation, Reason
from ebbwatt.core.modes import THREE_MODES, Mode
from tests.core.planning.scenes import Scene, daily

EVENING_PEAK = daily(0.30, (3, 6, 0.10), (18, 21, 0.50))
SUNNY = daily(500, (10, 16, -1000))
THREE = [mode.value for mode in THREE_MODES]


@pytest.mark.parametrize(
    ("cheap", "wear", "buys"),
    [(0.235, 0, True), (0.25, 0, False), (0.19, 0.05, True), (0.21, 0.05, False)],
)
def test_it_buys_only_below_the_break_even_price(cheap, wear, buys):
    # 0.81 x 0.30 = 0.243, and with wear 0.81 x (0.30 - 0.05) = 0.2025.
    assert Scene(3, daily(0.30, (3, 4, cheap)), wear_per_kwh=wear).command().buys == buys


def test_it_fills_up_in_the_cheap_hours_and_empties_in_the_dear_ones():
    scene = Scene(1, EVENING_PEAK)
    levels = [scene.slot(hour - 0.25).soc for hour in (3, 6, 18, 21)]
    assert levels == pytest.approx([0, 1, 1, 0], abs=0.01)


def test_it_keeps_a_little_energy_for_the_dearest_hour():
    scene = Scene(17, daily(0.45, (2, 5, 0.10), (19, 20, 0.50)), soc=0.25)
    assert not scene.command().discharges
    assert [scene.slot(hour).soc for hour in (18.75, 19.75)] == pytest.approx([0.25, 0])


def test_wear_keeps_it_from_discharging_for_less_than_the_wear():
    prices = daily(0.01, (18, 19, 0.08))
    assert Scene(18, prices, soc=1, wear_per_kwh=0.05).command().discharges
    assert not Scene(18, prices, soc=1, wear_per_kwh=0.10).command().discharges


def test_the_reserve_is_not_spent_and_not_counted_on():
    # Above the reserve lie 0.45 kWh to deliver, which the peak takes whole.
    prices = daily(0.10, (17, 18, 0.45), (18, 19, 0.50))
    assert Scene(17, prices, soc=1).command().discharges
    scene = Scene(17, prices, soc=1, reserve_soc=0.75)
    assert not scene.command().discharges
    assert min(slot.soc for slot in scene.plan()) == pytest.approx(0.75)


def test_standby_draw_is_load_that_the_battery_can_cover():
    scene = Scene(18, EVENING_PEAK, daily(100), soc=1, standby_w=20)
    assert (scene.slot(18).house_w, scene.slot(18).battery_w) == pytest.approx((100, 120))


def test_energy_has_worth_beyond_the_horizon():
    # 20 kWh outlast any horizon at 100 W, so only what comes after it makes them worth buying.
    scene = Scene(3, daily(0.30, (3, 4, 0.10)), daily(100), soc=0.5, capacity_kwh=20)
    assert scene.command().buys


def test_it_does_not_buy_what_the_sun_will_bring():
    prices = daily(0.20, (3, 6, 0.10), (18, 21, 0.50))
    idle_morning = daily(0, (10, 16, -1000), (16, 24, 1000))
    assert Scene(5.75, prices).command().buys
    assert not Scene(5.75, prices, idle_morning).command().buys


def test_it_makes_room_for_hours_that_pay_for_importing():
    scene = Scene(9, daily(0.02, (12, 15, -0.20)), soc=1)
    assert scene.slot(11.75).soc == pytest.approx(0, abs=0.01)
    assert scene.slot(14.75).soc == pytest.approx(1)


def test_it_keeps_room_for_the_surplus_that_costs_money_to_export():
    prices = daily(0.05, (13, 16, -0.10))
    scene = Scene(10, prices, SUNNY, tariff={"energy_tax": 0.25})
    assert scene.slot(12.75).soc == 0
    assert scene.slot(15.75).soc == pytest.approx(1)


def test_with_export_dearer_than_import_it_exports_the_sun_and_buys_at_night():
    scene = Scene(1, EVENING_PEAK, SUNNY, tariff={"export_rate": 0.60})
    assert scene.slot(5.75).soc == pytest.approx(1)
    assert scene.command(time=scene.time(11), house_w=-1000).reason.code == "plan_feed_in"


def test_three_mode_firmware_gets_only_its_own_modes():
    scene = Scene(1, EVENING_PEAK, SUNNY, modes=THREE)
    assert {slot.command.mode for slot in scene.plan()} == set(THREE_MODES)
    assert scene.slot(17.75).soc == pytest.approx(1)


def test_a_battery_that_cannot_buy_is_never_asked_to():
    plan = Scene(1, EVENING_PEAK, modes=["standby", "zero"]).plan()
    assert not any(slot.command.buys for slot in plan)


def test_it_charges_early_when_the_import_limit_will_close_the_cheapest_hours():
    prices, house = daily(0.40, (1, 3, 0.15), (3, 6, 0.10)), daily(500, (3, 6, 2500))
    assert not Scene(1, prices, house).command().buys
    scene = Scene(1, prices, house, guards={"import_limit_w": 3000})
    assert scene.command().buys
    assert max(slot.house_w - slot.battery_w for slot in scene.plan()) <= 3000


def test_by_watts_it_charges_with_the_room_under_the_import_limit():
    scene = Scene(1, EVENING_PEAK, daily(2400), control="setpoint", guards={"import_limit_w": 3000})
    assert scene.slot(4).battery_w == pytest.approx(-600)


def test_by_watts_it_buys_at_part_power_when_little_is_needed():
    # The peak takes 0.1 kWh, which is 0.123 kWh bought: half of a quarter at full power.
    prices = daily(0.05, (3, 3.25, 0.20), (3.25, 3.5, 0.90))
    command = Scene(3, prices, daily(400), control="setpoint").command()
    assert (command.mode, command.setpoint_w) == (Mode.SETPOINT, -500)


@pytest.mark.parametrize("allowed", [False, True])
def test_by_watts_it_exports_only_if_allowed(allowed):
    scene = Scene(
        18, EVENING_PEAK, daily(100), soc=1, tariff={}, control="setpoint", allow_export=allowed
    )
    lowest_w = min(slot.house_w - slot.battery_w for slot in scene.plan())
    assert lowest_w == pytest.approx(-900 if allowed else 0)


@pytest.mark.parametrize(("blip", "changes"), [(0.001, False), (0.01, True)])
def test_the_mode_changes_only_for_a_gain_that_is_worth_it(blip, changes):
    # Using 0.25 kWh now instead of at 22:00 gains 0.025 cent, or 0.25 cent.
    prices = daily(0.45, (2, 5, 0.10), (17, 17.25, 0.50 + blip), (22, 24, 0.50))
    command = Scene(17, prices, soc=0.5).command(present=Command(Mode.STANDBY, Reason("hold")))
    assert command.discharges == changes


def test_it_does_not_ask_to_buy_while_the_guards_hold_the_battery_full():
    scene = Scene(5.75, EVENING_PEAK, soc=0.96, modes=THREE)
    assert scene.command().mode == Mode.TO_FULL
    assert scene.command(is_full=True).mode == Mode.STANDBY


def test_it_is_not_led_by_one_reading():
    scene = Scene(11, EVENING_PEAK, SUNNY, soc=0.3, modes=THREE)
    assert scene.command(house_w=2500) == scene.command()


def test_without_a_price_it_falls_back_on_the_safe_mode():
    scene = Scene(3, EVENING_PEAK, guards={"safe_mode": "standby"})
    prices = scene.situation.market.prices
    seen = Observation(time=scene.time(25), grid_w=300, battery_w=0, soc=0.5, prices=prices)
    decision = Controller(scene.settings).decide(seen)
    assert decision.battery == Command(Mode.STANDBY, Reason("no_prices"))
    assert decision.safe_mode
    assert scene.plan(time=scene.time(25)) == []

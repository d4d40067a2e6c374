"""Equal prices and wrong clocks, as owners of other controllers have reported them."""

from datetime import timedelta

import pytest

from tests.faults.field_home import at, kwh, remembered

DAY_W = [300] * 68 + [1700] * 20 + [300] * 8


@pytest.mark.parametrize("kind", ["modes", "watts"])
async def test_a_cold_battery_still_fills_in_the_cheap_night(home, kind):
    """springfall2008/batpred#1507. Six cheap hours are enough at 1,000 W."""
    await home.start(0, kind, soc=0.05, house_w=800, most_charge_w=1000)
    await home.run(6 * 3600, step_s=60)
    assert home.soc >= 0.9


@pytest.mark.parametrize("kind", ["modes", "watts"])
async def test_among_equally_dear_hours_it_covers_the_house_in_the_first(home, kind):
    await home.start(16.5, kind, soc=0.9, stores=remembered(DAY_W, 7, at(16.5)))
    await home.run(1800, step_s=30)
    assert kwh(s.battery_w for s in await home.run(1800, 1500, step_s=30)) >= 0.65


@pytest.mark.parametrize("days", [-20_000, -40, 400])
async def test_a_boot_on_a_wrong_clock_keeps_what_was_learned(home, days):
    """home-assistant/core#55827"""
    await home.start(12, stores=remembered(DAY_W, 21, at(12)))
    await home.run(600)
    await home.stop()
    home.freezer.move_to(at(12) + timedelta(days=days))
    home.report()
    await home.load()
    await home.run(120)
    home.freezer.move_to(at(12.25))
    if days > 0:
        # The frozen clock takes the timers back with it, as a real one does not.
        await home.stop()
        home.report()
        await home.load()
    await home.run(1800, step_s=60)
    assert max(slot["house_w"] for slot in (await home.plan())["plan"]) >= 1500

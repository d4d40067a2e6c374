"""The plan says what will happen, also while the owner has the say."""

import pytest

from tests.faults.field_home import EFFICIENCY, KWH, WATTS

SOC_A_QUARTER = WATTS / 4000 * EFFICIENCY / KWH


async def hold(home, mode, hours):
    data = {"mode": mode, "duration": {"hours": hours}}
    await home.hass.services.async_call("ebbwatt", "hold", data, blocking=True)
    await home.hass.async_block_till_done()
    return (await home.plan())["plan"]


@pytest.mark.parametrize("kind", ["modes", "watts"])
@pytest.mark.parametrize("strategy", ["planner", "percentile", "self_consumption"])
async def test_a_hold_is_in_the_plan_and_the_strategy_goes_on_from_it(home, kind, strategy):
    await home.start(17, kind, soc=0.1, house_w=1000, strategy=strategy)
    plan = await hold(home, "to_full", 4)
    assert {(slot["mode"], slot["reason"]) for slot in plan[:16]} == {("to_full", "hold")}
    levels = [min(0.1 + SOC_A_QUARTER * quarters, 1) for quarters in range(1, 17)]
    assert [slot["soc"] for slot in plan[:16]] == pytest.approx(levels, abs=0.001)
    # The last dear hour is covered with what the hold has bought.
    assert plan[16]["reason"] != "hold"
    assert plan[16]["battery_w"] > 0

    assert (await hold(home, "to_full", 1))[4]["reason"] != "hold"
    await home.hass.services.async_call("ebbwatt", "resume", blocking=True)
    assert "hold" not in {slot["reason"] for slot in (await home.plan())["plan"]}


@pytest.mark.parametrize(
    ("kind", "entity", "order", "power_w"),
    [("modes", "program", "to_full", -WATTS), ("watts", "setpoint", -1000, -1000)],
)
async def test_so_is_a_pause(home, kind, entity, order, power_w):
    await home.start(17, kind, soc=0)
    await home.run(890, step_s=10)
    home.set_by_hand(entity, order)
    await home.run(20)
    plan = (await home.plan())["plan"]
    assert home.state("status") == "paused"
    assert [slot["reason"] == "paused" for slot in plan[:10]] == [True] * 8 + [False] * 2
    assert [slot["battery_w"] for slot in plan[:8]] == [power_w] * 8


async def test_also_without_readings(home):
    await home.start(17, soc=0.5)
    home.has_meter = False
    await home.run(60)
    plan = await hold(home, "standby", 2)
    assert [(slot["mode"], slot["soc"]) for slot in plan] == [("standby", 0.5)] * 8


async def test_and_without_prices(home):
    await home.start(17, soc=0.5)
    home.freezer.tick(10 * 86400)
    await home.run(120)
    assert (await home.plan())["plan"] == []
    assert [slot["mode"] for slot in await hold(home, "standby", 2)] == ["standby"] * 8

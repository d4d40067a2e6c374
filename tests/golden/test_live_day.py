"""A synthetic day in the real Home Assistant: what the controller saw, and what it decided."""

import json

import pytest

from ebbwatt.core.series import Series
from ebbwatt.simulator.examples.synthetic import household_w, solar_w, spot_prices
from tests.golden.pinned import REPINNING, pinned
from tests.integration.control.test_hydrogen_steering import HOUSE_W, SPOT
from tests.integration.hydrogen_site import HydrogenSite
from tests.integration.rig import DAY

STEP_S = 240
START, END = DAY.timestamp(), DAY.timestamp() + 86400


async def battery_day(rig):
    house_w = (
        household_w(START, END, step_s=STEP_S).value - solar_w(START, END, step_s=STEP_S).value
    )
    guards = {"stale_s": 240, "import_limit_w": 1500}
    prices = spot_prices(START - 86400, END + 86400)
    await rig.start(DAY, "planner", prices=prices, options={"guards": guards}, soc=0.2)
    for step, power_w in enumerate(house_w.tolist()):
        if step == 200:
            await rig.call("ebbwatt", "hold", mode="to_full", duration={"minutes": 30})
        await rig.run(STEP_S, power_w, step_s=STEP_S)


async def hydrogen_day(rig):
    site, prices = HydrogenSite(rig, kg=0.55), Series.regular(START, 3600, SPOT * 2)
    await site.start(DAY, spot=prices, soc=0.6, options={"guards": {"stale_s": 240}})
    for house_w in HOUSE_W:
        await site.run(3600, house_w, STEP_S)


def decisions(journal):
    """The last decision at each moment: a tick and a reading may or may not share one."""
    by_time, time = {}, None
    for entry in (entry for segment in journal["segments"] for entry in segment["entries"]):
        time, command = entry["observation"].get("time", time), entry["decision"]["battery"]
        by_time[time] = command["mode"], command["reason"]["code"]
    return by_time


async def test_a_live_day_goes_as_it_did(rig):
    await battery_day(rig)
    journal = await rig.coordinator.async_journal()
    was = json.loads(pinned("battery_day.json", json.dumps(journal)))
    assert decisions(journal) == decisions(was)


@pytest.mark.parametrize("day", [battery_day, hydrogen_day])
async def test_every_decision_of_a_pinned_day_is_made_again(rig, cli, tmp_path, day):
    """An electrolyser waits for a write on loopback, so living its day again can be a step off."""
    text = None
    if REPINNING:
        await day(rig)
        text = json.dumps(await rig.coordinator.async_journal())
    (path := tmp_path / "journal.json").write_text(pinned(f"{day.__name__}.json", text))
    verified = cli("verify", path)
    assert verified.code == 0, verified.out

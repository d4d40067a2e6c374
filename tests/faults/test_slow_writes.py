"""A write that is slow is left to finish, and holds nothing up."""

import asyncio
from unittest.mock import patch

import pytest

from tests.faults.field_home import _Program
from tests.faults.slow_time import breathe, tick
from tests.integration.rig import MIDDLE


async def test_a_meter_that_goes_silent_after_a_write_does_not_stay_available(rig):
    """A refresh that is cancelled counts as failed, so the next failure is never announced."""
    await rig.start(MIDDLE)
    await rig.run(20)
    hass, meter = rig.hass, rig.battery.meter
    write, stall, is_refreshing = meter._write_group, meter.stall, asyncio.Event()

    def write_and_stall(body):
        meter.stalled = True
        return write(body)

    async def announced_stall(request):
        is_refreshing.set()
        return await stall(request)

    with patch.multiple(meter, _write_group=write_and_stall, stall=announced_stall):
        hold = {"mode": "zero", "duration": {"hours": 1}}
        await hass.services.async_call("ebbwatt", "hold", hold, blocking=True)
        await is_refreshing.wait()
    await tick(hass, rig.freezer, 9)
    meter.offline = True
    await tick(hass, rig.freezer, 2)
    await rig.run(20)
    assert (rig.home.state("active_power_w"), rig.state("status")) == ("unavailable", "unreachable")


class Stuck:
    """The next `to_full` reaches the battery only when it is let through."""

    def __init__(self, home):
        self.home, self.let_through, self.was_cancelled = home, asyncio.Event(), False
        self.is_armed = True

    async def select(self, option):
        if option == "to_full" and self.is_armed:
            self.is_armed = False
            try:
                await self.let_through.wait()
            except asyncio.CancelledError:
                self.was_cancelled = True
                raise
        self.home.receive("program", option)

    @property
    def has_landed(self):
        return any(order == "to_full" for _, order in self.home.writes)

    async def hold(self, mode):
        hold = {"mode": mode, "duration": {"hours": 1}}
        await self.home.hass.services.async_call("ebbwatt", "hold", hold, blocking=True)

    async def run(self, seconds, step_s=10):
        for _ in range(seconds // step_s):
            for _ in range(step_s):
                self.home._second()
            self.home.report()
            await tick(self.home.hass, self.home.freezer, step_s)
        return self.home.obeyed["program"]


@pytest.fixture
async def stuck(home, monkeypatch):
    stuck = Stuck(home)
    monkeypatch.setattr(_Program, "async_select_option", staticmethod(stuck.select))
    await home.start(18, strategy="self_consumption")
    return stuck


@pytest.mark.parametrize("late_s", [20, 600])
async def test_a_later_order_passes_a_stuck_one_and_outlasts_it(home, stuck, late_s):
    await stuck.hold("to_full")
    await stuck.hold("standby")
    assert await stuck.run(30) == "standby"
    await stuck.run(late_s, step_s=20)
    stuck.let_through.set()
    await breathe(home.hass)
    assert (await stuck.run(40), home.state("status")) == ("standby", "holding")
    assert (stuck.has_landed, stuck.was_cancelled) == (True, False)


@pytest.mark.parametrize("reloads", [False, True])
async def test_a_write_that_lands_after_unloading_is_put_right(home, stuck, reloads):
    await stuck.hold("to_full")
    await stuck.run(10)
    await home.hass.services.async_call("ebbwatt", "resume", blocking=True)
    await home.stop()
    if reloads:
        assert await home.hass.config_entries.async_setup(home.entry.entry_id)
    await stuck.run(200, step_s=50)
    stuck.let_through.set()
    await breathe(home.hass)
    assert await stuck.run(40) == "zero"
    assert (stuck.has_landed, stuck.was_cancelled) == (True, False)
    assert not reloads or home.state("status") == "steering"


async def test_a_write_that_hangs_on_an_entity_that_takes_turns_is_cancelled_at_last(home, stuck):
    home._entities["select"].parallel_updates = asyncio.Semaphore(1)
    await stuck.hold("to_full")
    await stuck.hold("standby")
    assert (await stuck.run(160, step_s=20), stuck.was_cancelled) == ("zero", False)
    assert await stuck.run(60) == "standby"


async def test_it_does_not_keep_the_safe_mode_from_a_shutdown(home, stuck):
    home._entities["select"].parallel_updates = asyncio.Semaphore(1)
    await stuck.hold("standby")
    await stuck.run(20)
    await stuck.hold("to_full")
    await stuck.run(10)
    await home.hass.async_stop()
    assert home.writes[-1][1] == "zero"

"""The driver needs no more of a device than a key and two methods."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.ebbwatt.control.driver import Driver, async_leave_safe
from custom_components.ebbwatt.core.orders import Evidence
from tests.faults.slow_time import breathe


class Boiler:
    key = "boiler"

    def __init__(self, failures=0):
        self.order, self.failures, self.writes = "off", failures, []
        self.answers = asyncio.Event()
        self.answers.set()

    def shown(self):
        return self.order

    async def async_send(self, order):
        self.writes.append(order)
        await self.answers.wait()
        if len(self.writes) <= self.failures:
            raise ConnectionError
        self.order = order


def driver_of(hass, device):
    return Driver(hass, MockConfigEntry(domain="ebbwatt"), device)


async def test_it_retries_ever_later_until_the_order_shows(hass):
    driver, written_at = driver_of(hass, boiler := Boiler(failures=3)), []
    for now in range(1000, 1400, 5):
        assert driver.read_back(now, Evidence()) is None
        if driver.keep_on(now, "heat"):
            written_at.append(now - 1000)
        await hass.async_block_till_done()
        assert driver.is_failing == (now <= 1105)
    assert written_at == [0, 15, 15 + 30, 15 + 30 + 60]
    assert (boiler.order, driver.rests_on("heat")) == ("heat", True)


async def test_a_write_that_hangs_is_not_doubled_and_is_undone_if_it_lands_after_the_end(hass):
    driver = driver_of(hass, boiler := Boiler())
    boiler.answers.clear()
    assert driver.keep_on(1000, "heat")
    assert not driver.keep_on(1060, "boost")
    assert not driver.rests_on("off")
    await driver.async_make_way()
    stuck, boiler.answers = boiler.answers, asyncio.Event()
    boiler.answers.set()
    assert await async_leave_safe(hass, boiler, "off")
    stuck.set()
    await breathe(hass)
    assert (boiler.writes, boiler.order) == (["heat", "off", "off"], "off")


@pytest.mark.parametrize(
    ("order", "failures", "writes", "left_safe"),
    [("heat", 0, 1, True), ("heat", 1, 2, True), ("heat", 2, 2, False), (None, 0, 0, False)],
)
async def test_a_parting_order_gets_a_second_try(hass, order, failures, writes, left_safe):
    boiler = Boiler(failures)
    boiler.order = order
    assert await async_leave_safe(hass, boiler, "off") == left_safe
    assert boiler.writes == ["off"] * writes

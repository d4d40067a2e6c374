"""Home Assistant's own integration takes the emulator for hardware."""

import pytest
from homeassistant.exceptions import HomeAssistantError

from tests.integration.homewizard import emulated_homewizard

pytestmark = pytest.mark.usefixtures("socket_enabled", "freezer")


async def choose(home, option):
    data = {"entity_id": home.select, "option": option}
    await home.hass.services.async_call("select", "select_option", data, blocking=True)


async def test_the_select_steers_and_the_sensors_follow(hass):
    async with emulated_homewizard(hass, count=2) as home:
        await choose(home, "to_full")
        home.emulator.advance(900, house_w=400)
        await home.poll()
        assert home.emulator.modes_received == ["to_full"]
        assert home.state("battery_group_mode") == "to_full"
        assert float(home.state("active_power_w")) == 2000
        assert float(home.state("active_power_w", battery=1)) == 800
        soc = float(home.state("state_of_charge_pct", battery=1))
        assert soc == pytest.approx(100 * 0.2 * 0.88 / 2.47)


async def test_a_device_drops_out_and_returns(hass):
    async with emulated_homewizard(hass) as home:
        home.emulator.meter.offline = True
        with pytest.raises(HomeAssistantError):
            await choose(home, "standby")
        await home.poll()
        assert home.state("battery_group_mode") == "unavailable"
        assert float(home.state("state_of_charge_pct", battery=0)) == 0
        home.emulator.meter.offline = False
        await home.poll()
        assert home.state("battery_group_mode") == "zero"


async def test_old_firmware_has_a_disabled_select_with_three_modes(hass):
    async with emulated_homewizard(hass, api_version="2.1.0") as home:
        assert hass.states.get(home.select) is None
        await home.enable("battery_group_mode")
        assert hass.states.get(home.select).attributes["options"] == ["standby", "to_full", "zero"]


async def test_an_entry_without_a_token_reads_the_grid_but_not_the_mode(hass):
    async with emulated_homewizard(hass, token=False, house_w=123) as home:
        await home.enable("battery_group_mode")
        assert float(home.state("active_power_w")) == 123
        assert home.state("battery_group_mode") == "unknown"


async def test_home_assistant_needs_one_connection_slot(hass, freezer):
    async with emulated_homewizard(hass) as home:
        home.emulator.meter.slots = 1
        for _ in range(5):
            freezer.tick(10)
            await choose(home, "standby")
            await home.poll()
        assert home.emulator.meter.refused_connections == 0

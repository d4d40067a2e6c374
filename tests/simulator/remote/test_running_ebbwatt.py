"""One command against a Home Assistant in which Ebbwatt is steering."""

import asyncio
from datetime import timedelta

import pandas as pd  # noqa: F401  Its first import, in the download, hangs on a frozen clock.
import pytest
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import CLIENT_ID

from ebbwatt.simulator.emulators.entsoe import TOKEN
from tests.integration.rig import DAY, Rig
from tests.simulator.files import answer
from tests.simulator.remote.instance import BATTERY, GRID, Running


@pytest.fixture
async def rig(
    recorder_mock, hass, freezer, hass_storage, socket_enabled, enable_custom_integrations
):
    rig = Rig(hass, freezer)
    rig.storage = hass_storage
    await rig.prepare()
    await hass.config.async_update(currency="SEK")
    await rig.add_homewizard()
    await rig.add_ebbwatt(feed={"exchange_rate": 11})
    yield rig
    await rig.close()


async def test_history_settings_zone_and_exchange_rate_all_come_from_the_instance(
    rig, hass, hass_admin_user, hass_client_no_auth, cli, monkeypatch, tmp_path
):
    assert await async_setup_component(hass, "energy", {})
    client = await hass_client_no_auth()
    running = Running(hass, str(client.make_url("/")), DAY - timedelta(days=1))
    # The house uses 0.5 kWh an hour. Its battery took 0.8 at 03:00 and gave 0.5 at 18:00.
    took, gave = ([kwh * (hour == at) for hour in range(24)] for kwh, at in ((0.8, 3), (0.5, 18)))
    bought = [0.5 + stored - given for stored, given in zip(took, gave, strict=True)]
    for name, amounts in {"in": bought, "out": [0] * 24, "took": took, "gave": gave}.items():
        await running.record(f"sensor.{name}", amounts)
    await running.dashboard(GRID, BATTERY)
    login = await hass.auth.async_create_refresh_token(hass_admin_user, CLIENT_ID)
    for name, value in {
        "EBBWATT_HA_TOKEN": hass.auth.async_create_access_token(login),
        "EBBWATT_ENTSOE_TOKEN": TOKEN,
        "EBBWATT_ENTSOE_URL": rig.entsoe.url,
        "EBBWATT_CACHE": str(tmp_path),
        "no_proxy": "127.0.0.1",
    }.items():
        monkeypatch.setenv(name, value)

    result = answer(
        await asyncio.to_thread(cli, "replay", "--home-assistant", running.url, "--json")
    )

    spot_sum = (13 * 0.10 + 5 * 0.40) * 11
    assert (result["from"], result["to"]) == ("2027-02-09", "2027-02-10")
    assert result["no_battery_cost"] == pytest.approx(0.5 * (spot_sum + 24 * (0.02 + 0.09)) * 1.21)
    assert result["strategies"]["percentile"]["saving"] > 0
    assert (result["currency"], list(result["warnings"])) == ("SEK", ["coarse_data"])

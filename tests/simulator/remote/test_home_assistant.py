"""Read a real Home Assistant's recorder, Energy dashboard and websocket API on loopback."""

import asyncio
from datetime import UTC, date, datetime, timedelta

import numpy as np
import pytest
from homeassistant.components import websocket_api
from homeassistant.components.energy.data import async_get_manager
from homeassistant.setup import async_setup_component

from ebbwatt.simulator.emulators.entsoe import EntsoeEmulator
from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.readers import ReadOptions
from ebbwatt.simulator.remote import home_assistant
from ebbwatt.simulator.remote.home_assistant import read_instance
from tests.simulator.remote.instance import BATTERY, EVENTFUL_HOUSE_W, GRID, Running

MIDNIGHT = datetime(2025, 10, 25, 21, tzinfo=UTC)  # In Helsinki, before a day of 25 hours.
DAY = (date(2025, 10, 26), date(2025, 10, 27))


async def read(running, *arguments):
    return await asyncio.to_thread(read_instance, running.url, *(arguments or DAY))


@pytest.fixture
async def running(recorder_mock, hass, hass_client_no_auth, hass_access_token, monkeypatch):
    await hass.config.async_set_time_zone("Europe/Helsinki")
    assert await async_setup_component(hass, "energy", {})
    client = await hass_client_no_auth()
    monkeypatch.setenv("EBBWATT_HA_TOKEN", hass_access_token)
    monkeypatch.delenv("HASS_TOKEN", raising=False)
    instance = Running(hass, str(client.make_url("/energy/overview")), MIDNIGHT)
    await instance.record("sensor.in", [0.5] * 27)
    await instance.record("sensor.out", [100] * 27, "Wh")
    await instance.dashboard(GRID)
    return instance


async def test_a_local_day_in_any_unit(running):
    await running.record("sensor.sun", [0.002] * 27, "MWh")
    await running.dashboard(GRID, {"type": "solar", "stat_energy_from": "sensor.sun"})
    instance = await read(running)
    assert (instance.time_zone, instance.settings, instance.zone) == ("Europe/Helsinki", None, None)
    home = instance.home
    assert home.import_w.start.tolist() == [MIDNIGHT.timestamp() + 3600 * n for n in range(25)]
    assert home.import_w.value == pytest.approx([500] * 25)
    assert home.export_w.value == pytest.approx([100] * 25)
    assert home.extra["pv_w"].value == pytest.approx([2000] * 25)


async def test_a_battery_is_taken_out_from_when_it_came(running):
    came = MIDNIGHT + timedelta(hours=22)
    await running.record("sensor.gave", [0.3, 0, 0], first=came)
    await running.record("sensor.took", [0, 0.8, 0], first=came)
    await running.dashboard(GRID, BATTERY)
    home = (await read(running)).home
    assert home.meter_w.value == pytest.approx([400] * 22 + [700, -400, 400])
    assert "battery_w" not in home.extra
    assert any("taken out" in note for note in home.notes)


async def test_tariffs_add_up_also_as_older_releases_list_them(running):
    await running.record("sensor.night", [0.25] * 27)
    flows = [{"stat_energy_from": name} for name in ("sensor.in", "sensor.night")]
    await running.dashboard(
        {"type": "grid", "flow_from": flows, "flow_to": [{"stat_energy_to": "sensor.out"}]}
    )
    assert (await read(running)).home.meter_w.value == pytest.approx([650] * 25)


async def test_an_outage_is_a_gap_and_no_spike(running):
    await running.record("sensor.other", [0.2] * 5 + [None] * 10 + [0.2] * 20)
    options = ReadOptions(columns={"import": ("sensor.other",)})
    home = (await read(running, *DAY, options)).home
    assert home.import_w.value == pytest.approx([200] * 14)


async def test_outages_a_reset_and_a_new_battery_give_no_false_load(running):
    running.first += timedelta(days=5, hours=1)
    await running.record_eventful_day()
    await running.dashboard(GRID, BATTERY)
    home = (await read(running, date(2025, 10, 31), date(2025, 11, 1))).home
    first = running.first.timestamp()
    edges = first + 3600 * np.arange(21.0)
    by_hour = {hour: w for hour, w in enumerate(home.meter_w.means(edges)) if not np.isnan(w)}
    assert by_hour == pytest.approx(EVENTFUL_HOUSE_W)
    for said in ("spread evenly", "over 6 hours", "is reset", "absent before"):
        assert any(said in note for note in home.notes)


async def test_statistics_by_the_day_are_refused(running):
    await running.record("sensor.daily", ([None] * 23 + [0.2]) * 3)
    await running.dashboard({"type": "grid", "stat_energy_from": "sensor.daily"})
    with pytest.raises(InputError, match="no hourly energy statistics"):
        await read(running, date(2025, 10, 26), date(2025, 10, 30))


async def test_without_dates_it_reads_the_last_year(running):
    now = datetime.now(UTC).replace(minute=0, second=0, microsecond=0)
    for days_ago in (370, 360, 1):
        await running.record("sensor.long", [0.1] * 3, first=now - timedelta(days=days_ago))
    await running.dashboard({"type": "grid", "stat_energy_from": "sensor.long"})
    meter = (await read(running, None, None)).home.meter_w
    assert [round((now.timestamp() - start) / 86400) for start in meter.start] == [360] * 3 + [
        1
    ] * 3


async def test_no_hour_falls_between_two_requests(running, monkeypatch):
    monkeypatch.setattr(home_assistant, "_AT_ONCE_S", 7 * 3600)
    assert (await read(running)).home.meter_w.value == pytest.approx([400] * 25)


def answer_settings(hass, respond):
    schema = {"type": "ebbwatt/settings"}
    command = websocket_api.require_admin(
        lambda _, connection, message: respond(connection, message["id"])
    )
    websocket_api.async_register_command(hass, websocket_api.websocket_command(schema)(command))


async def test_ebbwatts_own_settings(running, hass_read_only_access_token, monkeypatch):
    reply = {"settings": {"time_zone": "Europe/Riga"}, "zone": "LV"}
    answer_settings(running.hass, lambda connection, id_: connection.send_result(id_, reply))
    instance = await read(running)
    assert (instance.settings["time_zone"], instance.zone) == ("Europe/Riga", "LV")
    assert any("shows no battery" in note for note in instance.home.notes)

    monkeypatch.delenv("EBBWATT_HA_TOKEN")
    monkeypatch.setenv("HASS_TOKEN", hass_read_only_access_token)
    instance = await read(running)
    assert instance.settings is None
    assert any("administrator" in note for note in instance.home.notes)


async def test_ebbwatt_installed_but_not_set_up(running):
    answer_settings(
        running.hass, lambda connection, id_: connection.send_error(id_, "not_found", "")
    )
    assert (await read(running)).settings is None


async def test_what_is_missing_is_named(running):
    with pytest.raises(InputError, match="no energy statistics from 2020-01-01 to 2020-01-31"):
        await read(running, date(2020, 1, 1), date(2020, 2, 1))
    (await async_get_manager(running.hass)).data = None
    with pytest.raises(InputError, match="Energy dashboard has no grid consumption"):
        await read(running)


# The server's aiohttp leaves its heartbeat behind on a connection that it has turned away.
@pytest.mark.parametrize("expected_lingering_timers", [True])
async def test_a_token_that_is_wrong_or_absent(running, monkeypatch):
    monkeypatch.setenv("EBBWATT_HA_TOKEN", "a-wrong-secret")
    with pytest.raises(InputError, match="the token was refused") as refused:
        await read(running)
    assert "a-wrong-secret" not in str(refused.value)
    monkeypatch.delenv("EBBWATT_HA_TOKEN")
    with pytest.raises(InputError, match="EBBWATT_HA_TOKEN"):
        await read(running)


async def test_another_kind_of_server(socket_enabled, monkeypatch):
    monkeypatch.setenv("EBBWATT_HA_TOKEN", "secret")
    async with EntsoeEmulator() as server:
        with pytest.raises(InputError, match=r"^http://127.0.0.1:\d+: no Home Assistant answers"):
            await asyncio.to_thread(read_instance, f"me:password@{server.address}")
    with pytest.raises(InputError, match="give an address"):
        await asyncio.to_thread(read_instance, "http://")

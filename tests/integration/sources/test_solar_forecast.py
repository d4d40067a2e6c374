"""The sun lands in the right hour, through the installed Home Assistant's own Forecast.Solar."""

import re
from datetime import datetime

from homeassistant.config_entries import ConfigSubentryData
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    MockModule,
    MockPlatform,
    mock_integration,
    mock_platform,
)

from custom_components.ebbwatt.sources.energy_dashboard import async_solar_forecast
from tests.integration.rig import AMSTERDAM, DAY
from tests.integration.sources.test_history import set_dashboard

# The service gives the energy since the time before. Sunrise and sunset fall within an hour.
WH_UNTIL = {"08:07:31": 0, "09:00": 100, "10:00": 400, "10:30": 300, "11:00": 350, "11:41:09": 60}
WH_IN_HOUR = {8: 100, 9: 400, 10: 650, 11: 60}


async def add_forecast_solar(hass, aioclient_mock):
    periods = {f"2027-02-{day}T{at}+01:00": wh for day in (10, 11) for at, wh in WH_UNTIL.items()}
    aioclient_mock.get(
        re.compile(r"/estimate/"),
        headers={
            "Content-Type": "application/json",
            "X-Ratelimit-Limit": "12",
            "X-Ratelimit-Period": "3600",
        },
        json={
            "result": {
                "watts": periods,
                "watt_hours_period": periods,
                "watt_hours_day": {"2027-02-10": 1210, "2027-02-11": 1210},
            },
            "message": {"ratelimit": {"limit": 12}, "info": {"timezone": AMSTERDAM.key}},
        },
    )
    plane = {"declination": 30, "azimuth": 180, "modules_power": 2000}
    entry = MockConfigEntry(
        domain="forecast_solar",
        version=3,
        data={"latitude": 52.0, "longitude": 5.0},
        subentries_data=[
            ConfigSubentryData(data=plane, subentry_type="plane", title="Roof", unique_id=None)
        ],
    )
    entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(entry.entry_id)
    return entry


def add_another_provider(hass):
    async def async_get_solar_forecast(hass, entry_id):
        return {"wh_hours": {DAY.replace(hour=14).isoformat(): 700}}

    mock_integration(hass, MockModule("sunshine"))
    platform = MockPlatform()
    platform.async_get_solar_forecast = async_get_solar_forecast
    mock_platform(hass, "sunshine.energy", platform)
    hass.config.components.add("sunshine")
    (entry := MockConfigEntry(domain="sunshine")).add_to_hass(hass)
    return entry


async def test_each_providers_periods_land_in_their_own_hours(recorder_mock, rig, aioclient_mock):
    hass = rig.hass
    await rig.prepare()
    entries = [await add_forecast_solar(hass, aioclient_mock), add_another_provider(hass)]
    forecasts = {"config_entry_solar_forecast": [entry.entry_id for entry in entries]}
    await set_dashboard(rig, {"type": "solar", "stat_energy_from": "sensor.solar", **forecasts})

    solar_w = await async_solar_forecast(hass, AMSTERDAM)
    hours = [(datetime.fromtimestamp(start, AMSTERDAM), watts) for start, _, watts in solar_w]
    assert len(hours) == 48
    for day, others in ((10, {14: 700}), (11, {})):
        sunny = {start.hour: watts for start, watts in hours if watts and start.day == day}
        assert sunny == WH_IN_HOUR | others

"""What the integration learns from the recorder, the Energy dashboard and the battery."""

from datetime import timedelta

import pytest
from homeassistant.components.energy.data import async_get_manager
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.components.recorder.statistics import async_import_statistics
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    MockModule,
    MockPlatform,
    mock_integration,
    mock_platform,
)
from pytest_homeassistant_custom_component.components.recorder.common import (
    async_wait_recording_done,
)

from tests.faults.test_homewizard_reports import learned_w
from tests.integration.rig import CHEAP, DAY
from tests.simulator.remote.instance import BATTERY, EVENTFUL_HOUSE_W, GRID, Running

HOURS = [DAY - timedelta(hours=ago) for ago in range(72, 0, -1)]


def house_w(hour):
    return 1500 if hour.hour == 18 else 200


def record_means(rig, statistic_id, means_w):
    metadata = {
        "source": "recorder",
        "statistic_id": statistic_id,
        "name": None,
        "unit_of_measurement": "W",
        "unit_class": "power",
        "mean_type": StatisticMeanType.ARITHMETIC,
        "has_sum": False,
    }
    rows = [{"start": hour, "mean": value} for hour, value in zip(HOURS, means_w, strict=True)]
    async_import_statistics(rig.hass, metadata, rows)


async def set_dashboard(rig, *sources):
    assert await async_setup_component(rig.hass, "energy", {})
    await (await async_get_manager(rig.hass)).async_update({"energy_sources": list(sources)})


@pytest.fixture
async def recorded(recorder_mock, rig):
    await rig.prepare(CHEAP)
    await rig.add_homewizard()
    return rig


async def test_the_first_start_learns_the_house_without_its_battery(recorded):
    rig = recorded
    # The battery gave 800 W of the evening peak; its own sensor counts that as negative.
    battery_w = [-800 if hour.hour == 18 else 0 for hour in HOURS]
    grid_w = [house_w(hour) + own_w for hour, own_w in zip(HOURS, battery_w, strict=True)]
    record_means(rig, rig.home.entity_id("active_power_w"), grid_w)
    record_means(rig, rig.home.entity_id("active_power_w", 0), battery_w)
    await async_wait_recording_done(rig.hass)
    await rig.add_ebbwatt("planner")
    assert await learned_w(rig) == [house_w(hour) for hour in HOURS for _ in range(4)]


async def test_other_batteries_are_taken_out_too(recorded):
    rig = recorded
    other_w = [900 if hour.hour == 18 else -100 for hour in HOURS]
    grid_w = [house_w(hour) - one_w for hour, one_w in zip(HOURS, other_w, strict=True)]
    record_means(rig, rig.home.entity_id("active_power_w"), grid_w)
    record_means(rig, "sensor.other", other_w)
    await async_wait_recording_done(rig.hass)
    await rig.add_ebbwatt("planner", options={"other_batteries": ["sensor.other"]})
    assert await learned_w(rig) == [house_w(hour) for hour in HOURS for _ in range(4)]


async def test_the_energy_dashboard_serves_where_the_meter_has_no_statistics(recorded):
    rig = recorded
    await Running(rig.hass, None, HOURS[0]).record(
        "sensor.bought", [house_w(h) / 1000 for h in HOURS]
    )
    await set_dashboard(rig, {"type": "grid", "stat_energy_from": "sensor.bought"})
    await rig.add_ebbwatt("planner")
    expected = [house_w(hour) for hour in HOURS for _ in range(4)]
    assert await learned_w(rig) == pytest.approx(expected)


async def test_outages_a_reset_and_a_new_battery_teach_no_false_load(recorded):
    rig = recorded
    await Running(rig.hass, None, HOURS[0]).record_eventful_day()
    await set_dashboard(rig, GRID, BATTERY)
    await rig.add_ebbwatt("planner")
    expected = [power_w for power_w in EVENTFUL_HOUSE_W.values() for _ in range(4)]
    assert await learned_w(rig) == pytest.approx(expected)


async def test_a_replaced_meter_continues_the_old_one(recorded):
    rig = recorded
    running = Running(rig.hass, None, HOURS[0])
    await running.record("sensor.old", [0.3] * 2)
    await running.record("sensor.new", [0.4] * 3, first=HOURS[2])
    meters = ({"type": "grid", "stat_energy_from": name} for name in ("sensor.old", "sensor.new"))
    await set_dashboard(rig, *meters)
    await rig.add_ebbwatt("planner")
    assert await learned_w(rig) == pytest.approx([300] * 8 + [400] * 12)


@pytest.mark.parametrize("works", [True, False])
async def test_the_solar_forecast_is_used_when_there_is_one(recorded, works):
    async def async_get_solar_forecast(hass, entry_id):
        if not works:
            raise ConnectionError
        return {"wh_hours": {DAY.replace(hour=hour).isoformat(): 2000 for hour in (11, 12)}}

    rig = recorded
    mock_integration(rig.hass, MockModule("sunshine"))
    platform = MockPlatform()
    platform.async_get_solar_forecast = async_get_solar_forecast
    mock_platform(rig.hass, "sunshine.energy", platform)
    rig.hass.config.components.add("sunshine")
    (entry := MockConfigEntry(domain="sunshine")).add_to_hass(rig.hass)
    solar = {"stat_energy_from": "sensor.solar", "config_entry_solar_forecast": [entry.entry_id]}
    await set_dashboard(rig, {"type": "solar", **solar})
    await rig.add_ebbwatt("planner")
    await rig.run(900, step_s=120)
    (noon,) = (
        slot
        for slot in rig.coordinator.data.outlook.plan
        if slot.start == DAY.replace(hour=12).timestamp()
    )
    assert (noon.house_w < -500, rig.state("status")) == (works, "steering")

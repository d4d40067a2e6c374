"""Slow, deaf and wrong devices in the real Home Assistant. tests/core/behaviour varies them."""

import pytest
from homeassistant.helpers import issue_registry as ir

from custom_components.ebbwatt.diagnostics import async_get_config_entry_diagnostics
from tests.faults.field_home import kwh

RESERVE = {"battery": {"reserve_soc": 0.3}}
GRID_SENSOR = {"meter": {"grid_present": "binary_sensor.grid"}}
either_kind = pytest.mark.parametrize("kind", ["modes", "watts"])


def repair(home, code):
    return ir.async_get(home.hass).async_get_issue("ebbwatt", code).translation_placeholders


async def behaviour(home):
    return (await async_get_config_entry_diagnostics(home.hass, home.entry))["behaviour"]


async def test_sensors_that_report_every_five_minutes_are_enough_and_are_remembered(home):
    await home.start(4, soc=0.1, meter_every_s=300, battery_every_s=300)
    await home.run(3600, step_s=20)
    assert (len(home.writes), home.repairs, set(home.statuses)) == (1, set(), {"steering"})
    await home.stop()
    await home.load()
    assert (await behaviour(home))["meter"]["reports_every_s"] == 300


@either_kind
async def test_a_steady_meter_that_reports_only_changes_is_healthy(home, kind):
    await home.start(4, kind, soc=0.1, meter_only_on_change=True)
    await home.run(3000, step_s=30)
    assert (home.battery_w, home.repairs, set(home.statuses)) == (-2500, set(), {"steering"})


async def test_a_late_meter_is_timed_and_the_loop_does_not_ring(home):
    await home.start(18, "watts", soc=0.9, meter_every_s=10, meter_late_s=45)
    await home.run(600, 800, step_s=5)
    assert max(abs(second.grid_w) for second in await home.run(300, step_s=5)) <= 50
    assert (await behaviour(home))["meter"]["late_s"] == pytest.approx(45, abs=10)


async def test_a_deaf_battery_raises_a_repair_with_the_order_and_the_measurement(home):
    await home.start(18, soc=0.9, forced_w=0)
    await home.run(1200, 1000, step_s=30)
    said = repair(home, "battery_ignores_orders")
    assert said == {"ordered": "discharging at 1.0 kW", "measured": "no power", "level": "90%"}


async def test_a_cold_battery_is_planned_as_it_is(home):
    await home.start(4, soc=0.1, most_charge_w=1000)
    await home.run(1200, step_s=30)
    said = repair(home, "battery_slow")
    assert (said["ordered"], said["measured"]) == ("charging at 2.5 kW", "charging at 1.0 kW")
    assert min(slot["battery_w"] for slot in (await home.plan())["plan"]) >= -1100


async def test_a_wrong_power_sensor_is_named_and_books_nothing(home):
    await home.start(18, soc=0.9, house_w=600, power_scale=10)
    await home.run(1500, step_s=20)
    assert repair(home, "battery_power_wrong")["entities"] == "sensor.battery_power"
    assert (home.state("status"), float(home.state("saving_total"))) == ("safe_mode", 0)


@either_kind
async def test_the_reserve_holds_without_a_meter_and_is_released_in_an_outage(home, kind):
    await home.start(18, kind, soc=0.33, house_w=800, data=GRID_SENSOR, options=RESERVE)
    await home.run(60)
    home.has_meter = False
    await home.run(1800, step_s=30)
    assert home.soc >= 0.29
    home.has_grid = False
    await home.run(30)
    assert min(second.battery_w for second in await home.run(600, step_s=30)) >= 790
    assert home.state("reason") == "outage"


async def test_it_does_not_charge_from_a_second_battery_after_the_sun_has_gone(home):
    options = {"other_batteries": ["sensor.other_battery"]}
    await home.start(17, "watts", soc=0.2, house_w=-1500, other_battery=True, options=options)
    await home.run(300)
    assert home.battery_w == pytest.approx(-1500, abs=50)
    assert kwh(-second.battery_w for second in await home.run(900, 300)) <= 0.03

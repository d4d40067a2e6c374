"""What the controller is told of ages, orders, outages and other batteries."""

from homeassistant.helpers import issue_registry as ir

from tests.faults.test_battery_contract import start
from tests.integration.flows.forms import Walk
from tests.integration.hydrogen_site import HydrogenSite
from tests.integration.rig import CHEAP, MIDDLE

WATTS = {"unit_of_measurement": "W"}


async def test_ages_count_from_the_last_report_of_any_value(home):
    await home.start(18, battery_every_s=60, forced_w=0)
    await home.run(100)
    seen = home.entry.runtime_data.data.seen
    assert (seen.grid_age_s, seen.battery_age_s, seen.soc_age_s) == (0, 40, 40)


async def test_a_group_is_as_old_as_its_oldest_member(rig):
    await rig.start(MIDDLE, count=2)
    unpolled = rig.home.entries.pop()
    await rig.run(30)
    rig.home.entries.append(unpolled)
    seen = rig.coordinator.data.seen
    assert (seen.grid_age_s, seen.battery_age_s, seen.soc_age_s) == (10, 40, 40)


async def test_the_order_of_actions_is_the_last_one_sent_whatever_the_power(rig):
    device = await start(rig, "actions", CHEAP)
    device.writes_to_ignore, device.values["program"] = 99, "idle"
    await rig.run(30)
    assert (device.battery_w, rig.coordinator.data.seen.order) == (0, "to_full")


async def test_a_battery_that_cannot_be_reached_shows_no_order(rig):
    await rig.start(CHEAP)
    await rig.run(10)
    assert rig.coordinator.data.seen.order == "to_full"
    rig.battery.meter.offline = True
    await rig.run(10)
    assert rig.coordinator.data.seen.order is None


async def test_either_kind_of_grid_sensor_tells_the_battery_and_the_hydrogen(rig):
    site, states = HydrogenSite(rig), rig.hass.states
    await site.start()
    states.async_set("binary_sensor.mains", "on")
    await (await Walk.options(rig, "guards")).submit(grid_present="binary_sensor.mains")
    for sensor in ("binary_sensor.mains", "binary_sensor.grid"):
        for state, outage in (("off", True), ("on", False)):
            states.async_set(sensor, state)
            await rig.settle()
            await rig.run(2, step_s=2)
            seen = rig.coordinator.data.seen
            assert (seen.outage, not seen.hydrogen.grid_on) == (outage, outage)


async def test_a_silent_other_battery_is_missing_and_named(home, hass):
    hass.states.async_set("sensor.third", 0.4, {"unit_of_measurement": "kW"})
    await home.start(18, options={"other_batteries": ["sensor.other_battery", "sensor.third"]})
    assert home.entry.runtime_data.data.seen.other_batteries_w == 400
    hass.states.async_set("sensor.third", "unavailable")
    await home.run(720, step_s=60)
    assert home.entry.runtime_data.data.seen.other_batteries_w is None
    repair = ir.async_get(hass).async_get_issue("ebbwatt", "other_battery_missing")
    assert repair.translation_placeholders == {"entities": "sensor.third"}


async def test_a_homewizard_owner_can_set_both_keep_them_and_clear_them(rig):
    await rig.start(MIDDLE)
    rig.hass.states.async_set("sensor.other", 250, WATTS)
    rig.hass.states.async_set("binary_sensor.mains", "on")
    walk = await Walk.options(rig, "guards")
    await walk.submit(other_batteries=[rig.home.entity_id("active_power_w", 0)])
    assert walk.errors == {"other_batteries": "counted_already"}
    await walk.submit(other_batteries=["sensor.other"], grid_present="binary_sensor.mains")
    assert rig.coordinator.data.seen.other_batteries_w == 250

    await (await (await Walk.config(rig, "reconfigure")).choose("user")).submit()
    walk = await (await (await Walk.config(rig, "reconfigure")).choose("user")).submit(by_hand=True)
    assert (await walk.submit()).filled["grid_present"] == "binary_sensor.mains"
    await walk.submit()
    walk = await Walk.options(rig, "guards")
    assert walk.filled["other_batteries"] == ["sensor.other"]
    assert walk.filled["grid_present"] == "binary_sensor.mains"
    await walk.submit(other_batteries=None, grid_present=None)
    assert "grid_present" not in rig.entry.data["meter"]
    assert rig.entry.options["other_batteries"] == []

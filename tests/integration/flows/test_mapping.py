"""Setting up a battery of another make, and the trial of its mapping."""

import asyncio

import pytest
from homeassistant.components.energy.data import async_get_manager
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from tests.integration.flows.forms import Walk
from tests.integration.rig import MIDDLE
from tests.integration.stand_ins import MAPPINGS, SENSORS, StandIn

SIZE = {"capacity_kwh": 2.47, "charge_w": 800, "discharge_w": 800}


async def fill_in(walk, answers):
    """Answer each screen from one mapping, up to the offer of a trial."""
    while walk.screen["type"] == "form":
        asked = set(map(str, walk.screen["data_schema"].schema))
        await walk.submit(**{key: value for key, value in answers.items() if key in asked})
        assert not walk.errors
    return walk


async def to_battery(rig, mapping, soc=0.5):
    await rig.prepare(MIDDLE)
    rig.plant = await StandIn(rig.hass, mapping, soc).add()
    walk = await (await Walk.config(rig)).submit(kind=MAPPINGS[mapping]["kind"])
    return await walk.submit(power="sensor.grid")


async def to_trial(rig, mapping, soc=0.5, **wrong):
    walk = await to_battery(rig, mapping, soc)
    return await fill_in(walk, SENSORS | SIZE | MAPPINGS[mapping] | wrong)


async def run_trial(walk):
    rig = walk.rig
    await walk.choose("trial")
    while walk.screen["type"] == "progress":
        rig.plant.advance(10, 300)
        rig.freezer.tick(10)
        async_fire_time_changed(rig.hass)
        # Waiting for all work would wait for the trial itself.
        for _ in range(20):
            await asyncio.sleep(0)
        await walk.send(None)
    rig.plant.advance(10, 300)
    return walk.step


@pytest.mark.parametrize("mapping", MAPPINGS)
async def test_each_mapping_passes_its_trial_and_then_steers(rig, mapping):
    walk = await to_trial(rig, mapping)
    assert await run_trial(walk) == "trial_passed"
    assert rig.plant.battery_w >= 0
    await walk.choose("accept")
    await walk.submit()
    await walk.submit()
    await rig.call("ebbwatt", "hold", mode="to_full", duration={"hours": 1})
    await rig.run(40)
    assert rig.plant.battery_w == pytest.approx(-800)


@pytest.mark.parametrize(
    ("mapping", "wrong", "outcome"),
    [
        ("signed", {"setpoint_inverted": False}, "order_reversed"),
        ("directed", {"charge_limit": "number.setpoint"}, "no_reaction"),
        ("select", {"power_inverted": False}, "sensor_reversed"),
        ("select", {"to_full_option": None}, "not_possible"),
        ("select", {"soc": 0.99}, "not_possible"),
    ],
)
async def test_the_trial_catches_a_wrong_mapping(rig, mapping, wrong, outcome):
    walk = await to_trial(rig, mapping, **wrong)
    assert await run_trial(walk) == f"trial_{outcome}"
    assert rig.plant.setpoint_w == 0
    assert (await walk.choose("battery")).filled["soc"] == "sensor.level"


async def test_a_trial_that_is_walked_away_from_leaves_no_setpoint(rig):
    walk = await (await to_trial(rig, "signed")).choose("trial")
    while rig.plant.setpoint_w == 0:
        rig.plant.advance(10, 300)
        rig.freezer.tick(10)
        async_fire_time_changed(rig.hass)
        for _ in range(20):
            await asyncio.sleep(0)
    walk.manager.async_abort(walk.screen["flow_id"])
    await rig.run(20)
    assert rig.plant.setpoint_w == 0


async def test_a_trial_while_steering_is_not_taken_for_the_owner(rig):
    await rig.prepare(MIDDLE)
    rig.plant = await StandIn(rig.hass, "select").add()
    options = {"battery": SIZE}
    await rig.add_ebbwatt(device=rig.plant.config, meter={"power": "sensor.grid"}, options=options)
    await rig.run(30)
    walk = await fill_in(await (await Walk.config(rig, "reconfigure")).choose("user"), {})
    assert await run_trial(walk) == "trial_passed"
    await rig.run(40)
    assert (rig.state("status"), rig.plant.values["program"]) == ("steering", "idle")


@pytest.mark.parametrize(
    ("typed", "errors"),
    [
        ({"standby_option": "idle"}, {"base": "needs_standby_and_zero"}),
        ({"standby_option": "idle", "zero_option": "idle"}, {"base": "same_option"}),
        ({"zero_actions": [{"acton": "x.y"}]}, {"zero_actions": "invalid_actions"}),
    ],
)
async def test_modes_that_cannot_work_are_refused(rig, typed, errors):
    walk = await (await to_battery(rig, "select")).submit(**SENSORS, **SIZE)
    assert (await walk.submit(select="select.gone")).errors == {"select": "select_unavailable"}
    await walk.submit(select="select.program")
    assert (await walk.submit(**typed)).errors == errors


@pytest.mark.parametrize(
    "typed",
    [
        {},
        {"direction": "select.direction", "charge_limit": "number.charge"},
        {"setpoint": "number.setpoint", "charge_limit": "number.charge"},
    ],
)
async def test_watts_need_exactly_one_way_to_be_set(rig, typed):
    walk = await (await to_battery(rig, "signed")).submit(**SENSORS, **SIZE)
    assert (await walk.submit(**typed)).errors == {"base": "one_way_to_set_watts"}


async def test_one_option_cannot_both_charge_and_discharge(rig):
    walk = await (await to_battery(rig, "directed")).submit(**SENSORS, **SIZE)
    keys = ("direction", "charge_limit", "discharge_limit")
    await walk.submit(**{key: MAPPINGS["directed"][key] for key in keys})
    await walk.submit(charge_option="in", discharge_option="in")
    assert walk.errors == {"base": "same_option"}


async def test_sensors_and_capacity_come_from_the_energy_dashboard(rig):
    await rig.prepare(MIDDLE)
    await StandIn(rig.hass, "select").add()
    rig.hass.config.components.add("energy")
    (await async_get_manager(rig.hass)).data = {
        "energy_sources": [
            {"type": "grid", "power_config": {"stat_rate": "sensor.grid"}},
            {
                "type": "battery",
                "stat_energy_to": "external:charged",
                "power_config": {"stat_rate_inverted": "sensor.battery_power"},
                "stat_soc": "sensor.level",
                "capacity": 5.2,
            },
        ]
    }
    walk = await (await Walk.config(rig)).submit(kind="modes")
    assert walk.filled == {"power": "sensor.grid", "power_inverted": False}
    # Left unsaid, the browser would fill in the lowest value allowed: 1 W.
    blank = {"charge_w": "", "discharge_w": ""}
    assert (await walk.submit()).filled == SENSORS | {"capacity_kwh": 5.2} | blank

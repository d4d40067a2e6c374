"""An entity must be what the form asks for, and have one role."""

import pytest

from tests.integration.flows.forms import Walk
from tests.integration.flows.test_equipment import CELL, ENAPTER, equip
from tests.integration.flows.test_mapping import to_battery
from tests.integration.flows.two_batteries import SIZE, finish, steer_the_other_make
from tests.integration.hydrogen_site import HydrogenSite
from tests.integration.stand_ins import SENSORS


def put(rig, entity_id, state, unit=None, **attributes):
    units = {"unit_of_measurement": unit} if unit else {}
    rig.hass.states.async_set(entity_id, state, units | attributes)
    return entity_id


@pytest.mark.parametrize(
    ("key", "state", "unit", "device_class", "error"),
    [
        ("soc", 1.2, "kWh", None, "not_a_charge_level"),
        ("soc", "unavailable", "kWh", None, "not_a_charge_level"),
        ("soc", 55, "%", "humidity", "not_a_charge_level"),
        ("soc", 1200, None, None, "not_a_charge_level"),
        ("charged", 1.2, "kWh", "energy_storage", "not_an_energy_counter"),
        ("soc", 55, None, None, None),
        ("soc", "unavailable", None, None, None),
        ("power", "unavailable", None, None, None),
    ],
)
async def test_a_batterys_sensors(rig, key, state, unit, device_class, error):
    walk = await to_battery(rig, "signed")
    sensor = put(rig, "sensor.picked", state, unit, device_class=device_class)
    await walk.submit(**SENSORS | SIZE | {key: sensor})
    assert walk.errors.get(key) == error
    assert walk.step == ("battery" if error else "watts")


async def test_the_grid_meter_is_not_the_batterys_power(rig):
    walk = await to_battery(rig, "signed")
    await walk.submit(**SENSORS | SIZE | {"power": "sensor.grid"})
    assert walk.errors == {"power": "entity_taken"}


@pytest.mark.parametrize(
    ("unit", "low", "high", "chosen", "error"),
    [
        ("A", -16, 16, "w", "not_a_power_number"),
        ("W", 0, 800, "w", "one_sided_number"),
        (None, -100, 100, "w", "range_does_not_fit"),
        (None, -800, 800, "kw", "range_does_not_fit"),
        (None, -800, 800, "w", None),
        ("Watt", -800, 800, "w", None),
    ],
)
async def test_a_batterys_setpoint(rig, unit, low, high, chosen, error):
    walk = await (await to_battery(rig, "signed")).submit(**SENSORS, **SIZE)
    number = put(rig, "input_number.picked", 0, unit, min=low, max=high)
    await walk.submit(setpoint=number, setpoint_unit=chosen)
    assert walk.errors.get("setpoint") == error


@pytest.mark.parametrize("unit", ["kW", None])
@pytest.mark.parametrize("is_new", [True, False])
async def test_a_setpoint_in_kw_is_written_in_kw_whatever_the_form_said(rig, unit, is_new):
    if is_new:
        walk = await to_battery(rig, "signed")
    else:
        await steer_the_other_make(rig, "signed", {"setpoint_unit": "w"})
    rig.plant._entities["number"][0]._attr_native_unit_of_measurement = unit
    rig.plant.report()
    if is_new:
        await finish(walk, {None: rig.plant.config | SIZE | {"setpoint_unit": "w"}})
    await rig.call("ebbwatt", "hold", mode="zero", duration={"hours": 1})
    await rig.run(120)
    for _ in range(4):
        await rig.run(10)
        assert rig.plant.battery_w == pytest.approx(300, abs=40)


async def test_a_stored_level_in_kwh_is_not_read_as_percent(rig):
    level = put(rig, "sensor.stored", 1.2, "kWh")
    await steer_the_other_make(rig, device={"soc": level})
    assert rig.coordinator.data.seen.soc is None
    assert rig.repairs == {"level_not_percent"}


async def test_a_select_that_is_unavailable_just_now_can_be_mapped(rig):
    walk = await to_battery(rig, "select")
    rig.plant.reachable = False
    rig.plant.report()
    await finish(walk, {None: rig.plant.config | SIZE})
    assert rig.entry.data["device"]["zero_option"] == "nom"


async def test_the_options_take_no_entity_that_has_a_role_or_is_something_else(rig):
    await steer_the_other_make(rig)
    door = put(rig, "binary_sensor.door", "off", device_class="door")
    for key, value, error in (
        ("excluded", ["sensor.grid"], "counted_already"),
        ("excluded", ["sensor.battery_power"], "counted_already"),
        ("other_batteries", ["sensor.level"], "not_a_power_sensor"),
        ("grid_present", door, "not_a_grid_sensor"),
    ):
        walk = await Walk.options(rig, "guards")
        assert (await walk.submit(**{key: value})).errors == {key: error}


async def test_reconfigure_takes_no_entity_from_the_options(rig):
    await steer_the_other_make(rig, excluded=[put(rig, "sensor.car", 0, "W")])
    walk = await (await (await Walk.config(rig, "reconfigure")).choose("user")).submit()
    assert (await walk.submit(power="sensor.car")).errors == {"power": "entity_taken"}


async def test_an_electrolyser_takes_nothing_of_the_batterys(rig):
    await steer_the_other_make(rig)
    taken = {"setpoint": "number.setpoint", "power": "sensor.battery_power"}
    form = await equip(HydrogenSite(rig), "electrolyser", ENAPTER | taken)
    assert form["errors"] == dict.fromkeys(taken, "entity_taken")


async def test_a_machines_unit_is_its_own_and_fuel_cells_share_a_grid_sensor(rig):
    site = HydrogenSite(rig)
    await site.start(names=[])
    other = {"switch": "switch.soec", "power": "sensor.soec_power", "setpoint": "number.soec"}
    for entities in (CELL, CELL | other):
        await equip(site, "fuel_cell", entities | {"grid_on": "binary_sensor.grid"}, {})
    _, second = rig.entry.subentries.values()
    assert second.data["entities"]["setpoint_unit"] == "kw"

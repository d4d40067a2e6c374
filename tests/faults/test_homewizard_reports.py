"""Faults that HomeWizard owners have reported from the field, one test each."""

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import async_get_translations

from ebbwatt.simulator.emulators.homewizard import WhenFull
from tests.integration.rig import CHEAP, DAY, DEAR, MIDDLE


async def learned_w(rig):
    """The house as the forecast has stored it, for each quarter that it knows."""
    await rig.run(10)
    await rig.restart()
    past_w = rig.storage[f"ebbwatt.{rig.entry.entry_id}.memory"]["data"]["controller"]["history"]
    return [value for value in past_w["past_w"] if value is not None]


async def start_old_firmware(rig, at, strategy):
    await rig.prepare(at)
    await rig.add_homewizard(api_version="2.1.0")
    await rig.home.enable("battery_group_mode")
    await rig.add_ebbwatt(strategy)


async def first_screen(rig, **answers):
    flow = await rig.hass.config_entries.flow.async_init("ebbwatt", context={"source": "user"})
    return await rig.hass.config_entries.flow.async_configure(flow["flow_id"], answers)


@pytest.mark.parametrize("when_full", list(WhenFull))
@pytest.mark.parametrize("shown_pct", [None, 99])
async def test_01_the_meter_leaves_to_full_by_itself(rig, when_full, shown_pct):
    await rig.start(CHEAP, "self_consumption", soc=0.96, when_full=when_full)
    if shown_pct:
        rig.battery.batteries[0].misreport["state_of_charge_pct"] = shown_pct
    await rig.call("ebbwatt", "hold", mode="to_full", duration={"hours": 2})
    await rig.run(1500)
    assert rig.battery.modes_received == ["to_full", "zero_charge_only"]
    assert rig.state("status") == "holding"
    assert rig.battery.soc > 0.99


async def test_02_absent_permissions_are_not_standby(rig):
    await start_old_firmware(rig, DEAR, "self_consumption")
    await rig.run(120)
    assert rig.hass.states.get(rig.home.select).state == "zero"
    assert rig.battery.modes_received == []


async def test_03_the_planner_keeps_to_three_modes(rig):
    await start_old_firmware(rig, DAY.replace(hour=5), "planner")
    await rig.run(600)
    planned = {slot["mode"] for slot in rig.attributes("mode")["plan"]}
    assert {"zero", "to_full"} <= planned <= {"standby", "zero", "to_full"}
    await rig.run(4200, house_w=-400, step_s=120)
    assert set(rig.battery.modes_received) <= {"standby", "zero", "to_full"}
    assert rig.battery.modes_received
    assert all(write.taken for write in rig.battery.meter.writes)


@pytest.mark.parametrize(("minutes", "modes"), [(3, ["standby"]), (7, ["standby", "zero"])])
async def test_04_the_charge_level_arrives_every_few_minutes(rig, minutes, modes):
    await rig.start(MIDDLE)
    for _ in range(4):
        rig.battery.batteries[0].offline = True
        await rig.run(60 * minutes - 10)
        rig.battery.batteries[0].offline = False
        await rig.run(10)
    assert rig.battery.modes_received == modes


async def test_04_one_of_two_batteries_reports(rig):
    await rig.start(CHEAP, count=2, soc=0.99)
    rig.battery.batteries[1].offline = True
    await rig.run(1900, step_s=120)
    await rig.run(120)
    # Read as 0%, the silent battery would halve the level, and the tree would buy.
    assert rig.battery.modes_received == ["standby"]
    assert rig.repairs == {"battery_partial"}


async def test_05_a_charge_level_of_zero_for_a_while_buys_nothing(rig):
    await rig.start(CHEAP, soc=0.99)
    rig.battery.batteries[0].misreport["state_of_charge_pct"] = 0
    await rig.run(600, house_w=10)
    assert rig.state("reason") == "battery_impossible"
    rig.battery.batteries[0].misreport.clear()
    await rig.run(400)
    assert "to_full" not in rig.battery.modes_received
    assert rig.state("reason") == "rule_5"


async def test_06_three_of_four_batteries_lose_the_meter(rig):
    await rig.start(DEAR, count=4)
    rig.battery.meter.discharge_limit_w = 3200
    await rig.run(890, house_w=2000)
    for battery in rig.battery.batteries[1:]:
        battery.in_group = False
    rig.battery.meter.discharge_limit_w = 1160
    await rig.run(900)
    assert (rig.battery.mode, rig.state("status")) == ("zero", "steering")
    assert await learned_w(rig) == pytest.approx([2000, 2000], abs=25)


async def test_06_a_member_that_stays_behind_does_not_make_the_end_of_a_charge_a_pause(rig):
    await rig.start(CHEAP, count=2, soc=0.85)
    rig.battery.batteries[1].in_group = False
    await rig.run(2400, step_s=120)
    assert (rig.state("status"), rig.state("reason")) == ("steering", "full")
    assert rig.battery.modes_received.count("to_full") == 1


async def test_07_either_power_sensor_gives_the_same_house(rig):
    await rig.start(CHEAP, soc=0.1)
    await rig.run(890)
    er.async_get(rig.hass).async_update_entity(
        rig.home.entity_id("active_power_w", battery=0), disabled_by=er.RegistryEntryDisabler.USER
    )
    await rig.run(900)
    assert rig.battery.mode == "to_full"
    assert await learned_w(rig) == pytest.approx([300, 300], abs=5)


async def test_08_a_battery_cannot_be_the_controller(rig):
    await rig.prepare()
    await rig.add_homewizard()
    flow = await first_screen(rig, kind="none")
    own_power = rig.home.entity_id("active_power_w", battery=0)
    flow = await rig.hass.config_entries.flow.async_configure(flow["flow_id"], {"power": own_power})
    assert flow["errors"] == {"power": "battery_is_no_meter"}
    rig.hass.config_entries.flow.async_abort(flow["flow_id"])

    await rig.hass.config_entries.async_remove(rig.home.entries[0].entry_id)
    assert (await first_screen(rig, kind="homewizard"))["errors"] == {"base": "no_homewizard_meter"}


async def test_09_no_connection_is_added(rig):
    await rig.prepare()
    await rig.add_homewizard()
    before = [device.most_connections for device in rig.battery.devices]
    for device, slots in zip(rig.battery.devices, before, strict=True):
        device.slots = slots
    await rig.add_ebbwatt()
    await rig.run(60)
    assert rig.battery.mode == "to_full"
    assert [device.refused_connections for device in rig.battery.devices] == [0, 0]


async def test_10_the_select_is_away_at_a_slot_boundary(rig):
    await rig.start(DAY.replace(hour=16, minute=54))
    await rig.run(330)
    rig.battery.meter.offline = True
    await rig.run(40)
    assert (rig.battery.mode, rig.state("status")) == ("standby", "unreachable")
    rig.battery.meter.offline = False
    await rig.run(10)
    assert rig.battery.mode == "zero"


async def test_11_a_frozen_meter_is_caught_and_not_learned_from(rig):
    await rig.start(DEAR, soc=1.0, options={"battery": {"wear_per_kwh": 0.1}})
    await rig.run(20, house_w=1000)
    saving = rig.state("saving_total")
    rig.battery.meter.frozen = True
    await rig.run(1800, house_w=2000, step_s=120)
    assert (rig.state("reason"), rig.repairs) == ("meter_frozen", {"meter_frozen"})
    assert rig.state("saving_total") == saving
    rig.battery.meter.frozen = False
    await rig.run(1800, step_s=120)
    assert await learned_w(rig) == pytest.approx([2000, 2000], abs=5)


async def test_12_a_counter_that_dips_makes_no_energy_and_no_saving(rig):
    await rig.start(MIDDLE)
    for export_kwh in (95, 33, 95, 9.5, 95):
        rig.battery.batteries[0].misreport["energy_export_kwh"] = export_kwh
        rig.battery.meter.misreport["energy_export_kwh"] = export_kwh
        # The counters are sampled every six hours.
        await rig.restart(down_s=6 * 3600)
        await rig.home.poll()
        await rig.run(120, step_s=40)
    await rig.restart()
    memory = rig.storage[f"ebbwatt.{rig.entry.entry_id}.memory"]["data"]["controller"]
    assert memory["efficiency"]["last"]["discharged_kwh"] == 95
    assert memory["efficiency"]["discharged_kwh"] == 0
    assert abs(float(rig.state("saving_total"))) < 0.02


async def test_13_a_meter_without_a_token_is_explained(rig):
    await rig.prepare()
    await rig.add_homewizard(token=False)
    assert (await first_screen(rig, kind="homewizard"))["errors"] == {"base": "no_token"}
    words = await async_get_translations(rig.hass, "en", "config", ["ebbwatt"])
    assert "holding it long" in words["component.ebbwatt.config.error.no_token"]


async def test_14_group_power_reads_zero_while_charging(rig):
    await rig.prepare(CHEAP)
    await rig.add_homewizard(soc=0.1)
    await rig.home.enable("battery_group_power_w")
    rig.battery.meter.misreport_group["power_w"] = 0
    await rig.add_ebbwatt()
    await rig.run(10)
    await rig.run(890)
    assert rig.battery.mode == "to_full"
    assert await learned_w(rig) == pytest.approx([300], abs=5)


async def test_15_an_empty_battery_charges_unasked(rig):
    await rig.start(MIDDLE, soc=0.0)
    rig.battery.batteries[0].calibrating = True
    await rig.run(1800, step_s=120)
    rig.battery.batteries[0].calibrating = False
    await rig.run(1800, step_s=120)
    assert (rig.battery.mode, rig.state("status")) == ("standby", "steering")
    assert "to_full" not in rig.battery.modes_received
    assert float(rig.state("saving_total")) == pytest.approx(0, abs=0.005)


async def test_15_a_restart_during_predictive_neither_ends_the_pause_nor_control(rig):
    await rig.start(MIDDLE, api_version="2.3.0", options={"pause_minutes": 10})
    rig.battery.meter.set_from_app("predictive")
    await rig.run(20)
    await rig.restart()
    await rig.run(300)
    assert (rig.battery.mode, rig.state("status")) == ("predictive", "paused")
    await rig.run(360)
    assert (rig.battery.mode, rig.state("status")) == ("standby", "steering")

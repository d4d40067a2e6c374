"""What Reconfigure keeps, and that neither it nor the mapping test leaves a battery moving."""

import asyncio
from copy import deepcopy

import pytest
from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from tests.integration.flows.forms import Walk
from tests.integration.flows.test_mapping import fill_in, run_trial, to_trial
from tests.integration.flows.two_batteries import (
    GRID,
    SIZE,
    add_both,
    answers_for,
    finish,
    reconfigure,
    steer_the_other_make,
)
from tests.integration.stand_ins import MAPPINGS

TO_HOMEWIZARD = {"user": {"kind": "homewizard"}}


async def hold_a_charge(rig):
    await rig.call("ebbwatt", "hold", mode="to_full", duration={"hours": 4})
    await rig.run(40)
    assert rig.plant.battery_w == pytest.approx(-800)


async def leave_it_charging(rig, mapping):
    await steer_the_other_make(rig, mapping)
    await hold_a_charge(rig)
    rig.plant.reachable = False
    await rig.run(10)
    await reconfigure(rig, TO_HOMEWIZARD)
    await rig.run(80)


async def to_trial_again(rig):
    return await fill_in(await (await Walk.config(rig, "reconfigure")).choose("user"), {})


async def test_a_dutch_homewizard_owner_types_nothing_and_reconfigure_changes_nothing(rig):
    await add_both(rig, count=2)
    walk = await Walk.config(rig)
    while walk.screen["type"] == "form":
        assert not (await walk.submit()).errors
    assert walk.screens == ["user", "prices", "dutch_tariff"]
    stored = deepcopy((dict(rig.entry.data), dict(rig.entry.options)))
    assert await reconfigure(rig) == {"kind", "by_hand"}
    assert (rig.entry.data, rig.entry.options) == stored


async def test_one_battery_picked_by_hand_stays_one_of_its_own_size(rig):
    await add_both(rig, count=2)
    ids = [entry.unique_id for entry in rig.home.entries[1:]]
    await finish(await Walk.config(rig), {None: {"by_hand": True, "batteries": ids[:1]}})
    await finish(await Walk.options(rig, "battery"), {None: {"capacity_kwh": 2.2}})
    await reconfigure(rig)
    assert rig.entry.data["device"]["batteries"] == ids[:1]
    assert rig.coordinator.site.settings.battery.capacity_kwh == 2.2
    assert "capacity_kwh" in await reconfigure(rig, {None: {"batteries": ids}})
    assert rig.coordinator.site.settings.battery.capacity_kwh == 4.4


async def test_the_reserve_and_the_wear_outlast_every_change_of_kind(rig):
    await steer_the_other_make(rig, battery=SIZE | {"reserve_soc": 0.2, "wear_per_kwh": 0.04})
    for answers in (TO_HOMEWIZARD, {"user": {"kind": "none"}}, answers_for("select")):
        await reconfigure(rig, answers)
        battery = rig.coordinator.site.settings.battery
        assert (battery.reserve_soc, battery.wear_per_kwh) == (0.2, 0.04)


async def test_options_saved_while_reconfigure_is_open_stay(rig):
    await steer_the_other_make(rig)
    walk = await (await Walk.config(rig, "reconfigure")).choose("user")
    await finish(await Walk.options(rig, "battery"), {None: {"reserve_soc": 30}})
    await finish(walk, {None: {"capacity_kwh": 5}})
    battery = rig.coordinator.site.settings.battery
    assert (battery.reserve_soc, battery.capacity_kwh) == (0.3, 5)


async def test_a_select_cleared_after_a_failed_test_takes_its_options_along(rig):
    walk = await to_trial(rig, "signed_with_net_zero", setpoint_inverted=False)
    assert await run_trial(walk) == "trial_order_reversed"
    await finish(await walk.choose("battery"), {None: {"select": None, "setpoint_inverted": True}})
    assert not [key for key in rig.entry.data["device"] if key.endswith("_option")]


async def test_stored_options_of_a_cleared_select_do_no_harm(rig):
    await steer_the_other_make(rig, "signed", {"manual_option": "manual", "net_zero_option": "nom"})
    await hold_a_charge(rig)


@pytest.mark.parametrize("mapping", ["select", "signed_with_net_zero", "directed"])
@pytest.mark.parametrize("status", ["off", "paused"])
async def test_the_test_puts_back_what_the_owner_had_set(rig, mapping, status):
    await steer_the_other_make(rig, mapping)
    if status == "off":
        await rig.call("switch", "turn_off", "control")
    await rig.run(400, step_s=20)
    rig.plant.set_by_hand()
    if mapping == "select":
        rig.plant.values["program"] = "idle"
    await rig.run(60)
    found, before = dict(rig.plant.values), rig.state("status")
    assert (before == "paused") == (status == "paused")
    assert await run_trial(await to_trial_again(rig)) == "trial_passed"
    await rig.run(60)
    assert (rig.plant.values, rig.state("status")) == (found, before)


async def test_a_battery_that_drops_out_in_the_test_is_named_and_stopped_later(rig):
    await steer_the_other_make(rig, "signed")
    await rig.call("switch", "turn_off", "control")
    await rig.run(400, step_s=20)
    walk = await (await to_trial_again(rig)).choose("trial")
    while walk.screen["type"] == "progress":
        rig.plant.reachable = rig.plant.setpoint_w == 0
        rig.plant.advance(10, 300)
        rig.freezer.tick(10)
        async_fire_time_changed(rig.hass)
        for _ in range(20):
            await asyncio.sleep(0)
        await walk.send(None)
    assert (walk.step, rig.plant.setpoint_w) == ("trial_not_put_back", -800)
    rig.plant.reachable = True
    await rig.run(60)
    assert rig.plant.setpoint_w == 0


@pytest.mark.parametrize("mapping", MAPPINGS)
async def test_an_old_battery_is_handed_back_when_it_returns_even_after_a_restart(rig, mapping):
    await leave_it_charging(rig, mapping)
    assert "old_battery" in rig.repairs
    await rig.restart()
    rig.plant.reachable = True
    await rig.run(40)
    assert rig.plant.battery_w >= 0
    await rig.run(400, step_s=20)
    assert "old_battery" not in rig.repairs
    writes = rig.plant.writes
    rig.plant.set_by_hand()
    await rig.restart()
    await rig.run(30)
    assert rig.plant.writes == writes


async def test_the_owner_can_say_that_an_old_battery_is_gone(rig):
    assert await async_setup_component(rig.hass, "repairs", {})
    await leave_it_charging(rig, "select")
    flows = repairs_flow_manager(rig.hass)
    form = await flows.async_init("ebbwatt", data={"issue_id": "old_battery"})
    assert form["description_placeholders"] == {"entities": "select.program"}
    await flows.async_configure(form["flow_id"], {})
    await rig.run(10)
    await rig.restart()
    await rig.run(80)
    assert "old_battery" not in rig.repairs


@pytest.mark.parametrize("change", ["battery", "meter", "nothing"])
async def test_a_hold_and_what_was_learned_end_with_the_devices(rig, change):
    await steer_the_other_make(rig, "select")
    await hold_a_charge(rig)
    await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    state = rig.storage[f"ebbwatt.{rig.entry.entry_id}.memory"]["data"]["controller"]
    state["efficiency"]["charged_kwh"], state["ledger"]["saving_total"] = 50.0, 12.0
    state["behaviour"]["meter"]["every_s"], state["history"]["past_w"] = 77.0, [123.0]
    await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    meter = GRID | {"power": rig.home.entity_id("active_power_w")}
    await reconfigure(rig, {"battery": TO_HOMEWIZARD, "meter": {"meter": meter}}.get(change))
    state, is_kept = await rig.control_loop.runner.async_dump_state(), change == "nothing"
    assert (rig.coordinator.owner.hold is not None) == is_kept
    assert (state["efficiency"]["charged_kwh"] == 50) == is_kept
    assert bool(state["behaviour"]["meter"]["every_s"]) == is_kept
    assert (state["ledger"]["saving_total"], state["history"]["past_w"]) == (12, [123])

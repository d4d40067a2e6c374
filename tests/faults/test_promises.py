"""The guards' promises, and those about the device and its owner, on the HomeWizard emulator."""

import logging
import math
from itertools import pairwise
from unittest.mock import patch

import pytest
from homeassistant.helpers import entity_registry as er

from custom_components.ebbwatt.core.controller import Controller
from custom_components.ebbwatt.core.strategies.percentile import Percentile
from ebbwatt.core.series import Series
from tests.faults.test_homewizard_reports import learned_w
from tests.integration.rig import CHEAP, DAY, DEAR, MIDDLE

STRATEGIES = ["planner", "percentile", "self_consumption"]


def warnings_of(caplog):
    ours = (r for r in caplog.records if r.name.startswith("custom_components.ebbwatt"))
    return [record.getMessage() for record in ours if record.levelno >= logging.WARNING]


def report_car(rig, state):
    rig.hass.states.async_set("sensor.car", state, {"unit_of_measurement": "kW"})


@pytest.mark.parametrize("strategy", STRATEGIES)
async def test_heavy_load_means_standby_within_seconds_and_with_hysteresis(rig, strategy):
    await rig.start(DEAR, strategy)
    assert rig.battery.mode != "standby"
    await rig.run(2, house_w=9300)
    assert rig.battery.mode == "standby"
    await rig.run(600, house_w=8600)
    assert rig.battery.mode == "standby"
    await rig.run(10, house_w=8000)
    assert rig.battery.mode != "standby"


async def test_the_battery_does_not_feed_the_car_and_the_forecast_ignores_it(rig):
    report_car(rig, 0)
    await rig.start(DEAR, options={"excluded": ["sensor.car"]})
    report_car(rig, 3.7)
    await rig.run(2, house_w=4000)
    soc = rig.battery.soc
    await rig.run(900)
    assert (rig.battery.soc, rig.state("reason")) == (soc, "excluded_load")
    assert await learned_w(rig) == pytest.approx([300], abs=5)


async def test_a_silent_charger_is_not_taken_for_an_idle_one(rig):
    report_car(rig, 3.7)
    await rig.start(DEAR, options={"excluded": ["sensor.car"]})
    report_car(rig, "unavailable")
    await rig.run(3720, house_w=4000, step_s=120)
    assert (rig.battery.mode, rig.repairs) == ("zero_charge_only", {"excluded_missing"})
    await rig.run(20, house_w=300)
    assert rig.battery.mode == "zero"
    assert await learned_w(rig) == []


async def test_charging_waits_when_the_house_has_used_up_the_quarters_peak(rig):
    await rig.start(CHEAP, options={"guards": {"import_limit_w": 2500, "min_mode_s": 0}})
    await rig.run(290, house_w=6500, step_s=10)
    await rig.run(300, house_w=300)
    assert (rig.battery.mode, rig.state("reason")) == ("zero_charge_only", "import_limit")
    await rig.run(300, step_s=10)
    assert (rig.battery.meter.import_kwh - 5000) * 4000 <= 2500
    await rig.run(20)
    assert rig.battery.mode == "to_full"


async def test_a_house_on_the_edge_of_a_rule_does_not_flap_the_mode(rig):
    await rig.start(MIDDLE)
    at_start = len(rig.battery.meter.writes)
    for step in range(60):
        await rig.run(20, house_w=-200 if step % 2 else 200, step_s=20)
    times = [write.time for write in rig.battery.meter.writes[at_start:]]
    assert len(times) > 2
    assert min(later - earlier for earlier, later in pairwise(times)) >= 300


async def test_the_reserve_latches(rig):
    await rig.start(DEAR, soc=0.22, options={"battery": {"reserve_soc": 0.2}})
    at_start = len(rig.battery.modes_received)
    await rig.run(900, house_w=700, step_s=20)
    assert rig.battery.soc == pytest.approx(0.2, abs=0.006)
    await rig.run(360, house_w=-300)
    await rig.run(600, house_w=700)
    assert rig.battery.modes_received[at_start:] == ["zero_charge_only"]


@pytest.mark.parametrize("safe_mode", ["zero", "standby"])
async def test_a_meter_that_stops_reporting_ends_grid_charging(rig, safe_mode):
    await rig.prepare(CHEAP)
    rig.hass.states.async_set("sensor.grid", 301, {"unit_of_measurement": "W"})
    await rig.add_homewizard()
    options = {"guards": {"safe_mode": safe_mode}}
    await rig.add_ebbwatt(meter={"power": "sensor.grid"}, options=options)
    # Until it has shown a rhythm, it may be one that reports every five minutes.
    for power_w in range(1100, 1107):
        await rig.run(10)
        rig.hass.states.async_set("sensor.grid", power_w, {"unit_of_measurement": "W"})
    await rig.run(120)
    assert rig.battery.mode == "to_full"
    await rig.run(70)
    assert (rig.battery.mode, rig.state("reason")) == (safe_mode, "meter_stale")


@pytest.mark.parametrize(
    ("device", "field", "value"),
    [
        (0, "power_w", 5e9),
        (0, "power_w", None),
        (1, "power_w", 65535),
        (1, "state_of_charge_pct", 255),
    ],
)
async def test_bad_readings_reach_neither_forecast_nor_ledger(rig, device, field, value):
    await rig.start(DEAR)
    saving = rig.state("saving_total")
    rig.battery.devices[device].misreport[field] = value
    await rig.run(1800, step_s=120)
    assert (rig.state("status"), rig.state("saving_total")) == ("safe_mode", saving)
    assert await learned_w(rig) == []


async def test_a_frozen_charge_level_ends_grid_charging(rig):
    await rig.start(CHEAP, soc=0.1)
    rig.battery.batteries[0].misreport["state_of_charge_pct"] = 10
    await rig.run(3900, step_s=120)
    assert (rig.battery.mode, rig.state("reason")) == ("zero", "battery_frozen")


@pytest.mark.parametrize("broken", [(Percentile, "propose"), (Controller, "decide")])
async def test_an_exception_means_the_safe_mode_and_a_repair(rig, broken):
    await rig.start(CHEAP)
    with patch.object(*broken, side_effect=ZeroDivisionError):
        await rig.run(30)
        assert (rig.battery.mode, rig.repairs) == ("zero", {"strategy_failed"})
        assert rig.state("control") == "on"
    await rig.run(360)
    assert (rig.battery.mode, rig.repairs) == ("to_full", set())


@pytest.mark.parametrize(
    ("strategy", "soc", "mode", "reason"),
    [
        ("planner", 0.5, "zero", "no_prices"),
        ("percentile", 0.5, "standby", "rule_8_2"),
        ("percentile", 0.05, "zero", "rule_8_1"),
    ],
)
async def test_without_a_price(rig, strategy, soc, mode, reason):
    await rig.start(CHEAP, strategy, prices=Series.of(), soc=soc)
    assert (rig.battery.mode, rig.state("reason")) == (mode, reason)


async def test_watching_never_writes(rig):
    await rig.start(CHEAP)
    await rig.call("switch", "turn_off", "control")
    await rig.run(20)
    rig.battery.meter.set_from_app("standby")
    await rig.run(600, house_w=9500)
    await rig.restart()
    await rig.run(600, house_w=300)
    assert (rig.state("mode"), rig.state("status")) == ("to_full", "watching")
    await rig.hass.config_entries.async_remove(rig.entry.entry_id)
    assert rig.battery.modes_received[-2:] == ["to_full", "zero"]
    assert rig.battery.mode == "standby"


async def test_control_off_while_the_meter_is_away_still_ends_in_the_safe_mode(rig):
    await rig.start(CHEAP)
    rig.battery.meter.offline = True
    await rig.run(10)
    await rig.call("switch", "turn_off", "control")
    await rig.restart()
    rig.battery.meter.offline = False
    await rig.run(10)
    assert rig.battery.mode == "zero"


async def test_after_a_crash_the_first_decision_repairs_the_mode(rig):
    await rig.start(DAY.replace(hour=5, minute=55), soc=0.1)
    await rig.crash()
    await rig.run(3600, step_s=3600)
    assert rig.battery.mode == "to_full"
    await rig.home.poll()
    await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    await rig.settle()
    assert rig.battery.mode == "standby"


@pytest.mark.parametrize("fault", ["writes_to_ignore", "writes_to_fail"])
async def test_failing_writes_back_off_raise_one_repair_and_clear(rig, caplog, fault):
    await rig.start(MIDDLE)
    setattr(rig.battery.meter, fault, math.inf)
    await rig.call("ebbwatt", "hold", mode="zero", duration={"hours": 1})
    await rig.run(720, step_s=15)
    times = [write.time for write in rig.battery.meter.writes if not write.taken]
    assert [later - earlier for earlier, later in pairwise(times)][:5] == [15, 30, 60, 120, 120]
    assert rig.repairs == {"write_failed"}
    assert len(warnings_of(caplog)) == 1

    setattr(rig.battery.meter, fault, 0)
    await rig.run(150, step_s=15)
    assert (rig.battery.mode, rig.repairs) == ("zero", set())


async def test_a_lasting_outage_raises_repairs_that_clear_themselves(rig, caplog):
    await rig.start(MIDDLE)
    rig.battery.meter.offline = True
    await rig.run(480, step_s=120)
    assert not rig.repairs
    await rig.run(600, step_s=120)
    assert rig.repairs == {"battery_unreachable", "meter_missing"}
    assert len(warnings_of(caplog)) == 2
    rig.battery.meter.offline = False
    await rig.run(90)
    assert not rig.repairs


async def test_a_disabled_select_is_named_in_a_repair(rig):
    await rig.start(MIDDLE)
    er.async_get(rig.hass).async_update_entity(
        rig.home.select, disabled_by=er.RegistryEntryDisabler.USER
    )
    await rig.run(840, step_s=120)
    assert rig.repairs == {"select_disabled"}


@pytest.mark.parametrize("mode", ["predictive", "to_full", "zero"])
async def test_the_app_pauses_control_until_the_owner_resumes(rig, mode):
    await rig.start(MIDDLE, api_version="2.3.0")
    rig.battery.meter.set_from_app(mode)
    await rig.run(600)
    assert (rig.battery.mode, rig.state("status")) == (mode, "paused")
    assert rig.attributes("status")["until"] == "2027-02-10T11:01:10+00:00"
    await rig.call("ebbwatt", "resume")
    assert rig.battery.mode == "standby"


async def test_a_change_by_hand_during_a_decision_is_not_overwritten(rig):
    await rig.start(CHEAP, soc=0.1)
    await rig.run(30)
    decide = rig.control_loop.runner.async_decide

    async def meanwhile(*job):
        rig.battery.meter.set_from_app("standby")
        await rig.home.entries[0].runtime_data.async_refresh()
        return await decide(*job)

    with patch.object(rig.control_loop.runner, "async_decide", meanwhile):
        await rig.coordinator.async_refresh()
    await rig.run(30)
    assert (rig.battery.mode, rig.state("status")) == ("standby", "paused")


async def test_removal_during_a_pause_leaves_the_safe_mode_and_no_files(rig):
    await rig.start(MIDDLE)
    rig.battery.meter.set_from_app("to_full")
    await rig.run(20)
    await rig.hass.config_entries.async_remove(rig.entry.entry_id)
    assert rig.battery.mode == "zero"
    assert not [key for key in rig.storage if key.startswith("ebbwatt")]


async def test_a_hold_lasts_its_time_through_a_crash(rig):
    await rig.start(DEAR)
    await rig.call("ebbwatt", "hold", mode="standby", duration={"minutes": 10})
    await rig.crash()
    await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    await rig.run(590)
    assert (rig.battery.mode, rig.state("status")) == ("standby", "holding")
    await rig.run(20)
    assert (rig.battery.mode, rig.state("status")) == ("zero", "steering")


async def test_renamed_entities_keep_working(rig):
    await rig.start(DEAR)
    registry = er.async_get(rig.hass)
    for number, entry in enumerate(list(registry.entities.values())):
        if entry.platform == "homewizard":
            registry.async_update_entity(entry.entity_id, new_entity_id=f"{entry.domain}.x{number}")
    await rig.settle()
    await rig.run(2, house_w=9500)
    assert (rig.battery.mode, rig.state("status")) == ("standby", "steering")

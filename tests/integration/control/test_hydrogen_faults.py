"""Whatever goes wrong, the electrolysers stop, and nothing of our own feeds them."""

from unittest.mock import patch

import pytest

from custom_components.ebbwatt.core.hydrogen.dispatch import Dispatch
from tests.integration.hydrogen_site import HydrogenSite

BOTH = {"soec": 3000, "enapter": 2400}
HELD = {name: {"min_run_s": 7200, "ramp_down_per_min": 0.01} for name in BOTH}


@pytest.fixture
async def site(rig):
    """Both run flat out, with a minimum run time and a slow ramp that a stop must ignore."""
    site = HydrogenSite(rig)
    await site.start(settings=HELD)
    await site.run(40, -6000)
    assert site.running == BOTH
    return site


@pytest.mark.parametrize(
    ("entity_id", "state", "code", "named"),
    [
        ("sensor.tank", "unavailable", "tank_reading_lost", {"entities": "sensor.tank"}),
        ("sensor.tank", 6553.5, "tank_reading_lost", {"entities": "sensor.tank"}),
        ("sensor.tank", (20, "°C"), "tank_reading_lost", {"entities": "sensor.tank"}),
        ("sensor.soec_power", "unknown", "machine_reading_lost", {"names": "Soec"}),
        ("sensor.cell_power", 65535, "machine_reading_lost", {"names": "Cell"}),
    ],
)
async def test_a_lost_reading_stops_them_until_it_is_back(site, entity_id, state, code, named):
    site.misreport[entity_id] = state
    await site.run(2, step_s=2)
    assert (site.running, site.reasons()[:2]) == ({}, [code] * 2)
    await site.run(660, step_s=110)
    assert site.rig.control_loop.repairs.raised == {code: named}
    site.misreport.clear()
    await site.run(30)
    assert (site.running, site.rig.repairs) == (BOTH, set())


async def test_a_power_reading_that_sticks_does_not_pass_for_surplus(rig):
    site = HydrogenSite(rig)
    await site.start(names=["soec"])
    await site.run(40, -4000)
    site.misreport["sensor.soec_power"] = None
    await site.run(600, step_s=60)
    assert site.running == {"soec": 3000}
    await site.run(300, 500, 30)
    assert (site.running, site.reasons("soec")) == ({}, ["machine_reading_lost"])


async def test_a_level_that_sticks_does_not_overfill_the_tank(site):
    site.misreport["sensor.tank"] = 50
    await site.run(3600, step_s=120)
    assert (site.running, site.reasons("soec")) == ({}, ["tank_reading_lost"])
    assert site.kg == pytest.approx(0.6, abs=0.01)


async def test_a_lost_meter_stops_them(site):
    site.rig.battery.meter.misreport["power_w"] = None
    await site.run(50)
    assert (site.running, site.reasons("soec")) == ({}, ["house_reading_lost"])


async def test_a_fault_in_the_controller_stops_them(site):
    with patch.object(Dispatch, "decide", side_effect=ZeroDivisionError):
        await site.run(10)
    assert site.running == {}


async def test_control_off_stops_them_once_and_then_leaves_them_to_the_owner(site):
    await site.rig.call("switch", "turn_off", "control")
    assert (site.running, site.reasons()) == ({}, ["hydrogen_off"] * 3)
    await site.run(10)
    site.switches["soec"].show(on=True)
    await site.run(60)
    await site.rig.restart()
    assert site.running == {"soec": 3000}


async def test_a_stop_that_is_owed_outlives_a_restart(site):
    site.switches["soec"].show(available=False)
    await site.rig.call("switch", "turn_off", "control")
    await site.rig.restart()
    assert site.running == {"soec": 3000}
    site.switches["soec"].show(available=True)
    await site.run(10)
    assert site.running == {}


@pytest.mark.parametrize("how", ["unload", "remove", "shutdown"])
async def test_leaving_stops_them_even_if_the_first_write_fails(site, how):
    hass, entry_id = site.hass, site.rig.entry.entry_id
    site.switches["soec"].writes_to_refuse = 1
    if how == "shutdown":
        await hass.async_stop()
    else:
        await getattr(hass.config_entries, f"async_{how}")(entry_id)
    assert (site.running, site.rig.battery.mode) == ({}, "zero")


async def test_one_that_does_not_stop_is_retried_and_reported_and_not_fed(site):
    site.switches["soec"].writes_to_refuse, site.kg = 99, 1.0
    await site.run(720, 300, 60)
    assert site.rig.control_loop.repairs.raised == {"machine_write_failed": {"names": "Soec"}}
    assert site.rig.battery.mode == "zero_charge_only"
    site.switches["soec"].writes_to_refuse = 0
    await site.run(240, step_s=60)
    assert (site.running, site.rig.repairs) == ({}, set())


async def test_one_that_its_own_safety_system_stopped_is_left_alone(site):
    site.switches["soec"].show(on=False)
    await site.run(1680, step_s=120)
    assert (site.running, site.reasons("soec")) == ({"enapter": 2400}, ["stopped_elsewhere"])
    await site.run(360, step_s=120)
    assert site.running == BOTH


async def test_switching_it_back_on_ends_that(site):
    site.switches["soec"].show(on=False)
    await site.run(20)
    site.switches["soec"].show(on=True)
    await site.run(20)
    assert site.running == BOTH


async def test_a_battery_that_is_set_to_zero_by_hand_stops_them(site):
    site.rig.battery.meter.set_from_app("zero")
    await site.run(20)
    assert (site.running, site.reasons("soec")) == ({}, ["battery_would_feed"])


async def test_in_an_outage_the_fuel_cell_runs_on_whatever_happens(site):
    site.grid_on, site.kg = False, 0.1
    site.rig.battery.meter.misreport["power_w"] = None
    await site.run(40, 1500)
    assert site.running == {"cell": 1000}
    assert site.reasons() == ["outage_stop", "outage_stop", "outage_supply"]
    site.misreport |= {"sensor.tank": "unavailable", "binary_sensor.grid": "unavailable"}
    await site.run(20)
    assert site.running == {"cell": 1000}
    # The sensor is still down after the restart, so only the stored state knows of the outage.
    await site.rig.restart()
    await site.run(20)
    assert site.switches["cell"].writes == [True]
    await site.rig.call("switch", "turn_off", "control")
    assert site.running == {"cell": 1000}
    site.rig.battery.meter.misreport.clear()
    await site.run(30, 3000)
    assert site.running == {}

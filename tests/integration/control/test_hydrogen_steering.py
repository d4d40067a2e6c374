"""Steering hydrogen equipment beside a battery, when all goes well."""

import json
from datetime import timedelta
from itertools import groupby

import pytest
from homeassistant.helpers.json import json_bytes

from custom_components.ebbwatt.diagnostics import async_get_config_entry_diagnostics
from custom_components.ebbwatt.frontend.overview import overview
from ebbwatt.core.series import Series
from tests.integration.hydrogen_site import TANK_KG, HydrogenSite, subentry
from tests.integration.rig import DAY, MIDDLE
from tests.integration.stand_ins import StandIn

STEP_S = 240
# By the hour. The house draws 400 W, and 1.9 kW in the evening; the sun gives the rest.
HOUSE_W = [400] * 8 + [-600, -3000, -6500, -6500, -6500, -6500, -6500, -3000, 400] + [1900] * 5
HOUSE_W += [400] * 2
SPOT = [0.10] * 8 + [0.05] * 3 + [0.50] + [0.05] * 6 + [0.60] * 2 + [0.10] * 4


async def test_a_day_with_price_spikes_and_a_full_tank(rig, cli, tmp_path, caplog):
    site, steps = HydrogenSite(rig, kg=0.55), []
    prices = Series.regular(DAY.timestamp(), 3600, SPOT * 2)
    await site.start(DAY, spot=prices, soc=0.6, options={"guards": {"stale_s": 240}})
    for hour, house_w in enumerate(HOUSE_W):
        for _ in range(3600 // STEP_S):
            running = site.running
            await site.run(STEP_S, house_w, STEP_S)
            battery_w = -float(rig.home.state("active_power_w", 0))
            steps.append((hour, running, battery_w, site.reasons()))
            assert 0.2 <= site.kg <= TANK_KG * 1.005
            if running.keys() & {"soec", "enapter"}:
                assert battery_w <= 0
                assert "cell" not in running

    def at(hour):
        return steps[hour * 15 + 7][1:]

    assert at(0) == ({}, pytest.approx(420, abs=20), ["no_surplus"] * 2 + ["hydrogen_too_dear"])
    # The battery has the first 800 W of the sun, then the SOEC, which earns most, then the other.
    assert at(8)[:2] == ({}, pytest.approx(-580, abs=20))
    assert at(9)[:2] == ({"soec": 2000}, pytest.approx(-800))
    assert at(10)[:2] == ({"soec": 3000, "enapter": 2400}, pytest.approx(-800))
    assert at(11)[::2] == ({}, ["power_too_dear"] * 2 + ["not_needed"])
    assert at(12)[0] == {"soec": 3000, "enapter": 2400}
    assert at(15)[::2] == ({}, ["tank_full"] * 2 + ["hydrogen_too_dear"])
    assert at(17)[:2] == ({}, pytest.approx(800))
    assert at(18)[::2] == ({"cell": 1000}, ["tank_full"] * 2 + ["dear_power"])
    assert at(20)[0] == {}
    assert [on for on, _ in groupby(site.switches["cell"].writes)] == [True, False]
    assert site.switches["soec"].writes == [True, False] * 2

    for name, made_kg in site.made_kg.items():
        assert float(rig.state(f"{name}_hydrogen_made")) == pytest.approx(made_kg, abs=0.005)
    assert not rig.repairs
    assert not [r for r in caplog.records if r.levelno > 20 and "custom_components." in r.name]

    diagnostics = await async_get_config_entry_diagnostics(rig.hass, rig.entry)
    (path := tmp_path / "diagnostics.json").write_bytes(json_bytes({"data": diagnostics}))
    assert cli("verify", path).code == 0
    edited = json.loads(path.read_text())
    decision = edited["data"]["journal"]["segments"][-1]["entries"][-1]["decision"]
    decision["hydrogen"]["setpoints"]["soec"]["power_w"] = 3000
    path.write_text(json.dumps(edited))
    assert cli("verify", path).code == 1


async def test_sensors_and_the_card(rig):
    site = HydrogenSite(rig)
    await site.start()
    await site.run(60, -5000)
    assert site.running == {"soec": 3000, "enapter": 1992}
    assert (rig.state("soec_setpoint"), rig.state("cell_setpoint")) == ("3000", "0")
    prices = [float(rig.state(f"{name}_break_even_price")) for name in site.switches]
    assert prices == [0.128, 0.096, 0.3]
    assert rig.attributes("soec_break_even_price")["unit_of_measurement"] == "EUR/kWh"
    assert rig.entity_id("soec_hydrogen_made") == "sensor.soec_hydrogen_made"
    assert "0.128" in rig.attributes("soec_reason")["explanation"]
    assert (rig.state("mode"), rig.state("reason")) == ("zero_charge_only", "electrolyser_on")

    card = overview(rig.coordinator, "nl")["hydrogen"]
    assert card["tank_kg"] == float(rig.state("tank_hydrogen_stored")) == round(site.kg, 3)
    assert card["tank_capacity_kg"] == TANK_KG
    soec = card["machines"][0]
    assert soec.pop("reason").startswith("Overschot")
    assert soec == {"name": "Soec", "kind": "electrolyser", "setpoint_w": 3000, "power_w": 3000}


async def test_a_wavering_house_causes_no_writes_and_a_step_never_goes_under_the_minimum(rig):
    site = HydrogenSite(rig)
    await site.start(names=["soec"])
    await site.run(300, -1700)
    await site.run(60, -680)
    assert site.numbers["soec"].writes == [1.5, 0.75]
    assert site.switches["soec"].writes == [True]


async def test_it_buys_only_once_a_battery_in_zero_has_stopped_discharging(rig):
    site = HydrogenSite(rig)
    await site.start(spot=0.40, soc=0.8, options={"hydrogen": {"price_per_kg": 9.6}})
    await site.run(30, 300)
    assert (rig.battery.mode, site.running) == ("zero", {})

    rig.battery.meter.writes_to_ignore = 99
    hydrogen = {"price_per_kg": 40, "allow_grid": True}
    options = rig.entry.options | {"hydrogen": hydrogen}
    rig.hass.config_entries.async_update_entry(rig.entry, options=options)
    await site.run(180)
    assert (rig.battery.mode, site.switches["soec"].writes) == ("zero", [])
    assert site.reasons("soec") == ["battery_would_feed"]

    rig.battery.meter.writes_to_ignore = 0
    await site.run(1920, step_s=60)
    assert rig.battery.mode == "zero_charge_only"
    assert site.running == {"soec": 3000, "enapter": 2400}


@pytest.mark.parametrize("mapping", ["select", "signed", "signed_with_net_zero"])
async def test_a_battery_of_another_make_does_not_feed_one_either(rig, mapping):
    site = HydrogenSite(rig)
    spot = Series.regular(MIDDLE.timestamp(), 900, [0.4] + [-0.2] * 95)
    await rig.prepare(MIDDLE + timedelta(minutes=13), spot)
    rig.plant = battery = await StandIn(rig.hass, mapping).add()
    await site.add()
    await rig.add_ebbwatt(
        "self_consumption",
        device=battery.config,
        meter={"power": "sensor.grid"},
        options={"hydrogen": {"price_per_kg": 4.8, "allow_grid": True}},
        subentries_data=[subentry("soec")],
    )
    await site.run(110, 500)
    assert (battery.battery_w, site.running) == (pytest.approx(500, abs=50), {})
    for _ in range(10):
        await site.run(10)
        assert battery.battery_w <= 0 or not site.running
    assert site.running == {"soec": 3000}


async def test_a_site_with_no_battery_and_a_reference_strategy(rig):
    site = HydrogenSite(rig)
    hydrogen = {"strategy": "reference_hybrid", "price_per_kg": 9.6}
    await site.start(spot=0.28, device={"kind": "none"}, options={"hydrogen": hydrogen})
    await site.run(60, -6000)
    # Above both true break-evens, but below the flowchart's 0.306.
    assert site.running == {"soec": 3000, "enapter": 2400}
    assert (rig.state("soec_reason"), rig.state("status")) == ("reference_make", "steering")
    await rig.call("switch", "turn_off", "control")
    assert site.running == {}


@pytest.mark.parametrize(
    ("reading", "kg"),
    # By Abel-Noble at 15 C, half the pressure of 35 bar holds 50.56% of the mass.
    [((17.5, "bar"), 0.506), ((1750, "kPa"), 0.506), ((400, "g"), 0.4), ((30, "%"), 0.3)],
)
async def test_the_level_in_any_unit(rig, reading, kg):
    site = HydrogenSite(rig)
    site.misreport["sensor.tank"] = reading
    await site.start()
    assert float(rig.state("tank_hydrogen_stored")) == kg


async def test_a_restart_keeps_the_count_and_the_rest_time(rig):
    site = HydrogenSite(rig)
    await site.start(names=["soec"], settings={"soec": {"min_rest_s": 600}})
    await site.run(360, -4000, 60)
    made_kg = rig.state("soec_hydrogen_made")
    assert float(made_kg) > 0
    await rig.restart()
    assert rig.state("soec_hydrogen_made") == made_kg
    await site.run(540, step_s=60)
    assert (site.running, site.reasons("soec")) == ({}, ["minimum_rest"])
    await site.run(120, step_s=60)
    assert site.running == {"soec": 3000}

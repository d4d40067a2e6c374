import pytest
from homeassistant.config_entries import ConfigEntryState

from tests.integration.flows.forms import Walk
from tests.integration.rig import CHEAP, DEAR, TARIFF


@pytest.mark.parametrize("section", ["battery", "guards", "percentile"])
async def test_saving_a_section_as_shown_changes_no_setting(rig, section):
    await rig.start()
    before = rig.coordinator.site.settings
    await (await Walk.options(rig, section)).submit()
    assert section in rig.entry.options
    assert rig.coordinator.site.settings == before


async def test_shares_are_shown_and_typed_as_percentages(rig):
    await rig.start()
    walk = await Walk.options(rig, "battery")
    assert walk.filled["charge_efficiency"] == 88
    assert (await walk.submit(reserve_soc=90, max_soc=80)).errors == {"reserve_soc": "conflict"}
    await walk.submit(reserve_soc=20)
    battery = rig.coordinator.site.settings.battery
    assert (battery.reserve_soc, battery.max_soc) == (0.2, 0.8)


async def test_an_import_limit_takes_effect_and_can_be_cleared(rig):
    await rig.start(CHEAP)
    await (await Walk.options(rig, "guards")).submit(import_limit_w=1000, min_mode_s=0)
    await rig.run(30)
    assert (rig.battery.mode, rig.state("reason")) == ("zero_charge_only", "import_limit")
    await (await Walk.options(rig, "guards")).submit(import_limit_w=None)
    await rig.run(30)
    assert rig.battery.mode == "to_full"


async def test_a_charger_can_be_excluded(rig):
    await rig.start(DEAR)
    rig.hass.states.async_set("sensor.car", 2000, {"unit_of_measurement": "W"})
    await (await Walk.options(rig, "guards")).submit(excluded=["sensor.car"])
    await rig.run(20, house_w=2300)
    assert rig.state("reason") == "excluded_load"
    assert (await Walk.options(rig, "guards")).filled["excluded"] == ["sensor.car"]


async def test_tariff_periods_are_added_edited_and_deleted(rig):
    async def edit(period, **typed):
        walk = await (await Walk.options(rig, "tariff")).submit(period=period)
        await walk.submit(**typed)
        await rig.run(10)
        return walk

    await rig.start(DEAR)
    assert (await edit("new", **{"from": "2020-01-01"})).errors == {"from": "date_taken"}
    await edit("new", markup=0.05)
    assert [period["from"] for period in rig.entry.options["tariff"]] == [
        "2020-01-01",
        "2027-02-10",
    ]
    assert float(rig.state("import_price")) == pytest.approx((0.40 + 0.05 + 0.09) * 1.21)

    walk = await edit("2027-02-10", net_metering=True, export_rate=0.1)
    assert walk.errors == {"export_rate": "conflict"}
    await edit("2027-02-10", delete=True)
    assert rig.entry.options["tariff"] == TARIFF
    last = await (await Walk.options(rig, "tariff")).submit()
    assert "delete" not in last.filled


async def test_settings_that_stop_the_entry_can_be_mended_in_the_options(rig):
    await rig.start()
    broken = {**rig.entry.options, "battery": {"min_soc": 0.9, "max_soc": 0.5}}
    rig.hass.config_entries.async_update_entry(rig.entry, options=broken)
    await rig.settle()
    assert rig.entry.state is ConfigEntryState.SETUP_ERROR
    assert "min_soc" in rig.entry.error_reason_translation_placeholders["problem"]
    assert rig.battery.mode == "zero"
    await (await Walk.options(rig, "battery")).submit(min_soc=10)
    assert rig.entry.state is ConfigEntryState.LOADED

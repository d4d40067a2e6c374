"""Every form asks once about a number that looks like a slip of unit."""

import pytest

from ebbwatt.simulator.emulators.entsoe import TOKEN
from tests.integration.flows.forms import WORDS, Walk
from tests.integration.flows.test_equipment import ENAPTER, equip
from tests.integration.flows.test_mapping import SIZE, to_battery
from tests.integration.flows.test_setup import to_prices
from tests.integration.hydrogen_site import HydrogenSite
from tests.integration.stand_ins import SENSORS


def assert_asks(walk, **corrections):
    """The form is back, and in each language the message at each field names the likely value."""
    assert walk.errors.keys() == corrections.keys()
    for words in WORDS:
        for key, correction in corrections.items():
            text = words[walk.part]["error"][walk.errors[key]]
            assert correction in text.format(**walk.screen["description_placeholders"])


@pytest.mark.parametrize(
    ("section", "key", "typed", "correction", "stored"),
    [
        ("battery", "wear_per_kwh", 5, "5 → 0.05", 5),
        ("battery", "capacity_kwh", 2470, "2470 → 2.47 kWh", 2470),
        ("battery", "reserve_soc", 0.2, "0.2 → 20%", 0.002),
        ("guards", "import_limit_w", 5.75, "5.75 → 5750 W", 5.75),
        ("guards", "import_limit_w", 25, "25 → 5750 W", 25),
        ("percentile", "full_soc", 1, "1 → 100%", 0.01),
    ],
)
async def test_options_ask_once_and_never_again(rig, section, key, typed, correction, stored):
    await rig.start()
    before = rig.entry.options
    walk = await (await Walk.options(rig, section)).submit(**{key: typed})
    assert_asks(walk, **{key: correction})
    assert rig.entry.options == before
    await walk.submit()
    assert rig.entry.options[section][key] == stored
    assert (await (await Walk.options(rig, section)).submit()).screen["type"] == "create_entry"


async def test_all_slips_come_together_and_another_value_asks_again(rig):
    await rig.start()
    walk = await (await Walk.options(rig, "tariff")).submit()
    await walk.submit(markup=2, energy_tax=9.16, vat=0.21)
    assert_asks(walk, markup="2 → 0.02", energy_tax="9.16 → 0.0916", vat="0.21 → 21%")
    assert_asks(await walk.submit(markup=3, vat=21), markup="3 → 0.03")
    await walk.submit(markup=0.03)
    period = rig.entry.options["tariff"][0]
    assert (period["markup"], period["energy_tax"], period["vat"]) == (0.03, 9.16, 0.21)


async def test_a_slip_below_the_range_is_named_but_never_saved(rig):
    await rig.start()
    walk = await Walk.options(rig, "battery")
    for _ in range(2):
        await walk.submit(charge_w=0.8, charge_efficiency=0.9, discharge_efficiency=20)
        assert_asks(
            walk, charge_w="0.8 → 800", charge_efficiency="0.9 → 90", discharge_efficiency="20 < 30"
        )
    walk = await (await Walk.options(rig, "guards")).submit(import_limit_w=0)
    assert_asks(walk, import_limit_w="0 < 1")


async def test_the_dutch_set_up_asks_with_a_decimal_comma(rig):
    await rig.hass.config.async_update(language="nl")
    walk = await (await to_prices(rig)).submit()
    assert_asks(await walk.submit(markup=2), markup="2 → 0,02")
    await walk.submit()
    assert {period["markup"] for period in rig.entry.options["tariff"]} == {2}


async def test_two_kronor_can_be_true(rig):
    await rig.prepare(zone="SE3")
    await rig.hass.config.async_update(country="SE", currency="SEK")
    await rig.add_homewizard()
    walk = await (await Walk.config(rig)).submit()
    await walk.submit(zone="SE3", token=TOKEN, exchange_rate=0.1)
    assert_asks(walk, exchange_rate="0.1 → 10")
    await walk.submit(exchange_rate=10)
    await walk.submit(markup=2, energy_tax=43.9, vat=0.25)
    assert_asks(walk, energy_tax="43.9 → 0.439", vat="0.25 → 25%")


async def test_a_mapped_battery_is_asked_about_its_size(rig):
    walk = await to_battery(rig, "select")
    await walk.submit(**SENSORS | SIZE | {"capacity_kwh": 5120, "charge_w": 2.5})
    assert_asks(walk, capacity_kwh="5120 → 5.12", charge_w="2.5 → 2500")
    assert (await walk.submit()).step == "modes"


async def test_equipment_is_asked_too(rig):
    site = HydrogenSite(rig)
    await site.start(names=[])
    form = await equip(site, "electrolyser", ENAPTER, {"cost_per_kwh": 2})
    assert form.get("errors") == {"cost_per_kwh": "slip_cents"}
    assert form["description_placeholders"] == {"cents": "2 → 0.02"}
    form = await equip(site, "electrolyser", ENAPTER, {"cost_per_kwh": 2}, {})
    assert form["type"] == "create_entry"

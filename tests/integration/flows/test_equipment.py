"""Adding, changing and removing equipment, as an owner does in the UI."""

import json
from pathlib import Path

import pytest
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import SelectSelector

from custom_components import ebbwatt
from custom_components.ebbwatt.frontend.overview import overview
from tests.integration.hydrogen_site import HydrogenSite

FOLDER = Path(ebbwatt.__file__).parent / "translations"
WORDS = [json.loads((FOLDER / f"{code}.json").read_text()) for code in ("en", "nl")]
ENAPTER = {
    "name": "Shed",
    "switch": "switch.enapter",
    "setpoint": "number.enapter",
    "setpoint_unit": "percent",
    "power": "sensor.enapter_power",
}
CELL = {"name": "Cell", "switch": "switch.cell", "power": "sensor.cell_power"}
TANK = {"name": "Tank", "level": "sensor.tank"}


@pytest.fixture
async def site(rig):
    site = HydrogenSite(rig)
    await site.start(names=[])
    return site


async def fill(flows, form, path, *screens):
    """Change what each screen suggests, and check that all that is shown has words."""
    for changes in screens:
        fields = form["data_schema"].schema
        suggested = {str(k): k.description["suggested_value"] for k in fields if k.description}
        values = {key: v for key, v in (suggested | changes).items() if v is not None}
        step_id, form = form["step_id"], await flows.async_configure(form["flow_id"], values)
        for words in WORDS:
            own = words[path[0]][path[1]] if path[1:] else words[path[0]]
            step = own["step"][step_id]
            assert step["data"].keys() == step["data_description"].keys() == set(map(str, fields))
            assert set((form.get("errors") or {}).values()) <= own["error"].keys()
            assert "reason" not in form or form["reason"] in own["abort"]
            for choice in (one.config for one in fields.values() if type(one) is SelectSelector):
                named = words["selector"][choice["translation_key"]]["options"]
                assert set(choice["options"]) == named.keys()
    await flows.hass.async_block_till_done(wait_background_tasks=True)
    return form


async def begin(site, change=None):
    context = {"source": "reconfigure", "subentry_id": change} if change else {"source": "user"}
    handler = site.rig.entry.entry_id, "equipment"
    return await site.hass.config_entries.subentries.async_init(handler, context=context)


async def equip(site, kind, *screens, change=None, form=None):
    flows, form = site.hass.config_entries.subentries, form or await begin(site, change)
    if not change:
        form = await flows.async_configure(form["flow_id"], {"next_step_id": kind})
    assert form["step_id"] == kind
    return await fill(flows, form, ("config_subentries", "equipment"), *screens)


async def menu(site):
    return await site.hass.config_entries.options.async_init(site.rig.entry.entry_id)


async def configure(site, section, **changes):
    flows, form = site.hass.config_entries.options, await menu(site)
    form = await flows.async_configure(form["flow_id"], {"next_step_id": section})
    return await fill(flows, form, ("options",), changes)


async def all_that_is_shown(site):
    hass, entry_id = site.hass, site.rig.entry.entry_id
    entities = er.async_entries_for_config_entry(er.async_get(hass), entry_id)
    return (
        sorted(entity.entity_id for entity in entities),
        [device.name for device in dr.async_entries_for_config_entry(dr.async_get(hass), entry_id)],
        (await menu(site))["menu_options"],
        site.rig.attributes("reason")["options"],
        sorted(overview(site.rig.coordinator, "en")),
        [
            WORDS[0]["config_subentries"][button]["initiate_flow"]["user"]
            for button in site.rig.entry.supported_subentry_types
        ],
    )


async def test_add_change_and_remove(site):
    rig, before = site.rig, await all_that_is_shown(site)
    assert not [
        w for w in ("hydrogen", "electroly", "tank", "fuel", "microgrid") if w in str(before)
    ]

    await equip(site, "electrolyser", ENAPTER, {"standby_w": 15, "min_rest_s": 0})
    await equip(site, "fuel_cell", CELL, {"rated_w": 1000})
    shed, cell = rig.entry.subentries
    await site.run(20, 300)
    assert rig.state(f"{cell}_reason") == "no_tank"
    await equip(site, "tank", TANK, {"capacity_kg": 1})
    assert (await begin(site))["menu_options"] == ["electrolyser", "fuel_cell"]
    await site.run(40, -3000)
    assert site.running == {"enapter": 2400}
    assert site.hass.states.get("sensor.shed_setpoint").state == "2400"

    await equip(site, "electrolyser", {"name": "Barn"}, {"availability": 80}, change=shed)
    await site.run(40)
    assert site.running == {"enapter": 1920}
    assert site.hass.states.get("sensor.shed_setpoint").name == "Barn Setpoint"

    for subentry_id in list(rig.entry.subentries):
        site.hass.config_entries.async_remove_subentry(rig.entry, subentry_id)
        await rig.settle()
        assert site.running == {}
    await site.run(400, step_s=100)
    assert await all_that_is_shown(site) == before
    assert rig.battery.mode == "zero"


async def test_a_second_tank_from_a_form_that_was_already_open_is_refused(site):
    open_form = await begin(site)
    await equip(site, "tank", TANK, {})
    assert (await equip(site, "tank", TANK, {}, form=open_form))["reason"] == "already_configured"
    assert len(site.rig.entry.subentries) == 1


async def test_renamed_entities_are_followed_and_a_setpoint_can_be_dropped(site):
    await equip(site, "electrolyser", ENAPTER, {})
    er.async_get(site.hass).async_update_entity("switch.enapter", new_entity_id="switch.shed")
    await site.rig.settle()
    (shed,) = site.rig.entry.subentries
    await equip(site, "electrolyser", {"setpoint": None}, {}, change=shed)
    await site.run(40, -2000)
    assert site.rig.state(f"{shed}_reason") == "below_minimum"
    await site.run(40, -3000)
    assert (site.running, site.numbers["enapter"].writes) == ({"enapter": 2400}, [])


@pytest.mark.parametrize(
    ("kind", "screens", "errors"),
    [
        ("electrolyser", [ENAPTER | {"name": " "}], {"name": "name_empty"}),
        ("electrolyser", [ENAPTER | {"setpoint_unit": "w"}], {"setpoint_unit": "other_unit"}),
        ("electrolyser", [ENAPTER | {"power": "sensor.tank"}], {"power": "not_a_power_sensor"}),
        ("electrolyser", [ENAPTER | {"switch": "switch.cell"}], {"switch": "entity_taken"}),
        ("electrolyser", [ENAPTER, {"min_load": 10}], {"min_load": "below_the_number"}),
        ("electrolyser", [ENAPTER, {"standby_w": 2400}], {"standby_w": "conflict"}),
        ("electrolyser", [ENAPTER, {"starts_per_day": 2.5}], {"starts_per_day": "conflict"}),
        ("tank", [TANK | {"level": "sensor.cell_power"}], {"level": "not_a_level"}),
        ("tank", [TANK, {"reserve_kg": 21}], {"reserve_kg": "conflict"}),
    ],
)
async def test_mistakes_are_named(site, kind, screens, errors):
    await equip(site, "fuel_cell", CELL, {})
    assert (await equip(site, kind, *screens))["errors"] == errors
    assert len(site.rig.entry.subentries) == 1


async def test_the_options_take_effect(site):
    await equip(site, "electrolyser", ENAPTER, {"min_rest_s": 0, "standby_w": 15})
    assert "reference" not in (await menu(site))["menu_options"]
    await configure(site, "hydrogen", price_per_kg=12, allow_grid=True)
    await configure(site, "microgrid", max_import_w=2300)
    await site.run(60, 400)
    assert site.running == {"enapter": pytest.approx(1880, abs=30)}

    await configure(site, "hydrogen", strategy="reference_hybrid")
    await configure(site, "reference", ppa_price=-0.3, sell_minute=30)
    await site.run(40, -3000)
    (shed,) = site.rig.entry.subentries
    assert (site.running, site.rig.state(f"{shed}_reason")) == ({}, "reference_sell")

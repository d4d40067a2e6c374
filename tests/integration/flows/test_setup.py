import pytest
from homeassistant.config_entries import ConfigEntryState

from ebbwatt.simulator.emulators.entsoe import TOKEN
from ebbwatt.simulator.emulators.price_service import Fault
from tests.integration.flows.forms import Walk
from tests.integration.rig import CHEAP, DEAR


async def to_prices(rig, at=CHEAP, zone="NL", **hardware):
    await rig.prepare(at, zone=zone)
    await rig.add_homewizard(**hardware)
    return await (await Walk.config(rig)).submit()


async def test_a_dutch_homewizard_owner_types_nothing_on_three_screens(rig):
    walk = await to_prices(rig, DEAR)
    await walk.submit()
    await walk.submit()
    assert walk.screens == ["user", "prices", "dutch_tariff"]
    await rig.run(20)
    assert (rig.state("strategy"), rig.state("status")) == ("planner", "steering")
    # The preset for 2027: (spot + markup + tax) x VAT, and no net metering.
    assert float(rig.state("import_price")) == pytest.approx((0.40 + 0.0165 + 0.088) * 1.21, 1e-3)
    assert float(rig.state("export_price")) == pytest.approx(0.40)
    assert not rig.entsoe.requests


@pytest.mark.parametrize(("language", "label"), [("nl", "België (BE)"), ("fr", "Belgium (BE)")])
async def test_zones_are_named_in_dutch_or_else_in_english(rig, language, label):
    await rig.hass.config.async_update(language=language)
    zones = (await to_prices(rig)).screen["data_schema"].schema["zone"]
    assert {"value": "BE", "label": label} in zones.config["options"]


async def test_there_is_one_entry_at_most(rig):
    await rig.start()
    rig.entry = None
    assert (await Walk.config(rig)).screen["reason"] == "single_instance_allowed"


@pytest.mark.parametrize("count", [1, 2, 4])
async def test_the_group_is_sized_by_its_batteries(rig, count):
    walk = await to_prices(rig, count=count)
    await walk.submit(token=TOKEN)
    await walk.submit()
    battery = rig.coordinator.site.settings.battery
    assert (battery.capacity_kwh, battery.charge_w) == (pytest.approx(2.47 * count), 800 * count)
    assert battery.discharge_w == rig.battery.battery.discharge_w


async def test_without_homewizard_devices_it_says_so(rig):
    await rig.prepare()
    walk = await (await Walk.config(rig)).submit()
    assert walk.errors == {"base": "no_homewizard_meter"}


async def test_a_disabled_select_is_explained_and_set_up_goes_on_once_it_is_enabled(rig):
    walk = await to_prices(rig, api_version="2.1.0")
    assert walk.errors == {"base": "select_disabled"}
    await rig.home.enable("battery_group_mode")
    assert (await walk.submit()).step == "prices"


async def test_a_meter_picked_by_hand_is_checked_too(rig):
    await rig.prepare()
    await rig.add_homewizard(api_version="2.1.0")
    walk = await (await Walk.config(rig)).submit(by_hand=True)
    assert (await walk.submit()).errors == {"meter": "select_disabled"}


async def test_reconfiguring_without_a_change_still_reloads(rig):
    await rig.start()
    before = rig.coordinator
    await (await (await Walk.config(rig, "reconfigure")).choose("user")).submit()
    assert rig.coordinator is not before


async def test_devices_can_be_picked_by_hand(rig):
    await rig.prepare()
    await rig.add_homewizard(count=2)
    walk = await (await Walk.config(rig)).submit(by_hand=True)
    assert (await walk.submit(batteries=[])).errors == {"batteries": "one_to_four_batteries"}
    await walk.submit(batteries=[rig.home.entries[1].unique_id])
    assert walk.filled["power"] == rig.home.entity_id("active_power_w")

    own_power, level = (rig.home.entity_id(k, 0) for k in ("active_power_w", "state_of_charge_pct"))
    assert (await walk.submit(power=own_power)).errors == {"power": "battery_is_no_meter"}
    assert (await walk.submit(power=level)).errors == {"power": "not_a_power_sensor"}
    assert (await walk.submit(power_back=level)).errors == {"power_back": "same_entity"}
    for name in ("in", "out"):
        rig.hass.states.async_set(f"sensor.{name}", 0.2, {"unit_of_measurement": "kW"})
    assert (await walk.submit(power="sensor.in", power_back="sensor.out")).step == "prices"


async def test_a_refused_token_can_be_corrected(rig):
    walk = await to_prices(rig)
    assert (await walk.submit(token="wrong")).errors == {"token": "token_refused"}
    assert (await walk.submit(token=f" {TOKEN} ")).step == "dutch_tariff"


async def test_an_outage_of_entsoe_does_not_hold_set_up_up(rig):
    walk = await to_prices(rig)
    rig.entsoe.fault = Fault.MAINTENANCE
    assert (await walk.submit(token=TOKEN)).step == "dutch_tariff"


@pytest.mark.parametrize(
    ("typed", "errors"),
    [
        ({"sources": ["entsoe"]}, {"sources": "no_source"}),
        ({"sources": ["energyzero"], "zone": "BE"}, {"sources": "no_source"}),
        ({"sources": ["home_assistant"]}, {"sources": "no_price_origin"}),
        ({"advanced": {"entsoe_endpoint": "prices"}}, {"base": "invalid_endpoint"}),
    ],
)
async def test_sources_that_cannot_give_prices_are_refused(rig, typed, errors):
    assert (await (await to_prices(rig)).submit(**typed)).errors == errors


async def test_outside_the_euro_it_asks_for_a_rate_and_the_whole_tariff(rig):
    await rig.prepare(DEAR, zone="SE3")
    await rig.hass.config.async_update(country="SE", currency="SEK")
    await rig.add_homewizard()
    walk = await (await Walk.config(rig)).submit()
    await walk.submit(zone="SE3", token=TOKEN, exchange_rate=11)
    await walk.submit(net_metering=True, export_rate=0.6)
    assert walk.errors == {"export_rate": "conflict"}
    await walk.submit(net_metering=False, energy_tax=0.4, vat=25)
    await rig.run(20)
    assert float(rig.state("import_price")) == pytest.approx((0.40 * 11 + 0.4) * 1.25)
    assert float(rig.state("export_price")) == 0.6


async def test_a_price_sensor_must_be_told_bare_or_all_in(rig):
    walk = await to_prices(rig, DEAR)
    rows = [
        {"time": DEAR.replace(hour=hour).isoformat(), "price": 0.5 if hour == 18 else 0.3}
        for hour in range(24)
    ]
    attributes = {"prices": rows, "unit_of_measurement": "EUR/kWh"}
    rig.hass.states.async_set("sensor.supplier", 0.5, attributes)
    await walk.submit(sources=["home_assistant"])
    (origin,) = walk.screen["data_schema"].schema["price_origin"].config["options"]
    await walk.submit(price_origin=origin["value"])
    assert walk.errors == {"price_kind": "price_kind_needed"}
    await walk.submit(price_kind="all_in")
    await walk.submit()
    await rig.run(20)
    assert float(rig.state("import_price")) == pytest.approx(0.5)


async def test_a_site_without_a_battery_has_prices_only(rig):
    await rig.prepare(DEAR)
    rig.hass.states.async_set("sensor.grid", 300, {"unit_of_measurement": "W"})
    walk = await (await Walk.config(rig)).submit(kind="none")
    for typed in ({"power": "sensor.grid"}, {}, {}):
        await walk.submit(**typed)
    await rig.run(20)
    assert rig.entry.state is ConfigEntryState.LOADED
    assert float(rig.state("export_price")) == pytest.approx(0.40)
    assert not rig.hass.states.async_all("select")


async def test_reconfiguring_prices_keeps_the_token_without_showing_it(rig):
    await rig.start()
    walk = await (await Walk.config(rig, "reconfigure")).choose("prices")
    assert "token" not in walk.filled
    await walk.submit(sources=["energyzero", "entsoe"])
    assert walk.screen["reason"] == "reconfigure_successful"
    assert rig.control_loop.feed.settings.active == ("energyzero", "entsoe")

    walk = await (await Walk.config(rig, "reconfigure")).choose("prices")
    await walk.submit(sources=["energyzero"])
    assert "token" not in rig.entry.data["prices"]


async def test_reconfiguring_finds_a_second_battery_and_keeps_the_other_options(rig):
    await rig.prepare()
    await rig.add_homewizard(count=2)
    meter, first, _ = (entry.unique_id for entry in rig.home.entries)
    device = {"kind": "homewizard", "meter": meter, "batteries": [first]}
    await rig.add_ebbwatt(device=device, options={"battery": {"reserve_soc": 0.2}})
    walk = await (await (await Walk.config(rig, "reconfigure")).choose("user")).submit()
    await walk.submit(batteries=[entry.unique_id for entry in rig.home.entries[1:]])
    assert walk.filled["capacity_kwh"] == 4.94
    await walk.submit()
    battery = rig.coordinator.site.settings.battery
    assert (battery.capacity_kwh, battery.reserve_soc) == (4.94, 0.2)


async def test_reauthentication_takes_only_a_token_that_works(rig):
    await rig.start(feed={"token": "revoked"})
    walk = Walk(rig, rig.hass.config_entries.flow, "config")
    (flow,) = walk.manager.async_progress_by_handler("ebbwatt")
    await walk.show(await walk.manager.async_configure(flow["flow_id"]))
    assert (await walk.submit(token="wrong")).errors == {"token": "token_refused"}
    assert (await walk.submit(token=TOKEN)).screen["reason"] == "reauth_successful"
    await rig.run(20)
    assert float(rig.state("export_price")) == 0

"""What owners are promised about prices and the token, through the whole integration."""

import json
import logging
from datetime import timedelta

import pytest
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir

from custom_components.ebbwatt.diagnostics import async_get_config_entry_diagnostics
from custom_components.ebbwatt.sources.prices import async_price_origins
from ebbwatt.core.feeds.zones import ZONES
from ebbwatt.simulator.emulators.entsoe import TOKEN, acknowledgement, document, time_series
from ebbwatt.simulator.emulators.price_service import Fault
from tests.faults.prices import (
    HOUR,
    TODAY,
    TOMORROW,
    asks_for_token,
    known,
    one_day,
    spot,
)
from tests.integration.rig import CHEAP, DAY, DEAR

EVERY_SERVICE = {"sources": ["entsoe", "energyzero", "energy_charts"]}
GOOD_REPLY = document([time_series(one_day(0), ZONES["NL"].eic)])
WITH_ENTITIES = GOOD_REPLY.decode().replace("?>", '?><!DOCTYPE x [<!ENTITY a "1">]>')


async def start_with(rig, at=CHEAP, feed=None, **entsoe):
    await rig.prepare(at)
    vars(rig.entsoe).update(entsoe)
    await rig.add_homewizard()
    await rig.add_ebbwatt(feed=feed)
    await rig.run(10)


async def set_up_in_the_interface(rig, prices):
    """Return the form that asks for the price sources."""
    flows = rig.hass.config_entries.flow
    step = await flows.async_init("ebbwatt", context={"source": "user"})
    asked = step = await flows.async_configure(step["flow_id"], {})
    answers = {"zone": "NL", "advanced": rig.endpoints, **prices}
    step = await flows.async_configure(step["flow_id"], answers)
    fields = step["data_schema"].schema
    suggested = {str(key): key.description["suggested_value"] for key in fields if key.description}
    rig.entry = (await flows.async_configure(step["flow_id"], suggested))["result"]
    await rig.settle()
    return asked


async def test_sources_are_tried_in_the_owners_order_day_by_day(rig):
    await rig.prepare(DEAR)
    rig.energy_charts.missing_days = {TOMORROW}
    await rig.add_homewizard()
    await rig.add_ebbwatt(feed={"sources": ["energy_charts", "energyzero", "entsoe"]})
    await rig.run(10)
    days = rig.control_loop.feed.status.days
    assert (days[TODAY], days[TOMORROW]) == ("energy_charts", "energyzero")
    assert (spot(rig), rig.entsoe.requests) == (0.40, [])


async def test_set_up_needs_no_token_and_names_the_services(rig):
    await rig.prepare(DEAR)
    await rig.add_homewizard()
    form = await set_up_in_the_interface(rig, EVERY_SERVICE)
    await rig.run(10)
    assert {"web-api.tp.entsoe.eu", "public.api.energyzero.nl", "api.energy-charts.info"} <= set(
        form["description_placeholders"].values()
    )
    assert rig.control_loop.feed.status.days[TODAY] == "energyzero"
    assert (rig.entsoe.requests, asks_for_token(rig)) == ([], False)


@pytest.mark.parametrize(
    ("kind", "listed"), [("bare", 0.40), ("with_vat", 0.484), ("all_in", 0.6171)]
)
async def test_tax_is_counted_once_also_after_the_sensor_is_renamed(rig, kind, listed):
    await rig.prepare(DEAR)
    registry = er.async_get(rig.hass)
    sensor = registry.async_get_or_create("sensor", "entsoe", "average").entity_id
    rig.hass.states.async_set(sensor, "0", listing(DEAR, listed))
    (origin,) = await async_price_origins(rig.hass)
    await rig.add_homewizard()
    feed = {"sources": ["home_assistant"], "price_origin": origin.value, "price_kind": kind}
    await rig.add_ebbwatt(feed=feed)
    await rig.run(10)
    assert float(rig.state("import_price")) == pytest.approx((0.40 + 0.02 + 0.09) * 1.21)

    registry.async_update_entity(sensor, new_entity_id="sensor.renamed")
    rig.hass.states.async_remove(sensor)
    rig.hass.states.async_set("sensor.renamed", "0", listing(DEAR + timedelta(hours=1), listed))
    await rig.run(HOUR, step_s=120)
    assert spot(rig) == 0.40


def listing(start, price):
    return {"prices": [{"time": str(start), "price": price}], "unit_of_measurement": "EUR/kWh"}


@pytest.mark.parametrize("ending", ["restart", "crash"])
async def test_the_cache_steers_through_an_outage_and_a_restart(rig, ending):
    await rig.start(DAY.replace(hour=23, minute=40))
    rig.entsoe.fault = Fault.MAINTENANCE
    if ending == "crash":
        await rig.crash()
        assert await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    else:
        await rig.restart()
    await rig.run(1500)
    assert (rig.battery.mode, rig.repairs) == ("to_full", set())


async def test_a_correction_replaces_the_cache_and_is_stored(rig):
    await rig.start(CHEAP)
    rig.entsoe.prices = one_day(0).with_values(one_day(0).value + 0.01)
    await rig.run(3 * HOUR, step_s=120)
    # The check may have come in the very last step, and the sensor follows at the next tick.
    await rig.run(20)
    assert spot(rig) == 0.01
    rig.entsoe.fault = Fault.MAINTENANCE
    await rig.restart()
    assert spot(rig) == 0.01


async def test_a_damaged_cache_is_set_aside_and_prices_are_fetched_again(rig):
    await rig.start(DEAR)
    assert await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    rig.store("prices", {"version": 1, "zone": "NL", "origin": "", "quotes": {"entsoe": "?"}})
    assert await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    await rig.run(20)
    assert (spot(rig), rig.repairs) == (0.40, {"store_set_aside"})


async def test_a_late_tomorrow_is_polled_for_ever_more_slowly(rig):
    await start_with(rig, DAY.replace(hour=12, minute=58), publication_hour=14.5)
    await rig.run(2 * HOUR + 300)
    first, second, *_, last_but_one, last = (one.time for one in rig.entsoe.requests[1:])
    assert 0 <= first - DAY.replace(hour=13).timestamp() <= 400
    assert second - first <= 200 < 1400 <= last - last_but_one
    assert known(rig)[-96:] == list(one_day(1))


async def test_a_ban_is_respected_across_a_crash(rig):
    await start_with(rig, fault=Fault.BANNED)
    rig.entsoe.fault = None
    await rig.crash()
    rig.hass.data.pop("ebbwatt_price_bans")
    assert await rig.hass.config_entries.async_setup(rig.entry.entry_id)
    await rig.run(600)
    assert len(rig.entsoe.requests) == 1
    await rig.run(120)
    assert spot(rig) == 0.0


async def test_a_refused_token_is_asked_for_again_while_another_source_steers(rig):
    await start_with(rig, feed=EVERY_SERVICE, token="a-new-token")
    assert spot(rig) == 0.0
    (flow,) = rig.entry.async_get_active_flows(rig.hass, {"reauth"})
    await rig.hass.config_entries.flow.async_configure(flow["flow_id"], {"token": "a-new-token"})
    await rig.run(20)
    assert (rig.control_loop.feed.status.days[TODAY], asks_for_token(rig)) == ("entsoe", False)


@pytest.mark.parametrize(
    "trouble",
    [
        {"fault": Fault.OVERSIZED},
        {"fault": Fault.TRUNCATED},
        {"recorded": WITH_ENTITIES.encode()},
        {"recorded": WITH_ENTITIES.encode("utf-16")},
    ],
    ids=["over 10 MB", "truncated", "entities", "entities in UTF-16"],
)
async def test_a_reply_that_cannot_be_trusted_gives_no_prices(rig, trouble):
    await start_with(rig, **trouble)
    assert (known(rig), rig.control_loop.feed.status.errors) == ([], {"entsoe": "malformed"})
    assert "to_full" not in rig.battery.modes_received


@pytest.mark.parametrize(
    "trouble",
    [
        *({"fault": fault} for fault in Fault),
        {"recorded": acknowledgement(f"Not for {TOKEN}")},
        {"recorded": GOOD_REPLY.replace(b"PT15M", TOKEN.encode())},
        {"recorded": GOOD_REPLY.replace(b"EUR", TOKEN.encode())},
    ],
    ids=[*(fault.name for fault in Fault), "as the reason", "as a resolution", "as a currency"],
)
async def test_the_token_shows_nowhere_and_is_asked_for_only_when_refused(rig, caplog, trouble):
    caplog.set_level(logging.DEBUG)
    await start_with(rig, **trouble)
    await rig.run(720)
    assert len(rig.repairs) == 1
    assert asks_for_token(rig) == (trouble.get("fault") is Fault.UNAUTHORIZED)

    # The tests' stand-in for storage logs all that it writes, the config entry included.
    log = [one.getMessage() for one in caplog.records if not one.name.startswith("pytest")]
    assert sum("entsoe failed" in line for line in log) == 1
    shown = [
        log,
        await async_get_config_entry_diagnostics(rig.hass, rig.entry),
        [state.as_dict() for state in rig.hass.states.async_all()],
        [issue.translation_placeholders for issue in ir.async_get(rig.hass).issues.values()],
        [stored for key, stored in rig.storage.items() if key.startswith("ebbwatt")],
    ]
    assert TOKEN[:9] not in json.dumps(shown, default=repr)

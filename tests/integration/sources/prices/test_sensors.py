"""Prices in the attributes of other integrations' sensors."""

from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from homeassistant.core import CoreState
from homeassistant.helpers import entity_registry as er

from custom_components.ebbwatt.core.settings import Settings
from custom_components.ebbwatt.sources.prices import async_price_origins
from tests.integration.sources.prices.bench import MARKET, MIDNIGHT, assert_same, days, without

SENSOR = "sensor.price"
PRICES = days(0, 1)


def local(moment):
    return datetime.fromtimestamp(moment, ZoneInfo("Europe/Amsterdam"))


def all_in(spot):
    return (spot + 0.0165 + 0.09161) * 1.21


def nord_pool(factor=1, prices=PRICES, **attributes):
    rows = [{"start": local(a), "end": local(b), "value": p * factor} for a, b, p in prices]
    lists = {"raw_today": rows[:96], "raw_tomorrow": rows[96:], "tomorrow_valid": True}
    return {**lists, "unit": "kWh", "currency": "EUR", "price_in_cents": False, **attributes}


def entso_e(factor, unit):
    rows = [{"time": str(local(start)), "price": price * factor} for start, _, price in PRICES]
    lists = {"prices": rows, "prices_today": rows[:96], "prices_tomorrow": rows[96:]}
    return {**lists, "unit_of_measurement": unit}


def frank(convert=float, unit="€/kWh"):
    rows = [{"from": local(a), "till": local(b), "price": convert(p)} for a, b, p in PRICES]
    return {"prices": rows, "unit_of_measurement": unit}


def epex(key, factor, unit):
    rows = [
        {"start_time": local(a).isoformat(), "end_time": local(b).isoformat(), key: p * factor}
        for a, b, p in PRICES
    ]
    return {"data": rows, "unit_of_measurement": unit}


def zonneplan():
    rows = [
        {
            "start_date": local(start).isoformat(),
            "end_date": local(end).isoformat(),
            "price_tax_included": {"amount": all_in(price) * 1e7},
            "price_tax_excluded": {"amount": 1},
        }
        for start, end, price in PRICES
    ]
    return {"forecast": rows, "unit_of_measurement": "€/kWh"}


def old_zonneplan():
    rows = [{"datetime": local(a), "electricity_price": all_in(p) * 1e7} for a, _, p in PRICES]
    return {"forecast": rows}


SHAPES = {
    "nordpool": (nord_pool(), "bare"),
    "nordpool with VAT": (nord_pool(1.21), "with_vat"),
    "nordpool per MWh": (nord_pool(1000, unit="MWh"), "bare"),
    "nordpool per Wh": (nord_pool(0.001, unit="Wh"), "bare"),
    "nordpool in cents": (nord_pool(100, price_in_cents=True, unit_of_measurement="c/kWh"), "bare"),
    "entso-e": (entso_e(1, "EUR/kWh"), "bare"),
    "entso-e per MWh": (entso_e(1000, "€/MWh"), "bare"),
    "frank": (frank(), "bare"),
    "frank all-in": (frank(all_in), "all_in"),
    "epex": (epex("price_per_kwh", 1, "€/kWh"), "bare"),
    "old epex per MWh": (epex("price_eur_per_mwh", 1000, "EUR/MWh"), "bare"),
    "old epex in cents": (epex("price_ct_per_kwh", 100, "ct/kWh"), "bare"),
    "zonneplan, whatever the owner says": (zonneplan(), "bare"),
    "old zonneplan": (old_zonneplan(), "bare"),
}


@pytest.mark.parametrize(("attributes", "kind"), SHAPES.values(), ids=SHAPES)
async def test_every_shape_is_offered_and_gives_the_bare_price(bench, attributes, kind):
    bench.hass.states.async_set(SENSOR, "0.1", attributes)
    (origin,) = await async_price_origins(bench.hass)
    feed = await bench.start_reading(origin.value, price_kind=kind)
    assert_same(feed.prices, PRICES)
    assert feed.status.errors == {}


async def test_gas_and_weather_are_not_offered(hass):
    hass.states.async_set("sensor.gas", "1", frank(unit="€/m³"))
    hass.states.async_set("sensor.rain", "1", {"forecast": [{"datetime": "", "value": 3}]})
    hass.states.async_set("sensor.other", "1", {"data": "text", "prices": [1, 2]})
    assert await async_price_origins(hass) == []


@pytest.mark.parametrize(
    ("state", "attributes", "code"),
    [
        ("unavailable", {}, "origin_missing"),
        ("0.1", {"prices": [{"error": "no data"}]}, "not_published"),
        ("0.1", frank(unit=None), "malformed"),
        ("0.1", frank(lambda _: "dear"), "malformed"),
        ("0.1", epex("price_per_kwh", 1, "£/kWh"), "currency"),
        ("0.1", nord_pool(currency="SEK", unit_of_measurement="öre/kWh"), "currency"),
    ],
)
async def test_a_sensor_that_cannot_be_read_gives_no_prices(bench, state, attributes, code):
    bench.hass.states.async_set(SENSOR, state, attributes)
    feed = await bench.start_reading(SENSOR)
    assert (len(feed.prices), feed.status.errors) == (0, {"home_assistant": code})


async def test_none_is_a_hole_and_an_invalid_tomorrow_is_left_out(bench):
    attributes = nord_pool(tomorrow_valid=False)
    attributes["raw_today"][1]["value"] = None
    bench.hass.states.async_set(SENSOR, "0.1", attributes)
    feed = await bench.start_reading(SENSOR)
    assert_same(feed.prices, without(days(0, 0), MIDNIGHT + 900, MIDNIGHT + 1800))


async def test_prices_in_the_owners_currency_are_not_converted(bench):
    bench.hass.states.async_set(SENSOR, "0.1", nord_pool(currency="SEK"))
    feed = await bench.start_reading(SENSOR, replace(Settings(), currency="SEK"), exchange_rate=11)
    assert_same(feed.prices, PRICES)


async def test_a_finnish_day_is_whole_although_it_ends_before_the_markets(bench):
    today = MARKET.between(MIDNIGHT - 3600, MIDNIGHT + 23 * 3600)
    bench.hass.states.async_set(SENSOR, "0.1", nord_pool(prices=today))
    finland = replace(Settings(), time_zone="Europe/Helsinki")
    feed = await bench.start_reading(SENSOR, finland, zone="FI")
    assert_same(feed.prices, today)
    assert feed.status.errors == {}


async def test_a_renamed_sensor_is_followed_and_read_as_soon_as_it_changes(bench):
    hass, registry = bench.hass, er.async_get(bench.hass)
    entity = registry.async_get_or_create("sensor", "frank_energie", "market")
    hass.states.async_set(entity.entity_id, "0.1", nord_pool(tomorrow_valid=False))
    (origin,) = await async_price_origins(hass)
    feed = await bench.start_reading(origin.value)
    registry.async_update_entity(entity.entity_id, new_entity_id="sensor.renamed")
    hass.states.async_remove(entity.entity_id)
    await bench.settle()
    hass.states.async_set("sensor.renamed", "0.1", nord_pool())
    await bench.settle()
    assert_same(feed.prices, PRICES)


async def test_a_sensor_that_loads_after_us_is_no_cause_for_a_warning(bench, caplog):
    bench.hass.set_state(CoreState.starting)
    feed = await bench.start_reading(SENSOR)
    bench.hass.states.async_set(SENSOR, "0.1", frank())
    await bench.settle()
    assert_same(feed.prices, PRICES)
    assert "failed" not in caplog.text


async def test_the_cache_goes_when_the_owner_corrects_what_a_sensor_includes(bench):
    bench.hass.states.async_set(SENSOR, "0.1", frank(all_in))
    await bench.start_reading(SENSOR)
    bench.hass.states.async_remove(SENSOR)
    assert len((await bench.start_reading(SENSOR)).prices)
    assert not len((await bench.start_reading(SENSOR, price_kind="all_in")).prices)

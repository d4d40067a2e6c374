"""Home Assistant's own price actions, with their real schemas and handlers.

Only each client library's transport is replaced, and for Tibber its connection.
"""

from dataclasses import replace
from datetime import UTC, date, datetime
from importlib import import_module
from types import SimpleNamespace
from unittest.mock import AsyncMock

import pytest
from easyenergy import EasyEnergy
from energyzero import EnergyZero, EnergyZeroNoDataError
from homeassistant.config_entries import ConfigEntryState
from homeassistant.util import dt as dt_util
from pynordpool import NordPoolClient
from pytest_homeassistant_custom_component.common import MockConfigEntry
from tibber import TibberHome

from custom_components.ebbwatt.core.settings import Settings
from custom_components.ebbwatt.sources.prices import async_price_origins
from tests.integration.sources.prices.bench import TODAY, assert_same, days


def iso(moment):
    return datetime.fromtimestamp(moment, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def slots(bench, day):
    return [slot for prices in bench.entsoe.published(day, day) for slot in prices]


def nordpool(bench):
    async def get(_path, query):
        rate = {"EUR": 1000, "SEK": 11000}[query["currency"]]
        entries = [
            {"deliveryStart": iso(a), "deliveryEnd": iso(b), "entryPerArea": {"NL": price * rate}}
            for a, b, price in slots(bench, date.fromisoformat(query["date"]))
        ]
        rest = dict.fromkeys(["blockPriceAggregates", "areaAverages", "areaStates"], ())
        rest |= {"deliveryDateCET": query["date"], "updatedAt": iso(0), "exchangeRate": 1}
        return entries and {"multiAreaEntries": entries, "currency": query["currency"], **rest}

    client = NordPoolClient(session=SimpleNamespace())
    client._get = get
    # Home Assistant 2026.12 first looks among the days that it has fetched for itself.
    own = SimpleNamespace(data={"currency": "EUR", "areas": ["NL"]})
    return SimpleNamespace(client=client, config_entry=own, data=SimpleNamespace(entries={}))


def energyzero(bench):
    async def request(_path, params):
        assert params["interval"] == "INTERVAL_QUARTER"
        day = date.fromisoformat("-".join(reversed(params["date"].split("-"))))
        rows = [
            {"start": iso(start), "end": iso(end), "price": {"value": str(price)}}
            for start, end, price in slots(bench, day)
        ]
        if not rows:
            raise EnergyZeroNoDataError(status=404)
        return {"base": rows}

    client = EnergyZero()
    client._client._request = request
    return SimpleNamespace(energyzero=client)


def easyenergy(bench):
    async def request(_path, params):
        assert params["granularity"] == "quarter"
        taxed = ["priceIncVat", "energyTax", "purchasePrice", "invoicePrice", "averageInc"]
        rest = {**dict.fromkeys(taxed, 9), "average": 9, "unit": "kWh", "granularity": "quarter"}
        day = slots(bench, date.fromisoformat(params["start"]))
        return {
            "prices": [{"from": iso(a), "until": iso(b), "price": p, **rest} for a, b, p in day]
        }

    client = EasyEnergy()
    client._request = request
    return SimpleNamespace(easyenergy=client)


def name_of_tibber_home(nickname):
    home = TibberHome("id", None)
    home.info = {"viewer": {"home": {"appNickname": nickname, "address": {"address1": "Dam 1"}}}}
    return home.name


def tibber(bench, markups=(("Home", 0.0165),)):
    def homes(only_active):
        known = [slot for prices in bench.entsoe.published(TODAY, date.max) for slot in prices]
        return [
            SimpleNamespace(
                name=name_of_tibber_home(name),
                update_info_and_price_info=AsyncMock(),
                price_total={
                    dt_util.as_local(dt_util.utc_from_timestamp(start)).isoformat(): 1.21
                    * (price + markup + 0.09161)
                    for start, _, price in known
                },
            )
            for name, markup in markups
        ]

    return SimpleNamespace(
        async_get_client=AsyncMock(return_value=SimpleNamespace(get_homes=homes))
    )


@pytest.fixture
def install(bench):
    entries = []

    def install(integration, *arguments):
        domain = integration.__name__
        import_module(f"homeassistant.components.{domain}.services").async_setup_services(
            bench.hass
        )
        entry = MockConfigEntry(domain=domain, state=ConfigEntryState.LOADED)
        entry.runtime_data = integration(bench, *arguments)
        entry.add_to_hass(bench.hass)
        entries.append(entry)
        return entry

    yield install
    for entry in entries:
        entry.mock_state(bench.hass, ConfigEntryState.NOT_LOADED)


@pytest.mark.parametrize("integration", [nordpool, energyzero, easyenergy, tibber])
async def test_an_action_gives_bare_quarters_and_a_late_tomorrow_costs_no_today(
    bench, install, integration
):
    install(integration)
    bench.entsoe.publication_hour = 14
    bench.freezer.move_to("2026-01-15T13:30+01:00")
    (origin,) = await async_price_origins(bench.hass, "NL")
    assert origin.kind == ("all_in" if integration is tibber else "bare")
    first = 0 if integration is tibber else -1

    feed = await bench.start_reading(origin.value, price_kind="with_vat")
    assert_same(feed.prices, days(first, 0))
    assert feed.status.errors == {"home_assistant": "not_published"}
    await bench.run_until("15T14:31")
    assert_same(feed.prices, days(first, 1))
    assert feed.status.errors == {}


async def test_nord_pool_is_asked_in_the_owners_currency(bench, install):
    feed = await bench.start_reading(
        install(nordpool).entry_id, replace(Settings(), currency="SEK")
    )
    assert feed.prices.value == pytest.approx(11 * days(-1, 0).value)


async def test_the_owner_picks_one_of_several_tibber_homes(bench, install):
    entry = install(tibber, [("Cabin", 0.5), ("Flat 1/2", 0.0165)])
    origins = await async_price_origins(bench.hass)
    assert [origin.label for origin in origins] == ["Tibber: Cabin", "Tibber: Flat 1/2"]
    assert_same((await bench.start_reading(origins[1].value)).prices, days(0, 0))
    feed = await bench.start_reading(entry.entry_id)
    assert feed.status.errors == {"home_assistant": "origin_missing"}


@pytest.mark.parametrize(
    ("nickname", "language", "label"),
    [
        (None, "en", "Tibber: the home without a nickname"),
        ("", "nl", "Tibber: de woning zonder bijnaam"),
    ],
)
async def test_a_tibber_home_without_a_nickname_can_be_picked(
    bench, install, nickname, language, label
):
    bench.hass.config.language = language
    install(tibber, [("Cabin", 0.5), (nickname, 0.0165)])
    _, unnamed = await async_price_origins(bench.hass)
    assert_same((await bench.start_reading(unnamed.value)).prices, days(0, 0))
    assert unnamed.label == label


async def test_dutch_prices_are_not_offered_or_used_elsewhere(bench, install):
    entry = install(energyzero)
    assert await async_price_origins(bench.hass, "BE") == []
    feed = await bench.start_reading(entry.entry_id, zone="BE")
    assert feed.status.errors == {"home_assistant": "rejected"}


async def test_a_broken_or_unloaded_integration_passes_the_turn(bench, install, caplog):
    entry = install(nordpool)
    entry.runtime_data.client._get = AsyncMock(side_effect=RuntimeError("their secret"))
    feed = await bench.start(sources=["home_assistant", "entsoe"], price_origin=entry.entry_id)
    assert (feed.status.errors, feed.status.days[TODAY]) == ({"home_assistant": "outage"}, "entsoe")
    assert "their secret" not in caplog.text
    entry.mock_state(bench.hass, ConfigEntryState.NOT_LOADED)
    await bench.run_until("15T10:03")
    assert feed.status.errors == {"home_assistant": "origin_missing"}

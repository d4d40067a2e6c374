import json
import logging

import pytest
from homeassistant.util import dt as dt_util

from custom_components.ebbwatt.core.fields import SettingsError
from custom_components.ebbwatt.sources.prices import FeedSettings, async_check_token, sources_for
from ebbwatt.simulator.emulators.entsoe import TOKEN, acknowledgement
from ebbwatt.simulator.emulators.price_service import Fault
from tests.integration.sources.prices.bench import TODAY, assert_same, days

CODES = {
    Fault.UNAUTHORIZED: "token_refused",
    Fault.BANNED: "banned",
    Fault.MAINTENANCE: "outage",
    Fault.HANG_UP: "outage",
    Fault.TRUNCATED: "malformed",
    Fault.OVERSIZED: "malformed",
}


def everything_shown(bench, caplog):
    feed = bench.feed
    shown = feed.diagnostics(), feed.stored_form(), repr(feed.status), repr(bench.feed_settings())
    return json.dumps(shown) + caplog.text


@pytest.mark.parametrize(("fault", "code"), CODES.items())
async def test_an_outage_is_named_logged_once_and_ends_unaided(bench, caplog, fault, code):
    caplog.set_level(logging.DEBUG)
    bench.entsoe.fault = fault
    feed = await bench.start()
    await bench.run_until("15T11:05", step_s=300)
    assert feed.status.errors == {"entsoe": code}
    assert feed.status.token_refused == bench.asks_for_token == (fault is Fault.UNAUTHORIZED)
    assert_same(feed.prices, days(-1, 0))
    assert TOKEN not in everything_shown(bench, caplog)

    bench.entsoe.fault = None
    await bench.run_until("15T12:10", step_s=300)
    assert (feed.status.errors, feed.status.days[TODAY]) == ({}, "entsoe")
    assert not bench.asks_for_token
    assert caplog.text.count("entsoe failed") == caplog.text.count("entsoe works again") == 1


async def test_the_token_goes_in_a_header_to_entsoe_alone(bench):
    bench.entsoe.redirect_to = bench.energy_charts.url
    feed = await bench.start()
    (request,) = bench.entsoe.requests
    assert request.headers["SECURITY_TOKEN"] == TOKEN
    assert TOKEN not in str((request.query, bench.energyzero.requests[0]))
    assert not bench.energy_charts.requests
    assert feed.status.errors == {"entsoe": "outage"}


@pytest.mark.parametrize("padding", [0, 280])
async def test_a_token_that_the_service_echoes_is_not_repeated(bench, caplog, padding):
    bench.entsoe.recorded = acknowledgement(f"{'.' * padding} Bad: {TOKEN}")
    feed = await bench.start()
    assert feed.status.errors == {"entsoe": "rejected"}
    assert "Bad: **REDACTED**" in caplog.text
    assert TOKEN[:8] not in everything_shown(bench, caplog)
    await bench.run_until("15T12:59", step_s=600)
    assert len(bench.entsoe.requests) == 1


async def test_a_stalled_service_delays_neither_the_start_nor_the_next_source(bench):
    bench.entsoe.fault = Fault.STALL
    feed = await bench.start(wait=False)
    await bench.entsoe.asked.wait()
    await bench.run_until("15T10:00:31")
    assert feed.status.errors == {"entsoe": "outage"}
    assert_same(feed.prices, days(-1, 0))


async def test_stopping_ends_a_request_and_all_polling(bench):
    bench.entsoe.fault = Fault.STALL
    feed = await bench.start(wait=False)
    await bench.entsoe.asked.wait()
    await feed.async_stop()
    await bench.run_until("15T14:00", step_s=600)
    assert (len(bench.entsoe.requests), len(bench.energyzero.requests)) == (1, 0)


@pytest.mark.parametrize(("retry_after_s", "until"), [(None, "15T10:10"), (3600, "15T10:59")])
async def test_a_ban_holds_through_restarts_and_token_checks(bench, retry_after_s, until):
    bench.entsoe.fault, bench.entsoe.retry_after_s = Fault.BANNED, retry_after_s
    await bench.start()
    bench.entsoe.fault = None
    feed = await bench.start()
    assert await async_check_token(bench.hass, bench.feed_settings()) == "banned"
    await bench.run_until(until)
    assert len(bench.entsoe.requests) == 1
    await bench.run_until("15T11:02")
    assert feed.status.errors == {}


async def test_a_ban_from_a_wrong_clock_is_not_kept(bench):
    await bench.start()
    bench.stored["banned_until"] = {"entsoe": dt_util.utcnow().timestamp() + 1e8}
    assert (await bench.start()).status.errors == {}


@pytest.mark.parametrize(
    ("token", "fault", "missing", "expected"),
    [
        (f" {TOKEN}\n", None, set(), None),
        (TOKEN, None, {TODAY}, None),
        ("wrong", None, set(), "token_refused"),
        ("two\nlines", None, set(), "token_refused"),
        (TOKEN, Fault.MAINTENANCE, set(), "outage"),
    ],
)
async def test_checking_a_token(bench, token, fault, missing, expected):
    bench.entsoe.fault, bench.entsoe.missing_days = fault, missing
    assert await async_check_token(bench.hass, bench.feed_settings(token=token)) == expected


@pytest.mark.parametrize(
    ("config", "hosts"),
    [
        ({"zone": "NL", "token": ""}, ["public.api.energyzero.nl", "api.energy-charts.info"]),
        ({"zone": "FI", "token": "x", "other": 1}, ["web-api.tp.entsoe.eu"]),
        ({"zone": "BE", "token": "x", "sources": ["energyzero", "home_assistant"]}, []),
    ],
)
def test_only_sources_that_can_work_are_contacted(config, hosts):
    assert FeedSettings.from_config(config).hosts == hosts


def test_sources_for_a_zone():
    assert sources_for("BE") == ["entsoe", "energy_charts", "home_assistant"]


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("zone", "DE"),
        ("sources", ["nordpool"]),
        ("exchange_rate", 0),
        ("entsoe_endpoint", "web-api.tp.entsoe.eu"),
        ("entsoe_endpoint", "https://["),
        ("price_kind", "net"),
    ],
)
def test_bad_settings_name_their_key(key, value):
    with pytest.raises(SettingsError, match=f"^{key}"):
        FeedSettings.from_config({"zone": "NL", key: value})

from dataclasses import replace
from itertools import pairwise

import pytest

from custom_components.ebbwatt.core.settings import Settings
from ebbwatt.simulator.emulators.price_service import Fault
from tests.integration.sources.prices.bench import (
    MARKET,
    MIDNIGHT,
    TODAY,
    TOMORROW,
    YESTERDAY,
    assert_same,
    days,
    without,
)

HIGHER = MARKET.with_values(MARKET.value + 0.05)
NOON = MIDNIGHT + 12 * 3600


@pytest.mark.parametrize("source", ["entsoe", "energyzero", "energy_charts"])
async def test_only_the_first_source_is_asked_while_it_works(bench, source):
    feed = await bench.start(sources=[source, *bench.services])
    assert_same(feed.prices, days(-1, 0))
    await bench.run_until("15T12:59")
    assert_same(feed.prices, days(-1, 0))
    await bench.run_until("15T13:06")
    assert_same(feed.prices, days(-1, 1))
    assert feed.status.days == dict.fromkeys([YESTERDAY, TODAY, TOMORROW], source)
    assert feed.status.errors == {}
    assert [name for name, service in bench.services.items() if service.requests] == [source]


async def test_a_quiet_day_takes_few_requests_and_drops_what_is_old(bench):
    feed = await bench.start()
    await bench.run_until("16T10:00", step_s=300)
    assert len(bench.entsoe.requests) <= 12
    assert_same(feed.prices, days(0, 1))


async def test_the_prices_stay_one_object_until_a_correction(bench):
    bench.freezer.move_to("2026-01-15T01:00+01:00")
    feed = await bench.start()
    prices, changes = feed.prices, bench.changes
    await bench.run_until("15T05:00", step_s=600)
    assert len(bench.entsoe.requests) == 2
    assert feed.prices is prices
    assert bench.changes == changes
    bench.entsoe.prices = HIGHER
    await bench.run_until("15T08:00", step_s=600)
    assert_same(feed.prices, days(-1, 0, HIGHER))


async def test_days_fall_through_one_by_one_and_a_better_source_takes_them_back(bench):
    bench.freezer.move_to("2026-01-15T14:00+01:00")
    bench.entsoe.missing_days = {TODAY}
    bench.energyzero.fault = Fault.MAINTENANCE
    bench.energy_charts.prices = HIGHER
    feed = await bench.start()
    assert feed.status.days == {YESTERDAY: "entsoe", TODAY: "energy_charts", TOMORROW: "entsoe"}
    assert feed.status.errors == {"entsoe": "not_published", "energyzero": "outage"}
    assert_same(feed.prices, days(0, 0, HIGHER).filled_from(days(-1, 1)))
    bench.entsoe.missing_days = set()
    await bench.run_until("15T14:03")
    assert_same(feed.prices, days(-1, 1))


async def test_a_whole_day_beats_one_with_a_hole(bench):
    bench.entsoe.prices = without(MARKET, NOON, NOON + 900)
    bench.energyzero.prices = HIGHER
    feed = await bench.start()
    assert_same(days(0, 0, feed.prices), days(0, 0, HIGHER))
    assert feed.status.errors == {"entsoe": "incomplete"}


async def test_without_a_whole_day_the_parts_are_joined_and_holes_stay(bench):
    bench.entsoe.prices = without(MARKET, NOON, NOON + 7200)
    bench.energyzero.prices = without(MARKET, NOON + 3600, NOON + 9000)
    feed = await bench.start(sources=["entsoe", "energyzero"])
    assert_same(feed.prices, without(days(-1, 0), NOON + 3600, NOON + 7200))


async def test_polling_for_tomorrow_backs_off_and_goes_on_past_midnight(bench, caplog):
    bench.entsoe.missing_days = {TOMORROW}
    feed = await bench.start(sources=["entsoe"])
    await bench.run_until("15T23:59")
    asked = [one.time for one in bench.entsoe.requests if one.time >= NOON + 3600]
    waits = [later - earlier for earlier, later in pairwise(asked) if earlier > asked[0]]
    assert waits[0] <= 300
    assert all(1440 <= wait <= 1860 for wait in waits[5:])
    assert len(set(waits[5:])) > 1
    assert "entsoe failed" not in caplog.text
    await bench.run_until("16T02:00")
    assert caplog.text.count("there are no prices for 2026-01-16") == 1
    bench.entsoe.missing_days = set()
    await bench.run_until("16T02:31")
    assert_same(feed.prices, days(0, 1))


async def test_the_cache_carries_through_a_restart_in_an_outage(bench):
    await bench.start(sources=["entsoe"])
    bench.entsoe.fault = Fault.MAINTENANCE
    feed = await bench.start(sources=["entsoe"], wait=False)
    assert_same(feed.prices, days(-1, 0))
    await bench.settle()
    assert_same(feed.prices, days(-1, 0))
    assert feed.status.errors == {"entsoe": "outage"}


@pytest.mark.parametrize("change", [{"zone": "BE"}, {"sources": ["energyzero"]}])
async def test_the_cache_of_another_zone_or_a_dropped_source_is_not_used(bench, change):
    await bench.start()
    assert not len((await bench.start(wait=False, **change)).prices)


@pytest.mark.parametrize(
    "damage",
    [
        {"version": 2},
        {"quotes": []},
        {"quotes": {"entsoe": {"series": [[2, 1, 0]], "currency": "EUR"}}},
        {"quotes": {"entsoe": {"series": [[1, 2, None]], "currency": "EUR"}}},
        {"banned_until": {"entsoe": "soon"}},
    ],
)
async def test_an_unreadable_snapshot_is_refused_and_the_feed_can_still_start(bench, damage):
    await bench.start()
    bench.stored |= damage
    with pytest.raises(ValueError, match=r"version|quotes|banned_until"):
        await bench.start()
    await bench.feed.async_start(None)
    await bench.settle()
    assert_same(bench.feed.prices, days(-1, 0))


async def test_a_new_exchange_rate_applies_to_the_cache(bench):
    swedish = replace(Settings(), currency="SEK")
    feed = await bench.start(swedish, exchange_rate=11)
    assert feed.prices.value == pytest.approx(11 * days(-1, 0).value)
    feed = await bench.start(swedish, exchange_rate=12, wait=False)
    assert feed.prices.value == pytest.approx(12 * days(-1, 0).value)


async def test_euros_are_never_taken_for_another_currency(bench):
    feed = await bench.start(replace(Settings(), currency="SEK"), sources=["entsoe"])
    assert not len(feed.prices)
    assert feed.status.errors == {"entsoe": "currency"}


async def test_a_clock_that_is_set_back_does_not_stop_the_polling(bench):
    bench.freezer.move_to("2026-01-17T10:00+01:00")
    feed = await bench.start()
    bench.freezer.move_to("2026-01-15T10:00+01:00")
    bench.fire_timers()
    await bench.settle()
    assert_same(days(-1, 0, feed.prices), days(-1, 0))


async def test_a_failing_listener_does_not_stop_the_polling(bench, caplog):
    bench.changes = None
    feed = await bench.start()
    await bench.run_until("15T13:06", step_s=600)
    assert_same(feed.prices, days(-1, 1))
    assert "could not be applied" in caplog.text

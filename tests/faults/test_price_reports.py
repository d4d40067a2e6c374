"""Bugs that other projects' users met with day-ahead prices, played through the whole integration.

Each test names the report that it comes from. The replies are made up, in the shape of real ones.
"""

from datetime import UTC, datetime, timedelta
from itertools import permutations

import pytest
from homeassistant.config_entries import ConfigEntryState

from ebbwatt.core.feeds.zones import ZONES
from ebbwatt.core.series import Series
from ebbwatt.simulator.emulators.entsoe import document, time_series
from ebbwatt.simulator.emulators.price_service import Fault
from tests.faults.prices import (
    HOUR,
    TODAY,
    TOMORROW,
    asks_for_token,
    known,
    one_day,
    plan,
    spot,
    start_with_reply,
    without,
)
from tests.integration.rig import AMSTERDAM, CHEAP, DAY, DEAR, daily_prices

AFTERNOON = DAY.replace(hour=14)
OTHER_AUCTION = one_day(0).with_values(0.5 - one_day(0).value)


async def test_01_a_day_sent_twice_without_its_last_position(rig):
    """JaccoR/hass-entso-e#319."""
    day = time_series(one_day(0), ZONES["BG"].eic)
    assert "<position>96<" not in day
    await start_with_reply(rig, DAY.replace(hour=23, minute=50), "BG", day, day)
    assert known(rig) == list(one_day(0))
    assert len(known(rig)) == 96
    assert spot(rig) == 0.10


@pytest.mark.parametrize("fault", [Fault.STALL, None], ids=["stalled", "empty"])
async def test_02_a_stalled_or_empty_server_holds_nothing_up(rig, fault):
    """JaccoR/hass-entso-e#292."""
    await rig.prepare(CHEAP, Series.of())
    rig.entsoe.fault = fault
    await rig.add_homewizard()
    await rig.add_ebbwatt()
    await rig.entsoe.asked.wait()
    assert rig.entry.state is ConfigEntryState.LOADED
    await rig.call("switch", "turn_off", "control")
    assert (rig.state("status"), rig.state("reason")) == ("watching", "rule_8_2")


async def test_03_days_without_dutch_prices_use_the_next_source(rig):
    """JaccoR/hass-entso-e#298."""
    await rig.prepare(CHEAP)
    rig.entsoe.missing_days = {TODAY - timedelta(days=1), TODAY, TOMORROW}
    await rig.add_homewizard()
    await rig.add_ebbwatt(feed={"sources": ["entsoe", "energyzero"]})
    await rig.run(900)
    assert (rig.battery.mode, rig.repairs) == ("to_full", set())


async def test_03_without_another_source_the_battery_is_safe_and_the_owner_is_told(rig):
    """JaccoR/hass-entso-e#298."""
    await rig.prepare(CHEAP)
    rig.entsoe.missing_days = {TODAY}
    await rig.add_homewizard()
    rig.battery.meter.set_from_app("to_full")
    await rig.home.poll()
    await rig.add_ebbwatt("planner")
    await rig.run(900)
    assert (rig.battery.mode, rig.state("status")) == ("zero", "safe_mode")
    assert rig.repairs == {"no_prices"}


async def test_04_a_maintenance_page_is_an_outage_and_not_a_bad_token(rig):
    """JaccoR/hass-entso-e#321."""
    await rig.prepare(CHEAP)
    rig.entsoe.fault = Fault.MAINTENANCE
    await rig.add_homewizard()
    await rig.add_ebbwatt()
    await rig.run(900)
    assert (rig.repairs, asks_for_token(rig)) == ({"no_prices"}, False)
    assert rig.control_loop.repairs.raised["no_prices"] == {"sources": "ENTSO-E cannot be reached"}
    rig.entsoe.fault = None
    await rig.run(1200)
    assert (rig.repairs, rig.battery.mode) == (set(), "to_full")


async def test_05_tomorrow_is_used_although_today_is_missing(rig):
    """JaccoR/hass-entso-e#226."""
    await rig.prepare(DAY.replace(hour=23, minute=45))
    rig.entsoe.missing_days = {TODAY}
    await rig.add_homewizard()
    await rig.add_ebbwatt()
    await rig.run(720)
    assert (spot(rig), rig.repairs) == (None, {"no_prices"})
    await rig.run(360)
    assert (spot(rig), rig.repairs, rig.battery.mode) == (0.0, set(), "to_full")


@pytest.mark.parametrize("order", list(permutations(range(3))))
async def test_06_germanys_two_auctions_in_any_order(rig, order):
    """EnergieID/entsoe-py#469."""
    eic = ZONES["DE-LU"].eic
    auctions = [
        time_series(one_day(0), eic, sequence=1),
        time_series(OTHER_AUCTION, eic, sequence=2),
        time_series(one_day(1), eic, sequence=1),
    ]
    await start_with_reply(rig, DEAR, "DE-LU", *(auctions[n] for n in order))
    assert known(rig) == [*one_day(0), *one_day(1)]
    assert rig.state("reason") == "rule_4"


async def test_07_the_second_auction_alone_is_not_the_days_price(rig):
    """mampfes/ha_epex_spot pull request 317."""
    second = time_series(OTHER_AUCTION, ZONES["DE-LU"].eic, sequence=2)
    await start_with_reply(rig, CHEAP, "DE-LU", second)
    assert (known(rig), spot(rig)) == ([], None)
    rig.entsoe.recorded = document(
        [second, time_series(one_day(0), ZONES["DE-LU"].eic, sequence=1)]
    )
    await rig.run(420)
    assert (known(rig), rig.battery.mode) == (list(one_day(0)), "to_full")


async def test_08_spanish_intraday_prices_are_neither_asked_for_nor_used(rig):
    """EnergieID/entsoe-py#446."""
    eic = ZONES["ES"].eic
    intraday = time_series(OTHER_AUCTION, eic, contract="A07", sequence=1)
    await start_with_reply(rig, CHEAP, "ES", intraday, time_series(one_day(0), eic))
    assert rig.entsoe.requests[0].query["contract_MarketAgreement.type"] == "A01"
    assert known(rig) == list(one_day(0))


async def test_09_false_zeros_are_overwritten_by_a_later_fetch(rig):
    """EnergieID/entsoe-py#468."""
    right = daily_prices()
    false_zeros = Series.regular(DEAR.timestamp(), 900, [0.0] * 4)
    await rig.start(AFTERNOON, prices=false_zeros.filled_from(right))
    assert set(false_zeros) <= set(known(rig))
    rig.entsoe.prices = right
    await rig.run(4 * HOUR, step_s=120)
    assert (spot(rig), rig.state("reason")) == (0.40, "rule_4")
    assert "to_full" not in rig.battery.modes_received


@pytest.mark.parametrize("source", ["entsoe", "energyzero", "energy_charts"])
async def test_10_both_two_o_clock_hours_of_autumn_survive(rig, source):
    """JaccoR/hass-entso-e#212, and custom-components/nordpool#427."""
    day = Series.regular(
        datetime(2027, 10, 30, 22, tzinfo=UTC).timestamp(), 900, [n // 4 / 100 for n in range(100)]
    )
    first = datetime(2027, 10, 31, 2, 30, tzinfo=AMSTERDAM)
    await rig.start(first.astimezone(UTC), prices=day, feed={"sources": [source]})
    assert (len(known(rig)), spot(rig)) == (100, 0.02)
    await rig.run(HOUR, step_s=120)
    assert datetime.fromtimestamp(rig.now, AMSTERDAM).hour == 2
    assert spot(rig) == 0.03


async def test_11_each_period_is_timed_from_its_own_start(rig):
    """evcc-io/evcc#16587."""
    today, tomorrow = one_day(0), one_day(1).with_values(one_day(1).value + 0.125)
    head, _, tail = time_series(tomorrow, ZONES["NL"].eic).rpartition("</TimeSeries>")
    second_period = time_series(today, ZONES["NL"].eic).partition("</curveType>")[2]
    await start_with_reply(rig, DEAR, "NL", head + second_period + tail)
    assert known(rig) == [*today, *tomorrow]
    assert spot(rig) == 0.40


async def test_12_hours_may_come_as_sparse_quarters(rig):
    """evcc-io/evcc#16519."""
    hourly = [n / 1000 for n in range(24)]
    hours = Series.regular(DAY.timestamp() - 24 * HOUR, HOUR, hourly)
    quarters = Series.regular(DAY.timestamp(), 900, [price for price in hourly for _ in range(4)])
    days = [time_series(day, ZONES["BE"].eic) for day in (hours, quarters)]
    assert ("PT60M" in days[0], "PT15M" in days[1], days[1].count("<Point>")) == (True, True, 24)
    await start_with_reply(rig, DAY.replace(hour=7, minute=50), "BE", *days)
    assert known(rig) == [*hours, *quarters]
    assert spot(rig) == 0.007


@pytest.mark.parametrize(
    ("local", "window"),
    [
        ("2027-01-15T23:30+01:00", ("202701132300", "202701162300")),
        ("2027-01-15T00:30+01:00", ("202701132300", "202701152300")),
        ("2027-07-15T23:30+02:00", ("202707132200", "202707162200")),
        ("2027-07-15T00:30+02:00", ("202707132200", "202707152200")),
    ],
)
async def test_13_the_query_is_in_utc_on_either_side_of_midnight(rig, local, window):
    """evcc-io/evcc pull request 31396."""
    at = datetime.fromisoformat(local)
    midnight = at.replace(hour=0, minute=0)
    await rig.start(at, prices=daily_prices(midnight - timedelta(days=2)))
    query = rig.entsoe.requests[0].query
    assert (query["periodStart"], query["periodEnd"]) == window
    assert rig.control_loop.feed.prices.covers(midnight.timestamp(), midnight.timestamp() + 86400)


async def test_14_the_plan_ends_where_the_prices_end_in_finland(rig):
    """kotope/aio_energy_management#64."""
    await rig.prepare(DAY.replace(hour=10), zone="FI")
    await rig.hass.config.async_update(time_zone="Europe/Helsinki", country="FI")
    await rig.add_homewizard()
    await rig.add_ebbwatt("planner")
    await rig.run(60)
    last_end = datetime.fromisoformat(plan(rig)[-1]["end"])
    assert last_end == datetime.fromisoformat("2027-02-11T01:00+02:00")


async def test_15_an_hour_that_a_supplier_leaves_out_is_not_free(rig):
    """HiDiHo01/home-assistant-frank_energie#108."""
    midnight = datetime(2027, 3, 28, tzinfo=AMSTERDAM).timestamp()
    day = Series.regular(midnight, HOUR, [0.10, 0.05, 0.40, *[0.20] * 20])
    rows = [
        {"from": datetime.fromtimestamp(a, UTC), "till": datetime.fromtimestamp(b, UTC), "price": p}
        for a, b, p in without(day, midnight + 2 * HOUR, HOUR)
    ]
    await rig.prepare(datetime.fromtimestamp(midnight + 2 * HOUR, UTC), day)
    rig.hass.states.async_set(
        "sensor.frank", "0.1", {"prices": rows, "unit_of_measurement": "€/kWh"}
    )
    rig.entsoe.fault = Fault.MAINTENANCE
    await rig.add_homewizard()
    await rig.add_ebbwatt(
        feed={"sources": ["home_assistant", "entsoe"], "price_origin": "sensor.frank"}
    )
    await rig.run(60)
    assert (spot(rig), rig.state("reason"), len(known(rig))) == (None, "rule_8_2", 22)
    rig.entsoe.fault = None
    await rig.run(420)
    assert (spot(rig), rig.state("reason")) == (0.40, "rule_4")
    assert "to_full" not in rig.battery.modes_received

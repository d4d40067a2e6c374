"""Figures worked out by hand, through the command."""

from datetime import datetime

import pytest

from tests.simulator.files import refusal
from tests.simulator.tbx.markets import BATTERY, EXAMPLE, UTC_DAYS, write_rows, write_wide


@pytest.fixture
def score(tbx, tmp_path):
    """Score one point, from hourly day-ahead prices and perhaps finer real-time ones."""

    def run(day_ahead, *flags, real_time=None, minutes=15):
        files = ["--day-ahead", write_wide(tmp_path / "da.csv", {"X": day_ahead})]
        if real_time:
            path = write_wide(tmp_path / "rt.csv", {"X": real_time}, minutes=minutes)
            files += ["--real-time", path]
        return tbx(*files, *UTC_DAYS, *(flags or BATTERY))

    return run


def at(*entries):
    return [[f"2024-01-15T{time}:00Z", mw] for time, mw in entries]


def finer(hourly, parts):
    return [price for price in hourly for _ in range(parts)]


def test_the_specifications_example_has_every_field(score):
    (day,) = score(EXAMPLE)
    expected = {
        "resource_name": "X",
        "date": "2024-01-15",
        "revenue_da": 12410,
        "revenue_rt": None,
        "revenue_blended": None,
        "charge_hours": at(("01:00", 100), ("02:00", 100)),
        "discharge_hours": at(("19:00", 100), ("20:00", 100)),
        "avg_spread": 73,
        "utilization_factor": 1,
        "status": "ok",
    }
    assert {name: day[name] for name in expected} == expected


def test_any_duration_and_several_at_once(score):
    hours = [word for each in (1, 4, 1.5) for word in ("--hours", each)]
    one, four, part = score(EXAMPLE, "--power-mw", 10, "--efficiency", 1, *hours)
    assert one["revenue_da"] == 10 * (95 - 18)
    assert four["revenue_da"] == 10 * (95 + 88 + 40 + 40 - 18 - 19 - 20 - 40)
    assert part["revenue_da"] == 10 * (95 - 18) + 5 * (88 - 19)
    assert part["discharge_hours"] == at(("19:00", 10), ("20:00", 5))


def test_a_battery_longer_than_half_a_day_is_partly_used(score):
    (day,) = score([10] * 12 + [30] * 12, "--power-mw", 1, "--hours", 16, "--efficiency", 1)
    assert (day["revenue_da"], day["utilization_factor"]) == (12 * 20, 0.75)


def test_there_is_no_minimum_spread(score):
    assert score([-30] * 22 + [-29.99] * 2)[0]["revenue_da"] == 1.7


def test_a_flat_day_earns_zero_and_has_no_schedule(score):
    (day,) = score([30] * 24)
    assert (day["revenue_da"], day["utilization_factor"], day["charge_hours"]) == (0, 0, [])


@pytest.mark.parametrize("minutes", [60, 15, 5])
def test_finer_intervals_of_the_same_prices_earn_the_same(score, minutes):
    (day,) = score(EXAMPLE, real_time=finer(EXAMPLE, 60 // minutes), minutes=minutes)
    assert [day["revenue_da"], day["revenue_rt"], day["revenue_blended"]] == [12410] * 3
    assert (day["interval_minutes"], len(day["charge_hours"])) == (minutes, 120 // minutes)


def test_the_blend_takes_a_spike_and_a_dip_and_fills_up_from_day_ahead(score):
    real_time = [40] * 96
    real_time[48], real_time[20] = 1000, -100
    (day,) = score(EXAMPLE, real_time=real_time)
    sales, purchases = 1000 + 4 * 95 + 3 * 88, -100 + 4 * 18 + 3 * 19
    assert day["revenue_blended"] == (sales - purchases) * 25 * 0.85
    assert day["revenue_rt"] == 1100 * 25 * 0.85
    assert (day["avg_spread"], day["schedule_market"]) == ((sales - purchases) / 8, "blended")
    assert day["discharge_hours"][:1] == at(("12:00", 100))
    assert day["charge_hours"][-1:] == at(("05:00", 100))


def test_an_interval_that_is_best_for_both_is_used_for_one(score):
    flags = ("--power-mw", 1, "--hours", 1, "--efficiency", 1)
    (day,) = score([500, *[40] * 23], *flags, real_time=[-300, 30, *[40] * 22], minutes=60)
    assert day["revenue_blended"] == 500 - 30


def test_achievable_pays_for_its_losses(score):
    (day,) = score(EXAMPLE, *BATTERY, "--achievable")
    assert day["achievable_da"] == 100 * 95 + 70 * 88 - 100 * (18 + 19)
    assert day["achievable_discharge_hours"] == at(("19:00", 100), ("20:00", 70))


def test_achievable_cannot_sell_before_it_buys(score):
    (day,) = score(sorted(EXAMPLE, reverse=True), *BATTERY, "--achievable")
    assert (day["revenue_da"], day["achievable_da"]) == (12410, 0)
    assert day["achievable_charge_hours"] == []


@pytest.mark.parametrize("minutes", [60, 15, 5])
@pytest.mark.parametrize(("first", "hours"), [("2025-03-29T23", 23), ("2025-10-25T22", 25)])
def test_days_follow_the_local_clock(tbx, tmp_path, first, hours, minutes):
    start = datetime.fromisoformat(f"{first}:00Z")
    prices = finer(range(hours + 24), 60 // minutes)
    path = write_wide(tmp_path / "p.csv", {"X": prices}, start, minutes)
    days = tbx("--real-time", path, "--power-mw", 1, "--hours", 1)
    assert [day["avg_spread"] for day in days] == [hours - 1, 23]


def test_a_day_with_a_missing_price_is_flagged_and_left_out_of_totals(score):
    prices = [*EXAMPLE, *EXAMPLE[:5], "", *EXAMPLE[6:], *EXAMPLE]
    days = score(prices, *BATTERY, "--achievable")
    assert [day["status"] for day in days] == ["ok", "missing_day_ahead", "ok"]
    assert [days[1][name] for name in ("revenue_da", "achievable_da", "avg_spread")] == [None] * 3
    (month,) = score(prices, *BATTERY, "--by", "month")
    assert (month["revenue_da"], month["spread_da"]) == (24820, 73)
    assert (month["days"], month["days_da"], month["days_flagged"]) == (3, 2, 1)


def test_a_missing_row_is_not_covered_by_the_price_before(cli, example):
    lines = example.read_text().splitlines()
    example.write_text("\n".join(lines[:8] + lines[9:]))
    outcome = cli("tbx", "--day-ahead", example, *BATTERY, *UTC_DAYS)
    assert "day-ahead incomplete" in outcome.out
    assert "2 of 2 daily rows have missing prices" in outcome.err


def test_one_market_is_scored_where_the_other_has_ended(score):
    _, day = score(EXAMPLE * 2, real_time=finer(EXAMPLE, 4))
    assert (day["status"], day["schedule_market"]) == ("missing_real_time", "da")
    assert [day["revenue_da"], day["revenue_rt"], day["revenue_blended"]] == [12410, None, None]


def test_totals_by_month_and_year_for_each_resource(tbx, tmp_path):
    start = datetime.fromisoformat("2024-12-30T00:00Z")
    path = write_wide(tmp_path / "p.csv", {"A": EXAMPLE * 34, "B": [1] * 24 * 34}, start)

    def totals(period, *flags):
        rows = tbx("--day-ahead", path, *BATTERY, *UTC_DAYS, "--by", period, *flags)
        return [(row["resource_name"], row[period], row["revenue_da"] / 12410) for row in rows]

    assert totals("year") == [
        ("A", "2024", 2),
        ("A", "2025", 32),
        ("B", "2024", 0),
        ("B", "2025", 0),
    ]
    assert totals("month", "--point", "A", "--from", "2024-12-31", "--to", "2025-02-01") == [
        ("A", "2024-12", 1),
        ("A", "2025-01", 31),
    ]


@pytest.fixture
def with_resources(cli, example, tmp_path):
    def arguments(*rows, header=("name", "settlement_point", "power_mw", "energy_mwh")):
        path = write_rows(tmp_path / "resources.csv", header, rows)
        return "--day-ahead", example, "--resources", path, *UTC_DAYS

    return arguments


def test_resources_have_their_own_point_size_and_efficiency(tbx, with_resources):
    header = ("Generator Name", "Settlement Point", "Power (MW)", "MWh", "Efficiency")
    rows = ("One", "west", 10, 10, "90%"), ("Two", "NORTH", 100, 200, ""), ("3", "WEST", 1, 2, 0.5)
    days = tbx(*with_resources(*rows, header=header))
    assert [(day["resource_name"], day["revenue_da"]) for day in days] == [
        ("One", 2 * 77 * 10 * 0.9),
        ("Two", 12410),
        ("3", 2 * 73 * 2 * 0.5),
    ]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (("B", "NORHT", 1, 2), "unknown settlement point 'NORHT' of 'B' (did you mean 'NORTH'?)"),
        (("A", "WEST", 1, 2), "line 3: 'A' is already on line 2"),
        (("B", "", 1, 2), "line 3, column 'settlement_point': is empty"),
        (("B", "WEST", 0, 2), "line 3, column 'power_mw': power_mw must be from"),
        (("B", "WEST", 1, "n/a"), "line 3, column 'energy_mwh': has no number"),
    ],
)
def test_a_bad_resource_is_named(cli, with_resources, row, message):
    assert message in refusal(cli("tbx", *with_resources(("A", "NORTH", 1, 2), row)))


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--power-mw", 1), "both --power-mw and --hours"),
        (("--power-mw", "nan", "--hours", 1), "--power-mw must be from"),
        ((*BATTERY, "--efficiency", 85), "--efficiency must be from 0.01 to 1, not 85"),
        ((*BATTERY, "--point", "EAST"), "unknown settlement point 'EAST'"),
        ((*BATTERY, "--from", "2030-01-01"), "the prices run from 2024-01-15"),
        ((*BATTERY, "--time-zone", "Texas"), "'Texas' is not a time zone"),
        ((*BATTERY, "--output", "out.xlsx"), "must end in one of .csv, .json, .parquet"),
    ],
)
def test_a_bad_flag_is_named(cli, example, flags, message):
    assert message in refusal(cli("tbx", "--day-ahead", example, *flags))

"""What an analyst takes from `tbx`: coverage, revenue per kW, and a table that stands alone."""

from datetime import datetime

import pandas as pd
import pytest

from tests.simulator.tbx.markets import BATTERY, EXAMPLE, UTC_DAYS, write_rows, write_wide


@pytest.fixture
def new_year(tmp_path):
    """The specification's day, worth 12,410, from 30 December 2023 to 3 January 2024."""
    start = datetime.fromisoformat("2023-12-30T00:00:00Z")
    path = write_wide(tmp_path / "prices.csv", {"NORTH": EXAMPLE * 5}, start)
    return "--day-ahead", path, *UTC_DAYS, "--price-unit", "USD/MWh"


def words(outcome):
    return " ".join(outcome.out.split())


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        (["--by", "year"], [(2, 365), (3, 366)]),
        (["--by", "month"], [(2, 31), (3, 31)]),
        (["--by", "year", "--from", "2023-12-01"], [(2, 31), (3, 366)]),
        (["--by", "year", "--to", "2024-03-01"], [(2, 365), (3, 60)]),
        (["--by", "month", "--from", "2023-12-31", "--to", "2024-01-11"], [(1, 1), (3, 10)]),
        (["--by", "year", "--from", "2020-01-01", "--to", "2030-01-01"], [(2, 365), (3, 366)]),
    ],
)
def test_coverage_is_of_the_calendar_or_of_what_was_asked(cli, tbx, new_year, flags, expected):
    rows = tbx(*new_year, *BATTERY, *flags)
    assert [(row["days_da"], row["days_in_period"]) for row in rows] == expected
    text = words(cli("tbx", *new_year, *BATTERY, *flags))
    assert all(f"73.00 {scored} of {days}" in text for scored, days in expected)


@pytest.mark.parametrize("period", ["month", "year"])
def test_revenue_per_kw_is_never_scaled_up(tbx, new_year, period):
    _, row = tbx(*new_year, *BATTERY, "--by", period, "--achievable")
    assert row[f"revenue_per_kw_{period}_da"] == pytest.approx(3 * 12_410 / 100_000)
    assert row[f"achievable_per_kw_{period}_da"] == pytest.approx(3 * 11_960 / 100_000)
    assert (row[f"revenue_per_kw_{period}_rt"], row["currency"]) == (None, "USD")


def test_the_table_stands_alone(cli, new_year):
    text = words(cli("tbx", *new_year, *BATTERY, "--by", "year", "--from", "2024-01-01"))
    assert text.startswith(
        "Period 2024-01-01 to 2024-01-03, in UTC "
        "Coverage 3 of the 366 days from 2024-01-01 to 2024-12-31 "
        "Power 100 MW Energy 200 MWh Efficiency 85% round trip Currency USD"
    )
    assert "per kW-year" in text
    assert "NORTH TB2 2024 37,230.00 0.37 73.00 3 of 366" in text
    assert "never scaled up" in text


def test_what_differs_between_resources_is_a_column(cli, example, tmp_path):
    rows = [("Big", "NORTH", 100, 200, 0.85), ("Small", "NORTH", 10, 10, 0.9)]
    table = write_rows(tmp_path / "r.csv", ["name", "point", "mw", "mwh", "efficiency"], rows)
    text = words(cli("tbx", "--day-ahead", example, *UTC_DAYS, "--resources", table))
    assert "Big TB2 100 MW 200 MWh 85% 2024 12,410.00" in text
    assert "Small TB1 10 MW 10 MWh 90% 2024 693.00" in text
    assert "Currency not stated" in text


@pytest.mark.parametrize("asked", [(), ("--from", "2025-01-01", "--to", "2026-01-01")])
def test_ercots_2025_is_347_of_365_days(cli, real_data, asked):
    path = real_data / "markets" / "ercot_day_ahead_2025_utc.csv"
    prices = pd.read_csv(path, index_col=0, parse_dates=True).tz_convert("America/Chicago").HB_WEST
    days = prices.groupby(prices.index.date)
    per_kw = sum(day.nlargest(2).sum() - day.nsmallest(2).sum() for _, day in days) * 0.85 / 1000
    text = words(cli("tbx", "--day-ahead", path, *BATTERY, "--point", "HB_WEST", *asked))
    assert f" {per_kw:.2f} " in text
    assert all(each in text for each in ("347 of 365", "13 of 31", "Currency USD"))

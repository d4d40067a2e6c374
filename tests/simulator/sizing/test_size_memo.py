"""What an analyst takes from `size`: a table that stands alone, several points, and CSV."""

import csv
import itertools

import pandas as pd
import pytest

from tests.simulator.files import answer, refusal
from tests.simulator.sizing.assets import YEAR_H, write_asset
from tests.simulator.tbx.markets import UTC_DAYS, write_wide

BOTH = ("--point", "A", "--point", "=B")


@pytest.fixture
def size(cli, tmp_path):
    """Four hours in which 4 MWh are due. At A it makes 2, 2, 0 and 0 MW; at B, 1 in each."""
    prices = write_wide(tmp_path / "prices.csv", {"A": [10, 20, 100, 100], "=B": [40] * 4})
    machine = {"id": "x", "investment_cost": 20 * YEAR_H / 4, "efficiency_rate": 0.8}
    asset = write_asset(tmp_path / "asset.json", machine)
    given = ("--prices", prices, "--demand-mwh", 4, "--price-unit", "GBP/MWh", *UTC_DAYS)
    return lambda *flags: cli("size", asset, *given, *flags)


def test_points_are_compared_each_with_its_implied_tank(size):
    cheap, flat = answer(size(*BOTH, "--point", "a", "--json"))
    assert (cheap["price_column"], flat["price_column"]) == ("A", "=B")
    assert (cheap["total_cost"], flat["total_cost"]) == (40 + 60 / 0.8, 20 + 160 / 0.8)
    assert (cheap["implied_tank_mwh"], flat["implied_tank_mwh"]) == pytest.approx((2, 0))
    assert cheap["implied_tank_kg"] == pytest.approx(2000 / 39.41)
    assert "no column for 'C'" in refusal(size("--point", "C", *BOTH))


@pytest.mark.parametrize("flags", [["--steady"], ["--tank-cost", 1]])
def test_only_free_storage_implies_a_tank(size, flags):
    assert answer(size(*BOTH, *flags, "--json"))[0]["implied_tank_kg"] is None
    assert "implied" not in size(*BOTH, *flags).out


def test_the_table_stands_alone(size):
    text = " ".join(size(*BOTH).out.split())
    for stated in (
        "Period 2024-01-15 00:00 to 2024-01-15 04:00, in UTC",
        "Coverage 0.17 of the 366 days from 2024-01-01 to 2024-12-31",
        "Currency GBP",
        "Efficiency, after losses 80.0% 80.0%",
        "Capacity, MW of hydrogen 2 1",
        "Cost per kg 1.133 2.168 implied tank, MWh 2 0 implied tank, kg 51 0",
    ):
        assert stated in text


def test_csv_holds_the_records_with_names_as_text(size, tmp_path):
    printed = size(*BOTH, "--csv", "--steps", tmp_path / "steps.csv").out
    rows = list(csv.DictReader(printed.splitlines()))
    assert list(rows[0]) == list(answer(size(*BOTH, "--json"))[0])
    assert [(row["price_column"], row["total_cost"], row["tank_mwh"]) for row in rows] == [
        ("A", "115.0", ""),
        ("'=B", "220.0", ""),
    ]
    assert pd.read_csv(tmp_path / "steps.csv").price_column.tolist() == ["A"] * 4 + ["'=B"] * 4


@pytest.mark.parametrize("kind", ["csv", "json"])
def test_a_file_holds_what_would_be_printed(size, tmp_path, kind):
    assert size(*BOTH, "--output", tmp_path / f"out.{kind}").out == ""
    assert (tmp_path / f"out.{kind}").read_text() == size(*BOTH, f"--{kind}").out


def test_outputs_that_cannot_be(size, tmp_path):
    assert "not both" in refusal(size(*BOTH, "--json", "--csv"))
    assert "must end in" in refusal(size(*BOTH, "--output", tmp_path / "out.xlsx"))
    assert "is one of the inputs" in refusal(size(*BOTH, "--output", tmp_path / "prices.csv"))


def test_a_real_years_implied_tank_is_that_of_the_cheapest_hours(cli, real_data, tmp_path):
    path = real_data / "markets" / "ercot_day_ahead_2025_utc.csv"
    machine = {"id": "x", "existing_capacity": 10, "can_expand": False}
    flags = ("--prices", path, "--point", "HB_WEST", "--demand-mwh", 40_000, "--json")
    (got,) = answer(cli("size", write_asset(tmp_path / "asset.json", machine), *flags))
    prices = pd.read_csv(path).HB_WEST
    running = set(prices.nsmallest(4000).index)
    levels = list(
        itertools.accumulate(10 * (h in running) - 40_000 / len(prices) for h in prices.index)
    )
    # A few hours tie for the last place.
    assert got["implied_tank_mwh"] == pytest.approx(max(levels) - min(levels), abs=50)


def test_dutch_hydrogen_at_2_251_needs_a_tank_of_325_tonnes(cli, real_data, tmp_path):
    asset, prices = real_data / "macro" / "flat.json", real_data / "benchmark" / "prices_nl.csv"
    flags = ("--id", "SE_Electrolyzer", "--demand-mwh", 100_000, "--steps", tmp_path / "steps.csv")
    year = ("--from", "2024-01-01", "--to", "2025-01-01")
    (got,) = answer(cli("size", asset, "--prices", prices, *flags, *year, "--json"))
    level = (pd.read_csv(tmp_path / "steps.csv").hydrogen_mw - 100_000 / 8784).cumsum()
    assert got["implied_tank_mwh"] == pytest.approx(level.max() - level.min())
    assert (round(got["cost_per_kg"], 3), round(got["implied_tank_kg"] / 1000)) == (2.251, 325)

"""Results that are scored a resource at a time read as one table."""

import csv
import json

import pyarrow.parquet as pq
import pytest

from ebbwatt.simulator.tbx import display, scoring
from tests.simulator.files import refusal
from tests.simulator.tbx.markets import BATTERY, EXAMPLE, UTC_DAYS, write_wide

# The example day is worth ((95 + 88) - (18 + 19)) * 100 MW * 0.85.
DAY = 12_410
YEARS = [("A", 2 * DAY), ("B", 2 * DAY), ("C", 3 * DAY)]


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(scoring, "_PART_ROWS", 1)
    gap = [""] * 24
    points = {
        "A": EXAMPLE * 2,
        "B": [*gap, *(2 * price for price in EXAMPLE)],
        "C": [*(3 * price for price in EXAMPLE), *gap],
    }
    path = write_wide(tmp_path / "prices.csv", points)
    return lambda *flags: cli("tbx", "--day-ahead", path, *BATTERY, *UTC_DAYS, *flags)


def revenues(rows):
    return [(row["resource_name"], float(row["revenue_da"])) for row in rows]


def test_totals_are_one_table_in_every_form(run, tmp_path):
    both = run("--by", "year", "--json", "--output", tmp_path / "out.parquet")
    assert revenues(json.loads(both.out)) == YEARS
    assert revenues(pq.read_table(tmp_path / "out.parquet").to_pylist()) == YEARS
    assert revenues(csv.DictReader(run("--by", "year", "--csv").out.splitlines())) == YEARS
    shown = run("--by", "year").out
    assert (shown.count("24,820.00"), shown.count("37,230.00")) == (2, 1)


def test_daily_rows_keep_their_order_and_flags_are_counted_once(run, tmp_path):
    outcome = run("--json", "--output", tmp_path / "out.parquet")
    rows = json.loads(outcome.out)
    assert [row["revenue_da"] for row in rows] == [DAY, DAY, None, 2 * DAY, 3 * DAY, None]
    assert [len(row["charge_hours"]) for row in rows] == [2, 2, 0, 2, 2, 0]
    assert pq.read_metadata(tmp_path / "out.parquet").num_rows == 6
    assert "2 of 6 daily rows have missing prices" in outcome.err
    assert "The first is 'B' on 2024-01-15" in outcome.err


def test_too_long_a_table_is_refused_before_any_scoring(run, monkeypatch):
    monkeypatch.setattr(display, "_MOST_ROWS", 5)
    monkeypatch.setattr(scoring, "_outcomes", None)
    assert "6 rows are too many to show" in refusal(run("--by", "day"))

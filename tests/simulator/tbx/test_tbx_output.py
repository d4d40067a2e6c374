import csv
import json

import pyarrow.parquet as pq
import pytest

from tests.simulator.files import refusal
from tests.simulator.tbx.markets import BATTERY, EXAMPLE, MIDNIGHT, UTC_DAYS, moments, write_wide

NAME = "=SUM(A1) [bold]é"


@pytest.fixture
def run(cli, tmp_path):
    path = write_wide(tmp_path / "prices.csv", {NAME: [*EXAMPLE, *[""] * 24]})
    return lambda *flags: cli("tbx", "--day-ahead", path, *BATTERY, *UTC_DAYS, *flags)


def test_the_table_has_days_months_and_years(run):
    rows = [line.removeprefix(NAME).split() for line in run().out.splitlines() if NAME in line]
    assert rows == [
        ["TB2", "2024-01-15", "12,410.00", "73.00"],
        ["TB2", "2024-01-16", "-", "-", "day-ahead", "incomplete"],
        ["TB2", "2024-01", "12,410.00", "0.12", "73.00", "1", "of", "31"],
        ["TB2", "2024", "12,410.00", "0.12", "73.00", "1", "of", "366"],
    ]


def test_totals_over_different_days_come_with_a_warning(run, tmp_path):
    for prices, differ in ((EXAMPLE, False), (EXAMPLE * 2, True)):
        real_time = write_wide(tmp_path / "rt.csv", {NAME: prices})
        assert ("cover different days" in run("--real-time", real_time).out) is differ


def test_csv_keeps_names_as_text_and_missing_figures_empty(run):
    scored, flagged = csv.DictReader(run("--csv").out.splitlines())
    assert scored["resource_name"] == scored["settlement_point"] == f"'{NAME}"
    assert scored["charge_hours"] == "2024-01-15T01:00:00Z=100.0 2024-01-15T02:00:00Z=100.0"
    assert (scored["revenue_da"], flagged["revenue_da"]) == ("12410.0", "")
    assert run("--csv", "--by", "year").out.splitlines()[1].startswith(f"'{NAME},2024,")


@pytest.mark.parametrize("kind", ["csv", "json"])
def test_a_file_holds_what_would_be_printed(run, tmp_path, kind):
    assert run("--output", tmp_path / f"out.{kind}").out == ""
    assert (tmp_path / f"out.{kind}").read_text(encoding="utf-8") == run(f"--{kind}").out


def test_parquet_has_typed_dates_and_schedules(run, tmp_path):
    run("--output", tmp_path / "out.parquet")
    scored, flagged = pq.read_table(tmp_path / "out.parquet").to_pylist()
    assert list(scored) == list(json.loads(run("--json").out)[0])
    assert (scored["resource_name"], scored["date"]) == (NAME, MIDNIGHT.date())
    assert scored["charge_hours"] == [{"start_utc": time, "mw": 100} for time in moments(3)[1:]]
    assert (scored["revenue_da"], flagged["revenue_da"]) == (12410, None)


def test_an_input_is_not_overwritten(run, tmp_path):
    assert "is one of the inputs" in refusal(run("--output", tmp_path / "prices.csv"))

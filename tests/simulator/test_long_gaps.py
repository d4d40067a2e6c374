"""A wrong date, or years between two exports, costs a replay two days of steps."""

import csv
from datetime import timedelta

import pytest

from ebbwatt.core.replay import timeline
from tests.simulator.files import START, SUNNY_DAY_W, answer, flags, write_home, write_prices

DAY_STEPS = 96
STRATEGY = ("--strategy", "self_consumption")


def append_rows(path, other):
    path.write_text(path.read_text() + other.read_text().partition("\n")[2])


def apart(folder, days):
    """Two sunny days with so many empty ones between them."""
    given, later = flags(folder), START + timedelta(days=days + 1)
    append_rows(folder / "home.csv", write_home(folder / "later.csv", SUNNY_DAY_W, later))
    append_rows(folder / "prices.csv", write_prices(folder / "later.csv", [100] * 24, later))
    return given


def replayed(cli, folder, *given):
    found = answer(cli("replay", *given, "--json", "--steps", folder / "steps.csv"))
    return found, list(csv.DictReader((folder / "steps.csv").read_text().splitlines()))


# From 4 January 2027: 17 years with 4 leap days on, less the 3 days read; 23 with 6 back.
@pytest.mark.parametrize(("year", "gap_steps"), [(2044, 6206 * 96), (2004, 8401 * 96 - 1)])
def test_a_stray_row_is_reported_and_costs_two_days_of_steps(cli, tmp_path, year, gap_steps):
    given = flags(tmp_path, SUNNY_DAY_W * 3)
    with (tmp_path / "home.csv").open("a") as home:
        home.write(f"{year}-01-03T23:00:00Z,15,100,0\n")
    found, rows = replayed(cli, tmp_path, *given, *STRATEGY, "--report", tmp_path / "page.html")
    # Each day, 2 kWh that would earn 0.10 are kept to save 0.30.
    assert found["strategies"]["self_consumption"]["saving"] == pytest.approx(3 * 2 * 0.2)
    assert found["optimum_saving"] == pytest.approx(1.2)
    assert found["steps_without_reading"] == gap_steps
    assert found["steps"] == 3 * DAY_STEPS + gap_steps + 1
    assert "skips" in found["warnings"]["long_gap"]
    assert sum(row["strategy"] == "self_consumption" for row in rows) == 5 * DAY_STEPS + 1
    assert '"2015-06-01"' not in (tmp_path / "page.html").read_text(encoding="utf-8")


def test_a_gap_of_half_a_year_keeps_all_its_steps(cli, tmp_path):
    found, rows = replayed(cli, tmp_path, *apart(tmp_path, 183), *STRATEGY, "--step", 60)
    assert "long_gap" not in found["warnings"]
    assert sum(row["strategy"] == "self_consumption" for row in rows) == 185 * 24


def test_skipping_a_gap_gives_what_resting_through_it_gives(cli, tmp_path, monkeypatch):
    command = "replay", *apart(tmp_path, 184), "--step", 60, "--jobs", 1, "--json"
    skipped = answer(cli(*command))
    monkeypatch.setattr(timeline, "LONGEST_GAP_S", float("inf"))
    rested = answer(cli(*command))
    assert skipped["warnings"].keys() - rested["warnings"].keys() == {"long_gap"}
    assert skipped["strategies"]["self_consumption"]["saving"] == pytest.approx(2 * 2 * 0.2)
    assert (skipped["gaps"], skipped["steps"]) == (rested["gaps"], rested["steps"])
    for name in ("self_consumption", "percentile", "planner"):
        for figure in ("cost", "cycles", "mode_changes"):
            expected = rested["strategies"][name][figure]
            assert skipped["strategies"][name][figure] == pytest.approx(expected)

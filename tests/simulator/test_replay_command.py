import asyncio
import csv
import re
from contextlib import redirect_stdout
from datetime import timedelta

import pytest
from pytest import approx  # noqa: PT013

from ebbwatt.core.series import Series
from ebbwatt.simulator.emulators.keyless import EnergyChartsEmulator
from ebbwatt.simulator.report import progress
from tests.simulator.files import (
    START,
    SUNNY_DAY_W,
    answer,
    flags,
    refusal,
    write_home,
    write_prices,
    write_site,
)

FOLLOW = ("--strategy", "self_consumption")
A_WEEK = ("--from", "2027-06-01", "--to", "2027-06-08")


def rows_of(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("step", [1, 5, 15, 60])
def test_a_day_worked_out_by_hand(cli, tmp_path, step):
    result = answer(cli("replay", *flags(tmp_path), *FOLLOW, "--step", step, "--json"))
    assert result["steps"] == 24 * 60 // step
    assert result["no_battery_cost"] == approx(2 * 0.30 - 2 * 0.10)
    (follow,) = result["strategies"].values()
    assert (follow["cost"], follow["saving"]) == approx((0, 0.40), abs=1e-9)
    assert (follow["share_of_optimum"], follow["cycles"], follow["surplus_kept"]) == approx(
        (1,) * 3
    )
    assert follow["monthly_saving"] == approx({"2027-01": 0.40})
    assert follow["payback_years"] is None


def test_prices_in_another_currency_than_the_sites(cli, tmp_path):
    arguments = (
        *flags(tmp_path, [1000] * 24, top='currency = "SEK"'),
        "--strategy",
        "percentile",
        "--json",
    )
    result = answer(cli("replay", *arguments, "--exchange-rate", 11))
    assert result["no_battery_cost"] == pytest.approx(24 * (1.1 + 0.2))
    assert result["warnings"] == {}
    assert "above 0" in refusal(cli("replay", *arguments, "--exchange-rate", 0))


def test_cost_includes_wear_which_is_shown_apart(cli, tmp_path):
    arguments = ["replay", *flags(tmp_path, battery={"wear_per_kwh": 0.05}), *FOLLOW]
    follow = answer(cli(*arguments, "--json"))["strategies"]["self_consumption"]
    figures = [follow[name] for name in ("bill", "wear", "cost", "saving")]
    assert figures == approx([0, 0.10, 0.10, 0.30], abs=1e-9)
    assert re.search(r"self_consumption +0\.10 +0\.10 +0\.30 +100\.0%", cli(*arguments).out)


def test_no_share_when_the_optimum_saves_nothing(cli, tmp_path):
    result = answer(cli("replay", *flags(tmp_path, [500] * 24), "--json"))
    assert list(result["strategies"]) == ["planner", "percentile", "self_consumption", "optimum"]
    assert {each["share_of_optimum"] for each in result["strategies"].values()} == {None}


def test_gaps_are_reported_and_left_out(cli, tmp_path):
    house_w, prices = [1000] * 24, [100] * 24
    house_w[3:5], prices[10] = [None, None], None
    steps = tmp_path / "steps.csv"
    result = answer(cli("replay", *flags(tmp_path, house_w, prices), "--json", "--steps", steps))
    assert result["no_battery_cost"] == approx(21 * 0.30)
    assert (result["steps_without_reading"], result["steps_without_price"]) == (8, 4)
    assert [tuple(gap.values()) for gap in result["gaps"]] == [
        ("2027-01-04T02:00:00Z", "2027-01-04T04:00:00Z", "reading"),
        ("2027-01-04T09:00:00Z", "2027-01-04T10:00:00Z", "price"),
    ]
    assert "2027-01-04 03:00 to 2027-01-04 05:00" in result["warnings"]["missing_readings"]
    assert sum(row["grid_w"] == "" for row in rows_of(steps)) == 4 * 12


def test_the_steps_file_has_a_row_per_strategy_and_step(cli, tmp_path):
    steps = tmp_path / "steps.csv"
    cli("replay", *flags(tmp_path), *FOLLOW, "--strategy", "Percentile", "--steps", steps)
    rows = rows_of(steps)
    assert [row["strategy"] for row in rows] == ["self_consumption"] * 96 + ["percentile"] * 96
    assert rows[40] == {
        "start_utc": "2027-01-04T09:00:00Z",
        "strategy": "self_consumption",
        "mode": "zero",
        "reason": "self_consumption",
        "soc": "0.125",
        "grid_w": "0",
        "battery_w": "-1000",
        "house_w": "-1000",
        "import_price": "0.3",
        "export_price": "0.1",
        "explanation": "Storing surplus and covering the house, whatever the price.",
    }


def test_files_join_and_the_end_day_is_left_out(cli, tmp_path):
    arguments = ["--site", write_site(tmp_path / "site.toml"), *FOLLOW, "--json"]
    for day in (2, 0, 1):
        start = START + timedelta(days=day)
        arguments += ["--home", write_home(tmp_path / f"h{day}.csv", [1000 + day] * 24, start)]
        arguments += ["--prices", write_prices(tmp_path / f"p{day}.csv", [100] * 24, start)]
    assert answer(cli("replay", *arguments))["no_battery_cost"] == approx(3.003 * 24 * 0.30)
    middle = answer(cli("replay", *arguments, "--from", "2027-01-05", "--to", "2027-01-06"))
    assert middle["no_battery_cost"] == approx(1.001 * 24 * 0.30)
    assert (middle["from"], middle["to"]) == ("2027-01-05", "2027-01-06")


def test_the_planner_knows_the_weeks_before_the_first_day(cli, tmp_path):
    """It buys at night for an evening load that only the past can have told it about."""
    arguments = flags(tmp_path, ([0] * 18 + [1000] * 2 + [0] * 4) * 15, ([0] * 6 + [400] * 18) * 15)
    last_day = ("--from", "2027-01-18", "--strategy", "planner", "--json")
    planner = answer(cli("replay", *arguments, *last_day))["strategies"]["planner"]
    assert planner["saving"] == approx(2 * 0.40, abs=0.05)


async def test_a_zone_downloads_its_prices(cli, tmp_path, monkeypatch, socket_enabled):
    start = START.replace(year=2025)
    prices = Series.regular(start.timestamp() - 2 * 86400, 3600, [0.1] * 24 * 6)
    home = write_home(tmp_path / "home.csv", SUNNY_DAY_W, start)
    async with EnergyChartsEmulator(prices) as service:
        monkeypatch.setenv("EBBWATT_ENERGY_CHARTS_URL", service.url)
        monkeypatch.setenv("EBBWATT_CACHE", str(tmp_path / "cache"))
        for token in ("EBBWATT_ENTSOE_TOKEN", "ENTSOE_API_KEY"):
            monkeypatch.delenv(token, raising=False)
        arguments = ("--home", home, "--zone", "NL", "--site", write_site(tmp_path / "site.toml"))
        outcome = await asyncio.to_thread(cli, "replay", *arguments, *FOLLOW, "--json")
    assert answer(outcome)["strategies"]["self_consumption"]["saving"] == approx(0.40)


@pytest.mark.parametrize("example", ["home", "hospital", "hydrogen-plant", "hydrogen-home"])
def test_examples_are_labelled_and_fit_80_columns(cli, monkeypatch, example):
    monkeypatch.setenv("COLUMNS", "80")
    outcome = cli("replay", "--example", example, *A_WEEK)
    assert (outcome.code, outcome.err) == (0, "")
    assert "(synthetic data)" in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80


def test_a_microgrid_reports_hydrogen_and_unmet_load(cli, tmp_path):
    steps = tmp_path / "steps.csv"
    result = answer(cli("replay", "--example", "hospital", *A_WEEK, "--json", "--steps", steps))
    assert result["synthetic"]
    assert result["baseline"]["cost"] == approx(result["no_battery_cost"])
    for name, totals in result["strategies"].items():
        rows = [row for row in rows_of(steps) if row["strategy"] == name]
        assert totals["saving"] == approx(result["no_battery_cost"] - totals["cost"])
        assert totals["cost"] == approx(sum(float(row["cost"]) for row in rows))
        assert totals["hydrogen_left_kg"] == approx(float(rows[-1]["hydrogen_kg"]))
        assert {"co2_kg", "curtailed_kwh", "unmet_critical_kwh"} <= totals.keys()
    assert "break_even" in result["strategies"]


def test_prices_and_a_site_replace_those_of_an_example(cli, tmp_path):
    prices = write_prices(tmp_path / "prices.csv", [0] * 48, START.replace(year=2022))
    site = write_site(tmp_path / "site.toml", top='currency = "DKK"', tariff={"markup": 0})
    result = answer(
        cli("replay", "--example", "home", "--prices", prices, "--site", site, "--json")
    )
    assert (result["from"], result["to"], result["currency"]) == ("2022-01-04", "2022-01-06", "DKK")
    assert (result["no_battery_cost"], result["gaps"], result["synthetic"]) == (0, [], True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--example home --home a.csv", "--home and --example"),
        ("--home a.csv --home-assistant http://127.0.0.1", "--home and --home-assistant"),
        ("--home a.csv", "give --prices"),
        ("--prices a.csv", "name a home"),
        ("--home absent.csv --prices b.csv", "absent.csv: no such file"),
        ("--example home --zone NL", "add --prices"),
        ("--example hom", "Did you mean home?"),
        ("--strategy plannr", "Did you mean planner?"),
        ("--strategy break_even", "not a strategy for this site"),
        ("--example hydrogen-plant --strategy planner", "not a strategy for this site"),
        ("--example hydrogen-plant --batteries 2", "none to multiply"),
        ("--from 2027-02-01 --to 2027-02-01", "must be after --from"),
        ("--from 01-02-2027", "not a date such as"),
        ("--from 2031-01-01", "runs from 2027-01-01 to 2027-12-31"),
        ("--step 0", "from 1 to 60"),
        ("--step 61", "from 1 to 60"),
        ("--batteries 5", "from 1 to 4"),
        ("--unlocked", "add --batteries"),
        ("--steps out --report ./out", "also written by --steps"),
        ("--steps nowhere/steps.csv", "there is no folder"),
        ("--report .", "is a folder"),
    ],
)
def test_bad_flags_end_with_one_message(cli, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    assert cause in refusal(cli("replay", *arguments.split()))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["home.csv", "prices.csv", "site.toml"])
def test_an_output_never_replaces_an_input(cli, tmp_path, name):
    arguments = flags(tmp_path)
    before = (tmp_path / name).read_bytes()
    (tmp_path / "link").symlink_to(tmp_path, target_is_directory=True)
    assert "one of the inputs" in refusal(
        cli("replay", *arguments, "--steps", tmp_path / "link" / name)
    )
    assert (tmp_path / name).read_bytes() == before


def test_an_output_that_is_a_link_stays_a_link(cli, tmp_path):
    (steps := tmp_path / "steps.csv").write_text("earlier")
    (link := tmp_path / "latest.csv").symlink_to(steps)
    assert cli("replay", *flags(tmp_path), *FOLLOW, "--steps", link).code == 0
    assert link.is_symlink()
    assert steps.read_text().startswith("start_utc,")


def test_an_output_never_replaces_the_file_that_is_printed_to(cli, tmp_path):
    (log := tmp_path / "log.txt").write_text("earlier")
    with log.open("a") as file, redirect_stdout(file):
        outcome = cli("replay", *flags(tmp_path), *FOLLOW, "--steps", log)
    assert "standard output goes to that file" in refusal(outcome)
    assert log.read_text() == "earlier"


def test_one_output_that_fails_leaves_the_other_as_it_was(cli, tmp_path):
    (out := tmp_path / "out").mkdir()
    (steps := out / "steps.csv").write_text("earlier")
    too_long = out / ("x" * 300)
    assert "cannot be written" in refusal(
        cli("replay", *flags(tmp_path), *FOLLOW, "--steps", steps, "--report", too_long)
    )
    assert [path.read_text() for path in out.iterdir()] == ["earlier"]


def test_progress_goes_to_stderr_and_leaves_the_json_alone(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(progress, "_QUIET_S", -1)
    outcome = cli("replay", *flags(tmp_path), "--json")
    assert answer(outcome)["steps"] == 96
    assert "Replaying" in outcome.err


def test_a_file_name_is_not_markup_or_a_terminal_command(cli, tmp_path):
    arguments = flags(tmp_path)
    arguments[1] = arguments[1].rename(tmp_path / "[red]:smile:\x1b[2J.csv")
    assert "[red]:smile:?[2J.csv" in cli("replay", *arguments, *FOLLOW).out

"""The buyer's questions. Each sunny day moves 2 kWh from the export price to the import price."""

import math
import re
import shlex
from datetime import date
from pathlib import Path

import pytest
from pytest import approx  # noqa: PT013

from ebbwatt.core.report.seasons import Coverage
from ebbwatt.core.report.terms import terms_ahead
from ebbwatt.core.serial import load
from ebbwatt.core.settings import Settings
from tests.simulator.files import SUNNY_DAY_W, answer, flags, refusal
from tests.simulator.report.test_report_page import section

FOLLOW = ("--strategy", "self_consumption", "--step", 60)
YEAR_W = SUNNY_DAY_W * 365
METERING_ENDS = {
    "battery": {"purchase_price": 1000},
    "tariff": {"net_metering": True, "energy_tax": 0.1},
    "more": "[[tariff]]\nfrom = 2028-02-01\nmarkup = 0.2\nenergy_tax = 0.05",
}
AHEAD = 2 * (0.2 + 0.05) * 365.25
MONTH_DAYS = (31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def hourly(folder, house_w=YEAR_W, **site):
    return [*flags(folder, house_w, minutes=60, **site), *FOLLOW]


def only(result):
    (strategy,) = result["strategies"].values()
    return strategy


def said(outcome):
    return " ".join(outcome.out.split())


def test_the_saving_is_historys_and_the_payback_is_of_the_years_ahead(cli, tmp_path):
    arguments = hourly(tmp_path, **METERING_ENDS)
    result = answer(cli("replay", *arguments, "--json"))
    assert only(result)["saving"] == approx(0, abs=1e-6)
    assert only(result)["payback_years"] == approx(1000 / AHEAD, rel=1e-3)
    assert only(result)["payback_years_range"] is None
    assert result["payback_terms"]["from"] == "2028-02-01"
    assert "net_metering_ends" not in result["warnings"]

    text = said(cli("replay", *arguments, "--report", tmp_path / "r.html"))
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    for told in (text, page.partition("</header>")[0]):
        assert "years ahead (from 2028-02-01, without net metering)" in told
        assert "saves EUR 183 a year. At EUR 1,000 it pays for itself in 5.5 years" in told
    # With the history's tax, it would be 219.
    assert "self_consumption 0.00 - 182.50" in section(page, "net-metering")


def test_terms_of_a_day_hold_for_the_history_and_the_payback(cli, tmp_path):
    arguments = ["replay", *hourly(tmp_path, **METERING_ENDS), "--json", "--terms"]
    later = answer(cli(*arguments, "2028-02-01"))
    assert (later["terms"], only(later)["saving"]) == ("2028-02-01", approx(365 * 0.50))
    assert "before_tariff" not in later["warnings"]
    earlier = answer(cli(*arguments, "2028-01-31"))
    assert only(earlier)["payback_years"] is None
    assert "net_metering_ends" in earlier["warnings"]
    assert "--terms: 'soon' is not a date" in refusal(cli(*arguments, "soon"))


@pytest.mark.parametrize(("today", "year"), [(2020, 2027), (2026, 2027), (2034, 2040)])
def test_the_terms_ahead_hold_for_most_of_fifteen_years(today, year):
    settings = load(Settings, {"tariff": [{"from": f"{y}-01-01"} for y in (2024, 2027, 2040)]})
    assert terms_ahead(settings, date(today, 1, 1)).start.year == year


def test_terms_that_do_not_change_take_no_second_replay(cli, tmp_path, monkeypatch):
    from ebbwatt.simulator.study import compare

    replayed, replay = [], compare.replay
    monkeypatch.setattr(compare, "replay", lambda *a: replayed.append(a[2]) or replay(*a))
    same = "[[tariff]]\nfrom = 2028-02-01\nmarkup = 0.2"
    assert cli("replay", *hourly(tmp_path, SUNNY_DAY_W * 90, more=same), "--jobs", 1).code == 0
    assert replayed == ["self_consumption", "optimum"]


def test_each_further_battery_is_judged_by_what_it_adds(cli, tmp_path):
    """Of 2 kWh a day, batteries of 0.8 kWh move 0.8, 0.8 and 0.4."""
    small = METERING_ENDS | {"battery": {"capacity_kwh": 0.8, "purchase_price": 800}}
    arguments = hourly(tmp_path, **small)
    further = only(answer(cli("replay", *arguments, "--batteries", 3, "--json")))
    assert [
        (each["battery"], each["price"], each["yearly_saving"], each["pays_back_within_life"])
        for each in further["further_batteries"]
    ] == [(2, 800, approx(73.05, rel=1e-3), True), (3, 800, approx(36.525, rel=1e-3), False)]
    assert further["pays_back_within_life"]

    page = tmp_path / "sweep.html"
    text = said(cli("sweep", *arguments, "--batteries", "1,3", "--report", page))
    page = page.read_text(encoding="utf-8")
    for told in (text, section(page, "variants")):
        assert "1 73 11.0 years 3 183 13.1 years" in told
        assert "3 37 *21.9 years" in told
        assert "terms of the years ahead (from 2028-02-01" in told
    assert "Battery 3 adds EUR 37 a year. At EUR 800 it does not pay" in section(page, "payback")


def test_a_sweeps_report_keeps_inputs_and_names_safe(cli, tmp_path):
    arguments = hourly(tmp_path, SUNNY_DAY_W)
    assert "one of the inputs" in refusal(cli("sweep", *arguments, "--report", arguments[1]))
    arguments[1] = arguments[1].rename(tmp_path / "<b>.csv")
    assert cli("sweep", *arguments, "--report", tmp_path / "s.html").code == 0
    assert "<h1>&lt;b&gt;.csv</h1>" in (tmp_path / "s.html").read_text(encoding="utf-8")


def share_of_year(first_day, days, swing):
    """Integrate 1 - swing * cos(time since 21 December) over some days."""
    turn = 2 * math.pi / 365.25
    sines = math.sin(turn * (first_day + 10 + days)) - math.sin(turn * (first_day + 10))
    return (days - swing * sines / turn) / 365.25


def test_a_winter_is_corrected_for_the_season_and_gets_a_range(cli, tmp_path):
    arguments = hourly(tmp_path, SUNNY_DAY_W * 87, battery={"purchase_price": 2500})
    follow = only(answer(cli("replay", *arguments, "--json")))
    saved, doubt = 87 * 0.40, 0.1 * 2 * 0.30 * (365.25 - 87)
    rest = {swing: saved / share_of_year(3, 87, swing) - saved for swing in (0.2, 0.5, 0.85)}
    low, high = saved + rest[0.2] / 1.25 - doubt, saved + rest[0.85] * 1.25 + doubt
    assert follow["yearly_saving"] == approx(saved + rest[0.5], rel=0.01)
    assert follow["yearly_saving_range"] == approx([low, high], rel=0.02)
    assert follow["payback_years_range"] == approx([2500 / high, 2500 / low], rel=0.02)
    assert re.search(
        r"about EUR \d+ a year \(EUR \d+ to \d+\)\. Part of a year cannot tell",
        said(cli("replay", *arguments)),
    )


def test_a_season_that_was_seen_twice_counts_once():
    days = {f"2025-{month:02}": length for month, length in enumerate(MONTH_DAYS, 1)}
    saved = dict.fromkeys(days, 10) | {"2026-07": 30}
    assert Coverage(days | {"2026-07": 31}).yearly(saved) == approx((11 * 10 + 20,) * 3)


def test_standby_has_no_season():
    winter = Coverage({"2025-12": 31, "2026-01": 31, "2026-02": 28})
    assert winter.yearly({"2026-01": -9.0}, daily_cost=0.1) == approx((-36.525,) * 3)


@pytest.mark.parametrize(
    ("days", "top", "why"),
    [(83, "", "at least 84 days"), (200, 'time_zone = "Australia/Perth"', "a whole year")],
)
def test_no_yearly_figure_where_it_cannot_be_told(cli, tmp_path, days, top, why):
    arguments = hourly(tmp_path, SUNNY_DAY_W * days, top=top, battery={"purchase_price": 1000})
    follow = only(answer(cli("replay", *arguments, "--json")))
    assert (follow["yearly_saving"], follow["payback_years"]) == (None, None)
    assert why in said(cli("replay", *arguments))


def test_the_family_of_2024(cli, real_data):
    folder = real_data / "benchmark"
    arguments = (folder / "home_family_2024.csv", "--prices", folder / "prices_nl.csv")
    planner = only(
        answer(cli("replay", *arguments, "--strategy", "planner", "--batteries", 1, "--json"))
    )
    assert 1195 / planner["saving"] == approx(30.2, abs=0.3)
    assert planner["payback_years"] == approx(10.8, abs=0.1)
    assert planner["pays_back_within_life"]


def test_the_familys_second_battery(cli, real_data, tmp_path):
    """Without net metering, at the tax of 2024."""
    folder, site = real_data / "benchmark", tmp_path / "site.toml"
    site.write_text("[[tariff]]\nmarkup = 0.0165\nenergy_tax = 0.1088\nvat = 0.21")
    arguments = (folder / "home_family_2024.csv", "--prices", folder / "prices_nl.csv")
    asked = ("--site", site, "--strategy", "planner", "--batteries", 2, "--json")
    planner = only(answer(cli("replay", *arguments, *asked)))
    (second,) = planner["further_batteries"]
    assert planner["payback_years"] == approx(14.0, abs=0.1)
    assert second["yearly_saving"] == approx(50, abs=0.6)
    assert second["payback_years"] == approx(23.8, abs=0.3)


def test_the_worked_example(cli, tmp_path, monkeypatch):
    """Each command of the manual prints the lines that stand below it."""
    manual = (Path(__file__).parents[3] / "docs" / "buying.md").read_text(encoding="utf-8")
    examples = re.findall(r"```console\n\$ ebbwatt (.*?)\n(.*?)```", manual, re.DOTALL)
    assert len(examples) == 2
    monkeypatch.chdir(tmp_path)
    for command, shown in examples:
        printed = said(cli(*shlex.split(command)))
        for line in shown.splitlines():
            assert " ".join(line.split()) in printed
    assert (tmp_path / "batteries.html").exists()

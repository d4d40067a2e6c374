"""A policy of one's own, and an example to adapt."""

import re
import shlex
from math import nan
from pathlib import Path

import numpy as np
import pytest

from ebbwatt.core.replay.home import EXTRA_COLUMNS
from ebbwatt.simulator.examples import EXAMPLES
from ebbwatt.simulator.readers import ReadOptions, read_home, read_prices
from ebbwatt.simulator.research import InputError, PolicyError, replay
from ebbwatt.simulator.site import read_site
from tests.simulator.files import START, SUNNY_DAY_W, answer, flags, refusal

WATTS = {"control": "setpoint"}
ELECTROLYSER = """
[hydrogen]
price_per_kg = 10
[[hydrogen.electrolyser]]
name = "Stack"
rated_w = 1000
kwh_per_kg = 50
"""


def files(folder, *history, **site):
    words = flags(folder, *history, **site)
    return {flag[2:]: str(path) for flag, path in zip(words[::2], words[1::2], strict=True)}


def hour(view):
    return (view.time - START.timestamp()) / 3600


def test_a_policy_is_scored_beside_the_strategies_of_the_command(cli, tmp_path):
    result = replay(lambda view: "zero" if hour(view) < 19 else "standby", **files(tmp_path))
    # 2 kWh are bought at 0.30 and sold at 0.10. The policy stores both, and uses one.
    assert result.no_battery_cost == pytest.approx(0.4)
    assert (result.scores["policy"].cost, result.scores["policy"].saving) == pytest.approx(
        (0.3, 0.1)
    )
    printed = answer(cli("replay", *flags(tmp_path), "--json"))["strategies"]
    assert {name: each["cost"] for name, each in printed.items()} == {
        name: each.cost for name, each in result.scores.items() if name != "policy"
    }
    assert re.search(r"policy +0.30 +0.10", str(result))


@pytest.mark.parametrize("example", ["home", "hospital"])
def test_a_strategy_written_as_a_policy_has_no_edge_and_no_handicap(example):
    days = {"first_day": "2027-06-10", "end_day": "2027-06-14", "strategies": "self_consumption"}
    runs = replay(lambda view: "zero", example=example, **days).runs
    assert np.array_equal(runs["policy"].cost, runs["self_consumption"].cost)


def test_a_view_holds_only_the_past_and_what_is_published_and_may_be_kept(tmp_path):
    views = []
    replay(lambda view: views.append(view) or "standby", **files(tmp_path, SUNNY_DAY_W * 2))
    at = {hour(view): view for view in views}
    assert (at[10].house_w, at[10.25].house_w) == (0, -1000)
    assert at[10.25].history_w.value.tolist() == [0] * 40 + [-1000]
    assert at[10.25].history_w.end[-1] == at[10.25].time
    assert (len(at[12.75].import_prices), len(at[13].import_prices)) == (24, 48)
    assert (at[1].import_price, at[1].export_price) == pytest.approx((0.3, 0.1))
    with pytest.raises(ValueError, match="read-only"):
        at[1].spot_prices.value.sort()


def test_the_guards_see_the_instant_for_a_policy_too(tmp_path):
    site = files(tmp_path, [0, 10_000, 0], battery=WATTS)
    run = replay(lambda view: np.float32(-400), **site).runs["policy"]
    assert run.battery_w.tolist() == [0] + [-400] * 3 + [0] * 4 + [-400] * 4


def test_a_policy_for_electrolysers(tmp_path):
    site = files(tmp_path, battery={"control": "none"}, more=ELECTROLYSER)
    scores = replay(electrolysers=lambda view: {"Stack": max(view.surplus_w / 2, 0)}, **site).scores
    # A kWh makes 0.20 of hydrogen, and would have sold for 0.10.
    assert (scores["policy"].saving, scores["break_even"].saving) == pytest.approx((0.1, 0.2))
    with pytest.raises(InputError, match="no battery for the policy"):
        replay(lambda view: "zero", **site)


@pytest.mark.parametrize("bad", [None, "charge", "setpoint", nan, True, [1.0], np.zeros(2)])
def test_a_bad_answer_is_named_with_its_time(tmp_path, bad):
    with pytest.raises(PolicyError, match=r"2027-01-03T23:15:00Z .*Give one of standby, zero"):
        replay(lambda view: bad, **files(tmp_path, battery=WATTS))


@pytest.mark.parametrize("bad", [None, 5, {"stack": 1}, {"Stack": -1}, {"Stack": nan}])
def test_a_bad_answer_for_electrolysers(tmp_path, bad):
    with pytest.raises(PolicyError, match=r"Give .*'Stack'"):
        replay(electrolysers=lambda view: bad, **files(tmp_path, more=ELECTROLYSER))


def test_a_failing_policy_is_not_scored_as_the_safe_mode(tmp_path):
    with pytest.raises(ZeroDivisionError):
        replay(lambda view: 1 / 0, **files(tmp_path))
    with pytest.raises(PolicyError, match='needs control = "setpoint"'):
        replay(lambda view: 500, **files(tmp_path))
    with pytest.raises(InputError, match="must be a function"):
        replay("planner", **files(tmp_path))


def test_paths_and_options_as_plain_text(tmp_path):
    site = files(tmp_path)
    assert read_site(site["site"]).battery.capacity_kwh == 2
    assert read_prices(Path(site["prices"])).spot == read_prices([site["prices"]]).spot
    path = tmp_path / "odd.csv"
    path.write_text("time,Net\n2027-01-04T00:00Z,1\n2027-01-04T00:30Z,2\n2027-01-04T01:00Z,3\n")
    options = ReadOptions(columns={"grid": "Net"}, unit="kWh", energy="interval", stamp="start")
    assert read_home(str(path), options).meter_w.value.tolist() == [2000, 4000, 6000]
    with pytest.raises(InputError, match="counter, interval"):
        ReadOptions(energy="total")


def test_every_further_column_is_read_by_its_own_name(tmp_path):
    path, values = tmp_path / "all.csv", ",1" * len(EXTRA_COLUMNS)
    rows = "".join(f"2027-01-04T0{hour}:00Z,60,1,0{values}\n" for hour in range(3))
    path.write_text(f"start_utc,minutes,import_w,export_w,{','.join(EXTRA_COLUMNS)}\n{rows}")
    assert set(read_home(path).extra) == set(EXTRA_COLUMNS)


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_written_example_replays_to_the_same_figures(cli, tmp_path, example):
    written = cli("init", "--example", example, tmp_path / "my site.toml")
    asked = ("--from", "2027-06-10", "--to", "2027-06-14", "--json", "--jobs", 1)
    mine = answer(cli(*shlex.split(written.out.splitlines()[-1])[1:], *asked))
    theirs = answer(cli("replay", "--example", example, *asked))
    assert mine["synthetic"] is True
    assert mine["no_battery_cost"] == pytest.approx(theirs["no_battery_cost"], rel=1e-9)
    for name, figures in theirs["strategies"].items():
        assert mine["strategies"][name]["cost"] == pytest.approx(figures["cost"], rel=1e-9)


@pytest.mark.parametrize("name", ["site.toml", "home-synthetic-prices.csv"])
def test_an_example_overwrites_nothing(cli, tmp_path, name):
    (tmp_path / name).write_text("mine")
    assert "already exists" in refusal(cli("init", "--example", "home", tmp_path / "site.toml"))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_the_note_says_what_a_site_file_replaced(cli, tmp_path):
    site = tmp_path / "tank.toml"

    def notes(text):
        site.write_text(text)
        asked = ("--example", "hospital", "--site", site, "--to", "2027-01-02", "--json")
        return " ".join(answer(cli("replay", *asked))["notes"])

    said = notes("[hydrogen.tank]\ncapacity_kg = 400\n")
    assert "leaves out: solar panels, electrolysers, fuel cells" in said
    assert "changes: battery, tank" in said
    assert not re.search("100 kW|200 kg|2,300", said)
    whole = cli("init", "--example", "hospital", "-").out
    assert "100 kW fuel cell" in notes(whole)
    assert "settings. It changes: tank. " in notes(whole.replace("kg = 200", "kg = 400"))


def test_the_manual_runs(cli, tmp_path, monkeypatch, capsys):
    pytest.importorskip("gymnasium", reason="needs the gym extra")
    manual = (Path(__file__).parents[2] / "docs/research.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    init, again = re.findall(r"^ebbwatt (.*)", manual, re.MULTILINE)
    assert (cli(*init.split()).code, cli(*again.split(), "--to", "2027-01-02").code) == (0, 0)
    names = {}
    for code in re.findall(r"```python\n(.*?)```", manual, re.DOTALL):
        exec(code, names)
    scores = names["result"].scores
    assert 0 < scores["policy"].saving < scores["planner"].saving < scores["optimum"].saving
    # The third outage begins 161 days and 20 hours into the Dutch year.
    assert "2027-06-10T19:00:00Z" in capsys.readouterr().out

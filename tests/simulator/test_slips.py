"""Commands warn of a slip of unit on stderr, and go on."""

import re
import tomllib
from itertools import product
from pathlib import Path

import pytest

from ebbwatt.core.battery import Battery
from ebbwatt.core.settings import GuardSettings
from ebbwatt.core.slips import find_slips, slips_in
from ebbwatt.core.tariff import TariffPeriod
from ebbwatt.simulator import examples
from ebbwatt.simulator.site import read_site
from tests.simulator.files import answer, flags
from tests.simulator.sizing.assets import write_asset
from tests.simulator.tbx.markets import EXAMPLE, UTC_DAYS, write_wide

FOLLOW = ("--strategy", "self_consumption")
ELECTROLYSER = "[[hydrogen.electrolyser]]\nefficiency_rate = 1.25"


@pytest.mark.parametrize(
    ("site", "code", "words"),
    [
        ({"tariff": {"markup": 0.8}}, "tariff_unit", r"tariff\[1\].markup is 0.8.*cents.* 0.008"),
        ({"tariff": {"vat": "0.21%"}}, "tariff_unit", r"vat is 0.0021.* 0.21"),
        ({"tariff": {"markup": 350}, "top": 'currency = "CZK"'}, "tariff_unit", r"MWh.* 0.35"),
        ({"battery": {"wear_per_kwh": 5}}, "battery_unit", r"wear_per_kwh is 5.*cents.* 0.05"),
        ({"battery": {"capacity_kwh": 2470}}, "battery_unit", r"like Wh.* 2.47"),
        ({"battery": {"capacity_kwh": 400, "charge_w": 150}}, "battery_unit", r"kW.* 150000"),
        ({"more": "[guards]\nimport_limit_w = 5.75"}, "setting_unit", r"like kW.* 5750"),
        ({"more": "[guards]\nimport_limit_w = 25"}, "setting_unit", r"amperes.* 5750"),
        ({"more": ELECTROLYSER}, "setting_unit", r"efficiency_rate is 1.25.* 0.8\."),
    ],
)
def test_a_site_file_is_warned_of(cli, tmp_path, site, code, words):
    strategy = () if site.get("more") == ELECTROLYSER else FOLLOW
    outcome = cli("replay", *flags(tmp_path, **site), *strategy, "--jobs", 1, "--json")
    assert re.search(words, answer(outcome)["warnings"].get(code, ""))
    assert re.search(f"Warning: site.toml: .*{words}", outcome.err)


@pytest.mark.parametrize("command", ["replay", "sweep"])
@pytest.mark.parametrize("style", [(), ("--json",)])
def test_each_command_says_it_once(cli, tmp_path, command, style):
    arguments = flags(tmp_path, battery={"wear_per_kwh": 5})
    outcome = cli(command, *arguments, *FOLLOW, "--jobs", 1, *style)
    assert (outcome.err if style else outcome.out).count("battery.wear_per_kwh") == 1


def test_tbx_warns_of_flags_and_resources(cli, tmp_path):
    prices = ("--day-ahead", write_wide(tmp_path / "da.csv", {"N": EXAMPLE, "W": EXAMPLE}))
    outcome = cli("tbx", *prices, *UTC_DAYS, "--power-mw", 1, "--hours", 2000, "--json")
    assert answer(outcome)
    assert outcome.err.count("hours is 2000, which looks like a capacity in kWh") == 1
    table = tmp_path / "resources.csv"
    table.write_text("name,point,mw,mwh\nGood,N,100,200\nSlip,W,100,200000\n")
    outcome = cli("tbx", *prices, *UTC_DAYS, "--resources", table, "--csv")
    assert "'Slip': hours is 2000" in outcome.err
    assert outcome.err.count("Warning") == 1
    assert "Warning" not in outcome.out


@pytest.mark.parametrize(("rate", "warns"), [(1.25, True), (1, False)])
def test_size_warns_of_an_efficiency_above_one(cli, tmp_path, rate, warns):
    asset = write_asset(tmp_path / "asset.json", {"id": "one", "efficiency_rate": rate})
    prices = write_wide(tmp_path / "prices.csv", {"any": EXAMPLE})
    outcome = cli("size", asset, "--prices", prices, "--demand-mwh", 4, "--json")
    assert answer(outcome)
    assert ("'one': efficiency_rate is" in outcome.err) == warns


def test_defaults_and_examples_raise_no_question(cli, tmp_path):
    cli("init", tmp_path / "site.toml", "--hydrogen")
    paths = [tmp_path / "site.toml", *Path(examples.__file__).parent.glob("*.toml")]
    assert len(paths) > 3
    assert not [slip for path in paths for slip in slips_in(read_site(path), "EUR")]


def test_real_site_files_raise_no_question(real_data):
    # Table by table, because some of these files have tables that no setting reads.
    kinds = {"battery": Battery, "tariff": TariffPeriod, "guards": GuardSettings}
    sites = [tomllib.loads(path.read_text()) for path in real_data.glob("*/site*.toml")]
    assert sites
    for site, (name, kind) in product(sites, kinds.items()):
        tables = site.get(name, [])
        for table in tables if isinstance(tables, list) else [tables]:
            assert not find_slips(table, "EUR", kind)

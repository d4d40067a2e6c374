import csv

import pytest

from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.site import read_site
from tests.simulator.files import answer, write_home, write_prices
from tests.simulator.sizing.assets import on, write_asset

SITE = """
[battery]
control = "none"
[hydrogen]
price_per_kg = 8
[hydrogen.tank]
capacity_kg = 50
[[hydrogen.electrolyser]]
asset = "asset.json"
"""


@pytest.fixture
def site(tmp_path):
    def write(lines, *instances, **shared):
        write_asset(tmp_path / "asset.json", *(instances or [{"id": "Stack"}]), shared=shared)
        (tmp_path / "site.toml").write_text(SITE + lines)
        return tmp_path / "site.toml"

    return write


def test_the_assets_limits_become_the_electrolysers(site):
    path = site(
        "capacity_mw = 0.9\nstandby_w = 15",
        efficiency_rate=0.75,
        elec_loss_fraction=0.2,
        loss_fraction=0.1,
        min_flow_fraction=0.25,
        ramp_up_fraction=0.3,
        variable_om_cost=10,
        constraints=on("MinFlow", "RampingLimit"),
    )
    (machine,) = read_site(path).hydrogen.electrolysers
    assert (machine.name, machine.standby_w, machine.ramp_down_per_min) == ("Stack", 15, None)
    assert [machine.rated_w, machine.min_load, machine.ramp_up_per_min] == pytest.approx(
        [1.5e6, 0.25, 0.005]
    )
    assert machine.kg_per_kwh == pytest.approx(0.8 * 0.75 * 0.9 / 39.41)
    assert machine.cost_per_kwh == pytest.approx(0.006)


def test_a_limit_that_is_off_is_not_taken_over_and_the_sites_own_keys_win(site):
    lines = 'asset_id = "b"\nkwh_per_kg = 50\nname = "Mine"'
    path = site(lines, {"id": "a"}, {"id": "b", "existing_capacity": 2}, min_flow_fraction=0.25)
    (machine,) = read_site(path).hydrogen.electrolysers
    assert (machine.name, machine.rated_w, machine.min_load) == ("Mine", 2e6, 0)
    assert machine.kg_per_kwh == 1 / 50


@pytest.mark.parametrize(
    ("lines", "instances", "message"),
    [
        ("", [{"id": "a"}], "capacity_mw.* must be a number above 0"),
        ("capacity_mw = 1", [{"id": "a"}, {"id": "b"}], "asset_id.* one of 'a', 'b'"),
        ("capacity_mw = 1", [{"id": "a", "availability": [1, 0]}], "Its mean is 0.5"),
    ],
)
def test_what_the_site_must_add_is_named(site, lines, instances, message):
    with pytest.raises(InputError, match=message):
        read_site(site(lines, *instances))


def test_a_sized_machine_is_replayed_at_the_draw_that_sizing_gave(cli, site, tmp_path):
    attributes = {"efficiency_rate": 0.8, "investment_cost": 40_000}
    asset = write_asset(tmp_path / "asset.json", {"id": "Stack", **attributes})
    prices = ("--prices", write_prices(tmp_path / "prices.csv", [10] * 12 + [900] * 12))
    (sized,) = answer(cli("size", asset, *prices, "--demand-mwh", 0.024, "--json"))
    assert sized["peak_electricity_mw"] == pytest.approx(0.0025)

    path, steps = site(f"capacity_mw = {sized['capacity_mw']}", **attributes), tmp_path / "s.csv"
    home = write_home(tmp_path / "home.csv", [-5000] * 24)
    outcome = cli("replay", "--home", home, *prices, "--site", path, "--steps", steps)
    assert outcome.code == 0, outcome.err
    rows = csv.DictReader(steps.read_text().splitlines())
    assert max(float(row["electrolyser_w"]) for row in rows) == pytest.approx(2500)

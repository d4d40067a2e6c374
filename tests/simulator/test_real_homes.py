"""The command line against a separate implementation's figures for four real homes."""

import pytest

from tests.simulator.files import answer

HOMES = ("family_2024", "meter_only_2024", "heat_pump_ev_2025", "quarter_prices_2026")


@pytest.mark.parametrize("home", HOMES)
@pytest.mark.parametrize(("site", "metering"), [("site", "no"), ("site_net_metering", "yes")])
def test_a_real_year_matches_the_reference(cli, real_data, home, site, metering):
    folder = real_data / "benchmark"
    lines = (folder / "README.md").read_text(encoding="utf-8").splitlines()
    (row,) = (line for line in lines if line.startswith(f"| `{home}` | {metering} |"))
    bill, optimum, follow, tree = map(float, row.split("|")[3:7])
    prototype_share = float(row.split("|")[8].strip(" %")) / 100

    result = answer(
        cli(
            *("replay", "--home", folder / f"home_{home}.csv", "--site", folder / f"{site}.toml"),
            *("--prices", folder / "prices_nl.csv", "--json"),
            *("--strategy", "self_consumption", "--strategy", "percentile,planner"),
        )
    )

    savings = {name: each["saving"] for name, each in result["strategies"].items()}
    assert result["no_battery_cost"] == pytest.approx(bill, rel=0.005)
    assert result["optimum_saving"] == pytest.approx(optimum, rel=0.005)
    assert savings["self_consumption"] == pytest.approx(follow, rel=0.01, abs=0.5)
    assert savings["percentile"] == pytest.approx(tree, rel=0.03, abs=1)
    # The reference has a simpler planner, which ours must beat.
    assert prototype_share * optimum < savings["planner"] < optimum
    assert result["strategies"]["planner"]["mode_changes"] <= 8 * 366

"""Four hours at 10, 20, 100 and 100, in which 4 MWh are due: figures to check by hand."""

import csv

import pytest

from tests.simulator.files import answer, refusal
from tests.simulator.sizing.assets import YEAR_H, on, write_asset
from tests.simulator.tbx.markets import write_wide

PRICES = [10, 20, 100, 100]
PER_PERIOD = YEAR_H / len(PRICES)
# At 20 for each MW, running in the two cheap hours is best: 2 MW, for 40 + 2 * (10 + 20).
BASE = {"id": "x", "investment_cost": 20 * PER_PERIOD}


@pytest.fixture
def size(cli, tmp_path):
    def run(*flags, prices=None, **attributes):
        prices = prices or write_wide(tmp_path / "prices.csv", {"any": PRICES})
        asset = write_asset(tmp_path / "asset.json", BASE | attributes)
        return cli("size", asset, "--prices", prices, "--demand-mwh", 4, *flags)

    return run


@pytest.mark.parametrize(
    ("attributes", "capacity_mw", "total_cost"),
    [
        ({}, 2, 100),
        ({"efficiency_rate": 0.8}, 2, 40 + 75),
        ({"loss_fraction": 0.2}, 2.5, 125),
        ({"elec_loss_fraction": 0.2}, 2, 40 + 75),
        ({"variable_om_cost": 1, "elec_variable_om_cost": 2}, 2, 112),
        ({"fixed_om_cost": 5 * PER_PERIOD}, 2, 110),
        ({"availability": [1, 0, 1, 1]}, 4, 80 + 40),
        ({"existing_capacity": 1}, 2, 80),
        ({"existing_capacity": 1, "can_expand": False}, 1, 230),
        ({"existing_capacity": 9, "fixed_om_cost": PER_PERIOD}, 4, 44),
        ({"existing_capacity": 9, "fixed_om_cost": PER_PERIOD, "can_retire": False}, 9, 49),
        ({"capacity_size": 3}, 2, 100),
        ({"capacity_size": 3, "integer_decisions": True}, 3, 60 + 30 + 20),
        ({"max_capacity": 1.5, "min_capacity": 3, "min_flow_fraction": 1}, 2, 100),
        ({"max_capacity": 1.5, "constraints": on("MaxCapacity")}, 1.5, 30 + 45 + 100),
        ({"min_capacity": 3, "constraints": on("MinCapacity")}, 3, 110),
        ({"min_flow_fraction": 1, "constraints": on("MinFlow")}, 1, 250),
        ({"ramp_up_fraction": 0}, 2, 100),
        ({"ramp_up_fraction": 0, "constraints": on("RampingLimit")}, 1, 250),
        ({"ramp_down_fraction": 0, "constraints": on("RampingLimit")}, 1, 250),
        ({"constraints": {"CapacityConstraint": False}}, 0, 40),
        ({"has_capacity": False}, None, 40),
    ],
    ids=str,
)
def test_each_attribute_takes_effect(size, attributes, capacity_mw, total_cost):
    (got,) = answer(size("--json", **attributes))
    assert (got["capacity_mw"], got["total_cost"]) == pytest.approx((capacity_mw, total_cost))


def test_it_runs_backwards_only_if_both_edges_say_so(size):
    fixed = {"existing_capacity": 4, "can_expand": False, "unidirectional": False}
    assert answer(size("--json", **fixed))[0]["total_cost"] == 40
    (got,) = answer(size("--json", **fixed, elec_unidirectional=False))
    assert got["total_cost"] == 4 * (10 + 20 - 100)
    assert "no size is best" in size(unidirectional=False, elec_unidirectional=False).err


def test_the_record(size):
    given = {"existing_capacity": 0.5, "capacity_size": 0.5, "efficiency_rate": 0.8}
    (got,) = answer(size("--json", **given))
    expected = {
        "capacity_mw": 2,
        "new_capacity_mw": 1.5,
        "new_units": 3,
        "retired_capacity_mw": 0,
        "peak_electricity_mw": 2.5,
        "running_hours": 2,
        "electricity_mwh": 5,
        "investment_cost": 30,
        "total_cost": 105,
        "cost_per_kg": 105 / (4000 / 39.41),
    }
    assert {name: got[name] for name in expected} == pytest.approx(expected)
    (lower,) = answer(size("--json", "--heating-value", "lhv", **given))
    assert lower["cost_per_kg"] == pytest.approx(105 / (4000 / 33.33))


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        (["--steady"], (1, None, 250)),
        (["--tank-cost", 5 * PER_PERIOD], (2, 2, 110)),
        (["--tank-cost", 500 * PER_PERIOD], (1, 0, 250)),
    ],
)
def test_a_steady_demand_buys_a_tank_if_it_pays(size, flags, expected):
    (got,) = answer(size("--json", *flags))
    assert (got["capacity_mw"], got["tank_mwh"], got["total_cost"]) == pytest.approx(expected)


def test_the_table_and_the_hours(size, tmp_path):
    outcome = size("--steps", tmp_path / "steps.csv", "--tank-cost", 1, id="=x[red]", colour="red")
    lines = [line.split() for line in outcome.out.splitlines()]
    assert ["=x[red]"] in lines
    assert ["Total", "cost", "100.00"] in lines
    assert "'colour' is not supported" in outcome.err
    rows = list(csv.DictReader((tmp_path / "steps.csv").read_text().splitlines()))
    assert (rows[1]["id"], rows[1]["start_utc"]) == ("'=x[red]", "2024-01-15T01:00:00Z")
    assert [float(row["hydrogen_mw"]) for row in rows] == [2, 2, 0, 0]
    assert [float(row["tank_mwh"]) for row in rows] == [1, 2, 1, 0]


def test_prices_come_from_the_column_of_the_electricity_vertex(size, tmp_path):
    prices = write_wide(tmp_path / "zones.csv", {"elec_NE": [0] * 4, "elec_SE": PRICES})
    assert answer(size("--json", prices=prices, location="SE"))[0]["total_cost"] == 100
    assert answer(size("--json", "--point", "elec_NE", prices=prices))[0]["total_cost"] == 20
    assert "no column for 'elec_W'" in refusal(size(prices=prices, location="W"))


def test_quarters_are_averaged_to_hours(size, tmp_path):
    quarters = [price + swing for price in PRICES for swing in (-9, 3, 3, 3)]
    prices = write_wide(tmp_path / "q.csv", {"any": quarters}, minutes=15)
    assert answer(size("--json", prices=prices))[0]["total_cost"] == pytest.approx(100)
    quarters[5] = ""
    write_wide(prices, {"any": quarters}, minutes=15)
    assert "no price in 1 of 4 hours, the first at 2024-01-15T01:00" in refusal(size(prices=prices))


def test_prices_may_number_their_hours_as_macro_does(size, tmp_path):
    prices = tmp_path / "macro.csv"
    prices.write_text("Time_Index,elec_NE,elec_SE\n1,0,10\n2,0,20\n3,0,100\n4,0,100\n")
    (got,) = answer(size("--json", prices=prices, location="SE"))
    assert (got["total_cost"], got["start_utc"]) == (100, None)
    assert "has no dates" in refusal(size("--from", "2024-01-01", prices=prices))
    prices.write_text("Time_Index,price\n1,10\n3,100\n")
    assert "the hour after 1 is missing" in refusal(size(prices=prices))


@pytest.mark.parametrize(
    ("attributes", "named", "innocent"),
    [
        (
            {"max_capacity": 0.5, "constraints": on("MaxCapacity", "RampingLimit")},
            ["a demand of 4 MWh in 4 hours", "max_capacity 0.5 MW"],
            "Ramping",
        ),
        (
            {"min_capacity": 3, "max_capacity": 2, "constraints": on("MinCapacity", "MaxCapacity")},
            ["min_capacity 3 MW", "max_capacity 2 MW"],
            "demand",
        ),
        (
            {"availability": [1, 0, 1, 1], "min_flow_fraction": 0.1, "constraints": on("MinFlow")},
            ["availability from 0 to 1", "min_flow_fraction 0.1"],
            "can_expand",
        ),
        ({"can_expand": False}, ["can_expand false with existing_capacity 0 MW"], "can_retire"),
    ],
)
def test_an_infeasible_case_names_the_limits_that_conflict(size, attributes, named, innocent):
    message = refusal(size(**attributes)).partition("infeasible. These limits conflict")[2]
    assert all(limit in message for limit in named), message
    assert innocent not in message


def test_bad_requests_are_named(size):
    assert "has 2 values, but the prices cover 4 hours" in refusal(size(availability=[1, 1]))
    assert "no instance 'y'. It has 'x'" in refusal(size("--id", "y"))
    assert "--tank-cost must be from 0" in refusal(size("--tank-cost", -1))

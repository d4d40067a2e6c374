import json
import re
from math import inf

import pytest

from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.readers.macro.asset import Asset, Constraint, Edge
from ebbwatt.simulator.readers.macro.files import merged, read_assets
from tests.simulator.sizing.assets import on, write_asset

SIZED = dict.fromkeys(("unidirectional", "has_capacity", "can_expand", "can_retire"), True)
LIMITS = frozenset({Constraint.CAPACITY, Constraint.MIN_FLOW})
EXPECTED = Asset(
    "7",
    Edge("elec_SE", unidirectional=True),
    Edge("h2_SE", LIMITS, investment_cost=4100.5, min_flow_fraction=0.1, **SIZED),
    efficiency_rate=0.8,
)
NESTED = {
    "id": "7",
    "transforms": {"timedata": "Hydrogen", "constraints": on("Balance"), "efficiency_rate": 0.8},
    "edges": {
        "elec_edge": {"type": "Electricity", "start_vertex": "elec_SE", "unidirectional": True},
        "h2_edge": {
            "commodity": "Hydrogen",
            "end_vertex": "h2_SE",
            "constraints": on("MinFlow"),
            "investment_cost": 4100.5,
            "min_flow_fraction": 0.1,
            **SIZED,
        },
    },
}


def columns(data, prefix=""):
    for key, value in data.items():
        if isinstance(value, dict):
            yield from columns(value, f"{prefix}{key}--")
        else:
            yield prefix + key, str(value)


LAYOUTS = {
    "nested.json": json.dumps({"type": "Electrolyzer", "instance_data": NESTED}),
    "nested.csv": "\n".join(
        map(",".join, zip(("Type", "Electrolyzer"), *columns(NESTED), strict=True))
    ),
    "flat.json": """{"electrolyzer": [{"type": "Electrolyzer",  // as in Macro's manual
        "global_data": {"h2_constraints": {"MinFlowConstraint": true}, "efficiency_rate": 0.8,},
        "instance_data": [{"id": "7", "location": "SE", "investment_cost": 4100.5,
                           "min_flow_fraction": 0.1}]}]}""",
    "flat.csv": "Type,id,location,h2_constraints--MinFlowConstraint,efficiency_rate,"
    "h2_investment_cost,min_flow_fraction,max_capacity\nElectrolyzer,7,SE,true,0.8,4100.5,0.1,Inf",
    "retyped.csv": "\ufeffTYPE;ID;Location;H2 Constraints Min Flow Constraint;Efficiency Rate;"
    "INVESTMENT_COST;min_flow_fraction;can_retire\r\nelectrolyzer;7;SE;WAAR;0,8;4.100,5;0,1;\r\n",
}


@pytest.fixture
def load(tmp_path):
    def read(shared=None, **own):
        path = write_asset(tmp_path / "asset.json", {"id": "x", **own}, shared=shared)
        return read_assets(path).assets[0]

    return read


@pytest.mark.parametrize("name", LAYOUTS)
def test_every_layout_gives_the_same_asset_and_no_note(tmp_path, name):
    (tmp_path / name).write_text(LAYOUTS[name], encoding="utf-8")
    (asset,) = read_assets(tmp_path / name).assets
    assert (asset, asset.notes) == (EXPECTED, ())


def test_the_layouts_of_macros_own_example_are_equal(real_data):
    names = "nested_commodity_key.json", "nested.csv", "flat.json", "flat.csv"
    first, *others = (read_assets(real_data / "macro" / name).assets for name in names)
    assert others == [first] * 3
    assert [asset.elec_edge.vertex for asset in first] == ["elec_SE", "elec_MIDAT", "elec_NE"]
    assert (first[0].efficiency_rate, first[0].h2_edge.investment_cost) == (0.87455595, 41139.12592)


def test_what_macros_older_example_adds_is_named(real_data):
    plain, _, learning = read_assets(real_data / "macro" / "nested_type_key.json").assets
    assert plain.notes == ()
    assert "'h2_edge.learning_parameter' is not supported" in learning.notes


def test_a_nested_asset_has_the_documents_defaults(load):
    asset = load(edges={})
    assert (asset.efficiency_rate, asset.elec_edge.constraints) == (1, set())
    assert vars(asset.h2_edge) == {
        **dict.fromkeys((*SIZED, "integer_decisions"), False),
        **dict.fromkeys(("existing_capacity", "min_capacity", "min_flow_fraction"), 0),
        **dict.fromkeys(("fixed_om_cost", "investment_cost", "variable_om_cost"), 0),
        **dict.fromkeys(("capacity_size", "ramp_up_fraction", "ramp_down_fraction"), 1),
        "vertex": None,
        "constraints": {Constraint.CAPACITY},
        "availability": (1,),
        "loss_fraction": (0,),
        "max_capacity": inf,
    }


def test_an_instance_lies_over_global_data():
    shared = {"a": 1, "table": {"b": 2, "c": 3}, "list": [1]}
    own = {"a": 0, "table": {"c": 4}, "list": [2]}
    assert merged(shared, own) == {"a": 0, "table": {"b": 2, "c": 4}, "list": [1, 2]}


def test_instances_do_not_leak_into_each_other(tmp_path):
    first = {"id": "a", "h2_constraints": {"MinFlowConstraint": False}, "fixed_om_cost": 1}
    shared = {"h2_constraints": on("MinFlow"), "fixed_om_cost": 2}
    file = read_assets(write_asset(tmp_path / "a.json", first, {"id": "b"}, shared=shared))
    assert [(each.h2_edge.constraints, each.h2_edge.fixed_om_cost) for each in file.assets] == [
        ({Constraint.CAPACITY}, 1),
        (LIMITS, 2),
    ]


def test_nested_beats_prefixed_which_beats_unprefixed(load):
    flat = {"h2_variable_om_cost": 2, "variable_om_cost": 1}
    assert [edge.variable_om_cost for edge in load(**flat).edges.values()] == [0, 2]
    nested = {"edges": {"h2_edge": {"variable_om_cost": 3}}}
    assert load(nested, **flat).h2_edge.variable_om_cost == 3


def test_capital_is_turned_into_a_yearly_cost(load):
    capital = {"investment_cost": 1000, "wacc": 0.05, "capital_recovery_period": 20}
    assert load(**capital).h2_edge.investment_cost == pytest.approx(50 / (1 - 1.05**-20))
    assert load(**capital, annualized_investment_cost=7).h2_edge.investment_cost == 7


def test_a_series_is_found_from_the_folder_of_the_case(tmp_path):
    for folder in ("assets", "system"):
        (tmp_path / folder).mkdir()
    (tmp_path / "system" / "a.csv").write_text("Time_Index,z1,z2\n1,0.5,1\n2,0.25,1.5\n")

    def read(header):
        series = {"timeseries": {"path": "system/a.csv", "header": header}}
        path = write_asset(tmp_path / "assets" / "e.json", {"id": "x", "availability": series})
        return read_assets(path).assets[0].h2_edge.availability

    assert read("z1") == (0.5, 0.25)
    with pytest.raises(InputError, match="line 3, column 'z2': must be a number from 0 to 1"):
        read("z2")
    with pytest.raises(InputError, match="no column 'z3'"):
        read("z3")


@pytest.mark.parametrize(
    ("given", "note"),
    [
        (
            {"investmnt_cost": 1},
            "'investmnt_cost' is not supported (did you mean investment_cost?)",
        ),
        ({"h2_startup_cost": 1}, "'h2_edge.startup_cost' is not supported"),
        ({"edges": {"water_edge": {}}}, "'edges.water_edge' is not supported"),
        ({"min_flow_fraction": 0.1}, "min_flow_fraction has no effect without MinFlowConstraint"),
        ({"elec_fixed_om_cost": 1}, "without has_capacity, no effect from fixed_om_cost"),
        ({"h2_constraints": {"CapacityConstraint": False}}, "its flow needs no capacity"),
        ({"efficiency_rate": None}, "efficiency_rate is null"),
        ({"edges": {}}, "it runs one way only"),
    ],
)
def test_what_has_no_effect_is_named(load, given, note):
    assert any(note in each for each in load(**given).notes)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"h2_constraints": on("MinUpTime")}, "MinUpTimeConstraint' is not supported"),
        ({"constraints": {"BalanceConstraint": False}}, "BalanceConstraint cannot be off"),
        ({"efficiency_rate": float("nan")}, "efficiency_rate must be a number"),
        ({"loss_fraction": 5}, "h2_edge.loss_fraction must be a number from 0 to 1, not 5"),
        ({"can_expand": "perhaps"}, "h2_edge.can_expand must be true or false"),
        ({"elec_commodity": "CO2"}, "elec_edge.commodity must be Electricity"),
        ({"timedata": "CO2"}, "timedata must be Electricity or Hydrogen"),
        ({"availability": {"path": "a.csv"}}, "h2_edge.availability must be like"),
    ],
)
def test_a_bad_attribute_is_refused_by_name(load, given, message):
    with pytest.raises(InputError, match=rf"asset.json, instance 'x': .*{re.escape(message)}"):
        load(**given)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"type": "Electrolyzer",\n"instance_data": }', "not valid JSON: Expecting value: line 2"),
        (
            '{"type": "Battery", "instance_data": {}}',
            "no asset of type Electrolyzer, only 'Battery'",
        ),
        ('{"type": "Electrolyzer", "instance_data": {"id": "a", "id": "b"}}', "given twice"),
        ('{"type": "Electrolyzer", "instance_data": [{}]}', "instance 1: needs an id"),
        ('{"type": "Electrolyzer", "instance_data": 3}', "must be an object"),
        ("Type,id\nElectrolyzer,a\nElectrolyzer,a", "line 3: the id is used twice"),
        ("Type,id,investment_cost (USD/kW)\nElectrolyzer,a,1", "just 'investment_cost'"),
        ("Type,name\nElectrolyzer,a", "no column 'id'"),
    ],
)
def test_a_bad_file_is_refused(tmp_path, text, message):
    (tmp_path / "asset").write_text(text)
    with pytest.raises(InputError, match=re.escape(message)):
        read_assets(tmp_path / "asset")


def test_other_assets_in_the_file_are_named(tmp_path):
    (tmp_path / "a.csv").write_text("Type,id\nElectrolyzer,a\nFuelCell,b\n")
    assert read_assets(tmp_path / "a.csv").notes == (
        "type 'FuelCell' is not supported: 1 left out",
    )

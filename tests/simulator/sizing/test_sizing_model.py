from collections import Counter

import numpy as np
import pandas as pd
import pytest

from ebbwatt.simulator.errors import InputError
from ebbwatt.simulator.readers.macro.asset import Asset, Constraint, Edge
from ebbwatt.simulator.readers.macro.files import read_assets
from ebbwatt.simulator.sizing.model import Demand, years_in
from ebbwatt.simulator.sizing.study import size_asset
from tests.simulator.files import answer
from tests.simulator.sizing.assets import least_cost

HOURS = 8


def random_edge(random, has_capacity):
    def pick(*choices):
        return choices[random.integers(len(choices))]

    return Edge(
        constraints=frozenset(each for each in Constraint if random.random() < 0.5),
        availability=pick((1.0,), (0.8,), tuple(random.uniform(0.2, 1, HOURS).tolist())),
        can_expand=pick(True, True, True, False),
        can_retire=pick(True, False),
        capacity_size=pick(0.7, 1.0, 2.5),
        existing_capacity=pick(0.0, 2.0, 6.3),
        fixed_om_cost=pick(0.0, 30_000.0),
        has_capacity=has_capacity,
        integer_decisions=pick(True, False),
        investment_cost=pick(0.0, 40_000.0, 300_000.0),
        loss_fraction=pick((0.0,), (0.1,), tuple(random.uniform(0, 0.3, HOURS).tolist())),
        max_capacity=pick(3.0, 8.0),
        min_capacity=pick(1.0, 4.0),
        min_flow_fraction=pick(0.1, 0.3),
        ramp_down_fraction=pick(0.1, 0.5, 1.0),
        ramp_up_fraction=pick(0.2, 0.6, 1.0),
        variable_om_cost=pick(0.0, 4.0),
    )


def test_random_assets_cost_what_macros_equations_give():
    outcomes = Counter()
    for seed in range(200):
        random = np.random.default_rng(seed)
        edges = random_edge(random, seed % 4 == 0), random_edge(random, seed % 10 != 0)
        asset, prices = Asset("x", *edges, efficiency_rate=0.7), random.normal(50, 60, HOURS)
        demand = (Demand(12), Demand(12, True), Demand(12, True, 5000))[seed % 3]
        expected = least_cost(asset, prices, demand)
        outcomes[expected is None] += 1
        if expected is None:
            with pytest.raises(InputError, match=r"These limits conflict: .+; .+_edge "):
                size_asset(asset, prices, demand, "file")
        else:
            sizing = size_asset(asset, prices, demand, "file")
            assert sum(sizing.costs.values()) == pytest.approx(expected, abs=1e-3), seed
            assert sizing.hydrogen_mw.sum() == pytest.approx(12), seed
    assert min(outcomes[True], outcomes[False]) > 20


@pytest.mark.parametrize("tank_cost", [None, 500])
def test_a_home_and_a_country_get_the_same_answer_to_scale(tank_cost):
    limits = frozenset({Constraint.CAPACITY, Constraint.MIN_FLOW})
    edge = Edge(
        None, limits, can_expand=True, has_capacity=True, investment_cost=4e4, min_flow_fraction=0.1
    )
    prices = np.random.default_rng(0).normal(80, 50, 500)

    def per_mwh(total):
        demand = Demand(total, tank_cost is not None, tank_cost)
        sizing = size_asset(Asset("x", Edge(), edge), prices, demand, "file")
        return sum(sizing.costs.values()) / total, sizing.capacity["h2_edge"].total / total

    assert per_mwh(0.005) == pytest.approx(per_mwh(1000), rel=1e-5)
    assert per_mwh(1e8) == pytest.approx(per_mwh(1000), rel=1e-5)


@pytest.mark.parametrize(("hours", "years"), [(4380, 0.5), (8760, 1), (8784, 1), (17544, 2)])
def test_a_period_bears_its_share_of_yearly_costs(hours, years):
    assert years_in(hours) == years


def test_a_real_year_matches_a_search_over_capacities(cli, real_data):
    """With free storage, a capacity runs at its minimum and fills up in the cheapest hours."""
    files = real_data / "macro" / "flat.json", real_data / "benchmark" / "prices_nl.csv"
    quarters = pd.read_csv(files[1], index_col=0, parse_dates=True).tz_convert("Europe/Amsterdam")
    ranked = np.sort(quarters.loc["2025"].resample("h").mean().to_numpy().ravel())
    asset, demand = read_assets(files[0]).assets[0], 50_000
    full_hours = np.arange(1, len(ranked) + 1)
    capacity = demand / (0.1 * len(ranked) + 0.9 * full_hours)
    power = (0.1 * ranked.sum() + 0.9 * ranked.cumsum()) / asset.efficiency_rate
    cost = capacity * (power + asset.h2_edge.investment_cost + asset.h2_edge.fixed_om_cost)

    flags = ("--from", "2025-01-01", "--to", "2026-01-01", "--id", asset.id, "--json")
    (got,) = answer(cli("size", files[0], "--prices", files[1], "--demand-mwh", demand, *flags))
    assert [got["total_cost"], got["capacity_mw"]] == pytest.approx(
        [cost.min(), capacity[cost.argmin()]]
    )

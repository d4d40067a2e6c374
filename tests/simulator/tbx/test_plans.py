"""The quick methods against mixed-integer models of the same day."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ebbwatt.core.spread import top_bottom
from ebbwatt.simulator.tbx.achievable import achievable_plan
from ebbwatt.simulator.tbx.dispatch import blended_plan, index_plan, takings
from tests.simulator.tbx.markets import best_in_any_order, best_in_time_order

# Few different prices make ties, and wide ones make the markets disagree.
PRICE = st.integers(-3, 3) | st.integers(-200, 900)
TWO_MARKETS = st.lists(st.tuples(PRICE, PRICE), min_size=8, max_size=12).map(
    lambda pairs: np.array(pairs, dtype=float).T
)
INTERVALS = st.sampled_from([0.25, 1, 1.5, 2, 3, 3.75, 4])


@given(TWO_MARKETS, INTERVALS)
def test_the_index_schedule_earns_the_spread(days, intervals):
    plan = index_plan(days, intervals)
    assert takings(plan, days, days) == pytest.approx(top_bottom(days, intervals) * intervals)
    assert plan.clip(min=0).sum(axis=1) == pytest.approx([intervals] * 2)
    assert plan.clip(max=0).sum(axis=1) == pytest.approx([-intervals] * 2)


def test_among_equal_prices_it_buys_early_and_sells_late():
    assert index_plan(np.array([[1.0, 1, 1, 5, 5, 5]]), 1).tolist() == [[-1, 0, 0, 0, 0, 1]]


@settings(max_examples=60)
@given(TWO_MARKETS, INTERVALS)
def test_the_blend_is_the_optimum_and_never_below_either_market(markets, intervals):
    sell, buy = markets.max(axis=0, keepdims=True), markets.min(axis=0, keepdims=True)
    plan = blended_plan(sell, buy, intervals)
    (earned,) = takings(plan, sell, buy)
    assert earned == pytest.approx(best_in_any_order(sell[0], buy[0], intervals), abs=1e-3)
    assert earned >= (top_bottom(markets, intervals) * intervals).max() - 1e-9
    assert np.abs(plan).max() <= 1
    assert [plan.clip(min=0).sum(), plan.clip(max=0).sum()] == [intervals, -intervals]


@settings(max_examples=80)
@given(TWO_MARKETS, INTERVALS, st.sampled_from([0.5, 0.85, 1.0]), st.booleans())
def test_the_achievable_plan_is_the_optimum_and_can_be_run(markets, intervals, efficiency, blend):
    markets = markets if blend else markets[:1]
    sell, buy = markets.max(axis=0, keepdims=True), markets.min(axis=0, keepdims=True)
    plan = achievable_plan(sell, buy, intervals, np.array([efficiency]))
    best = best_in_time_order(sell[0], buy[0], intervals, efficiency)
    assert takings(plan, sell, buy)[0] == pytest.approx(best, abs=1e-2)
    held = np.cumsum(np.where(plan < 0, -plan * efficiency, -plan))
    assert held.min() > -1e-5
    assert held[-1] == pytest.approx(0, abs=1e-5)
    assert -plan.clip(max=0).sum() < intervals + 1e-5
    assert np.abs(plan).max() < 1 + 1e-5


def test_days_solved_together_do_not_affect_each_other():
    random = np.random.default_rng(0)
    markets, efficiency = random.normal(30, 40, (2, 12, 24)), random.uniform(0.6, 1, 12)
    sell, buy = markets.max(axis=0), markets.min(axis=0)
    blends, real = blended_plan(sell, buy, 6.5), achievable_plan(sell, buy, 2.5, efficiency)
    for day in range(12):
        alone = sell[[day]], buy[[day]]
        assert blends[day] == pytest.approx(blended_plan(*alone, 6.5)[0])
        assert real[day] == pytest.approx(achievable_plan(*alone, 2.5, efficiency[[day]])[0])

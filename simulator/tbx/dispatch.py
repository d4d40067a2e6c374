"""The schedules behind the index, for many days at once.

Prices have a row for each day. A plan has the same shape, and holds the share of the battery's
power in each interval: positive when selling, negative when buying.
"""

import numpy as np

from ebbwatt.core.series import Floats
from ebbwatt.core.spread import rank_weights

_SEARCH_CELLS = 20_000_000
_SKIP, _WHOLE, _PART_SALE, _PART_PURCHASE = range(4)


def index_plan(prices: Floats, wanted: float) -> Floats:
    """Sell in the `wanted` dearest intervals and buy in the cheapest.

    Among equal prices it buys in the earliest and sells in the latest.
    """
    weights = rank_weights(wanted, prices.shape[1])
    if not (count := len(weights)):
        return np.zeros_like(prices)
    # Sorting prices is far quicker than ranking intervals, and is enough unless the last ones tie.
    ranked = np.sort(prices, axis=1)
    low, high = ranked[:, [count - 1]], ranked[:, [-count]]
    plan: Floats = np.subtract(prices >= high, prices <= low, dtype=np.int8).astype(float)
    tied = (ranked[:, count] == low[:, 0]) | (ranked[:, -count - 1] == high[:, 0])
    days = np.flatnonzero(tied | (weights[-1] < 1))
    order = np.argsort(prices[days], axis=1, kind="stable")
    plan[days] = 0
    plan[days[:, None], order[:, :count]] = -weights
    plan[days[:, None], order[:, ::-1][:, :count]] = weights
    return plan


def blended_plan(sell: Floats, buy: Floats, wanted: float) -> Floats:
    """Return the best plan in which an interval sells at one price or buys at another."""
    weights = rank_weights(wanted, sell.shape[1])
    sales = np.maximum(index_plan(sell, wanted), 0)
    purchases = np.minimum(index_plan(buy, wanted), 0)
    plan: Floats = sales + purchases
    contested = np.flatnonzero(((sales > 0) & (purchases < 0)).any(axis=1))
    at_once = max(1, _SEARCH_CELLS // (sell.shape[1] * 8 * (len(weights) + 1)))
    for first in range(0, len(contested), at_once):
        days = contested[first : first + at_once]
        plan[days] = _settle(sell[days], buy[days], float(weights.sum()))
    return plan


def takings(plan: Floats, sell: Floats, buy: Floats) -> Floats:
    """Return sales minus purchases for each day, per unit of energy in one full interval."""
    total: Floats = (plan * np.where(plan > 0, sell, buy)).sum(axis=1)
    return total


def _settle(sell: Floats, buy: Floats, traded: float) -> Floats:
    """Solve exactly the days on which an interval is among both the best to sell and to buy.

    Swapping a buying interval with a selling one pays whenever its two prices add up to more.
    Sorted by that sum, a best plan therefore buys first and sells afterwards, and a dynamic
    programme need only count the whole intervals taken. The part interval on each side, if the
    duration leaves one, may lie anywhere, so the state also holds whether each has been placed.
    """
    order = np.argsort(sell + buy, axis=1, kind="stable")
    gain = np.take_along_axis(sell, order, axis=1).T.copy()
    cost = np.take_along_axis(buy, order, axis=1).T.copy()
    whole, part = int(traded), traded % 1
    moves = _best_moves(gain, cost, whole, part)

    days = np.arange(len(sell))
    sold, bought, taken = (np.full(len(days), size - 1) for size in moves.shape[1:4])
    plan = np.zeros_like(sell)
    for at in reversed(range(len(moves))):
        move = moves[at, sold, bought, taken, days]
        share = np.array([0, 1, part, -part])[move]
        plan[days, order[:, at]] = np.where((move == _WHOLE) & (taken <= whole), -1, share)
        taken -= move == _WHOLE
        sold -= move == _PART_SALE
        bought -= move == _PART_PURCHASE
    return plan


def _best_moves(gain: Floats, cost: Floats, whole: int, part: float) -> np.ndarray:
    """Return the move into each state: [interval, part sold, part bought, whole taken, day]."""
    sides = 2 if part else 1
    best = np.full((sides, sides, 2 * whole + 1, gain.shape[1]), -np.inf)
    best[0, 0, 0] = 0
    moves = np.full((len(gain), *best.shape), _SKIP, dtype=np.int8)
    for at, move in enumerate(moves):
        offers = [
            (_WHOLE, np.s_[:, :, 1 : whole + 1], best[:, :, :whole] - cost[at]),
            (_WHOLE, np.s_[:, :, whole + 1 :], best[:, :, whole:-1] + gain[at]),
            (_PART_SALE, np.s_[1:, :, :], best[:-1] + part * gain[at]),
            (_PART_PURCHASE, np.s_[:, 1:, :], best[:, :-1] - part * cost[at]),
        ]
        for kind, states, value in offers:
            np.copyto(move[states], kind, where=value > best[states])
            np.maximum(best[states], value, out=best[states])
    return moves

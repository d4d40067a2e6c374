"""What stored energy is worth, by backward dynamic programming.

docs/planner.md derives the recurrence. With `z` the trend and `e` the rung of the charge level:

    after[t, z, e]        = sum over z' of  P(z' | z) * to_come[t + 1, z', e]
    by_action[t, a, z, e] = sum over j of   chance[j] * (after[t, z, e + j] + price[j] * j)
    to_come[t, z, e]      = min over a of   by_action[t, a, z, e]

An action `a` moves the level by a jump of `j` rungs, with a chance that depends on the slot and
the trend, and `price` is what the move costs for each rung. At either end of the ladder a jump is
cut short, in both places where it stands: a full battery neither gains nor pays.
"""

from typing import NamedTuple

import numpy as np

from ..battery import Battery
from ..series import Floats
from ..tariff import bill
from .actions import Actions
from .forecast import TRENDS, Forecast
from .horizon import Horizon
from .wall_clock import QUARTERS_PER_DAY

RUNGS = 16
AT_AN_END = 0.005 * RUNGS
"""So few rungs from an end, the battery is full or empty."""
KWH_PER_W = 0.25 / 1000
_TINY = 1e-200
# A hair under, so that even at one flat price it is better to use energy than to keep it for ever.
_LEFT_OVER = 0.998


class Values(NamedTuple):
    """Expected costs up to the horizon, against leaving the battery idle."""

    ladder_kwh: Floats
    """Evenly spaced charge levels, from the floor to full."""
    after: Floats
    """By slot, trend at its start, and rung at its end: the cost of all later slots."""
    by_action: Floats
    """By slot, action, trend and rung at its start: the cost of this and all later slots."""


def solve(actions: Actions, prices: Horizon, house: Forecast) -> Values:
    """Work back from the horizon, taking the action that is best on average over the past days."""
    battery, (slots, _), trends = actions.battery, house.house_w.shape, len(TRENDS)
    ladder_kwh = np.linspace(battery.floor_soc, battery.max_soc, RUNGS + 1) * battery.capacity_kwh
    load_w, rung_kwh = house.house_w + battery.standby_w, ladder_kwh[1] - ladder_kwh[0]
    jumps, chances, cost_per_rung = _moves(actions, prices, house, load_w, rung_kwh)

    # Neither factor of a term depends on all of its indices: `chances` has no rung, and the later
    # cost has no action. So the sum over jumps is a matrix product, [action x jump] by
    # [jump x rung], for each trend. Its two halves are stacked along the jumps, to take one.
    factors = np.concatenate([chances, chances * cost_per_rung]).transpose(1, 2, 3, 0)
    rungs = np.arange(RUNGS + 1)
    reached = (rungs + jumps[:, None]).clip(0, RUNGS).astype(np.intp)
    # The right-hand side. Its upper half is the later cost where each jump lands, and is filled
    # for each slot. Its lower half is the rungs really moved, which never changes.
    landings = np.empty((2 * len(jumps), trends, RUNGS + 1))
    landings[len(jumps) :] = (reached - rungs)[:, None]
    landed, by_trend = landings[: len(jumps)], landings.transpose(1, 0, 2)
    # Where to find each landing in a slot's `after`, read as one flat row.
    places = reached[:, None] + np.arange(trends)[:, None] * (RUNGS + 1)

    after = np.empty((slots, trends, RUNGS + 1))
    by_action = np.empty((slots, len(actions.all), trends, RUNGS + 1))
    to_come = np.empty((trends, RUNGS + 1))
    to_come[:] = -_final_worth(battery, prices, load_w) * ladder_kwh
    least, matmul = np.minimum.reduce, np.matmul
    backward = (house.transitions, after, factors, by_action, by_action.transpose(0, 2, 1, 3))
    for transitions, later, slot_factors, totals, totals_by_trend in zip(
        *(array[::-1] for array in backward), strict=True
    ):
        # Each call writes into an array that is there already: this is a plan's hottest loop.
        transitions.dot(to_come, later)
        later.take(places, None, landed, "clip")
        matmul(slot_factors, by_trend, totals_by_trend)
        least(totals, 0, None, to_come)
    return Values(ladder_kwh, after, by_action)


class _Moves(NamedTuple):
    """What the actions are expected to do. Each move is split between the jumps on either side."""

    jumps: Floats
    """In whole rungs, up being positive."""
    chances: Floats
    """By jump, slot, trend and action."""
    cost_per_rung: Floats
    """Likewise: what a rung up costs, or a rung down earns, on average over the days that go so."""


def _moves(
    actions: Actions, prices: Horizon, house: Forecast, load_w: Floats, rung_kwh: float
) -> _Moves:
    battery, (slots, days), count = actions.battery, load_w.shape, len(actions.all)
    load_w, losses, rung_w = load_w.ravel(), battery.losses, rung_kwh / KWH_PER_W
    # No slot moves more than the whole ladder.
    reach_w = RUNGS * rung_w
    lowest_w, highest_w = losses.power_w(-reach_w), losses.power_w(reach_w)
    power_w = actions.powers_w(load_w)
    if lowest_w > -battery.charge_w or highest_w < battery.discharge_w:
        power_w = power_w.clip(lowest_w, highest_w)
    move = losses.drain_w(power_w).ravel()
    move /= -rung_w

    # One table, to be averaged over the past days at once. It has a row for each jump, in which a
    # move of 2.3 rungs counts 0.7 at 2 and 0.3 at 3. Two more rows hold the money.
    below = np.floor(move)
    jumps = np.arange(below.min(), np.ceil(move.max()) + 1)
    table = np.zeros((len(jumps) + 2, count, len(load_w)))
    cells, above = table.reshape(-1), np.subtract(move, below, out=move)
    places = below.astype(np.intp)
    places *= len(move)
    places += np.arange(len(move)) - int(jumps[0]) * len(move)
    cells[places] = np.subtract(1, above, out=below)
    cells[len(move) :][places] = above
    bought, sold = (
        (price * KWH_PER_W).repeat(days) for price in (prices.import_price, prices.export_price)
    )
    cost = bill(load_w - power_w, bought, sold)
    cost -= bill(load_w, bought, sold)
    np.multiply(cost, power_w < 0, out=table[-1])
    np.subtract(cost, table[-1], out=table[-2])
    if battery.wear_per_kwh:
        table[-2] += np.maximum(power_w, 0.0) * (battery.wear_per_kwh * KWH_PER_W)

    means = house.weights @ table.reshape(-1, slots, days).transpose(1, 2, 0)
    means = means.reshape(slots, len(TRENDS), -1, count).transpose(2, 0, 1, 3).copy()
    chances, down_and_up = means[:-2], means[-2:]
    each_way = np.array([np.minimum(jumps, 0.0), np.maximum(jumps, 0.0)])
    moved = (each_way @ chances.reshape(len(jumps), -1)).reshape(down_and_up.shape)
    down_and_up /= moved + _TINY
    return _Moves(jumps, chances, down_and_up.take((jumps > 0).astype(np.intp), axis=0))


def _final_worth(battery: Battery, prices: Horizon, load_w: Floats) -> float:
    """Value a kWh left at the horizon at what it would fetch in a middling slot of the last day."""
    day = slice(-QUARTERS_PER_DAY, None)
    importing = (load_w[day] > 0).sum(axis=1) / load_w.shape[1]
    fetched = importing * prices.import_price[day] + (1 - importing) * prices.export_price[day]
    middling = float(np.sort(fetched)[len(fetched) // 2])
    return max(battery.earned_per_stored(middling), 0.0) * _LEFT_OVER

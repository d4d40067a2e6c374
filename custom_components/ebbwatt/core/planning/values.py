"""What stored energy is worth, by backward dynamic programming."""

from typing import NamedTuple

import numpy as np

from ..battery import Battery
from ..series import Floats
from .actions import Actions
from .forecast import TRENDS, Forecast
from .horizon import Horizon
from .wall_clock import QUARTERS_PER_DAY

RUNGS = 16
_SLOT_HOURS = 0.25
_TINY_W = 1e-12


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
    moves = _moves(actions, house, load_w, rung_kwh)
    jumps, cost_per_rung = moves.jumps, _stored_price(battery, prices, moves) * rung_kwh

    # A total is the sum over jumps of chance x later cost, and of chance x price x rungs moved.
    # The two halves are stacked, so that each slot takes one product.
    factors = np.concatenate([moves.chances, moves.chances * cost_per_rung])
    factors = factors.transpose(1, 2, 3, 0).copy()
    rungs = np.arange(RUNGS + 1)
    reached = np.clip(rungs + jumps[:, None], 0, RUNGS).astype(np.intp)
    landings = np.empty((2 * len(jumps), trends, RUNGS + 1))
    landings[len(jumps) :] = (reached - rungs)[:, None]
    landed, by_trend = landings[: len(jumps)], landings.transpose(1, 0, 2)
    places = reached[:, None] + np.arange(trends)[:, None] * (RUNGS + 1)

    after = np.empty((slots, trends, RUNGS + 1))
    by_action = np.empty((slots, len(actions.all), trends, RUNGS + 1))
    to_come = np.tile(-_final_worth(battery, prices, load_w) * ladder_kwh, (trends, 1))
    backward = (house.transitions, after, factors, by_action, by_action.transpose(0, 2, 1, 3))
    for transitions, later, slot_factors, totals, totals_by_trend in zip(
        *(array[::-1] for array in backward), strict=True
    ):
        # Each call writes into an array that is there already: this is a plan's hottest loop.
        transitions.dot(to_come, later)
        later.take(places, None, landed, "clip")
        np.matmul(slot_factors, by_trend, totals_by_trend)
        np.minimum.reduce(totals, 0, None, to_come)
    return Values(ladder_kwh, after, by_action)


class _Moves(NamedTuple):
    """What the actions are expected to do. Each move is split between the jumps on either side."""

    jumps: Floats
    """In whole rungs, up being positive."""
    chances: Floats
    """By jump, slot, trend and action."""
    avoided_share: Floats
    """By slot, trend and action: how much of the discharge replaces import. The rest is export."""
    bought_share: Floats
    """The same for how much of the charge is imported. The rest is surplus."""


def _moves(actions: Actions, house: Forecast, load_w: Floats, rung_kwh: float) -> _Moves:
    battery, (slots, days), count = actions.battery, load_w.shape, len(actions.all)
    load_w = load_w.ravel()
    rungs_per_w = _SLOT_HOURS / 1000 / rung_kwh
    up_per_w = rungs_per_w * battery.charge_efficiency
    down_per_w = rungs_per_w / battery.discharge_efficiency
    # No slot moves more than the whole ladder.
    power_w = actions.powers_w(load_w).clip(-RUNGS / up_per_w, RUNGS / down_per_w)
    out_w = np.maximum(power_w, 0.0)
    move = (power_w * -up_per_w - out_w * (down_per_w - up_per_w)).ravel()

    # One table, to be averaged over the past days at once: a row for each jump, and two more.
    below = np.floor(move)
    jumps = np.arange(below.min(), np.ceil(move.max()) + 1)
    table = np.zeros((len(jumps) + 2, count, len(load_w)))
    cells, above = table.reshape(-1), move - below
    places = ((below - jumps[0]) * len(move)).astype(np.intp) + np.arange(len(move))
    cells[places], cells[places + len(move)] = 1 - above, above
    drawn_w = np.maximum(load_w, 0.0)
    np.minimum(out_w, drawn_w, out=table[-2])
    np.maximum(load_w - power_w - drawn_w, 0.0, out=table[-1])
    means = house.weights @ table.reshape(-1, slots, days).transpose(1, 2, 0)
    means = means.reshape(slots, len(TRENDS), -1, count).transpose(2, 0, 1, 3).copy()

    chances, (avoided_w, bought_w) = means[:-2], means[-2:]
    watts = np.array([np.maximum(-jumps, 0.0) / down_per_w, np.maximum(jumps, 0.0) / up_per_w])
    down_w, up_w = (watts @ chances.reshape(len(jumps), -1)).reshape(2, *avoided_w.shape)
    return _Moves(jumps, chances, avoided_w / (down_w + _TINY_W), bought_w / (up_w + _TINY_W))


def _stored_price(battery: Battery, prices: Horizon, moves: _Moves) -> Floats:
    """Return what a stored kWh earns on the way down or costs on the way up, for each jump."""
    sold = prices.export_price[:, None, None]
    extra = prices.import_price[:, None, None] - sold
    earned = sold + extra * moves.avoided_share - battery.wear_per_kwh
    paid = sold + extra * moves.bought_share
    each_way = np.array([earned * battery.discharge_efficiency, paid / battery.charge_efficiency])
    return each_way.take((moves.jumps > 0).astype(np.intp), axis=0)


def _final_worth(battery: Battery, prices: Horizon, load_w: Floats) -> float:
    """Value a kWh left at the horizon at what it would fetch in a middling slot of the last day."""
    day = slice(-QUARTERS_PER_DAY, None)
    importing = (load_w[day] > 0).mean(axis=1)
    fetched = importing * prices.import_price[day] + (1 - importing) * prices.export_price[day]
    middling = float(np.sort(fetched)[len(fetched) // 2])
    return max(middling - battery.wear_per_kwh, 0.0) * battery.discharge_efficiency

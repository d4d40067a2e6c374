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
    load_w = house.house_w + battery.standby_w
    jumps, odds = _moves(actions, prices, house, load_w, ladder_kwh[1] - ladder_kwh[0])

    # One product per slot weighs both the cost after each jump, and the rungs that it really moves.
    rungs = np.arange(RUNGS + 1)
    reached = np.clip(rungs + jumps[:, None], 0, RUNGS).astype(np.intp)
    landings = np.empty((2 * len(jumps), trends, RUNGS + 1))
    landings[len(jumps) :] = (reached - rungs)[:, None]
    landed, by_trend = landings[: len(jumps)], landings.transpose(1, 0, 2)
    places = reached[:, None] + np.arange(trends)[:, None] * (RUNGS + 1)

    after = np.empty((slots, trends, RUNGS + 1))
    by_action = np.empty((slots, len(actions.all), trends, RUNGS + 1))
    to_come = np.tile(-_final_worth(battery, prices, load_w) * ladder_kwh, (trends, 1))
    backward = (house.transitions, after, odds, by_action, by_action.transpose(0, 2, 1, 3))
    for transitions, later, chances, totals, totals_by_trend in zip(
        *(array[::-1] for array in backward), strict=True
    ):
        transitions.dot(to_come, later)
        later.take(places, None, landed, "clip")
        np.matmul(chances, by_trend, totals_by_trend)
        np.minimum.reduce(totals, 0, None, to_come)
    return Values(ladder_kwh, after, by_action)


def _moves(
    actions: Actions, prices: Horizon, house: Forecast, load_w: Floats, rung_kwh: float
) -> tuple[Floats, Floats]:
    """Split every action's move between the whole jumps on either side of it.

    Return those jumps in rungs and, by slot, trend and action, first the chance of each jump and
    then its expected cost per rung.
    """
    battery, (slots, days), count = actions.battery, load_w.shape, len(actions.all)
    load_w = load_w.ravel()
    power_w = actions.powers_w(load_w)
    move = battery.stored_change_kwh(power_w, _SLOT_HOURS) / rung_kwh
    bought, sold = prices.import_price.repeat(days), prices.export_price.repeat(days)
    # As `bill` has it: all energy at the export price, and the difference on what is imported.
    cost = (np.maximum(load_w - power_w, 0.0) - np.maximum(load_w, 0.0)) * (bought - sold)
    cost -= power_w * sold
    if battery.wear_per_kwh:
        cost += battery.wear_per_kwh * np.maximum(power_w, 0.0)

    reach = np.clip(move, -RUNGS, RUNGS)
    below = np.floor(reach)
    jumps = np.arange(below.min(), np.ceil(reach.max()) + 1)
    # A row for each jump, then the cost of going down and up, and the rungs down and up.
    table = np.zeros((len(jumps) + 4, count, len(load_w)))
    cells, size = table.reshape(-1), move.size
    places = (below.ravel() - jumps[0]).astype(np.intp) * size + np.arange(size)
    above = (reach - below).ravel()
    cells[places], cells[places + size] = 1 - above, above
    np.multiply(cost, move < 0, out=table[-4])
    np.subtract(cost, table[-4], out=table[-3])
    np.minimum(move, 0.0, out=table[-2])
    np.maximum(move, 0.0, out=table[-1])

    means = house.weights @ table.reshape(-1, slots, days).transpose(1, 2, 0)
    means = means.reshape(slots, len(TRENDS), -1, count)
    chances, costs, moved = means[:, :, :-4], means[:, :, -4:-2], means[:, :, -2:]
    per_rung = costs * (_SLOT_HOURS / 1000) / np.where(moved == 0, 1.0, moved)
    odds = np.concatenate([chances, chances * per_rung[:, :, (jumps > 0).astype(np.intp)]], axis=2)
    return jumps, odds.transpose(0, 1, 3, 2)


def _final_worth(battery: Battery, prices: Horizon, load_w: Floats) -> float:
    """Value a kWh left at the horizon at what it would fetch in a middling slot of the last day."""
    day = slice(-QUARTERS_PER_DAY, None)
    importing = (load_w[day] > 0).mean(axis=1)
    fetched = importing * prices.import_price[day] + (1 - importing) * prices.export_price[day]
    middling = float(np.sort(fetched)[len(fetched) // 2])
    return max(middling - battery.wear_per_kwh, 0.0) * battery.discharge_efficiency

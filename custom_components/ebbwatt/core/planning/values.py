"""What stored energy is worth, by backward dynamic programming."""

import numpy as np

from ..series import Floats
from ..tariff import bill
from . import forecast as F
from .actions import Actions
from .forecast import Forecast
from .horizon import Horizon

RUNGS = 24
END = 0.5


def shares(place: Floats, points: Floats) -> Floats:
    """Split places between whole-numbered points, along a new last axis."""
    return np.maximum(1 - np.abs(place[..., None] - points), 0.0)


def solve(actions: Actions, prices: Horizon, house: Forecast):
    """Return the ladder and the costs to come."""
    battery, K = actions.battery, len(F.STATES)
    ladder = np.linspace(battery.floor_soc, battery.max_soc, RUNGS + 1) * battery.capacity_kwh
    rung_kwh = ladder[1] - ladder[0]
    T, N = house.house_w.shape
    A = len(actions.all)
    load_w = house.house_w + battery.standby_w
    W = (
        np.exp(-0.5 * ((house.trend[:-1, None, :] - F.STATES[:, None]) / F.WIDTH) ** 2) + F.FLOOR
    ) * house.weight[:, None, :]
    W /= W.sum(axis=2, keepdims=True)
    M = shares(np.interp(house.trend[1:], F.STATES, np.arange(K)), np.arange(K))
    power_w = actions.powers_w(load_w)
    moves = np.clip(battery.stored_change_kwh(power_w, 0.25) / rung_kwh, -RUNGS, RUNGS)
    offsets = np.arange(np.floor(moves.min()), np.ceil(moves.max()) + 1)
    J = len(offsets)
    H = np.maximum(1 - np.abs(moves[:, :, None, :] - offsets[:, None]), 0.0)  # T A J N
    WM = (W[:, :, None, :] * M.transpose(0, 2, 1)[:, None]).reshape(T, K * K, N)
    kernel = (H.reshape(T, A * J, N) @ WM.transpose(0, 2, 1)).reshape(T, A, J, K, K)
    kernel = kernel.transpose(0, 1, 3, 2, 4).reshape(T, A * K, J * K)
    bought, sold = prices.import_price[:, None, None], prices.export_price[:, None, None]
    load = load_w[:, None, :] / 4000
    cost = (
        bill(load - power_w / 4000, bought, sold)
        - bill(load, bought, sold)
        + battery.wear_per_kwh * np.maximum(power_w, 0) / 4000
    )
    rate = cost / np.where(moves == 0, 1, moves)
    rates = ((H * rate[:, :, None, :]).reshape(T, A * J, N) @ W.transpose(0, 2, 1)).reshape(
        T, A, J, K
    )
    reached = np.clip(np.arange(RUNGS + 1) + offsets[:, None], 0, RUNGS)
    costs = rates.transpose(0, 1, 3, 2).reshape(T, A * K, J) @ (reached - np.arange(RUNGS + 1))
    index = (reached.astype(int)[:, None, :] + np.arange(K)[:, None] * (RUNGS + 1)).reshape(
        J * K, -1
    )
    V = np.empty((T + 1, K, RUNGS + 1))
    trade = np.where(load_w[-96:] > 0, bought[-96:, 0], sold[-96:, 0]).mean(axis=1)
    V[T] = (
        -max(np.quantile(trade, END) - battery.wear_per_kwh, 0)
        * battery.discharge_efficiency
        * (ladder - ladder[0])
    )
    for t in range(T - 1, -1, -1):
        q = np.dot(kernel[t], V[t + 1].take(index))
        q += costs[t]
        np.minimum.reduce(q.reshape(A, K, -1), axis=0, out=V[t])
    return ladder, V, M

"""Steer by what stored energy is expected to be worth."""

import numpy as np

from ..model import Command, PlanSlot, Reason
from ..planning import forecast as F
from ..planning.actions import Actions
from ..planning.horizon import horizon
from ..planning.values import solve
from ..series import QUARTER_S
from ..settings import Settings
from ..tariff import bill
from .base import Situation, outlook_by_rules

BLOCK = 24
KEEP = 0.003


class Planner:
    """Plans."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._key = None
        self._last = (None, None)

    def propose(self, situation: Situation) -> Command:
        """Return the command for now."""
        s, battery = situation, situation.battery
        if s.market.at(s.time) is None:
            return Command(self._settings.safe_mode, Reason("no_prices"))
        quarter = int(s.time // QUARTER_S)
        if self._last[0] == quarter:
            return self._last[1]
        first = quarter - quarter % BLOCK
        if self._key != (first, s.market):
            self._key = first, s.market
            self.actions = Actions(battery, self._settings)
            self.prices = horizon(s.market, self._settings.tariff, first)
            self.house = F.forecast(
                s.history, first, len(self.prices.published), 0.3 * battery.discharge_w
            )
            self.ladder, self.V, self.M = solve(self.actions, self.prices, self.house)
            self.level = np.abs(self.prices.import_price).mean()
            self.fade = F.TREND_KEEP ** np.arange(F.LEAD)[::-1]
            self.fade /= self.fade.sum()
        t, h = quarter - first, self.house
        recent = s.history.between(quarter - F.LEAD, quarter)
        recent[np.isnan(recent)] = s.house_w
        z = min(max((F.squash(recent) @ self.fade - h.trend_mean[t]) / h.trend_spread[t], -2), 2)
        w = (np.exp(-0.5 * ((h.trend[t] - z) / F.WIDTH) ** 2) + F.FLOOR) * h.weight[t]
        w /= w.sum()
        load = h.house_w[t] + F.PERSIST * (recent[-1] - h.before_w[t]) + battery.standby_w
        V = w @ self.M[t] @ self.V[t + 1]
        x = min(max(s.soc * battery.capacity_kwh, self.ladder[0]), self.ladder[-1])
        to = np.minimum(
            np.maximum(
                x + battery.stored_change_kwh(self.actions.powers_w(load), 0.25), self.ladder[0]
            ),
            self.ladder[-1],
        )
        out = battery.delivered_kwh(to - x)
        q = (
            bill(load / 4000 - out, self.prices.import_price[t], self.prices.export_price[t])
            + battery.wear_per_kwh * np.maximum(out, 0)
            + np.interp(to, self.ladder, V)
        ) @ w
        if s.present and (now := (s.present.mode, s.present.setpoint_w)) in self.actions.all:
            q[self.actions.all.index(now)] -= KEEP * self.level * battery.discharge_w / 4000
        mode, watts = self.actions.all[int(q.round(10).argmin())]
        self._last = quarter, Command(mode, Reason("planned"), watts)
        return self._last[1]

    def outlook(self, situation: Situation) -> list[PlanSlot]:
        """Return the slots ahead."""
        return outlook_by_rules(Planner(self._settings), situation)

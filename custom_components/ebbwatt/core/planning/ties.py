"""Among equal prices, the present goes first.

To the plan it is all one in which of two equally dear hours the house is covered. But the later
load is only a forecast, the later sun too, and a battery may charge more slowly than it should. So
what the plan would do later at this same price is done now, even if that takes a change of mode.
Only what pays at that later time is brought forward, so this starts no cycle of its own.
"""

from functools import lru_cache

import numpy as np

from ..series import Floats
from .actions import Actions
from .horizon import Horizon
from .values import AT_AN_END, KWH_PER_W, RUNGS, Values

_SAME_PRICE = 0.0005
"""Prices that differ by less than this share of the mean price are equal."""
_LEAST_MOVE = 0.01
"""A smaller share of the battery's power is not worth a change of mode."""
_HOUR = 4


class Ties:
    """Settles the ties of one plan. Actions go by their number."""

    def __init__(self, actions: Actions, prices: Horizon, values: Values, noise: float) -> None:
        """Take as `noise` what the order of preference adds to the cost of each next action."""
        battery = actions.battery
        self._actions, self._by_action, self._noise = actions, values.by_action, noise
        self._prices = prices.import_price, prices.export_price
        self._same_price = _SAME_PRICE * prices.level
        self._least_w = _LEAST_MOVE * min(battery.charge_w, battery.discharge_w)
        self._loss_per_w = self._same_price * KWH_PER_W
        most_w = max(battery.charge_w, battery.discharge_w)
        self._most_loss = self._loss_per_w * most_w + noise * len(actions.all)
        self._rivals = _rivals(actions, battery.discharge_w), _rivals(actions, -battery.charge_w)

    def settle(
        self,
        calm: int,
        totals: list[float],
        slot: int,
        rung: float,
        trend: Floats,
        load_w: float,
        left: float = 1.0,
    ) -> int:
        """Return the action that moves the most energy at no loss, or else the calm one.

        `totals` are the costs of the actions over the share of the slot that is `left`.
        """
        chosen, highest = calm, totals[calm] + self._most_loss
        for number, charges in self._rivals[load_w < 0][calm]:
            if totals[number] > highest or (RUNGS - rung if charges else rung) < AT_AN_END:
                continue
            power_w, calm_w = self._moved_w(number, rung, load_w), self._moved_w(calm, rung, load_w)
            if _more_w(power_w, self._moved_w(chosen, rung, load_w)) < self._least_w:
                continue
            loss = (totals[number] - min(totals) - number * self._noise) / left
            if loss > (allowed := self._loss_per_w * _more_w(power_w, calm_w)):
                continue
            if not (equals := self._equal_slots(slot, exporting=load_w < (power_w + calm_w) / 2)):
                continue
            costs = self._by_action[slot:, :, :, round(rung)]
            gains = (costs[:, calm] - costs[:, number]).dot(trend)
            # It must be right for a whole quarter, or it would start and stop within minutes.
            if left < 1 and gains[0] < -allowed:
                continue
            pays = (gains > max(loss, 0.0) + self._noise).tolist()
            if _is_put_off(equals, pays):
                chosen = number
        return chosen

    def _moved_w(self, number: int, rung: float, load_w: float) -> float:
        power_w = self._actions.reach_w(number, load_w)
        return 0.0 if (RUNGS - rung if power_w < 0 else rung) < AT_AN_END else power_w

    def _equal_slots(self, slot: int, *, exporting: bool) -> list[int]:
        """Return how many slots later this one's price comes again."""
        prices, same = self._prices[exporting], self._same_price
        price, around = prices.item(slot), prices[max(slot - 1, 0) : slot + 2].tolist()
        # A lone quarter is not worth two changes, and is equal to some later one by chance.
        if sum(abs(other - price) <= same for other in around) == 1:
            return []
        equals: list[int] = (np.abs(prices[slot:] - price) <= same).nonzero()[0].tolist()
        return equals[1:]


@lru_cache(maxsize=4)
def _rivals(actions: Actions, load_w: float) -> list[list[tuple[int, bool]]]:
    """For each action, list those that move otherwise under a load, and whether they charge."""
    powers_w = [actions.battery.wanted_w(mode, load_w, watts) for mode, watts in actions.all]
    return [
        [
            (number, power_w < 0)
            for number, power_w in enumerate(powers_w)
            if power_w not in (0, own)
        ]
        for own in powers_w
    ]


def _more_w(power_w: float, other_w: float) -> float:
    """Return how much further one power goes its own way than another."""
    return abs(power_w) - (abs(other_w) if power_w * other_w > 0 else 0.0)


def _is_put_off(equals: list[int], pays: list[bool]) -> bool:
    """Tell whether waiting would put an action off to an equal slot at least an hour away."""
    if not any(pays[later] for later in equals if later >= _HOUR):
        return False
    # If the end of this hour joins on to a better one, waiting for it saves two changes of mode.
    end = next((later for later in range(1, _HOUR + 1) if later not in equals), None)
    return end is None or not (pays[end - 1] and pays[end])

"""What a strategy sees, and what it must offer."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count
from typing import Protocol

import numpy as np

from ..battery import Battery
from ..history import HouseHistory
from ..market import Market
from ..model import Command, Hold, PlanSlot
from ..series import HOUR_S, QUARTER_S, Series, Timestamp

_OUTLOOK_DAYS = 7
_UNPRICED_SLOTS = 96


@dataclass(slots=True)
class Situation:
    """The present, on readings that are believed."""

    time: Timestamp
    house_w: float
    """The meter without our own devices and without any excluded load."""
    soc: float
    battery: Battery
    """With the efficiency as learned."""
    market: Market
    history: HouseHistory
    solar_w: Series | None
    present: Command | None
    """What the battery was last told."""
    is_full: bool = False
    """The guards allow no charging from the grid until the level has dropped."""
    hold: Hold | None = None
    """For an outlook, which must follow it before the strategy has its say."""


class Strategy(Protocol):
    """Proposes what the battery should do."""

    def propose(self, situation: Situation) -> Command | None:
        """Return the command for now, or None if it needs a price and there is none."""

    def outlook(self, situation: Situation) -> list[PlanSlot]:
        """Return the present command and what follows, as far as prices reach. Changes nothing."""


def outlook_by_rules(
    propose: Callable[[Situation], Command], situation: Situation
) -> list[PlanSlot]:
    """Play a strategy without memory forward, over the mean day of the last week."""
    battery, history = situation.battery, situation.history
    first = int(situation.time // QUARTER_S)
    days = history.between(first - _OUTLOOK_DAYS * 96, first).reshape(_OUTLOOK_DAYS, 96)
    known = np.count_nonzero(~np.isnan(days), axis=0)
    mean_day = np.where(known, np.nansum(days, axis=0) / np.maximum(known, 1), situation.house_w)
    stored_kwh = situation.soc * battery.capacity_kwh
    slots: list[PlanSlot] = []
    hold, is_priced = situation.hold, situation.market.at(situation.time) is not None
    for quarter in count(first):
        start, end = quarter * QUARTER_S, (quarter + 1) * QUARTER_S
        moment = max(start, situation.time)
        held = hold.command if hold and (hold.fills(start) or not slots) else None
        # With no prices to bound it, the outlook is the hold alone.
        is_shown = held and not is_priced and len(slots) < _UNPRICED_SLOTS
        if not is_shown and not (is_priced and situation.market.at(moment)):
            break
        house_w = float(mean_day[(quarter - first) % 96]) if slots else situation.house_w
        soc = stored_kwh / battery.capacity_kwh
        command = (held if slots else situation.present) or propose(
            replace(situation, time=moment, house_w=house_w, soc=soc)
        )
        wanted_w = battery.wanted_w(command.mode, house_w + battery.standby_w, command.setpoint_w)
        battery_w, stored_kwh = battery.run(stored_kwh, wanted_w, (end - moment) / HOUR_S)
        soc = stored_kwh / battery.capacity_kwh
        slots.append(
            PlanSlot(
                start=start, end=end, command=command, house_w=house_w, battery_w=battery_w, soc=soc
            )
        )
    return slots

"""Take in the interval that has just ended: the house, the saving and the efficiency."""

from dataclasses import replace

from .battery import Control
from .efficiency import Counters
from .market import Market
from .model import NO_SERIES, Observation
from .readings import Readings
from .series import HOUR_S, Timestamp
from .settings import Settings
from .state import Checkpoint, State

_MOST_FORGOTTEN_S = 6 * HOUR_S


class Learner:
    """Keeps the state up to date, and with it the battery and the market that strategies see."""

    def __init__(self, settings: Settings, state: State) -> None:
        self._settings, self._state = settings, state
        self._has_battery = settings.battery.control != Control.NONE
        self._limits: dict[str, float] = {}
        self._renew_battery()
        self.market = Market(NO_SERIES, settings.tariff)

    def learn(self, seen: Observation, readings: Readings) -> None:
        """Learn from what is believed. The interval is booked before new prices replace the old."""
        if not readings.interval_s:
            self._state.history.follow(seen.time)
        self._undo_if_frozen(seen.time, readings)
        if not seen.span_s:
            self._undo_if_contradicted(seen.time, readings)
            limits = self._state.behaviour.delivery.limits
            if self._limits != {name: limit.value for name, limit in limits.items()}:
                self._renew_battery()
        if readings.interval_s:
            self._take_in(seen, readings)
        if seen.prices is not self.market.prices and seen.prices != self.market.prices:
            self.market = Market(seen.prices, self._settings.tariff)
        self._state.ledger.roll_over(seen.time, self._settings.zone)

    def _undo_if_frozen(self, now: Timestamp, readings: Readings) -> None:
        """Take back what was learned from a frozen meter before that could be told."""
        state = self._state
        if state.screen.grid_moved_at == now:
            state.ledger_before_repeat = None
        elif state.ledger_before_repeat is None:
            state.ledger_before_repeat = replace(state.ledger)
        elif readings.fault == "meter_frozen" and readings.grid_w is None:
            state.ledger = replace(state.ledger_before_repeat)
            state.history.forget(state.screen.grid_moved_at)

    def _undo_if_contradicted(self, now: Timestamp, readings: Readings) -> None:
        """Do the same for a wrong power, which may have begun in the stretch before this one."""
        state, balance = self._state, self._state.behaviour.balance
        # A level that stands still while power flows may be the power's fault as well.
        is_wrong = balance.contradiction is not None or readings.fault == "battery_frozen"
        if is_wrong and state.checkpoints:
            state.ledger, state.ledger_before_repeat = state.checkpoints[0].ledger, None
            state.history.forget(max(state.checkpoints[0].time, now - _MOST_FORGOTTEN_S))
            state.checkpoints = []
        elif not is_wrong and (balance.began_at == now or not state.checkpoints):
            if state.checkpoints and state.checkpoints[-1].time == now:
                return
            state.checkpoints = [*state.checkpoints[-1:], Checkpoint(now, replace(state.ledger))]

    def _renew_battery(self) -> None:
        delivery = self._state.behaviour.delivery
        self._limits = {name: limit.value for name, limit in delivery.limits.items()}
        self.battery = delivery.limited(self._state.efficiency.corrected(self._settings.battery))

    def _take_in(self, seen: Observation, readings: Readings) -> None:
        grid_w, battery_w, soc = readings.grid_w, readings.battery_w, readings.soc
        house_w, excluded_w = readings.house_w, readings.excluded_w
        if grid_w is None or battery_w is None or soc is None or house_w is None:
            return
        state, start = self._state, seen.time - readings.interval_s
        if excluded_w is not None:
            state.history.add(start, seen.time, house_w - excluded_w, seen.solar_w)
        if not self._has_battery:
            return
        if price := self.market.over(start, seen.time):
            state.ledger.book(self.battery, price, start, seen.time, grid_w, battery_w, soc)
        charged_kwh, discharged_kwh = seen.charged_kwh, seen.discharged_kwh
        if state.efficiency.is_due(seen.time) and not (
            charged_kwh is None or discharged_kwh is None
        ):
            counters = Counters(seen.time, charged_kwh, discharged_kwh, soc)
            state.efficiency.sample(self._settings.battery, counters)
            self._renew_battery()

"""From an observation to a decision, the same way live and in replay."""

from dataclasses import dataclass, field, replace

from .battery import Control
from .efficiency import Counters, EfficiencyLearner
from .guards import Guards, GuardState
from .history import HouseHistory
from .hydrogen.dispatch import Dispatch, HydrogenState
from .ledger import Ledger
from .market import Market
from .model import NO_SERIES, Command, Decision, Observation, PlanSlot, Reason
from .modes import Mode
from .readings import Readings, Screen, ScreenState
from .series import Timestamp
from .settings import Settings
from .strategies import STRATEGIES
from .strategies.base import Situation

_NO_BATTERY = Command(Mode.STANDBY, Reason("no_battery"))


@dataclass(slots=True)
class State:
    """All that a controller remembers. `serial.dump` and `serial.load` store it exactly."""

    screen: ScreenState = field(default_factory=ScreenState)
    guards: GuardState = field(default_factory=GuardState)
    history: HouseHistory = field(default_factory=HouseHistory)
    efficiency: EfficiencyLearner = field(default_factory=EfficiencyLearner)
    ledger: Ledger = field(default_factory=Ledger)
    ledger_before_repeat: Ledger | None = None
    """As it was when the meter last moved, in case the meter turns out to be frozen."""
    hydrogen: HydrogenState = field(default_factory=HydrogenState)


class Controller:
    """Deterministic: the same settings, state and observations give the same decisions."""

    def __init__(self, settings: Settings, state: State | None = None) -> None:
        self.settings = settings
        self.state = state or State()
        self.battery = self.state.efficiency.corrected(settings.battery)
        self.market = Market(NO_SERIES, settings.tariff)
        self.strategy_error: Exception | None = None
        self._has_battery = settings.battery.control != Control.NONE
        self._screen = Screen(settings, self.state.screen)
        self._guards = Guards(settings, self.state.guards)
        self._strategy = STRATEGIES[settings.strategy](settings)
        self._situation: Situation | None = None
        self._dispatch: Dispatch | None = None
        if settings.hydrogen is not None:
            self._dispatch = Dispatch(settings, settings.hydrogen, self.state.hydrogen)

    def decide(self, seen: Observation) -> Decision:
        """Learn from an observation, and say what to do until the next one."""
        dispatch, last = self._dispatch, self.state.guards.command
        equipment_w = dispatch.observe(seen) if dispatch else 0.0
        readings = self._screen.check(seen, equipment_w, buying=last is not None and last.buys)
        self._undo_if_frozen(seen.time, readings)
        if readings.interval_s:
            self._learn(seen, readings)
        if seen.prices is not self.market.prices and seen.prices != self.market.prices:
            self.market = Market(seen.prices, self.settings.tariff)
        self.state.ledger.roll_over(seen.time, self.settings.zone)
        if not self._has_battery:
            if dispatch is None:
                return Decision(_NO_BATTERY, readings.fault)
            hydrogen = dispatch.decide(seen, readings, self.market, self.battery, _NO_BATTERY)
            return Decision(_NO_BATTERY, readings.fault, hydrogen)

        self._guards.observe(readings, seen.time, seen.charge_ended)
        proposal, urgent = self._propose(seen, readings)
        command = self._guards.apply(proposal, readings, seen.time, urgent)
        failed = "strategy_failed" if self.strategy_error else None
        if dispatch is None:
            return Decision(command, readings.fault or failed)

        hydrogen = dispatch.decide(seen, readings, self.market, self.battery, command)
        if hydrogen.electrolysing != (guarded := self.state.guards).electrolysing:
            # The guards have just ruled on electrolysers that now start or stop.
            guarded.electrolysing = hydrogen.electrolysing
            urgent = urgent or hydrogen.electrolysing or guarded.changed_at == seen.time
            wanted = command if hydrogen.electrolysing else proposal
            command = self._guards.apply(wanted, readings, seen.time, urgent)
        return Decision(command, readings.fault or failed, hydrogen)

    def reconsider(self, time: float, load_w: float, excluded_w: float | None) -> Command:
        """Show the guards alone a step's load, as a live meter would within seconds."""
        command = self.state.guards.command or _NO_BATTERY
        battery_w = (command.setpoint_w or -self.battery.charge_w) if command.buys else 0.0
        house_w = self._situation.house_w if self._situation else None
        readings = Readings(
            load_w - battery_w, battery_w, None, house_w, excluded_w, None, False, 0
        )
        self._guards.observe_excluded(excluded_w, load_w, time)
        return self._guards.apply(command, readings, time, urgent=True)

    def outlook(self) -> list[PlanSlot]:
        """Return the command in force, and then what the strategy expects to do."""
        if self._situation is None or self.strategy_error:
            return []
        return self._strategy.outlook(replace(self._situation, present=self.state.guards.command))

    def _propose(self, seen: Observation, readings: Readings) -> tuple[Command, bool]:
        """Return a proposal, and whether it may skip the minimum time between changes."""
        present = self.state.guards.command
        if readings.blind:
            self._situation = None
        elif readings.house_w is not None and readings.soc is not None:
            self._situation = Situation(
                seen.time,
                readings.house_w - (readings.excluded_w or 0.0),
                readings.soc,
                self.battery,
                self.market,
                self.state.history,
                seen.solar_w,
                present,
                self.state.guards.full_soc is not None,
            )
        proposal, is_fallback = self._choose(seen.hold, readings)
        guards, fallback = self.state.guards, proposal.reason.code if is_fallback else None
        # Only falling back is urgent: were staying there too, the guards could flap the mode.
        urgent = seen.hold != guards.hold or fallback not in (None, guards.fallback)
        guards.hold, guards.fallback = seen.hold, fallback
        return proposal, urgent

    def _choose(self, hold: Mode | None, readings: Readings) -> tuple[Command, bool]:
        """Return a proposal, and whether it is the safe mode for want of a decision."""
        present = self.state.guards.command
        if hold is not None and not (readings.fault and hold == Mode.TO_FULL):
            return Command(hold, Reason("hold")), False
        if readings.fault and not readings.blind and present is not None:
            return present, False
        if readings.fault or self._situation is None:
            return self._safe(readings.fault or "meter_missing"), True
        try:
            proposal = self._strategy.propose(self._situation)
        except Exception as error:  # Whatever went wrong, the battery must not be stranded.
            self.strategy_error = error
            return self._safe("strategy_failed"), True
        self.strategy_error = None
        return proposal, proposal.reason.code == "no_prices"

    def _safe(self, code: str) -> Command:
        return Command(self.settings.safe_mode, Reason(code))

    def _undo_if_frozen(self, now: Timestamp, readings: Readings) -> None:
        """Take back what was learned from a frozen meter before that could be told."""
        state = self.state
        if state.screen.grid_moved_at == now:
            state.ledger_before_repeat = None
        elif state.ledger_before_repeat is None:
            state.ledger_before_repeat = replace(state.ledger)
        elif readings.fault == "meter_frozen" and readings.grid_w is None:
            state.ledger = replace(state.ledger_before_repeat)
            state.history.forget(state.screen.grid_moved_at)

    def _learn(self, seen: Observation, readings: Readings) -> None:
        grid_w, battery_w, soc = readings.grid_w, readings.battery_w, readings.soc
        house_w, excluded_w = readings.house_w, readings.excluded_w
        if grid_w is None or battery_w is None or soc is None or house_w is None:
            return
        state, start = self.state, seen.time - readings.interval_s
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
            state.efficiency.sample(self.settings.battery, counters)
            self.battery = state.efficiency.corrected(self.settings.battery)

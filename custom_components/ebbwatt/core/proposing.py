"""Who proposes what the battery does: the owner, the strategy, or failing those the safe mode."""

from dataclasses import replace
from math import inf

from .battery import Control
from .guards import Proposal
from .learning import Learner
from .model import NO_BATTERY, Command, Hold, Observation, PlanSlot, Reason
from .modes import FIVE_MODES, Mode
from .readings import Readings
from .settings import Settings
from .state import State
from .strategies import STRATEGIES
from .strategies.base import Situation, Strategy, outlook_by_rules

_NOTHING_TO_STEER = Proposal(NO_BATTERY)


class Proposer:
    """Asks the strategy, whenever the readings and the owner allow it."""

    def __init__(self, settings: Settings, state: State, strategy: Strategy | None = None) -> None:
        self.error: Exception | None = None
        """What the strategy raised when it was last asked."""
        self._state, self._safe_mode = state, settings.safe_mode
        self._has_battery = settings.battery.control != Control.NONE
        self._strategy = strategy or STRATEGIES[settings.strategy](settings)
        self._situation: Situation | None = None

    def propose(self, seen: Observation, readings: Readings, learned: Learner) -> Proposal:
        """Return what the battery should do, were there no guards."""
        if not self._has_battery:
            return _NOTHING_TO_STEER
        guards = self._state.guards
        if readings.blind:
            self._situation = None
        elif readings.house_w is not None and readings.soc is not None:
            self._situation = Situation(
                seen.time,
                readings.house_w - (readings.excluded_w or 0.0),
                readings.soc,
                learned.battery,
                learned.market,
                self._state.history,
                seen.solar_w,
                self._state.in_force or guards.command,
                guards.full_soc is not None,
            )
        command, fallback = self._choose(seen.hold, readings)
        # Only falling back is urgent: were staying there too, the guards could flap the mode.
        urgent = seen.hold != guards.hold or fallback not in (None, guards.fallback)
        guards.hold, guards.fallback = seen.hold, fallback
        return Proposal(command, urgent, fallback is not None)

    def outlook(
        self, seen: Observation, learned: Learner, instead: Command | None
    ) -> list[PlanSlot]:
        """Return the command in force, any hold or pause, and then what the strategy expects.

        `instead` is what replaces someone else's order at present.
        """
        hold, present = self._hold(seen), self._state.in_force
        if seen.paused and hold:
            present = instead or hold.command
        situation = None if self.error else self._situation
        if situation and (
            slots := self._strategy.outlook(replace(situation, present=present, hold=hold))
        ):
            return slots
        screen = self._state.screen
        if hold is None or screen.soc is None:
            return []
        # The strategy has nothing to say, but what the owner set is known all the same.
        house_w, history = screen.load_w or 0.0, self._state.history
        last_known = Situation(
            seen.time,
            house_w,
            screen.soc,
            learned.battery,
            learned.market,
            history,
            None,
            present,
            hold=hold,
        )
        slots = outlook_by_rules(lambda _: hold.command, last_known)
        return slots[:1] + [slot for slot in slots[1:] if hold.fills(slot.start)]

    def _hold(self, seen: Observation) -> Hold | None:
        until, guards, order = seen.held_until or inf, self._state.guards, seen.order
        if not self._has_battery or not (seen.paused or seen.hold):
            return None
        if not seen.paused and seen.hold:
            # A hold to charge waits for readings, for who knows how long.
            return None if guards.fallback else Hold(Command(seen.hold, Reason("hold")), until)
        if guards.yielded_w:
            order = -guards.yielded_w if isinstance(order, float) else Mode.TO_FULL
        if isinstance(order, float):
            return Hold(Command(Mode.SETPOINT, Reason("paused"), order), until)
        # A mode that is none of ours most likely follows the house.
        mode = Mode(order) if order is not None and order in FIVE_MODES else Mode.ZERO
        return Hold(Command(mode, Reason("paused")), until)

    def _choose(self, hold: Mode | None, readings: Readings) -> tuple[Command, str | None]:
        """Return a command, and if it is the safe mode, what is lacking."""
        present = self._state.guards.command
        if hold is not None and not (readings.fault and hold == Mode.TO_FULL):
            return Command(hold, Reason("hold")), None
        if readings.fault and not readings.blind and present is not None:
            return present, None
        if readings.fault or self._situation is None:
            return self._fall_back(readings.fault or "meter_missing")
        try:
            command = self._strategy.propose(self._situation)
        except Exception as error:  # Whatever went wrong, the battery must not be stranded.
            self.error = error
            return self._fall_back("strategy_failed")
        self.error = None
        return (command, None) if command else self._fall_back("no_prices")

    def _fall_back(self, cause: str) -> tuple[Command, str]:
        return Command(self._safe_mode, Reason(cause)), cause

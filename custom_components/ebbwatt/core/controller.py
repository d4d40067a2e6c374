"""From an observation to a decision, the same way live and in replay."""

from .battery import Battery
from .follow import Feedback
from .guards import Guards, Proposal
from .hydrogen.allotment import Sharing
from .hydrogen.dispatch import Dispatch
from .hydrogen.watch import Watch
from .learning import Learner
from .market import Market
from .model import Command, Decision, Observation, PlanSlot
from .proposing import Proposer
from .readings import Readings
from .screen import Screen
from .settings import Settings
from .state import State
from .strategies.base import Strategy

__all__ = ["Controller", "State"]


class Controller:
    """Deterministic: the same settings, state and observations give the same decisions."""

    def __init__(
        self,
        settings: Settings,
        state: State | None = None,
        *,
        strategy: Strategy | None = None,
        sharing: Sharing | None = None,
    ) -> None:
        """`strategy` and `sharing` are internal: they stand in for those that the settings name."""
        self.settings = settings
        self.state = state = state or State()
        self._screen = Screen(settings, state.screen, state.behaviour)
        self._learner = Learner(settings, state)
        self._proposer = Proposer(settings, state, strategy)
        self._guards = Guards(settings, state.guards)
        self._watch: Watch | None = None
        self._hydrogen: Dispatch | None = None
        if settings.hydrogen is not None:
            self._watch = Watch(settings.hydrogen, state.hydrogen)
            self._hydrogen = Dispatch(settings, self._watch, state.hydrogen, state.guards, sharing)
        self._seen, self._readings = Observation(time=0.0), Readings(None, None, None, None, None)
        self._pause_command: Command | None = None

    def decide(self, seen: Observation) -> Decision:
        """Learn from an observation, and say what to do until the next one."""
        readings = self._check(seen)
        self._learn(seen, readings)
        proposal = self._proposer.propose(seen, readings, self._learner)
        command = self._guards.apply(proposal, readings, seen.time)
        return self._dispatch(seen, readings, proposal, command)

    def outlook(self) -> list[PlanSlot]:
        """Return the command in force, any hold or pause, and then what the strategy expects."""
        return self._proposer.outlook(self._seen, self._learner, self._pause_command)

    def feedback(self) -> Feedback:
        """Return what a loop in watts may go by, as of the last decision."""
        return self._screen.feedback(self._seen, self._readings)

    @property
    def battery(self) -> Battery:
        """The battery of the settings, with what was learned about it."""
        return self._learner.battery

    @property
    def market(self) -> Market:
        """The prices of the last observation, under the tariff."""
        return self._learner.market

    @property
    def strategy_error(self) -> Exception | None:
        """What the strategy raised when it was last asked."""
        return self._proposer.error

    def _check(self, seen: Observation) -> Readings:
        equipment_w = self._watch.check(seen) if self._watch else 0.0
        self._seen = seen
        self._readings = self._screen.check(seen, equipment_w, self.state.guards.command)
        return self._readings

    def _learn(self, seen: Observation, readings: Readings) -> None:
        self._learner.learn(seen, readings)
        self._guards.observe(seen, readings, self._learner.battery)

    def _dispatch(
        self, seen: Observation, readings: Readings, proposal: Proposal, command: Command
    ) -> Decision:
        hydrogen = None
        if self._hydrogen:
            command, hydrogen = self._hydrogen.decide(
                seen, readings, self.market, self.battery, command, proposal.urgent
            )
        self.state.in_force = command
        fault = readings.fault or ("strategy_failed" if self._proposer.error else None)
        self._pause_command = self._guards.in_pause(seen, readings)
        return Decision(command, fault, hydrogen, proposal.is_safe_mode, self._pause_command)

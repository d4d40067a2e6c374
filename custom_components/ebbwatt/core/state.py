"""All that a controller remembers. The names of these fields are those of the store."""

from dataclasses import dataclass, field

from .behaviour.devices import Behaviour
from .efficiency import EfficiencyLearner
from .guards import GuardState
from .history import HouseHistory
from .hydrogen.state import HydrogenState
from .ledger import Ledger
from .model import Command
from .screen import ScreenState
from .series import Timestamp


@dataclass(slots=True)
class Checkpoint:
    """The ledger as it was at a moment."""

    time: Timestamp
    ledger: Ledger


@dataclass(slots=True)
class State:
    """`serial.dump` and `serial.load` store it exactly."""

    screen: ScreenState = field(default_factory=ScreenState)
    guards: GuardState = field(default_factory=GuardState)
    history: HouseHistory = field(default_factory=HouseHistory)
    efficiency: EfficiencyLearner = field(default_factory=EfficiencyLearner)
    ledger: Ledger = field(default_factory=Ledger)
    ledger_before_repeat: Ledger | None = None
    """As it was when the meter last moved, in case the meter turns out to be frozen."""
    hydrogen: HydrogenState = field(default_factory=HydrogenState)
    behaviour: Behaviour = field(default_factory=Behaviour)
    checkpoints: list[Checkpoint] = field(default_factory=list)
    """From where the battery's power has yet to be borne out by its level, oldest first."""
    in_force: Command | None = None
    """What the battery was last told, after the guards and the dispatch."""

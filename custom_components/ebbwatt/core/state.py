"""All that a controller remembers. The names of these fields are those of the store."""

from dataclasses import dataclass, field

from .efficiency import EfficiencyLearner
from .guards import GuardState
from .history import HouseHistory
from .hydrogen.state import HydrogenState
from .ledger import Ledger
from .model import Command
from .readings import ScreenState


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
    in_force: Command | None = None
    """What the battery was last told, after the guards and the dispatch."""

"""What one strategy did in a replay."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from operator import ne

from ..model import Reason
from ..modes import Mode
from ..series import Floats

Progress = Callable[[int], None]
"""Called with the number of steps done since the last call."""


def no_progress(steps: int) -> None:
    """Stand in where nobody watches."""


@dataclass(frozen=True)
class MicrogridTotals:
    """Sums over the scored steps. `cost` is the four costs below it, less `hydrogen_value`."""

    cost: float
    grid_cost: float
    running_cost: float
    unmet_cost: float
    initial_charge_cost: float
    """Beside hydrogen: for energy that the battery began with and did not put back."""
    hydrogen_value: float
    """Of what was sold, and of the rise or fall in the tank."""
    hydrogen_made_kg: float
    hydrogen_used_kg: float
    hydrogen_sold_kg: float
    hydrogen_initial_kg: float
    hydrogen_left_kg: float
    co2_kg: float
    curtailed_kwh: float
    unmet_critical_kwh: float
    unmet_noncritical_kwh: float
    overrides: int


@dataclass(frozen=True, kw_only=True)
class Run:
    """One value per step. Powers are NaN in steps that are not scored."""

    modes: list[Mode]
    reasons: list[Reason]
    soc: Floats
    """At the end of each step."""
    grid_w: Floats
    battery_w: Floats
    cost: Floats
    """All that each step cost, which is 0 for one that is not scored."""
    strategy: str = ""
    columns: Mapping[str, Floats] = field(default_factory=dict)
    """Further columns for the steps file."""
    microgrid: MicrogridTotals | None = None

    @property
    def mode_changes(self) -> int:
        """How often the battery was given another mode."""
        return sum(map(ne, self.modes, self.modes[1:]))

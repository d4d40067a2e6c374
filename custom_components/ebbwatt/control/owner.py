"""What the owner has asked for. All of it survives a restart."""

from dataclasses import dataclass

from ..core.modes import Mode
from ..core.series import Timestamp
from ..core.settings import StrategyName


@dataclass
class OwnerState:
    """The control switch, the strategy, a hold, and a pause after a change by hand."""

    control: bool = True
    strategy: StrategyName = StrategyName.PLANNER
    hold: Mode | None = None
    hold_until: Timestamp | None = None
    paused_until: Timestamp | None = None
    owes_safe_mode: bool = False
    """Control is off, but the battery has yet to be seen in its safe mode."""
    left_in: Mode | None = None
    """The mode written on unloading, which the battery may show only after the next start."""
    owes_stop: bool = False
    """A machine that Ebbwatt steers, or steered until control went off, may be running."""
    outage: bool = False
    """The grid was last seen down, so a restart must not stop a fuel cell."""

    def set_control(self, control: bool) -> None:
        """Switch control on or off. Either ends a hold or a pause."""
        self.owes_safe_mode = not control and (self.control or self.owes_safe_mode)
        self.control = control
        self.resume()

    def start_hold(self, mode: Mode, until: Timestamp) -> None:
        """Hold a mode, in place of any earlier hold or pause."""
        self.resume()
        self.hold, self.hold_until = mode, until

    def expire(self, now: Timestamp) -> None:
        """End a hold or a pause whose time is up."""
        if self.hold_until is not None and now >= self.hold_until:
            self.hold = self.hold_until = None
        if self.paused_until is not None and now >= self.paused_until:
            self.paused_until = None

    def resume(self) -> None:
        """End any hold or pause."""
        self.hold = self.hold_until = self.paused_until = None

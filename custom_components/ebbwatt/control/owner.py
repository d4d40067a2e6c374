"""What the owner has asked for. All of it survives a restart."""

from dataclasses import dataclass

from ..core.modes import Mode, Order
from ..core.series import DAY_S, Timestamp
from ..core.settings import StrategyName

LONGEST_HOLD_S = 7 * DAY_S
# Each note of the time is a write to disk.
_NOTE_TIME_S = 300


@dataclass
class OwnerState:
    """The control switch, the strategy, a hold, and a pause after a change by hand."""

    control: bool = True
    strategy: StrategyName = StrategyName.PLANNER
    hold: Mode | None = None
    hold_until: Timestamp | None = None
    paused_until: Timestamp | None = None
    owed_order: Order | None = None
    """In a pause: the other person's order, while one of ours stands in its place."""
    noted_at: Timestamp | None = None
    """What the clock said lately in this hold or pause."""
    set_back_s: float = 0.0
    """How far the clock has gone back in it, and its end with it."""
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

    def start_pause(self, now: Timestamp, pause_s: float) -> None:
        """Leave the battery to someone else, in place of any hold or earlier pause."""
        self.resume()
        self.paused_until, self.noted_at = now + pause_s, now

    def expire(self, now: Timestamp, pause_s: float) -> None:
        """End a hold or a pause whose time is up."""
        self._follow_the_clock(now, pause_s)
        if self.hold_until is not None and now >= self.hold_until:
            self.hold = self.hold_until = None
        if self.paused_until is not None and now >= self.paused_until:
            self.paused_until = self.owed_order = None

    def resume(self) -> None:
        """End any hold or pause."""
        self.hold = self.hold_until = self.paused_until = self.owed_order = self.noted_at = None
        self.set_back_s = 0.0

    def _follow_the_clock(self, now: Timestamp, pause_s: float) -> None:
        """Keep the time that is left when the clock goes back, and when it is put right again."""
        if (until := self.paused_until or self.hold_until) is None:
            return
        if self.noted_at is None:
            self.noted_at = max(now, until - (pause_s if self.paused_until else LONGEST_HOLD_S))
        passed_s = now - self.noted_at
        if 0 <= passed_s < _NOTE_TIME_S:
            return
        # A leap that makes up most of the difference is a correction, and not time passing.
        is_jump = passed_s < 0 or passed_s > max(2 * _NOTE_TIME_S, self.set_back_s / 2)
        shift_s = min(passed_s, self.set_back_s) if is_jump else 0.0
        self.hold_until = self.hold_until and self.hold_until + shift_s
        self.paused_until = self.paused_until and self.paused_until + shift_s
        self.noted_at, self.set_back_s = now, self.set_back_s - shift_s

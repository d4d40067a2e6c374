"""How long the meter takes to show what an order did."""

from dataclasses import dataclass, field
from statistics import median, median_low

from ..series import Timestamp

LONGEST_S = 120.0
"""A meter that is later than this, on top of its rhythm, is taken not to have answered."""
_LEAST_STEP_W = 60.0
_MATCH_WITHIN = 0.35
_EXACT, _EXACT_W = 0.02, 5.0
_KEPT = 5
# Between two reports of a slow sensor the change may have come at any time.
_UNSURE_S = 10.0


@dataclass(slots=True)
class Step:
    """A change of power that was ordered, and that the meter has yet to show."""

    time: Timestamp
    more_w: float
    """Positive for more discharge."""
    grid_w: float
    battery_w: float
    meter_unmoved_at: Timestamp
    battery_moved_at: Timestamp | None = None


@dataclass(slots=True)
class Response:
    """Times the last few steps. The house moves too, so only one of the right size counts."""

    answer_s: float = 0.0
    """From the order showing to the meter showing its effect."""
    late_s: float = 0.0
    """How much of that the meter runs behind the battery's own sensor."""
    answers_s: list[float] = field(default_factory=list)
    lates_s: list[float] = field(default_factory=list)
    step: Step | None = None
    grid_w: float | None = None

    def expect(self, now: Timestamp, more_w: float, battery_w: float) -> None:
        """Begin to watch for a step. A late meter's answer must be waited for past the next."""
        waiting = self.step if self.step and 0 <= now - self.step.time <= LONGEST_S else None
        if self.grid_w is None or abs(more_w) < max(
            _LEAST_STEP_W, 1.5 * abs(waiting.more_w if waiting else 0)
        ):
            self.step = waiting
        else:
            self.step = Step(now, more_w, self.grid_w, battery_w, now)

    def see_battery(self, reported_at: Timestamp, battery_w: float) -> None:
        """Take a report of the battery's power."""
        step = self.step
        if step and step.battery_moved_at is None and _shows(battery_w - step.battery_w, step):
            step.battery_moved_at = reported_at

    def see_meter(self, reported_at: Timestamp, grid_w: float, every_s: float) -> bool:
        """Take a report of the meter, and tell whether it moved by a step and no more."""
        before_w, self.grid_w = self.grid_w, grid_w
        if self.step and reported_at - self.step.time > LONGEST_S + every_s:
            self.step = None
        if (step := self.step) is None or before_w is None:
            return False
        # At once, or bit by bit from a battery that ramps.
        if not (_shows(before_w - grid_w, step) or _shows(step.grid_w - grid_w, step)):
            step.meter_unmoved_at = max(reported_at, step.time)
            return False
        self.step, moved_at = None, min(reported_at, step.meter_unmoved_at + _UNSURE_S)
        # A meter that reports only changes says nothing in between, so its first word counts.
        if (
            step.meter_unmoved_at == step.time
            and reported_at - step.time <= LONGEST_S / 2 + _UNSURE_S
        ):
            moved_at = reported_at
        battery_moved_at = step.battery_moved_at or step.time + _UNSURE_S
        self.answers_s = [*self.answers_s, max(moved_at - step.time, 0.0)][-_KEPT:]
        self.lates_s = [*self.lates_s, max(moved_at - battery_moved_at, 0.0)][-_KEPT:]
        self.answer_s = median(self.answers_s)
        # The house can mimic a step, and a lateness that is not there would blur every reading.
        self.late_s = median_low(self.lates_s) if len(self.lates_s) > 1 else 0.0
        return abs(before_w - grid_w - step.more_w) <= _EXACT_W + _EXACT * abs(step.more_w)


def _shows(change_w: float, step: Step) -> bool:
    return abs(change_w / step.more_w - 1) <= _MATCH_WITHIN

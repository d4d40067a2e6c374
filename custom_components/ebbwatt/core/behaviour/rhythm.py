"""How often a sensor reports, and how long it stands still when nothing is wrong.

Some sensors report on a clock, whatever the value. Others report only a change, so that their
silence says little until they have been seen to be restless.
"""

from dataclasses import dataclass, field

from ..series import DAY_S, HOUR_S, Timestamp

FRESH_S = 12.0
"""Readings that are no further apart than this belong to the same moment."""
SLOWEST_S = 300.0
"""What a sensor is given whose rhythm is not known yet: cloud services report this often."""
_PATIENCE_WHILE_UNKNOWN_S = 3 * HOUR_S
_STILLNESS_MARGIN, _URGENT_S = 4.5, 200
# What is left of a proof after each move: a restless house is no longer the steady one.
_PROOF_KEPT = 0.95
_GAPS_KEPT, _ENOUGH_MOVES, _ENOUGH_REPEATS = 12, 20, 2
_REGULAR_GAPS, _REGULAR_FOR_S, _REGULAR_WITHIN = 5, 90, 0.2
_STILLNESS_HALF_LIFE_S = DAY_S
# Ages are rounded, so one report may seem to have been made at two moments.
_SAME_REPORT_S = 0.5


@dataclass(slots=True)
class Rhythm:
    """One sensor's record."""

    every_s: float | None = None
    """The usual time between reports, once there is one."""
    still_s: float = 0.0
    """The longest that the value stood still in good health, slowly forgotten."""
    proven_s: float = 0.0
    """How long it may do so even during a charge, having proved healthy after a long while."""
    repeats: int = 0
    """How often it reported the same value again, counted until that is certain."""
    moves: int = 0
    """The same for another value."""
    gaps_s: list[float] = field(default_factory=list)
    value: float | None = None
    reported_at: Timestamp | None = None
    moved_at: Timestamp = 0.0
    predates_order: bool = False
    """The battery has had another order since this last reported."""
    is_trusted: bool = False
    """Its last report was recent when first seen, and nothing has belied it since."""
    last_still_s: float = 0.0
    """How long it stood still before it last moved."""

    @property
    def is_slow(self) -> bool:
        """Whether a lot can happen between two reports."""
        return self.every_s is not None and self.every_s > 1.5 * FRESH_S

    @property
    def reports_repeats(self) -> bool:
        """Whether silence is trouble even while the value is steady."""
        return self.repeats >= _ENOUGH_REPEATS

    @property
    def is_restless(self) -> bool:
        """Whether it has moved often enough for `still_s` to mean something."""
        return self.moves >= _ENOUGH_MOVES

    @property
    def is_known(self) -> bool:
        """Whether its silence can be judged."""
        return self.every_s is not None or self.is_restless

    def observe(self, value: float | None, now: Timestamp, age_s: float, least_s: float) -> bool:
        """Take a look at the sensor, and tell whether it has reported since the last."""
        before, last, reported_at = self.value, self.reported_at, now - age_s
        if last is not None and value == before and abs(reported_at - last) <= _SAME_REPORT_S:
            return False
        self.predates_order = False
        self.value, self.reported_at = value, None if value is None else reported_at
        if value != before or last is not None or not self.is_trusted:
            self.is_trusted = age_s <= patience_s(SLOWEST_S, least_s)
        if value is None or last is None or reported_at < last:
            self.moved_at, self.last_still_s = reported_at, 0.0
            return value is not None
        gap_s = reported_at - last
        is_on_time = self.every_s is None or gap_s <= patience_s(self.every_s, least_s)
        if value != before:
            self._note_move(reported_at, least_s)
            # It may have been swapped for one that reports only changes.
            self.repeats = self.repeats if is_on_time else 0
        elif is_on_time or self.gaps_s[-1] > gap_s / 2:
            self.repeats = min(self.repeats + 1, _ENOUGH_REPEATS)
        self._note_gap(gap_s)
        return True

    def look_away(self) -> None:
        """Note a stretch in which nobody watched, which must not pass for silence."""
        self.reported_at = None

    def excuse(self, now: Timestamp) -> None:
        """Note that the value has had good reason to stand still until now."""
        self.moved_at = now

    def vindicate(self) -> None:
        """Note that it has shown an order's effect and nothing else: the house was that steady."""
        if self.last_still_s > self.longest_still_s(is_urgent=True):
            # Giving it cause takes a change of mode, so ask far less often from now on.
            self.proven_s = min(4 * self.last_still_s, _PATIENCE_WHILE_UNKNOWN_S)

    def longest_still_s(self, *, is_urgent: bool) -> float:
        """Return how long the value may stand still. It is urgent while a charge depends on it."""
        every_s = self.every_s or 0.0
        longest_s = _STILLNESS_MARGIN * max(every_s, self.still_s)
        return max(min(longest_s, every_s + (_URGENT_S if is_urgent else HOUR_S)), self.proven_s)

    def is_silent(self, now: Timestamp, age_s: float, least_s: float, is_urgent: bool) -> bool:
        """Tell whether a report is overdue."""
        if not self.is_trusted:
            return True
        if self.reports_repeats and self.every_s is not None:
            return age_s > patience_s(self.every_s, least_s)
        if not self.is_known:
            return age_s > _PATIENCE_WHILE_UNKNOWN_S
        still_s = now - self.moved_at
        return still_s > least_s and still_s > self.longest_still_s(is_urgent=is_urgent)

    def _note_gap(self, gap_s: float) -> None:
        gaps_s = self.gaps_s
        gaps_s.append(gap_s)
        del gaps_s[:-_GAPS_KEPT]
        ranked = sorted(gaps_s)
        middle_s, slack_s = ranked[len(ranked) // 2], FRESH_S / 2
        alike = [
            gap for gap in ranked if abs(gap - middle_s) <= _REGULAR_WITHIN * middle_s + slack_s
        ]
        enough = len(alike) >= _REGULAR_GAPS or (len(alike) > 1 and sum(alike) >= _REGULAR_FOR_S)
        if self.reports_repeats or (enough and len(alike) >= 0.75 * len(ranked)):
            # A long one, but not the longest: an outage or two must not set the rhythm.
            self.every_s = ranked[-1 - len(ranked) // 5]
        elif self.is_restless:
            self.every_s = None

    def _note_move(self, now: Timestamp, least_s: float) -> None:
        still_s = self.last_still_s = max(now - self.moved_at, 0.0)
        kept = 0.5 ** (still_s / _STILLNESS_HALF_LIFE_S)
        self.still_s, self.proven_s = self.still_s * kept, self.proven_s * kept * _PROOF_KEPT
        if not self.is_known:
            self.still_s = max(self.still_s, still_s)
        elif self.still_s < still_s <= patience_s(max(self.still_s, self.every_s or 0.0), least_s):
            # Half of it, so that it takes a habit and not one short fault.
            self.still_s = (self.still_s + still_s) / 2
        self.moves, self.moved_at = min(self.moves + 1, _ENOUGH_MOVES), now


def patience_s(usual_s: float, least_s: float) -> float:
    """Return how long to wait for something that usually takes so long."""
    return max(least_s, usual_s + min(usual_s, least_s))

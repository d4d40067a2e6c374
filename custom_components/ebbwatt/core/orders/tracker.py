"""Track the orders that a device was given: when to write, and who changed it."""

from enum import Enum, auto
from math import inf

from ..modes import Mode, Order
from ..series import HOUR_S, Timestamp
from .evidence import NO_EVIDENCE, Evidence, defies
from .lost_writes import LostWrites, retry_wait_s

UNKNOWN = "unknown"
"""What a device shows when it can be written to, but does not say what it is doing."""

FIRST_REMINDER_S = 300
"""An order that shows but is plainly not followed is repeated after this, doubling to an hour."""
# A write that is no longer wanted may still land this long after it was sent.
_IN_FLIGHT_S = 150
_NEARLY_FULL = 0.95


class ChangeCause(Enum):
    """Who moved a device off its order."""

    CHARGE_ENDED = auto()
    LOST_WRITE = auto()
    LATE_WRITE = auto()
    OWNER = auto()


class OrderTracker:
    """Calls for a write only on a change, and for retries with back-off. It does no I/O."""

    def __init__(self, repeat_s: float | None = None) -> None:
        self._repeat_s = repeat_s
        self._seen: Order | None = None
        self._in_flight: dict[Order, Timestamp] = {}
        self._late: dict[Order, Timestamp] = {}
        """Writes that we stopped waiting for, each with when its call returned, if it has."""
        self._lost = LostWrites()
        self._last: Order | None = None
        self._sent_at = 0.0
        self._attempts = self._reminders = 0
        self._is_unanswered = self._was_overtaken = False
        self._defied_since: Timestamp | None = None

    @property
    def has_write_in_flight(self) -> bool:
        """Whether the device may yet move to an order that it does not show."""
        return bool(self._in_flight or self._late.keys() - {self._seen} or self._was_overtaken)

    @property
    def may_fall_back(self) -> bool:
        """Whether the order that shows could yet turn out never to have taken."""
        return self._lost.may_fall_back

    @property
    def is_failing(self) -> bool:
        """Whether the device has yet to take its order, or keeps losing it."""
        return self._is_unanswered or self._lost.in_a_row > 1

    def notice(
        self, now: Timestamp, shown: Order | None, evidence: Evidence = NO_EVIDENCE
    ) -> ChangeCause | None:
        """Explain what the device shows. None stands for a device that cannot be reached."""
        before, self._seen = self._seen, shown
        # A device that comes back in another mode has more likely restarted than been set.
        is_change = not (shown is None or before is None or UNKNOWN in (shown, before))
        cause = self._cause(now, before, evidence) if is_change and shown != before else None
        if cause == ChangeCause.OWNER:
            self._lost.forget()
        # A write expires only after this look: it may have landed at any time since the last.
        self._in_flight = {
            order: sent_at
            for order, sent_at in self._in_flight.items()
            if shown != self._last
            and (abs(now - sent_at) < _IN_FLIGHT_S or (order == self._last and self._attempts))
        }
        self._late = {
            order: ended_at
            for order, ended_at in self._late.items()
            if ended_at == inf or abs(now - ended_at) < _IN_FLIGHT_S
            if order != shown or shown == before
        }
        self._lost.weigh(now, shown, evidence)
        if shown is None or not defies(evidence, shown):
            self._defied_since, self._reminders = None, 0
        elif self._defied_since is None:
            self._defied_since = now
        return cause

    def is_due(self, now: Timestamp, wanted: Order, shown: Order | None) -> bool:
        """Tell whether to write now."""
        if shown is None or shown in (wanted, self._last):
            self._attempts, self._is_unanswered = 0, False
        if shown is None:
            return False
        waited_s = abs(now - self._sent_at)
        if shown == wanted:
            expires = self._repeat_s is not None and waited_s >= self._repeat_s
            return expires or self._was_overtaken or self._needs_reminding(now)
        if wanted != self._last:
            return True
        return waited_s >= retry_wait_s(self._attempts) and self._lost.may_write_again(now)

    def sent(self, now: Timestamp, order: Order) -> None:
        """Note a write."""
        is_reminder = order == self._seen and self._needs_reminding(now)
        self._reminders = self._reminders + is_reminder if order == self._last or is_reminder else 0
        self._attempts = self._attempts + 1 if order == self._last else 1
        self._last, self._sent_at, self._was_overtaken = order, now, False
        self._lost.sent(now, order, None if self._seen == UNKNOWN else self._seen)
        if order != self._seen:
            self._in_flight[order] = now
            self._is_unanswered = True

    def echoed(self, order: Order) -> None:
        """Note that an order showed as its call returned, perhaps without the device's word."""
        if order == self._last:
            self._seen = order
            self._in_flight.pop(order, None)
            self._lost.echoed(order)

    def stopped_waiting(self, order: Order) -> None:
        """Note a call that has not returned, and so may land at any time."""
        self._late[order] = inf

    def returned_late(self, now: Timestamp, order: Order, *, was_last: bool) -> None:
        """Note the end of such a call. If no other is left, it may have undone a later order."""
        self._late[order] = now
        self._was_overtaken |= was_last and order != self._last

    def rest(self) -> None:
        """Stop trying, for as long as someone else is in charge."""
        self._attempts = self._lost.in_a_row = 0
        self._is_unanswered = self._was_overtaken = False

    def _cause(
        self, now: Timestamp, before: Order | None, evidence: Evidence
    ) -> ChangeCause | None:
        shown, soc = self._seen, evidence.soc
        assert shown is not None
        if shown in self._late:
            return ChangeCause.LATE_WRITE
        if shown in self._in_flight:
            return None
        is_full = soc is None or soc >= _NEARLY_FULL
        if before == Mode.TO_FULL and shown != "predictive" and is_full and not evidence.by_user:
            return ChangeCause.CHARGE_ENDED
        if self._lost.explains(now, shown, evidence):
            return ChangeCause.LOST_WRITE
        # Setpoints pass through other values on their way, and lapse to zero by themselves.
        if not isinstance(shown, str) and (self._in_flight or shown == 0) and not evidence.by_user:
            return None
        return ChangeCause.OWNER

    def _needs_reminding(self, now: Timestamp) -> bool:
        if self._defied_since is None:
            return False
        unheeded_s = min(abs(now - self._defied_since), abs(now - self._sent_at))
        return bool(unheeded_s >= min(FIRST_REMINDER_S * 2 ** min(self._reminders, 10), HOUR_S))

"""Track the orders that a device was given: when to write, and who changed it."""

from enum import Enum, auto

from .modes import Mode, Order
from .series import Timestamp

UNKNOWN = "unknown"
"""What a device shows when it can be written to, but does not say what it is doing."""

FIRST_RETRY_S = 15
LONGEST_RETRY_S = 120
# A write that is no longer wanted may still land this long after it was sent.
_IN_FLIGHT_S = 150
_NEARLY_FULL = 0.95


class ChangeCause(Enum):
    """Who moved a device off its order."""

    CHARGE_ENDED = auto()
    OWNER = auto()


class OrderTracker:
    """Calls for a write only on a change, and for retries with back-off. It does no I/O."""

    def __init__(self, repeat_s: float | None = None) -> None:
        self.failing_since: Timestamp | None = None
        self._repeat_s = repeat_s
        self._seen: Order | None = None
        self._in_flight: dict[Order, Timestamp] = {}
        self._last: Order | None = None
        self._sent_at = 0.0
        self._attempts = 0

    @property
    def has_write_in_flight(self) -> bool:
        """Whether the device may yet move to an order that it does not show."""
        return bool(self._in_flight)

    def notice(self, now: Timestamp, shown: Order | None, soc: float | None) -> ChangeCause | None:
        """Explain what the device shows. None stands for a device that cannot be reached."""
        before, self._seen = self._seen, shown
        # A write expires only after this look: it may have landed at any time since the last.
        in_flight = self._in_flight
        self._in_flight = {
            order: sent_at
            for order, sent_at in in_flight.items()
            if shown != self._last
            and (abs(now - sent_at) < _IN_FLIGHT_S or (order == self._last and self._attempts))
        }
        # A device that comes back in another mode has more likely restarted than been set.
        if shown is None or before is None or UNKNOWN in (shown, before):
            return None
        if shown == before or shown in in_flight:
            return None
        if (
            before == Mode.TO_FULL
            and shown != "predictive"
            and (soc is None or soc >= _NEARLY_FULL)
        ):
            return ChangeCause.CHARGE_ENDED
        # Setpoints pass through other values on their way, and lapse to zero by themselves.
        if not isinstance(shown, str) and (in_flight or shown == 0):
            return None
        return ChangeCause.OWNER

    def is_due(self, now: Timestamp, wanted: Order, shown: Order | None) -> bool:
        """Tell whether to write now."""
        if shown is None:
            self._attempts, self.failing_since = 0, None
            return False
        waited_s = abs(now - self._sent_at)
        if shown == wanted:
            self._attempts, self.failing_since = 0, None
            return self._repeat_s is not None and waited_s >= self._repeat_s
        if shown == self._last:
            self._attempts, self.failing_since = 0, None
        if wanted != self._last or not self._attempts:
            return True
        return bool(waited_s >= min(FIRST_RETRY_S * 2 ** (self._attempts - 1), LONGEST_RETRY_S))

    def sent(self, now: Timestamp, order: Order) -> None:
        """Note a write."""
        self._attempts = min(self._attempts + 1, 10) if order == self._last else 1
        self._last, self._sent_at = order, now
        if order != self._seen:
            self._in_flight[order] = now
            self.failing_since = self.failing_since or now

    def rest(self) -> None:
        """Stop trying, for as long as someone else is in charge."""
        self._attempts, self.failing_since = 0, None

"""Tell a write that showed and then fell back from a person who set the device back."""

from dataclasses import dataclass
from math import inf

from ..modes import Order
from ..series import Timestamp
from .evidence import Evidence, defies, fits, is_near

FIRST_RETRY_S = 15
LONGEST_RETRY_S = 120
FALL_BACK_S = 660
"""How long after a write its fall-back is expected: one poll of a slow cloud, or two."""
BELIED_FALL_BACK_S = 1800
"""The same, where the power says that the write never took."""
# How many fall-backs in a row are put down to the device, by the number of signs against it:
# the write was only echoed, and the power belies it.
_BENEFIT_OF_THE_DOUBT = (0, 3, inf)
# Ages are rounded.
_SAME_MOMENT_S = 0.1


def retry_wait_s(failures: int) -> float:
    """Return how long to wait after a number of failures in a row."""
    return float(min(FIRST_RETRY_S * 2 ** min(failures - 1, 10), LONGEST_RETRY_S)) * (failures > 0)


@dataclass(eq=False)
class _Write:
    """A write that nothing has yet proved to have taken."""

    order: Order
    replaced: Order
    sent_at: Timestamp
    before: Evidence
    showed: bool = False
    echoed: bool = False
    """It showed as the call returned, which an entity can do without asking its device."""
    belied: bool | None = None
    """Whether the power says that it did not take. None until the power has said anything."""

    def is_open(self, now: Timestamp) -> bool:
        return abs(now - self.sent_at) <= (BELIED_FALL_BACK_S if self.belied else FALL_BACK_S)

    def is_undone_by(self, shown: Order, earlier: Evidence) -> bool:
        if shown == self.replaced:
            return self.showed
        # Of an order in two parts one may be lost, which leaves a power that nobody chose.
        if isinstance(shown, str) or shown == self.order or earlier.power_w is None:
            return False
        return self.showed and bool(self.belied) and is_near(earlier.power_w, shown)

    def weigh(self, now: Timestamp, evidence: Evidence) -> bool:
        """Note whether the power belies this write, and tell whether it proves that it took."""
        since_s, before = now - self.sent_at + _SAME_MOMENT_S, self.before
        is_measured = evidence.power_age_s <= since_s
        if not is_measured:
            # A slow sensor has yet to speak, but the meter would have moved with the battery.
            if before.power_w is None or before.grid_w is None or evidence.grid_w is None:
                return False
            evidence = evidence._replace(power_w=before.power_w + before.grid_w - evidence.grid_w)
        if evidence.power_w is None or (not is_measured and evidence.grid_age_s > since_s):
            return False
        fits_new, fits_old = fits(evidence, self.order), fits(evidence, self.replaced)
        self.belied = defies(evidence, self.order) or (fits_old and not fits_new)
        has_moved = before.power_w is not None and not is_near(evidence.power_w, before.power_w)
        return is_measured and not (self.belied or fits_old) and (fits_new or has_moved)


class LostWrites:
    """Remembers what each recent write replaced, until the power proves that it took."""

    def __init__(self) -> None:
        self.in_a_row = 0
        self._writes: list[_Write] = []
        self._latest: _Write | None = None
        self._evidence = Evidence()
        self._doubts = 0
        self._lost_at = 0.0
        self._slowest_s = 0.0

    @property
    def may_fall_back(self) -> bool:
        """Whether the last write could yet turn out to be lost."""
        return self._latest is not None

    def may_write_again(self, now: Timestamp) -> bool:
        """Tell whether the back-off after the last loss is over."""
        return abs(now - self._lost_at) >= retry_wait_s(self.in_a_row - 1)

    def sent(self, now: Timestamp, order: Order, replaced: Order | None) -> None:
        """Note a write, and what the device showed until then."""
        if self._latest and not self._latest.showed:
            self._close(self._latest)
        self._latest = None
        if replaced is not None and replaced != order:
            self._latest = _Write(order, replaced, now, self._evidence)
            self._writes.append(self._latest)

    def echoed(self, order: Order) -> None:
        """Note that an order showed as soon as it was written."""
        if self._latest and self._latest.order == order:
            self._latest.showed = self._latest.echoed = True

    def explains(self, now: Timestamp, shown: Order, evidence: Evidence) -> bool:
        """Tell whether a change to this order is a write of ours that fell back."""
        undone = [write for write in self._writes if write.is_undone_by(shown, self._evidence)]
        if evidence.by_user or not undone:
            return False
        write = undone[0]
        if write is self._latest and write.belied is None:
            # It was gone by the first look, so only this reading can speak.
            write.weigh(now, evidence)
        self._close(write)
        patience = _BENEFIT_OF_THE_DOUBT[write.echoed + bool(write.belied)]
        if patience < inf and _would_a_person_bother(write.order, shown):
            self._doubts += 1
            if self._doubts > patience:
                return False
        took_s = abs(now - write.sent_at)
        self._slowest_s = max(self._slowest_s, took_s) if self.in_a_row else took_s
        self.in_a_row, self._lost_at = self.in_a_row + 1, now
        return True

    def weigh(self, now: Timestamp, shown: Order | None, evidence: Evidence) -> None:
        """Take in what the power says of the last write, and forget what is long ago."""
        self._evidence = evidence
        if (latest := self._latest) and shown == latest.order:
            latest.showed = True
            if latest.weigh(now, evidence):
                self._close(latest)
                self.in_a_row = self._doubts = 0
        for write in [write for write in self._writes if not write.is_open(now)]:
            self._close(write)
        quiet_s = abs(now - self._lost_at) - retry_wait_s(self.in_a_row)
        if quiet_s > 1.5 * self._slowest_s and not (self._latest and self._latest.belied):
            self.in_a_row = 0
        if quiet_s > FALL_BACK_S:
            self._doubts = 0

    def forget(self) -> None:
        """Start afresh: someone else has set the device."""
        self._writes, self._latest, self.in_a_row, self._doubts = [], None, 0, 0

    def _close(self, write: _Write) -> None:
        self._writes.remove(write)
        if write is self._latest:
            self._latest = None


def _would_a_person_bother(order: Order, shown: Order) -> bool:
    if isinstance(shown, str):
        return True
    return shown != 0 and (isinstance(order, str) or not is_near(shown, order))

"""The load behind a meter and a battery that do not report at the same moments.

The load is their sum only if both readings are of one moment. Otherwise all that is known is a
range in which the battery's power lay when the meter was read. The load then stays as it was,
unless no power in that range could explain the meter.
"""

from dataclasses import dataclass, field

from ..series import Timestamp
from .rhythm import FRESH_S

BALANCED_W = 50.0
_MOST_REPORTS = 200


@dataclass(slots=True)
class Pairing:
    """What the meter would read without the battery, and what goes into that."""

    load_w: float | None = None
    times: list[Timestamp] = field(default_factory=list)
    powers_w: list[float] = field(default_factory=list)
    """The battery's last reports, for as long as a late meter may still show them."""
    ordered_low_w: float = 0.0
    ordered_high_w: float = 0.0
    """All that its orders have allowed since it last reported."""

    def see_battery(self, reported_at: Timestamp, battery_w: float, late_s: float) -> None:
        """Take a report of the battery's power."""
        times, powers_w = self.times, self.powers_w
        times.append(reported_at)
        powers_w.append(battery_w)
        since = reported_at - late_s - 2 * FRESH_S
        while len(times) > 2 and (times[1] <= since or len(times) > _MOST_REPORTS):
            del times[0], powers_w[0]
        self.ordered_low_w = self.ordered_high_w = battery_w

    def allow(self, low_w: float, high_w: float) -> None:
        """Note what the present order allows."""
        self.ordered_low_w = min(self.ordered_low_w, low_w)
        self.ordered_high_w = max(self.ordered_high_w, high_w)

    def join(self, grid_w: float, since: Timestamp | None, battery_is_outdated: bool) -> None:
        """Take a reading of the meter that shows a moment from `since` on, or else the present."""
        reports_w = self.powers_w[-1:]
        if since is not None:
            first = max(sum(time <= since for time in self.times) - 1, 0)
            reports_w = self.powers_w[first:]
        if battery_is_outdated:
            reports_w += (self.ordered_low_w, self.ordered_high_w)
        held_w = grid_w + self.powers_w[-1] if self.load_w is None else self.load_w
        self.load_w = min(max(held_w, grid_w + min(reports_w)), grid_w + max(reports_w))

    def join_later_battery(self, grid_w: float) -> bool:
        """Try to pair an outdated meter with a new report of a battery on an unchanged order."""
        before_w, battery_w = self.powers_w[-2:][0], self.powers_w[-1]
        # It has done the same all along, or it holds the meter at zero whatever it does.
        if fits := abs(battery_w - before_w) <= BALANCED_W or abs(grid_w) <= BALANCED_W:
            self.load_w = grid_w + battery_w
        return fits

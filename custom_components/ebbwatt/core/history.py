"""What the house did in each quarter-hour of the last weeks."""

from dataclasses import dataclass, field

import numpy as np

from .series import QUARTER_S, Floats, Series, Timestamp

HISTORY_DAYS = 28
_KEPT = HISTORY_DAYS * 96
_ENOUGH_S = QUARTER_S / 2


@dataclass(slots=True)
class HouseHistory:
    """Mean house power per quarter. Quarters are numbered from 1970."""

    quarter: int = 0
    """The quarter that is being filled."""
    energy_ws: float = 0.0
    seen_s: float = 0.0
    past_w: list[float | None] = field(default_factory=list)
    """The quarters before that one, oldest first."""

    def add(self, start: Timestamp, end: Timestamp, house_w: float) -> None:
        """Record the mean power over an interval."""
        while start < end:
            self._open(int(start // QUARTER_S))
            closes = (self.quarter + 1) * QUARTER_S
            seconds = min(end, closes) - start
            self.energy_ws += house_w * seconds
            self.seen_s += seconds
            if end >= closes:
                self._open(self.quarter + 1)
            start = closes

    def fill(self, house_w: Series, now: Timestamp) -> None:
        """Take older measurements for the quarters that are still unknown."""
        self._open(int(now // QUARTER_S))
        first = self.quarter - _KEPT
        older = house_w.means(np.arange(first, self.quarter + 1, dtype=float) * QUARTER_S)
        own = self.between(first, self.quarter)
        merged = np.where(np.isnan(own), older, own)
        self.past_w = [None if np.isnan(value) else value for value in merged.tolist()]

    def between(self, first: int, last: int) -> Floats:
        """Return the quarters from first up to last, with NaN for the unknown."""
        values = np.full(last - first, np.nan)
        oldest = self.quarter - len(self.past_w)
        low, high = max(first, oldest), min(last, self.quarter)
        if low < high:
            values[low - first : high - first] = self.past_w[low - oldest : high - oldest]
        return values

    def _open(self, quarter: int) -> None:
        ahead = quarter - self.quarter
        if ahead == 0:
            return
        if ahead > 0:
            self.past_w.append(self.energy_ws / self.seen_s if self.seen_s >= _ENOUGH_S else None)
            if ahead > 1:
                self.past_w.extend([None] * min(ahead - 1, _KEPT))
            del self.past_w[:-_KEPT]
        else:
            del self.past_w[ahead:]
        self.quarter, self.energy_ws, self.seen_s = quarter, 0.0, 0.0

"""What the house did in each quarter-hour of the last weeks."""

from dataclasses import dataclass, field

import numpy as np

from .clock_jumps import JUMP_QUARTERS, Stint, from_first_known, jump, recall, set_aside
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
    sun_w: float | None = None
    """The solar forecast for the quarter that is being filled."""
    past_sun_w: list[float | None] = field(default_factory=list)
    """The same for the quarters before it, from the first that had one."""
    unbroken_since: int = 0
    """The quarter in which the clock last jumped."""
    stints: list[Stint] = field(default_factory=list)
    """What was learned before that, for when the clock comes back."""

    def follow(self, now: Timestamp) -> None:
        """Keep up with the clock while there is nothing to record."""
        quarter = int(now // QUARTER_S)
        self._open(quarter)
        if quarter < self.quarter:
            self.unbroken_since = self.quarter

    def add(
        self, start: Timestamp, end: Timestamp, house_w: float, solar_w: Series | None = None
    ) -> None:
        """Record the mean power over an interval, and the sun that was forecast for it."""
        if start >= end:
            return
        if (quarter := int(start // QUARTER_S)) != self.quarter:
            self._open(quarter)
            # A clock that is a little behind has to catch up with what is known.
            start = max(start, self.quarter * QUARTER_S)
        if solar_w is None and not (self.seen_s or self.past_sun_w or start % QUARTER_S):
            # Whole quarters need no adding up, and a replay has little else.
            whole = int((end - start) // QUARTER_S) if start < end else 0
            self.past_w += [house_w] * whole
            del self.past_w[:-_KEPT]
            self.quarter, start = self.quarter + whole, start + whole * QUARTER_S
        while start < end:
            closes = (self.quarter + 1) * QUARTER_S
            if solar_w is not None and self.sun_w is None:
                self.sun_w = _value_at(solar_w, closes - QUARTER_S / 2)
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

    def forget(self, since: Timestamp) -> None:
        """Drop every quarter from the one that holds a moment, but none from another clock."""
        first = max(int(since // QUARTER_S), self.unbroken_since)
        if (count := min(self.quarter - first, len(self.past_w))) > 0:
            self.past_w[-count:] = [None] * count
        self.energy_ws = self.seen_s = 0.0

    def at(self, quarter: int) -> float | None:
        """Return one quarter. The one that is being filled counts once half of it was seen."""
        back = self.quarter - quarter
        if back == 0:
            return self.energy_ws / self.seen_s if self.seen_s >= _ENOUGH_S else None
        return self.past_w[-back] if 0 < back <= len(self.past_w) else None

    def quarters(self, first: int, last: int) -> list[float | None]:
        """Return the quarters from first up to last."""
        oldest = self.quarter - len(self.past_w)
        if oldest <= first <= last <= self.quarter:
            return self.past_w[first - oldest : last - oldest]
        return [self.at(quarter) for quarter in range(first, last)]

    def between(self, first: int, last: int) -> Floats:
        """Return the quarters from first up to last, with NaN for the unknown."""
        return np.array(self.quarters(first, last), dtype=np.float64)

    def sun_between(self, first: int, last: int) -> Floats:
        """Return the solar forecast that those quarters had."""
        values, known = np.full(last - first, np.nan), [*self.past_sun_w, self.sun_w]
        oldest = self.quarter - len(self.past_sun_w)
        low, high = max(first, oldest), min(last, self.quarter + 1)
        if low < high:
            values[low - first : high - first] = known[low - oldest : high - oldest]
        return values

    def _open(self, quarter: int) -> None:
        ahead = quarter - self.quarter
        if -JUMP_QUARTERS <= ahead <= 0:
            return
        if abs(ahead) >= JUMP_QUARTERS:
            self._jump_to(quarter)
            return
        _move_on(self.past_w, self.at(self.quarter), ahead)
        if self.past_sun_w or self.sun_w is not None:
            _move_on(self.past_sun_w, self.sun_w, ahead)
        self.quarter, self.energy_ws, self.seen_s, self.sun_w = quarter, 0.0, 0.0, None
        if self.stints:
            self.stints = [s for s in self.stints if quarter + s.ahead - s.end < _KEPT]

    def _jump_to(self, quarter: int) -> None:
        house_w, sun_w = [*self.past_w, self.at(self.quarter)], [*self.past_sun_w, self.sun_w]
        set_aside(self.stints, self.quarter + 1, house_w, sun_w)
        jump(self.stints, quarter - self.quarter)
        # In or just before the quarter where a stint left off, it is taken up again.
        near = [
            s for s in self.stints if not s.doubted and 0 < s.end - quarter <= JUMP_QUARTERS + 1
        ]
        resumed = max(near, key=lambda stint: stint.end, default=None)
        self.quarter = self.unbroken_since = resumed.end - 1 if resumed else quarter
        jump(self.stints, self.quarter - quarter)
        self.past_w, sun_w = recall(self.stints, self.quarter, _KEPT)
        self.past_sun_w = from_first_known(sun_w)
        (left_w,), (self.sun_w,) = recall([resumed] if resumed else [], self.quarter + 1, 1)
        self.energy_ws, self.seen_s = (
            (0.0, 0.0) if left_w is None else (left_w * _ENOUGH_S, _ENOUGH_S)
        )


def _move_on(past: list[float | None], closed: float | None, quarters: int) -> None:
    past.append(closed)
    if quarters > 1:
        past.extend([None] * (quarters - 1))
    del past[:-_KEPT]


def _value_at(series: Series, moment: Timestamp) -> float | None:
    index = int(series.start.searchsorted(moment, side="right")) - 1
    return float(series.value[index]) if index >= 0 and moment < series.end[index] else None

"""Which days are due, and when to ask a source again."""

import random
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from typing import Any, Self

from ...core.feeds.errors import FeedError, RejectedError, TokenRefusedError
from ...core.feeds.zones import MARKET_TIME, PUBLICATION_HOUR
from ...core.localtime import day_bounds, local_date, midnight
from ...core.series import HOUR_S, Series, Timestamp

JITTER_S = 300
FIRST_RETRY_S = 120
LONGEST_RETRY_S = 1800
RECHECK_S = 3 * HOUR_S
# Trying again soon cannot help, but a service can be wrong about these too.
_SLOW_RETRY_S = {TokenRefusedError: HOUR_S, RejectedError: 6 * HOUR_S}
_DAY = timedelta(days=1)


@dataclass(frozen=True)
class MarketCalendar:
    """The market days around a moment."""

    today: date
    last_due: date
    """The last day that should have prices by now."""
    next_change: Timestamp
    site_zone: tzinfo

    @classmethod
    def at(cls, now: Timestamp, site_zone: tzinfo, jitter_s: float) -> Self:
        """Expect tomorrow from `jitter_s` after the usual time, so that not all ask at once."""
        today = local_date(now, MARKET_TIME)
        usual = datetime.combine(today, time(PUBLICATION_HOUR), MARKET_TIME).timestamp()
        if now < usual + jitter_s:
            return cls(today, today, usual + jitter_s, site_zone)
        return cls(today, today + _DAY, midnight(today + _DAY, MARKET_TIME), site_zone)

    @property
    def yesterday(self) -> date:
        """The first day that is kept."""
        return self.today - _DAY

    @property
    def kept(self) -> list[date]:
        """Yesterday, today and tomorrow."""
        return [self.yesterday, self.today, self.today + _DAY]

    @property
    def due(self) -> list[date]:
        """The days that sources are asked for until they have them."""
        return sorted({self.today, self.last_due})

    def is_whole(self, prices: Series, day: date) -> bool:
        """Tell whether a day has no hole."""
        start, end = day_bounds(day, MARKET_TIME)
        # Sensors list local days, which in Finland end an hour before the market's.
        local_start, local_end = day_bounds(day, self.site_zone)
        if abs(local_start - start) <= HOUR_S:
            start = max(start, local_start) if day <= self.today else start
            end = min(end, local_end) if day >= self.last_due else end
        return prices.covers(start, end)


@dataclass
class FetchAttempts:
    """How asking one source has gone."""

    error: FeedError | None = None
    failures: int = 0
    asked_at: Timestamp | None = None
    asked_for: date | None = None
    next_at: Timestamp = 0.0
    logged: bool = False

    def is_due(self, now: Timestamp, calendar: MarketCalendar) -> bool:
        """Tell whether the wait is over, a new day is expected, or the clock was set back."""
        return calendar.last_due != self.asked_for or not (self.asked_at or 0) <= now < self.next_at

    def note(self, now: Timestamp, calendar: MarketCalendar, error: FeedError | None) -> None:
        """Plan the next attempt: soon and then ever later after a failure, else for corrections."""
        if error is None or calendar.last_due != self.asked_for:
            self.failures = 0
        self.error, self.asked_at, self.asked_for = error, now, calendar.last_due
        wait_s = RECHECK_S
        if error is not None:
            backed_off_s = min(FIRST_RETRY_S * 2 ** min(self.failures, 10), LONGEST_RETRY_S)
            wait_s = _SLOW_RETRY_S.get(type(error), backed_off_s)
            self.failures += 1
        self.next_at = now + wait_s * random.uniform(0.8, 1)

    def describe(self) -> dict[str, Any]:
        """Return plain data for diagnostics."""
        return {
            "error": self.error and self.error.code,
            "detail": self.error and str(self.error),
            "failures": self.failures,
            "last_attempt": _iso(self.asked_at),
            "next_attempt": _iso(self.next_at),
        }


def _iso(moment: Timestamp | None) -> str | None:
    return datetime.fromtimestamp(moment, UTC).isoformat(timespec="seconds") if moment else None

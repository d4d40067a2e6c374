"""The days against which a result's coverage is counted."""

from dataclasses import dataclass
from datetime import date, timedelta


@dataclass(frozen=True)
class AskedDays:
    """The local days of --from and --to. An end that is not given is left to the calendar."""

    first: date | None = None
    until: date | None = None
    """The first day left out."""

    def holds(self, day: date) -> bool:
        """Tell whether a day is asked for."""
        return (self.first or date.min) <= day < (self.until or date.max)

    def count(self, first: date, until: date) -> int:
        """Count the days asked for in a month or a year."""
        return (min(until, self.until or until) - max(first, self.first or first)).days

    def around(self, first: date, last: date) -> tuple[date, date]:
        """Return the first and last day of the period, given those that have prices."""
        return (
            self.first or date(first.year, 1, 1),
            self.until - timedelta(days=1) if self.until else date(last.year, 12, 31),
        )

    def coverage(self, priced_days: float, first: date, last: date) -> str:
        """Say how much of the period some days from `first` to `last` are."""
        start, end = self.around(first, last)
        priced = f"{priced_days:,.2f}".rstrip("0").rstrip(".")
        return f"{priced} of the {(end - start).days + 1:,} days from {start} to {end}"

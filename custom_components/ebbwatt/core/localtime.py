"""Local days, which last 23, 24 or 25 hours, and moments as text."""

from datetime import UTC, date, datetime, time, timedelta, tzinfo

from .series import Timestamp


def local_date(moment: Timestamp, zone: tzinfo) -> date:
    """Return the date on the wall at a moment."""
    return datetime.fromtimestamp(moment, zone).date()


def midnight(day: date, zone: tzinfo) -> Timestamp:
    """Return the moment at which a local day begins."""
    return datetime.combine(day, time(), zone).timestamp()


def day_bounds(day: date, zone: tzinfo) -> tuple[Timestamp, Timestamp]:
    """Return the start and the end of a local day."""
    return midnight(day, zone), midnight(day + timedelta(days=1), zone)


def utc_text(moment: Timestamp) -> str:
    """Write a moment as 2026-01-31T23:00:00Z."""
    return datetime.fromtimestamp(moment, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")

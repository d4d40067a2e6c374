"""From the clock on the wall to UTC, through both clock changes."""

from datetime import datetime, timedelta, tzinfo

import numpy as np

from ebbwatt.core.series import DAY_S, HOUR_S, QUARTER_S, Floats

from .cells import Mask

_EPOCH = datetime.fromisoformat("1970-01-01")


def candidates(wall: Floats, zone: tzinfo) -> tuple[Floats, Floats]:
    """Return each wall time in UTC by the offset before a clock change, and by that after.

    The first is earlier in the hour that comes twice, and later in the hour that is skipped.
    """
    first = wall.min() // DAY_S * DAY_S if len(wall) else 0.0
    day_of = ((wall - first) / DAY_S).astype(np.int32)
    rows_a_day = np.bincount(day_of)
    days = np.flatnonzero(rows_a_day)
    at_start, at_end = np.zeros((2, len(rows_a_day)))
    at_start[days] = _offsets(first + days * float(DAY_S), zone, fold=0)
    at_end[days] = _offsets(first + (days + 1) * float(DAY_S), zone, fold=1)
    changes = (at_start != at_end)[day_of]
    before, after = at_start[day_of], at_start[day_of]
    quarters, quarter_of = np.unique(wall[changes] // QUARTER_S, return_inverse=True)
    before[changes] = _offsets(quarters * QUARTER_S, zone, fold=0)[quarter_of]
    after[changes] = _offsets(quarters * QUARTER_S, zone, fold=1)[quarter_of]
    return np.subtract(wall, before, out=before), np.subtract(wall, after, out=after)


def to_utc(wall: Floats, zone: tzinfo) -> tuple[Floats, Mask]:
    """Convert one series' wall times, in file order. Also tell which of them never happened.

    The order of the rows tells the two passes through the repeated hour apart.
    """
    moment, later = candidates(wall, zone)
    skipped, twice = later < moment, np.flatnonzero(later > moment)
    steps = np.diff(wall)
    if (steps < 0).sum() > (steps > 0).sum():
        twice = twice[::-1]
    nights = wall[twice] // DAY_S
    for night in np.unique(nights):
        rows = twice[nights == night]
        second = rows[_second_pass(wall[rows])]
        moment[second] = later[second]
    return moment, skipped


def near_a_change(wall: Floats, zone: tzinfo) -> Mask:
    """Mark the hours that are skipped or repeated, and enough around them to show an order."""
    (before, after), (just_before, just_after) = candidates(wall, zone), candidates(wall - 1, zone)
    hours = np.unique(wall[(before != after) | (just_before != just_after)] // HOUR_S)
    return np.isin(wall // HOUR_S, np.add.outer(hours, np.arange(-2, 3)))


def skipped_time(zone: tzinfo) -> str:
    """Say what is wrong with a row in the hour that the clocks skip."""
    return (
        f"this time does not exist in {zone}, where the clocks went forward. "
        "Give the file's zone with --time-zone, such as UTC, or Etc/GMT-1 for winter time."
    )


def _second_pass(wall: Floats) -> Mask:
    """Mark what follows the one step back; where passes are interleaved, every other repeat."""
    back = np.flatnonzero(np.diff(wall) < 0)
    if len(back) == 1:
        return np.arange(len(wall)) > int(back[0])
    order = np.argsort(wall, kind="stable")
    ranked = wall[order]
    second = np.empty(len(wall), bool)
    second[order] = (np.arange(len(wall)) - np.searchsorted(ranked, ranked)) % 2 == 1
    return second


def _offsets(wall: Floats, zone: tzinfo, fold: int) -> Floats:
    times = ((_EPOCH + timedelta(seconds=at)).replace(fold=fold) for at in wall.tolist())
    return np.array([(zone.utcoffset(at) or timedelta()).total_seconds() for at in times])

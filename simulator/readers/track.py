"""One measured thing, from the rows that a file gives to intervals."""

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from ebbwatt.core.series import HOUR_S, Floats, Series

from ..errors import InputError
from .cells import Mask, Rows, quoted
from .notes import Notes, when
from .options import Stamp
from .units import AS_IT_IS, Unit

_STEADY_ROWS = 6
_LONGEST_HOLD_S = 3 * HOUR_S
_SNAP_S = 0.05
_MOST_CONFLICTS = 0.01


class KnownWhen(Enum):
    """When the sum of several tracks is known."""

    ALL = auto()
    ANY = auto()
    """Tariffs take turns, and the one that rests may be blank."""
    PRESENT = auto()
    """Sensors come and go: each counts from its first value to its last."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Track:
    """Values with their times, in any order. NaN marks a row without a value."""

    source: str
    name: str
    role: str
    time: Floats
    value: Floats
    lines: Rows
    length_s: Floats
    """How long each row says that it lasts, or NaN."""
    unit: Unit = AS_IT_IS
    sign: int = 1
    stamp: Stamp = Stamp.START
    is_counter: bool = False
    on_change: bool = False
    """Whether there is a row only when the value changes."""
    parts: KnownWhen = KnownWhen.ALL

    def take(self, rows: Rows | Mask) -> "Track":
        """Keep some rows."""
        return replace(
            self,
            time=self.time[rows],
            value=self.value[rows],
            lines=self.lines[rows],
            length_s=self.length_s[rows],
        )


def kept(values: Floats, keep: Mask) -> Floats:
    """Return some values, sparing the copy when that is all of them, as it mostly is."""
    return values if keep.all() else values[keep]


def series_where(keep: Mask, start: Floats, end: Floats, value: Floats) -> Series:
    """Make a series of some intervals."""
    return Series(kept(start, keep), kept(end, keep), kept(value, keep))


def in_order(track: Track, notes: Notes) -> Track:
    """Sort the rows and keep one for each time. A rare pair that disagrees leaves a gap."""
    if np.isnan(track.time).any():
        track = track.take(~np.isnan(track.time))
    if np.all(track.time[1:] > track.time[:-1]):
        return track
    track = track.take(np.lexsort((~np.isnan(track.value), track.time)))
    repeated = np.diff(track.time) == 0
    if not track.on_change:
        apart = np.abs(np.diff(track.value))
        differs = np.flatnonzero(repeated & (apart > 0))
        if too_many_conflicts(len(differs), len(track.time)):
            at = differs[0]
            raise InputError(
                f"{track.source}, lines {track.lines[at]} and {track.lines[at + 1]}: "
                f"{quoted(track.name)} has two values for {when(track.time[at])}. "
                "Keep one series in a file, and check --time-zone and --column time=NAME."
            )
        time = track.time[:-1]
        note_repeats(track.source, time[repeated & (apart == 0)], time[differs], notes)
        disputed = np.isin(track.time, time[differs])
        track = replace(track, value=np.where(disputed, np.nan, track.value))
    return track.take(np.append(~repeated, True))


def too_many_conflicts(conflicts: int, rows: int) -> bool:
    """Tell whether rows that disagree are more than a rare fault, and so are two series."""
    return conflicts > rows * _MOST_CONFLICTS


def note_repeats(source: str, alike: Floats, disputed: Floats, notes: Notes) -> None:
    """Report the times that have more than one row."""
    notes.count(source, alike, "a row is repeated", "it counts once")
    notes.count(source, disputed, "rows for one time disagree", "they are left out")


def usual_steps(time: Floats) -> Floats:
    """Return for each of two or more sorted times how long its row lasts, gaps aside.

    A step counts once it has held for several rows, so a file can go from hours to quarters.
    """
    steps = np.diff(time)
    if steps.min() == steps.max():
        return np.full(len(time), steps[0])
    rounded = np.round(steps, 1)
    lengths, counts = np.unique(rounded, return_counts=True)
    on_a_grid = lengths[0] >= 1 and np.mean(time % min(lengths[0], 60) == 0) > 0.9
    if not on_a_grid and counts.max() < len(steps) * 0.9:
        # Samples taken at loose times hold until the next, unless that is long in coming.
        typical = float(np.median(steps))
        return np.append(np.where(steps > max(5 * typical, 60), typical, steps), typical)
    run = np.cumsum(np.append(True, rounded[1:] != rounded[:-1]))
    commonest = lengths[np.argmax(counts)]
    steady = (np.bincount(run)[run] >= _STEADY_ROWS) & (rounded <= max(commonest, HOUR_S))
    if not steady.any():
        return np.full(len(time), commonest)
    latest = np.maximum.accumulate(np.where(steady, np.arange(len(steps)), np.argmax(steady)))
    return np.append(rounded[latest], rounded[latest[-1]])


def intervals(track: Track) -> Series:
    """Give each row of a sorted track its interval."""
    backward = track.stamp is Stamp.END
    time = -track.time[::-1] if backward else track.time
    value = track.value[::-1] if backward else track.value
    following = np.append(time[1:], np.inf)
    if track.on_change:
        silent = (following - time > _LONGEST_HOLD_S) & (value != 0)
        end = np.append(np.where(silent, time + HOUR_S, following)[:-1], time[-1:])
    else:
        end = time + _lengths(track, time)
        end = np.where(end > following - _SNAP_S, following, end)
    known = ~np.isnan(value) & (end > time)
    start, end, value = kept(time, known), kept(end, known), kept(value, known)
    return Series(-end[::-1], -start[::-1], value[::-1]) if backward else Series(start, end, value)


def _lengths(track: Track, time: Floats) -> Floats:
    length_s = track.length_s[::-1] if track.stamp is Stamp.END else track.length_s
    stated = length_s > 0
    if stated.all():
        return length_s
    if len(time) < 2:
        raise InputError(f"{track.source}: one row does not tell how long an interval is")
    return np.where(stated, length_s, usual_steps(time))

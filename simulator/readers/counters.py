"""From a running energy counter to power, past resets, false readings and silences."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ebbwatt.core.series import HOUR_S, Floats, Series

from .cells import Mask, quoted
from .notes import Notes
from .options import Energy
from .track import Track, kept, series_where, spike_w, usual_steps

LONGEST_BRIDGE_S = 6 * HOUR_S
_IDLE_W = 50
_SHORTEST_S = 60
"""A coarse counter can tick twice within a second, which is no spike."""


def energy_kind(columns: Sequence[Floats]) -> Energy | None:
    """Tell counters, which move one way, from amounts per interval, which go up and down."""
    known = [kept(values, ~np.isnan(values)) for values in columns]
    steps = np.concatenate([step[step != 0] for step in map(np.diff, known)])
    if not len(steps):
        return None if any(values.any() for values in known) else Energy.INTERVAL
    one_way = max(np.mean(steps > 0), np.mean(steps < 0))
    level = max(float(np.median(values)) for values in known if len(values))
    far_from_zero = level > 200 * np.median(np.abs(steps, out=steps), overwrite_input=True)
    if one_way >= 0.9 and (len(steps) >= 20 or far_from_zero):
        return Energy.COUNTER
    return Energy.INTERVAL if one_way <= 0.8 and not far_from_zero else None


def continued(track: Track, others: Sequence[Track]) -> Track:
    """Add the reading with which another file takes over, so no interval falls between them."""
    same = (each for each in others if (each.role, each.name) == (track.role, track.name))
    later = [
        each
        for each in same
        if each.is_counter and 0 < each.time[0] - track.time[-1] <= LONGEST_BRIDGE_S
    ]
    if not later:
        return track
    following = min(later, key=lambda each: float(each.time[0]))
    longer = track.take(np.append(np.arange(len(track.time)), -1))
    time, value = (
        np.append(track.time, following.time[0]),
        np.append(track.value, following.value[0]),
    )
    return replace(longer, time=time, value=value)


def counter_power(track: Track, notes: Notes, *, keep_long: bool) -> Series:
    """Return the mean power between the readings of a sorted track, across long gaps on request."""
    known, name, source = ~np.isnan(track.value), quoted(track.name), track.source
    time, total_wh = kept(track.time, known), kept(track.value, known) * track.unit.scale
    if len(time) < 2:
        return Series.of()
    rate_w = _rate_w(time, total_wh)
    limit_w = spike_w(rate_w)
    if (false := _false_readings(time, total_wh, rate_w, limit_w)).any():
        skipped = "such readings are skipped"
        notes.count(source, time[false], f"{name} has a spike or a dip", skipped)
        time, total_wh = time[~false], total_wh[~false]
        rate_w = _rate_w(time, total_wh)

    start, span_s, used_wh = time[:-1], np.diff(time), np.round(np.diff(total_wh), 6)
    reset, jump = used_wh < 0, rate_w > limit_w
    if track.on_change:
        # As Home Assistant has it: a counter that falls far has begun again from zero.
        anew = reset & (total_wh[1:] < 0.9 * total_wh[:-1])
        anew &= total_wh[1:] * HOUR_S <= limit_w * np.maximum(span_s, _SHORTEST_S)
        notes.count(source, start[anew], f"{name} is reset", "it counts on from zero")
        used_wh, reset = np.where(anew, total_wh[1:], used_wh), reset & ~anew
    notes.count(source, start[reset], f"{name} is reset", "such intervals are left out")
    notes.count(source, start[jump], f"{name} jumps", "such intervals are left out")

    power_w = used_wh * HOUR_S / span_s
    if track.on_change:
        late = (span_s > 1.5 * HOUR_S) & (power_w > _IDLE_W)
    else:
        steps = kept(kept(usual_steps(track.time), known), ~false)[:-1]
        late = span_s > 1.5 * steps
    late &= ~(reset | jump)
    lost = late & (span_s > LONGEST_BRIDGE_S)
    spread = "the energy used meanwhile is spread evenly over the gap"
    notes.count(source, start[late & ~lost], "readings are missing", spread)
    note_long_gaps(source, start[lost], notes)
    keep = ~(reset | jump) & (keep_long | ~lost)
    return series_where(keep, start, time[1:], power_w)


def note_long_gaps(source: str, starts: Floats, notes: Notes) -> None:
    """Note the stretches of which only the total is known."""
    hours = f"readings are missing for over {LONGEST_BRIDGE_S // HOUR_S} hours"
    notes.count(source, starts, hours, "a replay leaves such gaps out, with their energy")


def _rate_w(time: Floats, total_wh: Floats) -> Floats:
    rate_w, span_s = np.diff(total_wh), np.diff(time)
    rate_w *= HOUR_S
    rate_w /= np.maximum(span_s, _SHORTEST_S, out=span_s)
    return rate_w


def _false_readings(time: Floats, total_wh: Floats, rate_w: Floats, limit_w: float) -> Mask:
    """Mark the readings after which the counter comes back to where it was."""
    false = np.zeros(len(time), bool)
    explained: set[int] = set()
    for leaves, returns in pairwise(np.flatnonzero((rate_w < 0) | (rate_w > limit_w)).tolist()):
        ends = [leaves, returns + 1]
        across_w = _rate_w(time[ends], total_wh[ends])[0]
        opposite = (rate_w[leaves] < 0) != (rate_w[returns] < 0)
        if opposite and leaves not in explained and 0 <= across_w <= limit_w:
            false[leaves + 1 : returns + 1] = True
            explained |= {leaves, returns}
    for fall in set(np.flatnonzero(rate_w < 0).tolist()) - explained:
        false[fall] |= fall > 0 and total_wh[fall - 1] <= total_wh[fall + 1]
        false[fall + 1] |= fall + 2 < len(time) and total_wh[fall] <= total_wh[fall + 2]
    return false

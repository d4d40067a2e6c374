"""Recognise a running energy counter in a file, and say what was wrong with it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ebbwatt.core.counters import LONGEST_BRIDGE_S, CounterFaults, power_of_counter
from ebbwatt.core.series import HOUR_S, Floats, Series

from .cells import quoted
from .notes import Notes
from .options import Energy
from .track import Track, kept, usual_steps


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
    known = ~np.isnan(track.value)
    time, total_wh = kept(track.time, known), kept(track.value, known) * track.unit.scale
    if len(time) < 2:
        return Series.of()
    step_s = None if track.on_change else kept(usual_steps(track.time), known)
    power_w, faults = power_of_counter(time, total_wh, step_s, keep_long=keep_long)
    note_counter_faults(track.source, track.name, faults, notes)
    return power_w


def note_counter_faults(source: str, counter: str, faults: CounterFaults, notes: Notes) -> None:
    """Note what a counter did wrong, and what was made of it."""
    name, left_out = quoted(counter), "such intervals are left out"
    skipped = "such readings are skipped"
    spread = "the energy used meanwhile is spread evenly over the gap"
    notes.count(source, faults.false_readings, f"{name} has a spike or a dip", skipped)
    notes.count(source, faults.restarts, f"{name} is reset", "it counts on from zero")
    notes.count(source, faults.resets, f"{name} is reset", left_out)
    notes.count(source, faults.jumps, f"{name} jumps", left_out)
    notes.count(source, faults.short_gaps, "readings are missing", spread)
    note_long_gaps(source, faults.long_gaps, notes)


def note_long_gaps(source: str, starts: Floats, notes: Notes) -> None:
    """Note the stretches of which only the total is known."""
    hours = f"readings are missing for over {LONGEST_BRIDGE_S // HOUR_S} hours"
    notes.count(source, starts, hours, "a replay leaves such gaps out, with their energy")

"""From a running energy counter to power, past resets, false readings and silences."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .series import HOUR_S, Floats, Series

LONGEST_BRIDGE_S = 6 * HOUR_S
_IDLE_W = 50
_LEAST_SPIKE_W = 100_000
_SHORTEST_S = 60
"""A coarse counter can tick twice within a second, which is no spike."""


class CounterFaults(NamedTuple):
    """The moments at which a counter did something other than count."""

    false_readings: Floats
    """It came back to where it was, so these readings are skipped."""
    restarts: Floats
    """It counts on from zero."""
    resets: Floats
    """It fell, so the interval is left out."""
    jumps: Floats
    """It rose by more than the site can use, so the interval is left out."""
    short_gaps: Floats
    """What it counted meanwhile is spread evenly."""
    long_gaps: Floats
    """Too long to spread."""


def power_of_counter(
    time: Floats, total_wh: Floats, step_s: Floats | None, *, keep_long: bool = False
) -> tuple[Series, CounterFaults]:
    """Return the mean power between sorted readings, across long gaps on request.

    `step_s` says for each reading when the next is due. None is for a counter that has a
    reading only when it changes.
    """
    if len(time) < 2:
        return Series.of(), CounterFaults(*np.empty((len(CounterFaults._fields), 0)))
    rate_w = _rate_w(time, total_wh)
    limit_w = spike_w(rate_w)
    false = _false_readings(time, total_wh, rate_w, limit_w)
    if len(skipped := time[false]):
        time, total_wh = time[~false], total_wh[~false]
        step_s = None if step_s is None else step_s[~false]
        rate_w = _rate_w(time, total_wh)

    start, span_s, used_wh = time[:-1], np.diff(time), np.round(np.diff(total_wh), 6)
    reset, jump, restart = used_wh < 0, rate_w > limit_w, np.zeros(len(start), bool)
    if step_s is None:
        # As Home Assistant has it: a counter that falls far has begun again from zero.
        restart = reset & (total_wh[1:] < 0.9 * total_wh[:-1])
        restart &= total_wh[1:] * HOUR_S <= limit_w * np.maximum(span_s, _SHORTEST_S)
        used_wh, reset = np.where(restart, total_wh[1:], used_wh), reset & ~restart

    power_w = used_wh * HOUR_S / span_s
    if step_s is None:
        late = (span_s > 1.5 * HOUR_S) & (power_w > _IDLE_W)
    else:
        late = span_s > 1.5 * step_s[:-1]
    late &= ~(reset | jump)
    lost = late & (span_s > LONGEST_BRIDGE_S)
    faults = CounterFaults(
        skipped, start[restart], start[reset], start[jump], start[late & ~lost], start[lost]
    )
    usable = ~(reset | jump) & (keep_long | ~lost)
    # A slice spares the copy when all is usable, as it mostly is.
    keep = slice(None) if usable.all() else usable
    return Series(start[keep], time[1:][keep], power_w[keep]), faults


def spike_w(power_w: Floats) -> float:
    """Return a power that neither a house nor this site can reach."""
    high_w = np.quantile(np.abs(power_w), 0.9, method="lower", overwrite_input=True)
    return max(_LEAST_SPIKE_W, 20 * float(high_w))


def _rate_w(time: Floats, total_wh: Floats) -> Floats:
    rate_w, span_s = np.diff(total_wh), np.diff(time)
    rate_w *= HOUR_S
    rate_w /= np.maximum(span_s, _SHORTEST_S, out=span_s)
    return rate_w


def _false_readings(
    time: Floats, total_wh: Floats, rate_w: Floats, limit_w: float
) -> NDArray[np.bool_]:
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

"""Where an episode begins, by the options of `reset`."""

from collections.abc import Mapping
from datetime import date, datetime, tzinfo
from math import inf
from numbers import Integral, Real
from typing import Any

import numpy as np

from ebbwatt.core.localtime import utc_text
from ebbwatt.core.replay.timeline import Timeline
from ebbwatt.core.series import HOUR_S, Timestamp

_OPTIONS = ("start", "outage", "hours_before")


def outage_starts(timeline: Timeline) -> list[Timestamp]:
    """Return when each outage begins, among the steps that an episode can have."""
    down = timeline.outages[timeline.scored]
    starts: list[float] = timeline.start[timeline.scored][down & ~np.r_[False, down[:-1]]].tolist()
    return starts


def chosen_start(options: Mapping[str, Any], timeline: Timeline) -> int:
    """Return the first step of the episode, counted among those that are scored."""
    if unknown := [name for name in options if name not in _OPTIONS]:
        raise ValueError(f"{unknown[0]!r} is not an option. Choose from: {', '.join(_OPTIONS)}.")
    if ("start" in options) == ("outage" in options):
        raise ValueError("the options need either start or outage, and not both")
    ends = timeline.start[timeline.scored] + timeline.step_s
    if "outage" in options:
        moment = _outage(options["outage"], outage_starts(timeline))
    else:
        moment = _moment(options["start"], timeline.zone)
    if not timeline.start[0] <= moment < ends[-1]:
        period = f"{utc_text(timeline.start[0])} to {utc_text(ends[-1])}"
        raise ValueError(f"start {options['start']!r} is outside the history, which is {period}")
    hours = options.get("hours_before", 0)
    if not isinstance(hours, Real) or not 0 <= float(hours) < inf:
        raise ValueError(f"hours_before must be a number from 0, not {hours!r}")
    return int(np.searchsorted(ends, moment - float(hours) * HOUR_S, side="right"))


def _outage(number: Any, starts: list[Timestamp]) -> Timestamp:
    if not starts:
        raise ValueError("the history has no outage to start at")
    is_whole = isinstance(number, Integral) and not isinstance(number, bool)
    if not is_whole or not 0 <= int(number) < len(starts):
        raise ValueError(f"outage must be a number from 0 to {len(starts) - 1}, not {number!r}")
    return starts[int(number)]


def _moment(start: Any, zone: tzinfo) -> Timestamp:
    if isinstance(start, Real):
        return float(start)
    try:
        moment = datetime.fromisoformat(start.isoformat() if isinstance(start, date) else start)
    except (TypeError, ValueError):
        raise ValueError(f"start must be a time such as 2027-03-01T06:00, not {start!r}") from None
    return (moment if moment.tzinfo else moment.replace(tzinfo=zone)).timestamp()

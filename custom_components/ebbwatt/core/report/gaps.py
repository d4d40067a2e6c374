"""The stretches of a replay that could not be scored."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from ..replay.timeline import Timeline
from ..series import Timestamp


class Missing(StrEnum):
    """What a step lacks. One that lacks both counts as lacking its reading."""

    READING = "reading"
    PRICE = "price"


class Gap(NamedTuple):
    """Steps in a row that lack the same thing."""

    start: Timestamp
    end: Timestamp
    steps: int
    missing: Missing


def find_gaps(timeline: Timeline) -> list[Gap]:
    """List the gaps in order of time."""
    unread = np.isnan(timeline.house_w)
    gaps = []
    for missing, lacks in ((Missing.READING, unread), (Missing.PRICE, ~timeline.scored & ~unread)):
        edges = np.flatnonzero(np.diff(lacks, prepend=False, append=False))
        for first, last in edges.reshape(-1, 2).tolist():
            start, end = timeline.start.item(first), timeline.start.item(last - 1) + timeline.step_s
            gaps.append(Gap(start, end, round((end - start) / timeline.step_s), missing))
    return sorted(gaps)

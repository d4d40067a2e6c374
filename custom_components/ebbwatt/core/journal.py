"""A bounded record of observations and decisions, from which each decision can be made again."""

import hashlib
import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple

from .controller import Controller, State
from .fields import SettingsError
from .model import Decision, Observation
from .serial import dump, load
from .settings import Settings

JOURNAL_VERSION = 1
SEGMENT_ENTRIES = 1500
MOST_ENTRIES = 4 * SEGMENT_ENTRIES
MOST_SEGMENTS = 12


@dataclass
class Entry:
    """One decision, and the fields in which its observation differs from the one before."""

    observation: dict[str, Any]
    decision: dict[str, Any]


@dataclass
class Segment:
    """The life of one controller, from the settings and state that it was built with."""

    settings: dict[str, Any]
    state: dict[str, Any]
    entries: list[Entry] = field(default_factory=list)
    checksum: str = ""


@dataclass
class Journal:
    """The most recent segments."""

    version: int = JOURNAL_VERSION
    segments: list[Segment] = field(default_factory=list)

    def __post_init__(self) -> None:
        if self.version != JOURNAL_VERSION:
            raise SettingsError(
                "version", f"is {self.version}; this release reads {JOURNAL_VERSION}"
            )


class JournaledController:
    """A controller that is rebuilt from each segment's own record, so none can be incomplete."""

    def __init__(self, settings: Settings, state: State, journal: Journal) -> None:
        self.journal = journal
        self.restart(settings, state)

    def restart(self, settings: Settings, state: State) -> None:
        """Begin a segment."""
        segment = Segment(dump(settings), dump(state))
        segment.checksum = _chained("", [segment.settings, segment.state])
        self.controller = _controller_of(segment)
        self._previous: Observation | None = None
        segments = [*(kept for kept in self.journal.segments if kept.entries), segment]
        while (
            len(segments) > MOST_SEGMENTS
            or sum(len(kept.entries) for kept in segments) > MOST_ENTRIES - SEGMENT_ENTRIES
        ):
            del segments[0]
        self.journal.segments = segments

    def decide(self, seen: Observation) -> Decision:
        """Decide, and write it down."""
        if len(self.journal.segments[-1].entries) >= SEGMENT_ENTRIES:
            self.restart(self.controller.settings, self.controller.state)
        decision = self.controller.decide(seen)
        segment = self.journal.segments[-1]
        entry = Entry(_changes(self._previous, seen), dump(decision))
        segment.entries.append(entry)
        segment.checksum = _chained(segment.checksum, [entry.observation, entry.decision])
        self._previous = seen
        return decision


class Difference(NamedTuple):
    """A decision that the controller does not make again."""

    segment: int
    entry: int
    seen: Observation
    recorded: Decision
    replayed: Decision


def first_difference(journal: Journal) -> Difference | None:
    """Run a journal through the controller. Segments and entries are numbered from 1."""
    for segment_number, segment in enumerate(journal.segments, 1):
        controller, seen = _controller_of(segment), Observation(time=0.0)
        for number, entry in enumerate(segment.entries, 1):
            changed = load(Observation, {"time": seen.time, **entry.observation})
            seen = replace(seen, **{name: getattr(changed, name) for name in entry.observation})
            recorded, replayed = load(Decision, entry.decision), controller.decide(seen)
            if not _same(entry.decision, dump(replayed)):
                return Difference(segment_number, number, seen, recorded, replayed)
    return None


def first_edited_segment(journal: Journal) -> int | None:
    """Find a segment that was changed after it was written, even where no decision shows it."""
    for number, segment in enumerate(journal.segments, 1):
        checksum = _chained("", [segment.settings, segment.state])
        for entry in segment.entries:
            checksum = _chained(checksum, [entry.observation, entry.decision])
        if checksum != segment.checksum:
            return number
    return None


def _controller_of(segment: Segment) -> Controller:
    return Controller(load(Settings, segment.settings), load(State, segment.state))


def _changes(before: Observation | None, after: Observation) -> dict[str, Any]:
    values = {spec.name: getattr(after, spec.name) for spec in fields(after)}
    return {
        name: dump(value)
        for name, value in values.items()
        if before is None or (value is not getattr(before, name) and value != getattr(before, name))
    }


def _chained(checksum: str, data: Any) -> str:
    # Some tools write 1.0 as 1, which is no edit.
    plain = json.loads(json.dumps(data), parse_int=float, parse_float=lambda text: float(text) + 0)
    return hashlib.sha256((checksum + json.dumps(plain, sort_keys=True)).encode()).hexdigest()


def _same(one: Any, other: Any) -> bool:
    """Compare a record with plain data, allowing for another machine's last digits."""
    if isinstance(one, Mapping) and isinstance(other, Mapping):
        # A field that a later release added is not in the record.
        return all(key in other and _same(one[key], other[key]) for key in one)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same, one, other))
    if isinstance(one, int | float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-12, abs_tol=1e-6)
    return bool(one == other)

"""Keep what was learned on each clock apart, since nobody can tell which clock is the right one.

A jump ahead may be an outage, a fault or the end of a fault, and so may a jump back. So no jump
erases anything: what was learned since the last one is set aside as a *stint*, and the weeks before
the new time are put together from all stints. Where two know the same quarter, the first one to
have learned it is believed, unless the clock has since gone back on it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

Track: TypeAlias = list[float | None]

JUMP_QUARTERS = 3
"""Clocks that are fewer quarters apart count as the same."""
MOST_STINTS = 24
# Smaller steps of the clock go unnoticed, and add up.
_SURELY_AHEAD = 3 * JUMP_QUARTERS


@dataclass(slots=True)
class Stint:
    """What was learned between two jumps of the clock. Both tracks run up to the quarter `end`."""

    end: int
    house_w: Track
    sun_w: Track
    ahead: int = 0
    """By how many quarters its clock, had it run on, would be ahead of the present one."""
    doubted: bool = False
    """The clock has since come back to an earlier stint's."""

    @property
    def known(self) -> int:
        """How many quarters of the house it holds."""
        return len(self.house_w) - self.house_w.count(None)


def set_aside(stints: list[Stint], end: int, house_w: Track, sun_w: Track) -> None:
    """Add a stint with those quarters up to `end` that the others do not give already."""
    others = recall(stints, end, max(len(house_w), len(sun_w)))
    own_house_w, own_sun_w = map(_without, (house_w, sun_w), others)
    if not (own_house_w or own_sun_w):
        return
    if len(stints) >= MOST_STINTS:
        stints.remove(min(stints, key=lambda stint: stint.known))
    stints.append(Stint(end, own_house_w, own_sun_w))


def jump(stints: list[Stint], quarters: int) -> None:
    """Move the present clock. If it comes back to a stint's own, doubt the stints in between."""
    for stint in stints:
        stint.ahead -= quarters
    # A host may have been off for a while, so a clock comes back at or after its own time.
    near = [n for n, stint in enumerate(stints) if -abs(quarters) < stint.ahead < JUMP_QUARTERS]
    if not near:
        return
    number = min(reversed(near), key=lambda n: abs(stints[n].ahead))
    resumed = stints[number]
    between = [s for s in stints[number + 1 :] if abs(s.ahead - resumed.ahead) >= JUMP_QUARTERS]
    # An outage can land on a wrong clock's time by chance. Wrong clocks are the shorter-lived.
    if resumed.doubted and resumed.known < sum(s.known for s in between if not s.doubted):
        return
    resumed.doubted = False
    for stint in between:
        stint.doubted = True


def recall(stints: list[Stint], end: int, count: int) -> tuple[Track, Track]:
    """Return the house and the sun in so many quarters up to `end`."""
    by_trust = sorted(stints, key=lambda stint: stint.doubted or stint.ahead > _SURELY_AHEAD)

    def merged(track_of: Callable[[Stint], Track]) -> Track:
        values: Track = [None] * count
        for stint in reversed(by_trust):
            track = track_of(stint)
            for place, value in enumerate(track, stint.end - len(track) - (end - count)):
                if value is not None and 0 <= place < count:
                    values[place] = value
        return values

    return merged(lambda stint: stint.house_w), merged(lambda stint: stint.sun_w)


def from_first_known(track: Track) -> Track:
    """Leave out the unknown quarters that a track begins with."""
    return track[next((n for n, value in enumerate(track) if value is not None), len(track)) :]


def _without(track: Track, given: Track) -> Track:
    pairs = zip(track, given[len(given) - len(track) :], strict=True)
    return from_first_known([None if value == other else value for value, other in pairs])

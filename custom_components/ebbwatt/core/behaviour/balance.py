"""Whether the battery's power and its charge level tell the same story."""

from dataclasses import dataclass

from ..battery import Battery
from ..series import HOUR_S, Timestamp

_ENOUGH, _FINEST = 0.06, 0.01
# Capacities are often entered wrongly, but seldom by as much as a slip of unit or sign.
_WRONG_BY, _RIGHT_WITHIN = 3.0, 2.0
# A level that recalibrates moves in a jump or two. One that follows a flow takes more.
_STEPS_OF_A_FLOW = 3
# Near either end a level may stick while energy flows.
_ENDS = 0.03, 0.97
_OF_ALL_THAT_FLOWED = 0.6
_LONGEST_S = 3 * HOUR_S
_DOUBTED_S = 6 * HOUR_S


@dataclass(slots=True)
class Contradiction:
    """Changes of the level over one stretch, as shares of the capacity."""

    by_power: float
    by_level: float
    left_s: float = _DOUBTED_S
    """A battery that rests proves nothing either way, so the doubt lapses."""


@dataclass(slots=True)
class EnergyBalance:
    """A stretch runs from one move of the level to another, which leaves its rounding out."""

    contradiction: Contradiction | None = None
    began_at: Timestamp | None = None
    first_soc: float = 0.0
    soc: float | None = None
    resolution: float = 0.1
    """The smallest move of the level so far."""
    steps: int = 0
    watched_s: float = 0.0
    by_power: float = 0.0
    either_way: float = 0.0

    def interrupt(self) -> None:
        """Begin afresh at the next move, for a reading is lost."""
        self.began_at = self.soc = None

    def watch(
        self,
        battery: Battery,
        now: Timestamp,
        seconds: float,
        battery_w: float,
        soc: float,
        unseen_s: float,
    ) -> None:
        """Take an interval. Anything may have happened in the `unseen_s` between two reports."""
        if found := self.contradiction:
            found.left_s -= seconds
            self.contradiction = found if found.left_s > 0 else None
        self.watched_s += seconds
        soc_per_ws = 1 / (HOUR_S * 1000 * battery.capacity_kwh)
        drained = battery.losses.drain_w(battery_w) * seconds * soc_per_ws
        self.by_power, self.either_way = self.by_power - drained, self.either_way + abs(drained)
        before, self.soc = self.soc, soc
        if before is None or soc == before:
            return
        self.steps += 1
        unseen = unseen_s * max(battery.charge_w, battery.discharge_w) * soc_per_ws
        self.resolution = min(self.resolution, max(abs(soc - before), _FINEST))
        is_jump = abs(soc - before) > 1.5 * (self.resolution + unseen)
        inside = _ENDS[0] < min(soc, before) and max(soc, before) < _ENDS[1]
        is_usable = self.began_at is not None and inside and self.watched_s <= _LONGEST_S
        if is_jump or not is_usable or self._judge(soc - self.first_soc, _ENOUGH + 2 * unseen):
            self.began_at, self.first_soc = now, soc
            self.steps, self.watched_s, self.by_power, self.either_way = 0, 0.0, 0.0, 0.0

    def _judge(self, by_level: float, enough: float) -> bool:
        """Tell whether the stretch was long enough for a verdict."""
        by_power = self.by_power
        has_flowed = abs(by_level) >= enough and self.steps >= _STEPS_OF_A_FLOW
        if abs(by_power) < enough and not has_flowed:
            return False
        ratio = by_power / by_level if by_level else _WRONG_BY
        if 1 / _RIGHT_WITHIN < ratio < _RIGHT_WITHIN:
            self.contradiction = None
        # Small errors add up over a stretch that went both ways, while the change cancels out.
        elif abs(by_power - by_level) >= _OF_ALL_THAT_FLOWED * self.either_way:
            if ratio < _WRONG_BY and self.steps < _STEPS_OF_A_FLOW:
                return False
            if not 1 / _WRONG_BY < ratio < _WRONG_BY:
                self.contradiction = Contradiction(by_power, by_level)
        return True

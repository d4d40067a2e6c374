"""What the battery really does with an order: its power, its floor and its ceiling."""

from dataclasses import dataclass, field, replace
from typing import Any

from ..battery import IDLE_SHARE, Battery
from ..series import DAY_S, HOUR_S

_JUDGED_AFTER_S = 300
_LEAST_ASKED, _LEAST_ASKED_W = 0.1, 100.0
_SHORT, _NEARLY, _KEEPS_UP = 0.75, 0.9, 0.97
# A battery steered in watts shows that it can do more only if it is asked for a little more.
_HEADROOM, _NEXT_TRY = 1.05, 1.3
_POWER_STEP = 0.02
_HIGHEST_FLOOR, _LOWEST_CEILING = 0.25, 0.85
_END_WITHIN = 0.025
# Every battery slows down near its ends.
_TAPERS_WITHIN = 0.1
# A deaf spell near an end looks like that end, so a limit is trusted for long only if it recurs.
_FIRST_TRUSTED_S, _AGAIN_TRUSTED_S = 12 * HOUR_S, 7 * DAY_S
_POWER_TRUSTED_S = 3 * DAY_S


@dataclass(slots=True)
class Shortfall:
    """An order that was not carried out. Powers are means, and positive when discharging."""

    ordered_w: float
    measured_w: float
    soc: float


@dataclass(slots=True)
class Limit:
    """Something that the battery was seen not to get past."""

    value: float
    left_s: float
    """Until it is tried again. It counts down while watched, so a wrong clock cannot end it."""
    evidence: Shortfall


@dataclass(slots=True)
class Way:
    """What is known of charging, or of discharging."""

    power: Limit | None = None
    end: Limit | None = None
    last_end_soc: float | None = None


@dataclass(slots=True)
class Delivery:
    """Compares order and power over stretches in which much the same was asked."""

    charging: Way = field(default_factory=Way)
    discharging: Way = field(default_factory=Way)
    ignored: Shortfall | None = None
    """The last order was not followed at all. Trying again is all that a plan can do about it."""
    ignored_s: float = 0.0
    watched_s: float = 0.0
    ordered_ws: float = 0.0
    measured_ws: float = 0.0
    direction: int = 0
    is_off: bool = False

    def limited(self, battery: Battery) -> Battery:
        """Return the battery as it has turned out to be."""
        found: dict[str, Any] = {}
        for name, limit in self.limits.items():
            if name.endswith("_w"):
                found[name] = min(limit.value, getattr(battery, name))
            elif (battery.floor_soc if name == "max_soc" else battery.min_soc) < limit.value:
                found[name] = min(limit.value, battery.max_soc - (name == "min_soc") * _END_WITHIN)
        return replace(battery, **found) if found else battery

    @property
    def limits(self) -> dict[str, Limit]:
        """Those in force, by the setting that each stands in for."""
        every = {
            "charge_w": self.charging.power,
            "discharge_w": self.discharging.power,
            "max_soc": self.charging.end,
            "min_soc": self.discharging.end,
        }
        return {name: limit for name, limit in every.items() if limit}

    def pass_time(self, battery: Battery, seconds: float, soc: float) -> None:
        """Drop the limits that are due another try, got past, or taken into the settings."""
        ways = (
            (-1, self.charging, battery.charge_w, battery.max_soc),
            (1, self.discharging, battery.discharge_w, battery.min_soc),
        )
        self.ignored_s = self.ignored_s + seconds if self.ignored else 0.0
        if self.ignored_s > _FIRST_TRUSTED_S:
            self.ignored = None
        for sign, way, rated_w, end_soc in ways:
            for limit in filter(None, (way.power, way.end)):
                limit.left_s -= seconds
            if way.power and (way.power.left_s <= 0 or way.power.value >= _NEARLY * rated_w):
                way.power = None
            if way.end and (way.end.value - soc) * sign > _END_WITHIN / 2:
                way.end = way.last_end_soc = None
            elif way.end and (
                way.end.left_s <= 0 or (way.end.value - end_soc) * sign <= _END_WITHIN
            ):
                way.end = None

    def interrupt(self) -> None:
        """Begin afresh, for the order has changed or a reading is lost."""
        self.watched_s = self.ordered_ws = self.measured_ws = 0.0

    def forget(self) -> None:
        """Drop what was learned from a power sensor that has turned out to be wrong."""
        self.charging, self.discharging, self.ignored = Way(), Way(), None
        self.interrupt()

    def watch(
        self, battery: Battery, seconds: float, ordered_w: float, measured_w: float, soc: float
    ) -> None:
        """Take a stretch under an order that has had time to take effect."""
        least_w = max(_LEAST_ASKED * min(battery.charge_w, battery.discharge_w), _LEAST_ASKED_W)
        direction = 0 if abs(ordered_w) < least_w else 1 if ordered_w > 0 else -1
        if direction:
            is_off = measured_w / ordered_w < _SHORT
        else:
            is_off = abs(measured_w - ordered_w) >= 2 * least_w
        if (direction, is_off) != (self.direction, self.is_off):
            self.direction, self.is_off = direction, is_off
            self.interrupt()
        self.watched_s += seconds
        self.ordered_ws += ordered_w * seconds
        self.measured_ws += measured_w * seconds
        if self.watched_s < _JUDGED_AFTER_S:
            return
        seen = Shortfall(self.ordered_ws / self.watched_s, self.measured_ws / self.watched_s, soc)
        self.interrupt()
        if is_off:
            self.ignored_s = 0.0
        if direction:
            self._judge(battery, seen, is_off)
        elif is_off or (self.ignored and abs(self.ignored.ordered_w) < least_w):
            self.ignored = seen if is_off else None

    def _judge(self, battery: Battery, seen: Shortfall, is_short: bool) -> None:
        charges = seen.ordered_w < 0
        way = self.charging if charges else self.discharging
        rated_w = battery.charge_w if charges else battery.discharge_w
        room = battery.max_soc - seen.soc if charges else seen.soc - battery.min_soc
        delivered_w = -seen.measured_w if charges else seen.measured_w
        # One reading of a late meter may point the other way.
        if is_short and -abs(seen.ordered_w) / 2 < delivered_w < IDLE_SHARE * rated_w:
            is_near_end = seen.soc >= _LOWEST_CEILING if charges else seen.soc <= _HIGHEST_FLOOR
            if room > _END_WITHIN and is_near_end:
                again = abs((way.last_end_soc or -1) - seen.soc) <= _END_WITHIN
                # An end that is still in force has only been looked at twice, not met twice.
                if way.end is None or not again:
                    way.end = Limit(seen.soc, _AGAIN_TRUSTED_S if again else _FIRST_TRUSTED_S, seen)
                way.last_end_soc = seen.soc
            elif room > _END_WITHIN:
                self.ignored = seen
            return
        if delivered_w < 0:
            self.ignored = seen if room > _END_WITHIN else self.ignored
            return
        if self.ignored and self.ignored.ordered_w * seen.ordered_w >= 0:
            self.ignored = None
        if room > _TAPERS_WITHIN and (is_short or way.power):
            way.power = _power_limit(way.power, seen, rated_w)


def _power_limit(known: Limit | None, seen: Shortfall, rated_w: float) -> Limit | None:
    asked_w, delivered_w = abs(seen.ordered_w), abs(seen.measured_w)
    if known and delivered_w >= _KEEPS_UP * asked_w:
        if asked_w < _SHORT * known.value:
            return known
        limit_w, seen = max(delivered_w * _NEXT_TRY, known.value), known.evidence
    else:
        limit_w = delivered_w * _HEADROOM
    if limit_w >= _NEARLY * rated_w:
        return None
    # Each new value makes a new plan, so a wavering one is held.
    if known and abs(limit_w - known.value) < _POWER_STEP * rated_w:
        limit_w = known.value
    return Limit(round(limit_w), _POWER_TRUSTED_S, seen)

"""Watch the meter and the battery report, and keep what that shows."""

from dataclasses import dataclass, field
from math import isfinite

from ..battery import IDLE_SHARE, Battery
from ..model import Command, Observation
from ..modes import FOLLOWING_MODES, Order
from ..series import Timestamp
from .balance import EnergyBalance
from .delivery import Delivery
from .expected import expected_w, possible_w
from .pairing import BALANCED_W, Pairing
from .response import Response
from .rhythm import FRESH_S, SLOWEST_S, Rhythm, patience_s

LONGEST_INTERVAL_S = 300
"""Readings of an instant say nothing about a longer stretch than this."""
_OBEYS_WITHIN_S = 45
# One reading stands for no more than this, so that a verdict takes several.
_LONGEST_SAMPLE_S = 100
_OTHER_ORDER_SHARE = 0.25


@dataclass(slots=True)
class Behaviour:
    """All that is learned. Readings that are means have no moments, and teach none of it."""

    meter: Rhythm = field(default_factory=Rhythm)
    battery_power: Rhythm = field(default_factory=Rhythm)
    level: Rhythm = field(default_factory=Rhythm)
    response: Response = field(default_factory=Response)
    pairing: Pairing = field(default_factory=Pairing)
    delivery: Delivery = field(default_factory=Delivery)
    balance: EnergyBalance = field(default_factory=EnergyBalance)
    seen_at: Timestamp | None = None
    order: Order | None = None
    ordered_at: Timestamp = 0.0
    redirected_at: Timestamp = 0.0
    """When the order last changed by more than a correction."""
    buying_since: Timestamp | None = None
    compared_at: Timestamp = 0.0


class DeviceWatch:
    """Call `listen` with each observation, and then the rest with whatever is believed."""

    def __init__(self, battery: Battery, stale_s: float, learned: Behaviour) -> None:
        self.learned, self._battery, self._stale_s = learned, battery, stale_s
        self.is_paired = False
        """The battery's power in the last pair was measured, and at the meter's moment."""
        self._elapsed_s = 0.0
        self._battery_reported = False

    def listen(self, seen: Observation, command: Command | None) -> None:
        """Note the order, and which sensors have reported."""
        learned, now, self.is_paired = self.learned, seen.time, False
        self._pass_time(now)
        self._follow_order(seen, command)
        grid_w, battery_w = _finite(seen.grid_w), _finite(seen.battery_w)
        learned.level.observe(_finite(seen.soc), now, seen.soc_age_s, self._stale_s)
        power = learned.battery_power
        self._battery_reported = power.observe(battery_w, now, seen.battery_age_s, self._stale_s)
        if self._battery_reported and battery_w is not None:
            learned.response.see_battery(now - seen.battery_age_s, battery_w)
            learned.pairing.see_battery(now - seen.battery_age_s, battery_w, self.late_s)
        learned.pairing.allow(*possible_w(self._battery, learned.order))
        reported = learned.meter.observe(grid_w, now, seen.grid_age_s, self._stale_s)
        if reported and grid_w is not None:
            ours_w = grid_w + (seen.other_batteries_w or 0.0)
            every_s = learned.meter.every_s or 0.0
            if learned.response.see_meter(now - seen.grid_age_s, ours_w, every_s):
                learned.meter.vindicate()

    @property
    def late_s(self) -> float:
        """How far the meter runs behind the battery's sensor, if that is enough to matter."""
        return self.learned.response.late_s if self.learned.response.late_s > FRESH_S else 0.0

    def meter_is_stale(self, seen: Observation, is_urgent: bool) -> bool:
        """Tell whether the meter is overdue, or has kept silent through the start of a charge."""
        learned, meter, since = self.learned, self.learned.meter, self.learned.buying_since
        is_charging = (seen.battery_w or 0.0) < -IDLE_SHARE * self._battery.charge_w
        if since is not None and is_charging and seen.time - seen.grid_age_s <= since + 1:
            usual_s = (meter.every_s or 0.0) if meter.is_known else SLOWEST_S
            if seen.time - since > patience_s(usual_s + learned.response.answer_s, self._stale_s):
                meter.is_trusted = False
        return meter.is_silent(seen.time, seen.grid_age_s, self._stale_s, is_urgent)

    def battery_is_stale(self, seen: Observation) -> bool:
        """Tell whether its power is overdue. A battery rightly idles for hours on end."""
        power = self.learned.battery_power
        return power.reports_repeats and power.is_silent(
            seen.time, seen.battery_age_s, self._stale_s, True
        )

    def lag_s(self, sensor: Rhythm, now: Timestamp) -> float:
        """Return how long ago a reading last held for sure: 0 if only changes are reported."""
        age_s = 0.0 if sensor.reported_at is None else now - sensor.reported_at
        if sensor.every_s is not None:
            is_due = sensor.reports_repeats or age_s <= patience_s(sensor.every_s, self._stale_s)
            return age_s if is_due else 0.0
        return age_s if self._has_missed_the_order(sensor, now) else 0.0

    def pair(self, now: Timestamp, grid_w: float, battery_w: float) -> tuple[float, float]:
        """Return the meter and the battery as of one moment. The older follows from the newer."""
        learned, pairing, late_s = self.learned, self.learned.pairing, self.late_s
        meter, power = learned.meter, learned.battery_power
        is_following = (
            learned.order in FOLLOWING_MODES and now - learned.ordered_at > late_s + FRESH_S
        )
        if is_following and abs(grid_w) <= BALANCED_W:
            late_s = 0.0  # A meter that the battery holds at zero is as good late as on time.
        meter_lag_s = self.lag_s(meter, now)
        behind_s = self.lag_s(power, now) - meter_lag_s
        meter_missed, battery_missed = (
            self._has_missed_the_order(one, now) for one in (meter, power)
        )
        battery_is_older = behind_s > FRESH_S or battery_missed > meter_missed
        meter_is_older = not battery_is_older and (
            behind_s < -FRESH_S or meter_missed > battery_missed
        )
        self.is_paired = not (battery_is_older or meter_is_older)
        if pairing.load_w is None or (self.is_paired and not late_s):
            pairing.load_w = grid_w + battery_w
            return grid_w, battery_w
        if not meter_is_older:
            since = now - meter_lag_s - late_s - FRESH_S if late_s else None
            pairing.join(grid_w, since, battery_is_older)
        elif self._battery_reported and learned.ordered_at + late_s < now - meter_lag_s:
            self.is_paired = pairing.join_later_battery(grid_w)
        if battery_is_older:
            return grid_w, pairing.load_w - grid_w
        return pairing.load_w - battery_w, battery_w

    def weigh(self, now: Timestamp, battery_w: float | None, soc: float | None) -> None:
        """Set the power against the level, where each is possible by itself."""
        learned = self.learned
        if battery_w is None or soc is None:
            learned.balance.interrupt()
            return
        sensors = (learned.battery_power, learned.level)
        unseen_s = max(SLOWEST_S if not one.is_known else one.every_s or 0.0 for one in sensors)
        learned.balance.watch(self._battery, now, self._elapsed_s, battery_w, soc, unseen_s)
        if learned.balance.contradiction:
            learned.delivery.forget()

    def compare(self, seen: Observation, soc: float) -> None:
        """Set the power against the order. Only what was measured counts, not what was inferred."""
        learned, now = self.learned, seen.time
        learned.delivery.pass_time(self._battery, self._elapsed_s, soc)
        battery_w = seen.battery_w or 0.0
        ordered_w = expected_w(self._battery, seen.order, (seen.grid_w or 0.0) + battery_w)
        if ordered_w is None:
            learned.delivery.interrupt()
            return
        is_new = self._battery_reported or self.lag_s(learned.battery_power, now) <= FRESH_S
        is_measured = is_new and (self.is_paired or seen.order not in FOLLOWING_MODES)
        settled_at = learned.redirected_at + _OBEYS_WITHIN_S + learned.response.answer_s
        if is_measured and now > settled_at:
            seconds = min(now - max(learned.compared_at, settled_at), _LONGEST_SAMPLE_S)
            learned.delivery.watch(self._battery, max(seconds, 0.0), ordered_w, battery_w, soc)
            learned.compared_at = now

    def _has_missed_the_order(self, sensor: Rhythm, now: Timestamp) -> bool:
        """Tell whether a sensor has yet to report under the present order, and may well do so."""
        usual_s = (sensor.every_s or 0.0) if sensor.is_known else SLOWEST_S
        return sensor.predates_order and now - self.learned.ordered_at <= usual_s + FRESH_S

    def _pass_time(self, now: Timestamp) -> None:
        learned = self.learned
        self._elapsed_s = -1.0 if learned.seen_at is None else now - learned.seen_at
        learned.seen_at = now
        if not 0 <= self._elapsed_s <= LONGEST_INTERVAL_S:
            self._elapsed_s = 0.0
            for sensor in (learned.meter, learned.battery_power, learned.level):
                sensor.look_away()
            learned.pairing, learned.response.step, learned.buying_since = Pairing(), None, None
            learned.ordered_at = learned.redirected_at = learned.compared_at = now
            learned.delivery.interrupt()
            learned.balance.interrupt()

    def _follow_order(self, seen: Observation, command: Command | None) -> None:
        learned, order, now = self.learned, seen.order, seen.time
        if command is None or not command.buys or seen.paused:
            learned.buying_since = None
        elif learned.buying_since is None:
            learned.buying_since = now - self._elapsed_s
        if order is None and command is not None:
            order = command.mode if command.setpoint_w is None else command.setpoint_w
        if order == learned.order:
            return
        before, learned.order, learned.ordered_at = learned.order, order, now
        learned.meter.predates_order = learned.battery_power.predates_order = True
        is_in_watts = isinstance(order, float) and isinstance(before, float)
        load_w, battery_w = learned.pairing.load_w, learned.battery_power.value
        was_w, will_w = (expected_w(self._battery, one, load_w or 0.0) for one in (before, order))
        if was_w is None or will_w is None or load_w is None or battery_w is None:
            learned.redirected_at = now
            return
        if not is_in_watts or abs(will_w - was_w) > _OTHER_ORDER_SHARE * abs(was_w):
            learned.redirected_at = now
        learned.response.expect(now, will_w - was_w, battery_w)


def _finite(value: float | None) -> float | None:
    return value if value is not None and isfinite(value) else None

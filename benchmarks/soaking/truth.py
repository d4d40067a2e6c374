"""What really happened, from the devices and the faults, whatever Ebbwatt had noticed."""

from dataclasses import dataclass
from datetime import UTC, datetime

from benchmarks.soaking.homes import Home
from benchmarks.soaking.weather import Weather
from custom_components.ebbwatt.control.battery_steering import pause_s_of
from ebbwatt.core.market import Market
from ebbwatt.core.replay.battery import Flow

_FLOWING_W = 50
# A change in the app may show late, behind a meter that is offline.
_SEEN_WITHIN_S = 3 * 3600


def is_buying(flow: Flow) -> bool:
    """Tell whether the battery charges from the grid."""
    return flow.battery_w < -_FLOWING_W and flow.grid_w > _FLOWING_W


@dataclass
class Spells:
    """Unbroken stretches of something that must not last."""

    count: int = 0
    longest_s: float = 0.0
    where: str = ""
    lasted_s: float = 0.0
    _allowed_s: float = 0.0

    def note(self, holds: bool, seconds: float, allowed_s: float, where: str) -> None:
        """Take a step. `allowed_s` is what the devices themselves take, and does not count."""
        if not holds:
            self.lasted_s = self._allowed_s = 0.0
            return
        self.count += not self.lasted_s
        self.lasted_s, self._allowed_s = self.lasted_s + seconds, max(self._allowed_s, allowed_s)
        if self.lasted_s - self._allowed_s > self.longest_s:
            self.longest_s, self.where = self.lasted_s - self._allowed_s, where

    def __str__(self) -> str:
        return f"{self.longest_s:.0f} s, of {self.count} spells" + (
            self.where and f" ({self.where})"
        )


class Exposure:
    """Times blindness from the moment at which a fault begins."""

    def __init__(self, home: Home, weather: Weather) -> None:
        self.unseen, self.blind, self.frozen, self.cut_off = (Spells() for _ in range(4))
        self.false_pause = Spells()
        self._home, self._weather = home, weather
        self._heard_at: datetime | None = None

    def watch(self, seconds: float, flow: Flow, was_safe: bool, is_chosen: bool) -> None:
        """Take the step that has just ended."""
        home, flaws, rig = self._home, self._home.flaws, self._home.rig
        is_lost = flaws.meter_offline or flaws.meter_without_power
        has_no_battery = flaws.battery_offline or flaws.impossible_level
        has_no_price = not rig.control_loop.feed.prices.covers(rig.now - seconds, rig.now)
        # A meter of changes that is silent looks like one that is frozen.
        is_still = flaws.meter_frozen or (flaws.meter_silent and flaws.only_changes)
        is_blind = is_lost or has_no_battery or (flaws.meter_silent and not is_still)
        if self._was_heard() and flaws.meter_silent and not (is_lost or has_no_battery or is_still):
            self.unseen.lasted_s = self.blind.lasted_s = 0.0

        rhythm_s = max(
            (flaws.meter_every_s + flaws.meter_late_s)
            * (is_lost or is_still or flaws.meter_silent),
            flaws.battery_every_s * has_no_battery,
        )
        time = datetime.fromtimestamp(home.clock.now, UTC)
        step = (
            seconds,
            rhythm_s + flaws.write_delay_s,
            f"until {time:%m-%d %H:%M:%S} UTC: {', '.join(self._weather.active)}",
        )
        buys_unseen = is_buying(flow) and (is_blind or is_still) and not self.is_left_to_a_person
        self.unseen.note(buys_unseen and home.is_reachable, *step)
        self.cut_off.note(buys_unseen and not home.is_reachable, *step)
        is_exposed = home.is_reachable and not (was_safe or is_chosen or flaws.outage)
        self.blind.note(is_exposed and (is_blind or has_no_price), *step)
        self.frozen.note(is_exposed and is_still, *step)
        is_paused = rig.coordinator.owner.paused_until is not None
        self.false_pause.note(is_paused and not self.is_left_to_a_person, *step)

    def before_step(self) -> tuple[bool, bool]:
        """Tell whether the battery is in the safe mode, and whether its order was chosen."""
        home, flaws, coordinator = self._home, self._home.flaws, self._home.rig.coordinator
        hold, order = coordinator.owner.hold, home.order
        is_idle = order in ("standby", 0)
        # A hold to charge needs readings, but no prices.
        is_held = hold is not None and not coordinator.data.decision.fault
        is_held = (is_held and self._has_readings) or (hold == "standby" and is_idle)
        is_chosen = self.is_left_to_a_person or is_held or bool(flaws.extra_w and is_idle)
        return home.is_safe(self._has_meter), is_chosen

    @property
    def is_left_to_a_person(self) -> bool:
        """Whether control is paused, and for good reason."""
        rig, ago_s = self._home.rig, self._home.clock.now - self._weather.touched_at
        is_paused = rig.coordinator.owner.paused_until is not None
        return is_paused and ago_s <= pause_s_of(rig.entry) + _SEEN_WITHIN_S

    @property
    def _has_meter(self) -> bool:
        flaws = self._home.flaws
        is_lost = flaws.meter_offline or flaws.meter_without_power
        return not (is_lost or flaws.meter_silent or flaws.meter_frozen)

    @property
    def _has_readings(self) -> bool:
        flaws = self._home.flaws
        return self._has_meter and not (flaws.battery_offline or flaws.impossible_level)

    def _was_heard(self) -> bool:
        """Tell whether the meter has reported: a write makes even a silent HomeWizard do so."""
        state = self._home.rig.hass.states.get(self._home.meter_id)
        before, self._heard_at = self._heard_at, state.last_reported
        return before != self._heard_at


class TrueSaving:
    """The bill without the battery less the bill with it, at the true time's prices."""

    def __init__(self, market: Market) -> None:
        self.paid_less = 0.0
        self.in_store = 0.0
        """What the energy that is still in the battery cost."""
        self._market, self._soc = market, 0.0

    def add(self, start: float, end: float, flow: Flow, soc: float) -> None:
        """Take a step. What the house gets in an outage is worth what it would have cost."""
        price = self._market.over(start, end)
        bare, paid = (
            watts
            * (price.import_price if watts > 0 else price.export_price)
            * (end - start)
            / 3.6e6
            for watts in (flow.grid_w + flow.battery_w, flow.grid_w)
        )
        self.paid_less += bare - paid
        if soc >= self._soc:
            self.in_store += paid - bare
        else:
            self.in_store *= soc / self._soc
        self._soc = soc

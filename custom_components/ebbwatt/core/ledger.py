"""What the battery has saved, against having none."""

from dataclasses import dataclass
from datetime import tzinfo

from .battery import IDLE_SHARE, Battery
from .localtime import day_bounds, local_date
from .market import Price
from .series import HOUR_S, Timestamp
from .tariff import bill

_DAYS_KEPT = 32


@dataclass(frozen=True, slots=True)
class BookedDay:
    """What a day had saved when the clock left it."""

    start: Timestamp
    saving: float


@dataclass(slots=True)
class Ledger:
    """Stored energy is carried at what it cost, so a saving is booked only when it is used."""

    saving_total: float = 0.0
    saving_today: float = 0.0
    day_start: Timestamp = 0.0
    day_end: Timestamp = 0.0
    stored_value: float = 0.0
    stored_kwh: float = 0.0
    """The energy that `stored_value` paid for."""
    booked_until: Timestamp | None = None
    days_left: tuple[BookedDay, ...] = ()
    """The last ones, in case the clock was wrong to leave them."""

    def roll_over(self, now: Timestamp, zone: tzinfo) -> None:
        """Begin a new day if it is one, or take up a day that the clock comes back to."""
        if self.day_start <= now < self.day_end:
            return
        savings = {day.start: day for day in self.days_left}
        if self.saving_today:
            savings[self.day_start] = BookedDay(self.day_start, self.saving_today)
        self.day_start, self.day_end = day_bounds(local_date(now, zone), zone)
        resumed = savings.pop(self.day_start, None)
        self.saving_today = resumed.saving if resumed else 0.0
        self.days_left = tuple(savings.values())[-_DAYS_KEPT:]

    def book(
        self,
        battery: Battery,
        price: Price,
        start: Timestamp,
        end: Timestamp,
        grid_w: float,
        battery_w: float,
        soc: float,
    ) -> None:
        """Book an interval, from its mean powers and the charge level at its end."""
        kwh_per_w, bought, sold = (
            (end - start) / HOUR_S / 1000,
            price.import_price,
            price.export_price,
        )
        delivered_kwh, load_w, losses = battery_w * kwh_per_w, grid_w + battery_w, battery.losses
        flow_cost = saving = 0.0
        if battery_w or battery.standby_w:
            idle_cost = bill(load_w * kwh_per_w, bought, sold)
            flow_cost = bill(grid_w * kwh_per_w, bought, sold) - idle_cost
        if battery.standby_w:
            saving = bill((load_w - battery.standby_w) * kwh_per_w, bought, sold) - idle_cost

        after_kwh = (soc - battery.min_soc) * battery.capacity_kwh if soc > battery.min_soc else 0.0
        before_kwh = after_kwh + losses.drain_w(battery_w) * kwh_per_w if battery_w else after_kwh
        if self.booked_until is None:
            self._revalue(before_kwh, bought * losses.delivered_per_stored)
        elif abs(start - self.booked_until) > 1:
            par = bought * losses.delivered_per_stored
            self._revalue(before_kwh, max(par, battery.cost_per_stored(bought)))

        if delivered_kwh > 0:
            used_value = self.stored_value * (1 - after_kwh / before_kwh)
            self.stored_value -= used_value
            saving -= flow_cost + used_value + delivered_kwh * battery.wear_per_kwh
        elif after_kwh == 0 and -battery_w < IDLE_SHARE * battery.charge_w:
            saving -= flow_cost
        else:
            self.stored_value += flow_cost
        self.stored_kwh, self.booked_until = after_kwh, end
        self.saving_total += saving
        self.saving_today += saving

    def _revalue(self, stored_kwh: float, worth_per_kwh: float) -> None:
        """Follow a change that nobody saw. Energy that appeared is not a gift."""
        stored_kwh = max(stored_kwh, 0.0)
        if stored_kwh >= self.stored_kwh:
            self.stored_value += (stored_kwh - self.stored_kwh) * worth_per_kwh
        else:
            self.stored_value *= stored_kwh / self.stored_kwh

"""Learn the round-trip efficiency from the battery's energy counters."""

import math
from dataclasses import dataclass, replace

from .battery import Battery
from .series import HOUR_S, Timestamp

PLAUSIBLE_ROUND_TRIP = (0.60, 0.97)
_SAMPLE_S = 6 * HOUR_S
_CYCLES_NEEDED = 5
_CYCLES_REMEMBERED = 60
_NOTABLE_CHANGE = 0.003


@dataclass(slots=True)
class Counters:
    """The battery's counters and charge level at a moment."""

    time: Timestamp
    charged_kwh: float
    discharged_kwh: float
    soc: float


@dataclass(slots=True)
class EfficiencyLearner:
    """Sums energy in, energy out and the change in store, slowly forgetting."""

    last: Counters | None = None
    charged_kwh: float = 0.0
    discharged_kwh: float = 0.0
    soc_change: float = 0.0

    def is_due(self, now: Timestamp) -> bool:
        """Tell whether it is time for another sample."""
        return self.last is None or abs(now - self.last.time) >= _SAMPLE_S

    def sample(self, battery: Battery, counters: Counters) -> None:
        """Take the counters. A stretch over which one was reset or jumped is left out."""
        if not math.isfinite(counters.charged_kwh + counters.discharged_kwh):
            return
        last, self.last = self.last, counters
        if last is None:
            return
        charged_kwh = counters.charged_kwh - last.charged_kwh
        discharged_kwh = counters.discharged_kwh - last.discharged_kwh
        soc_change = counters.soc - last.soc
        most_kwh = 1.2 * battery.charge_w / 1000 * abs(counters.time - last.time) / HOUR_S
        lost_kwh = charged_kwh - discharged_kwh - soc_change * battery.capacity_kwh
        slack_kwh = 0.15 * battery.capacity_kwh
        if not (
            0 <= charged_kwh <= most_kwh
            and discharged_kwh >= 0
            and -slack_kwh <= lost_kwh <= slack_kwh + (charged_kwh + discharged_kwh) / 2
        ):
            return
        kept = math.exp(-charged_kwh / battery.capacity_kwh / _CYCLES_REMEMBERED)
        self.charged_kwh = self.charged_kwh * kept + charged_kwh
        self.discharged_kwh = self.discharged_kwh * kept + discharged_kwh
        self.soc_change = self.soc_change * kept + soc_change

    def corrected(self, battery: Battery) -> Battery:
        """Return the battery with the efficiency measured, once there is enough to go on."""
        if not battery.learn_efficiency or self.charged_kwh < _CYCLES_NEEDED * battery.capacity_kwh:
            return battery
        # Both efficiencies are scaled by the k that solves k * put_in - taken_out / k = gained.
        put_in = self.charged_kwh / battery.losses.bought_per_stored
        taken_out = self.discharged_kwh / battery.losses.delivered_per_stored
        gained = self.soc_change * battery.capacity_kwh
        k = (gained + math.sqrt(gained**2 + 4 * put_in * taken_out)) / (2 * put_in)
        if abs(k - 1) < _NOTABLE_CHANGE:
            return battery
        low, high = PLAUSIBLE_ROUND_TRIP
        round_trip = min(max(battery.round_trip_efficiency * k**2, low), high)
        each_way = math.sqrt(round_trip)
        return replace(battery, charge_efficiency=each_way, discharge_efficiency=each_way)

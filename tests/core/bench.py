"""A controller on a table: say what it sees, and get its decision."""

from datetime import datetime
from zoneinfo import ZoneInfo

from ebbwatt.core.controller import Controller
from ebbwatt.core.model import Observation
from ebbwatt.core.serial import load
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings

MIDNIGHT = datetime(2027, 2, 10, tzinfo=ZoneInfo("Europe/Amsterdam")).timestamp()
# Hourly spot prices: 0.00 to 0.46, so that the thresholds are 0.10 and 0.34.
RISING = Series.regular(MIDNIGHT, 3600, [hour / 50 for hour in range(24)])
CHEAP, MIDDLE, DEAR = 2, 10, 20


class Bench:
    def __init__(self, hour, prices=RISING, **settings):
        self.controller = Controller(load(Settings, {"strategy": "percentile"} | settings))
        self.time, self.prices, self._steps = MIDNIGHT + hour * 3600, prices, 0

    def see(self, seconds=0, house_w=300.0, **readings):
        """Show the same readings every 10 s, with a meter that wavers by less than a watt."""
        for _ in range(max(seconds // 10, 1)):
            self.time += min(seconds, 10)
            self._steps += 1
            battery_w = readings.get("battery_w") or 0.0
            grid_w = house_w - battery_w + (self._steps % 2 / 1000 if seconds else 0)
            seen = {"grid_w": grid_w, "battery_w": 0.0, "soc": 0.5, "prices": self.prices}
            self.decision = self.controller.decide(Observation(time=self.time, **seen | readings))
        return self.decision.battery.mode, self.decision.battery.reason.code

"""Days simple enough to plan on paper. The battery stores 2 kWh, at 1 kW and 0.9 each way."""

from dataclasses import replace
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from ebbwatt.core.history import HouseHistory
from ebbwatt.core.market import Market
from ebbwatt.core.serial import load
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings
from ebbwatt.core.strategies.base import Situation
from ebbwatt.core.strategies.planner import Planner

ZONE = ZoneInfo("Europe/Amsterdam")
WEDNESDAY = datetime(2027, 2, 10, tzinfo=ZONE)
BATTERY = {
    "capacity_kwh": 2.0,
    "charge_w": 1000,
    "discharge_w": 1000,
    "charge_efficiency": 0.9,
    "discharge_efficiency": 0.9,
}
ROUND_TRIP = 0.81


def daily(usual, *spells):
    """Return a function of local time: `usual`, but `value` in each (from, to, value) of hours."""

    def at(moment):
        hour = moment.hour + moment.minute / 60
        return next((value for start, end, value in spells if start <= hour < end), usual)

    return at


def series(function, start, end):
    moments = range(int(start.timestamp()), int(end.timestamp()), 900)
    values = [function(datetime.fromtimestamp(moment, ZONE)) for moment in moments]
    return Series.regular(start.timestamp(), 900, values)


class Scene:
    """The planner at some hour. Import costs the spot price; export earns nothing unless told."""

    def __init__(
        self,
        hour,
        price,
        house=None,
        *,
        soc=0.0,
        day=WEDNESDAY,
        days_seen=28,
        tariff=None,
        guards=None,
        **battery,
    ):
        terms = {"export_rate": 0.0} if tariff is None else tariff
        self.settings = load(
            Settings, {"battery": BATTERY | battery, "tariff": [terms], "guards": guards or {}}
        )
        self.day, now, house = day, day + timedelta(hours=hour), house or daily(1000)
        prices = series(price, day, day + timedelta(days=2 if hour >= 13 else 1))
        history = HouseHistory()
        history.fill(series(house, now - timedelta(days=days_seen), now), now.timestamp())
        self.situation = Situation(
            now.timestamp(),
            house(now),
            soc,
            self.settings.battery,
            Market(prices, self.settings.tariff),
            history,
            None,
            None,
        )

    def command(self, **changes):
        return Planner(self.settings).propose(replace(self.situation, **changes))

    def plan(self, **changes):
        return Planner(self.settings).outlook(replace(self.situation, **changes))

    def slot(self, hour, **changes):
        (slot,) = (slot for slot in self.plan(**changes) if slot.start == self.time(hour))
        return slot

    def time(self, hour):
        return (self.day + timedelta(hours=hour)).timestamp()

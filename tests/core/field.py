"""The controller on readings of an instant, in a home whose devices have the flaws of real ones.

It stands in for Home Assistant, and so runs a year in minutes. The battery's physics is written
out here, apart from Ebbwatt's. Set any attribute of `Flaws` at any time.
"""

import math
import random
from collections import deque
from dataclasses import dataclass
from typing import NamedTuple

from ebbwatt.core.behaviour.summary import device_faults
from ebbwatt.core.controller import Controller
from ebbwatt.core.follow import FollowLoop
from ebbwatt.core.model import Observation
from ebbwatt.core.serial import load
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings
from tests.core.bench import MIDNIGHT

TARIFF = [{"from": "2020-01-01", "markup": 0.02, "energy_tax": 0.09, "vat": 0.21}]


@dataclass
class Flaws:
    meter_every_s: float = 0
    meter_late_s: float = 0
    battery_every_s: float = 0
    battery_phase_s: float = 0
    only_on_change: bool = False
    meter: str = "well"
    """Or silent, frozen, unavailable."""
    battery_sensors: str = "well"
    power_scale: float = 1
    floor: float = 0
    ceiling: float = 1
    charge_share: float = 1
    discharge_share: float = 1
    forced_w: float | None = None
    loses_writes: bool = False
    noise_w: float = 3
    has_grid: bool = True
    other_battery_w: float = 0
    """The most that a second battery moves, to hold the meter at zero."""


class Tick(NamedTuple):
    time: float
    house_w: float
    grid_w: float
    battery_w: float
    other_w: float
    fault: str | None


class _Sensor:
    def __init__(self):
        self.value, self.reported_at, self._slot = None, 0.0, None

    def report(self, now, value, every_s, state, only_on_change):
        slot = now // every_s if every_s else now
        is_due, self._slot = slot != self._slot, slot
        if state == "unavailable":
            self.value = None
        elif is_due and state != "silent":
            value = self.value if state == "frozen" and self.value is not None else value
            if not (only_on_change and value == self.value):
                self.value, self.reported_at = value, now


class Field:
    def __init__(self, settings, prices, start, *, soc=0.5, tick_s=10, seed=0, **flaws):
        self.settings, self.controller = settings, Controller(settings)
        self.prices, self.time, self.soc, self.tick_s = prices, start, soc, tick_s
        self.flaws, self.house_w = Flaws(**flaws), 300
        self.by_watts = settings.battery.control == "setpoint"
        self.shown = self.obeyed = 0.0 if self.by_watts else "zero"
        self.hold, self.paused, self.writes, self.cost, self.bare_cost = None, False, 0, 0.0, 0.0
        self._loop, self._dice, self._lost_at = FollowLoop(), random.Random(seed), None
        self._meter, self._power, self._level = _Sensor(), _Sensor(), _Sensor()
        self._past_w = deque(maxlen=int(130 // tick_s) + 1)

    @property
    def faults(self):
        found = device_faults(self.controller.state.behaviour)
        return {*found.shortfalls, *(["battery_power_wrong"] if found.contradiction else [])}

    @property
    def booked(self):
        return self.controller.state.ledger.saving_total

    def run(self, seconds, house_w=None):
        """The house is watts, or a function of the time."""
        self.house_w = self.house_w if house_w is None else house_w
        return [self.tick() for _ in range(int(seconds // self.tick_s))]

    def tick(self):
        flaws = self.flaws
        house_w = self.house_w(self.time) if callable(self.house_w) else self.house_w
        house_w += flaws.noise_w * self._dice.uniform(-1, 1)
        battery_w = self._move(house_w)
        other_w = min(max(house_w - battery_w, -flaws.other_battery_w), flaws.other_battery_w)
        grid_w = (house_w - battery_w - other_w) * flaws.has_grid
        if price := self.controller.market.at(self.time):
            kwh_per_w = self.tick_s / 3.6e6
            self.cost += grid_w * kwh_per_w * _rate(price, grid_w)
            self.bare_cost += house_w * kwh_per_w * _rate(price, house_w)
        self.time += self.tick_s
        self.decision = self.controller.decide(self._observe(grid_w, battery_w, other_w))
        self._write()
        return Tick(self.time, house_w, grid_w, battery_w, other_w, self.decision.fault)

    def _move(self, house_w):
        battery, flaws = self.settings.battery, self.flaws
        wanted_w = {
            "standby": 0,
            "zero": house_w,
            "zero_charge_only": min(house_w, 0),
            "zero_discharge_only": max(house_w, 0),
            "to_full": -math.inf,
        }.get(self.obeyed, self.obeyed)
        wanted_w = wanted_w if flaws.forced_w is None else flaws.forced_w
        if not flaws.has_grid:
            wanted_w = min(max(wanted_w, min(house_w, 0)), max(house_w, 0))
        low_w = -battery.charge_w * flaws.charge_share * (self.soc < flaws.ceiling)
        high_w = battery.discharge_w * flaws.discharge_share * (self.soc > flaws.floor)
        power_w = min(max(wanted_w, low_w), high_w)
        share = 1 / battery.discharge_efficiency if power_w > 0 else battery.charge_efficiency
        self.soc -= power_w * share * self.tick_s / 3.6e6 / battery.capacity_kwh
        return power_w

    def _observe(self, grid_w, battery_w, other_w):
        flaws, now = self.flaws, self.time
        self._past_w.append(grid_w)
        back = min(int(flaws.meter_late_s // self.tick_s) + 1, len(self._past_w))
        # A real meter is never quite still, even while a battery holds it at zero.
        shown_w = round(self._past_w[-back] + flaws.noise_w * self._dice.uniform(-1, 1))
        self._meter.report(now, shown_w, flaws.meter_every_s, flaws.meter, flaws.only_on_change)
        manner = flaws.battery_every_s, flaws.battery_sensors, flaws.only_on_change
        phase_s = flaws.battery_phase_s
        self._power.report(now + phase_s, round(battery_w * flaws.power_scale), *manner)
        self._level.report(now + phase_s, min(max(round(self.soc, 2), 0), 1), *manner)
        return Observation(
            time=now,
            grid_w=self._meter.value,
            grid_age_s=now - self._meter.reported_at,
            battery_w=self._power.value,
            battery_age_s=now + phase_s - self._power.reported_at,
            soc=self._level.value,
            soc_age_s=now + phase_s - self._level.reported_at,
            order=self.shown,
            paused=self.paused,
            outage=not flaws.has_grid,
            other_batteries_w=round(other_w),
            prices=self.prices,
            hold=self.hold,
        )

    def _write(self):
        if self._lost_at is not None and self.time - self._lost_at >= 30:
            self.shown, self._lost_at = self.obeyed, None
        command = self.decision.pause_command if self.paused else self.decision.battery
        if command is None:
            return
        order = command.mode.value
        if self.by_watts:
            feedback = self.controller.feedback()
            order = float(int(self._loop.setpoint_w(self.settings.battery, command, feedback)))
        if order != self.shown:
            self.writes, self.shown = self.writes + 1, order
            if self.flaws.loses_writes and self._dice.random() < 0.5:
                self._lost_at = self._lost_at or self.time
            else:
                self.obeyed, self._lost_at = order, None


def _rate(price, power_w):
    return price.import_price if power_w > 0 else price.export_price


def field(hour, control="modes", power_w=2500, *, strategy="planner", site=None, **more):
    """A two-hour battery, on prices that are cheap until 06:00 and dear from 17:00 to 22:00."""
    site = dict(site or {})
    size = {"capacity_kwh": power_w / 500, "charge_w": power_w, "discharge_w": power_w}
    losses = {"charge_efficiency": 0.93, "discharge_efficiency": 0.93}
    battery = {"control": control, **size, **losses, **site.pop("battery", {})}
    settings = load(Settings, {"strategy": strategy, "tariff": TARIFF, "battery": battery, **site})
    hourly = [0.0] * 6 + [0.10] * 11 + [0.40] * 5 + [0.10] * 2
    prices = Series.regular(MIDNIGHT - 86400, 3600, hourly * 5)
    return Field(settings, prices, MIDNIGHT + hour * 3600, **more)


def kwh(ticks, power_w, tick_s=10):
    return sum(max(power_w(tick), 0) for tick in ticks) * tick_s / 3.6e6

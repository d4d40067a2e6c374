"""Run the controller for a year on readings of an instant, from devices with real flaws.

`faults` draws a fault every few hours in a synthetic home, by modes and in watts. `slow` gives the
four real homes sensors that report every five minutes, and sets the planner's saving beside that of
its replay. The home is the tests' own (tests/core/field.py), with a physics apart from Ebbwatt's,
so run this from the project's folder as `python -m benchmarks.field`.
"""

import argparse
import random
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ebbwatt.core.replay.runner import replay, replay_baseline
from ebbwatt.core.replay.timeline import Timeline, lay_out
from ebbwatt.core.serial import load
from ebbwatt.core.series import DAY_S, HOUR_S
from ebbwatt.core.settings import Settings
from ebbwatt.simulator.examples.synthetic import (
    household_w,
    metered,
    solar_w,
    spot_prices,
    year_bounds,
)
from ebbwatt.simulator.readers import read_home, read_prices
from ebbwatt.simulator.site import read_site
from tests.core.field import TARIFF, Field, Flaws, Tick

HOMES = ("family_2024", "meter_only_2024", "heat_pump_ev_2025", "quarter_prices_2026")
MOST_UNSEEN_S, MOST_OVERBOOKED, LEAST_KEPT = 300, 0.05, 0.95
FAULTS_TICK_S, SLOW_TICK_S = 30, 60
MEAN_S_BETWEEN_FAULTS, LONGEST_FAULT_S, NEW_SENSORS_S = 4 * HOUR_S, 3 * HOUR_S, 14 * DAY_S
FAULTS = [
    *({"meter": state} for state in ("silent", "frozen", "unavailable")),
    *({"battery_sensors": state} for state in ("silent", "unavailable")),
    *({"power_scale": scale} for scale in (10, 1000, 0.1, -1)),
    {"forced_w": 0},
    {"charge_share": 0.4},
    {"ceiling": 0.97, "floor": 0.12},
    {"loses_writes": True},
]
SENSORS = [
    {},
    {"meter_every_s": 300, "battery_every_s": 300},
    {"meter_late_s": 60},
    {"battery_every_s": 300, "battery_phase_s": 120},
    {"only_on_change": True},
    {"meter_every_s": 60, "battery_every_s": 60},
]


def ticks_of(home: Field, timeline: Timeline) -> Iterator[int]:
    """Yield before each tick, with the house and the published prices of that moment set."""
    house_w = np.nan_to_num(timeline.house_w).tolist()
    for steps, prices in timeline.publications():
        home.prices = prices
        for step in steps:
            home.house_w = house_w[step]
            yield from range(round(timeline.step_s / home.tick_s))


class Weather:
    """Starts and ends faults, and times grid charging that no working sensor could see."""

    def __init__(self, home: Field, seed: int) -> None:
        self.home, self.dice, self.counts = home, random.Random(seed), Counter[str]()
        self.longest_s, self.spells = -np.inf, 0
        self._began, self._until, self._unseen_s = home.time, dict[int, float](), 0.0

    def change(self) -> None:
        """Set the flaws of the next tick."""
        now = self.home.time
        self._until = {kind: until for kind, until in self._until.items() if until > now}
        if self.dice.random() < self.home.tick_s / MEAN_S_BETWEEN_FAULTS:
            kind = self.dice.randrange(len(FAULTS))
            self._until[kind] = now + self.dice.uniform(60, LONGEST_FAULT_S)
            self.counts[next(iter(FAULTS[kind]))] += 1
        flaws = dict(SENSORS[int((now - self._began) // NEW_SENSORS_S) % len(SENSORS)])
        for kind in self._until:
            flaws |= FAULTS[kind]
        self.home.flaws = Flaws(noise_w=15, **flaws)

    def watch(self, tick: Tick) -> None:
        """Count from when the fault and the charge have both begun, whether noticed or not."""
        flaws = self.home.flaws
        rhythms_s = [flaws.meter_every_s + flaws.meter_late_s] * (flaws.meter != "well")
        # Following the house takes only the meter. And a sensor of changes says nothing of a
        # steady charge, in health or not.
        is_ordered = self.home.decision.battery.buys
        if flaws.battery_sensors != "well" and is_ordered and not flaws.only_on_change:
            rhythms_s.append(flaws.battery_every_s)
        # A battery that drops the order to stop has been seen, and told.
        is_buying = tick.battery_w < -50 and tick.grid_w > 50 and not flaws.loses_writes
        if not (rhythms_s and is_buying):
            self._unseen_s = 0.0
            return
        self.spells += not self._unseen_s
        self._unseen_s += self.home.tick_s
        self.longest_s = max(self.longest_s, self._unseen_s - max(rhythms_s))


def under_faults(control: str, days: int, seed: int) -> bool:
    """Print what a year of faults did, and tell whether that is within the targets."""
    start, _ = year_bounds(2027)
    period = start, start + days * DAY_S
    size = {"capacity_kwh": 5, "charge_w": 2500, "discharge_w": 2500}
    settings = load(Settings, {"tariff": TARIFF, "battery": {"control": control, **size}})
    house = metered(household_w(*period, step_s=60), solar_w(*period, step_s=60))
    timeline = lay_out(house, spot_prices(*period), settings, step_minutes=1)
    home = Field(settings, timeline.prices, start, soc=0, tick_s=FAULTS_TICK_S, seed=seed)
    weather, months = Weather(home, seed), [(0.0, 0.0)]
    for _ in ticks_of(home, timeline):
        weather.change()
        weather.watch(home.tick())
        if home.time >= min(start + len(months) * 30.5 * DAY_S, period[1]):
            months.append((home.booked, home.bare_cost - home.cost))
    booked, true = np.diff(months, axis=0).T
    worst = float((booked / true).max())
    print(
        f"{control}: {weather.counts.total()} faults. Of {weather.spells} unseen charges, "
        f"the longest was {weather.longest_s:.0f} s past the sensor's rhythm. Booked "
        f"{booked.sum():.2f} of a true {true.sum():.2f}; in the highest month {worst:.1%}.",
        flush=True,
    )
    return (
        weather.spells > 0 and weather.longest_s <= MOST_UNSEEN_S and worst <= 1 + MOST_OVERBOOKED
    )


def on_slow_sensors(folder: Path, name: str) -> bool:
    """Print the share of the replay's saving that is left, and tell whether that is enough."""
    settings = read_site(folder / "site.toml")
    prices = read_prices([folder / "prices_nl.csv"]).spot
    timeline = lay_out(read_home([folder / f"home_{name}.csv"]), prices, settings)
    usual = replay_baseline(timeline, settings).cost.sum() - replay(timeline, settings).cost.sum()
    # Out of step with each other.
    slow = {"meter_every_s": 300, "battery_every_s": 300, "battery_phase_s": 120}
    home = Field(settings, prices, timeline.start[0], soc=0, tick_s=SLOW_TICK_S, **slow)
    doubted = sum(bool(home.tick().fault) for _ in ticks_of(home, timeline))
    saving = home.bare_cost - home.cost
    print(
        f"{name:20}{saving:7.2f} of {usual:6.2f}: {saving / usual:6.1%}; booked "
        f"{home.booked:6.2f}; readings doubted for {doubted * SLOW_TICK_S / HOUR_S:.1f} h",
        flush=True,
    )
    return saving >= LEAST_KEPT * usual


def main() -> int:
    """Print the figures, and return 1 if a target is missed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="*", default=["faults", "slow"], help="faults, slow or both")
    parser.add_argument("--data", type=Path, default=Path(__file__).parents[2] / "shared" / "data")
    parser.add_argument("--days", type=int, default=365)
    parser.add_argument("--seed", type=int, default=0)
    asked, met = parser.parse_args(), []
    if "faults" in asked.part:
        met += [under_faults(control, asked.days, asked.seed) for control in ("modes", "setpoint")]
    if "slow" in asked.part:
        met += [on_slow_sensors(asked.data / "benchmark", name) for name in HOMES]
    print("met" if all(met) else "MISSED")
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())

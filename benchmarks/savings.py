"""What share of the optimum the planner earns, on four real homes under two tariffs.

Further parts: `watts` steers the same battery in watts, `minutes` replays a month of one-minute
readings, and `sizes` tries other batteries, on a real home and on the synthetic example.
"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import numpy as np

from ebbwatt.core.battery import Control
from ebbwatt.core.group import with_batteries
from ebbwatt.core.modes import THREE_MODES
from ebbwatt.core.replay.optimum import optimum
from ebbwatt.core.replay.run import Run
from ebbwatt.core.replay.runner import replay
from ebbwatt.core.series import DAY_S, QUARTER_S
from ebbwatt.core.settings import Settings, StrategyName
from ebbwatt.simulator.examples import load_example
from ebbwatt.simulator.readers import read_home, read_prices
from ebbwatt.simulator.site import read_site
from ebbwatt.simulator.timeline import Timeline, lay_out

HOMES = ("family_2024", "meter_only_2024", "heat_pump_ev_2025", "quarter_prices_2026")
SITES = {"no": "site.toml", "yes": "site_net_metering.toml"}
"""By whether there is net metering."""
LEAST_SHARE, LEAST_MEAN_SHARE, MOST_CHANGES, TOLERANCE = 0.90, 0.93, 8, 0.005
# At one minute, the gain holds if it is this close to the share at a quarter-hour.
MINUTE_MARGIN = 0.03

Targets = dict[str, bool]


class Result(NamedTuple):
    """Savings against having no battery."""

    optimum: float
    planner: float
    changes_a_day: float
    brief_a_day: float
    """Modes that lasted less than a quarter-hour."""

    @property
    def share(self) -> float:
        """The planner's share of the optimum."""
        return self.planner / self.optimum


class Data:
    """The benchmark's folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._prices = read_prices([folder / "prices_nl.csv"]).spot

    def case(self, file: str, metering: str, minutes: int = 15) -> tuple[Timeline, Settings]:
        """Lay out one home under one tariff."""
        settings, home = read_site(self.folder / SITES[metering]), read_home([self.folder / file])
        return lay_out(home, self._prices, settings, step_minutes=minutes), settings

    def reference(self, home: str, metering: str) -> float:
        """Return the optimum's saving as a separate implementation found it."""
        lines = (self.folder / "README.md").read_text(encoding="utf-8").splitlines()
        (row,) = (line for line in lines if line.startswith(f"| `{home}` | {metering} |"))
        return float(row.split("|")[4])


def saving(timeline: Timeline, run: Run) -> float:
    """Return what a run takes off the bill."""
    return float(timeline.bill(timeline.house_w).sum() - timeline.bill(run.grid_w).sum())


def compare(name: str, timeline: Timeline, settings: Settings) -> Result:
    """Replay the planner, the optimum and `zero`, and print a row."""
    best, run = (
        saving(timeline, optimum(timeline, settings)),
        replay(timeline, settings),
    )
    zero = replay(timeline, settings, StrategyName.SELF_CONSUMPTION)
    modes, days = np.array(run.modes), len(timeline) * timeline.step_s / DAY_S
    lasted_s = np.diff(timeline.start[1:][modes[1:] != modes[:-1]])
    brief = np.count_nonzero(lasted_s < QUARTER_S)
    result = Result(best, saving(timeline, run), run.mode_changes / days, brief / days)
    print(
        f"{name:44}{best:9.2f}{saving(timeline, zero):9.2f}{result.planner:9.2f}"
        f"{result.share:8.1%}{result.changes_a_day:11.1f}",
        flush=True,
    )
    return result


def with_battery(settings: Settings, **changes: object) -> Settings:
    """Change a site's battery."""
    return replace(settings, battery=replace(settings.battery, **changes))


def by_modes(data: Data) -> Targets:
    """Run the eight cases."""
    results, errors = [], []
    for metering in SITES:
        for home in HOMES:
            name = f"{home}, net metering: {metering}"
            results.append(compare(name, *data.case(f"home_{home}.csv", metering)))
            errors.append(abs(results[-1].optimum / data.reference(home, metering) - 1))
    shares, changes = [r.share for r in results], max(r.changes_a_day for r in results)
    return {
        f"optimum within {TOLERANCE:.1%} of the reference: {max(errors):.2%}": (
            max(errors) <= TOLERANCE
        ),
        f"at least {LEAST_SHARE:.0%} on each: {min(shares):.1%}": min(shares) >= LEAST_SHARE,
        f"at least {LEAST_MEAN_SHARE:.0%} on average: {mean(shares):.1%}": (
            mean(shares) >= LEAST_MEAN_SHARE
        ),
        f"at most {MOST_CHANGES} mode changes a day: {changes:.1f}": changes <= MOST_CHANGES,
    }


def by_watts(data: Data) -> Targets:
    """Run the eight cases with a battery that takes a setpoint."""
    shares, gains = [], []
    for metering in SITES:
        for home in HOMES:
            timeline, settings = data.case(f"home_{home}.csv", metering)
            name = f"{home}, net metering: {metering}"
            result = compare(name, timeline, with_battery(settings, control=Control.SETPOINT))
            shares.append(result.share)
            gains.append(result.optimum - saving(timeline, optimum(timeline, settings)))
    return {
        f"optimum by watts no lower than by modes: {min(gains):+.2f} at least": min(gains) >= 0,
        f"at least {LEAST_SHARE:.0%} by watts: {min(shares):.1%}, mean {mean(shares):.1%}": (
            min(shares) >= LEAST_SHARE
        ),
    }


def by_minutes(data: Data) -> Targets:
    """Run a month of one-minute readings at both step lengths, from no history."""
    targets = {}
    for metering in SITES:
        quarter, minute = (
            compare(
                f"{minutes}-minute steps, net metering: {metering}",
                *data.case("minute_meter_2024-02.csv", metering, minutes),
            )
            for minutes in (15, 1)
        )
        holds = minute.share >= quarter.share - MINUTE_MARGIN
        targets[f"the gain holds at one minute: {minute.share:.1%} for {quarter.share:.1%}"] = holds
        flapping = (
            f"{minute.changes_a_day:.1f} changes a day, {minute.brief_a_day:.1f} of them brief"
        )
        targets[f"no flapping at one minute: {flapping}"] = minute.changes_a_day <= MOST_CHANGES
    return targets


def by_sizes(data: Data) -> Targets:
    """Try other batteries. No target is set for them."""
    example = load_example("home")
    synthetic = lay_out(example.home, example.prices, example.settings), example.settings
    real = data.case("home_family_2024.csv", "no")
    for name, (timeline, one) in {"synthetic": synthetic, "family_2024": real}.items():
        variants = {f"{count} x 2.47 kWh": with_batteries(one, count) for count in (1, 2, 3, 4)}
        variants["three modes"] = with_battery(one, modes=THREE_MODES)
        variants["watts, with export"] = with_battery(
            one, control=Control.SETPOINT, allow_export=True
        )
        for variant, settings in variants.items():
            compare(f"{name}, {variant}", timeline, settings)
    return {}


PARTS = {"modes": by_modes, "watts": by_watts, "minutes": by_minutes, "sizes": by_sizes}


def main() -> int:
    """Print the figures, and return 1 if a target is missed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path(__file__).parents[2] / "shared" / "data")
    parser.add_argument("--part", action="append", choices=PARTS, help="default: all of them")
    options = parser.parse_args()
    data, targets = Data(options.data / "benchmark"), {}
    for part in options.part or PARTS:
        title = f"{part}: savings in EUR"
        print(f"{title:44}{'optimum':>9}{'zero':>9}{'planner':>9}{'share':>8}{'changes/d':>11}")
        targets |= PARTS[part](data)
        print()
    for target, is_met in targets.items():
        print(f"{'met' if is_met else 'MISSED':7} {target}")
    return int(not all(targets.values()))


if __name__ == "__main__":
    sys.exit(main())

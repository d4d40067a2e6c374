"""Time a year's replay at 15 minutes, and ten years against one.

A year is the whole command on a real home, in a process of its own: starting Python, reading the
files, the strategy, and the optimum that it is compared with. Ten years are of a synthetic home,
and only the replay is timed, in CPU time. For the command, the median of several runs on the clock
counts; its CPU time can be longer, since a second process works out the optimum.
"""

import argparse
import os
import sys
import time
from pathlib import Path
from statistics import mean, median

from ebbwatt.core.replay.runner import replay
from ebbwatt.core.settings import Settings, StrategyName
from ebbwatt.simulator.examples.synthetic import (
    household_w,
    metered,
    solar_w,
    spot_prices,
    year_bounds,
)
from ebbwatt.simulator.timeline import Timeline, lay_out

MOST_SECONDS = {"planner": 15, "percentile": 2, "self_consumption": 2}
MOST_MB, MOST_RATIO = 300, 11
FIRST_YEAR = 2027
RUNS = 5
EBBWATT = "from ebbwatt.simulator.cli import main; main()"


def command(folder: Path, strategy: str) -> tuple[float, float, float]:
    """Run a replay, and return its seconds on the clock, its CPU seconds and its peak MB."""
    files = {"home": "home_family_2024.csv", "prices": "prices_nl.csv", "site": "site.toml"}
    arguments = [f"--{flag}={folder / name}" for flag, name in files.items()]
    began = time.perf_counter()
    process = os.posix_spawn(
        sys.executable,
        [sys.executable, "-c", EBBWATT, "replay", *arguments, "--strategy", strategy, "--json"],
        os.environ,
        file_actions=[(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)],
    )
    _, status, usage = os.wait4(process, 0)
    if status:
        raise SystemExit(f"the replay of {strategy} failed")
    peak_mb = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return time.perf_counter() - began, usage.ru_utime + usage.ru_stime, peak_mb


def synthetic(settings: Settings, years: int) -> Timeline:
    """Lay out so many years of the synthetic home."""
    period = year_bounds(FIRST_YEAR)[0], year_bounds(FIRST_YEAR + years)[0]
    return lay_out(metered(household_w(*period), solar_w(*period)), spot_prices(*period), settings)


def one_and_ten_years(strategy: StrategyName) -> tuple[float, float]:
    """Return the CPU time of each.

    A machine's speed drifts, so the long replay pauses halfway each of its years for a short one.
    """
    settings = Settings(strategy=strategy)
    year, decade = synthetic(settings, 1), synthetic(settings, 10)
    done, years_s = 0, []

    def pause(steps: int) -> None:
        nonlocal done
        done += steps
        if done >= (len(years_s) + 0.5) * len(year):
            paused = time.process_time()
            replay(year, settings)
            years_s.append(time.process_time() - paused)

    began = time.process_time()
    replay(decade, settings, pause)
    return mean(years_s), time.process_time() - began - sum(years_s)


def main() -> int:
    """Print the figures, and return 1 if a target is missed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path(__file__).parents[2] / "shared" / "data")
    folder, targets = parser.parse_args().data / "benchmark", {}
    for strategy, most_s in MOST_SECONDS.items():
        runs = [command(folder, strategy) for _ in range(RUNS)]
        seconds, cpu_s, peak_mb = map(median, zip(*runs, strict=True))
        print(f"{strategy:17}{seconds:6.2f} s {cpu_s:6.2f} s CPU {peak_mb:5.0f} MB", flush=True)
        targets[f"a year of {strategy} in {most_s} s"] = seconds <= most_s
        targets[f"a year of {strategy} within {MOST_MB} MB"] = peak_mb <= MOST_MB
    for strategy in (StrategyName.PERCENTILE, StrategyName.PLANNER):
        one, ten = one_and_ten_years(strategy)
        print(f"{strategy:17}{one:6.2f} s for one year, {ten:.2f} s for ten: {ten / one:.1f} times")
        targets[f"ten years of {strategy} in {MOST_RATIO} times one"] = ten / one <= MOST_RATIO
    for target, is_met in targets.items():
        print(f"{'met' if is_met else 'MISSED':7} {target}")
    return int(not all(targets.values()))


if __name__ == "__main__":
    sys.exit(main())

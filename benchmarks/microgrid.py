"""Time an hourly microgrid year against python-microgrid, and compare strategies on real prices.

Ours is the hospital example under `break_even`: controller, plant and totals. The peer's is its
scenario 0 under its rule-based control. Building the inputs is left out of both. The two take
turns, and the best CPU time of each counts.
"""

import argparse
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

from ebbwatt.core.replay.runner import hydrogen_strategies, replay
from ebbwatt.simulator.examples import load_example
from ebbwatt.simulator.examples.moving import moved_to
from ebbwatt.simulator.examples.synthetic import year_bounds
from ebbwatt.simulator.readers import read_prices
from ebbwatt.simulator.timeline import lay_out

ROOT = Path(__file__).parents[1]
TARGET = 10
ROUNDS = 5
PEER_PACKAGES = ("python-microgrid==1.4.1", "numpy<2", "pandas<2.2")
PEER_YEAR = """
import time
from pymgrid import Microgrid
from pymgrid.algos import RuleBasedControl

control = RuleBasedControl(Microgrid.from_scenario(0))
began = time.process_time()
log = control.run()
print(len(log), time.process_time() - began)
"""


def peer_python() -> Path:
    """Build the peer's environment, unless it is there."""
    folder = ROOT / ".venv" / "python-microgrid"
    python, built = folder / "bin" / "python", folder / ".built"
    if not built.exists() or built.read_text() != str(PEER_PACKAGES):
        uv = shutil.which("uv") or ROOT / ".venv" / "uv" / "bin" / "uv"
        options = {"check": True, "env": os.environ | {"UV_SYSTEM_CERTS": "1"}}
        subprocess.run(
            [uv, "venv", "-q", "--clear", "--no-project", "-p", "3.11", folder], **options
        )
        subprocess.run([uv, "pip", "install", "-q", "--python", python, *PEER_PACKAGES], **options)
        built.write_text(str(PEER_PACKAGES))
    return python


def is_fast_enough() -> bool:
    """Print both times and their ratio."""
    python, example = peer_python(), load_example("hospital")
    timeline = lay_out(example.home, example.prices, example.settings, step_minutes=60)
    ours_s, peer_s = [], []
    for _ in range(ROUNDS):
        began = time.process_time()
        replay(timeline, example.settings, "break_even")
        ours_s.append(time.process_time() - began)
        done = subprocess.run([python, "-c", PEER_YEAR], check=True, capture_output=True, text=True)
        peer_steps, seconds = done.stdout.split()[-2:]
        peer_s.append(float(seconds))
    ratio = min(peer_s) / min(ours_s)
    print(f"Ebbwatt           {len(timeline)} steps  {min(ours_s):6.2f} s")
    print(f"python-microgrid  {peer_steps} steps  {min(peer_s):6.2f} s")
    print(f"{ratio:.1f} times as fast; the target is {TARGET}")
    return ratio >= TARGET


def earns_enough(data: Path) -> bool:
    """Print what each strategy costs on each year of real Dutch prices."""
    prices, enough = read_prices([data / "benchmark" / "prices_nl.csv"]).spot, True
    for name in ("hydrogen-plant", "hospital", "hydrogen-home"):
        example = load_example(name)
        for year in (2023, 2024, 2025):
            home = moved_to(example.home, prices, *year_bounds(year))
            timeline = lay_out(home, prices, example.settings)
            costs = {
                strategy: replay(timeline, example.settings, strategy).cost.sum()
                for strategy in hydrogen_strategies(example.settings)
            }
            print(f"{name:15}{year}", *(f" {key} {cost:,.0f}" for key, cost in costs.items()))
            enough &= costs["break_even"] <= costs["reference_hybrid"]
    return enough


def main() -> None:
    """Run both parts, and fail if either misses its target."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    data = parser.parse_args().data
    passed = is_fast_enough()
    if data.is_dir():
        print("\nCost in EUR of the synthetic sites on real prices; earnings are negative")
        passed &= earns_enough(data)
    else:
        print(f"\nThe comparison on real prices is skipped: {data} is not there.")
    sys.exit(not passed)


if __name__ == "__main__":
    main()

"""Size an electrolyser on the Dutch day-ahead prices of 2025, against PyPSA.

The asset is the first of Macro's three-zone example. Both sides use the same HiGHS, and are timed
from hourly prices in memory to the optimum, without imports. PyPSA is given the better of HiGHS's
simplex and interior point. Its environment is built in .venv/pypsa on first use.

With ramps the two differ a little: only ours limits the step from the last hour to the first.
"""

import argparse
import json
import logging
import os
import shutil
import subprocess
import sys
import tempfile
import time
import warnings
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pandas as pd

ROOT = Path(__file__).parents[1]
PYPSA = "pypsa==1.4.0"
DEMAND_MWH = 50_000
MOST_DIFFERENCE = 0.001
CASES = {
    "free storage": {},
    "ramps of 30%": {"ramp": 0.3},
    "steady, with a tank": {"tank_cost": 500},
}


def hourly_prices(data: Path) -> np.ndarray:
    """Return the year's prices per MWh."""
    real = pd.read_csv(data / "benchmark" / "prices_nl.csv", index_col=0, parse_dates=True)
    return real.tz_convert("Europe/Amsterdam").loc["2025"].resample("h").mean().to_numpy().ravel()


def with_ebbwatt(data: Path, ramp: float = 1, tank_cost: float | None = None) -> dict[str, float]:
    """Solve a case as `ebbwatt size` does."""
    from ebbwatt.simulator.readers.macro.files import read_assets
    from ebbwatt.simulator.sizing.model import Demand
    from ebbwatt.simulator.sizing.study import size_asset

    asset = read_assets(data / "macro" / "flat.json").assets[0]
    edge = replace(asset.h2_edge, ramp_up_fraction=ramp, ramp_down_fraction=ramp)
    prices, demand = hourly_prices(data), Demand(DEMAND_MWH, tank_cost is not None, tank_cost)
    started = time.perf_counter()
    sizing = size_asset(replace(asset, h2_edge=edge), prices, demand, "benchmark")
    return {
        "seconds": time.perf_counter() - started,
        "cost": sum(sizing.costs.values()),
        "capacity_mw": sizing.capacity["h2_edge"].total,
    }


def with_pypsa(
    data: Path, solver: str, ramp: float = np.nan, tank_cost: float | None = None
) -> dict[str, float]:
    """Solve a case as a link between two buses. A link's capacity is on its electric side."""
    import pypsa

    asset = json.loads((data / "macro" / "flat.json").read_text())["electrolyzer"][0]["global_data"]
    prices, efficiency = hourly_prices(data), asset["efficiency_rate"]
    started = time.perf_counter()
    network = pypsa.Network(snapshots=range(len(prices)))
    network.add("Bus", ["power", "hydrogen"])
    network.add("Generator", "grid", bus="power", p_nom=1e6, marginal_cost=pd.Series(prices))
    network.add(
        "Link",
        "electrolyser",
        bus0="power",
        bus1="hydrogen",
        efficiency=efficiency,
        p_nom_extendable=True,
        capital_cost=(asset["investment_cost"] + asset["fixed_om_cost"]) * efficiency,
        p_min_pu=asset["min_flow_fraction"],
        ramp_limit_up=ramp,
        ramp_limit_down=ramp,
    )
    if tank_cost is None:
        # One limit on the total is quicker for PyPSA than a free store would be.
        total = {"e_sum_min": DEMAND_MWH, "e_sum_max": DEMAND_MWH}
        network.add("Generator", "demand", bus="hydrogen", sign=-1, p_nom=1e6, **total)
    else:
        network.add("Load", "demand", bus="hydrogen", p_set=DEMAND_MWH / len(prices))
        tank = {"e_nom_extendable": True, "e_cyclic": True, "capital_cost": tank_cost}
        network.add("Store", "tank", bus="hydrogen", **tank)
    network.optimize(
        solver_name="highs",
        solver_options={"solver": solver, "output_flag": False},
        io_api="direct",
        include_objective_constant=False,
    )
    return {
        "seconds": time.perf_counter() - started,
        "cost": network.objective,
        "capacity_mw": network.links.p_nom_opt.iloc[0] * efficiency,
    }


def peer_python() -> Path:
    """Build PyPSA's environment if need be."""
    folder = ROOT / ".venv" / "pypsa"
    uv = shutil.which("uv") or ROOT / ".venv" / "uv" / "bin" / "uv"
    steps = [["pip", "install", "-q", "--python", folder, PYPSA, f"highspy=={version('highspy')}"]]
    if not (folder / "bin" / "python").exists():
        steps.insert(0, ["venv", "-q", "--no-project", "--python", sys.executable, folder])
    for step in steps:
        subprocess.run([uv, *step], check=True, env=os.environ | {"UV_SYSTEM_CERTS": "1"})
    return folder / "bin" / "python"


def ask_peer(python: Path, data: Path, case: str) -> dict[str, float]:
    """Run a case in PyPSA's environment."""
    with tempfile.TemporaryDirectory() as folder:
        answer = Path(folder) / "answer.json"
        # -P keeps the other benchmarks' names from hiding the peer's modules.
        command = [python, "-P", __file__, "--data", data, "--peer", case, answer]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        return json.loads(answer.read_text())


def main() -> int:
    """Print the figures, and return 1 if a target is missed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    parser.add_argument("--peer", nargs=2, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.peer:
        logging.disable(logging.WARNING)
        warnings.simplefilter("ignore", FutureWarning)
        case, answer = options.peer
        runs = [with_pypsa(options.data, solver, **CASES[case]) for solver in ("simplex", "ipm")]
        Path(answer).write_text(json.dumps(min(runs, key=lambda run: run["seconds"])))
        return 0

    python, missed = peer_python(), False
    for case, settings in CASES.items():
        ours, theirs = with_ebbwatt(options.data, **settings), ask_peer(python, options.data, case)
        apart = max(abs(ours[key] / theirs[key] - 1) for key in ("cost", "capacity_mw"))
        is_met = apart <= MOST_DIFFERENCE and ours["seconds"] <= theirs["seconds"]
        missed |= not is_met
        print(f"{case}: {'met' if is_met else 'MISSED'}, {apart:.4%} apart")
        for name, run in (("ebbwatt", ours), (PYPSA, theirs)):
            figures = f"{run['capacity_mw']:9.4f} MW {run['cost']:14,.2f} {run['seconds']:6.2f} s"
            print(f"  {name:13}{figures}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())

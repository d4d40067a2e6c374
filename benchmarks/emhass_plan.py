"""Time a 36-hour plan against EMHASS's, on the same battery, prices, house and charge level.

Ours starts from nothing but the history and the prices: it learns the forecast, solves, decides,
and writes out every slot with its reason. EMHASS is handed its forecast, the mean of the last 14
days, and keeps its compiled problem between plans. The two take turns; CPU time counts.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median

import numpy as np

from ebbwatt.core.history import HouseHistory
from ebbwatt.core.market import Market
from ebbwatt.core.serial import dump
from ebbwatt.core.series import DAY_S, QUARTER_S
from ebbwatt.core.settings import Settings
from ebbwatt.core.strategies.base import Situation
from ebbwatt.core.strategies.planner import Planner
from ebbwatt.simulator.readers import read_home, read_prices
from ebbwatt.simulator.site import read_site

ROOT = Path(__file__).parents[1]
PEER_PACKAGE = "emhass==0.18.7"
TARGET = 20
SLOTS = 36 * 4
SOC = 0.5
WEEKS = 47
ROUNDS = 3


def peer_python() -> Path:
    """Build EMHASS's environment, unless it is there."""
    folder = ROOT / ".venv" / "emhass"
    python, built = folder / "bin" / "python", folder / ".built"
    if not built.exists() or built.read_text() != PEER_PACKAGE:
        uv = shutil.which("uv") or ROOT / ".venv" / "uv" / "bin" / "uv"
        options = {"check": True, "env": os.environ | {"UV_SYSTEM_CERTS": "1"}}
        subprocess.run(
            [uv, "venv", "-q", "--clear", "--no-project", "-p", "3.11", folder], **options
        )
        subprocess.run([uv, "pip", "install", "-q", "--python", python, PEER_PACKAGE], **options)
        built.write_text(PEER_PACKAGE)
    return python


def situations(folder: Path, settings: Settings) -> Iterator[Situation]:
    """Yield 13:00 on a day of each week from February on, with 36 hours of prices known."""
    house_w = read_home([folder / "home_family_2024.csv"]).meter_w
    prices = read_prices([folder / "prices_nl.csv"]).spot
    for week in range(WEEKS):
        now = (datetime(2024, 2, 1, 13, tzinfo=settings.zone) + timedelta(weeks=week)).timestamp()
        history = HouseHistory()
        history.fill(house_w, now)
        market = Market(prices.between(now - DAY_S, now + SLOTS * QUARTER_S), settings.tariff)
        latest_w = history.past_w[-1] or 0.0
        yield Situation(now, latest_w, SOC, settings.battery, market, history, None, None)


def problem_of(situation: Situation) -> dict[str, object]:
    """Put a situation in the terms that EMHASS takes."""
    quarter, rates = situation.history.quarter, situation.market.rates
    days = situation.history.between(quarter - 14 * 96, quarter).reshape(14, 96)
    edges = situation.time + QUARTER_S * np.arange(SLOTS + 1.0)
    return {
        "start": situation.time,
        "soc": situation.soc,
        "house_w": np.resize(np.nanmean(days, axis=0), SLOTS).tolist(),
        "import_price": rates.import_price.means(edges).tolist(),
        "export_price": rates.export_price.means(edges).tolist(),
    }


def our_seconds(settings: Settings, situation: Situation) -> tuple[float, float]:
    """Return the time to the decision, and to the whole plan in slots with reasons."""
    began = time.process_time()
    planner = Planner(settings)
    command = planner.propose(situation)
    decided = time.process_time()
    plan = planner.outlook(situation._replace(present=command))
    ended = time.process_time()
    if len(plan) != SLOTS:
        raise SystemExit(f"our plan has {len(plan)} slots")
    return decided - began, ended - began


def peer_seconds(peer: subprocess.Popen, situation: Situation) -> float:
    """Return the time that EMHASS takes over a plan."""
    print(json.dumps(problem_of(situation)), file=peer.stdin, flush=True)
    answer = json.loads(peer.stdout.readline())
    if (answer["slots"], answer["status"]) != (SLOTS, "Optimal"):
        raise SystemExit(f"EMHASS made no plan: {answer}")
    return answer["seconds"]


def main() -> int:
    """Print the median times, and return 1 if the target is missed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=ROOT.parent / "shared" / "data")
    folder = parser.parse_args().data / "benchmark"
    settings = read_site(folder / "site.toml")
    problems = list(situations(folder, settings))
    command = [peer_python(), Path(__file__).with_name("emhass_peer.py")]
    ours, theirs = [], []
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as peer:
        print(json.dumps({"battery": dump(settings.battery), "slots": SLOTS}), file=peer.stdin)
        for _ in range(ROUNDS):
            theirs.append([peer_seconds(peer, situation) for situation in problems])
            ours.append([our_seconds(settings, situation) for situation in problems])

    peer_s = median(np.min(theirs, axis=0))
    decision_s, plan_s = np.median(np.min(ours, axis=0), axis=0)
    print(f"Median over {WEEKS} plans of {SLOTS} slots, each the best of {ROUNDS} rounds")
    print(f"{PEER_PACKAGE:36}{peer_s * 1000:7.2f} ms")
    for name, seconds in (("to the decision", decision_s), ("with all slots and reasons", plan_s)):
        print(f"Ebbwatt, {name:27}{seconds * 1000:7.2f} ms  {peer_s / seconds:5.1f} times as fast")
    is_met = peer_s / plan_s >= TARGET
    print(f"{'met' if is_met else 'MISSED':7} the whole plan at least {TARGET} times as fast")
    return int(not is_met)


if __name__ == "__main__":
    sys.exit(main())

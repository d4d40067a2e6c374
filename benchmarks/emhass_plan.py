"""Time a 36-hour plan against EMHASS's, on the same battery, prices, house and charge level.

Each is handed its prices and its forecast, and is timed from there to a schedule of every slot:
ours with a reason for each. EMHASS's forecast is the mean of the last 14 days, and it keeps its
compiled problem between plans. Our time with the learning of the forecast is shown as well.
The two take turns; CPU time counts.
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
from ebbwatt.core.planning.actions import Actions
from ebbwatt.core.planning.forecast import TREND_QUARTERS, forecast
from ebbwatt.core.planning.horizon import horizon
from ebbwatt.core.planning.plan import Plan, Present
from ebbwatt.core.serial import dump
from ebbwatt.core.series import DAY_S, QUARTER_S
from ebbwatt.core.settings import Settings
from ebbwatt.core.strategies.base import Situation
from ebbwatt.core.strategies.planner import UNSEEN_LOAD, Planner
from ebbwatt.simulator.readers import read_home, read_prices
from ebbwatt.simulator.site import read_site

ROOT = Path(__file__).parents[1]
PEER_PACKAGE = "emhass==0.18.7"
TARGET = 20
SLOTS = 36 * 4
SOC = 0.5
WEEKS = 47
ROUNDS = 5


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
    """Return the time of a plan, without and with making its forecast."""
    history, battery = situation.history, situation.battery
    recent_w = history.quarters(history.quarter - TREND_QUARTERS, history.quarter)
    stored_kwh = situation.soc * battery.capacity_kwh
    now = Present(situation.time, stored_kwh, recent_w, situation.house_w, None, is_full=False)
    prices = horizon(situation.market, settings.tariff, history.quarter)
    scale_w = UNSEEN_LOAD * battery.discharge_w
    house = forecast(history, None, settings.zone, history.quarter, SLOTS, scale_w)

    began = time.process_time()
    plan = Plan(Actions(battery, settings.guards.import_limit_w), prices, house).outlook(now)
    planned = time.process_time()
    live_plan = Planner(settings).outlook(situation)
    ended = time.process_time()
    if len(plan) != SLOTS or plan != live_plan:
        raise SystemExit("the plan that was timed is not the one that the planner makes")
    return planned - began, ended - planned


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
    plan_s, all_s = np.median(np.min(ours, axis=0), axis=0)
    print(f"Median over {WEEKS} plans of {SLOTS} slots, each the best of {ROUNDS} rounds")
    print(f"{PEER_PACKAGE:36}{peer_s * 1000:7.2f} ms")
    for name, seconds in (("the plan", plan_s), ("with making its forecast", all_s)):
        print(f"Ebbwatt, {name:27}{seconds * 1000:7.2f} ms  {peer_s / seconds:5.1f} times as fast")
    is_met = peer_s / plan_s >= TARGET
    print(f"{'met' if is_met else 'MISSED':7} the plan at least {TARGET} times as fast")
    return int(not is_met)


if __name__ == "__main__":
    sys.exit(main())

"""How long a home's history takes to load, and how that grows with its length.

Writes synthetic one-minute files in two layouts and reads each in a fresh process that is set
up as the command's is. A figure is
the best of several runs, in seconds on the clock. The limit for a year includes starting Python
and importing; the growth is that of the reading alone, which is the stricter measure.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ebbwatt.simulator.readers.text import MAX_BYTES

YEAR_ROWS = 525_600
YEAR_LIMIT_S = 5.0
GROWTH_LIMIT = 12.0
REFUSAL_LIMIT_S = 2.0

_READ = """
import sys, time
from pathlib import Path
from ebbwatt.simulator.cli.process import tune
tune()
from ebbwatt.simulator.readers import files, read_home, read_prices
began = time.perf_counter()
count = len(read_home([Path(sys.argv[1])]).import_w)
if sys.argv[2:]:
    read_prices([Path(sys.argv[2])])
print(time.perf_counter() - began, count)
"""


def write(path: Path, layout: str, rows: int) -> None:
    """Write a file that holds so many one-minute intervals."""
    net_w = np.random.default_rng(1).normal(200, 900, rows + 1).round()
    flows = {"Import": np.maximum(net_w, 0), "Export": np.maximum(-net_w, 0)}
    times = pd.date_range("2015-01-01", periods=rows + 1, freq="min", tz="UTC")
    if layout == "plain":
        columns = {"start_utc": _written(times[:rows].tz_localize(None), 19, "T", "Z")}
        columns |= {f"{name.lower()}_w": flow[:rows].astype(int) for name, flow in flows.items()}
    else:
        local = times.tz_convert("Europe/Amsterdam").tz_localize(None)
        columns = {"time": _written(local, 16, " ", "")}
        is_day = (local.hour >= 7) & (local.hour < 23)
        for name, flow in flows.items():
            for tariff, active in (("T1", ~is_day), ("T2", is_day)):
                counter = 1000 + np.cumsum(flow * active) / 60_000
                columns[f"{name} {tariff} kWh"] = counter.round(3)
    pyarrow.csv.write_csv(pa.table(columns), path, pyarrow.csv.WriteOptions(quoting_style="none"))


def _written(times: pd.DatetimeIndex, length: int, between: str, after: str) -> pa.Array:
    texts = pa.array(times.as_unit("s")).cast(pa.string())
    return pc.replace_substring(pc.utf8_replace_slice(texts, length, 99, after), " ", between)


def load(runs: int, *paths: Path) -> tuple[float, float, int]:
    """Return the best time for the whole process and for the reading, and the intervals read."""
    whole_s, reading_s = [], []
    for _ in range(runs):
        began = time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-c", _READ, *paths], check=True, capture_output=True, text=True
        )
        whole_s.append(time.perf_counter() - began)
        reading_s.append(float(done.stdout.split()[0]))
    return min(whole_s), min(reading_s), int(done.stdout.split()[1])


def refusal_s(path: Path) -> float:
    """Time `ebbwatt convert` on a file that is one byte over the limit."""
    with path.open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    command = [sys.executable, "-c", "from ebbwatt.simulator.cli import main; main()"]
    began = time.perf_counter()
    done = subprocess.run([*command, "convert", path], capture_output=True, text=True)
    return time.perf_counter() - began if "limit" in done.stderr else float("inf")


def main() -> None:
    """Print the figures, and fail on a missed target."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    met = True
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "history.csv"
        for layout in ("plain", "HomeWizard"):
            write(path, layout, YEAR_ROWS)
            whole_s, year_s, count = load(arguments.runs, path)
            write(path, layout, 10 * YEAR_ROWS)
            tenfold_whole_s, tenfold_s, tenfold_count = load(arguments.runs, path)
            print(
                f"{layout}: {count:,} intervals in {whole_s:.2f} s (limit {YEAR_LIMIT_S:g}), of "
                f"which reading {year_s:.2f} s; {tenfold_count:,} take {tenfold_s:.2f} s, "
                f"{tenfold_s / year_s:.1f} times as long (limit {GROWTH_LIMIT:g}), or "
                f"{tenfold_whole_s / whole_s:.1f} times with the start included"
            )
            met &= whole_s <= YEAR_LIMIT_S and tenfold_s <= GROWTH_LIMIT * year_s
            met &= (count, tenfold_count) == (YEAR_ROWS, 10 * YEAR_ROWS)
        refused_s = refusal_s(path)
        print(f"a file over {MAX_BYTES / 1e6:g} MB is refused in {refused_s:.2f} s")
        met &= refused_s <= REFUSAL_LIMIT_S
    real = [
        arguments.data / "benchmark" / name for name in ("home_family_2024.csv", "prices_nl.csv")
    ]
    if all(path.exists() for path in real):
        whole_s, reading_s, _ = load(arguments.runs, *real)
        print(f"a real home and its prices: {whole_s:.2f} s, of which reading {reading_s:.2f} s")
    sys.exit(0 if met else 1)


if __name__ == "__main__":
    main()

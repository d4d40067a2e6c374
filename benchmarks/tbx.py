"""Score 1,000 settlement points for a year at 15 minutes, against a plain pandas group-by.

The prices are synthetic: the Dutch day-ahead prices of 2025, scaled for each point and with seeded
noise, in one long Parquet file. Each side runs as a process of its own, from start to output file.

Another case totals 10 million daily rows by year: thousands of resources on all the Dutch prices.
"""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

ZONE = "Europe/Amsterdam"
POWER_MW, HOURS, EFFICIENCY = 100, 2, 0.85
MOST_SECONDS, MOST_GB, LEAST_SPEED_UP = 20, 3, 5
DAILY_ROWS, MOST_TOTALS_GB = 10_000_000, 1.5
EBBWATT = "from ebbwatt.simulator.cli import main; main()"


def write_prices(data: Path, path: Path, points: int) -> None:
    """Write the rows in time order, as a market publishes them."""
    real = pd.read_csv(data / "benchmark" / "prices_nl.csv", index_col=0, parse_dates=True)
    year = real.iloc[:, 0].tz_convert(ZONE).loc["2025"].tz_convert("UTC")
    random = np.random.default_rng(0)
    names = pa.array([f"NODE_{number:04}" for number in range(points)])
    scale = random.uniform(0.5, 1.5, points)
    writer = None
    for first in range(0, len(year), 960):
        part = year.iloc[first : first + 960]
        prices = np.outer(part, scale) + random.normal(0, 10, (len(part), points))
        rows = pa.table(
            {
                "settlement_point": names.take(np.tile(np.arange(points), len(part))),
                "start_utc": part.index.repeat(points),
                "price": prices.round(2).ravel(),
            }
        )
        writer = writer or pq.ParquetWriter(path, rows.schema)
        writer.write_table(rows)
    writer.close()


def pandas_group_by(prices: Path, output: Path) -> None:
    """Work out the revenue alone, without checks or schedules."""
    count = HOURS * 4

    def spread(day: pd.Series) -> float:
        ranked = np.sort(day.to_numpy())
        return ranked[-count:].mean() - ranked[:count].mean()

    frame = pd.read_parquet(prices)
    frame["date"] = frame["start_utc"].dt.tz_convert(ZONE).dt.normalize()
    spreads = frame.groupby(["settlement_point", "date"])["price"].agg(spread)
    (spreads * POWER_MW * HOURS * EFFICIENCY).rename("revenue").reset_index().to_parquet(output)


def measure(*arguments: object) -> tuple[float, float, float]:
    """Run Python, and return its seconds on the clock, its CPU seconds and its peak GB."""
    started = time.perf_counter()
    process = os.posix_spawn(sys.executable, [sys.executable, *map(str, arguments)], os.environ)
    _, status, usage = os.wait4(process, 0)
    if status:
        raise SystemExit(f"failed: {arguments}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e9
    return time.perf_counter() - started, usage.ru_utime + usage.ru_stime, peak


def measure_totals(data: Path, folder: Path) -> float:
    """Print what yearly totals take at the limit of daily rows, and return the peak GB."""
    prices = data / "benchmark" / "prices_nl.csv"
    times = pd.read_csv(prices, index_col=0, parse_dates=True).index.tz_convert(ZONE)
    count = DAILY_ROWS // ((times.max().date() - times.min().date()).days + 1)
    resources, output = folder / "resources.csv", folder / "totals.parquet"
    rows = (f"R{number},NL,{1 + number % 100},{1 + number % 4}\n" for number in range(count))
    resources.write_text("name,settlement_point,power_mw,duration_hours\n" + "".join(rows))
    flags = ["--resources", resources, "--time-zone", ZONE, "--by", "year", "--output", output]
    seconds, cpu_s, peak_gb = measure("-c", EBBWATT, "tbx", "--day-ahead", prices, *flags)
    print(f"{pq.read_table(output)['days'].to_numpy().sum():,} daily rows of {count:,} resources")
    print(f"{'yearly totals':14} {seconds:6.1f} s  {cpu_s:6.1f} s CPU  {peak_gb:5.2f} GB")
    return peak_gb


def main() -> int:
    """Print the figures, and return 1 if a target is missed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path(__file__).parents[2] / "shared" / "data")
    parser.add_argument("--points", type=int, default=1000)
    parser.add_argument("--pandas", nargs=2, type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.pandas:
        pandas_group_by(*options.pandas)
        return 0

    with tempfile.TemporaryDirectory() as folder:
        totals_gb = measure_totals(options.data, Path(folder))
        prices, ours, theirs = (Path(folder) / f"{name}.parquet" for name in ("in", "a", "b"))
        write_prices(options.data, prices, options.points)
        print(f"{pq.read_metadata(prices).num_rows:,} prices for {options.points:,} points")
        flags = ["--power-mw", POWER_MW, "--hours", HOURS, "--time-zone", ZONE, "--output", ours]
        runs = {
            "ebbwatt": measure("-c", EBBWATT, "tbx", "--day-ahead", prices, *flags),
            f"pandas {pd.__version__}": measure(__file__, "--pandas", prices, theirs),
        }
        revenue = pq.read_table(ours)["revenue_da"].to_numpy()
        difference = np.abs(revenue - pq.read_table(theirs)["revenue"].to_numpy()).max()

    for name, (seconds, cpu_s, peak_gb) in runs.items():
        print(f"{name:14} {seconds:6.1f} s  {cpu_s:6.1f} s CPU  {peak_gb:5.2f} GB")
    (seconds, _, peak_gb), (peer_s, _, _) = runs.values()
    print(f"{peer_s / seconds:.1f} times faster; {len(revenue):,} days differ by {difference:.1g}")
    targets = {
        f"at most {MOST_SECONDS} s": seconds <= MOST_SECONDS,
        f"at most {MOST_GB} GB": peak_gb <= MOST_GB,
        f"at least {LEAST_SPEED_UP} times faster": peer_s / seconds >= LEAST_SPEED_UP,
        "the same revenue to the cent": difference < 0.005,
        f"totals in under {MOST_TOTALS_GB} GB": totals_gb < MOST_TOTALS_GB,
    }
    for target, is_met in targets.items():
        print(f"{'met' if is_met else 'MISSED':7} {target}")
    return int(not all(targets.values()))


if __name__ == "__main__":
    sys.exit(main())

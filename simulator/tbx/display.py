"""Results as tables for a terminal."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from rich import box
from rich.table import Table

from ..errors import InputError
from .scoring import MARKETS, ArrowTable
from .terminal import print_whole, printable
from .totals import Period, totals

_SHORT_ROWS = 100
_MOST_ROWS = 20_000
_LABELS = {"da": "Day-ahead", "rt": "Real-time", "blended": "Blended"}
_FLAGS = {
    "ok": "",
    "missing_day_ahead": "no day-ahead",
    "missing_real_time": "no real-time",
    "missing_both": "no prices",
}


def show(daily: ArrowTable, given: Sequence[str], by: Period | None, zone: str) -> None:
    """Print the period asked for; by default the years, and days and months if they are few."""
    markets = MARKETS if len(given) > 1 else given
    left_out = []
    for period in [by] if by else list(Period):
        results = totals(daily, period)
        if not by and period is not Period.YEAR and len(results) > _SHORT_ROWS:
            left_out.append(f"--by {period}")
        elif len(results) > _MOST_ROWS:
            raise InputError(f"{len(results):,} rows are too many to show. Use --csv or --output.")
        else:
            print_whole(_table(results, markets, period))
    print(f"Days are in {zone}. Money is in the currency of the prices, spreads are per MWh.")
    if left_out:
        print(f"For more detail, add {' or '.join(left_out)}.")


def flagged_days(daily: ArrowTable) -> str | None:
    """Describe the rows that lack prices, if there are any."""
    flagged = np.flatnonzero(~np.equal(daily["status"].to_numpy(), "ok"))
    if not len(flagged):
        return None
    (first,) = daily.slice(flagged[0], 1).select(["resource_name", "date"]).to_pylist()
    return (
        f"{len(flagged):,} of {len(daily):,} daily rows have missing prices and are not scored in "
        f"that market. The first is {first['resource_name']!r} on {first['date']}."
    )


def _table(results: ArrowTable, markets: Sequence[str], period: Period) -> Table:
    figures = {f"revenue_{market}": _LABELS[market] for market in markets}
    if "achievable_da" in results.column_names:
        figures |= {
            f"achievable_{each}": f"Achievable\n{_LABELS[each].lower()}" for each in markets
        }
    figures |= {f"spread_{each}": f"{_LABELS[each]}\nspread" for each in markets[:2]}
    table = Table("Resource", "Index", period.title(), box=box.SIMPLE_HEAD, pad_edge=False)
    for label in figures.values():
        table.add_column(label, justify="right")
    table.add_column("Flag" if period is Period.DAY else "Days scored")
    plain = [name for name in results.column_names if not name.endswith("charge_hours")]
    for row in results.select(plain).to_pylist():
        table.add_row(
            printable(row["resource_name"]),
            f"TB{row['duration_hours']:.3g}",
            str(row["date" if period is Period.DAY else period.value]),
            *("-" if row[name] is None else f"{row[name]:,.2f}" for name in figures),
            _FLAGS[row["status"]] if period is Period.DAY else _coverage(row, markets),
        )
    return table


def _coverage(row: dict[str, Any], markets: Sequence[str]) -> str:
    counts = [str(row[f"days_{market}"]) for market in markets]
    return f"{counts[0] if len(set(counts)) == 1 else ' / '.join(counts)} of {row['days']}"

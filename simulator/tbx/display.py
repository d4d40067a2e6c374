"""Results as tables for a terminal."""

from collections.abc import Sequence
from typing import Any

import pyarrow.compute as pc

from .. import terminal
from ..errors import InputError
from ..terminal import TextTable
from .scoring import MARKETS, ArrowTable
from .totals import TotalsBy, totals

_SHORT_ROWS = 100
_MOST_ROWS = 20_000
_LABELS = {"da": "Day-ahead", "rt": "Real-time", "blended": "Blended"}
_FLAGS = {
    "ok": "",
    "missing_day_ahead": "day-ahead incomplete",
    "missing_real_time": "real-time incomplete",
    "missing_both": "both incomplete",
}


def show(daily: ArrowTable, given: Sequence[str], by: TotalsBy | None, zone: str) -> None:
    """Print the period asked for; by default the years, and days and months if they are few."""
    markets = MARKETS if len(given) > 1 else given
    tables, left_out = [], []
    for period in [by] if by else list(TotalsBy):
        results = totals(daily, period)
        if not by and period is not TotalsBy.YEAR and len(results) > _SHORT_ROWS:
            left_out.append(f"--by {period}")
        elif len(results) > _MOST_ROWS:
            raise InputError(f"{len(results):,} rows are too many to show. Use --csv or --output.")
        else:
            tables.append(_table(results, markets, period))
    facts = {"Days": f"in {zone}", "Money": "in the currency of the prices; spreads per MWh"}
    hints = [f"For more detail, add {' or '.join(left_out)}."] if left_out else []
    if len({daily[f"revenue_{market}"].null_count for market in markets}) > 1:
        hints.append(
            "The markets' totals cover different days. To compare them, add --from and --to."
        )
    terminal.show(facts, tables, hints, [])


def flagged_days(daily: ArrowTable) -> str | None:
    """Describe the rows that lack prices, if there are any."""
    flagged = pc.indices_nonzero(pc.starts_with(daily["status"], "missing"))
    if not len(flagged):
        return None
    (first,) = daily.slice(flagged[0].as_py(), 1).select(["resource_name", "date"]).to_pylist()
    return (
        f"{len(flagged):,} of {len(daily):,} daily rows have missing prices and are not scored in "
        f"that market. The first is {first['resource_name']!r} on {first['date']}."
    )


def _table(results: ArrowTable, markets: Sequence[str], period: TotalsBy) -> TextTable:
    figures = {f"revenue_{market}": _LABELS[market] for market in markets}
    if "achievable_da" in results.column_names:
        figures |= {
            f"achievable_{each}": f"Achievable\n{_LABELS[each].lower()}" for each in markets
        }
    figures |= {f"spread_{each}": f"{_LABELS[each]}\nspread" for each in markets[:2]}
    is_daily = period is TotalsBy.DAY
    plain = [name for name in results.column_names if not name.endswith("charge_hours")]
    rows = [
        [
            row["resource_name"],
            f"TB{round(row['duration_hours'], 3):g}",
            str(row["date" if is_daily else period.value]),
            *("-" if row[name] is None else f"{row[name]:,.2f}" for name in figures),
            _FLAGS[row["status"]] if is_daily else _coverage(row, markets),
        ]
        for row in results.select(plain).to_pylist()
    ]
    last = "Flag" if is_daily else "Days scored"
    return TextTable(["Resource", "Index", period.value.title(), *figures.values(), last], rows)


def _coverage(row: dict[str, Any], markets: Sequence[str]) -> str:
    counts = [str(row[f"days_{market}"]) for market in markets]
    return f"{counts[0] if len(set(counts)) == 1 else ' / '.join(counts)} of {row['days']}"

"""Results as tables for a terminal."""

from collections.abc import Sequence
from typing import Any

import pyarrow as pa

from .. import terminal
from ..errors import InputError
from ..terminal import TextTable
from .daily import Daily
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


def show(daily: Daily, given: Sequence[str], by: TotalsBy | None, zone: str) -> None:
    """Print the period asked for; by default the years, and days and months if they are few."""
    markets = MARKETS if len(given) > 1 else given
    shown: dict[TotalsBy, list[ArrowTable]] = {}
    left_out = []
    for period in [by] if by else list(TotalsBy):
        rows = daily.count(period)
        if not by and period is not TotalsBy.YEAR and rows > _SHORT_ROWS:
            left_out.append(f"--by {period}")
        elif rows > _MOST_ROWS:
            raise InputError(f"{rows:,} rows are too many to show. Use --csv or --output.")
        else:
            shown[period] = []
    for part in daily.parts():
        for period, results in shown.items():
            results.append(totals(part, period))
    tables = [_table(pa.concat_tables(each), markets, period) for period, each in shown.items()]
    facts = {"Days": f"in {zone}", "Money": "in the currency of the prices; spreads per MWh"}
    hints = [f"For more detail, add {' or '.join(left_out)}."] if left_out else []
    if len({daily.unscored[market] for market in markets}) > 1:
        hints.append(
            "The markets' totals cover different days. To compare them, add --from and --to."
        )
    terminal.show(facts, tables, hints, [])


def flagged_days(daily: Daily) -> str | None:
    """Describe the rows that lacked prices, if there were any."""
    if daily.first_flagged is None:
        return None
    name, day = daily.first_flagged
    return (
        f"{daily.flagged:,} of {daily.count(TotalsBy.DAY):,} daily rows have missing prices and "
        f"are not scored in that market. The first is {name!r} on {day}."
    )


def _table(results: ArrowTable, markets: Sequence[str], period: TotalsBy) -> TextTable:
    figures = {f"revenue_{market}": _LABELS[market] for market in markets}
    if "achievable_da" in results.column_names:
        figures |= {
            f"achievable_{each}": f"Achievable\n{_LABELS[each].lower()}" for each in markets
        }
    figures |= {f"spread_{each}": f"{_LABELS[each]}\nspread" for each in markets[:2]}
    is_daily = period is TotalsBy.DAY
    rows = [
        [
            row["resource_name"],
            f"TB{round(row['duration_hours'], 3):g}",
            str(row["date" if is_daily else period.value]),
            *("-" if row[name] is None else f"{row[name]:,.2f}" for name in figures),
            _FLAGS[row["status"]] if is_daily else _coverage(row, markets),
        ]
        for row in results.to_pylist()
    ]
    last = "Flag" if is_daily else "Days scored"
    return TextTable(["Resource", "Index", period.value.title(), *figures.values(), last], rows)


def _coverage(row: dict[str, Any], markets: Sequence[str]) -> str:
    counts = [str(row[f"days_{market}"]) for market in markets]
    return f"{counts[0] if len(set(counts)) == 1 else ' / '.join(counts)} of {row['days']}"

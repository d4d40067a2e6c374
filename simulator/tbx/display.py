"""Results as tables for a terminal."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pyarrow as pa

from .. import terminal
from ..errors import InputError
from ..terminal import TextTable
from .daily import Daily
from .resources import Resource
from .scoring import MARKETS, ArrowTable
from .totals import TotalsBy, per_kw, totals

_SHORT_ROWS = 100
_MOST_ROWS = 20_000
_LABELS = {"da": "Day-ahead", "rt": "Real-time", "blended": "Blended"}
_FLAGS = {
    "ok": "",
    "missing_day_ahead": "day-ahead incomplete",
    "missing_real_time": "real-time incomplete",
    "missing_both": "both incomplete",
}
_NO_CURRENCY = "not stated"
_HINDSIGHT = "Every price is known in advance, and no fees or wear are counted."
_PER_KW = (
    "Revenue per kW is what the days scored earned. It is never scaled up, so for a part of a "
    "month or a year it is at most what the whole would give."
)

_Cell = Callable[[Resource], str]


def show(
    daily: Daily,
    batteries: Sequence[Resource],
    given: Sequence[str],
    by: TotalsBy | None,
    zone: str,
) -> None:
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
            results.append(totals(part, period, daily.basis))
    stated, differing = _stated(batteries, daily.basis.currencies)
    tables = [
        _table(pa.concat_tables(each), markets, period, differing) for period, each in shown.items()
    ]
    facts = {
        "Period": f"{daily.days[0]} to {daily.days[-1]}, in {zone}",
        "Coverage": _overall_coverage(daily, len(batteries), markets),
        **stated,
    }
    hints = [f"{_HINDSIGHT} Spreads are per MWh."]
    if by is not TotalsBy.DAY:
        hints.append(_PER_KW)
    if left_out:
        hints.append(f"For more detail, add {' or '.join(left_out)}.")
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


def _stated(
    batteries: Sequence[Resource], currencies: Mapping[str, str | None]
) -> tuple[dict[str, str], dict[str, _Cell]]:
    """Return what all the batteries share, for the heading, and a column for each of the rest."""
    cells: dict[str, _Cell] = {
        "Power": lambda each: f"{each.power_mw:,.10g} MW",
        "Energy": lambda each: f"{each.power_mw * each.hours:,.10g} MWh",
        "Efficiency": lambda each: f"{each.efficiency * 100:.4g}%",
        "Currency": lambda each: currencies[each.point] or _NO_CURRENCY,
    }
    differing = {label: cell for label, cell in cells.items() if len({*map(cell, batteries)}) > 1}
    shared = {label: cell(batteries[0]) for label, cell in cells.items() if label not in differing}
    if "Efficiency" in shared:
        shared["Efficiency"] += " round trip"
    if shared.get("Currency") == _NO_CURRENCY:
        shared["Currency"] += " in the prices; --price-unit USD/MWh states one"
    return shared, differing


def _overall_coverage(daily: Daily, batteries: int, markets: Sequence[str]) -> str:
    first, last = daily.days[0], daily.days[-1]
    scored = {each: len(daily.days) - daily.unscored[each] / batteries for each in markets}
    least = daily.basis.asked.coverage(min(scored.values()), first, last)
    if len(set(scored.values())) > 1:
        least += ", in the market with the fewest"
    return f"{least}, on average over the resources" if daily.flagged and batteries > 1 else least


def _table(
    results: ArrowTable, markets: Sequence[str], period: TotalsBy, differing: Mapping[str, _Cell]
) -> TextTable:
    figures = {f"revenue_{market}": _LABELS[market] for market in markets}
    if "achievable_da" in results.column_names:
        figures |= {
            f"achievable_{each}": f"Achievable\n{_LABELS[each].lower()}" for each in markets
        }
    is_daily = period is TotalsBy.DAY
    if not is_daily:
        figures |= {
            per_kw(name, period): f"{label}\nper kW-{period}" for name, label in figures.items()
        }
    figures |= {f"spread_{each}": f"{_LABELS[each]}\nspread" for each in markets[:2]}
    rows = [
        [
            row["resource_name"],
            f"TB{round(row['duration_hours'], 3):g}",
            *(cell(_battery(row)) for cell in differing.values()),
            str(row["date" if is_daily else period.value]),
            *("-" if row[name] is None else f"{row[name]:,.2f}" for name in figures),
            _FLAGS[row["status"]] if is_daily else _coverage(row, markets),
        ]
        for row in results.to_pylist()
    ]
    last = "Flag" if is_daily else "Days scored"
    headings = ["Resource", "Index", *differing, period.value.title(), *figures.values(), last]
    return TextTable(headings, rows)


def _battery(row: dict[str, Any]) -> Resource:
    names = "resource_name", "settlement_point", "power_mw", "duration_hours", "efficiency"
    return Resource(*(row[name] for name in names))


def _coverage(row: dict[str, Any], markets: Sequence[str]) -> str:
    counts = [str(row[f"days_{market}"]) for market in markets]
    return (
        f"{counts[0] if len(set(counts)) == 1 else ' / '.join(counts)} of {row['days_in_period']}"
    )

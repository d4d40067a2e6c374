"""Add daily results up by month or by year."""

from enum import StrEnum

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..coverage import AskedDays
from .basis import Basis
from .scoring import DECIMALS, MARKETS, ArrowTable

_IDENTITY = ("settlement_point", "power_mw", "duration_hours", "efficiency")


class TotalsBy(StrEnum):
    """What one row of output covers."""

    DAY = "day"
    MONTH = "month"
    YEAR = "year"


def totals(daily: ArrowTable, period: TotalsBy, basis: Basis) -> ArrowTable:
    """Total the days that have prices, and count them. With no such day, a total is null."""
    if period is TotalsBy.DAY:
        return daily
    dates = daily["date"].to_numpy()
    label = dates.astype("datetime64[M]" if period is TotalsBy.MONTH else "datetime64[Y]")
    # Every resource has the same days in order, so each begins again on the first date.
    first = np.flatnonzero((dates == dates[0]) | (label != np.roll(label, 1)))

    def add(name: str) -> tuple[np.ndarray, np.ndarray]:
        values = daily[name].to_numpy()
        known = np.add.reduceat(~np.isnan(values), first, dtype=np.int64)
        return np.add.reduceat(np.nan_to_num(values), first), known

    flagged = pc.not_equal(daily["status"], "ok").to_numpy()
    columns = {
        "resource_name": daily["resource_name"].take(first),
        period.value: np.datetime_as_string(label[first]),
        **{name: daily[name].take(first) for name in _IDENTITY},
        "days": np.diff(first, append=len(daily)),
        "days_flagged": np.add.reduceat(flagged, first, dtype=np.int64),
        **{f"days_{market}": add(f"revenue_{market}")[1] for market in MARKETS},
    }
    sums = [f"{kind}_{market}" for kind in ("revenue", "achievable") for market in MARKETS]
    for name in (*sums, "spread_da", "spread_rt", "utilization_factor"):
        if name in daily.column_names:
            total, known = add(name)
            value = total if name in sums else total / np.maximum(known, 1)
            columns[name] = pa.array(value.round(DECIMALS), mask=known == 0)
    points = columns["settlement_point"].to_pylist()
    columns["currency"] = pa.array([basis.currencies[each] for each in points], pa.string())
    columns["days_in_period"] = _days_in(label[first], basis.asked)
    # Never scaled up from the days that were scored: those may be the best of the year.
    power_kw = columns["power_mw"].to_numpy() * 1000
    for name in sums:
        if name in columns:
            columns[per_kw(name, period)] = pc.round(pc.divide(columns[name], power_kw), DECIMALS)
    return pa.table(columns)


def per_kw(name: str, period: TotalsBy) -> str:
    """Name the column that holds a total for each kW: revenue_da gives revenue_per_kw_year_da."""
    return name.replace("_", f"_per_kw_{period.value}_")


def _days_in(periods: np.ndarray, asked: AskedDays) -> np.ndarray:
    distinct, which = np.unique(periods, return_inverse=True)
    firsts, untils = (each.astype("datetime64[D]").tolist() for each in (distinct, distinct + 1))
    return np.array([asked.count(*each) for each in zip(firsts, untils, strict=True)])[which]

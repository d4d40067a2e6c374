"""What a table of sizings must state to be understood on its own."""

from collections.abc import Sequence
from datetime import date, datetime, tzinfo

from ebbwatt.core.localtime import day_bounds, local_date
from ebbwatt.core.series import HOUR_S

from ..coverage import AskedDays
from .model import Demand, years_in
from .prices import HourlyPrices

FREE_STORAGE = (
    "Free storage is not paid for. The implied tank is what this operation needs to deliver "
    "steadily. --steady gives the cost with no tank, and --tank-cost with one that is paid for."
)


def facts(
    prices: Sequence[HourlyPrices], demand: Demand, asked: AskedDays, zone: tzinfo | None
) -> dict[str, str]:
    """Describe the case. All the prices cover the same hours, which may have no dates."""
    start, hours = prices[0].start, len(prices[0].values)
    if start is None or zone is None:
        period, coverage = f"{hours:,} numbered hours, with no dates", "every hour has a price"
    else:
        end = start + hours * HOUR_S
        edges = (f"{datetime.fromtimestamp(each, zone):%Y-%m-%d %H:%M}" for each in (start, end))
        period = f"{' to '.join(edges)}, in {zone}"
        first, last = local_date(start, zone), local_date(end - 1, zone)
        days = (last - first).days + _gone(last, end, zone) - _gone(first, start, zone)
        coverage = f"{asked.coverage(days, first, last)}, with no gap"
    currencies = dict.fromkeys(each.currency or "not stated" for each in prices)
    return {
        "Period": period,
        "Coverage": coverage,
        "Demand": f"{demand.total_mwh:,.10g} MWh of hydrogen for each instance, {_how(demand)}",
        "Currency": f"{', '.join(currencies)}; the asset and the prices count as one currency",
        "Costs": f"for the whole period, which bears {years_in(hours):.4g} times the yearly costs",
    }


def _gone(day: date, time: float, zone: tzinfo) -> float:
    """Return the share of a local day that has passed at a time."""
    start, end = day_bounds(day, zone)
    return (time - start) / (end - start)


def _how(demand: Demand) -> str:
    if not demand.steady:
        return "with free storage"
    return "taken steadily, with no tank" if demand.tank_cost is None else "taken steadily"

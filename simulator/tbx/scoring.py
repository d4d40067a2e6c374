"""Score every resource on every local day."""

import math
import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from datetime import date, tzinfo
from functools import partial
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa

from ebbwatt.core.localtime import day_bounds
from ebbwatt.core.series import HOUR_S, Floats
from ebbwatt.core.spread import rank_weights, top_bottom

from ..readers.cells import Rows, texts_at, to_arrow
from ..readers.prices import PointPrices
from .achievable import achievable_plan
from .days import day_slots
from .dispatch import blended_plan, index_plan, takings
from .imbalance import PairedPrices
from .resources import Resource

ArrowTable: TypeAlias = Any

MARKETS = ("da", "rt", "blended")
DECIMALS = 6
_BLOCK_PRICES = 125_000
_PART_ROWS, _PART_PRICES = 200_000, 12_000_000
_MOST_THREADS = 8
_STATUSES = ("ok", "missing_day_ahead", "missing_real_time", "missing_both")
_ENTRY = pa.struct([("start_utc", pa.timestamp("s", "UTC")), ("mw", pa.float64())])


@dataclass(frozen=True)
class _AlikeDays:
    """Days that have the same length and the same intervals."""

    days: Rows
    day_s: float
    slots: Mapping[str, Rows]
    """A row of price columns for each day, by market, unless it has a gap on these days."""

    @property
    def most_slots(self) -> int:
        return max((each.shape[1] for each in self.slots.values()), default=1)


@dataclass(frozen=True)
class _Block:
    """Pairs of a resource and a day that have the same duration and the same intervals."""

    resource: Rows
    day: Rows
    day_s: float
    prices: Mapping[str, Callable[[], tuple[Floats, Floats]]]
    """To sell and buy at, fetched when needed. For "da" and "rt", unless these days have a gap."""


@dataclass(frozen=True)
class _Trades:
    """What one market gives the rows of a block. NaN marks a row with missing prices."""

    spread: Floats
    revenue: Floats
    traded_h: float
    step_s: float
    plan: Floats
    achievable: Floats | None = None
    achievable_plan: Floats | None = None


def score(
    markets: dict[str, PairedPrices],
    resources: Sequence[Resource],
    days: Sequence[date],
    zone: tzinfo,
    *,
    achievable: bool = False,
    schedules: bool = True,
) -> Iterator[ArrowTable]:
    """Yield a row for each resource and day, from the markets "da" and "rt" or one of them.

    The rows come in parts of a bounded size, each with all the days of its resources.
    """
    bounds = np.array([day_bounds(day, zone) for day in days])
    groups = list(_alike_days(markets, bounds))
    prices = sum(len(group.days) * group.most_slots for group in groups)
    at_once = max(min(_PART_ROWS // len(days), _PART_PRICES // prices), 1)

    def scored(
        part: Sequence[Resource], power: Floats, efficiency: Floats, block: _Block
    ) -> ArrowTable:
        hours, rows = part[block.resource[0]].hours, block.resource
        outcomes = _outcomes(block, hours, power[rows], efficiency[rows], achievable)
        columns = _figures(outcomes, tuple(markets), len(rows), hours, achievable)
        if schedules:
            columns |= _schedules(outcomes, bounds[block.day, 0], power[rows], achievable)
        return pa.table(columns)

    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
        for first in range(0, len(resources), at_once):
            part = resources[first : first + at_once]
            blocks = list(_blocks(markets, part, groups))
            work = partial(scored, part, *_ratings(part))
            # HiGHS keeps threads of its own, so work that may need it stays on this one.
            scores = map(work, blocks) if achievable else pool.map(work, blocks)
            yield _in_order(pa.concat_tables(scores), blocks, part, days)


def _ratings(resources: Sequence[Resource]) -> tuple[Floats, Floats]:
    power = np.array([each.power_mw for each in resources])
    return power, np.array([each.efficiency for each in resources])


def _in_order(
    scores: ArrowTable,
    blocks: Sequence[_Block],
    resources: Sequence[Resource],
    days: Sequence[date],
) -> ArrowTable:
    """Sort the blocks' rows by resource and day, and say whose they are."""
    positions = np.concatenate([block.resource * len(days) + block.day for block in blocks])
    scores = scores.take(to_arrow(np.argsort(positions, kind="stable")))
    power, efficiency = _ratings(resources)
    resource, day = np.divmod(np.arange(len(scores)), len(days))
    dates = np.array(days, dtype="datetime64[D]").astype(np.int32)
    durations = np.array([each.hours for each in resources], dtype=float)
    return pa.table(
        {
            "resource_name": texts_at([each.name for each in resources], resource),
            "date": to_arrow(dates[day], pa.date32()),
            "settlement_point": texts_at([each.point for each in resources], resource),
            "power_mw": to_arrow(power[resource]),
            "duration_hours": to_arrow(durations[resource]),
            "efficiency": to_arrow(efficiency[resource]),
            **dict(zip(scores.column_names, scores.columns, strict=True)),
        }
    )


def _alike_days(markets: dict[str, PairedPrices], bounds: Floats) -> Iterator[_AlikeDays]:
    slots = {
        name: [day_slots(market.prices, *day) for day in bounds] for name, market in markets.items()
    }
    alike = defaultdict(list)
    for day, (start, end) in enumerate(bounds):
        counts = [0 if (own := each[day]) is None else len(own) for each in slots.values()]
        alike[end - start, tuple(counts)].append(day)
    for (day_s, sizes), days in alike.items():
        columns = {
            name: np.array([slots[name][day] for day in days])
            for name, size in zip(markets, sizes, strict=True)
            if size
        }
        yield _AlikeDays(np.array(days), day_s, columns)


def _blocks(
    markets: dict[str, PairedPrices], resources: Sequence[Resource], groups: Sequence[_AlikeDays]
) -> Iterator[_Block]:
    points = {name: _rows_of(market, resources) for name, market in markets.items()}
    durations = defaultdict(list)
    for number, resource in enumerate(resources):
        durations[resource.hours].append(number)
    for group in groups:
        days, at_once = group.days, _BLOCK_PRICES // group.most_slots
        for members in durations.values():
            count = len(members) * len(days)
            for first in range(0, count, at_once):
                member, place = np.divmod(np.arange(first, min(first + at_once, count)), len(days))
                chosen = np.array(members)[member]
                prices = {
                    name: partial(_quotes, markets[name].prices, points[name][chosen], each, place)
                    for name, each in group.slots.items()
                }
                yield _Block(chosen, days[place], group.day_s, prices)


def _rows_of(market: PairedPrices, resources: Sequence[Resource]) -> Rows:
    """Return each resource's rows to sell and buy at, or -1 if the market lacks its point."""
    return np.array([market.rows_of(each.point) or (-1, -1) for each in resources])


def _quotes(market: PointPrices, points: Rows, slots: Rows, days: Rows) -> tuple[Floats, Floats]:
    """Return the prices to sell and to buy at: one array twice, unless a point has two prices."""
    sell = _gather(market, points[:, 0], slots, days)
    if (points[:, 0] == points[:, 1]).all():
        return sell, sell
    buy = _gather(market, points[:, 1], slots, days)
    gaps = np.isnan(sell + buy)
    sell[gaps] = buy[gaps] = np.nan
    return sell, buy


def _gather(market: PointPrices, points: Rows, slots: Rows, days: Rows) -> Floats:
    prices: Floats = market.per_mwh.take(points[:, None] * len(market.start) + slots[days])
    prices[points < 0] = np.nan
    return prices


def _outcomes(
    block: _Block, hours: float, power: Floats, efficiency: Floats, achievable: bool
) -> dict[str, _Trades]:
    quotes = {name: fetch() for name, fetch in block.prices.items()}
    if len(quotes) == 2:
        quotes["blended"] = _best_of(*quotes.values())
    outcomes: dict[str, _Trades] = {}
    for name, (sell, buy) in quotes.items():
        step_s = block.day_s / sell.shape[1]
        wanted = hours * HOUR_S / step_s
        traded = float(rank_weights(wanted, sell.shape[1]).sum())
        known = ~np.isnan(sell).any(axis=1)
        if sell is not buy:
            plan = np.zeros_like(sell)
            plan[known] = blended_plan(sell[known], buy[known], wanted)
            # Where buying costs more than selling brings, a day can be best spent idle.
            spread = np.maximum(takings(plan, sell, buy), 0) / (traded or 1)
        else:
            plan = index_plan(sell, wanted)
            spread = top_bottom(sell, wanted)
        plan[~(spread > 10**-DECIMALS)] = 0
        traded_h = traded * step_s / HOUR_S
        revenue = spread * power * traded_h * efficiency
        earned = real = None
        if achievable:
            real = np.zeros_like(sell)
            real[known] = achievable_plan(sell[known], buy[known], wanted, efficiency[known])
            earned = takings(real, sell, buy) * power * step_s / HOUR_S
        outcomes[name] = _Trades(spread, revenue, traded_h, step_s, plan, earned, real)
    return outcomes


def _best_of(one: tuple[Floats, Floats], other: tuple[Floats, Floats]) -> tuple[Floats, Floats]:
    """Return the higher price to sell at and the lower to buy at, on intervals that fit both."""
    count = math.lcm(one[0].shape[1], other[0].shape[1])

    def stretched(sell: Floats, buy: Floats) -> tuple[Floats, Floats]:
        fine = np.repeat(sell, count // sell.shape[1], axis=1)
        return fine, fine if buy is sell else np.repeat(buy, count // buy.shape[1], axis=1)

    sells, buys = zip(stretched(*one), stretched(*other), strict=True)
    return np.maximum(*sells), np.minimum(*buys)


def _leading(outcomes: dict[str, _Trades], count: int) -> Rows:
    """Return for each row the market whose schedule is given: blended, else the one there is."""
    leading = np.full(count, -1)
    for name, outcome in outcomes.items():
        leading[~np.isnan(outcome.spread)] = MARKETS.index(name)
    return leading


def _figures(
    outcomes: dict[str, _Trades], given: Sequence[str], count: int, hours: float, achievable: bool
) -> dict[str, Any]:
    def by_market(field: str) -> Floats:
        """Return a row for each market, and a last one of NaN for "none of them"."""
        values = np.full((len(MARKETS) + 1, count), np.nan)
        for name, outcome in outcomes.items():
            values[MARKETS.index(name)] = getattr(outcome, field)
        return values

    def with_blend(prefix: str, values: Floats) -> dict[str, Floats]:
        # The blend can copy either market's plan, so only rounding could leave it below them.
        values[2] = values[:3].max(axis=0)
        return {f"{prefix}_{name}": values[at] for at, name in enumerate(MARKETS)}

    leading = _leading(outcomes, count), np.arange(count)
    spread = by_market("spread")
    trades = np.sign(spread[leading].round(DECIMALS))
    numbers = {
        **with_blend("revenue", by_market("revenue")),
        **(with_blend("achievable", by_market("achievable")) if achievable else {}),
        "spread_da": spread[0],
        "spread_rt": spread[1],
        "avg_spread": spread[leading],
        "utilization_factor": by_market("traded_h")[leading] / hours * trades,
        "interval_minutes": by_market("step_s")[leading] / 60,
    }
    lacks = [np.isnan(spread[at]) & (MARKETS[at] in given) for at in (0, 1)]
    return {
        "status": texts_at(_STATUSES, lacks[0] + 2 * lacks[1]),
        **{name: to_arrow(values.round(DECIMALS) + 0.0) for name, values in numbers.items()},
        "schedule_market": texts_at(MARKETS, leading[0]),
    }


def _schedules(
    outcomes: dict[str, _Trades], start: Floats, power: Floats, achievable: bool
) -> dict[str, Any]:
    leading = _leading(outcomes, len(start))
    widest = max((each.plan.shape[1] for each in outcomes.values()), default=1)
    plans = {"": "plan"} | ({"achievable_": "achievable_plan"} if achievable else {})
    columns = {}
    for prefix, field in plans.items():
        plan, step_s = np.zeros((len(start), widest)), np.zeros(len(start))
        for name, outcome in outcomes.items():
            own = leading == MARKETS.index(name)
            plan[own, : outcome.plan.shape[1]] = getattr(outcome, field)[own]
            step_s[own] = outcome.step_s
        for side, active in (("charge_hours", plan < 0), ("discharge_hours", plan > 0)):
            row, slot = np.divmod(np.flatnonzero(active), widest)
            moments = (start[row] + slot * step_s[row]).astype(np.int64)
            mw = (np.abs(plan[row, slot]) * power[row]).round(DECIMALS + 3)
            entries = pa.StructArray.from_arrays(
                [to_arrow(moments, _ENTRY[0].type), to_arrow(mw)], fields=list(_ENTRY)
            )
            offsets = np.searchsorted(row, np.arange(len(start) + 1)).astype(np.int32)
            columns[prefix + side] = pa.ListArray.from_arrays(to_arrow(offsets), entries)
    return columns

"""Size an asset on a market: pick its prices, solve, and explain what goes wrong."""

from dataclasses import dataclass

import numpy as np

from ebbwatt.core.series import HOUR_S, Floats, Timestamp

from ..errors import InputError
from ..output import utc_text
from ..readers.cells import listed, quoted
from ..tbx.market import Market
from .asset import Asset
from .conflict import explain_conflict
from .model import Demand, Model, Sizing
from .program import InfeasibleError, UnboundedError, UnsolvedError

MAX_HOURS = 10 * 8784


@dataclass(frozen=True, eq=False)
class HourlyPrices:
    """Prices per MWh for every hour from `start`."""

    column: str
    start: Timestamp
    values: Floats


def prices_for(
    asset: Asset, market: Market, chosen: str | None, start: Timestamp | None, end: Timestamp | None
) -> HourlyPrices:
    """Average to hours the chosen column, else the electricity vertex's, or the only one."""
    point = _point(asset, market, chosen)
    column, series = market.points[point], market.series(point)
    where = market.origin if market.unnamed else f"{market.origin}, {quoted(column)}"
    if not len(series):
        raise InputError(f"{where}: holds no prices")
    first = market.start[0] if start is None else start
    hours = int(((market.end[-1] if end is None else end) - first) // HOUR_S)
    covered = f"the prices run from {utc_text(series.start[0])} to {utc_text(series.end[-1])}"
    if not 1 <= hours <= MAX_HOURS:
        raise InputError(f"{where}: the period must last from an hour to ten years; {covered}")
    values = series.means(first + HOUR_S * np.arange(hours + 1.0))
    if len(gaps := np.flatnonzero(np.isnan(values))):
        raise InputError(
            f"{where}: no price in {len(gaps):,} of {hours:,} hours, the first at "
            f"{utc_text(first + HOUR_S * gaps[0])}; {covered}. "
            "Choose a period without gaps with --from and --to."
        )
    return HourlyPrices(column, float(first), values)


def size_asset(asset: Asset, prices: Floats, demand: Demand, origin: str) -> Sizing:
    """Return the optimum, or say why there is none."""
    where = f"{origin}, instance {quoted(asset.id)}"
    for name, edge in asset.edges.items():
        for key in ("availability", "loss_fraction"):
            if (count := len(getattr(edge, key))) not in (1, len(prices)):
                raise InputError(
                    f"{where}: {name}.{key} has {count:,} values, but the prices cover "
                    f"{len(prices):,} hours. Make them match, for instance with --from and --to."
                )
    try:
        return Model(asset, prices, demand).solve()
    except InfeasibleError:
        conflict = explain_conflict(asset, len(prices), demand)
        raise InputError(f"{where}: infeasible. These limits conflict: {conflict}.") from None
    except UnboundedError:
        raise InputError(
            f"{where}: running backwards earns more than capacity costs, so no size is best. "
            "Set unidirectional to true, or a max_capacity with MaxCapacityConstraint."
        ) from None
    except UnsolvedError as error:
        raise InputError(f"{where}: HiGHS found no optimum: {error}") from None


def _point(asset: Asset, market: Market, chosen: str | None) -> int:
    if len(market.points) == 1 and not chosen:
        return 0
    vertex = chosen or asset.elec_edge.vertex or ""
    for fold in (str, str.casefold):
        names = [fold(point) for point in market.points]
        for name in (vertex, vertex.removeprefix("elec_")):
            if fold(name) in names:
                return names.index(fold(name))
    if not vertex:
        problem = f"several columns, and {quoted(asset.id)} has no electricity vertex"
    else:
        owner = "" if chosen else f", the electricity vertex of {quoted(asset.id)}"
        problem = f"no column for {quoted(vertex)}{owner}"
    raise InputError(
        f"{market.origin}: {problem}. Choose one with --point: {listed(market.points)}."
    )

"""Size an asset, and explain what goes wrong."""

from ebbwatt.core.series import Floats

from ..errors import InputError
from ..readers.cells import quoted
from ..readers.macro.asset import Asset
from ..solver import InfeasibleError, UnboundedError, UnsolvedError
from .conflict import explain_conflict
from .model import Demand, Model, Sizing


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

"""Find which limits cannot hold together."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..readers.macro.asset import Asset, Constraint, Edge
from .model import Demand, Model


@dataclass(frozen=True)
class _Limit:
    """A limit in words, and the change to an edge that lifts it."""

    text: str
    edge: str
    lift: dict[str, Any]
    switch_off: Constraint | None = None


def explain_conflict(asset: Asset, hours: int, demand: Demand) -> str:
    """Name limits that conflict, of which none can be left out.

    Each is lifted in turn, and stays lifted if the rest still cannot hold.
    """

    def holds(candidate: Asset, wanted: Demand | None) -> bool:
        return Model(candidate, np.zeros(hours), wanted).is_feasible()

    wanted: Demand | None = demand
    if not holds(asset, None):
        wanted = None
    elif demand.tank_cost is not None or not holds(asset, Demand(demand.total_mwh)):
        # A tank can have any size, so with one it is only the total that may be out of reach.
        wanted = Demand(demand.total_mwh)
    needed = []
    for limit in [each for name, edge in asset.edges.items() for each in _limits(name, edge)]:
        if holds(lifted := _lifted(asset, limit), wanted):
            needed.append(f"{limit.edge} {limit.text}")
        else:
            asset = lifted
    if wanted:
        how = "a steady demand, with no tank," if wanted.steady else "a demand"
        needed.insert(0, f"{how} of {demand.total_mwh:,.10g} MWh in {hours:,} hours")
    return "; ".join(needed)


def _lifted(asset: Asset, limit: _Limit) -> Asset:
    edge = asset.edges[limit.edge]
    edge = replace(edge, constraints=edge.constraints - {limit.switch_off}, **limit.lift)
    edges = asset.edges | {limit.edge: edge}
    return replace(asset, elec_edge=edges["elec_edge"], h2_edge=edges["h2_edge"])


def _limits(name: str, edge: Edge) -> Iterator[_Limit]:
    if max(edge.loss_fraction) > 0:
        yield _Limit(f"loss_fraction {_range(edge.loss_fraction)}", name, {"loss_fraction": (0.0,)})
    if not edge.has_capacity:
        return
    if edge.integer_decisions:
        text = f"integer_decisions with capacity_size {edge.capacity_size:g}"
        yield _Limit(text, name, {"integer_decisions": False})
    if min(edge.availability) < 1:
        yield _Limit(f"availability {_range(edge.availability)}", name, {"availability": (1.0,)})
    for key in ("can_expand", "can_retire"):
        if not getattr(edge, key):
            text = f"{key} false with existing_capacity {edge.existing_capacity:g} MW"
            yield _Limit(text, name, {key: True})
    details = {
        Constraint.RAMPING: f"up {edge.ramp_up_fraction:g}, down {edge.ramp_down_fraction:g}",
        Constraint.MIN_FLOW: f"min_flow_fraction {edge.min_flow_fraction:g}",
        Constraint.MIN_CAPACITY: f"min_capacity {edge.min_capacity:g} MW",
        Constraint.MAX_CAPACITY: f"max_capacity {edge.max_capacity:g} MW",
        Constraint.CAPACITY: "no more flow than capacity",
    }
    for constraint, detail in details.items():
        if edge.applies(constraint):
            yield _Limit(f"{constraint} ({detail})", name, {}, constraint)


def _range(values: tuple[float, ...]) -> str:
    low, high = min(values), max(values)
    return f"{low:g}" if low == high else f"from {low:g} to {high:g}"

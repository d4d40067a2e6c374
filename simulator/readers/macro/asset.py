"""A MacroEnergy electrolyzer: a transformation between an electricity and a hydrogen edge."""

from dataclasses import dataclass, field
from enum import StrEnum
from math import inf
from typing import TypeAlias

Hourly: TypeAlias = tuple[float, ...]
"""A value for each hour, or one for all of them."""


class Constraint(StrEnum):
    """The constraints that an edge can switch on."""

    CAPACITY = "CapacityConstraint"
    MIN_CAPACITY = "MinCapacityConstraint"
    MAX_CAPACITY = "MaxCapacityConstraint"
    MIN_FLOW = "MinFlowConstraint"
    RAMPING = "RampingLimitConstraint"


@dataclass(frozen=True)
class Edge:
    """An edge, with the names and the defaults of Macro's documentation.

    Capacity is in MW of the edge's own commodity, and counts the flow before its loss.
    """

    vertex: str | None = None
    """The node at the end that is not the transformation."""
    constraints: frozenset[Constraint] = frozenset()
    availability: Hourly = (1.0,)
    can_expand: bool = False
    can_retire: bool = False
    capacity_size: float = 1.0
    existing_capacity: float = 0.0
    fixed_om_cost: float = 0.0
    has_capacity: bool = False
    integer_decisions: bool = False
    investment_cost: float = 0.0
    loss_fraction: Hourly = (0.0,)
    max_capacity: float = inf
    min_capacity: float = 0.0
    min_flow_fraction: float = 0.0
    ramp_down_fraction: float = 1.0
    ramp_up_fraction: float = 1.0
    unidirectional: bool = False
    variable_om_cost: float = 0.0

    def applies(self, constraint: Constraint) -> bool:
        """Tell whether a constraint acts. Each is relative to a capacity, so it needs one."""
        return self.has_capacity and constraint in self.constraints


@dataclass(frozen=True)
class Asset:
    """One instance. Two are equal if they describe the same machine, whatever the layout."""

    id: str
    elec_edge: Edge
    h2_edge: Edge
    efficiency_rate: float = 1.0
    reversible: bool = False
    """Whether it may also turn hydrogen into electricity."""
    notes: tuple[str, ...] = field(default=(), compare=False)
    """What the file gave that has no effect, and why."""

    @property
    def edges(self) -> dict[str, Edge]:
        """Both edges, by their names in a file."""
        return {"elec_edge": self.elec_edge, "h2_edge": self.h2_edge}

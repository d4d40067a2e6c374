"""The capacity and hourly operation that meet a hydrogen demand at least cost."""

import math
from dataclasses import dataclass

import numpy as np

from ebbwatt.core.series import Floats

from ..readers.macro.asset import Asset, Constraint, Edge
from ..solver import InfeasibleError, Numbers, Program, Terms, Variables
from .whole_units import solve_whole

HOURS_PER_YEAR = 8760


@dataclass(frozen=True)
class Demand:
    """Hydrogen to deliver over the period."""

    total_mwh: float
    steady: bool = False
    """Whether it is taken evenly. If not, storage is free and only the total counts."""
    tank_cost: float | None = None
    """Per MWh of tank and year. None means that a steady demand has no tank."""


@dataclass(frozen=True)
class Capacity:
    """What was decided for one edge, in MW."""

    total: float
    new: float
    retired: float


@dataclass(frozen=True, eq=False)
class Sizing:
    """An optimum. Costs are for the period of the prices."""

    asset: Asset
    capacity: dict[str, Capacity]
    """For each edge that has one."""
    electricity_mw: Floats
    hydrogen_mw: Floats
    """As delivered, after losses."""
    tank_mwh: Floats | None
    """The level at the end of each hour."""
    costs: dict[str, float]
    implied_tank_mwh: float | None = None
    """Where storage is free: the smallest tank that turns this operation into a steady supply."""


@dataclass(frozen=True)
class _Direction:
    """One way of running, with the flows that follow from each MW that goes in."""

    intake: Variables
    sign: int
    on_edge: dict[str, Floats]
    drawn: Floats
    delivered: Floats


def years_in(hours: int) -> float:
    """Return the share of yearly costs that a period bears. A leap day adds nothing to it."""
    whole = hours // HOURS_PER_YEAR
    leap_hours = 24 * math.ceil(whole / 4)
    return whole if hours - whole * HOURS_PER_YEAR <= leap_hours else hours / HOURS_PER_YEAR


class Model:
    """One asset's programme. With no demand, it holds only the asset's own limits."""

    def __init__(self, asset: Asset, prices: Floats, demand: Demand | None) -> None:
        # A capacity appears in every hour, which slows simplex down unless hours are chained too.
        self._program = Program(interior_point=not (demand and demand.steady))
        self._unit_counts: list[int] = []
        self._asset, self._prices = asset, prices
        self._tank_cost = (demand.tank_cost if demand else None) or 0.0
        self._storage_is_free = bool(demand and not demand.steady)
        self._years = years_in(len(prices))
        self._directions = [self._direction(sign) for sign in (1, -1)[: 1 + asset.reversible]]
        self._capacity = {
            name: self._edge(name, edge) for name, edge in asset.edges.items() if edge.has_capacity
        }
        self._level = self._meet(demand) if demand else None

    def solve(self) -> Sizing:
        """Find the optimum."""
        values, edges = solve_whole(self._program, self._unit_counts), self._asset.edges
        runs = [(each, values[each.intake].clip(min=0)) for each in self._directions]
        drawn = np.sum([each.drawn * mw for each, mw in runs], axis=0)
        delivered = np.sum([each.delivered * mw for each, mw in runs], axis=0)
        capacity = {}
        for name, variable in self._capacity.items():
            total = max(float(values[variable][0]), 0.0)
            change = total - edges[name].existing_capacity
            capacity[name] = Capacity(total, max(change, 0.0), max(-change, 0.0))
        level = None if self._level is None else values[self._level] - values[self._level].min()
        sized = [(edges[name], each) for name, each in capacity.items()]
        tank_mwh = 0.0 if level is None else float(level.max())
        costs = {
            "investment": self._years * sum(edge.investment_cost * mw.new for edge, mw in sized),
            "fixed_om": self._years * sum(edge.fixed_om_cost * mw.total for edge, mw in sized),
            "variable_om": sum(float(self._upkeep(each.on_edge) @ mw) for each, mw in runs),
            "electricity": float(self._prices @ drawn),
            "tank": self._years * self._tank_cost * tank_mwh,
        }
        ahead = np.cumsum(delivered - delivered.mean())
        implied = float(np.ptp(ahead)) if self._storage_is_free else None
        return Sizing(self._asset, capacity, drawn, delivered, level, costs, implied)

    def is_feasible(self) -> bool:
        """Tell whether the limits can all hold. The model cannot be solved afterwards."""
        self._program.forget_costs()
        try:
            solve_whole(self._program, self._unit_counts)
        except InfeasibleError:
            return False
        return True

    def _direction(self, sign: int) -> _Direction:
        asset, one = self._asset, np.ones(len(self._prices))
        elec_kept = one - asset.elec_edge.loss_fraction
        h2_kept = one - asset.h2_edge.loss_fraction
        if sign > 0:
            elec, h2 = one, elec_kept * asset.efficiency_rate
            drawn, delivered = elec, h2 * h2_kept
        else:
            elec, h2 = h2_kept / asset.efficiency_rate, one
            drawn, delivered = -elec * elec_kept, -h2
        on_edge = {"elec_edge": elec, "h2_edge": h2}
        # In an hour that loses everything, it could otherwise be paid to draw without limit.
        high = np.where(elec_kept * h2_kept > 0, np.inf, 0.0)
        intake = self._program.variables(self._prices * drawn + self._upkeep(on_edge), high)
        return _Direction(intake, sign, on_edge, drawn, delivered)

    def _upkeep(self, on_edge: dict[str, Floats]) -> Floats:
        elec, h2 = (e.variable_om_cost * on_edge[name] for name, e in self._asset.edges.items())
        return elec + h2

    def _edge(self, name: str, edge: Edge) -> Variables:
        program, capacity = self._program, self._invest(edge)
        size = [(each.on_edge[name], each.intake) for each in self._directions]
        flow = [(each.sign * each.on_edge[name], each.intake) for each in self._directions]
        rise = [*flow, *((-np.roll(factor, 1), np.roll(intake, 1)) for factor, intake in flow)]
        fall = [(-factor, intake) for factor, intake in rise]

        def at_most(terms: Terms, share: Numbers) -> None:
            program.rows([*terms, (-share, capacity)], high=0)

        is_capped = edge.applies(Constraint.CAPACITY)
        if is_capped:
            at_most(size, np.array(edge.availability))
        if edge.applies(Constraint.MIN_FLOW):
            program.rows([*flow, (-edge.min_flow_fraction, capacity)], low=0)
        if edge.applies(Constraint.RAMPING) and len(self._prices) > 1:
            widest_swing = len(flow) if is_capped else math.inf
            for change, share in ((rise, edge.ramp_up_fraction), (fall, edge.ramp_down_fraction)):
                if share < widest_swing:
                    at_most(change, share)
        return capacity

    def _invest(self, edge: Edge) -> Variables:
        program, existing = self._program, edge.existing_capacity
        capacity = program.variables(self._years * edge.fixed_om_cost)
        new = program.variables(
            self._years * edge.investment_cost, np.inf if edge.can_expand else 0
        )
        retired = program.variables(0, existing if edge.can_retire else 0)
        program.rows([(1, capacity), (-1, new), (1, retired)], existing, existing)
        if edge.integer_decisions:
            # Units come and go whole, so a part unit of the existing capacity always stays.
            unit, units = edge.capacity_size, program.variables(0)
            rest = max(existing - unit * math.floor(existing / unit + 1e-9), 0.0)
            program.rows([(1, capacity), (-unit, units)], rest, rest)
            self._unit_counts.append(int(units[0]))
        if edge.applies(Constraint.MIN_CAPACITY):
            program.rows([(1, capacity)], low=edge.min_capacity)
        if edge.applies(Constraint.MAX_CAPACITY):
            program.rows([(1, capacity)], high=edge.max_capacity)
        return capacity

    def _meet(self, demand: Demand) -> Variables | None:
        program, hours = self._program, len(self._prices)
        supply = [(each.delivered, each.intake) for each in self._directions]
        hourly = demand.total_mwh / hours
        if not demand.steady:
            program.total(supply, demand.total_mwh, demand.total_mwh)
        elif demand.tank_cost is None or hours == 1:
            program.rows(supply, hourly, hourly)
        else:
            level = program.variables(np.zeros(hours))
            tank = program.variables(self._years * demand.tank_cost)
            program.rows([*supply, (1, np.roll(level, 1)), (-1, level)], hourly, hourly)
            program.rows([(1, level), (-1, tank)], high=0)
            return level
        return None

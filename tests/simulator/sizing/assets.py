"""Asset files to test with, and Macro's equations written out one by one."""

import json

import highspy
import numpy as np

from ebbwatt.simulator.readers.macro.asset import Constraint

YEAR_H = 8760


def write_asset(path, *instances, shared=None):
    block = {"type": "Electrolyzer", "global_data": shared or {}, "instance_data": instances}
    path.write_text(json.dumps({"electrolyzer": [block]}))
    return path


def on(*names):
    return {f"{name}Constraint": True for name in names}


def least_cost(asset, prices, demand):
    """Return the optimum of a one-way asset, or None if there is none."""
    model, hours = highspy.Highs(), len(prices)
    model.silent()
    model.setOptionValue("mip_rel_gap", 0.0)
    drawn, made = model.addVariables(hours), model.addVariables(hours)
    elec_loss, h2_loss = (np.resize(edge.loss_fraction, hours) for edge in asset.edges.values())
    cost = sum(float(price) * mw for price, mw in zip(prices, drawn, strict=True))
    for hour in range(hours):
        rate = float(1 - elec_loss[hour]) * asset.efficiency_rate
        model.addConstr(made[hour] == rate * drawn[hour])
    cost = cost + _edge(model, asset.elec_edge, drawn) + _edge(model, asset.h2_edge, made)
    delivered = [float(1 - loss) * mw for loss, mw in zip(h2_loss, made, strict=True)]
    if demand.steady:
        tank = model.addVariable(ub=0 if demand.tank_cost is None else np.inf)
        level = model.addVariables(hours)
        for hour, mw in enumerate(delivered):
            model.addConstr(level[hour] == level[hour - 1] + mw - demand.total_mwh / hours)
            model.addConstr(level[hour] <= tank)
        cost = cost + (demand.tank_cost or 0) * hours / YEAR_H * tank
    else:
        model.addConstr(sum(delivered) == demand.total_mwh)
    model.minimize(cost)
    if model.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return model.getObjectiveValue()


def _edge(model, edge, flow):
    """Add an edge's limits, and return its cost."""
    cost = edge.variable_om_cost * sum(flow)
    if not edge.has_capacity:
        return cost
    units = model.addIntegral if edge.integer_decisions else model.addVariable
    new = edge.capacity_size * units(ub=np.inf if edge.can_expand else 0)
    retired = edge.capacity_size * units(ub=np.inf if edge.can_retire else 0)
    capacity = new - retired + edge.existing_capacity
    model.addConstr(retired <= edge.existing_capacity)
    if Constraint.MIN_CAPACITY in edge.constraints:
        model.addConstr(capacity >= edge.min_capacity)
    if Constraint.MAX_CAPACITY in edge.constraints:
        model.addConstr(capacity <= edge.max_capacity)
    for hour, available in enumerate(np.resize(edge.availability, len(flow)).tolist()):
        if Constraint.CAPACITY in edge.constraints:
            model.addConstr(flow[hour] <= available * capacity)
        if Constraint.MIN_FLOW in edge.constraints:
            model.addConstr(flow[hour] >= edge.min_flow_fraction * capacity)
        if Constraint.RAMPING in edge.constraints:
            model.addConstr(flow[hour] - flow[hour - 1] <= edge.ramp_up_fraction * capacity)
            model.addConstr(flow[hour - 1] - flow[hour] <= edge.ramp_down_fraction * capacity)
    yearly = edge.investment_cost * new + edge.fixed_om_cost * capacity
    return cost + len(flow) / YEAR_H * yearly

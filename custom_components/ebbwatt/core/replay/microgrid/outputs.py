"""What the plant reports for each step."""

from typing import NamedTuple


class Outputs(NamedTuple):
    """Mean powers and flows over a step, and the state at its end. NaN: does not apply."""

    soc: float
    grid_w: float
    battery_w: float
    grid_on: bool
    pv_used_w: float
    fuel_cell_w: float
    electrolyser_w: float
    served_critical_w: float
    served_noncritical_w: float
    unmet_critical_w: float
    hydrogen_kg: float
    unmet_noncritical_w: float
    standby_w: float
    """The equipment's own draw while stopped. It is part of the non-critical load."""
    pv_available_w: float
    pv_curtailed_w: float
    pv_clipped_w: float
    """Lost in the inverter, so not part of what is available."""
    tank_bar: float
    tank_temperature_c: float
    hydrogen_made_kg_per_h: float
    hydrogen_used_kg_per_h: float
    hydrogen_sold_kg_per_h: float
    hydrogen_net_kg_per_h: float
    """Into the tank."""
    grid_cost: float
    running_cost: float
    unmet_cost: float
    hydrogen_value: float
    """Of what was made less what was used, so that drawing on the tank is never free."""
    cost: float
    """The three costs, less the hydrogen's value."""
    co2_kg: float
    electrolyser_efficiency: float
    """By the lower heating value, as is the fuel cell's."""
    fuel_cell_efficiency: float
    pv_efficiency: float
    battery_efficiency: float
    override: bool
    """The plant overruled the policy, to serve critical load."""
    simultaneous: bool
    """An electrolyser and a fuel cell both ran."""

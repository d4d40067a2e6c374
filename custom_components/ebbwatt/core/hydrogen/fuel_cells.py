"""When fuel cells run: in an outage, or when power is worth more than the hydrogen."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ..equipment.machines import Duty, FuelCell
from ..equipment.settings import Hydrogen
from ..equipment.tank import Tank
from ..market import Price
from ..model import HydrogenReadings, Reason, Setpoint
from ..series import Timestamp
from .break_even import fuel_cell_wanted

# A stopped fuel cell waits for this share of the tank, so that a noisy level cannot flap it.
_START_MARGIN = 0.01


@dataclass(slots=True)
class Need:
    """What the site lacks, once the battery has done its part."""

    time: Timestamp
    seconds: float
    power_w: float | None
    """With every machine on standby. Negative for a surplus; None if it is not known."""
    max_export_w: float
    price: Price | None
    tank_kg: float


def run_fuel_cells(
    hydrogen: Hydrogen, tank: Tank, duties: Mapping[str, Duty], own: HydrogenReadings, need: Need
) -> dict[str, Setpoint]:
    """Return a setpoint for each fuel cell. They fill in the order that they are listed in."""
    setpoints = {}
    for cell in hydrogen.fuel_cells:
        break_even = cell.break_even(hydrogen.price_per_kg)
        if cell.name in own.blocked:
            power_w, reason = 0.0, Reason(own.blocked[cell.name])
        elif own.grid_on:
            power_w, reason = _on_grid(cell, tank, duties[cell.name], need, break_even)
        else:
            power_w, reason = _in_outage(cell, tank, own, need)
        setpoints[cell.name] = Setpoint(power_w, reason, break_even)
        if power_w:
            covered_w = power_w + cell.standby_w
            need = replace(
                need,
                power_w=None if need.power_w is None else need.power_w - covered_w,
                tank_kg=need.tank_kg - power_w * cell.kg_per_w(need.seconds),
            )
    return setpoints


def _on_grid(
    cell: FuelCell, tank: Tank, duty: Duty, need: Need, break_even: float
) -> tuple[float, Reason]:
    if need.power_w is None:
        return 0.0, Reason("house_reading_lost")
    wanted_w, reason = fuel_cell_wanted(
        cell, break_even, need.power_w - cell.standby_w, need.max_export_w, need.price
    )
    if not (wanted_w or duty.power_w):
        return 0.0, reason
    margin_kg = 0.0 if duty.power_w else _START_MARGIN * tank.capacity_kg
    spare_kg = need.tank_kg - tank.reserve_kg
    fuel_w = spare_kg / cell.kg_per_w(need.seconds)
    if spare_kg <= margin_kg or fuel_w < cell.min_w:
        return 0.0, Reason("tank_reserve", {"reserve_kg": tank.reserve_kg})
    low_w, high_w, low_code, high_code = cell.span(duty, need.time, need.seconds)
    power_w = cell.clip(max(wanted_w, cell.min_w) if wanted_w else 0.0, low_w, min(high_w, fuel_w))
    if power_w and not wanted_w:
        return power_w, Reason(low_code)
    return power_w, Reason(high_code) if wanted_w and high_code else reason


def _in_outage(
    cell: FuelCell, tank: Tank, own: HydrogenReadings, need: Need
) -> tuple[float, Reason]:
    """Serve the load whatever the price and the timers. The reserve is for critical load."""
    if need.tank_kg <= 0:
        return 0.0, Reason("tank_empty")
    if own.house_now_w is None or need.power_w is None:
        # A meter cannot show load that goes unserved, so the fuel cell is let run as it needs.
        wanted_w = 0.0 if need.power_w is not None and need.power_w < 0 else cell.max_w
        code = "outage_supply"
    else:
        spare_w = (need.tank_kg - tank.reserve_kg) / cell.kg_per_w(need.seconds)
        all_w = need.power_w - cell.standby_w
        wanted_w = max(min(all_w, spare_w), all_w - own.noncritical_w)
        code = "outage_supply" if wanted_w >= all_w else "outage_critical"
    if wanted_w <= 0:
        return 0.0, Reason("not_needed" if code == "outage_supply" else code)
    return cell.clip(wanted_w, cell.min_w, cell.max_w), Reason(code)

"""The hydrogen equipment as plain data: for its sensors and for the card."""

from collections.abc import Callable
from typing import Any

from ..control.runner import Snapshot
from ..coordinator import EbbwattCoordinator
from ..core.model import Reason, Setpoint


def setpoint_of(data: Snapshot, name: str) -> Setpoint:
    """Return a machine's latest setpoint."""
    assert data.decision.hydrogen is not None
    return data.decision.hydrogen.setpoints[name]


def tank_kg_of(data: Snapshot) -> float | None:
    """Return the hydrogen in the tank, if the reading is believed."""
    readings, decision = data.seen.hydrogen, data.decision.hydrogen
    if not (readings and decision) or decision.fault == "tank_reading_lost":
        return None
    return None if readings.tank_kg is None else round(readings.tank_kg, 3)


def hydrogen_overview(
    coordinator: EbbwattCoordinator, say: Callable[[Reason], str]
) -> dict[str, Any]:
    """Return the overview's `hydrogen` key, which a site without any does not have."""
    data, devices = coordinator.data, coordinator.site.hydrogen
    if devices is None or data.settings.hydrogen is None or data.seen.hydrogen is None:
        return {}
    machines, tank = [], data.settings.hydrogen.tank
    for device in devices.machines:
        name = device.machine.name
        setpoint, power_w = setpoint_of(data, name), data.seen.hydrogen.power_w[name]
        machines.append(
            {
                "name": device.title,
                "kind": device.kind,
                "setpoint_w": round(setpoint.power_w / 10) * 10,
                "power_w": None if power_w is None else round(power_w),
                "reason": say(setpoint.reason),
            }
        )
    levels = {"tank_kg": tank_kg_of(data), "tank_capacity_kg": tank.capacity_kg if tank else None}
    return {"hydrogen": levels | {"machines": machines}}

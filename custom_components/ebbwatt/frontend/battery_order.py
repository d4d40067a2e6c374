"""The order that the battery shows, and what keeps it from doing as it was asked."""

from typing import Any

from ..coordinator import EbbwattCoordinator
from ..core.modes import Mode
from ..core.orders.evidence import Evidence, defies
from ..devices.battery import BatteryDevice

# Every write goes unanswered for a moment.
_USUAL_ANSWER_S = 30


def battery_order(coordinator: EbbwattCoordinator, device: BatteryDevice) -> dict[str, Any]:
    """Return the card's fields. A mode that is not one of ours comes under its own name."""
    told = device.told()
    in_watts = not (told is None or isinstance(told, str))
    return {
        "reachable": device.shown() is not None,
        "shown_mode": Mode.SETPOINT.value if in_watts else told and str(told),
        "shown_setpoint_w": told if in_watts else None,
        "hitch": _hitch(coordinator, device),
    }


def _hitch(coordinator: EbbwattCoordinator, device: BatteryDevice) -> str | None:
    data, seen = coordinator.data, coordinator.data.seen
    if coordinator.control_loop.repairs.lasted_s("write_failed", seen.time) >= _USUAL_ANSWER_S:
        return "not_taken" if coordinator.owner.control else "not_handed_back"
    if (shown := device.shown()) is None or data.decision.fault:
        return None
    # What was learned allows for slow sensors, but outlasts the fault: it must also show now.
    was_deaf = "battery_ignores_orders" in data.device_faults.shortfalls
    is_deaf = was_deaf and defies(Evidence(seen.battery_w, seen.grid_w, seen.soc), shown)
    return "not_followed" if is_deaf else None

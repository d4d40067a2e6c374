"""What a device's power says about the order that it is really on."""

from typing import NamedTuple

from ..modes import Mode, Order

CLEAR_FLOW_W = 100
# Beyond these levels a battery may stop by itself, so doing less than it was told proves nothing.
_ROOM_TO_CHARGE, _LEFT_TO_DISCHARGE = 0.9, 0.2
_SETPOINT_TOLERANCE = 0.1


class Evidence(NamedTuple):
    """What is known of a device besides the order that it shows."""

    power_w: float | None = None
    """In the sign of its orders: for a battery, positive when discharging."""
    grid_w: float | None = None
    soc: float | None = None
    """The level of the fullest member, which can end a charge for a whole group."""
    power_age_s: float = 0.0
    grid_age_s: float = 0.0
    by_user: bool = False
    """Home Assistant names a user as the cause of what the device shows."""


NO_EVIDENCE = Evidence()


def contradicts(evidence: Evidence, mode: Order) -> bool:
    """Tell whether a battery does what it could not do in a mode."""
    power_w, grid_w, soc = evidence.power_w, evidence.grid_w, evidence.soc
    if power_w is None:
        return False
    charging, discharging = power_w < -CLEAR_FLOW_W, power_w > CLEAR_FLOW_W
    # Without a meter, only writing again makes sure that a charge is not from the grid.
    buying = charging and (grid_w is None or grid_w > CLEAR_FLOW_W)
    has_room = soc is not None and soc < _ROOM_TO_CHARGE
    by_mode: dict[Order, bool] = {
        Mode.STANDBY: charging or discharging,
        Mode.ZERO: buying,
        Mode.ZERO_CHARGE_ONLY: buying or discharging,
        Mode.ZERO_DISCHARGE_ONLY: charging,
        Mode.TO_FULL: discharging or (not charging and has_room),
    }
    return by_mode.get(mode, False)


def fits(evidence: Evidence, order: Order) -> bool:
    """Tell whether a device that obeys an order could have this power."""
    if (power_w := evidence.power_w) is None:
        return True
    if isinstance(order, str):
        return not contradicts(evidence, order) and not _idles_in(evidence, order)
    if is_near(power_w, order):
        return True
    return min(order, 0) - CLEAR_FLOW_W < power_w < max(order, 0) + CLEAR_FLOW_W and _may_stop(
        evidence.soc, order
    )


def defies(evidence: Evidence, order: Order) -> bool:
    """Tell whether a device plainly does not follow an order. Part of a setpoint is following."""
    if fits(evidence, order):
        return False
    if isinstance(order, str) or evidence.power_w is None:
        return True
    return not CLEAR_FLOW_W < evidence.power_w * (1 if order > 0 else -1) < abs(order)


def is_near(power_w: float, setpoint_w: float) -> bool:
    """Tell whether two powers are the same, as far as a sensor could tell."""
    return abs(power_w - setpoint_w) <= max(CLEAR_FLOW_W, _SETPOINT_TOLERANCE * abs(setpoint_w))


def _idles_in(evidence: Evidence, mode: str) -> bool:
    """Tell whether the battery rests while its mode should be following the house."""
    power_w, grid_w = evidence.power_w, evidence.grid_w
    if power_w is None or grid_w is None or abs(power_w) > CLEAR_FLOW_W / 2:
        return False
    one_way = Mode.ZERO_DISCHARGE_ONLY if grid_w > 0 else Mode.ZERO_CHARGE_ONLY
    is_needed = abs(grid_w) > CLEAR_FLOW_W and mode in (Mode.ZERO, one_way)
    return is_needed and not _may_stop(evidence.soc, grid_w)


def _may_stop(soc: float | None, wanted_w: float) -> bool:
    if soc is None:
        return False
    return soc <= _LEFT_TO_DISCHARGE if wanted_w > 0 else soc >= _ROOM_TO_CHARGE

"""What a battery may be doing under the order that it shows."""

from ..battery import Battery
from ..modes import FIVE_MODES, Mode, Order


def expected_w(battery: Battery, order: Order | None, load_w: float) -> float | None:
    """Return what an obedient battery with room to spare does. None for an order not of ours."""
    if isinstance(order, str):
        if order not in FIVE_MODES:
            return None
        order = battery.wanted_w(Mode(order), load_w)
    return None if order is None else min(max(order, -battery.charge_w), battery.discharge_w)


def possible_w(battery: Battery, order: Order | None) -> tuple[float, float]:
    """Return the least and the most power, under any load. It may always be full or empty."""
    low_w = expected_w(battery, order, -battery.charge_w)
    high_w = expected_w(battery, order, battery.discharge_w)
    if low_w is None or high_w is None:
        return -battery.charge_w, battery.discharge_w
    return min(low_w, 0.0), max(high_w, 0.0)

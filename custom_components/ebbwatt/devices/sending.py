"""Give a battery an order, in bounded time and without raising."""

import asyncio

from ..const import LOGGER
from ..core.keeper import Order
from ..core.modes import Mode
from .battery import BatteryDevice

WRITE_TIMEOUT_S = 8
_PARTING_ATTEMPTS = 2


async def async_send(device: BatteryDevice, order: Order) -> bool:
    """Give an order, and tell whether the call went through."""
    try:
        async with asyncio.timeout(WRITE_TIMEOUT_S):
            await device.async_send(order)
    except Exception as error:  # Other integrations let their libraries' errors through.
        LOGGER.debug("Writing %s failed: %r", order, error)
        return False
    return True


async def async_leave_safe(device: BatteryDevice, safe_mode: Mode) -> None:
    """Give the parting order, with no later chance to repeat it."""
    order, went_through = device.parting_order(safe_mode), False
    for _ in range(_PARTING_ATTEMPTS):
        if device.shown() is None:
            break
        went_through = await async_send(device, order) or went_through
        if device.shown() == order:
            return
    if not went_through:
        LOGGER.warning("The battery could not be put in its safe mode; check it in its own app")

"""Write, read back, retry and leave safe: the one way in which any device gets its orders."""

import asyncio
from typing import Protocol

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import LOGGER
from ..core.modes import Order
from ..core.orders import ChangeCause, OrderTracker
from ..core.series import Timestamp

WRITE_TIMEOUT_S = 8
_PARTING_ATTEMPTS = 2


class Controllable[OrderT: Order](Protocol):
    """Anything that takes orders: a battery, an electrolyser, a fuel cell."""

    def shown(self) -> OrderT | None:
        """Return the order that the device is on, or None if it cannot be reached."""

    async def async_send(self, order: OrderT, /) -> None:
        """Give an order. That this returns is no proof that it took."""


async def async_write[OrderT: Order](device: Controllable[OrderT], order: OrderT) -> bool:
    """Give an order, in bounded time and without raising. Tell whether the call went through."""
    try:
        async with asyncio.timeout(WRITE_TIMEOUT_S):
            await device.async_send(order)
    except Exception as error:  # Other integrations let their libraries' errors through.
        LOGGER.debug("Writing %s to %s failed: %r", order, device, error)
        return False
    return True


async def async_leave_safe[OrderT: Order](device: Controllable[OrderT], order: OrderT) -> bool:
    """Give a parting order, which nobody will repeat. Tell whether it may have been taken."""
    went_through = False
    for _ in range(_PARTING_ATTEMPTS):
        if device.shown() is None:
            break
        went_through = await async_write(device, order) or went_through
        if device.shown() == order:
            return True
    return went_through


class Driver[OrderT: Order]:
    """Keeps one device on its order, with one write at a time, which no caller waits for."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        device: Controllable[OrderT],
        repeat_s: float | None = None,
    ) -> None:
        """`repeat_s` is how often to give an order again, on a device where orders expire."""
        self._hass, self._entry, self._device, self._repeat_s = hass, entry, device, repeat_s
        self._tracker = OrderTracker(repeat_s)
        self._write: asyncio.Task[bool] | None = None

    @property
    def is_writing(self) -> bool:
        """Whether a call to the device has yet to return."""
        return self._write is not None and not self._write.done()

    @property
    def is_failing(self) -> bool:
        """Whether the device has yet to take an order that it was given."""
        return self._tracker.failing_since is not None

    def rests_on(self, order: OrderT) -> bool:
        """Tell whether the device shows an order, and no earlier write can still move it off."""
        return self._device.shown() == order and not self._tracker.has_write_in_flight

    @callback
    def read_back(self, now: Timestamp, soc: float | None = None) -> ChangeCause | None:
        """Look at the device. If it moved, and not by a write of ours, say why."""
        return self._tracker.notice(now, self._device.shown(), soc)

    @callback
    def keep_on(self, now: Timestamp, order: OrderT) -> bool:
        """Start a write if the order is new, or a retry or a repeat is due. Tell whether it did."""
        if self.is_writing or not self._tracker.is_due(now, order, self._device.shown()):
            return False
        self._tracker.sent(now, order)
        self._write = self._entry.async_create_task(self._hass, async_write(self._device, order))
        return True

    @callback
    def stop_retrying(self) -> None:
        """Leave the device be, for as long as someone else is in charge."""
        self._tracker.rest()

    @callback
    def start_after(self, now: Timestamp, parting: OrderT) -> None:
        """Start afresh, knowing that a parting order of our own may yet show up."""
        self._tracker = OrderTracker(self._repeat_s)
        self._tracker.sent(now, parting)

    async def async_end_write(self, patience_s: float = 0) -> None:
        """Cancel a write that is under way, so that it cannot overtake a parting order."""
        if self._write is not None and not self._write.done():
            if patience_s:
                await asyncio.wait([self._write], timeout=patience_s)
            self._write.cancel()

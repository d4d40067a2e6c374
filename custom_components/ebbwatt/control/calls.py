"""Calls to a device, which are left to finish when we stop waiting for them.

Cancelling a call cancels whatever the other integration does inside it. `homewizard` refreshes
there, and after a cancelled refresh it never marks its entities unavailable.
"""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HassJob, HomeAssistant, callback
from homeassistant.util.async_ import create_eager_task
from homeassistant.util.hass_dict import HassKey

from ..const import LOGGER
from ..core.modes import Order

WRITE_TIMEOUT_S = 8
HUNG_S = 180
"""A call this old is cancelled after all if a later one is stuck too: many entities take turns."""

# Kept outside the entry, as a call can outlive a reload.
_CALLS: HassKey[dict[str, "DeviceCalls"]] = HassKey("ebbwatt_device_calls")


class Controllable[OrderT: Order](Protocol):
    """Anything that takes orders: a battery, an electrolyser, a fuel cell."""

    key: str
    """The same for the same device, also after a reload."""

    def shown(self) -> OrderT | None:
        """Return the order that the device is on, or None if it cannot be reached."""

    async def async_send(self, order: OrderT, /) -> None:
        """Give an order. That this returns is no proof that it took."""


@dataclass(eq=False)
class _Call:
    order: Order
    started_at: float
    limit: asyncio.Timeout
    is_late: bool = False


class DeviceCalls:
    """The calls to one device that have yet to return."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.on_late_return: Callable[[Order], None] | None = None
        """Set by whoever must put right what such a call did."""
        self._hass = hass
        self._open: dict[asyncio.Task[bool], _Call] = {}
        self._is_shutting_down = False
        hass.async_add_shutdown_job(HassJob(self._on_shutdown))
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, self._cancel_all)

    @classmethod
    def to(cls, hass: HomeAssistant, device: Controllable[Any]) -> "DeviceCalls":
        """Return the calls to a device."""
        known = hass.data.setdefault(_CALLS, {})
        if device.key not in known:
            known[device.key] = cls(hass)
        return known[device.key]

    @property
    def open_orders(self) -> list[Order]:
        """The orders that may yet land."""
        return [call.order for call in self._open.values()]

    async def async_write[OrderT: Order](
        self, device: Controllable[OrderT], order: OrderT
    ) -> bool | None:
        """Give an order without raising. Tell whether it went through, or None if it is late."""
        call = _Call(order, self._hass.loop.time(), asyncio.timeout(None))
        # Not one of Home Assistant's tasks: it would wait for that one, or cancel it on unloading.
        task = create_eager_task(_async_send(device, order, call.limit), loop=self._hass.loop)
        if not task.done():
            self._open[task] = call
            task.add_done_callback(self._on_return)
            await asyncio.wait([task], timeout=WRITE_TIMEOUT_S)
        if task.done():
            return not task.cancelled() and task.result()
        call.is_late = True
        for other, older in self._open.items():
            if older is call:
                break
            if not other.done() and older.limit.when() is None:
                older.limit.reschedule(older.started_at + HUNG_S)
        return None

    async def async_make_way(self, patience_s: float) -> None:
        """Give open calls time to end before a parting order, and count the rest as late."""
        if patience_s and any(not call.is_late for call in self._open.values()):
            await asyncio.wait(self._open, timeout=patience_s)
        for call in self._open.values():
            call.is_late = True
        if self._is_shutting_down:
            # Nobody would be left to put a late write right, or to mind a frozen entity.
            self._cancel_all()

    @callback
    def _on_return(self, task: asyncio.Task[bool]) -> None:
        call = self._open.pop(task)
        if call.is_late and self.on_late_return and not task.cancelled():
            self.on_late_return(call.order)

    @callback
    def _on_shutdown(self) -> None:
        self._is_shutting_down = True

    @callback
    def _cancel_all(self, _event: Event | None = None) -> None:
        for task in self._open:
            task.cancel()


async def _async_send[OrderT: Order](
    device: Controllable[OrderT], order: OrderT, limit: asyncio.Timeout
) -> bool:
    try:
        async with limit:
            await device.async_send(order)
    except Exception as error:  # Other integrations let their libraries' errors through.
        LOGGER.debug("Writing %s to %s failed: %r", order, device, error)
        return False
    return True

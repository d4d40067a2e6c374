"""Write, read back, retry and leave safe: the one way in which any device gets its orders."""

import asyncio

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..core.modes import Order
from ..core.orders import ChangeCause, Evidence, OrderTracker
from ..core.series import Timestamp
from .calls import Controllable, DeviceCalls

_PARTING_ATTEMPTS = 2


async def async_leave_safe[OrderT: Order](
    hass: HomeAssistant, device: Controllable[OrderT], order: OrderT
) -> bool:
    """Give a parting order, which nobody will check. Tell whether it may have been taken."""
    calls, went_through = DeviceCalls.to(hass, device), False

    @callback
    def give_it_again(late_order: Order) -> None:
        if late_order != order:
            hass.async_create_task(calls.async_write(device, order))

    # Until a driver takes the device over.
    calls.on_late_return = give_it_again
    for _ in range(_PARTING_ATTEMPTS):
        if device.shown() is None:
            break
        went_through = bool(await calls.async_write(device, order)) or went_through
        if device.shown() == order:
            return True
    return went_through


class Driver[OrderT: Order]:
    """Keeps one device on its order. It waits for one write at a time, and no caller does."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        device: Controllable[OrderT],
        repeat_s: float | None = None,
        *,
        may_echo: bool = True,
    ) -> None:
        """`repeat_s` is how often to give an order again, on a device where orders expire.

        Without `may_echo`, what the device shows is known to be its own word.
        """
        self._hass, self._entry, self._device = hass, entry, device
        self._repeat_s, self._may_echo = repeat_s, may_echo
        self._calls = DeviceCalls.to(hass, device)
        self._write: asyncio.Task[None] | None = None
        self._start_afresh()

    @property
    def is_writing(self) -> bool:
        """Whether a call to the device is still being waited for."""
        return self._write is not None and not self._write.done()

    @property
    def is_failing(self) -> bool:
        """Whether the device has yet to take an order that it was given, or keeps losing it."""
        return self._tracker.is_failing

    def rests_on(self, order: OrderT) -> bool:
        """Tell whether the device shows an order, and no earlier write can still move it off."""
        return self._device.shown() == order and not self._tracker.has_write_in_flight

    def has_taken(self, order: OrderT) -> bool:
        """Tell whether it rests on an order, and no fall-back is to be expected either."""
        return self.rests_on(order) and not self._tracker.may_fall_back

    @callback
    def read_back(self, now: Timestamp, evidence: Evidence) -> ChangeCause | None:
        """Look at the device. If it moved, and not to the order just given, say why."""
        return self._tracker.notice(now, self._device.shown(), evidence)

    @callback
    def keep_on(self, now: Timestamp, order: OrderT) -> bool:
        """Start a write if the order is new, or a retry or a repeat is due. Tell whether it did."""
        if self.is_writing or not self._tracker.is_due(now, order, self._device.shown()):
            return False
        self._tracker.sent(now, order)
        self._write = self._entry.async_create_task(self._hass, self._async_write(order))
        return True

    @callback
    def stop_retrying(self) -> None:
        """Leave the device be, for as long as someone else is in charge."""
        self._tracker.rest()

    @callback
    def start_after(self, now: Timestamp, parting: OrderT) -> None:
        """Start afresh, knowing that a parting order of our own may yet show up."""
        self._start_afresh()
        self._tracker.sent(now, parting)

    async def async_make_way(self, patience_s: float = 0) -> None:
        """Stop waiting for any write, so that a parting order can be given."""
        await self._calls.async_make_way(patience_s)
        if self._write is not None:
            self._write.cancel()
        for order in self._calls.open_orders:
            self._tracker.stopped_waiting(order)

    def _start_afresh(self) -> None:
        self._tracker = OrderTracker(self._repeat_s)
        self._calls.on_late_return = self._on_late_return
        for order in self._calls.open_orders:
            self._tracker.stopped_waiting(order)

    async def _async_write(self, order: OrderT) -> None:
        if await self._calls.async_write(self._device, order) is None:
            self._tracker.stopped_waiting(order)
        elif self._may_echo and self._device.shown() == order:
            self._tracker.echoed(order)

    @callback
    def _on_late_return(self, order: Order) -> None:
        if order not in (still_open := self._calls.open_orders):
            now = dt_util.utcnow().timestamp()
            self._tracker.returned_late(now, order, was_last=not still_open)

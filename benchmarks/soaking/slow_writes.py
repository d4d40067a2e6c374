"""Calls to an entity that take long to reach the device, and to return."""

import asyncio
from typing import Any

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.core import Event, HomeAssistant, callback

from benchmarks.soaking.clock import Clock
from custom_components.ebbwatt.control.calls import WRITE_TIMEOUT_S


class SlowWrites:
    """Holds each call for `delay_s` of simulated time."""

    def __init__(self, hass: HomeAssistant, clock: Clock, entity_id: str, method: str) -> None:
        self.delay_s = 0.0
        self._hass, self._clock = hass, clock
        self._held: dict[asyncio.Event, float] = {}
        self._passing: set[asyncio.Event] = set()
        self._domain = entity_id.partition(".")[0]
        entity = hass.data[self._domain].get_entity(entity_id)
        self._write = getattr(entity, method)
        setattr(entity, method, self._write_slowly)
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._on_call)

    async def let_through(self) -> None:
        """Finish the calls that are due. Home Assistant no longer waits for them, so we do."""
        for gate, due in list(self._held.items()):
            if due <= self._clock.now:
                gate.set()
                await asyncio.sleep(0)
        while self._passing:
            await next(iter(self._passing)).wait()
            # An entity that takes turns now begins the next call.
            await asyncio.sleep(0)

    @callback
    def _on_call(self, event: Event) -> None:
        if event.data["domain"] == self._domain and (self.delay_s or self._held):
            self._hass.loop.call_soon(self._clock.wait, WRITE_TIMEOUT_S)

    async def _write_slowly(self, value: Any) -> None:
        gate, done = asyncio.Event(), asyncio.Event()
        try:
            if self.delay_s:
                self._held[gate] = self._clock.now + self.delay_s
                await gate.wait()
            self._passing.add(done)
            await self._write(value)
        finally:
            self._held.pop(gate, None)
            self._passing.discard(done)
            done.set()

"""Calls to an entity that take long to reach the device, and to return."""

import asyncio
from collections.abc import Coroutine
from typing import Any

from homeassistant.core import HomeAssistant

from benchmarks.soaking.clock import Clock
from custom_components.ebbwatt.control.calls import WRITE_TIMEOUT_S


class SlowWrites:
    """Holds each call for `delay_s` of simulated time."""

    def __init__(self, hass: HomeAssistant, clock: Clock, entity_id: str) -> None:
        self.delay_s = 0.0
        self._loop, self._clock = hass.loop, clock
        self._held: dict[asyncio.Task, tuple[float, asyncio.Event]] = {}
        entity = hass.data[entity_id.partition(".")[0]].get_entity(entity_id)
        self._call, entity.async_request_call = entity.async_request_call, self._call_slowly

    async def let_through(self) -> None:
        """Finish the calls that are due. Home Assistant does not wait for them, so we do."""
        for task, (due, gate) in list(self._held.items()):
            if due <= self._clock.now:
                del self._held[task]
                gate.set()
                await asyncio.wait([task])

    async def _call_slowly(self, call: Coroutine[Any, Any, Any]) -> Any:
        if self.delay_s:
            gate = asyncio.Event()
            self._held[asyncio.current_task()] = self._clock.now + self.delay_s, gate
            self._loop.call_soon(self._clock.wait, WRITE_TIMEOUT_S)
            await gate.wait()
        return await self._call(call)

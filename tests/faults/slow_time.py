"""Let frozen time pass while a write is under way, which `async_block_till_done` would wait for."""

import asyncio
import threading

from pytest_homeassistant_custom_component.common import async_fire_time_changed

_QUIET_TURNS = 20


async def tick(hass, freezer, seconds):
    freezer.tick(seconds)
    async_fire_time_changed(hass)
    await breathe(hass)


async def breathe(hass):
    """Give threads and sockets their turn."""
    for _ in range(_QUIET_TURNS):
        await hass.loop.run_in_executor(None, threading.Event().wait, 0.001)
        await asyncio.sleep(0)

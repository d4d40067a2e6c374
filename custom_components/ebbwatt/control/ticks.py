"""A tick that goes on whatever the clock does."""

from collections.abc import Callable, Coroutine
from typing import Any

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

# Just after the clock's own tens, so that a tick meets the start of every price slot.
TICK_S, _JUST_AFTER_S = 10, 0.1


@callback
def async_tick(hass: HomeAssistant, step: Callable[[], Coroutine[Any, Any, None]]) -> CALLBACK_TYPE:
    """Step on every tick, until the function returned is called.

    Home Assistant's own time patterns stop when the clock is set back, until it has caught up.
    """
    cancel: CALLBACK_TYPE

    def schedule() -> CALLBACK_TYPE:
        delay_s = TICK_S - dt_util.utcnow().timestamp() % TICK_S + _JUST_AFTER_S
        return async_call_later(hass, delay_s, on_tick)

    @callback
    def on_tick(_now: object) -> None:
        nonlocal cancel
        cancel = schedule()
        hass.async_create_background_task(step(), "ebbwatt tick")

    cancel = schedule()
    return lambda: cancel()

"""Hear of changes to linked entities, also after they are renamed."""

from collections.abc import Callable
from typing import Any

from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.entity_registry import EVENT_ENTITY_REGISTRY_UPDATED
from homeassistant.helpers.event import async_track_state_change_event

from .link import EntityLink


@callback
def async_watch(
    hass: HomeAssistant, links: list[EntityLink], on_change: Callable[[], None]
) -> Callable[[], None]:
    """Call back on every change of state, until the function returned is called."""

    @callback
    def changed(_event: Event[Any]) -> None:
        on_change()

    def subscribe() -> Callable[[], None]:
        entity_ids = [link.entity_id for link in links if link.entity_id]
        return async_track_state_change_event(hass, entity_ids, changed)

    stop_states = subscribe()

    @callback
    def resubscribe(_event: Event[Any]) -> None:
        nonlocal stop_states
        stop_states()
        stop_states = subscribe()

    def stop() -> None:
        stop_registry()
        stop_states()

    stop_registry = hass.bus.async_listen(EVENT_ENTITY_REGISTRY_UPDATED, resubscribe)
    return stop

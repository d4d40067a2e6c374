"""Websocket commands: the card's view, and the settings for `ebbwatt replay --home-assistant`."""

from dataclasses import replace
from typing import Any

import probatio
from homeassistant.components.websocket_api import async_register_command
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.components.websocket_api.const import ERR_NOT_FOUND
from homeassistant.components.websocket_api.decorators import websocket_command
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from .const import DOMAIN, SIGNAL_CHANGED
from .coordinator import EbbwattCoordinator
from .core.serial import dump
from .overview import overview


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register the commands."""
    async_register_command(hass, _subscribe)
    async_register_command(hass, _settings)


def _coordinator(hass: HomeAssistant) -> EbbwattCoordinator | None:
    entries = hass.config_entries.async_loaded_entries(DOMAIN)
    return entries[0].runtime_data if entries else None


@websocket_command(
    {probatio.Required("type"): "ebbwatt/subscribe", probatio.Optional("language"): str}
)
@callback
def _subscribe(hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]) -> None:
    """Send the overview, and from then on the parts of it that change."""
    sent: dict[str, Any] = {}

    @callback
    def send_changes() -> None:
        view: dict[str, Any] = {"loaded": False}
        if (coordinator := _coordinator(hass)) and coordinator.last_update_success:
            unique_id = f"{coordinator.config_entry.entry_id}_control"
            switch = er.async_get(hass).async_get_entity_id(Platform.SWITCH, DOMAIN, unique_id)
            language = message.get("language", hass.config.language)
            view = {"loaded": True, "control_entity_id": switch, **overview(coordinator, language)}
        view = dict.fromkeys(sent) | view
        if changes := {key: part for key, part in view.items() if sent.get(key, ...) != part}:
            sent.update(changes)
            connection.send_event(message["id"], changes)

    connection.subscriptions[message["id"]] = async_dispatcher_connect(
        hass, SIGNAL_CHANGED, send_changes
    )
    connection.send_result(message["id"])
    send_changes()


@websocket_command({probatio.Required("type"): "ebbwatt/settings"})
@callback
def _settings(hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]) -> None:
    """Send the settings in the shape of a site file, with the efficiency as learned."""
    if (coordinator := _coordinator(hass)) is None:
        connection.send_error(message["id"], ERR_NOT_FOUND, "Ebbwatt is not set up")
        return
    settings = replace(coordinator.data.settings, battery=coordinator.data.battery)
    zone = coordinator.feed_settings.zone
    connection.send_result(message["id"], {"settings": dump(settings), "zone": zone})

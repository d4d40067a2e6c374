"""Websocket commands: the card's view, and the settings for `ebbwatt replay --home-assistant`."""

from contextlib import suppress
from dataclasses import replace
from datetime import tzinfo
from typing import Any

import probatio
from homeassistant.auth.models import User
from homeassistant.components.websocket_api import async_register_command
from homeassistant.components.websocket_api.connection import ActiveConnection
from homeassistant.components.websocket_api.const import ERR_NOT_FOUND
from homeassistant.components.websocket_api.decorators import async_response, websocket_command
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util import dt as dt_util

from ..const import DOMAIN, SIGNAL_CHANGED
from ..control.permission import control_switch, may_steer
from ..coordinator import EbbwattCoordinator
from ..core.serial import dump
from .overview import essentials, overview


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register the commands."""
    async_register_command(hass, _subscribe)
    async_register_command(hass, _settings)


def _coordinator(hass: HomeAssistant) -> EbbwattCoordinator | None:
    entries = hass.config_entries.async_loaded_entries(DOMAIN)
    return entries[0].runtime_data if entries else None


def _view(hass: HomeAssistant, user: User, language: str, zone: tzinfo | None) -> dict[str, Any]:
    """Offer the switch and the troubles also when the controller fails: they matter most then."""
    if (coordinator := _coordinator(hass)) is None:
        return {"loaded": False}
    switch = control_switch(hass, coordinator.config_entry)
    works = coordinator.last_update_success
    shown = overview(coordinator, language, zone) if works else essentials(coordinator)
    controls = {"control_entity_id": switch, "may_steer": may_steer(user, switch)}
    return {"loaded": works, **controls, **shown}


@websocket_command(
    {
        probatio.Required("type"): "ebbwatt/subscribe",
        probatio.Optional("language"): str,
        probatio.Optional("time_zone"): str,
    }
)
@async_response
async def _subscribe(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Send the overview, and from then on the parts of it that change."""
    language, zone = message.get("language", hass.config.language), None
    # A browser can name a zone that this machine lacks. The site's own then stands in.
    with suppress(KeyError, OSError, ValueError):
        zone = await dt_util.async_get_time_zone(message["time_zone"])
    sent: dict[str, Any] = {}

    @callback
    def send_changes() -> None:
        view = dict.fromkeys(sent) | _view(hass, connection.user, language, zone)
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
    settings, learned = coordinator.data.settings, coordinator.data.battery
    # Not the learned limits: a cold spell is no guide to a year.
    battery = replace(
        settings.battery,
        charge_efficiency=learned.charge_efficiency,
        discharge_efficiency=learned.discharge_efficiency,
    )
    settings = replace(settings, battery=battery)
    feed = coordinator.control_loop.feed.settings
    result = {"settings": dump(settings), "zone": feed.zone, "exchange_rate": feed.exchange_rate}
    connection.send_result(message["id"], result)

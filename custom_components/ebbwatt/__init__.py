"""Ebbwatt steers a home battery, and hydrogen equipment, on day-ahead prices."""

from functools import partial

from homeassistant.const import EVENT_CORE_CONFIG_UPDATE
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.helpers.typing import ConfigType
from homeassistant.util import dt as dt_util

from .const import DOMAIN, PLATFORMS, SIGNAL_CHANGED
from .control.battery_steering import async_hand_back
from .control.handover import async_hand_back_old
from .control.site import Site
from .control.storage import Storage
from .coordinator import EbbwattConfigEntry, EbbwattCoordinator
from .core.fields import SettingsError
from .frontend import async_setup_card
from .frontend.websocket import async_setup_websocket
from .services import async_setup_services

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register what does not depend on an entry."""
    async_setup_services(hass)
    async_setup_websocket(hass)
    await async_setup_card(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: EbbwattConfigEntry) -> bool:
    """Set a site up. Missing prices or devices are no reason to wait: they mean the safe mode."""
    # Loading a time zone reads a file, so it is done off the event loop before anyone needs it.
    await dt_util.async_get_time_zone(hass.config.time_zone)
    try:
        coordinator = EbbwattCoordinator(hass, entry)
    except SettingsError as error:
        raise ConfigEntryError(
            translation_domain=DOMAIN,
            translation_key="invalid_settings",
            translation_placeholders={"problem": str(error)},
        ) from error
    await coordinator.async_config_entry_first_refresh()
    entry.runtime_data = coordinator
    coordinator.async_start()

    @callback
    def follow_time_zone_and_currency(_event: Event) -> None:
        settings = coordinator.site.settings
        if (settings.time_zone, settings.currency) != (hass.config.time_zone, hass.config.currency):
            hass.config_entries.async_schedule_reload(entry.entry_id)

    # Cards outlive a reload, so they listen to a signal and not to one coordinator.
    announce = partial(async_dispatcher_send, hass, SIGNAL_CHANGED)
    entry.async_on_unload(announce)
    entry.async_on_unload(coordinator.async_add_listener(announce))
    entry.async_on_unload(entry.add_update_listener(_async_reload))
    entry.async_on_unload(
        hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, follow_time_zone_and_currency)
    )
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: EbbwattConfigEntry) -> bool:
    """Leave the battery in its safe mode."""
    await entry.runtime_data.async_stop()
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: EbbwattConfigEntry) -> None:
    """Delete what was stored. A pause, which unloading respects, ends here too."""
    storage = Storage(hass, entry.entry_id)
    owner = await storage.owner.async_load()
    await async_hand_back_old(hass, storage)
    for file in storage.files:
        await file.async_remove()
    if owner and owner.paused_until is not None:
        site = Site(hass, entry)
        if site.battery:
            safe_mode = site.current_settings(owner.strategy).safe_mode
            await async_hand_back(hass, site.battery, safe_mode)


async def _async_reload(hass: HomeAssistant, entry: EbbwattConfigEntry) -> None:
    hass.config_entries.async_schedule_reload(entry.entry_id)

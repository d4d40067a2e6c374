"""Diagnostics, with the journal that `ebbwatt verify` reads."""

from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.const import CONF_TOKEN
from homeassistant.core import HomeAssistant

from .coordinator import EbbwattConfigEntry
from .core.serial import dump
from .frontend.overview import overview

# The owner's action sequences can hold anything, secrets included.
_ACTIONS = "_actions"


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: EbbwattConfigEntry
) -> dict[str, Any]:
    """Return the entry, its present state and its journal."""
    coordinator = entry.runtime_data
    secret = {CONF_TOKEN} | {
        key for part in entry.data.values() for key in part if key.endswith((_ACTIONS, "_endpoint"))
    }
    return {
        "data": async_redact_data(dict(entry.data), secret),
        "options": dict(entry.options),
        "subentries": [subentry.as_dict() for subentry in entry.subentries.values()],
        "owner": dump(coordinator.owner),
        "feed": coordinator.control_loop.feed.diagnostics(),
        "behaviour": await coordinator.control_loop.runner.async_behaviour(),
        "overview": overview(coordinator, "en"),
        "journal": await coordinator.async_journal(),
    }

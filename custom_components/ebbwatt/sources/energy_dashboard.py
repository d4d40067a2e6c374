"""What the owner has already told the Energy dashboard."""

import asyncio
from collections import defaultdict
from collections.abc import Mapping
from datetime import tzinfo
from math import isfinite
from typing import Any

from homeassistant.components.energy.data import async_get_manager
from homeassistant.components.energy.websocket_api import async_get_energy_platforms
from homeassistant.const import MAJOR_VERSION, MINOR_VERSION
from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..const import LOGGER
from ..core.localtime import day_bounds, local_date
from ..core.series import HOUR_S, Series

_FORECAST_TIMEOUT_S = 10
# Forecasts name each period by its start, but until 2026.11 this one named it by its end.
_NAMED_BY_END = {"forecast_solar"} if (MAJOR_VERSION, MINOR_VERSION) < (2026, 11) else set()


async def async_sources(hass: HomeAssistant, kind: str) -> list[Mapping[str, Any]]:
    """Return the dashboard's `grid`, `solar` or `battery` sources."""
    if "energy" not in hass.config.components:
        return []
    preferences = (await async_get_manager(hass)).data
    sources = preferences["energy_sources"] if preferences else []
    return [source for source in sources if source["type"] == kind]


async def async_suggestions(hass: HomeAssistant, kind: str) -> dict[str, Any]:
    """Return the first `grid` or `battery` source in the keys of our forms."""
    sources = await async_sources(hass, kind)
    source = sources[0] if sources else {}
    power = source.get("power_config") or source
    entities = {
        "power": power.get("stat_rate")
        or power.get("stat_rate_inverted")
        or power.get("stat_rate_from"),
        "power_back": power.get("stat_rate_to"),
        "soc": source.get("stat_soc"),
        "charged": source.get("stat_energy_to"),
        "discharged": source.get("stat_energy_from"),
    }
    # External statistics have no entity to read.
    found = {key: value for key, value in entities.items() if value and hass.states.get(value)}
    if capacity := source.get("capacity"):
        found["capacity_kwh"] = capacity
    return {**found, "power_inverted": "stat_rate_inverted" in power}


async def async_solar_forecast(hass: HomeAssistant, zone: tzinfo) -> Series | None:
    """Return the hourly solar forecast in W, or None if any part of it is missing."""
    entry_ids = {
        entry_id
        for source in await async_sources(hass, "solar")
        for entry_id in source.get("config_entry_solar_forecast") or ()
    }
    by_hour: dict[float, float] = defaultdict(float)
    try:
        async with asyncio.timeout(_FORECAST_TIMEOUT_S):
            for entry in filter(None, map(hass.config_entries.async_get_entry, entry_ids)):
                platforms = await async_get_energy_platforms(hass)
                if (forecast := await platforms[entry.domain](hass, entry.entry_id)) is None:
                    return None
                for moment, energy_wh in forecast["wh_hours"].items():
                    by_hour[_hour_of(moment, entry.domain)] += energy_wh
    except Exception as error:  # It is another integration's code, and we can do without it.
        LOGGER.debug("No solar forecast: %r", error)
        return None
    if not by_hour or not all(map(isfinite, by_hour.values())):
        return None
    # Forecasts leave the night out of the days that they cover.
    days = {day_bounds(local_date(hour, zone), zone) for hour in by_hour}
    hours = {
        hour // HOUR_S * HOUR_S
        for start, end in days
        for hour in range(int(start), int(end), HOUR_S)
    }
    return Series.of((hour, hour + HOUR_S, by_hour.get(hour, 0.0)) for hour in hours)


def _hour_of(moment: str, domain: str) -> float:
    """Return the hour that a period lies in. Those at sunrise and sunset are only part of one."""
    named = dt_util.parse_datetime(moment, raise_on_error=True).timestamp()
    inside = named - 1 if domain in _NAMED_BY_END else named
    return inside // HOUR_S * HOUR_S

"""What an entry remembers. A store that cannot be read is set aside, never overwritten."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
from homeassistant.util.json import load_json

from ..const import DOMAIN, LOGGER
from ..core.controller import State
from ..core.journal import Journal
from ..core.serial import load_stored
from .owner import OwnerState

STORE_VERSION = 1
_UNREADABLE = (HomeAssistantError, LookupError, NotImplementedError, TypeError, ValueError)


@dataclass
class Memory:
    """What has been learned and booked."""

    controller: State = field(default_factory=State)
    history_filled: bool = False


@dataclass(frozen=True)
class OldBattery:
    """A battery that is no longer steered, and may still be under an order of ours."""

    mapping: dict[str, Any]
    only_watts: bool = False
    """It was left in a pause, so a mode is the owner's own. Watts are never left unwatched."""


@dataclass(frozen=True)
class KnownDevices:
    """The mappings that the other stores are about."""

    battery: dict[str, Any]
    meter: dict[str, Any]
    old_batteries: list[OldBattery] = field(default_factory=list)


class StoreFile[T]:
    """One store, and how to read it."""

    def __init__(self, hass: HomeAssistant, key: str, read: Callable[[Any], T]) -> None:
        self.set_aside_as: str | None = None
        self._hass = hass
        self._read = read
        self._store: Store[dict[str, Any]] = Store(
            hass, STORE_VERSION, key, atomic_writes=True, serialize_in_event_loop=False
        )
        self.async_save = self._store.async_save
        self.async_remove = self._store.async_remove

    async def async_load(self) -> T | None:
        """Return what was stored, or None if there is nothing that can be used."""
        try:
            # Left to itself, Store would drop a file that is not JSON without telling us.
            await self._hass.async_add_executor_job(load_json, self._store.path)
            if (data := await self._store.async_load()) is None:
                return None
            return await self._hass.async_add_executor_job(self._read, data)
        except _UNREADABLE as error:
            await self.async_set_aside(error)
            return None

    async def async_set_aside(self, cause: Exception) -> None:
        """Move the file out of the way, under the name that Home Assistant itself would use."""
        path = Path(self._store.path)
        aside = path.with_name(f"{path.name}.corrupt.{dt_util.utcnow():%Y%m%dT%H%M%S}")
        try:
            with suppress(FileNotFoundError):
                await self._hass.async_add_executor_job(path.rename, aside)
        except OSError:
            self._store.make_read_only()
            aside = path
        self.set_aside_as = aside.name
        LOGGER.warning("%s could not be read (%s) and is kept as %s", path.name, cause, aside.name)


class Storage:
    """Separate files, so that damage to one costs only that one."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        key = f"{DOMAIN}.{entry_id}"
        self.owner = StoreFile(hass, f"{key}.owner", partial(load_stored, OwnerState))
        self.memory = StoreFile(hass, f"{key}.memory", partial(load_stored, Memory))
        self.prices: StoreFile[dict[str, Any]] = StoreFile(hass, f"{key}.prices", dict)
        self.journal = StoreFile(hass, f"{key}.journal", partial(load_stored, Journal))
        self.devices = StoreFile(hass, f"{key}.devices", partial(load_stored, KnownDevices))
        self.files = (self.owner, self.memory, self.prices, self.journal, self.devices)

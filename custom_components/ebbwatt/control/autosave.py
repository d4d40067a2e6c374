"""When each store is written."""

from dataclasses import dataclass, field, replace
from datetime import timedelta

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_track_time_interval

from ..core.serial import dump
from ..sources.prices import PriceFeed
from .forecast_inputs import ForecastInputs
from .owner import OwnerState
from .runner import ControllerRunner
from .storage import Storage

SAVE_INTERVAL = timedelta(minutes=15)
JOURNAL_INTERVAL = timedelta(hours=2)


@dataclass
class Autosave:
    """Writes what is small when it changes, and what is large on a timer."""

    storage: Storage
    owner: OwnerState
    runner: ControllerRunner
    feed: PriceFeed
    forecast_inputs: ForecastInputs
    _saved_owner: OwnerState | None = field(default=None, init=False)

    @callback
    def async_start(self, hass: HomeAssistant) -> list[CALLBACK_TYPE]:
        """Start the timers, and return what stops them."""
        return [
            async_track_time_interval(hass, self._async_save_state, SAVE_INTERVAL),
            async_track_time_interval(hass, self._async_save_journal, JOURNAL_INTERVAL),
        ]

    async def async_save_all(self) -> None:
        """Write every store."""
        await self._async_save_state()
        await self._async_save_journal()

    async def async_save_owner(self) -> None:
        """Write what the owner asked for, if it has changed."""
        if self.owner != self._saved_owner:
            self._saved_owner = replace(self.owner)
            await self.storage.owner.async_save(dump(self.owner))

    async def async_save_prices(self) -> None:
        """Write the prices and the bans."""
        await self.storage.prices.async_save(self.feed.stored_form())

    async def _async_save_state(self, _now: object = None) -> None:
        state = await self.runner.async_dump_state()
        memory = {"controller": state, "history_filled": self.forecast_inputs.history_filled}
        await self.storage.memory.async_save(memory)
        await self.async_save_owner()
        await self.async_save_prices()

    async def _async_save_journal(self, _now: object = None) -> None:
        await self.storage.journal.async_save(await self.runner.async_dump_journal())

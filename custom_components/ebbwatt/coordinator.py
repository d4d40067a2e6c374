"""When the control loop steps: on each fresh reading, each tick, and each wish of the owner."""

from datetime import timedelta
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util import dt as dt_util

from .const import DOMAIN, LOGGER
from .control.loop import ControlLoop
from .control.owner import OwnerState
from .control.runner import Snapshot
from .control.status import Status, status_of
from .control.ticks import async_tick
from .core.modes import Mode
from .core.settings import StrategyName
from .devices.watch import async_watch

type EbbwattConfigEntry = ConfigEntry[EbbwattCoordinator]

# Lets the sensors of one poll all arrive before they are read.
GATHER_S = 1


class EbbwattCoordinator(DataUpdateCoordinator[Snapshot]):
    """Steps the control loop, and hands each result to the entities and the card."""

    config_entry: EbbwattConfigEntry

    def __init__(self, hass: HomeAssistant, entry: EbbwattConfigEntry) -> None:
        debouncer: Debouncer[Any] = Debouncer(hass, LOGGER, cooldown=GATHER_S, immediate=False)
        super().__init__(
            hass, LOGGER, config_entry=entry, name=DOMAIN, request_refresh_debouncer=debouncer
        )
        self._step_soon = debouncer.async_schedule_call
        self._subscriptions: list[CALLBACK_TYPE] = []
        self._stopped = False
        self.control_loop = ControlLoop(hass, entry, self._step_soon)
        self.site = self.control_loop.site

    @property
    def owner(self) -> OwnerState:
        """What the owner has asked for."""
        return self.control_loop.owner

    @property
    def status(self) -> Status:
        """Who is in charge of the battery."""
        return status_of(self.owner, self.site.battery, self.data.decision)

    @callback
    def async_start(self) -> None:
        """Begin to follow the readings and the clock."""
        hass = self.hass
        self._subscriptions = [
            async_watch(hass, self.site.triggers(), self._step_soon),
            async_tick(hass, self.async_refresh),
            *self.control_loop.async_start_timers(),
        ]
        # Shutdown jobs run first, while other integrations can still reach their devices.
        self.config_entry.async_on_unload(hass.async_add_shutdown_job(HassJob(self.async_stop)))

    async def async_stop(self) -> None:
        """Take no more steps, and leave every device safe."""
        if self._stopped:
            return
        self._stopped = True
        while self._subscriptions:
            self._subscriptions.pop()()
        await self.async_shutdown()
        await self.control_loop.async_stop()

    async def async_set_control(self, control: bool) -> None:
        """Steer, or hand the battery back in its safe mode and only watch."""
        self.owner.set_control(control)
        await self.async_refresh()

    async def async_set_strategy(self, strategy: StrategyName) -> None:
        """Change strategy, keeping all that was learned."""
        self.owner.strategy = strategy
        await self.async_refresh()

    async def async_hold(self, mode: Mode, duration: timedelta) -> None:
        """Hold a mode for a while."""
        self.owner.start_hold(mode, (dt_util.utcnow() + duration).timestamp())
        await self.async_refresh()

    async def async_resume(self) -> None:
        """End a hold or a pause."""
        self.owner.resume()
        await self.async_refresh()

    async def async_journal(self) -> Any:
        """Return the journal as plain data."""
        return await self.control_loop.runner.async_dump_journal()

    @override
    async def _async_setup(self) -> None:
        await self.control_loop.async_load()

    @override
    async def _async_update_data(self) -> Snapshot:
        return await self.control_loop.async_step()

"""Observe, decide and steer: on each fresh reading, and on a tick that meets every price slot."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
from datetime import timedelta
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HassJob, HomeAssistant, callback
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.event import async_track_time_interval, async_track_utc_time_change
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator, UpdateFailed
from homeassistant.util import dt as dt_util

from .const import CONF_PRICES, DOMAIN, LOGGER
from .core.journal import Journal
from .core.model import Command, Decision, Observation, Reason
from .core.modes import Mode
from .core.serial import dump
from .core.series import Series
from .core.settings import StrategyName
from .devices.watch import async_watch
from .diagnosis import diagnose
from .energy_dashboard import async_solar_forecast
from .engine import Engine, Snapshot
from .hydrogen_steering import HydrogenSteering
from .owner import Owner
from .recorded import async_house_history
from .site import Site
from .sources import FeedSettings, PriceFeed
from .steering import Steering
from .storage import Memory, Storage
from .troubles import Troubles

type EbbwattConfigEntry = ConfigEntry[EbbwattCoordinator]

TICK_S = 10
# Lets the sensors of one poll all arrive before they are read.
GATHER_S = 1
SAVE_INTERVAL = timedelta(minutes=15)
JOURNAL_INTERVAL = timedelta(hours=2)
SOLAR_INTERVAL = timedelta(minutes=30)


class EbbwattCoordinator(DataUpdateCoordinator[Snapshot]):
    """Joins the site, the prices, the controller and the devices."""

    config_entry: EbbwattConfigEntry
    owner: Owner
    steering: Steering | None
    hydrogen: HydrogenSteering | None = None
    _engine: Engine
    _history_filled: bool

    def __init__(self, hass: HomeAssistant, entry: EbbwattConfigEntry) -> None:
        debouncer: Debouncer[Any] = Debouncer(hass, LOGGER, cooldown=GATHER_S, immediate=False)
        super().__init__(
            hass, LOGGER, config_entry=entry, name=DOMAIN, request_refresh_debouncer=debouncer
        )
        self.site = Site(hass, entry)
        self.storage = Storage(hass, entry.entry_id)
        self.troubles = Troubles(hass)
        self.feed_settings = FeedSettings.from_config(entry.data[CONF_PRICES])
        self.feed = PriceFeed(hass, entry, self.feed_settings, self.site.settings, self._on_prices)
        self._decide_soon = debouncer.async_schedule_call
        self._engine_lock = asyncio.Lock()
        self._saved_owner: Owner | None = None
        self._older_house_w: Series | None = None
        self._solar_w: Series | None = None
        self._subscriptions: list[Callable[[], None]] = []
        self._stopped = False

    @override
    async def _async_setup(self) -> None:
        hass, storage = self.hass, self.storage
        self.owner = await storage.owner.async_load() or Owner(
            # With the owner's wishes lost, writing would be a guess.
            control=storage.owner.set_aside_as is None
        )
        memory = await storage.memory.async_load() or Memory()
        journal = await storage.journal.async_load() or Journal()
        settings = self.site.current_settings(self.owner.strategy)
        self._history_filled = memory.history_filled
        self._engine = await hass.async_add_executor_job(
            Engine, settings, memory.controller, journal
        )
        device = self.site.battery
        self.steering = Steering(hass, self.config_entry, device, self.owner) if device else None
        if equipment := self.site.hydrogen:
            self.hydrogen = HydrogenSteering(hass, self.config_entry, equipment, device, self.owner)
        try:
            await self.feed.async_start(await storage.prices.async_load())
        except ValueError as error:
            await storage.prices.async_set_aside(error)
            await self.feed.async_start(None)

    @callback
    def async_start(self) -> None:
        """Begin to follow the readings and the clock."""
        hass = self.hass
        self._subscriptions = [
            async_watch(hass, self.site.triggers(), self._decide_soon),
            async_track_utc_time_change(hass, self._on_tick, second=f"/{TICK_S}"),
            async_track_time_interval(hass, self._async_save, SAVE_INTERVAL),
            async_track_time_interval(hass, self._async_save_journal, JOURNAL_INTERVAL),
            async_track_time_interval(hass, self._async_read_solar, SOLAR_INTERVAL),
            async_at_started(hass, self._async_read_past),
        ]
        # Shutdown jobs run first, while other integrations can still reach their devices.
        self.config_entry.async_on_unload(hass.async_add_shutdown_job(HassJob(self.async_stop)))

    async def async_stop(self) -> None:
        """Leave every device safe, and then store what was learned."""
        if self._stopped:
            return
        self._stopped = True
        while self._subscriptions:
            self._subscriptions.pop()()
        await self.async_shutdown()
        # Before the battery, whose safe mode would feed an electrolyser.
        if self.hydrogen:
            await self.hydrogen.async_release()
        if self.steering:
            await self.steering.async_release(self.site.settings.safe_mode)
        await self.feed.async_stop()
        self.troubles.clear()
        await self._async_save()
        await self._async_save_journal()

    async def async_set_control(self, control: bool) -> None:
        """Steer, or hand the battery back in its safe mode and only watch."""
        owner = self.owner
        owner.owes_safe_mode = not control and (owner.control or owner.owes_safe_mode)
        owner.control = control
        owner.resume()
        await self.async_refresh()

    async def async_set_strategy(self, strategy: StrategyName) -> None:
        """Change strategy, keeping all that was learned."""
        self.owner.strategy = strategy
        await self.async_refresh()

    async def async_hold(self, mode: Mode, duration: timedelta) -> None:
        """Hold a mode for a while."""
        self.owner.resume()
        self.owner.hold, self.owner.hold_until = mode, (dt_util.utcnow() + duration).timestamp()
        await self.async_refresh()

    async def async_resume(self) -> None:
        """End a hold or a pause."""
        self.owner.resume()
        await self.async_refresh()

    async def async_journal(self) -> Any:
        """Return the journal as plain data."""
        return await self._async_in_engine(self._engine.dump_journal)

    @override
    async def _async_update_data(self) -> Snapshot:
        seen = self._observe()
        settings = self.site.current_settings(self.owner.strategy)
        older_house_w, self._older_house_w = self._older_house_w, None
        try:
            snapshot = await self._async_in_engine(self._engine.step, settings, seen, older_house_w)
        except Exception as error:
            # A fault of our own must not strand the battery either.
            fault = "strategy_failed"
            await self._async_act(
                Decision(Command(settings.safe_mode, Reason(fault)), fault), seen, error
            )
            raise UpdateFailed(
                translation_domain=DOMAIN, translation_key="controller_failed"
            ) from error
        self._history_filled |= bool(older_house_w)
        await self._async_act(snapshot.decision, seen, snapshot.strategy_error)
        return snapshot

    def _observe(self) -> Observation:
        seen = self.site.observe(dt_util.utcnow().timestamp())
        self.owner.expire(seen.time)
        charge_ended = self.steering.notice(seen) if self.steering else False
        return replace(
            seen,
            charge_ended=charge_ended,
            prices=self.feed.prices,
            solar_w=self._solar_w,
            hold=self.owner.hold,
            hydrogen=self.hydrogen.read(seen) if self.hydrogen else None,
        )

    async def _async_act(
        self, decision: Decision, seen: Observation, error: Exception | None
    ) -> None:
        if self._stopped:
            return
        if self.steering:
            self.steering.apply(self.site.settings, decision, seen)
        if self.hydrogen:
            self.hydrogen.apply(decision, seen.time)
        self.troubles.update(seen.time, diagnose(self, decision, seen), error)
        await self._async_save_owner()

    async def _async_in_engine[T](self, job: Callable[..., T], *arguments: object) -> T:
        async with self._engine_lock:
            return await self.hass.async_add_executor_job(job, *arguments)

    async def _on_tick(self, _now: object) -> None:
        await self.async_refresh()

    @callback
    def _on_prices(self) -> None:
        self._decide_soon()
        self.config_entry.async_create_task(self.hass, self._async_save_prices())

    async def _async_read_past(self, _hass: HomeAssistant) -> None:
        await self._async_read_solar()
        if not self._history_filled:
            try:
                self._older_house_w = await async_house_history(self.hass, self.site) or None
            except Exception as error:  # The planner can learn from nothing; a database can fail.
                LOGGER.info("Starting without the recorder's history: %r", error)

    async def _async_read_solar(self, _now: object = None) -> None:
        solar_w = await async_solar_forecast(self.hass, self.site.settings.zone)
        if solar_w != self._solar_w:
            self._solar_w = solar_w

    async def _async_save(self, _now: object = None) -> None:
        state = await self._async_in_engine(self._engine.dump_state)
        memory = {"controller": state, "history_filled": self._history_filled}
        await self.storage.memory.async_save(memory)
        await self._async_save_owner()
        await self._async_save_prices()

    async def _async_save_owner(self) -> None:
        if self.owner != self._saved_owner:
            self._saved_owner = replace(self.owner)
            await self.storage.owner.async_save(dump(self.owner))

    async def _async_save_prices(self) -> None:
        await self.storage.prices.async_save(self.feed.snapshot())

    async def _async_save_journal(self, _now: object = None) -> None:
        await self.storage.journal.async_save(await self.async_journal())

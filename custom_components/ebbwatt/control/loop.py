"""One pass of live control: observe, decide, apply, report trouble and remember."""

from collections.abc import Callable
from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.update_coordinator import UpdateFailed
from homeassistant.util import dt as dt_util

from ..const import CONF_PRICES, DOMAIN
from ..core.follow import Feedback
from ..core.journal import Journal
from ..core.model import Command, Decision, Observation, Reason
from ..core.orders import ChangeCause
from ..sources.prices import FeedSettings, PriceFeed
from .autosave import Autosave
from .battery_steering import BatterySteering, pause_s_of
from .forecast_inputs import ForecastInputs
from .handover import Handover
from .hydrogen_steering import HydrogenSteering
from .owner import OwnerState
from .repairs import OLD_BATTERY, Repairs, Troubles
from .runner import ControllerRunner, Snapshot
from .site import Site
from .storage import Memory, Storage
from .troubles import device_troubles, price_troubles, reading_troubles, store_troubles


class ControlLoop:
    """Joins the site, the prices, the controller and the devices. Its caller says when to step."""

    owner: OwnerState
    runner: ControllerRunner
    battery_steering: BatterySteering | None = None
    hydrogen_steering: HydrogenSteering | None = None
    _forecast_inputs: ForecastInputs
    _autosave: Autosave

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, step_soon: Callable[[], None]
    ) -> None:
        self._hass, self._entry, self._step_soon = hass, entry, step_soon
        self.site = Site(hass, entry)
        self.storage = Storage(hass, entry.entry_id)
        self.repairs = Repairs(hass)
        self.handover = Handover(hass, entry, self.storage)
        feed_settings = FeedSettings.from_config(entry.data[CONF_PRICES])
        self.feed = PriceFeed(hass, entry, feed_settings, self.site.settings, self._on_prices)
        self._stopped = False

    async def async_load(self) -> None:
        """Take up what was stored, and start fetching prices."""
        hass, entry, site, storage = self._hass, self._entry, self.site, self.storage
        self.owner = owner = await storage.owner.async_load() or OwnerState(
            # With the owner's wishes lost, writing would be a guess.
            control=storage.owner.set_aside_as is None
        )
        memory = await storage.memory.async_load() or Memory()
        await self.handover.async_load(owner, memory)
        journal = await storage.journal.async_load() or Journal()
        settings = site.current_settings(owner.strategy)
        self.runner = await hass.async_add_executor_job(
            ControllerRunner, hass, settings, memory.controller, journal
        )
        self._forecast_inputs = ForecastInputs(hass, site, memory.history_filled)
        self._autosave = Autosave(storage, owner, self.runner, self.feed, self._forecast_inputs)
        if site.battery:
            self.battery_steering = BatterySteering(hass, entry, site.battery, owner)
        if equipment := site.hydrogen:
            self.hydrogen_steering = HydrogenSteering(hass, entry, equipment, site.battery, owner)
        try:
            await self.feed.async_start(await storage.prices.async_load())
        except ValueError as error:
            await storage.prices.async_set_aside(error)
            await self.feed.async_start(None)

    @callback
    def async_start_timers(self) -> list[CALLBACK_TYPE]:
        """Start the slow reading and writing between steps, and return what stops it."""
        return [*self._autosave.async_start(self._hass), *self._forecast_inputs.async_start()]

    async def async_step(self) -> Snapshot:
        """Decide on the present readings, and act on it."""
        seen = self._observe()
        settings = self.site.current_settings(self.owner.strategy)
        history_w = self._forecast_inputs.take_history()
        try:
            snapshot = await self.runner.async_decide(settings, seen, history_w)
        except Exception as error:
            # A fault of our own must not strand the battery either.
            fault = "strategy_failed"
            command = Command(settings.safe_mode, Reason(fault))
            await self._async_act(Decision(command, fault, safe_mode=True), seen, error, None)
            raise UpdateFailed(
                translation_domain=DOMAIN, translation_key="controller_failed"
            ) from error
        self._forecast_inputs.history_filled |= bool(history_w)
        await self._async_act(snapshot.decision, seen, snapshot.strategy_error, snapshot)
        return snapshot

    async def async_stop(self) -> None:
        """Leave every device safe, and then store what was learned."""
        self._stopped = True
        # Before the battery, whose safe mode would feed an electrolyser.
        if self.hydrogen_steering:
            await self.hydrogen_steering.async_release()
        if self.battery_steering:
            await self.battery_steering.async_release(self.site.settings.safe_mode)
        await self.feed.async_stop()
        self.repairs.clear()
        await self._autosave.async_save_all()

    def _observe(self) -> Observation:
        battery, hydrogen = self.battery_steering, self.hydrogen_steering
        seen = self.site.observe(dt_util.utcnow().timestamp())
        self.owner.expire(seen.time, pause_s_of(self._entry))
        self.owner.outage = self.site.grid.outage(self.owner.outage, seen.grid_w)
        # First, since a change by hand ends a hold.
        change = battery.notice(seen) if battery else None
        return replace(
            seen,
            charge_ended=change == ChangeCause.CHARGE_ENDED,
            set_by_hand=change == ChangeCause.OWNER,
            paused=self.owner.paused_until is not None,
            outage=self.owner.outage,
            prices=self.feed.prices,
            solar_w=self._forecast_inputs.solar_w,
            hold=self.owner.hold,
            held_until=self.owner.paused_until or self.owner.hold_until,
            hydrogen=hydrogen.read(seen) if hydrogen else None,
        )

    async def _async_act(
        self,
        decision: Decision,
        seen: Observation,
        error: Exception | None,
        snapshot: Snapshot | None,
    ) -> None:
        if self._stopped:
            return
        if self.battery_steering:
            feedback = snapshot.feedback if snapshot else Feedback(time=seen.time)
            self.battery_steering.apply(self.site.settings, decision, seen, feedback)
        if self.hydrogen_steering:
            self.hydrogen_steering.apply(decision, seen.time)
        give_up = self.repairs.was_closed(OLD_BATTERY)
        self.handover.step(seen.time, self.site.settings.guards.safe_mode, give_up=give_up)
        troubles = self._troubles(decision, seen)
        if snapshot:
            troubles |= device_troubles(
                self.site, snapshot.device_faults, self._hass.config.language
            )
        self.repairs.update(seen.time, troubles, error)
        await self._autosave.async_save_owner()
        await self.handover.async_save()

    def _troubles(self, decision: Decision, seen: Observation) -> Troubles:
        battery, hydrogen = self.battery_steering, self.hydrogen_steering
        return {
            **(battery.troubles() if battery else {}),
            **price_troubles(self.feed, seen, self._hass.config.language),
            **reading_troubles(self.site, decision, seen),
            **(hydrogen.troubles(decision) if hydrogen else {}),
            **self.handover.troubles(),
            **store_troubles(self.storage),
        }

    @callback
    def _on_prices(self) -> None:
        self._step_soon()
        self._entry.async_create_task(self._hass, self._autosave.async_save_prices())

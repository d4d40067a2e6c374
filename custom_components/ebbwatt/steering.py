"""Carry decisions out on the battery, and hand it back safely."""

import asyncio
from collections.abc import Awaitable
from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from .const import CONF_PAUSE_MINUTES, DEFAULT_PAUSE_MINUTES, LOGGER
from .core.keeper import Change, Keeper, Order
from .core.model import Decision, Observation
from .core.modes import Mode
from .core.settings import Settings
from .devices.battery import BatteryDevice
from .devices.sending import WRITE_TIMEOUT_S, async_leave_safe, async_send
from .owner import Owner


class Steering:
    """The only writer to the battery."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, device: BatteryDevice, owner: Owner
    ) -> None:
        self.device = device
        self.keeper = self._keeper_after(owner.left_in)
        owner.left_in = None
        self._released = self._aside = self._charge_ended = False
        self._hass = hass
        self._entry = entry
        self._owner = owner
        self._pause_s = 60 * entry.options.get(CONF_PAUSE_MINUTES, DEFAULT_PAUSE_MINUTES)
        self._write: asyncio.Task[bool] | None = None

    @callback
    def notice(self, seen: Observation) -> bool:
        """Pause if someone changed the battery by hand. Tell whether it just ended a charge."""
        self._look(seen)
        charge_ended, self._charge_ended = self._charge_ended, False
        return charge_ended

    @callback
    def apply(self, settings: Settings, decision: Decision, seen: Observation) -> None:
        """Write, if the battery is not where it should be and a write is due."""
        # The battery may have changed while the controller was deciding.
        self._look(seen)
        if self._is_busy() or self._charge_ended:
            return
        wanted = self._wanted(settings, decision, seen)
        if wanted is None:
            self.keeper.rest()
        elif self.keeper.is_due(seen.time, wanted, self.device.shown()):
            self.keeper.sent(seen.time, wanted)
            self._write = self._entry.async_create_task(self._hass, async_send(self.device, wanted))

    async def async_release(self, safe_mode: Mode) -> None:
        """Leave the battery safe, unless its mode is the owner's own choice."""
        self._released = True
        if self._write is not None and not self._write.done():
            await asyncio.wait([self._write], timeout=WRITE_TIMEOUT_S / 2)
            self._write.cancel()
        owner, shown = self._owner, self.device.shown()
        if not (owner.control or owner.owes_safe_mode):
            return
        if owner.paused_until is not None and not isinstance(shown, float):
            return
        parting = self.device.parting_order(safe_mode)
        if shown != parting or self.keeper.has_write_in_flight or not self.device.shows_its_order:
            owner.left_in = parting if isinstance(parting, Mode) else None
            await async_leave_safe(self.device, safe_mode)

    async def async_stand_aside[T](self, trial: Awaitable[T]) -> T:
        """Let set-up try a mapping out, without taking its writes for the owner's."""
        self._aside = True
        try:
            return await trial
        finally:
            self.keeper = self._keeper_after(self.device.parting_order(Mode.ZERO))
            self._aside = False

    def _look(self, seen: Observation) -> None:
        device, owner = self.device, self._owner
        device.grid_w = seen.grid_w
        if self._is_busy():
            return
        change = self.keeper.notice(seen.time, device.shown(), device.fullest_soc())
        if not device.shows_its_order:
            return
        self._charge_ended |= change == Change.CHARGE_ENDED
        if change == Change.OWNER:
            owner.owes_safe_mode = False
            if owner.control and self._pause_s:
                LOGGER.info("The battery was changed by hand: pausing control")
                owner.resume()
                owner.paused_until = seen.time + self._pause_s

    def _keeper_after(self, parting: Order | None) -> Keeper:
        """Start afresh, knowing that a parting order of our own may yet show up."""
        keeper = Keeper(self.device.repeat_s)
        if parting is not None:
            keeper.sent(dt_util.utcnow().timestamp(), parting)
        return keeper

    def _wanted(self, settings: Settings, decision: Decision, seen: Observation) -> Order | None:
        owner, shown = self._owner, self.device.shown()
        parting = self.device.parting_order(settings.safe_mode)
        if not owner.control:
            if shown == parting and not self.keeper.has_write_in_flight:
                owner.owes_safe_mode = False
            return parting if owner.owes_safe_mode else None
        meter_is_lost = (decision.fault or "").startswith("meter_")
        if owner.paused_until is not None:
            # Watts that nobody watches are never safe, whoever set them.
            return 0.0 if meter_is_lost and isinstance(shown, float) else None
        believed = replace(seen, grid_w=None) if meter_is_lost else seen
        return self.device.order_for(settings.battery, decision.battery, believed)

    def _is_busy(self) -> bool:
        return self._released or self._aside or not (self._write is None or self._write.done())

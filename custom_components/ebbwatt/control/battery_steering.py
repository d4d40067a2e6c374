"""Carry decisions out on the battery, and hand it back safely."""

from collections.abc import Awaitable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..const import CONF_PAUSE_MINUTES, DEFAULT_PAUSE_MINUTES, LOGGER
from ..core.follow import Feedback
from ..core.model import Decision, Observation
from ..core.modes import Mode, Order
from ..core.orders import ChangeCause
from ..core.settings import Settings
from ..devices.battery import BatteryDevice
from .driver import WRITE_TIMEOUT_S, Driver, async_leave_safe
from .owner import OwnerState
from .repairs import Troubles


async def async_hand_back(device: BatteryDevice, safe_mode: Mode) -> None:
    """Leave a battery on the order that is safe with nobody watching."""
    if not await async_leave_safe(device, device.parting_order(safe_mode)):
        LOGGER.warning("The battery could not be put in its safe mode; check it in its own app")


class BatterySteering:
    """Says which order the battery should be on, and when it is the owner's to set."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, device: BatteryDevice, owner: OwnerState
    ) -> None:
        self._device = device
        self._driver = Driver[Order](hass, entry, device, device.repeat_s)
        if owner.left_in is not None:
            self._driver.start_after(dt_util.utcnow().timestamp(), owner.left_in)
        owner.left_in = None
        self._released = self._aside = self._charge_ended = False
        self._owner = owner
        self._pause_s = 60 * entry.options.get(CONF_PAUSE_MINUTES, DEFAULT_PAUSE_MINUTES)

    @callback
    def notice(self, seen: Observation) -> bool:
        """Pause if someone changed the battery by hand. Tell whether it just ended a charge."""
        self._look(seen)
        charge_ended, self._charge_ended = self._charge_ended, False
        return charge_ended

    @callback
    def apply(
        self, settings: Settings, decision: Decision, seen: Observation, feedback: Feedback
    ) -> None:
        """Write, if the battery is not where it should be and a write is due."""
        # The battery may have changed while the controller was deciding.
        self._look(seen)
        if self._is_busy() or self._charge_ended:
            return
        wanted = self._wanted(settings, decision, feedback)
        if wanted is None:
            self._driver.stop_retrying()
        else:
            self._driver.keep_on(seen.time, wanted)

    def troubles(self) -> Troubles:
        """Name what keeps the battery from its order, while it is ours to steer."""
        if not (self._owner.control or self._owner.owes_safe_mode):
            return {}
        if self._device.shown() is None:
            return {self._device.setup_problem() or "battery_unreachable": {}}
        return {"write_failed": {}} if self._driver.is_failing else {}

    async def async_release(self, safe_mode: Mode) -> None:
        """Leave the battery safe, unless its mode is the owner's own choice."""
        self._released = True
        await self._driver.async_end_write(WRITE_TIMEOUT_S / 2)
        owner, shown = self._owner, self._device.shown()
        if not (owner.control or owner.owes_safe_mode):
            return
        if owner.paused_until is not None and not isinstance(shown, float):
            return
        parting = self._device.parting_order(safe_mode)
        if not (self._driver.rests_on(parting) and self._device.shows_its_order):
            owner.left_in = parting if isinstance(parting, Mode) else None
            await async_hand_back(self._device, safe_mode)

    async def async_stand_aside[T](self, trial: Awaitable[T]) -> T:
        """Let set-up try a mapping out, without taking its writes for the owner's."""
        self._aside = True
        try:
            return await trial
        finally:
            parting = self._device.parting_order(Mode.ZERO)
            self._driver.start_after(dt_util.utcnow().timestamp(), parting)
            self._aside = False

    def _look(self, seen: Observation) -> None:
        device, owner = self._device, self._owner
        device.grid_w = seen.grid_w
        if self._is_busy():
            return
        change = self._driver.read_back(seen.time, device.fullest_soc())
        if not device.shows_its_order:
            return
        self._charge_ended |= change == ChangeCause.CHARGE_ENDED
        if change == ChangeCause.OWNER:
            owner.owes_safe_mode = False
            if owner.control and self._pause_s:
                LOGGER.info("The battery was changed by hand: pausing control")
                owner.resume()
                owner.paused_until = seen.time + self._pause_s

    def _wanted(self, settings: Settings, decision: Decision, feedback: Feedback) -> Order | None:
        owner, shown = self._owner, self._device.shown()
        parting = self._device.parting_order(settings.safe_mode)
        if not owner.control:
            if self._driver.rests_on(parting):
                owner.owes_safe_mode = False
            return parting if owner.owes_safe_mode else None
        meter_is_lost = (decision.fault or "").startswith("meter_")
        if owner.paused_until is not None:
            # Watts that nobody watches are never safe, whoever set them.
            return 0.0 if meter_is_lost and isinstance(shown, float) else None
        return self._device.order_for(settings.battery, decision.battery, feedback)

    def _is_busy(self) -> bool:
        return self._released or self._aside or self._driver.is_writing

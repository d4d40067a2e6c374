"""Carry decisions out on the battery, and hand it back safely."""

from collections.abc import Awaitable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.util import dt as dt_util

from ..const import CONF_PAUSE_MINUTES, DEFAULT_PAUSE_MINUTES, LOGGER
from ..core.follow import Feedback
from ..core.model import Decision, Observation
from ..core.modes import Mode, Order
from ..core.orders import ChangeCause, Evidence
from ..core.settings import Settings
from ..devices.battery import BatteryDevice
from ..devices.link import set_by_user
from .calls import WRITE_TIMEOUT_S
from .driver import Driver, async_leave_safe
from .owner import OwnerState
from .repairs import Troubles


def pause_s_of(entry: ConfigEntry) -> float:
    """Return how long a change by hand is left alone."""
    return 60 * float(entry.options.get(CONF_PAUSE_MINUTES, DEFAULT_PAUSE_MINUTES))


async def async_hand_back(hass: HomeAssistant, device: BatteryDevice, safe_mode: Mode) -> None:
    """Leave a battery on the order that is safe with nobody watching."""
    if not await async_leave_safe(hass, device, device.parting_order(safe_mode)):
        LOGGER.warning("The battery could not be put in its safe mode; check it in its own app")


class BatterySteering:
    """Says which order the battery should be on, and when it is the owner's to set."""

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, device: BatteryDevice, owner: OwnerState
    ) -> None:
        self._hass, self._device = hass, device
        self._driver = Driver[Order](hass, entry, device, device.repeat_s, may_echo=device.may_echo)
        if owner.left_in is not None:
            self._driver.start_after(dt_util.utcnow().timestamp(), owner.left_in)
        owner.left_in = None
        self._released = self._aside = self._overruling = False
        self._owner = owner
        self._news: ChangeCause | None = None
        self._their_order: Order | None = None
        self._pause_s = pause_s_of(entry)

    @callback
    def notice(self, seen: Observation) -> ChangeCause | None:
        """Pause if someone changed the battery by hand. Return what the controller must hear of."""
        self._look(seen)
        news, self._news = self._news, None
        return news

    @callback
    def apply(
        self, settings: Settings, decision: Decision, seen: Observation, feedback: Feedback
    ) -> None:
        """Write, if the battery is not where it should be and a write is due."""
        # The battery may have changed while the controller was deciding.
        self._look(seen)
        if self._is_busy() or self._news:
            return
        wanted = self._wanted(settings, decision, seen, feedback)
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
        await self._driver.async_make_way(WRITE_TIMEOUT_S / 2)
        owner, device, shown = self._owner, self._device, self._device.shown()
        if not (owner.control or owner.owes_safe_mode):
            return
        if owner.paused_until is not None:
            if isinstance(shown, float):
                owner.owed_order = None
            # Their mode stays, and so does ours in its place. A charge being overruled does not.
            elif not self._overruling or (shown != owner.owed_order and self._has_taken(shown)):
                return
        parting = device.parting_order(safe_mode)
        if not (self._driver.has_taken(parting) and device.shows_its_order):
            owner.left_in = parting if isinstance(parting, Mode) else None
            await async_hand_back(self._hass, device, safe_mode)

    @property
    def is_in_charge(self) -> bool:
        """Whether the battery's order is ours, and not the owner's."""
        owner = self._owner
        return (owner.control or owner.owes_safe_mode) and owner.paused_until is None

    async def async_stand_aside[T](self, trial: Awaitable[T], ends_on: Order | None) -> T:
        """Let set-up try a mapping out, without taking its writes for the owner's."""
        self._aside = True
        try:
            return await trial
        finally:
            order = self._device.parting_order(Mode.ZERO) if ends_on is None else ends_on
            self._driver.start_after(dt_util.utcnow().timestamp(), order)
            self._aside = False

    def _look(self, seen: Observation) -> None:
        device, owner = self._device, self._owner
        device.grid_w = seen.grid_w
        if self._is_busy():
            return
        evidence = Evidence(
            seen.battery_w,
            seen.grid_w,
            device.fullest_soc(),
            seen.battery_age_s,
            seen.grid_age_s,
            by_user=set_by_user(device.controls),
        )
        change = self._driver.read_back(seen.time, evidence)
        if not device.shows_its_order:
            return
        if change == ChangeCause.CHARGE_ENDED:
            self._news, owner.owed_order = change, None
        elif change == ChangeCause.OWNER:
            owner.owes_safe_mode = False
            if owner.control and self._pause_s:
                LOGGER.info("The battery was changed by hand: pausing control")
                owner.start_pause(seen.time, self._pause_s)
                self._news, self._their_order = change, device.told()
        elif change == ChangeCause.LATE_WRITE and owner.paused_until is not None:
            owner.owed_order = self._their_order if owner.owed_order is None else owner.owed_order

    def _wanted(
        self, settings: Settings, decision: Decision, seen: Observation, feedback: Feedback
    ) -> Order | None:
        owner, device = self._owner, self._device
        parting = device.parting_order(settings.safe_mode)
        if not owner.control:
            if self._driver.has_taken(parting):
                owner.owes_safe_mode = False
            return parting if owner.owes_safe_mode else None
        meter_is_lost = (decision.fault or "").startswith("meter_")
        if owner.paused_until is None:
            return device.order_for(settings.battery, decision.battery, feedback)
        self._overruling = decision.pause_command is not None
        if meter_is_lost and isinstance(device.shown(), float):
            # Watts that nobody watches are never safe, whoever set them.
            owner.owed_order = None
            return 0.0
        if decision.pause_command is None:
            return None if meter_is_lost else self._order_to_give_back()
        if owner.owed_order is None:
            owner.owed_order = seen.order
        return device.order_for(settings.battery, decision.pause_command, feedback)

    def _order_to_give_back(self) -> Order | None:
        owner = self._owner
        if (owed := owner.owed_order) is None or self._device.shown() is None:
            return None
        if not self._device.takes(owed) or self._driver.has_taken(owed):
            owner.owed_order = None
        return owner.owed_order

    def _has_taken(self, order: Order | None) -> bool:
        return order is not None and self._driver.has_taken(order)

    def _is_busy(self) -> bool:
        return self._released or self._aside or self._driver.is_writing

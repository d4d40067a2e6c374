"""A short charge that shows whether a mapping works, and whether its signs are right."""

import asyncio
from collections.abc import Callable
from enum import StrEnum
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..const import CONF_DEVICE, CONF_METER
from ..core.battery import Battery
from ..core.follow import Feedback
from ..core.model import Command, Reason
from ..core.modes import Mode, Order
from ..devices import battery_device
from ..devices.as_found import AsFound
from ..devices.battery import BatteryDevice
from ..devices.by_watts import BatteryByWatts
from ..devices.link import PowerTerm, total_w
from ..devices.meter import power_terms
from ..devices.wiring import is_same_battery
from .calls import Controllable, DeviceCalls
from .driver import async_leave_safe
from .loop import ControlLoop

REACTION_S = 35
_TRIAL_W = 800.0
_ROOM_TO_CHARGE = 0.95
_CLEAR_CHANGE = 0.4


class TrialResult(StrEnum):
    """What a trial showed."""

    PASSED = "passed"
    SENSOR_REVERSED = "sensor_reversed"
    ORDER_REVERSED = "order_reversed"
    NO_REACTION = "no_reaction"
    NOT_POSSIBLE = "not_possible"
    NOT_PUT_BACK = "not_put_back"


async def async_run_trial(
    hass: HomeAssistant, data: dict[str, Any], battery: Battery, running: ControlLoop | None
) -> TrialResult:
    """Try a mapping. A battery that Ebbwatt is not steering ends as it was found."""
    mapping, meter = data[CONF_DEVICE], power_terms(hass, data[CONF_METER])
    device = battery_device(hass, mapping)
    assert device is not None
    steering, steered = (
        (running.battery_steering, running.site.battery) if running else (None, None)
    )
    is_steered = running is not None and is_same_battery(hass, mapping, running.handover.battery)
    is_ours = is_steered and steering is not None and steering.is_in_charge
    before = steered.told() if steered and not is_ours else None
    way_back: tuple[Controllable[Any], Order] = device, device.parting_order(Mode.ZERO)
    if not is_ours:
        way_back = _as_found(device, before if is_steered else None) or way_back

    def keep_trying() -> None:
        if running and not is_steered:
            running.handover.take_on(mapping)
        elif running and running.owner.paused_until is not None:
            running.owner.owed_order = before
        elif running:
            running.owner.owes_safe_mode = not running.owner.control

    trial = _async_try(hass, device, meter, battery, way_back, keep_trying)
    return await (steering.async_stand_aside(trial, before) if steering else trial)


def _as_found(
    device: BatteryDevice, last_told: Order | None
) -> tuple[Controllable[Any], Order] | None:
    """Return what to write to, and what, to undo a trial. None if that cannot be known."""
    if isinstance(device, BatteryByWatts):
        controls = AsFound(device)
        return (controls, controls.order) if controls.is_known else None
    known = (one for one in (device.told(), last_told) if one is not None and device.takes(one))
    return next(((device, order) for order in known), None)


async def _async_try(
    hass: HomeAssistant,
    device: BatteryDevice,
    meter: list[PowerTerm],
    battery: Battery,
    way_back: tuple[Controllable[Any], Order],
    keep_trying: Callable[[], None],
) -> TrialResult:
    """Stand by, then charge. The grid meter is the judge of which way the power really went."""
    soc, modes = device.read().soc, device.modes() or ()
    if soc is None or soc > _ROOM_TO_CHARGE or Mode.TO_FULL not in modes or device.shown() is None:
        return TrialResult.NOT_POSSIBLE
    trial_w = min(battery.charge_w, _TRIAL_W)
    gentle = Battery(charge_w=trial_w)
    readings = []
    try:
        for mode in (Mode.STANDBY, Mode.TO_FULL):
            seen = Feedback(time=dt_util.utcnow().timestamp(), grid_w=total_w(meter))
            order = device.order_for(gentle, Command(mode, Reason("hold")), seen)
            await DeviceCalls.to(hass, device).async_write(device, order)
            await asyncio.sleep(REACTION_S)
            readings += [total_w(meter), device.read().battery_w]
    finally:
        if not (is_back := await async_leave_safe(hass, *way_back)):
            keep_trying()

    if not is_back:
        return TrialResult.NOT_PUT_BACK
    if len(known := [reading for reading in readings if reading is not None]) < len(readings):
        return TrialResult.NOT_POSSIBLE
    idle_grid_w, idle_battery_w, grid_w, battery_w = known
    import_w, discharge_w = grid_w - idle_grid_w, battery_w - idle_battery_w
    if min(abs(import_w), abs(discharge_w)) < _CLEAR_CHANGE * trial_w:
        return TrialResult.NO_REACTION
    if import_w < 0:
        return TrialResult.ORDER_REVERSED
    return TrialResult.PASSED if discharge_w < 0 else TrialResult.SENSOR_REVERSED

"""A short charge that shows whether a mapping works, and whether its signs are right."""

import asyncio
from enum import StrEnum

from homeassistant.core import HomeAssistant
from homeassistant.util import dt as dt_util

from ..core.battery import Battery
from ..core.follow import Feedback
from ..core.model import Command, Reason
from ..core.modes import Mode
from ..devices.battery import BatteryDevice
from ..devices.link import PowerTerm, total_w
from .battery_steering import async_hand_back
from .calls import DeviceCalls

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


async def async_run_trial(
    hass: HomeAssistant, device: BatteryDevice, meter: list[PowerTerm], battery: Battery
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
        await async_hand_back(hass, device, Mode.ZERO)

    if len(known := [reading for reading in readings if reading is not None]) < len(readings):
        return TrialResult.NOT_POSSIBLE
    idle_grid_w, idle_battery_w, grid_w, battery_w = known
    import_w, discharge_w = grid_w - idle_grid_w, battery_w - idle_battery_w
    if min(abs(import_w), abs(discharge_w)) < _CLEAR_CHANGE * trial_w:
        return TrialResult.NO_REACTION
    if import_w < 0:
        return TrialResult.ORDER_REVERSED
    return TrialResult.PASSED if discharge_w < 0 else TrialResult.SENSOR_REVERSED

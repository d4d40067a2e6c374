"""The part of a surplus, or of a shortfall, that the battery takes first."""

from ..battery import Battery
from ..model import Command
from ..modes import Mode
from ..series import HOUR_S

LIVE_S = 60.0
"""How far ahead a live decision checks the room in the battery and in the tank."""
# Real batteries stop a little short of either end.
_END_WITHIN = 0.015


def battery_claim_w(
    battery: Battery, command: Command, soc: float, load_w: float, span_s: float, grid_on: bool
) -> float:
    """Return what the battery would do, positive when discharging, with no hydrogen running."""
    # One that only waits for the electrolysers covers the house again as soon as they stop.
    waiting = command.reason.code == "electrolyser_on" and load_w > 0
    mode = Mode.ZERO if waiting or not grid_on else command.mode
    wanted_w = battery.wanted_w(mode, load_w, command.setpoint_w)
    room = soc - battery.floor_soc if wanted_w > 0 else battery.max_soc - soc
    if not wanted_w or (not span_s and grid_on and room <= _END_WITHIN):
        return 0.0
    hours = (span_s or LIVE_S) / HOUR_S
    return battery.run(soc * battery.capacity_kwh, wanted_w, hours, use_reserve=not grid_on)[0]

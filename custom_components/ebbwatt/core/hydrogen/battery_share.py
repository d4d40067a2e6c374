"""The battery beside the machines: it goes first, but never feeds an electrolyser."""

from ..battery import Battery
from ..guards import GuardState
from ..model import Command, Reason
from ..modes import Mode, nearest_mode
from ..series import HOUR_S, Timestamp
from ..settings import Settings

# Real batteries stop a little short of either end.
_END_WITHIN = 0.015
_ELECTROLYSER_ON = Reason("electrolyser_on")


class BatteryShare:
    """Its stops and starts count as changes of mode, so it shares the guards' state."""

    def __init__(self, settings: Settings, state: GuardState) -> None:
        self._modes, self._min_mode_s = settings.battery.modes, settings.guards.min_mode_s
        self._state = state

    def claim_w(
        self,
        battery: Battery,
        command: Command,
        soc: float,
        load_w: float,
        seconds: float,
        grid_on: bool,
    ) -> float:
        """Return the part of a surplus or a shortfall that it takes, positive when discharging."""
        # One that waits for the electrolysers covers the house again as soon as they stop.
        if self._state.electrolysing and command.discharges and load_w <= 0:
            command = self._without_discharge(command, command.reason)
        mode = command.mode if grid_on else Mode.ZERO
        wanted_w = battery.wanted_w(mode, load_w, command.setpoint_w)
        room = soc - battery.floor_soc if wanted_w > 0 else battery.max_soc - soc
        if not wanted_w or (grid_on and room <= _END_WITHIN):
            return 0.0
        stored_kwh, hours = soc * battery.capacity_kwh, seconds / HOUR_S
        return battery.run(stored_kwh, wanted_w, hours, use_reserve=not grid_on)[0]

    def give_way(
        self, command: Command, electrolysing: bool, now: Timestamp, urgent: bool
    ) -> Command:
        """Stop a discharge at once, and let it resume after the least time between changes."""
        state, reason = self._state, _ELECTROLYSER_ON
        waits = electrolysing and command.discharges
        if state.electrolysing and command.discharges and not (electrolysing or urgent):
            until = (state.changed_at or 0.0) + self._min_mode_s
            waits = 0 < until - now < self._min_mode_s
            reason = Reason("minimum_time", {"until_time": until})
        if command.discharges and waits != state.electrolysing:
            state.changed_at = now
        state.electrolysing = waits
        return self._without_discharge(command, reason) if waits else command

    def _without_discharge(self, command: Command, reason: Reason) -> Command:
        mode = command.without_discharge(reason).mode
        return Command(nearest_mode(mode, self._modes, None), reason)

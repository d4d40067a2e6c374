"""The plant of a home with a battery, and a grid that takes and gives whatever is left."""

from array import array
from collections.abc import Sequence
from math import nan

import numpy as np

from ..battery import Battery
from ..model import Command, Decision
from ..series import Floats
from .battery import Flow, SimulatedBattery
from .run import Run
from .timeline import Timeline


class BatteryPlant:
    """A `Plant`."""

    def __init__(self, timeline: Timeline, battery: Battery) -> None:
        self.battery = SimulatedBattery(battery)
        self._timeline, self._step_s = timeline, timeline.step_s
        self._house_w = timeline.house_w.item
        self._cells = array("d")

    def house_w(self, timeline: Timeline) -> Floats:
        """Return the measured house."""
        return timeline.house_w

    def hydrogen_readings(self, step: int) -> None:
        """Return nothing: there is no such equipment."""

    def carry_out(self, step: int, decision: Decision) -> tuple[Command, Flow]:
        """Run a step."""
        command, battery = decision.battery, self.battery
        flow = battery.step(command.mode, self._house_w(step), self._step_s, command.setpoint_w)
        self._cells.fromlist([flow.grid_w, flow.battery_w, battery.stored_kwh])
        return command, flow

    def rest(self, step: int) -> None:
        """Pass a step."""
        self._cells.fromlist([nan, nan, self.battery.stored_kwh])

    def finish(self, commands: Sequence[Command]) -> Run:
        """Add up the run."""
        grid_w, battery_w, stored_kwh = np.array(self._cells).reshape(-1, 3).T
        timeline, battery = self._timeline, self.battery.battery
        return Run(
            modes=[command.mode for command in commands],
            reasons=[command.reason for command in commands],
            soc=stored_kwh / battery.capacity_kwh,
            grid_w=grid_w,
            battery_w=battery_w,
            cost=timeline.bill(grid_w) + timeline.wear(battery, battery_w),
        )

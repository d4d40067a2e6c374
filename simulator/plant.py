"""A home with a battery, in place of the real one."""

from typing import NamedTuple

from ebbwatt.core.battery import Battery, Control
from ebbwatt.core.modes import Mode
from ebbwatt.core.series import HOUR_S


class Flow(NamedTuple):
    """Mean powers over a step: import and discharge are positive."""

    grid_w: float
    battery_w: float


class Plant:
    """Carries out a mode, and keeps the charge level and the energy counters."""

    def __init__(self, battery: Battery) -> None:
        self.battery = battery
        self.stored_kwh = battery.initial_kwh
        self.charged_kwh = 0.0
        self.discharged_kwh = 0.0

    @property
    def soc(self) -> float:
        """The charge level, from 0 to 1."""
        return self.stored_kwh / self.battery.capacity_kwh

    def step(
        self, mode: Mode, house_w: float, seconds: float, setpoint_w: float | None = None
    ) -> Flow:
        """Run for a while with a steady house."""
        battery, hours = self.battery, seconds / HOUR_S
        if battery.control == Control.NONE:
            return Flow(house_w, 0.0)
        load_w = house_w + battery.standby_w
        wanted_w = battery.wanted_w(mode, load_w, setpoint_w)
        battery_w, self.stored_kwh = battery.run(self.stored_kwh, wanted_w, hours)
        if battery_w > 0:
            self.discharged_kwh += battery_w * hours / 1000
        else:
            self.charged_kwh -= battery_w * hours / 1000
        return Flow(load_w - battery_w, battery_w)

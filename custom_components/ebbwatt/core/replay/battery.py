"""A battery in place of the real one, for the plants and the emulators."""

from dataclasses import dataclass

from ..battery import Battery, Control
from ..modes import Mode
from ..series import HOUR_S


@dataclass(slots=True)
class Flow:
    """Mean powers over a step: import and discharge are positive."""

    grid_w: float
    battery_w: float


class SimulatedBattery:
    """Carries out a mode, and keeps the charge level and the energy counters."""

    def __init__(self, battery: Battery) -> None:
        self.battery = battery
        self.is_there = battery.control != Control.NONE
        self.standby_w = battery.standby_w if self.is_there else 0.0
        self.stored_kwh = battery.initial_kwh if self.is_there else 0.0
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
        if not self.is_there:
            return Flow(house_w, 0.0)
        battery, hours, load_w = self.battery, seconds / HOUR_S, house_w + self.standby_w
        if not (wanted_w := battery.wanted_w(mode, load_w, setpoint_w)):
            return Flow(load_w, 0.0)
        battery_w, stored_kwh = battery.run(self.stored_kwh, wanted_w, hours)
        self.settle(battery_w, stored_kwh, hours)
        return Flow(load_w - battery_w, battery_w)

    def settle(self, battery_w: float, stored_kwh: float, hours: float) -> None:
        """Take on an outcome of `Battery.run`."""
        self.stored_kwh = stored_kwh
        if battery_w > 0:
            self.discharged_kwh += battery_w * hours / 1000
        else:
            self.charged_kwh -= battery_w * hours / 1000

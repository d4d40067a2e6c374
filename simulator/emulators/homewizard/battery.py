"""One Plug-In Battery. It reports, and takes its orders from the meter."""

from ebbwatt.core.battery import Battery
from ebbwatt.core.modes import Mode
from ebbwatt.core.replay.battery import SimulatedBattery

from ..server import Clock
from .certificates import Authority
from .device import Device, Json

_VOLTAGE_V = 230.0
# Home Assistant hides energy counters that read zero, so a battery starts with some use behind it.
_CHARGED_BEFORE_KWH = 100.0


class BatteryEmulator(Device):
    """A battery with a plant of its own."""

    product_type = "HWE-BAT"
    product_name = "Plug-In Battery"
    kind = "battery"
    api_version = "2.0.1"
    firmware_version = "1.1007"

    def __init__(self, serial: str, authority: Authority, clock: Clock, battery: Battery) -> None:
        super().__init__(serial, authority, clock)
        self.plant = SimulatedBattery(battery)
        self.plant.charged_kwh = _CHARGED_BEFORE_KWH
        self.plant.discharged_kwh = _CHARGED_BEFORE_KWH * battery.round_trip_efficiency
        self.power_w = 0.0
        """Positive when discharging."""
        self.in_group = True
        """False once it has lost the meter: it then idles, but still answers."""
        self.calibrating = False
        """Charges unasked, while it reports 0% and 0 W."""

    @property
    def full(self) -> bool:
        """Whether it can take no more."""
        return self.plant.soc >= self.plant.battery.max_soc - 1e-9

    def run(self, asked_w: float, seconds: float) -> float:
        """Deliver as much of a power as it can, and return that."""
        mode = Mode.TO_FULL if self.calibrating else Mode.ZERO
        self.power_w = self.plant.step(mode, asked_w, seconds).battery_w
        return self.power_w

    def true_measurement(self) -> Json:
        """Return the last step's mean power, which HomeWizard counts positive when charging."""
        plant = self.plant
        power_w = 0.0 if self.calibrating else 0.0 - self.power_w
        stored_kwh = plant.charged_kwh * plant.battery.charge_efficiency
        return {
            "energy_import_kwh": plant.charged_kwh,
            "energy_export_kwh": plant.discharged_kwh,
            "power_w": power_w,
            "voltage_v": _VOLTAGE_V,
            "current_a": abs(power_w) / _VOLTAGE_V,
            "frequency_hz": 50.0,
            "state_of_charge_pct": 0.0 if self.calibrating else plant.soc * 100,
            "cycles": int(stored_kwh / plant.battery.capacity_kwh),
        }

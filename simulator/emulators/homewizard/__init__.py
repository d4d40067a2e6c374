"""HomeWizard's local API: a P1 meter and its Plug-In Batteries, on the simulator's plant."""

from .battery import BatteryEmulator
from .group import WhenFull
from .home import HomeWizardEmulator
from .meter import MeterEmulator

__all__ = ["BatteryEmulator", "HomeWizardEmulator", "MeterEmulator", "WhenFull"]

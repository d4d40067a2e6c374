"""What the loop needs of a simulated site."""

from collections.abc import Sequence
from typing import Protocol

from ..model import Command, Decision, HydrogenReadings
from ..series import Floats
from .battery import Flow, SimulatedBattery
from .run import Run
from .timeline import Timeline


class Plant(Protocol):
    """A site on one timeline, whose steps are numbered from 0 and taken in order."""

    battery: SimulatedBattery

    def house_w(self, timeline: Timeline) -> Floats:
        """Return what the meter would show with none of our devices, on this or another."""

    def hydrogen_readings(self, step: int) -> HydrogenReadings | None:
        """Return what the hydrogen equipment's sensors show as a step begins."""

    def carry_out(self, step: int, decision: Decision) -> tuple[Command, Flow]:
        """Run a step. Return the command that the battery really followed, and the flows."""

    def rest(self, step: int) -> None:
        """Pass a step that lacks a reading or a price: energy moved in it would be free."""

    def finish(self, commands: Sequence[Command]) -> Run:
        """Add up the run."""

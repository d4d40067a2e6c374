"""What Ebbwatt is doing about the battery, in a word."""

from enum import StrEnum

from ..core.model import Decision
from ..devices.battery import BatteryDevice
from .owner import OwnerState


class Status(StrEnum):
    """Who is in charge of the battery."""

    STEERING = "steering"
    WATCHING = "watching"
    HOLDING = "holding"
    PAUSED = "paused"
    SAFE_MODE = "safe_mode"
    UNREACHABLE = "unreachable"


def status_of(owner: OwnerState, battery: BatteryDevice | None, decision: Decision) -> Status:
    """Sum the situation up."""
    if not owner.control:
        return Status.WATCHING
    if owner.paused_until is not None:
        return Status.PAUSED
    if battery and battery.shown() is None:
        return Status.UNREACHABLE
    if decision.safe_mode:
        return Status.SAFE_MODE
    return Status.HOLDING if owner.hold else Status.STEERING

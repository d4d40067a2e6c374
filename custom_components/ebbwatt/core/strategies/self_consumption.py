"""Follow the house, whatever the price."""

from ..model import Command, PlanSlot, Reason
from ..modes import Mode
from ..settings import Settings
from .base import Situation, outlook_by_rules

_FOLLOW = Command(Mode.ZERO, Reason("self_consumption"))


class SelfConsumption:
    """What the battery does when left alone."""

    def __init__(self, settings: Settings) -> None:
        pass

    def propose(self, situation: Situation) -> Command:
        """Return `zero`."""
        return _FOLLOW

    def outlook(self, situation: Situation) -> list[PlanSlot]:
        """Return the slots ahead."""
        return outlook_by_rules(self.propose, situation)

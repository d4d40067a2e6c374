"""The orders that a device was given: when to write, whether one took, and who changed it."""

from .evidence import Evidence, contradicts
from .lost_writes import FALL_BACK_S
from .tracker import UNKNOWN, ChangeCause, OrderTracker

__all__ = ["FALL_BACK_S", "UNKNOWN", "ChangeCause", "Evidence", "OrderTracker", "contradicts"]

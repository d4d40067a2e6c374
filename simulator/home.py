"""The home that the readers deliver."""

from ebbwatt.core.replay.home import EXTRA_COLUMNS, Home

__all__ = ["EXTRA_COLUMNS", "Home"]

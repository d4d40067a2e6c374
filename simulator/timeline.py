"""The public name of `lay_out`, whose home is in `core`."""

from ebbwatt.core.replay.timeline import Timeline, lay_out

__all__ = ["Timeline", "lay_out"]

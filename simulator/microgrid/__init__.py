"""A site with generation, outages and hydrogen. `environment` offers it to Gymnasium."""

from .replay import is_microgrid, replay_baseline, replay_microgrid, strategies_for
from .results import MicrogridRun, Totals

__all__ = [
    "MicrogridRun",
    "Totals",
    "is_microgrid",
    "replay_baseline",
    "replay_microgrid",
    "strategies_for",
]

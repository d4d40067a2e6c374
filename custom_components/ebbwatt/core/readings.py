"""An observation's readings, as far as they are believed."""

from dataclasses import dataclass

# How long the present command may stand on doubtful readings before the safe mode takes over.
METER_GRACE_S = 30
BATTERY_GRACE_S = 240


@dataclass(slots=True)
class Readings:
    """None stands for whatever is not believed. The powers are all of one moment."""

    grid_w: float | None
    battery_w: float | None
    soc: float | None
    house_w: float | None
    excluded_w: float | None
    fault: str | None = None
    blind: bool = False
    """The fault has outlasted its grace, or ended only just."""
    interval_s: float = 0.0
    """How long before now these readings stand for; 0 if nothing may be learned from them."""
    ahead_s: float = 0.0
    """How long a decision on them must stand; 0 if another may follow at any moment."""
    instant: "Readings | None" = None
    """The present moment, where the rest are means."""
    lowest_soc: float | None = None
    """The level, or while that is in doubt, the lowest that it may have reached."""
    other_batteries_w: float | None = 0.0
    outage: bool = False

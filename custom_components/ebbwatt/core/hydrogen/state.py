"""What is remembered of the hydrogen equipment. Machines go by their names."""

from dataclasses import dataclass, field

from ..equipment.machines import Duty
from ..series import Timestamp


@dataclass(slots=True)
class WatchState:
    """What the watch remembers."""

    power_w: dict[str, float] = field(default_factory=dict)
    heard_at: dict[str, Timestamp] = field(default_factory=dict)
    tank_full: bool = False
    tank_kg: float | None = None
    tank_moved_at: Timestamp = 0.0
    unseen_kg: float = 0.0
    """Made less used and sold, since the level last moved."""


@dataclass(slots=True)
class ReferenceState:
    """What the flowcharts remember."""

    force_sell: bool = False
    checked_at: Timestamp | None = None


@dataclass(slots=True)
class HydrogenState:
    """All of it."""

    duties: dict[str, Duty] = field(default_factory=dict)
    watch: WatchState = field(default_factory=WatchState)
    reference: ReferenceState = field(default_factory=ReferenceState)
    house_w: float | None = None
    """Smoothed."""
    battery_w: float = 0.0
    """What the battery was last expected to do."""
    seen_at: Timestamp | None = None
    made_kg: dict[str, float] = field(default_factory=dict)
    """Worked out from each electrolyser's measured power."""

"""What goes into the controller, and what comes out.

The controller changes nothing here once it is made. The classes are not frozen all the same: that
takes several times as long to build, and a replay builds millions.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .modes import Mode, Order
from .series import QUARTER_S, Series, Timestamp

NO_SERIES = Series.of()
_COVERING = (Mode.ZERO, Mode.ZERO_DISCHARGE_ONLY)


@dataclass(slots=True, kw_only=True)
class HydrogenReadings:
    """What is known of the hydrogen equipment, and of the microgrid around it."""

    power_w: Mapping[str, float | None] = field(default_factory=dict)
    """By name: what each electrolyser draws, and what each fuel cell delivers."""
    instant_power_w: Mapping[str, float | None] | None = None
    """The same at this instant, where those are means."""
    tank_kg: float | None = None
    grid_on: bool = True
    enabled: bool = True
    """The owner lets the equipment be steered."""
    blocked: Mapping[str, str] = field(default_factory=dict)
    """Machines that must not run, each with a reason code."""
    curtailed_w: float = 0.0
    """Generation that was held back, which a meter does not show."""
    house_now_w: float | None = None
    """In an outage, the house as measured at its loads: a meter cannot show what goes unserved."""
    noncritical_w: float = 0.0
    """The load in `house_now_w` that may be shed in an outage."""


@dataclass(slots=True)
class Instant:
    """The site at the very moment of an observation, between one order and the next."""

    house_w: float
    excluded_w: float | None = 0.0


@dataclass(slots=True, kw_only=True)
class Observation:
    """What is known at a moment. None means missing, which is never zero."""

    time: Timestamp
    span_s: float = 0.0
    """The powers are means over this long before `time`, and the next observation is as far off.

    It is 0 for readings of an instant, which may come at any moment.
    """
    grid_w: float | None = None
    """Positive when importing."""
    grid_age_s: float = 0.0
    """Since the sensor last reported, as are the other ages."""
    battery_w: float | None = None
    """Positive when discharging."""
    battery_age_s: float = 0.0
    soc: float | None = None
    """From 0 to 1."""
    soc_age_s: float = 0.0
    order: Order | None = None
    """What the battery shows that it was told, by whomever."""
    paused: bool = False
    """Someone else chose that order, and is left alone."""
    set_by_hand: bool = False
    """They chose it just now, so whatever they chose before is void."""
    outage: bool = False
    """A sensor says that the grid is down."""
    other_batteries_w: float | None = 0.0
    """Batteries that steer themselves, positive when discharging; 0 on a site that has none."""
    estimated: bool = False
    """Part of a battery group is silent, and the others stand in for it."""
    charge_ended: bool = False
    """The battery has just left `to_full` by itself, so it is full whatever `soc` says."""
    charged_kwh: float | None = None
    discharged_kwh: float | None = None
    excluded_w: float | None = 0.0
    """Load that the battery must not feed; 0 on a site that has none."""
    instant: Instant | None = None
    """Where the powers are means: what limits must hold against, as means always come too late."""
    prices: Series = field(default_factory=lambda: NO_SERIES)
    """Bare spot prices per kWh. Pass the same object for as long as they stay the same."""
    solar_w: Series | None = None
    """A forecast of solar power."""
    hold: Mode | None = None
    """A mode that the owner asked for."""
    held_until: Timestamp | None = None
    """When that hold or a pause ends, for the outlook."""
    hydrogen: HydrogenReadings | None = None


@dataclass(slots=True)
class Reason:
    """Why, as a code with numbers. `wording` makes a sentence of it."""

    code: str
    numbers: Mapping[str, float] = field(default_factory=dict)


@dataclass(slots=True)
class Command:
    """What the battery is to do, and why."""

    mode: Mode
    reason: Reason
    setpoint_w: float | None = None
    """For Mode.SETPOINT: positive when discharging."""

    @property
    def buys(self) -> bool:
        """Whether this charges even when there is no surplus."""
        return self.mode == Mode.TO_FULL or (self.setpoint_w or 0) < 0

    @property
    def discharges(self) -> bool:
        """Whether this can draw on the stored energy."""
        return self.mode in _COVERING or (self.setpoint_w or 0) > 0

    def without_discharge(self, reason: Reason) -> "Command":
        """Return what is left of a command that discharges, if it may not."""
        return Command(Mode.ZERO_CHARGE_ONLY if self.mode == Mode.ZERO else Mode.STANDBY, reason)


@dataclass(slots=True)
class Hold:
    """What someone has set for a while, whatever the strategy would do."""

    command: Command
    until: Timestamp

    def fills(self, slot_start: Timestamp) -> bool:
        """Tell whether it lasts for most of a quarter-hour."""
        return slot_start + QUARTER_S / 2 < self.until


NO_BATTERY = Command(Mode.STANDBY, Reason("no_battery"))


@dataclass(slots=True)
class Setpoint:
    """What an electrolyser or a fuel cell is to do, and why."""

    power_w: float
    reason: Reason
    break_even_price: float
    """Per kWh: an electrolyser pays below it, a fuel cell above it."""


@dataclass(slots=True)
class HydrogenDecision:
    """What the hydrogen equipment is to do."""

    setpoints: Mapping[str, Setpoint]
    """By name."""
    electrolysing: bool
    """An electrolyser is told to run, or is seen running."""
    curtail: bool
    """Generation is better held back than exported."""
    fault: str | None
    silent: tuple[str, ...] = ()
    """The machines whose power is not known."""


@dataclass(slots=True)
class Decision:
    """The controller's answer to an observation."""

    battery: Command
    fault: str | None = None
    """What is wrong with the readings or the strategy, as a reason code."""
    hydrogen: HydrogenDecision | None = None
    safe_mode: bool = False
    """Nothing could be decided, for want of readings, a price or a working strategy."""
    pause_command: Command | None = None
    """In a pause: what must replace the other person's order, for as long as this is given."""


@dataclass(slots=True, kw_only=True)
class PlanSlot:
    """What the controller expects to do in a slot that has a price."""

    start: Timestamp
    end: Timestamp
    command: Command
    house_w: float
    """Expected, without the battery."""
    battery_w: float
    soc: float
    """Expected at the end of the slot."""

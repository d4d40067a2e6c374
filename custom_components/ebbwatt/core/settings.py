"""Everything that an owner can set. Forms and site files both fill these classes."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from zoneinfo import ZoneInfo

from .battery import Battery, Control
from .equipment.settings import Hydrogen, Microgrid
from .fields import Checked, SettingsError, setting
from .modes import SAFE_MODES, Mode
from .tariff import DUTCH_TARIFF, Tariff, TariffPeriod


class StrategyName(StrEnum):
    """The strategies that can steer a real battery."""

    PLANNER = "planner"
    PERCENTILE = "percentile"
    SELF_CONSUMPTION = "self_consumption"


@dataclass(frozen=True, kw_only=True)
class PercentileSettings(Checked):
    """The constants of the percentile tree, with the original automation's values."""

    low_percentile: float = setting(0.25, "Prices up to this rank of the day are cheap.", 0, 1)
    high_percentile: float = setting(0.75, "Prices above this rank of the day are dear.", 0, 1)
    tax_per_kwh: float = setting(0.14, "Added to spot prices in the round-trip profit.", 0, 1000)
    round_trip_efficiency: float = setting(0.75, "As the round-trip profit counts it.", 0.1, 1)
    min_profit: float = setting(0.02, "Profit per kWh that makes arbitrage worth it.", -1000, 1000)
    min_export_w: float = setting(50.0, "Export that counts as solar surplus.", 0, 1e9)
    full_soc: float = setting(0.98, "Charge level that counts as full.", 0, 1)
    low_soc: float = setting(0.10, "Below this, a battery without prices stays awake.", 0, 1)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.low_percentile > self.high_percentile:
            raise SettingsError("low_percentile", "cannot be above high_percentile")


@dataclass(frozen=True, kw_only=True)
class GuardSettings(Checked):
    """Limits that hold whatever the strategy."""

    safe_mode: Mode = setting(Mode.ZERO, "Where the battery goes when nothing can be decided.")
    heavy_load_w: float = setting(9000.0, "Above this load the battery stands by.", 1, 1e12)
    heavy_load_release: float = setting(
        0.9, "The battery resumes below this share of heavy_load_w.", 0.1, 1
    )
    import_limit_w: float | None = setting(
        None, "Grid charging never takes import above this: a fuse, or a quarter-hour peak.", 1
    )
    excluded_on_w: float = setting(100.0, "An excluded load counts as on above this.", 0, 1e9)
    min_mode_s: float = setting(300.0, "Least time between mode changes, safety apart.", 0, 3600)
    stale_s: float = setting(150.0, "A reading this much overdue is not used.", 15, 240)
    frozen_s: float = setting(900.0, "A meter that repeats itself this long is frozen.", 60, 86400)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.safe_mode not in SAFE_MODES:
            raise SettingsError("safe_mode", f"must be one of {', '.join(SAFE_MODES)}")


@dataclass(frozen=True, kw_only=True)
class Settings(Checked):
    """One site."""

    time_zone: str = setting("Europe/Amsterdam", "Where days begin and end.")
    currency: str = setting("EUR", "The currency of the tariff and of every result.")
    strategy: StrategyName = StrategyName.PLANNER
    battery: Battery = field(default_factory=Battery)
    periods: tuple[TariffPeriod, ...] = setting(DUTCH_TARIFF, "Dated terms.", key="tariff")
    percentile: PercentileSettings = field(default_factory=PercentileSettings)
    guards: GuardSettings = field(default_factory=GuardSettings)
    hydrogen: Hydrogen | None = None
    microgrid: Microgrid | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        # Building the tariff checks its dates and the time zone.
        _ = self.tariff

    @cached_property
    def zone(self) -> ZoneInfo:
        """The site's time zone."""
        try:
            return ZoneInfo(self.time_zone)
        except (KeyError, ValueError, OSError):
            problem = f"{self.time_zone!r} is not a time zone such as Europe/Amsterdam"
            raise SettingsError("time_zone", problem) from None

    @cached_property
    def tariff(self) -> Tariff:
        """The dated periods, placed in the site's time zone."""
        return Tariff(self.periods, self.zone)

    @property
    def standby_w(self) -> float:
        """What the battery and the machines draw while all of them rest."""
        battery_w = 0.0 if self.battery.control == Control.NONE else self.battery.standby_w
        machines = self.hydrogen.machines if self.hydrogen else ()
        return sum(machine.standby_w for machine in machines) + battery_w

    @property
    def can_curtail(self) -> bool:
        """Whether generation can be held back. Unless told, a home's plain panels cannot."""
        site = self.microgrid or Microgrid()
        if site.can_curtail is not None:
            return site.can_curtail
        signs = (self.hydrogen, site.pv_area_m2, site.pv_inverter_w, site.max_export_w)
        return any(sign is not None for sign in signs)

    @property
    def safe_mode(self) -> Mode:
        """The owner's safe mode, or `zero` on a battery that lacks it."""
        return self.guards.safe_mode if self.guards.safe_mode in self.battery.modes else Mode.ZERO

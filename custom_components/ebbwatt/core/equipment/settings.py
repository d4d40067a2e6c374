"""The settings of a site with hydrogen, and of the microgrid around it."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

from ..fields import Checked, SettingsError, setting
from .machines import Electrolyser, FuelCell, Machine
from .tank import Tank

MOST_MACHINES = 100


class HydrogenStrategy(StrEnum):
    """The ways to share power among electrolysers."""

    BREAK_EVEN = "break_even"
    REFERENCE_HYBRID = "reference_hybrid"
    SOEC_ONLY = "soec_only"


@dataclass(frozen=True, kw_only=True)
class ReferenceSettings(Checked):
    """The constants of the two reference strategies, with the original's values."""

    ppa_price: float = setting(0.05, "Price per kWh of the power purchase agreement.", -1000, 1000)
    kwh_per_kg: float | None = setting(
        None, "Sets the selling threshold; else the first SOEC's, or 37.5.", 25, 1000
    )
    sell_minute: int = setting(0, "Minute of the hour at which selling can begin.", 0, 59)
    ramp_minute: int = setting(45, "From this minute the SOEC heeds the coming offer.", 0, 59)
    look_ahead_s: float = setting(3600.0, "How far ahead that offer lies.", 0, 86400)


@dataclass(frozen=True, kw_only=True)
class Hydrogen(Checked):
    """The hydrogen equipment. With no tank, all that is made is sold at once."""

    strategy: HydrogenStrategy = setting(
        HydrogenStrategy.BREAK_EVEN, "How power is shared among the electrolysers."
    )
    price_per_kg: float = setting(9.6, "What a kg of hydrogen is worth to you.", 0, 1e5)
    allow_grid: bool = setting(False, "Electrolysers may buy power below their break-even.")
    offtake_kg_per_h: float = setting(0.0, "Sold from the tank, down to its reserve.", 0, 1e7)
    smoothing_s: float = setting(60.0, "Live readings are averaged over about this long.", 0, 900)
    electrolysers: tuple[Electrolyser, ...] = setting((), "The electrolysers.", key="electrolyser")
    fuel_cells: tuple[FuelCell, ...] = setting((), "The fuel cells.", key="fuel_cell")
    tank: Tank | None = None
    reference: ReferenceSettings = field(default_factory=ReferenceSettings)

    def __post_init__(self) -> None:
        super().__post_init__()
        names = [machine.name for machine in self.machines]
        if len(names) > MOST_MACHINES:
            raise SettingsError("electrolyser", f"a site has at most {MOST_MACHINES} machines")
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise SettingsError("name", f"two machines are called {twice!r}: give each its own")

    @cached_property
    def machines(self) -> tuple[Machine, ...]:
        """The electrolysers, then the fuel cells."""
        return (*self.electrolysers, *self.fuel_cells)

    @property
    def rated_w(self) -> float:
        """The power of all machines together."""
        return sum(machine.rated_w for machine in self.machines)


@dataclass(frozen=True, kw_only=True)
class Microgrid(Checked):
    """The generation, the grid connection and the load around the equipment."""

    pv_area_m2: float | None = setting(None, "Panel area, to turn irradiance into power.", 0, 1e9)
    pv_efficiency: float = setting(0.2, "Share of the sunlight that becomes power.", 0.01, 1)
    pv_inverter_w: float | None = setting(None, "Solar power is clipped above this.", 0, 1e11)
    can_curtail: bool | None = setting(
        None,
        "Generation can be held back when export costs money. If unset: only beside machines, "
        "pv_area_m2, pv_inverter_w or max_export_w.",
    )
    max_import_w: float | None = setting(None, "The most that the connection can bring.", 0, 1e11)
    max_export_w: float | None = setting(None, "The most that the connection can take.", 0, 1e11)
    co2_kg_per_kwh: float = setting(0.3, "Of grid power, where the history has no column.", 0, 10)
    critical_fraction: float = setting(1.0, "Critical share of the load, likewise.", 0, 1)
    unmet_critical_per_kwh: float = setting(
        0.0, "Cost of unserved critical load; never less than serving it costs.", 0, 1e6
    )
    unmet_noncritical_per_kwh: float = setting(0.0, "The same for other load.", 0, 1e6)

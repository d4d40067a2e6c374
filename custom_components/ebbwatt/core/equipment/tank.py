"""An isothermal tank, with pressure by the Abel-Noble law."""

from dataclasses import dataclass
from functools import cached_property

from ..fields import Checked, SettingsError, setting

_GAS_CONSTANT_J_PER_KG_K = 4124.2
_COVOLUME_M3_PER_KG = 7.691e-3
_PA_PER_BAR = 1e5


@dataclass(frozen=True, kw_only=True)
class Tank(Checked):
    """A tank, or several that are joined. Its volume follows from its capacity and pressure."""

    capacity_kg: float = setting(20.0, "Hydrogen held when full.", 0.001, 1e9)
    full_bar: float = setting(300.0, "Absolute pressure when full.", 1, 1000)
    temperature_c: float = setting(15.0, "Temperature of the gas.", -60, 100)
    reserve_kg: float = setting(0.0, "Kept for an outage: neither sold nor used for price.", 0)
    restart_level: float = setting(0.95, "After a full tank, wait for this share of it.", 0.1, 0.99)
    initial_kg: float = setting(0.0, "Held at the start of a replay.", 0)

    def __post_init__(self) -> None:
        super().__post_init__()
        for key in ("reserve_kg", "initial_kg"):
            if getattr(self, key) > self.capacity_kg:
                raise SettingsError(key, "cannot be above capacity_kg")

    @cached_property
    def volume_m3(self) -> float:
        """The space inside."""
        return self.capacity_kg / self._kg_per_m3(self.full_bar)

    def kg_at(self, bar: float) -> float:
        """Return the hydrogen held at an absolute pressure."""
        return self.volume_m3 * self._kg_per_m3(bar)

    def bar_at(self, kg: float) -> float:
        """Return the absolute pressure with this much inside."""
        return kg * self._j_per_kg / (self.volume_m3 - _COVOLUME_M3_PER_KG * kg) / _PA_PER_BAR

    @cached_property
    def _j_per_kg(self) -> float:
        return _GAS_CONSTANT_J_PER_KG_K * (self.temperature_c + 273.15)

    def _kg_per_m3(self, bar: float) -> float:
        pascal = bar * _PA_PER_BAR
        return pascal / (self._j_per_kg + _COVOLUME_M3_PER_KG * pascal)

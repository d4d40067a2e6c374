"""A home's measured history, as the readers deliver it and the replay takes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..series import Series

EXTRA_COLUMNS = {
    "pv_w": "solar power",
    "pv_forecast_w": "solar or wind power as it was forecast",
    "load_w": "what the house uses, before solar power",
    "battery_w": "a battery that was already there, positive when discharging",
    "excluded_w": "load that the battery must not feed, such as a car charger",
    "critical_w": "the part of load_w that must always be served",
    "irradiance_w_m2": "sunlight on the panels",
    "grid_on": "1, or 0 during an outage",
    "co2_kg_per_kwh": "carbon intensity of the grid",
}


@dataclass(frozen=True)
class Home:
    """Mean power at the grid meter, over the same intervals for import and export."""

    import_w: Series
    export_w: Series
    extra: Mapping[str, Series] = field(default_factory=dict)
    """Series named in EXTRA_COLUMNS. Each may have gaps of its own."""
    notes: tuple[str, ...] = ()
    """What the reader noticed and what it did about it, in sentences."""
    synthetic: bool = False
    """Its file says that it is made up."""

    @property
    def meter_w(self) -> Series:
        """Net grid power, positive when importing."""
        return self.import_w.with_values(self.import_w.value - self.export_w.value)

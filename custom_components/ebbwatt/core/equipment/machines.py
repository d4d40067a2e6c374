"""Electrolysers and fuel cells: one model each, shared by the controller and the plant."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from math import inf
from typing import NamedTuple

from ..fields import Checked, SettingsError, setting
from ..series import DAY_S, HOUR_S, Timestamp

HHV_KWH_PER_KG = 39.41
LHV_KWH_PER_KG = 33.33
KG_PER_MOL = 2.01588e-3
_FARADAY_C_PER_MOL = 96485.33
# Two electrons pass for each molecule.
_KWH_PER_KG_PER_VOLT = 2 * _FARADAY_C_PER_MOL / KG_PER_MOL / 3.6e6
_LEAST_W = 1.0


@dataclass(slots=True)
class Duty:
    """What a machine has been doing, as far as its limits care."""

    power_w: float = 0.0
    changed_at: Timestamp | None = None
    """When it last started or stopped."""
    starts: list[Timestamp] = field(default_factory=list)

    def move(self, power_w: float, now: Timestamp) -> None:
        """Note the power from now on."""
        if (power_w > 0) != (self.power_w > 0):
            self.changed_at = now
            if power_w > 0:
                self.starts = [*(at for at in self.starts if 0 <= now - at < DAY_S), now]
        self.power_w = power_w

    def unchanged_s(self, now: Timestamp) -> float:
        """Return how long it has run, or rested. A clock that was set back holds nothing up."""
        return inf if self.changed_at is None or now < self.changed_at else now - self.changed_at


class Span(NamedTuple):
    """The powers that a machine can go to next, with the reason code for each end."""

    low_w: float
    high_w: float
    low_code: str = ""
    high_code: str = ""


@dataclass(frozen=True, kw_only=True)
class Machine(Checked):
    """What electrolysers and fuel cells have in common."""

    name: str = setting("", "A name of its own.")
    rated_w: float = setting(2400.0, "Highest electrical power.", 10, 1e10)
    min_load: float = setting(0.1, "Share of rated_w below which it cannot run.", 0, 1)
    modulating: bool = setting(True, "It takes a setpoint; false for start and stop only.")
    availability: float = setting(1.0, "Share of rated_w that can be used.", 0, 1)
    standby_w: float = setting(0.0, "Draw while it is stopped.", 0, 1e9)
    min_run_s: float = setting(0.0, "Once started, it runs at least this long.", 0, 7 * DAY_S)
    min_rest_s: float = setting(0.0, "Once stopped, it rests at least this long.", 0, 7 * DAY_S)
    starts_per_day: int | None = setting(None, "Most starts in any 24 hours.", 1, 1440)
    cost_per_kwh: float = setting(0.0, "Running cost and wear per kWh of electricity.", 0, 1000)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.name.strip():
            raise SettingsError("name", "cannot be empty")
        if self.standby_w >= self.rated_w:
            raise SettingsError("standby_w", "must be below rated_w")

    @cached_property
    def max_w(self) -> float:
        """The highest power that is available."""
        return self.rated_w * self.availability

    @cached_property
    def min_w(self) -> float:
        """The lowest power at which it runs."""
        return max(self.min_load * self.rated_w if self.modulating else self.max_w, _LEAST_W)

    def span(self, duty: Duty, now: Timestamp, seconds: float) -> Span:
        """Return what its timers allow for the next stretch."""
        if duty.power_w > 0:
            held = duty.unchanged_s(now) < self.min_run_s
            return Span(self.min_w if held else 0.0, self.max_w, "minimum_run")
        if duty.unchanged_s(now) < self.min_rest_s:
            return Span(0.0, 0.0, "", "minimum_rest")
        most = self.starts_per_day
        if most and len(duty.starts) >= most and 0 <= now - duty.starts[-most] < DAY_S:
            return Span(0.0, 0.0, "", "no_starts_left")
        return Span(0.0, self.max_w)

    def clip(self, wanted_w: float, low_w: float, high_w: float) -> float:
        """Return the nearest power that it can run at. The dead zone rounds to off."""
        power_w = min(max(wanted_w, low_w), high_w)
        return power_w if power_w >= self.min_w else 0.0


class ElectrolyserKind(StrEnum):
    """The kinds of electrolyser. Alkaline and AEM units count as PEM."""

    SOEC = "soec"
    PEM = "pem"


TYPICAL_KWH_PER_KG = {ElectrolyserKind.SOEC: 37.5, ElectrolyserKind.PEM: 50.0}


@dataclass(frozen=True, kw_only=True)
class Electrolyser(Machine):
    """Makes hydrogen. Give kwh_per_kg, efficiency_rate or cell_voltage, or none of them."""

    name: str = setting("Electrolyser", "A name of its own.")
    kind: ElectrolyserKind = setting(
        ElectrolyserKind.PEM, 'Solid oxide ("soec"), or "pem" for any other.'
    )
    kwh_per_kg: float | None = setting(None, "Electricity for each kg made.", 25, 1000)
    efficiency_rate: float | None = setting(
        None, "Hydrogen out, by its higher heating value, over electricity in.", 0.04, 1.5
    )
    cell_voltage: float | None = setting(None, "Voltage over one cell.", 1, 3)
    faraday_efficiency: float = setting(0.98, "Share of the current that makes hydrogen.", 0.1, 1)
    cells: int | None = setting(None, "Cells in series.", 1, 1e7)
    min_current_a: float | None = setting(None, "Stack current below which it cannot run.", 0, 1e7)
    calibration: float = setting(1.0, "Measured over calculated production.", 0.5, 1.5)
    electric_loss: float = setting(0.0, "Share of the power lost before the stack.", 0, 0.9)
    hydrogen_loss: float = setting(0.0, "Share of the hydrogen lost after the stack.", 0, 0.9)
    ramp_up_per_min: float | None = setting(None, "Fastest rise, as a share of rated_w.", 1e-4, 60)
    ramp_down_per_min: float | None = setting(None, "Fastest fall, likewise.", 1e-4, 60)
    warm_up_s: float = setting(0.0, "After a start it draws power but makes nothing.", 0, DAY_S)

    def __post_init__(self) -> None:
        super().__post_init__()
        ways = (self.kwh_per_kg, self.efficiency_rate, self.cell_voltage)
        if sum(way is not None for way in ways) > 1:
            raise SettingsError(
                "kwh_per_kg", "give only one of kwh_per_kg, efficiency_rate and cell_voltage"
            )
        if self.cells and not self.cell_voltage:
            raise SettingsError("cells", "needs cell_voltage, to turn watts into hydrogen")
        if self.min_current_a and not self.cells:
            raise SettingsError("min_current_a", "needs cells and cell_voltage")
        if self._min_stack_w > self.rated_w:
            raise SettingsError("min_current_a", "takes more power than rated_w")

    @property
    def _min_stack_w(self) -> float:
        stack_w = (self.min_current_a or 0) * (self.cells or 0) * (self.cell_voltage or 0)
        return stack_w / (1 - self.electric_loss)

    @cached_property
    def min_w(self) -> float:
        """The lowest power at which it runs."""
        return max(super().min_w, self._min_stack_w)

    @cached_property
    def kg_per_kwh(self) -> float:
        """Hydrogen delivered for each kWh drawn, after all losses."""
        if self.cell_voltage:
            kwh_per_kg = _KWH_PER_KG_PER_VOLT * self.cell_voltage / self.faraday_efficiency
        elif self.efficiency_rate:
            kwh_per_kg = HHV_KWH_PER_KG / self.efficiency_rate
        else:
            kwh_per_kg = self.kwh_per_kg or TYPICAL_KWH_PER_KG[self.kind]
        return self.calibration * (1 - self.electric_loss) * (1 - self.hydrogen_loss) / kwh_per_kg

    def break_even(self, price_per_kg: float) -> float:
        """Return the price of a kWh below which making hydrogen pays."""
        return price_per_kg * self.kg_per_kwh - self.cost_per_kwh

    def span(self, duty: Duty, now: Timestamp, seconds: float) -> Span:
        """Return what its timers and ramps allow. It starts at, and stops from, its minimum."""
        low_w, high_w, low_code, high_code = super().span(duty, now, seconds)
        rated_w_min = self.rated_w * seconds / 60
        if self.ramp_up_per_min:
            reach_w = max(duty.power_w + self.ramp_up_per_min * rated_w_min, self.min_w)
            if reach_w < high_w:
                high_w, high_code = reach_w, "ramping"
        if self.ramp_down_per_min and duty.power_w > self.min_w:
            reach_w = duty.power_w - self.ramp_down_per_min * rated_w_min
            if reach_w > low_w:
                low_w, low_code = max(reach_w, self.min_w), "ramping"
        return Span(low_w, high_w, low_code, high_code)

    def kg_per_w(self, duty: Duty, now: Timestamp, seconds: float) -> float:
        """Return what each watt makes in the next stretch, part of which may be warm-up."""
        cold_s = self.warm_up_s - (duty.unchanged_s(now) if duty.power_w > 0 else 0.0)
        return max(seconds - max(cold_s, 0.0), 0.0) / HOUR_S / 1000 * self.kg_per_kwh


@dataclass(frozen=True, kw_only=True)
class FuelCell(Machine):
    """Makes power from the tank. Give kwh_per_kg or cell_voltage, or neither."""

    name: str = setting("Fuel cell", "A name of its own.")
    kwh_per_kg: float | None = setting(None, "Electricity from each kg; else 16.", 1, 33)
    cell_voltage: float | None = setting(None, "Voltage over one cell.", 0.3, 1.2)
    utilisation: float = setting(0.95, "Share of the hydrogen fed that reacts.", 0.1, 1)
    allow_export: bool = setting(False, "It may run for the grid as well as for the site.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.kwh_per_kg and self.cell_voltage:
            raise SettingsError("kwh_per_kg", "give only one of kwh_per_kg and cell_voltage")

    @cached_property
    def kg_per_kwh(self) -> float:
        """Hydrogen used for each kWh delivered."""
        if self.cell_voltage:
            return 1 / (_KWH_PER_KG_PER_VOLT * self.cell_voltage * self.utilisation)
        return 1 / (self.kwh_per_kg or 16.0)

    def break_even(self, price_per_kg: float) -> float:
        """Return the price of a kWh above which using hydrogen pays."""
        return price_per_kg * self.kg_per_kwh + self.cost_per_kwh

    def kg_per_w(self, seconds: float) -> float:
        """Return what each watt uses in a stretch."""
        return seconds / HOUR_S / 1000 * self.kg_per_kwh

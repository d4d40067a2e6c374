"""The battery's physics, shared by the planner, the plant, the ledger and the emulator."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from .fields import Checked, SettingsError, setting
from .losses import Losses
from .modes import FIVE_MODES, Mode
from .series import Amount

IDLE_SHARE = 0.05
"""A flow below this share of the charging power may be the battery's own draw."""


class Control(StrEnum):
    """How a battery is steered."""

    MODES = "modes"
    SETPOINT = "setpoint"
    NONE = "none"


@dataclass(frozen=True, kw_only=True)
class Battery(Checked):
    """A battery, or a group that acts as one. The defaults are one HomeWizard Plug-In Battery."""

    control: Control = setting(
        Control.MODES, 'Steered by "modes", in watts ("setpoint"), or "none" for no battery.'
    )
    modes: tuple[Mode, ...] = setting(FIVE_MODES, "The modes that the battery has.")
    capacity_kwh: float = setting(2.47, "Energy stored between empty and full.", 0.01, 1e7)
    charge_w: float = setting(800.0, "Highest charging power, on the AC side.", 1, 1e10)
    discharge_w: float = setting(800.0, "Highest discharging power, on the AC side.", 1, 1e10)
    charge_efficiency: float = setting(0.88, "Share of the energy bought that is stored.", 0.3, 1)
    discharge_efficiency: float = setting(
        0.88, "Share of the stored energy that reaches the house.", 0.3, 1
    )
    learn_efficiency: bool = setting(True, "Correct the efficiencies from the energy counters.")
    standby_w: float = setting(
        0.0, "Constant draw that the battery's own power reading leaves out.", 0, 1e7
    )
    wear_per_kwh: float = setting(0.0, "Cost of wear for each kWh discharged.", 0, 1000)
    min_soc: float = setting(0.0, "The battery never goes below this charge level.", 0, 1)
    max_soc: float = setting(1.0, "The battery never goes above this charge level.", 0, 1)
    reserve_soc: float = setting(0.0, "Charge level kept for an outage.", 0, 1)
    allow_export: bool = setting(False, "A battery steered in watts may discharge into the grid.")
    initial_soc: float = setting(0.0, "Charge level at the start of a replay.", 0, 1)
    purchase_price: float | None = setting(None, "What it costs to buy, for the payback time.", 0)
    life_years: float = setting(15.0, "How long it is expected to last.", 1, 100)
    life_cycles: float = setting(6000.0, "How many full cycles it is rated for.", 1, 1e6)

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.min_soc >= self.max_soc:
            raise SettingsError("min_soc", "must be below max_soc")
        if self.reserve_soc >= self.max_soc:
            raise SettingsError("reserve_soc", "must be below max_soc")
        if not {Mode.STANDBY, Mode.ZERO} <= set(self.modes) <= set(FIVE_MODES):
            raise SettingsError("modes", "must include standby and zero, and cannot be setpoint")

    @property
    def round_trip_efficiency(self) -> float:
        """Share of the energy bought that comes back."""
        return self.charge_efficiency * self.discharge_efficiency

    @cached_property
    def losses(self) -> Losses:
        """What is lost on the way in and out."""
        return Losses(self.charge_efficiency, self.discharge_efficiency)

    @cached_property
    def floor_soc(self) -> float:
        """The charge level at which discharging stops while the grid is there."""
        return max(self.min_soc, self.reserve_soc)

    @property
    def initial_kwh(self) -> float:
        """Energy stored at the start of a replay."""
        return min(max(self.initial_soc, self.min_soc), self.max_soc) * self.capacity_kwh

    def wanted_w(self, mode: Mode, load_w: float, setpoint_w: float | None = None) -> float:
        """Return the power that a mode asks for, given what the meter would read without it."""
        if mode == Mode.ZERO:
            return load_w
        if mode == Mode.ZERO_CHARGE_ONLY:
            return min(load_w, 0.0)
        if mode == Mode.ZERO_DISCHARGE_ONLY:
            return max(load_w, 0.0)
        if mode == Mode.TO_FULL:
            return -self.charge_w
        if mode == Mode.SETPOINT and setpoint_w is not None:
            return setpoint_w if self.allow_export else min(setpoint_w, max(load_w, 0.0))
        return 0.0

    def run(
        self, stored_kwh: float, wanted_w: float, hours: float, *, use_reserve: bool = False
    ) -> tuple[float, float]:
        """Return the mean power that the battery manages, and the energy stored afterwards."""
        if wanted_w > 0:
            end_soc = self.min_soc if use_reserve else self.floor_soc
            power_w = wanted_w if wanted_w < self.discharge_w else self.discharge_w
        else:
            end_soc = self.max_soc
            power_w = wanted_w if wanted_w > -self.charge_w else -self.charge_w
        end_kwh = end_soc * self.capacity_kwh
        # The way to that end has the sign of the power, for as long as there is one.
        if (stored_kwh - end_kwh) * power_w <= 0:
            return 0.0, stored_kwh
        after_kwh = stored_kwh - self.losses.drain_w(power_w) * hours / 1000
        if (after_kwh - end_kwh) * power_w > 0:
            return power_w, after_kwh
        last_w = self.losses.power_w((stored_kwh - end_kwh) / hours * 1000)
        return min(last_w, power_w, key=abs), end_kwh

    def cost_per_stored(self, price: Amount) -> Amount:
        """Return what a kWh in the store costs, if bought at a price."""
        return price * self.losses.bought_per_stored

    def earned_per_stored(self, price: Amount) -> Amount:
        """Return what a kWh in the store earns after wear, if it fetches a price."""
        return (price - self.wear_per_kwh) * self.losses.delivered_per_stored

    def price_to_earn(self, per_stored: float) -> float:
        """Return the price at which a kWh in the store earns this much."""
        return per_stored / self.losses.delivered_per_stored + self.wear_per_kwh

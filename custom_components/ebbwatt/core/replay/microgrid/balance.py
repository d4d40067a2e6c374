"""The balance of power in a microgrid, under the orders of any policy."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf, isnan, nan

from ...equipment.machines import LHV_KWH_PER_KG
from ...equipment.settings import Hydrogen, Microgrid
from ...errors import InputError
from ...modes import Mode
from ...series import HOUR_S
from ...settings import Settings
from ...tariff import bill
from ..battery import SimulatedBattery
from .conditions import Conditions
from .equipment import SimulatedEquipment
from .outputs import Outputs

SHORTEST_STEP_S, LONGEST_STEP_S = 60, 3600
_ROUNDING_W = 1e-6


@dataclass(slots=True)
class Orders:
    """A policy's setpoints, with one for each machine in the order of the settings."""

    electrolysers_w: Sequence[float] = ()
    fuel_cells_w: Sequence[float] = ()
    battery_w: float | None = 0.0
    """Positive to discharge. It counts in Mode.SETPOINT only."""
    battery_mode: Mode = Mode.SETPOINT
    curtail: bool = False
    """Hold generation back rather than export it."""
    may_trip: bool = False
    """The policy keeps ramps down and minimum run times itself, and breaks them only for safety."""


def site_of(settings: Settings) -> Microgrid:
    """Settle what was left open. Unmet load costs at least what a fuel cell would take for it."""
    site, hydrogen = settings.microgrid or Microgrid(), settings.hydrogen or Hydrogen()
    least = max((cell.break_even(hydrogen.price_per_kg) for cell in hydrogen.fuel_cells), default=0)
    return replace(
        site,
        can_curtail=settings.can_curtail,
        unmet_critical_per_kwh=max(site.unmet_critical_per_kwh, least),
        unmet_noncritical_per_kwh=max(site.unmet_noncritical_per_kwh, least),
    )


class SimulatedMicrogrid:
    """The grid is the slack. What it cannot make up becomes unmet load or curtailment."""

    def __init__(self, settings: Settings, step_s: float) -> None:
        if not SHORTEST_STEP_S <= step_s <= LONGEST_STEP_S:
            raise InputError(f"a microgrid's step is from 1 to 60 minutes, not {step_s / 60:g}")
        self.site = site = site_of(settings)
        self.battery = SimulatedBattery(settings.battery)
        self.equipment = SimulatedEquipment(settings.hydrogen or Hydrogen(), step_s)
        self.inverter_w = inf if site.pv_inverter_w is None else site.pv_inverter_w
        self._max_import_w = inf if site.max_import_w is None else site.max_import_w
        self._max_export_w = inf if site.max_export_w is None else site.max_export_w
        self._hours = step_s / HOUR_S

    def house_w(self, now: Conditions) -> float:
        """Return the load, less all that the generation could give."""
        return now.critical_w + now.noncritical_w - min(now.pv_w, self.inverter_w)

    def step(self, now: Conditions, orders: Orders) -> Outputs:
        """Run one step."""
        equipment, pv_w = self.equipment, min(now.pv_w, self.inverter_w)
        self._check(orders)
        equipment.take(now, orders.electrolysers_w, orders.fuel_cells_w, orders.may_trip)
        max_import_w, max_export_w = (
            (self._max_import_w, self._max_export_w) if now.grid_on else (0.0, 0.0)
        )
        house_w = now.critical_w + now.noncritical_w - pv_w
        load_w, standby_w = self._load_w(house_w)
        battery_w, stored_kwh = self._follow(orders, load_w, now.grid_on)
        override = False

        if load_w - battery_w > max_import_w + _ROUNDING_W:
            lacking_w = now.critical_w - pv_w - max_import_w
            before_w = self._critical_short_w(lacking_w, battery_w)
            equipment.shed(load_w - battery_w - max_import_w)
            load_w, _ = self._load_w(house_w)
            battery_w, stored_kwh = self._follow(orders, load_w, now.grid_on)
            if battery_w < 0 and load_w - battery_w > max_import_w:
                battery_w, stored_kwh = self._run(min(load_w - max_import_w, 0.0))
            if (short_w := self._critical_short_w(lacking_w, battery_w)) > 0:
                battery_w, stored_kwh = self._run(battery_w + short_w)
                equipment.boost(self._critical_short_w(lacking_w, battery_w))
            override = self._critical_short_w(lacking_w, battery_w) < before_w - _ROUNDING_W
            load_w, standby_w = self._load_w(house_w)

        curtailed_w = 0.0
        if (surplus_w := battery_w - load_w) > 0:
            holds_back = orders.curtail and self.site.can_curtail
            curtailed_w = min(pv_w, max(surplus_w - (0.0 if holds_back else max_export_w), 0.0))
            if (excess_w := surplus_w - curtailed_w - max_export_w) > _ROUNDING_W:
                if battery_w > 0:
                    battery_w, stored_kwh = self._run(max(battery_w - excess_w, 0.0))
                equipment.throttle(battery_w - load_w - curtailed_w - max_export_w)
                load_w, standby_w = self._load_w(house_w)

        self.battery.settle(battery_w, stored_kwh, self._hours)
        gap_w = load_w + curtailed_w - battery_w
        grid_w = min(max(gap_w, -max_export_w), max_import_w) + 0.0
        unmet_w = gap_w - grid_w if gap_w - grid_w > _ROUNDING_W else 0.0
        return self._settle(now, pv_w, curtailed_w, grid_w, battery_w, standby_w, unmet_w, override)

    def _check(self, orders: Orders) -> None:
        units_w, cells_w, own = orders.electrolysers_w, orders.fuel_cells_w, self.equipment
        if len(units_w) != len(own.electrolysers_w) or len(cells_w) != len(own.fuel_cells_w):
            raise ValueError("an action needs one setpoint for each electrolyser and fuel cell")
        if any(map(isnan, (*units_w, *cells_w, orders.battery_w or 0.0))):
            raise ValueError("a setpoint must be a number, not NaN")

    def _load_w(self, house_w: float) -> tuple[float, float]:
        """Return what the meter would read with no battery, and the standby draw within that."""
        standby_w = self.battery.standby_w + self.equipment.standby_w()
        return house_w + standby_w + self.equipment.net_w(), standby_w

    def _critical_short_w(self, lacking_w: float, battery_w: float) -> float:
        """Return the critical load that goes unserved, were all other load shed."""
        short_w = lacking_w + self.equipment.net_w() - battery_w
        return short_w if short_w > _ROUNDING_W else 0.0

    def _follow(self, orders: Orders, load_w: float, grid_on: bool) -> tuple[float, float]:
        wanted_w = self.battery.battery.wanted_w(orders.battery_mode, load_w, orders.battery_w)
        return self._run(wanted_w, use_reserve=not grid_on)

    def _run(self, wanted_w: float, *, use_reserve: bool = True) -> tuple[float, float]:
        """Return what the battery would manage, and hold afterwards. Nothing moves yet."""
        if not self.battery.is_there:
            return 0.0, 0.0
        stored_kwh = self.battery.stored_kwh
        return self.battery.battery.run(stored_kwh, wanted_w, self._hours, use_reserve=use_reserve)

    def _settle(
        self,
        now: Conditions,
        pv_w: float,
        curtailed_w: float,
        grid_w: float,
        battery_w: float,
        standby_w: float,
        unmet_w: float,
        override: bool,
    ) -> Outputs:
        equipment, site, hours = self.equipment, self.site, self._hours
        battery = self.battery.battery
        tank, kwh_per_w = equipment.hydrogen.tank, hours / 1000
        made_kg, used_kg, sold_kg, running_cost = equipment.settle(now.time)
        electrolyser_w, fuel_cell_w = sum(equipment.electrolysers_w), sum(equipment.fuel_cells_w)
        other_w = now.noncritical_w + standby_w
        unmet_critical_w = unmet_other_w = unmet_cost = 0.0
        if unmet_w:
            unmet_other_w = min(unmet_w, other_w)
            if unmet_w - other_w > _ROUNDING_W:
                unmet_critical_w = min(unmet_w - other_w, now.critical_w)
            # Load that goes unserved never costs less than serving it would have.
            unmet_cost = kwh_per_w * (
                unmet_critical_w * max(site.unmet_critical_per_kwh, now.import_price)
                + unmet_other_w * max(site.unmet_noncritical_per_kwh, now.import_price)
            )
        if battery_w > 0:
            running_cost += battery_w * kwh_per_w * battery.wear_per_kwh
        grid_cost = bill(grid_w * kwh_per_w, now.import_price, now.export_price)
        hydrogen_value = (made_kg - used_kg) * equipment.hydrogen.price_per_kg
        pv_used_w = pv_w - curtailed_w
        return Outputs(
            soc=self.battery.soc,
            grid_w=grid_w,
            battery_w=battery_w,
            grid_on=now.grid_on,
            pv_used_w=pv_used_w,
            fuel_cell_w=fuel_cell_w,
            electrolyser_w=electrolyser_w,
            served_critical_w=now.critical_w - unmet_critical_w,
            served_noncritical_w=other_w - unmet_other_w,
            unmet_critical_w=unmet_critical_w,
            hydrogen_kg=equipment.kg,
            unmet_noncritical_w=unmet_other_w,
            standby_w=standby_w,
            pv_available_w=pv_w,
            pv_curtailed_w=curtailed_w,
            pv_clipped_w=now.pv_w - pv_w,
            tank_bar=tank.bar_at(equipment.kg) if tank else nan,
            tank_temperature_c=tank.temperature_c if tank else nan,
            hydrogen_made_kg_per_h=made_kg / hours,
            hydrogen_used_kg_per_h=used_kg / hours,
            hydrogen_sold_kg_per_h=sold_kg / hours,
            hydrogen_net_kg_per_h=(made_kg - used_kg - sold_kg) / hours,
            grid_cost=grid_cost,
            running_cost=running_cost,
            unmet_cost=unmet_cost,
            hydrogen_value=hydrogen_value,
            cost=grid_cost + running_cost + unmet_cost - hydrogen_value,
            co2_kg=grid_w * kwh_per_w * now.co2_kg_per_kwh if grid_w > 0 else 0.0,
            electrolyser_efficiency=_ratio(made_kg * LHV_KWH_PER_KG, electrolyser_w * kwh_per_w),
            fuel_cell_efficiency=_ratio(fuel_cell_w * kwh_per_w, used_kg * LHV_KWH_PER_KG),
            pv_efficiency=_ratio(pv_used_w, now.sunlight_w),
            battery_efficiency=battery.round_trip_efficiency if self.battery.is_there else nan,
            override=override,
            simultaneous=electrolyser_w > 0 and fuel_cell_w > 0,
        )


def _ratio(useful: float, spent: float) -> float:
    return useful / spent if spent else nan

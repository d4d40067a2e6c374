"""Random sites, and small hand-made ones."""

import numpy as np
from hypothesis import strategies as st

from ebbwatt.core.battery import Battery, Control
from ebbwatt.core.equipment.machines import Electrolyser, ElectrolyserKind, FuelCell
from ebbwatt.core.equipment.settings import Hydrogen, Microgrid
from ebbwatt.core.equipment.tank import Tank
from ebbwatt.core.modes import FIVE_MODES, THREE_MODES
from ebbwatt.core.series import Series
from ebbwatt.core.settings import GuardSettings, Settings, StrategyName
from ebbwatt.core.tariff import TariffPeriod
from ebbwatt.simulator.examples.synthetic import metered
from ebbwatt.simulator.timeline import lay_out

START = 1_800_014_400.0
seeds = st.integers(0, 2**32)


class Dice:
    """Draws for a site whose powers are about `scale_w`, from a home to a 17 MW plant."""

    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        self.scale_w = self.pick(2400.0, 1e5, 17e6)
        self.minutes = self.pick(1, 5, 15, 30, 60, int(self.random.integers(1, 61)))

    def pick(self, *choices):
        return choices[self.random.integers(len(choices))]

    def between(self, low, high):
        return float(self.random.uniform(low, high))

    def power_w(self, low=0.0, high=1.0):
        return self.between(low, high) * self.scale_w

    def steps_s(self):
        return self.pick(0, self.between(0, 4) * self.minutes * 60)

    def machine(self):
        return {
            "rated_w": self.power_w(0.1),
            "min_load": self.pick(0, 0.1, 0.6),
            "modulating": self.pick(True, True, False),
            "availability": self.pick(1, 1, 0.7, 0),
            "standby_w": self.pick(0, self.power_w(0, 0.005)),
            "min_run_s": self.steps_s(),
            "min_rest_s": self.steps_s(),
            "starts_per_day": self.pick(None, None, 3),
            "cost_per_kwh": self.pick(0, 0.02),
        }

    def settings(self):
        step_kwh = self.scale_w / 1000 * self.minutes / 60
        ramps = (None, self.between(0.1, 0.5) / self.minutes)
        units = tuple(
            Electrolyser(
                name=f"unit {n}",
                kind=self.pick(*ElectrolyserKind),
                kwh_per_kg=self.between(37, 60),
                hydrogen_loss=self.pick(0, 0.03),
                ramp_up_per_min=self.pick(*ramps),
                ramp_down_per_min=self.pick(*ramps),
                warm_up_s=self.steps_s(),
                **self.machine(),
            )
            for n in range(self.pick(0, 1, 2, 3))
        )
        cells = tuple(
            FuelCell(
                name=f"cell {n}",
                kwh_per_kg=self.between(12, 20),
                allow_export=self.pick(True, False),
                **self.machine(),
            )
            for n in range(self.pick(0, 1, 1, 2))
        )
        capacity_kg = step_kwh / 50 * self.pick(2, 10, 100)
        tank = Tank(
            capacity_kg=capacity_kg,
            reserve_kg=capacity_kg * self.pick(0, 0.3),
            initial_kg=capacity_kg * self.pick(0, 0.5, 1),
        )
        return Settings(
            strategy=self.pick(StrategyName.PERCENTILE, StrategyName.SELF_CONSUMPTION),
            periods=(TariffPeriod(markup=0.03),),
            guards=GuardSettings(heavy_load_w=10 * self.scale_w),
            battery=Battery(
                control=self.pick(*Control),
                modes=self.pick(FIVE_MODES, THREE_MODES),
                capacity_kwh=step_kwh * self.between(0.5, 6),
                charge_w=self.power_w(0.1),
                discharge_w=self.power_w(0.1),
                charge_efficiency=self.between(0.7, 1),
                discharge_efficiency=self.between(0.7, 1),
                standby_w=self.pick(0, self.power_w(0, 0.005)),
                min_soc=self.pick(0, 0.1),
                max_soc=self.pick(1, 0.9),
                reserve_soc=self.pick(0, 0.3),
                initial_soc=self.between(0, 1),
                allow_export=self.pick(True, False),
            ),
            hydrogen=Hydrogen(
                allow_grid=self.pick(True, False),
                offtake_kg_per_h=self.pick(0, self.power_w(0, 0.3) / 50_000),
                electrolysers=units,
                fuel_cells=cells,
                tank=tank if cells else self.pick(tank, None),
            ),
            microgrid=Microgrid(
                pv_inverter_w=self.pick(None, self.power_w(0.5, 2)),
                max_import_w=self.pick(None, self.power_w(), 0),
                max_export_w=self.pick(None, self.power_w(), 0),
                can_curtail=self.pick(True, False),
                critical_fraction=self.pick(0, 0.5, 1),
            ),
        )


def timeline_of(settings, load_w, pv_w, prices, minutes=60, **extra):
    def series(values):
        first = -(-START // (minutes * 60)) * minutes * 60
        return Series.regular(first, minutes * 60, np.broadcast_to(values, len(load_w)))

    columns = {name: series(values) for name, values in extra.items()}
    home = metered(series(load_w), series(pv_w), **columns)
    return lay_out(home, series(prices), settings, step_minutes=minutes)

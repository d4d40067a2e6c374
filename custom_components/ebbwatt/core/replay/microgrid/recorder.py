"""Collect a microgrid's steps, and add them up."""

from array import array
from collections.abc import Sequence
from math import nan
from struct import Struct

import numpy as np

from ...model import Command
from ...series import Floats
from ..battery import SimulatedBattery
from ..run import MicrogridTotals, Run
from ..timeline import Timeline
from .balance import SimulatedMicrogrid
from .outputs import Outputs

_ROW = Struct(f"{len(Outputs._fields)}d")
_NOTHING = Outputs._make((nan,) * len(Outputs._fields))


def drawn_charge_cost(battery: SimulatedBattery, import_prices: Floats) -> float:
    """Where drawing on the tank has a price, drawing on the battery must have one too."""
    if not battery.is_there:
        return 0.0
    drawn_kwh = max(battery.battery.initial_kwh - battery.stored_kwh, 0.0)
    mean_price = max(float(import_prices.mean()), 0.0)
    return drawn_kwh * battery.battery.losses.bought_per_stored * mean_price


class StepRecorder:
    """Takes one `add` for each step of a timeline."""

    def __init__(
        self, timeline: Timeline, microgrid: SimulatedMicrogrid, *, has_hydrogen: bool
    ) -> None:
        self._timeline, self._has_hydrogen = timeline, has_hydrogen
        self._battery, self._equipment = microgrid.battery, microgrid.equipment
        self._initial_kg = self._equipment.kg
        self._cells, self._machines_w = array("d"), array("d")

    def add(self, outputs: Outputs | None) -> None:
        """Record the next step. One that is not scored has only a state."""
        equipment = self._equipment
        outputs = outputs or _NOTHING._replace(soc=self._battery.soc, hydrogen_kg=equipment.kg)
        self._cells.frombytes(_ROW.pack(*outputs))
        self._machines_w.fromlist(equipment.electrolysers_w + equipment.fuel_cells_w)

    def finish(self, commands: Sequence[Command]) -> Run:
        """Add up the run."""
        timeline = self._timeline
        rows = np.array(self._cells).reshape(len(timeline), -1)
        columns = dict(zip(Outputs._fields, rows.T, strict=True))
        initial_charge_cost = 0.0
        if self._has_hydrogen:
            initial_charge_cost = drawn_charge_cost(
                self._battery, timeline.import_price[timeline.scored]
            )
        columns["cost"][np.flatnonzero(timeline.scored)[-1]] += initial_charge_cost
        sums = {name: float(np.nansum(values)) for name, values in columns.items()}
        hours = timeline.hours
        totals = MicrogridTotals(
            cost=sums["cost"],
            grid_cost=sums["grid_cost"],
            running_cost=sums["running_cost"],
            unmet_cost=sums["unmet_cost"],
            initial_charge_cost=initial_charge_cost,
            hydrogen_value=sums["hydrogen_value"],
            hydrogen_made_kg=sums["hydrogen_made_kg_per_h"] * hours,
            hydrogen_used_kg=sums["hydrogen_used_kg_per_h"] * hours,
            hydrogen_sold_kg=sums["hydrogen_sold_kg_per_h"] * hours,
            hydrogen_initial_kg=self._initial_kg,
            hydrogen_left_kg=self._equipment.kg,
            co2_kg=sums["co2_kg"],
            curtailed_kwh=sums["pv_curtailed_w"] * hours / 1000,
            unmet_critical_kwh=sums["unmet_critical_w"] * hours / 1000,
            unmet_noncritical_kwh=sums["unmet_noncritical_w"] * hours / 1000,
            overrides=int(sums["override"]),
        )
        soc, grid_w, battery_w = (columns.pop(name) for name in ("soc", "grid_w", "battery_w"))
        return Run(
            modes=[command.mode for command in commands],
            reasons=[command.reason for command in commands],
            soc=soc,
            grid_w=grid_w,
            battery_w=battery_w,
            cost=np.nan_to_num(columns["cost"]),
            columns=columns | self._machine_columns(timeline),
            microgrid=totals,
        )

    def _machine_columns(self, timeline: Timeline) -> dict[str, Floats]:
        """Give each machine a column of its own, where there are several of its kind."""
        equipment = self._equipment
        counts = {
            "electrolyser": len(equipment.electrolysers_w),
            "fuel_cell": len(equipment.fuel_cells_w),
        }
        machines = [(kind, n + 1) for kind, count in counts.items() for n in range(count)]
        powers = np.array(self._machines_w).reshape(len(timeline), len(machines)).T
        return {
            f"{kind}_{number}_w": np.where(timeline.scored, power_w, np.nan)
            for (kind, number), power_w in zip(machines, powers, strict=True)
            if counts[kind] > 1
        }

"""A microgrid replay, step by step and in total."""

from array import array
from dataclasses import dataclass
from math import nan

import numpy as np

from ebbwatt.core.model import Command
from ebbwatt.core.series import Floats
from ebbwatt.core.settings import Settings

from ..replay import Run
from ..timeline import Timeline
from .outputs import Outputs
from .plant import MicrogridPlant

_NOTHING = (nan,) * len(Outputs._fields)
_OFTEN = 0.1


@dataclass(frozen=True)
class Totals:
    """Sums over the scored steps. `cost` is the four costs below it, less `hydrogen_value`."""

    cost: float
    grid_cost: float
    running_cost: float
    unmet_cost: float
    initial_charge_cost: float
    """For energy that the battery began with and did not put back."""
    hydrogen_value: float
    """Of what was sold, and of the rise or fall in the tank."""
    hydrogen_made_kg: float
    hydrogen_used_kg: float
    hydrogen_sold_kg: float
    hydrogen_initial_kg: float
    hydrogen_left_kg: float
    co2_kg: float
    curtailed_kwh: float
    unmet_critical_kwh: float
    unmet_noncritical_kwh: float
    overrides: int


@dataclass(frozen=True)
class MicrogridRun:
    """What one strategy did."""

    run: Run
    cost: Floats
    """For each step, and 0 for one that is not scored. It adds up to `totals.cost`."""
    totals: Totals
    notes: tuple[str, ...] = ()
    """What the owner should know about these figures, in sentences."""


class MicrogridRecorder:
    """Collects a run."""

    def __init__(self, settings: Settings, plant: MicrogridPlant) -> None:
        self._settings, self._plant = settings, plant
        self._initial_kwh, self._initial_kg = plant.stored_kwh, plant.store.kg
        self._commands: list[Command] = []
        self._cells, self._machines_w = array("d"), array("d")

    def add(self, command: Command, outputs: Outputs | None) -> None:
        """Record the next step. One that is not scored has only a state."""
        store = self._plant.store
        self._commands.append(command)
        self._cells.extend(
            outputs or Outputs._make(_NOTHING)._replace(soc=self._plant.soc, hydrogen_kg=store.kg)
        )
        self._machines_w.extend(store.electrolysers_w + store.fuel_cells_w)

    def finish(self, strategy: str, timeline: Timeline) -> MicrogridRun:
        """Add up the run."""
        rows = np.array(self._cells).reshape(len(self._commands), -1)
        columns = dict(zip(Outputs._fields, rows.T, strict=True))
        initial_charge_cost = self._initial_charge_cost(timeline)
        columns["cost"][np.flatnonzero(timeline.scored)[-1]] += initial_charge_cost
        sums = {name: float(np.nansum(values)) for name, values in columns.items()}
        hours = timeline.hours
        totals = Totals(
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
            hydrogen_left_kg=self._plant.store.kg,
            co2_kg=sums["co2_kg"],
            curtailed_kwh=sums["pv_curtailed_w"] * hours / 1000,
            unmet_critical_kwh=sums["unmet_critical_w"] * hours / 1000,
            unmet_noncritical_kwh=sums["unmet_noncritical_w"] * hours / 1000,
            overrides=int(sums["override"]),
        )
        run = Run(
            strategy,
            [command.mode for command in self._commands],
            [command.reason for command in self._commands],
            columns.pop("soc"),
            columns.pop("grid_w"),
            columns.pop("battery_w"),
            columns | self._machine_columns(timeline),
        )
        return MicrogridRun(run, np.nan_to_num(columns["cost"]), totals, self._notes(timeline))

    def _initial_charge_cost(self, timeline: Timeline) -> float:
        if (battery := self._plant.battery) is None:
            return 0.0
        drawn_kwh = max(self._initial_kwh - self._plant.stored_kwh, 0.0)
        mean_price = max(float(timeline.import_price[timeline.scored].mean()), 0.0)
        return drawn_kwh / battery.charge_efficiency * mean_price

    def _machine_columns(self, timeline: Timeline) -> dict[str, Floats]:
        """Give each machine a column of its own, where there are several of its kind."""
        store = self._plant.store
        counts = {"electrolyser": len(store.electrolysers_w), "fuel_cell": len(store.fuel_cells_w)}
        machines = [(kind, n + 1) for kind, count in counts.items() for n in range(count)]
        powers = np.array(self._machines_w).reshape(len(self._commands), len(machines)).T
        return {
            f"{kind}_{number}_w": np.where(timeline.scored, power_w, np.nan)
            for (kind, number), power_w in zip(machines, powers, strict=True)
            if counts[kind] > 1
        }

    def _notes(self, timeline: Timeline) -> tuple[str, ...]:
        notes = []
        heavy = sum(command.reason.code in ("heavy_load", "rule_1") for command in self._commands)
        if (share := heavy / len(self._commands)) >= _OFTEN:
            notes.append(
                f"The battery stood by for {share:.0%} of the time because the load was over "
                f"{self._settings.guards.heavy_load_w:,.0f} W. A large site needs a higher "
                "guards.heavy_load_w."
            )
        has_irradiance, has_power = ("irradiance_w_m2" in timeline.extra, "pv_w" in timeline.extra)
        if has_irradiance and not has_power and self._plant.site.pv_area_m2 is None:
            notes.append("The irradiance column is not used: it needs microgrid.pv_area_m2.")
        return tuple(notes)

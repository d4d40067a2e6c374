"""The hydrogen side of the plant: the machines within their limits, and the tank between them."""

from collections.abc import Sequence
from math import inf

from ...equipment.machines import Duty, Span
from ...equipment.settings import Hydrogen
from ...series import HOUR_S, Timestamp
from .conditions import Conditions


class SimulatedEquipment:
    """`take` a step's setpoints, adjust the powers if need be, then `settle` the step."""

    def __init__(self, hydrogen: Hydrogen, step_s: float) -> None:
        self.hydrogen = hydrogen
        self.kg = hydrogen.tank.initial_kg if hydrogen.tank else 0.0
        self.electrolysers_w = [0.0] * len(hydrogen.electrolysers)
        self.fuel_cells_w = [0.0] * len(hydrogen.fuel_cells)
        self._step_s = step_s
        self._offtake_kg = hydrogen.offtake_kg_per_h * step_s / HOUR_S
        self._units = [(unit, Duty()) for unit in hydrogen.electrolysers]
        self._cells = [(cell, Duty(), cell.kg_per_w(step_s)) for cell in hydrogen.fuel_cells]

    def take(
        self, now: Conditions, units_w: Sequence[float], cells_w: Sequence[float], may_trip: bool
    ) -> None:
        """Clip setpoints to what the machines and the tank allow."""
        tank, step_s = self.hydrogen.tank, self._step_s
        room_kg = tank.capacity_kg - self.kg + self._offtake_kg if tank else inf
        for index, (unit, duty) in enumerate(self._units):
            power_w = 0.0
            if units_w[index] > 0 or duty.power_w:
                low_w, high_w, _, _ = unit.span(duty, now.time, step_s)
                kg_per_w = unit.kg_per_w(duty, now.time, step_s)
                if high_w * kg_per_w > room_kg:
                    high_w = room_kg / kg_per_w
                power_w = unit.clip(units_w[index], 0.0 if may_trip else low_w, high_w)
                room_kg = max(room_kg - power_w * kg_per_w, 0.0)
            self.electrolysers_w[index] = power_w
        held_kg = self.kg
        for index, (cell, duty, kg_per_w) in enumerate(self._cells):
            power_w = 0.0
            if cells_w[index] > 0 or duty.power_w:
                # Timers spare a fuel cell wear, which can wait during an outage.
                span = cell.span(duty, now.time, step_s) if now.grid_on else Span(0.0, cell.max_w)
                power_w = cell.clip(cells_w[index], 0.0 if may_trip else span.low_w, span.high_w)
                power_w = min(power_w, held_kg / kg_per_w)
                held_kg = max(held_kg - power_w * kg_per_w, 0.0)
            self.fuel_cells_w[index] = power_w

    def net_w(self) -> float:
        """Return what the running machines add to the meter."""
        return sum(self.electrolysers_w) - sum(self.fuel_cells_w)

    def standby_w(self) -> float:
        """Return what the stopped machines draw."""
        total_w = 0.0
        for machine, power_w in zip(
            self.hydrogen.machines, self.electrolysers_w + self.fuel_cells_w, strict=True
        ):
            if not power_w:
                total_w += machine.standby_w
        return total_w

    def shed(self, short_w: float) -> None:
        """Turn electrolysers down, the last first. A lack of power does not wait for a ramp."""
        for index in reversed(range(len(self._units))):
            unit, before_w = self._units[index][0], self.electrolysers_w[index]
            if short_w > 0 and before_w:
                after_w = self.electrolysers_w[index] = unit.clip(before_w - short_w, 0, before_w)
                short_w -= before_w - (after_w or unit.standby_w)

    def boost(self, short_w: float) -> None:
        """Turn fuel cells up, as far as the tank goes."""
        held_kg = self.kg - self._used_kg()
        for index, (cell, _, kg_per_w) in enumerate(self._cells):
            if short_w > 0 and held_kg > 0:
                before_w = self.fuel_cells_w[index]
                wanted_w = cell.clip(before_w + short_w, cell.min_w, cell.max_w)
                more_w = min(wanted_w - before_w, held_kg / kg_per_w)
                self.fuel_cells_w[index] += more_w
                short_w, held_kg = short_w - more_w, held_kg - more_w * kg_per_w

    def throttle(self, excess_w: float) -> None:
        """Turn fuel cells down. Below its minimum, one runs for part of the step."""
        for index in reversed(range(len(self._cells))):
            less_w = min(max(excess_w, 0.0), self.fuel_cells_w[index])
            self.fuel_cells_w[index] -= less_w
            excess_w -= less_w

    def settle(self, now: Timestamp) -> tuple[float, float, float, float]:
        """Run the step at the present powers. Return the kg made, used and sold, and the cost."""
        made_kg = cost_per_h = 0.0
        for (unit, duty), power_w in zip(self._units, self.electrolysers_w, strict=True):
            if power_w:
                made_kg += power_w * unit.kg_per_w(duty, now, self._step_s)
                cost_per_h += power_w / 1000 * unit.cost_per_kwh
            duty.move(power_w, now)
        used_kg = 0.0
        for (cell, duty, kg_per_w), power_w in zip(self._cells, self.fuel_cells_w, strict=True):
            used_kg += power_w * kg_per_w
            cost_per_h += power_w / 1000 * cell.cost_per_kwh
            duty.move(power_w, now)
        sold_kg = made_kg
        if tank := self.hydrogen.tank:
            held_kg = self.kg + made_kg - used_kg
            sold_kg = min(max(held_kg - tank.reserve_kg, 0.0), self._offtake_kg)
            self.kg = min(max(held_kg - sold_kg, 0.0), tank.capacity_kg)
        return made_kg, used_kg, sold_kg, cost_per_h * self._step_s / HOUR_S

    def rest(self, now: Timestamp) -> None:
        """Stop everything, for a step about which too little is known."""
        for _, duty in self._units:
            duty.move(0.0, now)
        for _, duty, _ in self._cells:
            duty.move(0.0, now)
        self.electrolysers_w = [0.0] * len(self._units)
        self.fuel_cells_w = [0.0] * len(self._cells)

    def readings_w(self) -> dict[str, float | None]:
        """Return what each machine's own power sensor shows."""
        readings: dict[str, float | None] = {}
        for (unit, _), power_w in zip(self._units, self.electrolysers_w, strict=True):
            readings[unit.name] = power_w or unit.standby_w
        for (cell, _, _), power_w in zip(self._cells, self.fuel_cells_w, strict=True):
            readings[cell.name] = power_w or -cell.standby_w
        return readings

    def _used_kg(self) -> float:
        return sum(cell[2] * w for cell, w in zip(self._cells, self.fuel_cells_w, strict=True))

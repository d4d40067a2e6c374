"""Decide which readings of the hydrogen equipment to believe."""

from math import isfinite

from ..behaviour.devices import LONGEST_INTERVAL_S
from ..equipment.machines import Duty, Machine
from ..equipment.settings import Hydrogen
from ..model import HydrogenReadings, Observation
from ..series import HOUR_S, Timestamp
from .state import HydrogenState

# A silent machine may not have heard that it must stop, so its last reading stands this long.
SILENCE_S = 900
_POWER_TOLERANCE = 2.0
_TANK_TOLERANCE = 0.1
_IDLE_SHARE = 0.02
_FULL_LEVEL = 0.995
# A level is frozen if it stands still this long while this share of the capacity flows.
_FROZEN_S, _UNSEEN_FLOW = 900, 0.1


_NO_READINGS = HydrogenReadings()


class Watch:
    """The believed state of the equipment, after each `check`."""

    def __init__(self, hydrogen: Hydrogen, state: HydrogenState) -> None:
        self.hydrogen, self._memory, self._state = hydrogen, state, state.watch
        state.duties = {m.name: state.duties.get(m.name) or Duty() for m in hydrogen.machines}
        self.readings = _NO_READINGS
        self.elapsed_s = 0.0
        """Since the check before; 0 after a break."""
        self.silent: list[str] = []
        self.tank_kg: float | None = None
        self.fault: str | None = None

    def check(self, seen: Observation) -> float:
        """Screen the equipment's readings, and return what it adds to the meter."""
        memory, self.readings = self._memory, seen.hydrogen or _NO_READINGS
        self._screen(self.readings, seen.time)
        elapsed_s = 0.0 if memory.seen_at is None else seen.time - memory.seen_at
        unbroken = 0 <= elapsed_s <= max(seen.span_s, LONGEST_INTERVAL_S)
        self.elapsed_s, memory.seen_at = elapsed_s if unbroken else 0.0, seen.time
        if not unbroken:
            memory.house_w = None
        return self.readings.curtailed_w + self._count(seen.time - self.elapsed_s)

    def is_running(self, machine: Machine) -> bool:
        """Tell whether a machine is clearly above standby at this instant, whoever started it."""
        instant_w = self.readings.instant_power_w
        power_w = instant_w.get(machine.name) if instant_w else None
        return _runs_at(machine, self._state.power_w[machine.name] if power_w is None else power_w)

    def _count(self, since: Timestamp) -> float:
        """Follow the hydrogen that flowed, and return the power that the machines drew."""
        memory, powers_w, drawn_w, net_kg = self._memory, self._state.power_w, 0.0, 0.0
        for unit in self.hydrogen.electrolysers:
            drawn_w += (power_w := powers_w[unit.name])
            if power_w and _runs_at(unit, power_w) and unit.name not in self.silent:
                duty = memory.duties[unit.name]
                # One that was started by hand has no known warm-up.
                warm = duty if duty.power_w else Duty(power_w)
                made_kg = power_w * unit.kg_per_w(warm, since, self.elapsed_s)
                memory.made_kg[unit.name] = memory.made_kg.get(unit.name, 0.0) + made_kg
                net_kg += made_kg
        for cell in self.hydrogen.fuel_cells:
            drawn_w -= (power_w := powers_w[cell.name])
            if power_w > 0:
                net_kg -= power_w * cell.kg_per_w(self.elapsed_s)
        if net_kg > 0:
            # A level rightly stands still while all that is made is sold.
            net_kg = max(net_kg - self.hydrogen.offtake_kg_per_h * self.elapsed_s / HOUR_S, 0.0)
        self._state.unseen_kg += net_kg
        return drawn_w

    def _screen(self, seen: HydrogenReadings, now: Timestamp) -> None:
        state, tank = self._state, self.hydrogen.tank
        self.silent = []
        for machine in self.hydrogen.machines:
            name, rated_w = machine.name, machine.rated_w
            power_w = seen.power_w.get(name)
            if power_w is not None and -rated_w / 2 <= power_w <= rated_w * _POWER_TOLERANCE:
                state.power_w[name], state.heard_at[name] = power_w, now
                continue
            self.silent.append(name)
            if name not in state.heard_at or abs(now - state.heard_at[name]) >= SILENCE_S:
                state.power_w[name] = 0.0
        self.fault = "machine_reading_lost" if self.silent else None
        if tank is None:
            return
        level = -1.0 if seen.tank_kg is None else seen.tank_kg / tank.capacity_kg
        if seen.tank_kg is not None and isfinite(level) and seen.tank_kg != state.tank_kg:
            state.tank_kg, state.tank_moved_at, state.unseen_kg = seen.tank_kg, now, 0.0
        frozen = (
            abs(state.unseen_kg) > _UNSEEN_FLOW * tank.capacity_kg
            and now - state.tank_moved_at >= _FROZEN_S
        )
        possible = -_TANK_TOLERANCE <= level <= 1 + _TANK_TOLERANCE
        if seen.tank_kg is not None and possible and not frozen:
            self.tank_kg = max(seen.tank_kg, 0.0)
            state.tank_full = level >= (tank.restart_level if state.tank_full else _FULL_LEVEL)
        else:
            self.tank_kg, self.fault = None, "tank_reading_lost"


def _runs_at(machine: Machine, power_w: float) -> bool:
    if power_w <= machine.standby_w:
        return False
    margin_w = min(_IDLE_SHARE * machine.rated_w, max(machine.min_w / 2, 10.0))
    return power_w > machine.standby_w + margin_w

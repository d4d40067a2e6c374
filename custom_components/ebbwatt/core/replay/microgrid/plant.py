"""The microgrid as a plant: the controller's decisions become orders for its equipment."""

from collections.abc import Sequence

from ...errors import InputError
from ...model import Command, Decision, HydrogenReadings, Reason
from ...modes import Mode
from ...series import Floats
from ...settings import Settings
from ..battery import Flow
from ..run import Run
from ..timeline import Timeline
from .balance import Orders, SimulatedMicrogrid
from .conditions import conditions_of, generation_and_load
from .recorder import StepRecorder

_ISLAND = Command(Mode.ZERO, Reason("outage_supply"))
_ISLAND_CHARGING = Command(Mode.ZERO_CHARGE_ONLY, Reason("electrolyser_on"))


class MicrogridPlant:
    """A `Plant`."""

    def __init__(
        self, timeline: Timeline, settings: Settings, microgrid: SimulatedMicrogrid | None = None
    ) -> None:
        hydrogen = settings.hydrogen
        if hydrogen is not None and hydrogen.fuel_cells and hydrogen.tank is None:
            raise InputError("a fuel cell needs a tank: add [hydrogen.tank] to the site file")
        self._microgrid = microgrid = microgrid or SimulatedMicrogrid(settings, timeline.step_s)
        self.battery, self._equipment = microgrid.battery, microgrid.equipment
        self._hydrogen = hydrogen
        self._conditions = conditions_of(timeline, microgrid.site)
        self._scored = timeline.scored.item
        self._recorder = StepRecorder(timeline, microgrid, has_hydrogen=hydrogen is not None)
        # An order lasts one step, so as the next begins no machine runs.
        self._readings = HydrogenReadings(instant_power_w=self._equipment.readings_w())

    def house_w(self, timeline: Timeline) -> Floats:
        """Return the load, less all that the generation could give."""
        pv_w, load_w, _ = generation_and_load(timeline, self._microgrid.site)
        available_w: Floats = pv_w.clip(max=self._microgrid.inverter_w)
        return load_w - available_w

    def hydrogen_readings(self, step: int) -> HydrogenReadings | None:
        """Return the readings. A microgrid also measures what an outage leaves unserved."""
        if self._hydrogen is None:
            return None
        now, readings = self._conditions[step], self._readings
        readings.power_w, readings.tank_kg = self._equipment.readings_w(), self._equipment.kg
        readings.grid_on, readings.enabled = now.grid_on, self._scored(step)
        in_outage = readings.enabled and not now.grid_on
        readings.house_now_w = self._microgrid.house_w(now) if in_outage else None
        readings.noncritical_w = now.noncritical_w if in_outage else 0.0
        return readings

    def carry_out(self, step: int, decision: Decision) -> tuple[Command, Flow]:
        """Run a step."""
        now, command, hydrogen = self._conditions[step], decision.battery, self._equipment.hydrogen
        setpoints = decision.hydrogen.setpoints if decision.hydrogen else {}
        units_w = [setpoints[unit.name].power_w for unit in hydrogen.electrolysers]
        cells_w = [setpoints[cell.name].power_w for cell in hydrogen.fuel_cells]
        if not self.battery.is_there:
            # The reason of the busiest machine says more than that there is no battery.
            if busiest := max(setpoints.values(), key=lambda one: one.power_w, default=None):
                command = Command(command.mode, busiest.reason)
        elif not now.grid_on:
            # Without a grid the battery's inverter follows the load, whatever it was told.
            command = _ISLAND_CHARGING if any(units_w) else _ISLAND
        curtail = decision.hydrogen.curtail if decision.hydrogen else now.export_price < 0
        orders = Orders(units_w, cells_w, command.setpoint_w, command.mode, curtail, may_trip=True)
        outputs = self._microgrid.step(now, orders)
        self._recorder.add(outputs)
        self._readings.curtailed_w = outputs.pv_curtailed_w
        return command, Flow(outputs.grid_w, outputs.battery_w)

    def rest(self, step: int) -> None:
        """Pass a step, with every machine stopped."""
        self._equipment.rest(self._conditions[step].time)
        self._recorder.add(None)
        self._readings.curtailed_w = 0.0

    def finish(self, commands: Sequence[Command]) -> Run:
        """Add up the run."""
        return self._recorder.finish(commands)

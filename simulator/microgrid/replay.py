"""Let the controller steer a microgrid through a timeline."""

from dataclasses import replace
from math import isnan

import numpy as np

from ebbwatt.core.battery import Control
from ebbwatt.core.controller import Controller
from ebbwatt.core.hydrogen.machines import ElectrolyserKind
from ebbwatt.core.hydrogen.settings import Hydrogen, HydrogenStrategy
from ebbwatt.core.model import Command, Decision, HydrogenReadings, Observation, Reason
from ebbwatt.core.modes import Mode
from ebbwatt.core.series import Series
from ebbwatt.core.settings import Settings, StrategyName

from ..errors import InputError
from ..replay import Progress, pv_forecast
from ..timeline import Timeline
from .conditions import Conditions, conditions_of
from .outputs import Outputs
from .plant import Action, MicrogridPlant, site_of
from .results import MicrogridRecorder, MicrogridRun

BASELINE = "baseline"
_IDLE = Command(Mode.STANDBY, Reason("no_battery"))
_ISLAND = Command(Mode.ZERO, Reason("outage_supply"))
_ISLAND_CHARGING = Command(Mode.ZERO_CHARGE_ONLY, Reason("electrolyser_on"))


def is_microgrid(settings: Settings, timeline: Timeline) -> bool:
    """Tell whether a site needs more than the plain battery replay."""
    has_outages = "grid_on" in timeline.extra and bool((timeline.extra["grid_on"] < 1).any())
    return settings.hydrogen is not None or settings.microgrid is not None or has_outages


def strategies_for(settings: Settings) -> list[str]:
    """List the hydrogen strategies that apply to a site."""
    if settings.hydrogen is None:
        return []
    kinds = {unit.kind for unit in settings.hydrogen.electrolysers}
    applies = {
        HydrogenStrategy.BREAK_EVEN: True,
        HydrogenStrategy.REFERENCE_HYBRID: bool(kinds),
        HydrogenStrategy.SOEC_ONLY: ElectrolyserKind.SOEC in kinds,
    }
    return [strategy.value for strategy in applies if applies[strategy]]


def replay_microgrid(
    timeline: Timeline, settings: Settings, strategy: str, progress: Progress = lambda steps: None
) -> MicrogridRun:
    """Replay a hydrogen strategy or a battery strategy. The settings give the other."""
    loop = _Loop(timeline, _with_strategy(settings, strategy))
    for steps, prices in timeline.publications():
        for step in steps:
            loop.run(step, prices)
        progress(len(steps))
    return loop.recorder.finish(strategy, timeline)


def replay_baseline(timeline: Timeline, settings: Settings) -> MicrogridRun:
    """Replay the same generation, load, grid and curtailing, with no battery and no hydrogen."""
    no_battery = replace(settings.battery, control=Control.NONE)
    bare = replace(settings, battery=no_battery, hydrogen=None, microgrid=site_of(settings))
    plant = MicrogridPlant(bare, timeline.step_s)
    recorder = MicrogridRecorder(bare, plant)
    conditions = conditions_of(timeline, plant.site)
    for now, scored in zip(conditions, timeline.scored.tolist(), strict=True):
        action = Action(curtail=now.export_price < 0)
        recorder.add(_IDLE, plant.step(now, action) if scored else None)
    return recorder.finish(BASELINE, timeline)


def _with_strategy(settings: Settings, strategy: str) -> Settings:
    hydrogen = settings.hydrogen
    if hydrogen is not None and hydrogen.fuel_cells and hydrogen.tank is None:
        raise InputError("a fuel cell needs a tank: add [hydrogen.tank] to the site file")
    if hydrogen is not None and strategy in strategies_for(settings):
        return replace(settings, hydrogen=replace(hydrogen, strategy=HydrogenStrategy(strategy)))
    if strategy in list(StrategyName):
        return replace(settings, strategy=StrategyName(strategy))
    choices = ", ".join([*strategies_for(settings), *StrategyName])
    raise InputError(f"strategy {strategy!r} does not apply to this site. Choose from: {choices}.")


class _Loop:
    """The controller sees the means of the step before, and the load that a meter shows now."""

    def __init__(self, timeline: Timeline, settings: Settings) -> None:
        self._controller = Controller(settings)
        self._plant = MicrogridPlant(settings, timeline.step_s)
        self.recorder = MicrogridRecorder(settings, self._plant)
        self._hydrogen = settings.hydrogen or Hydrogen()
        self._step_s = timeline.step_s
        self._conditions = conditions_of(timeline, self._plant.site)
        self._scored: list[bool] = timeline.scored.tolist()
        excluded_w = timeline.extra.get("excluded_w", np.zeros(len(timeline))).tolist()
        self._excluded_w = [None if isnan(power_w) else power_w for power_w in excluded_w]
        self._has_fast_guards = self._plant.battery is not None and (
            settings.guards.import_limit_w is not None or "excluded_w" in timeline.extra
        )
        self._forecast = pv_forecast(timeline)
        self._last: Outputs | None = None

    def run(self, step: int, prices: Series) -> None:
        plant, now, last = self._plant, self._conditions[step], self._last
        scored = self._scored[step]
        house_w = now.critical_w + now.noncritical_w - min(now.pv_w, plant.inverter_w)
        decision = self._controller.decide(
            Observation(
                time=now.time,
                span_s=self._step_s,
                grid_w=last.grid_w if last else None,
                battery_w=last.battery_w if last else None,
                soc=plant.soc,
                excluded_w=self._excluded_w[step - 1] if step else None,
                prices=prices,
                solar_w=self._forecast,
                hydrogen=HydrogenReadings(
                    power_w=plant.store.readings_w(),
                    tank_kg=plant.store.kg,
                    grid_on=now.grid_on,
                    enabled=scored,
                    curtailed_w=last.pv_curtailed_w if last else 0.0,
                    house_now_w=house_w if scored else None,
                    noncritical_w=now.noncritical_w if scored else 0.0,
                ),
            )
        )
        if scored:
            command, action = self._act(decision, now, house_w, self._excluded_w[step])
            self._last = plant.step(now, action)
        else:
            command, self._last = decision.battery, None
            plant.store.rest(now.time)
        self.recorder.add(command, self._last)

    def _act(
        self, decision: Decision, now: Conditions, house_w: float, excluded_w: float | None
    ) -> tuple[Command, Action]:
        command, hydrogen, battery = decision.battery, decision.hydrogen, self._plant.battery
        setpoints = hydrogen.setpoints if hydrogen else {}
        units_w = [setpoints[unit.name].power_w for unit in self._hydrogen.electrolysers]
        cells_w = [setpoints[cell.name].power_w for cell in self._hydrogen.fuel_cells]
        if battery is None:
            # The reason of the busiest machine says more than that there is no battery.
            if busiest := max(setpoints.values(), key=lambda one: one.power_w, default=None):
                command = Command(command.mode, busiest.reason)
        elif not now.grid_on:
            # Without a grid the battery's inverter follows the load, whatever it was told.
            command = _ISLAND_CHARGING if any(units_w) else _ISLAND
        elif self._has_fast_guards:
            load_w = house_w + battery.standby_w + sum(units_w) - sum(cells_w)
            command = self._controller.reconsider(now.time, load_w, excluded_w)
        curtail = hydrogen.curtail if hydrogen else now.export_price < 0
        action = Action(units_w, cells_w, command.setpoint_w, command.mode, curtail, may_trip=True)
        return command, action

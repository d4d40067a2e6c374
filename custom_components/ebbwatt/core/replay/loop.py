"""The one loop of every replay. The controller sees only what was known at the time."""

from math import isnan

import numpy as np

from ..controller import Controller
from ..model import Command, Instant, Observation
from ..series import Floats, Series
from .battery import Flow
from .plant import Plant
from .run import Progress, Run, no_progress
from .timeline import Timeline


def steer(
    timeline: Timeline, controller: Controller, plant: Plant, progress: Progress = no_progress
) -> Run:
    """Let a controller steer a plant through a timeline.

    As each step begins, the sensors show their means over the step before. They also show the
    present instant, as a live meter would within seconds, which only guards and dispatch heed.
    """
    _fill_history(timeline, controller, plant)
    step_s, battery, solar_w = timeline.step_s, plant.battery, timeline.series("pv_forecast_w")
    columns = (timeline.start, plant.house_w(timeline), _excluded_w(timeline), timeline.scored)
    commands: list[Command] = []
    flow: Flow | None = None
    last_excluded_w: float | None = None
    for steps, prices in timeline.publications():
        rows = (column[steps.start : steps.stop].tolist() for column in columns)
        for step, start, house_w, excluded_w, scored in zip(steps, *rows, strict=True):
            excluded_w = None if isnan(excluded_w) else excluded_w
            decision = controller.decide(
                Observation(
                    time=start,
                    span_s=step_s,
                    grid_w=flow.grid_w if flow else None,
                    battery_w=flow.battery_w if flow else None,
                    soc=battery.soc,
                    charged_kwh=battery.charged_kwh,
                    discharged_kwh=battery.discharged_kwh,
                    excluded_w=last_excluded_w,
                    instant=None if isnan(house_w) else Instant(house_w, excluded_w),
                    prices=prices,
                    solar_w=solar_w,
                    hydrogen=plant.hydrogen_readings(step),
                )
            )
            if scored:
                command, flow = plant.carry_out(step, decision)
            else:
                plant.rest(step)
                command = decision.battery
                flow = (
                    None if isnan(house_w) else Flow(house_w + controller.settings.standby_w, 0.0)
                )
            commands.append(command)
            last_excluded_w = excluded_w
        progress(len(steps))
    return plant.finish(commands)


def _fill_history(timeline: Timeline, controller: Controller, plant: Plant) -> None:
    """Hand over the weeks before, as Home Assistant's recorder does on a first start."""
    if (past := timeline.past) is not None:
        house_w = Series.regular(
            past.start[0], past.step_s, plant.house_w(past) - _excluded_w(past)
        )
        controller.state.history.fill(house_w, float(timeline.start[0]))


def _excluded_w(timeline: Timeline) -> Floats:
    return timeline.extra.get("excluded_w", np.zeros(len(timeline)))

"""The one loop of every replay. The controller sees only what was known at the time."""

from math import isnan

import numpy as np

from ..controller import Controller
from ..model import Command, Instant, Observation
from ..series import Floats, Series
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
    battery, standby_w = plant.battery, controller.settings.standby_w
    columns = (
        timeline.start,
        plant.house_w(timeline),
        _excluded_w(timeline),
        timeline.outages,
        timeline.scored,
    )
    commands: list[Command] = []
    # Both are filled in again for each step: building them takes a tenth of a quick strategy's.
    solar_w, instant = timeline.series("pv_forecast_w"), Instant(0.0, None)
    seen = Observation(time=0.0, span_s=timeline.step_s, solar_w=solar_w)
    for steps, prices in timeline.publications():
        seen.prices = prices
        rows = (column[steps.start : steps.stop].tolist() for column in columns)
        for step, start, house_w, excluded_w, outage, scored in zip(steps, *rows, strict=True):
            seen.time, seen.soc, seen.hydrogen = start, battery.soc, plant.hydrogen_readings(step)
            seen.charged_kwh, seen.discharged_kwh = battery.charged_kwh, battery.discharged_kwh
            seen.excluded_w = instant.excluded_w
            instant.house_w, instant.excluded_w = house_w, None if isnan(excluded_w) else excluded_w
            seen.instant = None if isnan(house_w) else instant
            seen.outage = outage
            decision = controller.decide(seen)
            if scored:
                command, flow = plant.carry_out(step, decision)
                seen.grid_w, seen.battery_w = flow.grid_w, flow.battery_w
            else:
                plant.rest(step)
                command = decision.battery
                seen.grid_w = None if isnan(house_w) else house_w + standby_w
                seen.battery_w = None if isnan(house_w) else 0.0
            commands.append(command)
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

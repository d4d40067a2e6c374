"""Run history through the controller, which sees only what was known at the time."""

from array import array
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from math import isnan, nan

import numpy as np

from ebbwatt.core.controller import Controller
from ebbwatt.core.model import Observation, Reason
from ebbwatt.core.modes import Mode
from ebbwatt.core.series import Floats, Series
from ebbwatt.core.settings import Settings

from .plant import Flow, Plant
from .timeline import Timeline

Progress = Callable[[int], None]
"""Called with the number of steps done since the last call."""


@dataclass(frozen=True)
class Run:
    """What one strategy did, step by step. Powers are NaN in steps that are not scored."""

    strategy: str
    modes: list[Mode]
    reasons: list[Reason]
    soc: Floats
    """At the end of each step."""
    grid_w: Floats
    battery_w: Floats
    columns: Mapping[str, Floats] = field(default_factory=dict)
    """Further columns for the steps file."""

    @property
    def mode_changes(self) -> int:
        """How often the battery was given another mode."""
        return sum(before != after for before, after in pairwise(self.modes))


def replay(
    timeline: Timeline, controller: Controller, progress: Progress = lambda steps: None
) -> Run:
    """Let a controller steer a simulated battery through a timeline."""
    settings, step_s = controller.settings, timeline.step_s
    plant, modes, reasons = Plant(settings.battery), list[Mode](), list[Reason]()
    levels, flows = array("d"), array("d")
    excluded = timeline.extra.get("excluded_w", np.zeros(len(timeline)))
    has_fast_guards, solar_w = _has_fast_guards(settings, timeline), pv_forecast(timeline)
    flow: Flow | None = None
    excluded_w: float | None = None

    for steps, prices in timeline.publications():
        part = slice(steps.start, steps.stop)
        columns = (timeline.start, timeline.house_w, excluded, timeline.scored)
        rows = zip(*(column[part].tolist() for column in columns), strict=True)
        for start, house_w, step_excluded_w, scored in rows:
            command = controller.decide(
                Observation(
                    time=start,
                    span_s=step_s,
                    grid_w=flow.grid_w if flow else None,
                    battery_w=flow.battery_w if flow else None,
                    soc=plant.soc,
                    charged_kwh=plant.charged_kwh,
                    discharged_kwh=plant.discharged_kwh,
                    excluded_w=excluded_w,
                    prices=prices,
                    solar_w=solar_w,
                )
            ).battery
            excluded_w = None if isnan(step_excluded_w) else step_excluded_w
            if scored:
                if has_fast_guards:
                    load_w = house_w + settings.battery.standby_w
                    command = controller.reconsider(start, load_w, excluded_w)
                flow = plant.step(command.mode, house_w, step_s, command.setpoint_w)
            else:
                # Energy moved without a price would be free, so the battery rests.
                flow = None if isnan(house_w) else plant.step(Mode.STANDBY, house_w, step_s)
            modes.append(command.mode)
            reasons.append(command.reason)
            levels.append(plant.soc)
            flows.extend(flow if flow and scored else (nan, nan))
        progress(len(steps))
    grid_w, battery_w = np.array(flows).reshape(-1, 2).T
    return Run(settings.strategy, modes, reasons, np.array(levels), grid_w, battery_w)


def pv_forecast(timeline: Timeline) -> Series | None:
    """Return the forecast of generation that came with the history, if one did."""
    values = timeline.extra.get("pv_forecast_w")
    return None if values is None else Series.regular(timeline.start[0], timeline.step_s, values)


def _has_fast_guards(settings: Settings, timeline: Timeline) -> bool:
    return settings.guards.import_limit_w is not None or "excluded_w" in timeline.extra

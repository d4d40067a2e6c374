"""A replay day by day: the lines to draw, the modes with their reasons, and a day to open on."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..battery import Control
from ..localtime import day_bounds, local_date
from ..model import Reason
from ..modes import Mode
from ..replay.run import Run
from ..replay.timeline import Timeline
from ..series import Floats
from .results import Results

_KILOWATTS_FROM_W = 20_000


class ChartLine(NamedTuple):
    """A line of the day chart. Its panel and its label are codes, and `key` names its colour."""

    panel: str
    key: str
    label: str
    values: Floats
    digits: int = 0
    is_level: bool = False
    """It holds at the end of its step, where the others are means over the step."""

    def at_edges(self, steps: slice) -> list[float | None]:
        """Return a rounded value for each edge of these steps."""
        if self.is_level:
            before = self.values[steps.start - 1] if steps.start else np.nan
            values = np.append(before, self.values[steps])
        else:
            values = np.append(self.values[steps], self.values[steps.stop - 1])
        return [v if v == v else None for v in (values.round(self.digits) + 0.0).tolist()]


class Stretch(NamedTuple):
    """Steps in a row with one mode and reason, between two edges. A gap has neither."""

    first: int
    last: int
    mode: Mode | None = None
    reason: Reason | None = None
    """With the numbers of the first step."""


def chart_lines(run: Run, results: Results) -> list[ChartLine]:
    """Return the lines of one strategy, from the top panel down."""
    case, bare_w = results.case, results.case.baseline.grid_w
    large = np.nanmax(np.abs(bare_w)) >= _KILOWATTS_FROM_W
    panel, scale, digits = ("kilowatts", 1e-3, 1) if large else ("watts", 1, 0)
    powers, levels = {}, []
    if case.settings.battery.control != Control.NONE:
        powers["battery"] = run.battery_w
        levels.append(_line("soc", "soc", run.soc * 100, 1))
    if equipment := case.settings.hydrogen:
        if equipment.electrolysers:
            powers["electrolyser"] = run.columns["electrolyser_w"]
        if equipment.fuel_cells:
            powers["fuel_cell"] = run.columns["fuel_cell_w"]
        if equipment.tank:
            levels.append(_line("hydrogen", "hydrogen", run.columns["hydrogen_kg"], 2))
    powers["grid"] = run.grid_w
    if case.is_microgrid:
        powers["unmet"] = run.columns["unmet_critical_w"] + run.columns["unmet_noncritical_w"]
    bare = _line(panel, "house", bare_w * scale, digits)
    return [
        _line("price", "import", case.timeline.import_price, 4),
        _line("price", "export", case.timeline.export_price, 4),
        bare._replace(label="line.bare_site") if case.is_microgrid else bare,
        *(_line(panel, key, values * scale, digits) for key, values in powers.items()),
        *(level._replace(is_level=True) for level in levels),
    ]


def _line(panel: str, key: str, values: Floats, digits: int) -> ChartLine:
    return ChartLine(f"panel.{panel}", key, f"line.{key}", values, digits)


def steps_by_day(results: Results) -> dict[date, slice]:
    """Return the steps that begin in each local day, where there are any."""
    timeline, first = results.case.timeline, 0
    days: dict[date, slice] = {}
    while first < len(timeline):
        day = local_date(timeline.start[first], timeline.zone)
        # Where a clock goes back across midnight, a step can begin after its day has ended.
        stop = max(int(timeline.start.searchsorted(day_bounds(day, timeline.zone)[1])), first + 1)
        days[day], first = slice(days[day].start if day in days else first, stop), stop
    return days


def saving_over(steps: slice, run: Run, results: Results) -> float:
    """Return what a strategy saved in these steps."""
    return float((results.case.baseline.cost[steps] - run.cost[steps]).sum())


def stretches(steps: slice, run: Run, timeline: Timeline) -> Iterator[Stretch]:
    """Divide these steps wherever the mode or the reason changes."""
    each = zip(run.modes[steps], run.reasons[steps], timeline.scored[steps].tolist(), strict=True)
    first = 0
    for scored, alike in groupby(each, lambda step: step[2] and (step[0], step[1].code)):
        (mode, reason, _), *rest = alike
        last = first + 1 + len(rest)
        yield Stretch(first, last, mode, reason) if scored else Stretch(first, last)
        first = last


def typical_day(run: Run, results: Results) -> date:
    """Return the day with the most outage, or else the median saving: the best would flatter."""
    scored = results.case.timeline.scored
    days = {day: steps for day, steps in steps_by_day(results).items() if scored[steps].any()}
    if "grid_on" in run.columns and (outage := scored & (run.columns["grid_on"] < 1)).any():
        return max(days, key=lambda day: int(outage[days[day]].sum()))
    return sorted(days, key=lambda day: saving_over(days[day], run, results))[len(days) // 2]

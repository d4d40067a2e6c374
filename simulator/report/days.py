"""Each day of a replay, packed small for the page's day chart."""

import base64
import gzip
import json
from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from ebbwatt.core.battery import Control
from ebbwatt.core.localtime import day_bounds
from ebbwatt.core.replay.run import Run
from ebbwatt.core.report.results import Results
from ebbwatt.core.series import HOUR_S, Floats
from ebbwatt.core.wording import describe

from ..timeline import Timeline

_KILOWATTS_FROM_W = 20_000


class Line(NamedTuple):
    """A line of the day chart. `key` also names its colour in the style sheet."""

    panel: str
    key: str
    label: str
    values: Floats
    digits: int = 0
    is_level: bool = False
    """It holds at the end of its step, where the others are means over the step."""


def chart_lines(run: Run, results: Results) -> list[Line]:
    """Return the lines of one strategy, from the top panel down."""
    timeline, prices = results.case.timeline, f"Price, {results.case.settings.currency}/kWh"
    bare_w = results.case.baseline.grid_w
    large = np.nanmax(np.abs(bare_w)) >= _KILOWATTS_FROM_W
    power, scale, digits = ("Power, kW", 1e-3, 1) if large else ("Power, W", 1, 0)
    powers = [("house", "Grid without equipment" if run.columns else "House alone", bare_w)]
    levels = []
    if results.case.settings.battery.control != Control.NONE:
        powers.append(("battery", "Battery (+ discharges)", run.battery_w))
        levels.append(Line("Charge level, %", "soc", "Charge level", run.soc * 100, 1, True))
    if equipment := results.case.settings.hydrogen:
        if equipment.electrolysers:
            powers.append(("electrolyser", "Electrolysers", run.columns["electrolyser_w"]))
        if equipment.fuel_cells:
            powers.append(("fuel_cell", "Fuel cells", run.columns["fuel_cell_w"]))
        if equipment.tank:
            stored_kg = run.columns["hydrogen_kg"]
            levels.append(Line("Hydrogen in the tank, kg", "hydrogen", "Tank", stored_kg, 2, True))
    powers.append(("grid", "Grid (+ imports)", run.grid_w))
    if results.case.is_microgrid:
        unmet_w = run.columns["unmet_critical_w"] + run.columns["unmet_noncritical_w"]
        powers.append(("unmet", "Unmet load", unmet_w))
    return [
        Line(prices, "import", "Import", timeline.import_price, 4),
        Line(prices, "export", "Export", timeline.export_price, 4),
        *(Line(power, key, label, values * scale, digits) for key, label, values in powers),
        *levels,
    ]


def packed_days(results: Results) -> Iterator[tuple[str, str]]:
    """Yield each local date with its data: JSON, compressed, in base64."""
    timeline, (day, last) = results.case.timeline, results.dates
    lines = {name: chart_lines(run, results) for name, run in results.runs.items()}
    savings = {name: _savings(run, results) for name, run in results.runs.items()}
    while day <= last:
        start, end = day_bounds(day, timeline.zone)
        part = slice(*np.searchsorted(timeline.start, (start, end)).tolist())
        if part.stop > part.start:
            edges = np.append(timeline.start[part], timeline.start[part.stop - 1] + timeline.step_s)
            data = {
                "hours": ((edges - start) / HOUR_S).round(4).tolist(),
                "clock": [
                    "24:00"
                    if edge == end
                    else f"{datetime.fromtimestamp(edge, timeline.zone):%H:%M}"
                    for edge in edges.tolist()
                ],
                "runs": {
                    name: {
                        "lines": [_values(line, part) for line in lines[name]],
                        "spans": _spans(run, timeline, part),
                        "saving": round(float(savings[name][part].sum()), 2),
                    }
                    for name, run in results.runs.items()
                },
            }
            text = json.dumps(data, separators=(",", ":"), allow_nan=False)
            yield (
                day.isoformat(),
                base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode(),
            )
        day += timedelta(days=1)


def _savings(run: Run, results: Results) -> Floats:
    return results.case.baseline.cost - run.cost


def _values(line: Line, part: slice) -> list[float | None]:
    """Return a value for each edge of the day's steps."""
    if line.is_level:
        before = line.values[part.start - 1] if part.start else np.nan
        values = np.append(before, line.values[part])
    else:
        values = np.append(line.values[part], line.values[part.stop - 1])
    return [v if v == v else None for v in (values.round(line.digits) + 0.0).tolist()]


def _spans(run: Run, timeline: Timeline, part: slice) -> list[list[Any]]:
    """Return [first edge, last edge, mode, sentence] for each stretch with one mode and reason."""
    steps = zip(run.modes[part], run.reasons[part], timeline.scored[part].tolist(), strict=True)
    spans, first = [], 0
    for key, alike in groupby(steps, lambda step: step[2] and (step[0], step[1].code)):
        (mode, reason, _), *rest = alike
        last = first + 1 + len(rest)
        if key:
            spans.append([first, last, mode, describe(reason, timeline.zone)])
        else:
            spans.append([first, last, "gap", "A reading or a price is missing: not counted."])
        first = last
    return spans


def typical_day(run: Run, results: Results) -> str:
    """Return the date with the most outage, or else the median saving: the best would flatter."""
    timeline, (first, last) = results.case.timeline, results.dates
    days = [first + timedelta(days=index) for index in range((last - first).days + 1)]
    starts = [day_bounds(day, timeline.zone)[0] for day in days]
    day_of = np.searchsorted(starts, timeline.start[timeline.scored], side="right") - 1
    if (outage := run.columns.get("grid_on", np.ones(len(timeline))) < 1).any():
        return days[int(np.bincount(day_of, outage[timeline.scored]).argmax())].isoformat()
    scored, sums = np.unique(day_of), np.bincount(day_of, _savings(run, results)[timeline.scored])
    return days[int(scored[np.argsort(sums[scored])[len(scored) // 2]])].isoformat()

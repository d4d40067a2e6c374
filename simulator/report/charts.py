"""What the page's script draws. Each day is packed small, and unpacked when it is looked at."""

import base64
import gzip
import json
from collections.abc import Iterator
from datetime import date
from typing import Any

import numpy as np

from ebbwatt.core.battery import Control
from ebbwatt.core.localtime import day_bounds
from ebbwatt.core.replay.timeline import Timeline
from ebbwatt.core.report.days import (
    Stretch,
    chart_lines,
    saving_over,
    steps_by_day,
    stretches,
    typical_day,
)
from ebbwatt.core.report.results import Results
from ebbwatt.core.series import HOUR_S
from ebbwatt.core.wording import Wording, describe

from .advice import wording_for


def chart_data(results: Results) -> dict[str, Any]:
    """Return the months, the days and the texts around them."""
    leading, say = results.leading, wording_for(results).say
    run, dates = results.runs[leading.strategy], list(steps_by_day(results))
    left_open = {name: f"{{{name}}}" for name in ("date", "strategy", "amount")}
    return {
        "currency": results.case.settings.currency,
        "months": list(leading.monthly_saving),
        "monthlySavings": [
            {
                "strategy": score.strategy,
                "values": [round(v, 2) for v in score.monthly_saving.values()],
            }
            for score in results.shown
        ],
        "lines": [
            {
                "panel": say(line.panel),
                "key": line.key,
                "label": say(line.label),
                "isLevel": line.is_level,
            }
            for line in chart_lines(run, results)
        ],
        "hasBattery": results.case.settings.battery.control != Control.NONE,
        "strategies": list(results.runs),
        "strategy": leading.strategy,
        "day": typical_day(run, results).isoformat(),
        "days": dict(_packed_days(results)),
        "texts": {
            "modes": say("panel.mode"),
            "chooseDay": say("page.choose_day", first=dates[0], last=dates[-1]),
            "higher": say("page.day_higher", **left_open),
            "lower": say("page.day_lower", **left_open),
        },
    }


def _packed_days(results: Results) -> Iterator[tuple[str, str]]:
    """Yield each local date with its data: JSON, compressed, in base64."""
    timeline, wording = results.case.timeline, wording_for(results)
    lines = {name: chart_lines(run, results) for name, run in results.runs.items()}
    for day, steps in steps_by_day(results).items():
        runs = {
            name: {
                "lines": [line.at_edges(steps) for line in lines[name]],
                "spans": [_span(one, wording) for one in stretches(steps, run, timeline)],
                "saving": round(saving_over(steps, run, results), 2),
            }
            for name, run in results.runs.items()
        }
        data = _time_axis(day, steps, timeline, wording) | {"runs": runs}
        text = json.dumps(data, separators=(",", ":"), allow_nan=False)
        yield day.isoformat(), base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _time_axis(day: date, steps: slice, timeline: Timeline, wording: Wording) -> dict[str, Any]:
    start, end = day_bounds(day, timeline.zone)
    edges = np.append(timeline.start[steps], timeline.start[steps.stop - 1] + timeline.step_s)
    return {
        "hours": ((edges - start) / HOUR_S).round(4).tolist(),
        "clock": ["24:00" if at == end else wording.write(at, "time") for at in edges.tolist()],
    }


def _span(stretch: Stretch, wording: Wording) -> tuple[int, int, str, str]:
    first, last, mode, reason = stretch
    if mode is None or reason is None:
        return first, last, "gap", wording.say("page.not_counted")
    return first, last, mode, describe(reason, wording.zone, wording.language)

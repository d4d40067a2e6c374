"""The steps file: a row for each strategy and step."""

import csv
from collections.abc import Iterator
from datetime import tzinfo
from pathlib import Path

import numpy as np

from ebbwatt.core.model import Reason
from ebbwatt.core.replay.run import Run
from ebbwatt.core.replay.timeline import Timeline
from ebbwatt.core.report.results import Results
from ebbwatt.core.series import Floats
from ebbwatt.core.wording import describe

from ..output import spreadsheet_text

_BLOCK_STEPS = 20_000


def write_steps(results: Results, path: Path) -> None:
    """Write every kept run. What is missing is an empty cell."""
    timeline, runs = results.case.timeline, results.runs.values()
    names = list(dict.fromkeys(name for run in runs for name in _numbers(run, timeline)))
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["start_utc", "strategy", "mode", "reason", *names, "explanation"])
        for run in runs:
            writer.writerows(_rows(run, timeline, names))


def _sentences(reasons: list[Reason], zone: tzinfo) -> list[str]:
    """Put reasons into words, once for as long as they stay the same."""
    texts, last, text = [], None, ""
    for reason in reasons:
        if reason is not last:
            last, text = reason, spreadsheet_text(describe(reason, zone))
        texts.append(text)
    return texts


def _numbers(run: Run, timeline: Timeline) -> dict[str, Floats]:
    return {
        "soc": run.soc,
        "grid_w": run.grid_w,
        "battery_w": run.battery_w,
        "house_w": timeline.house_w,
        "import_price": timeline.import_price,
        "export_price": timeline.export_price,
        **run.columns,
    }


def _rows(run: Run, timeline: Timeline, names: list[str]) -> Iterator[tuple[object, ...]]:
    numbers, missing = _numbers(run, timeline), np.full(len(timeline), np.nan)
    for first in range(0, len(timeline), _BLOCK_STEPS):
        part = slice(first, first + _BLOCK_STEPS)
        starts = timeline.start[part].astype("datetime64[s]")
        yield from zip(
            np.datetime_as_string(starts, timezone="UTC").tolist(),
            [run.strategy] * len(starts),
            run.modes[part],
            [reason.code for reason in run.reasons[part]],
            *(_cells(numbers.get(name, missing)[part]) for name in names),
            _sentences(run.reasons[part], timeline.zone),
            strict=True,
        )


def _cells(values: Floats) -> list[str]:
    return [
        f"{value:z.6f}".rstrip("0").rstrip(".") if value == value else ""
        for value in values.tolist()
    ]

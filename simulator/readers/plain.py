"""Write the plain CSV layouts, which read back as they were."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import numpy as np

from ebbwatt.core.replay.home import Home
from ebbwatt.core.series import Floats, Series

from ..output import replacing

_BLOCK_ROWS = 50_000


def price_lines(spot: Series) -> Iterator[str]:
    """Write prices per kWh as start_utc,minutes,price_per_mwh."""
    return _lines(spot, {"price_per_mwh": spot.value * 1000})


def home_lines(home: Home) -> Iterator[str]:
    """Write a home as start_utc,minutes,import_w,export_w and whatever else it has."""
    meter = home.import_w
    columns = {"import_w": meter.value, "export_w": home.export_w.value}
    edges = np.unique(np.append(meter.start, meter.end))
    for name, series in home.extra.items():
        columns[name] = series.means(edges)[np.searchsorted(edges, meter.start)]
    return _lines(meter, columns)


def emit(lines: Iterable[str], path: Path | None) -> None:
    """Write to a file, whole or not at all, or for None or - to standard output."""
    if path is None or path == Path("-"):
        sys.stdout.writelines(lines)
        sys.stdout.flush()
        return
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        file.writelines(lines)


def _lines(series: Series, columns: Mapping[str, Floats]) -> Iterator[str]:
    yield ",".join(("start_utc", "minutes", *columns)) + "\n"
    start = np.round(series.start * 1000).astype(np.int64).astype("datetime64[ms]")
    if not np.any(series.start % 1):
        start = start.astype("datetime64[s]")
    numbers = [(series.end - series.start) / 60, *columns.values()]
    for first in range(0, len(series), _BLOCK_ROWS):
        block = slice(first, first + _BLOCK_ROWS)
        cells = [np.datetime_as_string(start[block], timezone="UTC").tolist()]
        cells += (_texts(column[block]) for column in numbers)
        yield "".join(",".join(row) + "\n" for row in zip(*cells, strict=True))


def _texts(values: Floats) -> list[str]:
    distinct, which = np.unique(np.round(values, 6) + 0.0, return_inverse=True)
    texts = [f"{value:f}".rstrip("0").rstrip(".").replace("nan", "") for value in distinct.tolist()]
    return [texts[at] for at in which.tolist()]

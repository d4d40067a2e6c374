"""What the readers noticed, in sentences."""

from datetime import UTC, datetime
from pathlib import PurePath

from ebbwatt.core.series import DAY_S, HOUR_S, Floats, Series, Timestamp

SYNTHETIC_TITLE = "Synthetic data from an Ebbwatt example: generated and not measured"
"""The line above the header of a file that `init --example` wrote."""


class Notes:
    """Sentences in the order in which they came up, each once."""

    def __init__(self) -> None:
        self._seen: dict[str, None] = {}

    def add(self, source: str, text: str) -> None:
        """Note something about a file, which is named without its folder."""
        self._seen[f"{PurePath(source).name}: {text}."] = None

    def count(self, source: str, moments: Floats, what: str, outcome: str) -> None:
        """Note something that happened at any number of moments."""
        if len(moments) == 1:
            self.add(source, f"{what} at {when(moments[0])}; {outcome}")
        elif len(moments):
            first = when(moments.min())
            self.add(source, f"{what} {len(moments):,} times, first at {first}; {outcome}")

    def sentences(self) -> tuple[str, ...]:
        """Return all that was noted."""
        return tuple(self._seen)


def when(moment: Timestamp) -> str:
    """Write a moment for people."""
    return f"{datetime.fromtimestamp(moment, UTC):%Y-%m-%d %H:%M} UTC"


def duration(seconds: float) -> str:
    """Write a length of time in the unit that suits it."""
    units = ((DAY_S, "day", 3), (HOUR_S, "hour", 1), (60, "minute", 1), (1, "second", 0))
    size, name = next((size, name) for size, name, least in units if seconds >= size * least)
    amount = round(seconds / size, 2)
    return f"{amount:,g} {name}{'' if amount == 1 else 's'}"


def coverage(series: Series) -> list[str]:
    """Say what period a series covers, and what is missing from it."""
    start, end = float(series.start[0]), float(series.end[-1])
    sentences = [f"Intervals: {len(series):,}, from {when(start)} to {when(end)}."]
    if gaps := series.gaps(start, end):
        opens, closes = max(gaps, key=lambda gap: gap[1] - gap[0])
        total = duration(sum(closes - opens for opens, closes in gaps))
        sentences.append(
            f"Gaps: {len(gaps):,}, {total} in all. "
            f"The longest is {duration(closes - opens)} from {when(opens)}."
        )
    return sentences

"""The daily rows, a few resources at a time, and what was seen in them on the way."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from datetime import date

import pyarrow.compute as pc

from ..errors import InputError
from .basis import Basis
from .scoring import MARKETS, ArrowTable
from .totals import TotalsBy, totals

MAX_RESULTS = 10_000_000


class Daily:
    """Rows that are scored as they are asked for, so that they are never all in memory."""

    def __init__(
        self,
        score: Callable[..., Iterator[ArrowTable]],
        resources: int,
        days: Sequence[date],
        basis: Basis,
    ) -> None:
        if resources * len(days) > MAX_RESULTS:
            raise InputError(
                f"{resources:,} resources on {len(days):,} days are more than the limit of "
                f"{MAX_RESULTS:,} results. Narrow it with --from and --to."
            )
        self._score, self._resources, self.days = score, resources, days
        self.basis = basis
        self.unscored: Counter[str] = Counter()
        """By market. Like the next two, it is known once all the parts have been seen."""
        self.flagged = 0
        self.first_flagged: tuple[str, date] | None = None

    def count(self, period: TotalsBy) -> int:
        """Return how many rows a period gives, without scoring any."""
        fields = {TotalsBy.YEAR: 1, TotalsBy.MONTH: 2, TotalsBy.DAY: 3}[period]
        return self._resources * len({day.timetuple()[:fields] for day in self.days})

    def parts(self, *, schedules: bool = False) -> Iterator[ArrowTable]:
        """Yield the rows in order. Each part has all the days of its resources."""
        self.unscored, self.flagged, self.first_flagged = Counter(), 0, None
        for part in self._score(schedules=schedules):
            self._tally(part)
            yield part

    def by(self, period: TotalsBy) -> Iterator[ArrowTable]:
        """Yield the daily rows with their schedules, or their totals."""
        parts = self.parts(schedules=period is TotalsBy.DAY)
        return (totals(part, period, self.basis) for part in parts)

    def _tally(self, part: ArrowTable) -> None:
        self.unscored.update({each: part[f"revenue_{each}"].null_count for each in MARKETS})
        flagged = pc.indices_nonzero(pc.starts_with(part["status"], "missing"))
        self.flagged += len(flagged)
        if len(flagged) and self.first_flagged is None:
            row = flagged[0].as_py()
            self.first_flagged = part["resource_name"][row].as_py(), part["date"][row].as_py()

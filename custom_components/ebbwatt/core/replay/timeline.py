"""A home and its prices, laid on the steps of a replay."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta, tzinfo
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..battery import Battery
from ..errors import InputError
from ..history import HISTORY_DAYS
from ..localtime import local_date, midnight
from ..series import DAY_S, HOUR_S, QUARTER_S, Floats, Series, Timestamp
from ..settings import Settings
from ..tariff import bill
from .home import Home

PUBLICATION_TIME = time(13)
MAX_STEPS = 6_000_000
LONGEST_GAP_S = 183 * DAY_S
"""Of a longer stretch without a reading, as one wrong date makes, only the ends get steps."""
_GAP_END_S = DAY_S


@dataclass(frozen=True)
class Timeline:
    """One value per step in each array, with NaN for what is missing."""

    start: Floats
    """A step apart, except across the middle of a gap longer than LONGEST_GAP_S."""
    step_s: float
    house_w: Floats
    """The meter, with any battery that was already there taken out."""
    extra: Mapping[str, Floats]
    """The columns of `Home.extra`."""
    import_price: Floats
    export_price: Floats
    prices: Series
    """Spot prices, for the controller to see as they are published."""
    zone: tzinfo
    past: "Timeline | None" = None
    """The weeks before the first day, where the history goes back further."""

    def __len__(self) -> int:
        return len(self.start)

    @property
    def hours(self) -> float:
        """The length of a step."""
        return self.step_s / HOUR_S

    @property
    def skipped(self) -> int:
        """How many steps were left out of very long gaps."""
        return round(float(self.start[-1] - self.start[0]) / self.step_s) + 1 - len(self)

    @cached_property
    def scored(self) -> NDArray[np.bool_]:
        """The steps that have both a reading and a price. In the others the plant rests."""
        scored: NDArray[np.bool_] = ~(np.isnan(self.house_w) | np.isnan(self.import_price))
        return scored

    @cached_property
    def outages(self) -> NDArray[np.bool_]:
        """The steps without a grid. Part of a step counts as all of it, to err on the safe side."""
        return self.extra.get("grid_on", np.ones(len(self))) <= 1 - 1e-6

    def bill(self, grid_w: Floats) -> Floats:
        """Return the bill for each step, which is 0 for one that is not scored."""
        cost = bill(grid_w * (self.hours / 1000), self.import_price, self.export_price)
        return np.where(self.scored, cost, 0.0)

    def wear(self, battery: Battery, battery_w: Floats) -> Floats:
        """Return what each step wears a battery."""
        return self.energy_kwh(battery_w) * battery.wear_per_kwh

    def energy_kwh(self, power_w: Floats) -> Floats:
        """Return the energy of each scored step in which a power is positive, and else 0."""
        return np.where(self.scored & (power_w > 0), power_w * (self.hours / 1000), 0.0)

    def series(self, column: str) -> Series | None:
        """Return one of the extra columns, if the history came with it."""
        values = self.extra.get(column)
        if values is None:
            return None
        start = self.start[known := ~np.isnan(values)]
        return Series(start, start + self.step_s, values[known])

    def publications(self) -> Iterator[tuple[range, Series]]:
        """Yield runs of steps, each with the prices that were known during it."""
        first = 0
        while first < len(self):
            day = local_date(self.start[first], self.zone)
            if self.start[first] < self._published(day):
                day -= timedelta(days=1)
            last = int(np.searchsorted(self.start, self._published(day + timedelta(days=1))))
            known_until = midnight(day + timedelta(days=2), self.zone)
            yield range(first, last), self.prices.between(midnight(day, self.zone), known_until)
            first = last

    def _published(self, day: date) -> Timestamp:
        return datetime.combine(day, PUBLICATION_TIME, self.zone).timestamp()


def lay_out(
    home: Home,
    prices: Series,
    settings: Settings,
    *,
    step_minutes: int = 15,
    first_day: date | None = None,
    end_day: date | None = None,
) -> Timeline:
    """Lay a home on steps, from the first day up to but not including the end day."""
    zone, step_s, meter = settings.zone, step_minutes * 60.0, home.meter_w
    if not len(meter):
        raise InputError("the home's history holds no readings")
    start, end = float(meter.start[0]), float(meter.end[-1])
    held = f"the home's history runs from {_dates(start, end, zone)}"
    start = max(start, midnight(first_day, zone)) if first_day else start
    end = min(end, midnight(end_day, zone)) if end_day else end
    first, last = int(np.ceil(start / step_s)), int(end // step_s)
    if last <= first:
        raise InputError(f"there is not one whole step in the period asked for: {held}")
    spans = _around_long_gaps(meter, first, last, step_s)
    if (count := sum(map(len, spans))) > MAX_STEPS:
        raise InputError(
            f"{count:,} steps is over the limit of {MAX_STEPS:,}: {held}. "
            "Use a longer --step, or --from and --to."
        )

    timeline = _on_steps(home, prices, settings, spans, step_s)
    if not timeline.scored.any():
        priced = _dates(prices.start[0], prices.end[-1], zone) if len(prices) else "no day"
        raise InputError(f"no step has both a reading and a price: {held}; prices cover {priced}")
    if first_day is None or meter.start[0] >= timeline.start[0]:
        return timeline
    quarter = int(timeline.start[0] // QUARTER_S)
    quarters = range(quarter - HISTORY_DAYS * DAY_S // QUARTER_S, quarter)
    return replace(timeline, past=_on_steps(home, prices, settings, [quarters], QUARTER_S))


def _around_long_gaps(meter: Series, first: int, last: int, step_s: float) -> list[range]:
    """Return the steps to replay. A long gap keeps its ends, so the controller still meets it."""
    spans = []
    for opens, closes in meter.gaps(first * step_s, last * step_s):
        if closes - opens > LONGEST_GAP_S:
            spans.append(range(first, int((opens + _GAP_END_S) // step_s)))
            first = int((closes - _GAP_END_S) // step_s)
    return [*spans, range(first, last)]


def _on_steps(
    home: Home, prices: Series, settings: Settings, spans: Sequence[range], step_s: float
) -> Timeline:
    edges = np.concatenate([np.arange(s.start, s.stop + 1, dtype=float) for s in spans]) * step_s
    is_step = np.diff(edges) < 2 * step_s

    def means(series: Series) -> Floats:
        return series.means(edges)[is_step]

    extra = {name: means(series) for name, series in home.extra.items()}
    rates = settings.tariff.rates(prices.between(edges[0] - 2 * DAY_S, edges[-1] + 2 * DAY_S))
    return Timeline(
        start=edges[:-1][is_step],
        step_s=step_s,
        house_w=means(home.meter_w) + extra.pop("battery_w", 0.0),
        extra=extra,
        import_price=means(rates.import_price),
        export_price=means(rates.export_price),
        prices=prices,
        zone=settings.zone,
    )


def _dates(start: Timestamp, end: Timestamp, zone: tzinfo) -> str:
    return f"{local_date(start, zone)} to {local_date(end - 1, zone)}"

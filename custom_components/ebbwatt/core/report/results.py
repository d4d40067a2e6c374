"""The scores of one case, each beside its ceiling."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

import numpy as np

from ..localtime import local_date
from ..replay.case import Case
from ..replay.optimum import OPTIMUM
from ..replay.run import Run
from ..replay.scores import Score
from ..settings import Settings
from .payback import Payback, payback

_HALF_A_CENT = 0.005


@dataclass(frozen=True)
class Results:
    """What the strategies made of one case."""

    case: Case
    scores: Mapping[str, Score]
    """Of the strategies that were asked for."""
    optimum: Score | None
    """None for a microgrid."""
    runs: Mapping[str, Run]

    @cached_property
    def no_battery_cost(self) -> float:
        """The cost with no battery and no hydrogen equipment."""
        return float(self.case.baseline.cost.sum())

    @cached_property
    def days(self) -> float:
        """The length of the scored steps together."""
        return float(self.case.timeline.scored.sum()) * self.case.timeline.hours / 24

    @property
    def dates(self) -> tuple[date, date]:
        """The first and the last local day."""
        timeline = self.case.timeline
        last = timeline.start[-1] + timeline.step_s - 1
        return local_date(timeline.start[0], timeline.zone), local_date(last, timeline.zone)

    @property
    def shown(self) -> list[Score]:
        """The scores for a table, which always ends with the ceiling."""
        real = [score for name, score in self.scores.items() if name != OPTIMUM]
        return [*real, self.optimum] if self.optimum else real

    @property
    def best(self) -> Score | None:
        """The strategy that saved most, among those that can steer real equipment."""
        real = (score for name, score in self.scores.items() if name != OPTIMUM)
        return max(real, key=lambda score: score.saving, default=None)

    @property
    def leading(self) -> Score:
        """The score that a report opens with: the best, or else the optimum's."""
        return self.best or self.shown[0]

    def share(self, score: Score) -> float | None:
        """Return a saving as a share of the optimum's, if that saves anything."""
        if self.optimum is None or self.optimum.saving < _HALF_A_CENT:
            return None
        return score.saving / self.optimum.saving

    def payback(self, score: Score) -> Payback | None:
        """Return the payback of a real strategy, over a period that is long enough."""
        if self.optimum is None or score.strategy == OPTIMUM:
            return None
        return payback(score, self.case.settings, self.days)


Swept = Sequence[tuple[Mapping[str, object], Results]]
"""Results, each with the values of the settings that were varied."""


def by_net_metering(case: Case) -> dict[bool, Case]:
    """Return a case with and without net metering throughout. One may be the case itself."""
    cases = {}
    for metered in (True, False):
        other = case.under(_net_metered(case.settings, metered))
        same = np.array_equal(other.timeline.export_price, case.timeline.export_price, True)
        cases[metered] = case if same else other
    return cases


def _net_metered(settings: Settings, metered: bool) -> Settings:
    periods = (
        replace(period, net_metering=metered, export_rate=None if metered else period.export_rate)
        for period in settings.periods
    )
    return replace(settings, periods=tuple(periods))

"""The scores of one case, each beside its ceiling."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import pairwise

from ..localtime import local_date
from ..replay.case import Case
from ..replay.optimum import OPTIMUM
from ..replay.run import Run
from ..replay.scores import Score
from ..tariff import TariffPeriod
from .payback import Outcome, Payback, payback, tells_a_year
from .terms import terms_on

_HALF_A_CENT = 0.005


@dataclass(frozen=True)
class Results:
    """What the strategies made of one case."""

    case: Case
    scores: Mapping[str, Score]
    """Of the strategies that were asked for."""
    optimum: Score | None
    """None for a microgrid, and where only payback is wanted."""
    runs: Mapping[str, Run]
    on_terms_ahead: "Results | None" = None
    """The same history on the terms of the years ahead, where those are not its own."""
    smaller: "tuple[Results, ...]" = ()
    """For a group: one battery, two and so on up to one fewer, on the terms of the years ahead."""

    @property
    def ahead(self) -> "Results":
        """The results that payback and the verdict rest on."""
        return self.on_terms_ahead or self

    @property
    def payback_terms(self) -> TariffPeriod:
        """The terms that payback and the verdict rest on."""
        return terms_on(self.ahead.case.settings, self.dates[1])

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
        return dates_of(self.case)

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
        """Return a real strategy's payback in the years ahead, if the history is long enough."""
        if score.strategy == OPTIMUM or not tells_a_year(self.case):
            return None
        return payback(self.ahead._outcome(score.strategy))

    def further_batteries(self, score: Score) -> dict[int, Payback]:
        """Return what the second battery of a group adds, the third, and so on."""
        if self.payback(score) is None:
            return {}
        groups = (each._outcome(score.strategy) for each in (*self.smaller, self.ahead))
        return {
            number: payback(larger, beyond=smaller)
            for number, (smaller, larger) in enumerate(pairwise(groups), 2)
        }

    def _outcome(self, strategy: str) -> Outcome:
        return Outcome(self.scores[strategy], self.case)


Swept = Sequence[tuple[Mapping[str, object], Results]]
"""Results, each with the values of the settings that were varied."""


def dates_of(case: Case) -> tuple[date, date]:
    """Return the first and the last local day of a case."""
    timeline = case.timeline
    last = timeline.start[-1] + timeline.step_s - 1
    return local_date(timeline.start[0], timeline.zone), local_date(last, timeline.zone)

"""One strategy on one case, as a piece of work that another process can do."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import NamedTuple

import numpy as np

from ebbwatt.core.battery import Control
from ebbwatt.core.controller import Controller
from ebbwatt.core.history import HISTORY_DAYS
from ebbwatt.core.series import DAY_S, QUARTER_S, Series
from ebbwatt.core.settings import StrategyName

from ..errors import InputError
from ..microgrid import replay_microgrid, strategies_for
from ..optimum import NAME as OPTIMUM
from ..optimum import optimum
from ..replay import Progress, Run, replay
from .case import Case
from .scores import Score, score

_SLOW_STEP_S, _QUICK_STEP_S = 2e-4, 2e-5


class Outcome(NamedTuple):
    """A score, and the run behind it where that was asked for."""

    score: Score
    run: Run | None


@dataclass(frozen=True)
class Replay:
    """A job for `parallel.run_all`."""

    case: Case
    strategy: str
    keep_run: bool = False

    @property
    def effort_s(self) -> float:
        """A rough guess at how long it takes."""
        slow = self.case.is_microgrid or self.strategy == StrategyName.PLANNER
        return len(self.case.timeline) * (_SLOW_STEP_S if slow else _QUICK_STEP_S)

    def __call__(self, progress: Progress) -> Outcome:
        """Replay and add up."""
        timeline, settings = self.case.timeline, self.case.settings
        totals = None
        if self.case.is_microgrid:
            outcome = replay_microgrid(timeline, settings, self.strategy, progress)
            run, totals = outcome.run, outcome.totals
        elif self.strategy == OPTIMUM:
            run = optimum(timeline, settings, progress)
        else:
            controller = Controller(replace(settings, strategy=StrategyName(self.strategy)))
            _tell_the_past(controller, self.case)
            run = replay(timeline, controller, progress)
        return Outcome(score(run, self.case, totals), run if self.keep_run else None)


def choose_strategies(case: Case, asked: Sequence[str]) -> list[str]:
    """Check the names asked for against those that apply. None asked means all of them."""
    for_hydrogen = strategies_for(case.settings)
    for_battery = [name.value for name in StrategyName] + ([] if case.is_microgrid else [OPTIMUM])
    has_battery = case.settings.battery.control != Control.NONE
    possible = for_hydrogen + (for_battery if has_battery else [])
    if not possible:
        raise InputError(f"{case.origin.site}: with no battery and no hydrogen, nothing is steered")
    names = [
        name.strip().lower().replace("-", "_") for listed in asked for name in listed.split(",")
    ]
    for name in names:
        if name not in possible:
            close = get_close_matches(name, possible, n=1)
            hint = f"Did you mean {close[0]}?" if close else f"Choose from: {', '.join(possible)}."
            raise InputError(f"--strategy: {name!r} is not a strategy for this site. {hint}")
    return list(dict.fromkeys(names)) or for_hydrogen or possible


def _tell_the_past(controller: Controller, case: Case) -> None:
    """Hand over the weeks before --from, as Home Assistant's recorder does on a first start."""
    now, home = float(case.timeline.start[0]), case.home
    if case.first_day is None or home.import_w.start[0] >= now:
        return
    edges = np.arange(now - HISTORY_DAYS * DAY_S, now + 1, QUARTER_S, dtype=np.float64)
    house_w = home.meter_w.means(edges)
    for name, sign in (("battery_w", 1), ("excluded_w", -1)):
        if name in home.extra:
            house_w += sign * home.extra[name].means(edges)
    controller.state.history.fill(Series.regular(edges[0], QUARTER_S, house_w), now)

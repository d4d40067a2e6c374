"""Replay several strategies on several cases, over the cores."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ebbwatt.core.replay.case import Case
from ebbwatt.core.replay.optimum import OPTIMUM
from ebbwatt.core.replay.run import Progress, Run
from ebbwatt.core.replay.runner import replay
from ebbwatt.core.replay.scores import Score, score
from ebbwatt.core.report.results import Results
from ebbwatt.core.settings import StrategyName

from .parallel import run_all
from .strategies import choose_strategies

_SLOW_STEP_S, _QUICK_STEP_S = 2e-4, 2e-5


@dataclass(frozen=True)
class _ReplayJob:
    """One strategy on one case, as work that another process can do."""

    case: Case
    strategy: str
    keep_run: bool

    @property
    def effort_s(self) -> float:
        slow = self.case.is_microgrid or self.strategy == StrategyName.PLANNER
        return self.steps * (_SLOW_STEP_S if slow else _QUICK_STEP_S)

    @property
    def steps(self) -> int:
        return len(self.case.timeline)

    def __call__(self, progress: Progress) -> tuple[Score, Run | None]:
        run = replay(self.case.timeline, self.case.settings, self.strategy, progress)
        return score(run, self.case), run if self.keep_run else None


def compare(
    cases: Sequence[Case],
    strategies: Sequence[str] = (),
    *,
    keep_runs: bool = False,
    watch: Callable[[int, int], None] = lambda done, total: None,
    processes: int | None = None,
    ceilings: int | None = None,
) -> list[Results]:
    """Replay each case. Only the first keeps its runs, and only on request: they are large.

    With `ceilings`, only so many of the first cases get the optimum unasked.
    """
    plain = range(len(cases) if ceilings is None else ceilings, len(cases))
    asked = [choose_strategies(case, strategies) for case in cases]
    jobs = {
        (index, name): _ReplayJob(case, name, keep_runs and index == 0 and name in asked[index])
        for index, case in enumerate(cases)
        for name in (
            asked[index] if case.is_microgrid or index in plain else [*asked[index], OPTIMUM]
        )
    }
    done, total = 0, sum(job.steps for job in jobs.values())

    def advance(steps: int) -> None:
        nonlocal done
        done += steps
        watch(done, total)

    outcomes = dict(zip(jobs, run_all(list(jobs.values()), advance, processes), strict=True))
    return [
        Results(
            case,
            {name: outcomes[index, name][0] for name in asked[index]},
            outcomes[index, OPTIMUM][0] if (index, OPTIMUM) in outcomes else None,
            {name: run for name in asked[index] if (run := outcomes[index, name][1])},
        )
        for index, case in enumerate(cases)
    ]

"""Score a policy of your own beside the built-in strategies."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from ebbwatt.core.replay.case import Case
from ebbwatt.core.replay.policy import (
    BatteryPolicy,
    BatteryView,
    ElectrolyserPolicy,
    ElectrolyserView,
    PolicyError,
)
from ebbwatt.core.replay.run import Run
from ebbwatt.core.replay.runner import hydrogen_strategies, replay_policy
from ebbwatt.core.replay.scores import Score, score
from ebbwatt.core.settings import StrategyName

from .errors import InputError
from .readers import FilePath, FilePaths, ReadOptions, as_paths
from .readers.options import DEFAULT_OPTIONS
from .study.compare import compare
from .study.sources import Sources, gather

__all__ = ["BatteryView", "Comparison", "ElectrolyserView", "InputError", "PolicyError", "replay"]


@dataclass(frozen=True)
class Comparison:
    """Scores over the same steps, against the same baseline. Printed, it is a table."""

    no_battery_cost: float
    currency: str
    synthetic: bool
    scores: Mapping[str, Score]
    """By strategy. Your own is "policy"."""
    runs: Mapping[str, Run]
    notes: tuple[str, ...]

    def __str__(self) -> str:
        title = self.currency + (", synthetic data" if self.synthetic else "")
        rows = [("no battery", self.no_battery_cost, 0.0)]
        rows += [(name, each.cost, each.saving) for name, each in self.scores.items()]
        lines = (f"{name:<20}{cost:>14.2f}{saving:>14.2f}" for name, cost, saving in rows)
        return "\n".join([f"{title:<20}{'cost':>14}{'saving':>14}", *lines])


def replay(
    policy: BatteryPolicy | None = None,
    *,
    electrolysers: ElectrolyserPolicy | None = None,
    home: FilePaths = (),
    prices: FilePaths = (),
    site: FilePath | None = None,
    example: str | None = None,
    strategies: str | Sequence[str] = (),
    step_minutes: int = 15,
    first_day: date | str | None = None,
    end_day: date | str | None = None,
    options: ReadOptions = DEFAULT_OPTIONS,
) -> Comparison:
    """Do what `ebbwatt replay` does, and score a policy for the battery or the electrolysers."""
    for name, given in {"policy": policy, "electrolysers": electrolysers}.items():
        if given is not None and not callable(given):
            raise InputError(f"{name} must be a function of one view, not {type(given).__name__}")
    case = gather(
        Sources(
            homes=as_paths(home),
            prices=as_paths(prices),
            site=None if site is None else Path(site),
            example=example,
            reading=options,
            step_minutes=step_minutes,
            first_day=_day("first_day", first_day),
            end_day=_day("end_day", end_day),
        )
    )
    runs = {}
    if policy is not None or electrolysers is not None:
        runs["policy"] = replay_policy(case.timeline, case.settings, policy, electrolysers)
    asked = [strategies] if isinstance(strategies, str) else strategies
    if not asked and policy is not None:
        asked = _rivals(case, with_hydrogen=electrolysers is not None)
    # Another process would import the caller's script, and run it again.
    (results,) = compare([case], asked, keep_runs=True, processes=1)
    return Comparison(
        no_battery_cost=results.no_battery_cost,
        currency=case.settings.currency,
        synthetic=case.origin.synthetic,
        scores={name: score(run, case) for name, run in runs.items()}
        | {each.strategy: each for each in results.shown},
        runs={**runs, **results.runs},
        notes=case.origin.notes,
    )


def _rivals(case: Case, *, with_hydrogen: bool) -> list[str]:
    """Name a battery policy's rivals. Beside hydrogen, the command would replay other ones."""
    for_hydrogen = hydrogen_strategies(case.settings) if with_hydrogen else []
    return [*(name.value for name in StrategyName), *for_hydrogen]


def _day(name: str, day: date | str | None) -> date | None:
    try:
        return None if day is None else date.fromisoformat(str(day))
    except ValueError:
        raise InputError(f"{name}: {day!r} is not a date such as 2026-01-31") from None

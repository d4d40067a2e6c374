"""Replay cases together with what their payback takes: the years ahead, and smaller groups."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from ebbwatt.core.replay.case import Case
from ebbwatt.core.report.payback import tells_a_year
from ebbwatt.core.report.questions import years_ahead
from ebbwatt.core.report.results import Results
from ebbwatt.core.settings import Settings

from .compare import compare


class Purchase(NamedTuple):
    """A case, and for a group the settings with one battery, two and so on up to one fewer."""

    case: Case
    smaller: Sequence[Settings] = ()


def appraise(
    purchases: Sequence[Purchase],
    strategies: Sequence[str],
    today: date,
    *,
    beside: Sequence[Case] = (),
    keep_runs: bool = False,
    watch: Callable[[int, int], None] = lambda done, total: None,
    processes: int | None = None,
) -> list[Results]:
    """Return the results of each purchase, and then those of the cases `beside` as they stand.

    All are of one history, so what has the same settings is replayed once.
    """
    cases: list[Case] = []

    def place(case: Case) -> int:
        known = [each.settings for each in cases]
        if case.settings in known:
            return known.index(case.settings)
        cases.append(case)
        return len(known)

    own = [place(purchase.case) for purchase in purchases]
    others = [place(case) for case in beside]
    shown = len(cases)
    groups = [[place(case) for case in _groups_ahead(each, today)] for each in purchases]
    found = compare(
        cases, strategies, keep_runs=keep_runs, watch=watch, processes=processes, ceilings=shown
    )
    appraised = [
        replace(
            found[index],
            on_terms_ahead=None if ahead == index else found[ahead],
            smaller=tuple(found[each] for each in smaller),
        )
        for index, (*smaller, ahead) in zip(own, groups, strict=True)
    ]
    return appraised + [found[index] for index in others]


def _groups_ahead(purchase: Purchase, today: date) -> list[Case]:
    ahead = years_ahead(purchase.case, today)
    smaller = purchase.smaller if tells_a_year(ahead) else ()
    periods = ahead.settings.periods
    return [*(ahead.under(replace(each, periods=periods)) for each in smaller), ahead]

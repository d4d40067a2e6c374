"""Whether the range that three months give holds the true yearly saving, on four real homes.

`windows` takes every three months in a row from one replay of each year. `alone` replays a quarter
from no history, as a buyer's own file would be. `swings` shows the synthetic homes that the
correction was taken from. Only `DOUBT` comes from the real homes, so `windows` also tries each home
with the value that the other three give.
"""

import argparse
import sys
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from itertools import combinations, product
from pathlib import Path
from statistics import mean, median
from typing import NamedTuple

import numpy as np

from ebbwatt.core.localtime import midnight
from ebbwatt.core.replay.case import Case, Origin
from ebbwatt.core.replay.home import Home
from ebbwatt.core.replay.runner import replay
from ebbwatt.core.replay.scores import Score, score
from ebbwatt.core.report.payback import Outcome, coverage, payback
from ebbwatt.core.report.results import dates_of
from ebbwatt.core.report.seasons import DOUBT, YEAR_DAYS, Yearly
from ebbwatt.core.settings import Settings
from ebbwatt.core.tariff import DUTCH_TARIFF
from ebbwatt.simulator.examples import synthetic
from ebbwatt.simulator.readers import read_home, read_prices
from ebbwatt.simulator.site import read_site

HOMES = ("family_2024", "meter_only_2024", "heat_pump_ev_2025", "quarter_prices_2026")
SITES = ("site.toml", "site_net_metering.toml")
SYNTHETIC = ((0, False), (2000, False), (4000, False), (8000, False), (4000, True))
"""Peak solar power, and net metering."""
LEAST_HELD, FITTED_TO_HOLD = 0.9, 0.95


class Trial(NamedTuple):
    """An estimate beside the truth."""

    estimate: Yearly
    unseasoned: float
    """What scaling by the days alone would have said."""
    true: float
    at_stake: float
    """What `DOUBT` is a share of."""

    @property
    def doubt_needed(self) -> float:
        """The least `DOUBT` with which the range would hold."""
        beyond = max(self.estimate.low - self.true, self.true - self.estimate.high)
        return DOUBT + beyond / self.at_stake

    @property
    def holds(self) -> bool:
        """Whether the truth is in the range."""
        return self.estimate.low <= self.true <= self.estimate.high


def replayed(case: Case, strategy: str) -> Score:
    """Score one strategy."""
    return score(replay(case.timeline, case.settings, strategy), case)


@cache
def year(folder: Path, home: str, site: str, strategy: str) -> Outcome:
    """Replay all of a real home."""
    case = Case(
        home=read_home([folder / f"home_{home}.csv"]),
        prices=read_prices([folder / "prices_nl.csv"]).spot,
        settings=read_site(folder / site),
        origin=Origin(home=home, prices="", site=site),
    )
    return Outcome(replayed(case, strategy), case)


def trial(part: Outcome, whole: Outcome) -> Trial:
    """Estimate a year from a part of it, as a report does."""
    found, days = payback(part), coverage(part.case).days
    return Trial(
        Yearly(found.yearly_saving, *(end.yearly_saving for end in found.ends)),
        sum(part.score.monthly_saving.values()) / days * YEAR_DAYS,
        whole.score.saving,
        part.charge_worth * (YEAR_DAYS - days),
    )


def trials(whole: Outcome, *, in_a_row: bool) -> Iterator[Trial]:
    """Hide all but three months of a year's replay, in each way."""
    timeline, saved = whole.case.timeline, whole.score.monthly_saving
    months, cycles = list(saved), whole.score.monthly_cycles
    starts = [midnight(date.fromisoformat(f"{month}-01"), timeline.zone) for month in months]
    month_of_step = np.searchsorted(starts, timeline.start, side="right") - 1
    for window in combinations(range(len(months)), 3):
        if in_a_row and window[-1] - window[0] > 2:
            continue
        case, names = replace(whole.case), [months[index] for index in window]
        house_w = np.where(np.isin(month_of_step, window), timeline.house_w, np.nan)
        vars(case)["timeline"] = replace(timeline, house_w=house_w)
        part = replace(
            whole.score,
            monthly_saving={name: saved[name] for name in names},
            monthly_cycles={name: cycles[name] for name in names},
        )
        yield trial(Outcome(part, case), whole)


def leave_one_out(by_home: dict[str, list[Trial]]) -> float:
    """Try each home with the doubt that the others need, and return the share that holds."""

    def fitted(without: str | None) -> float:
        needed = [t.doubt_needed for home in by_home if home != without for t in by_home[home]]
        return float(np.quantile(needed, FITTED_TO_HOLD, method="higher"))

    print(f"all homes ask for a doubt of {fitted(None):.3f}, and it is {DOUBT}")
    held = []
    for home, tried in by_home.items():
        doubt = fitted(home)
        held += (holding := [t.doubt_needed <= doubt for t in tried])
        print(f"without {home}: {doubt:.3f}, which holds {sum(holding)} of its {len(tried)}")
    return mean(held)


def alone(whole: Outcome, quarter: int) -> Trial:
    """Cut a quarter out of a home's file, and replay it."""
    first, zone = dates_of(whole.case)[0], whole.case.settings.zone
    months = (first.month - 1 + 3 * index for index in (quarter, quarter + 1))
    start, end = (midnight(first.replace(first.year + m // 12, m % 12 + 1), zone) for m in months)
    home = whole.case.home
    cut = Home(home.import_w.between(start, end), home.export_w.between(start, end))
    case = replace(whole.case, home=cut)
    return trial(Outcome(replayed(case, whole.score.strategy), case), whole)


def summarise(name: str, tried: Sequence[Trial]) -> float:
    """Print a row, and return the share of ranges that hold."""
    widths = [(t.estimate.high - t.estimate.low) / abs(t.true) for t in tried]
    errors = [abs(t.estimate.likely / t.true - 1) for t in tried]
    before = [abs(t.unseasoned / t.true - 1) for t in tried]
    print(
        f"{name:52}{sum(t.holds for t in tried):5} of{len(tried):5}  "
        f"width {median(widths):.0%} ({min(widths):.0%} to {max(widths):.0%}), "
        f"error {median(errors):.0%} (at most {max(errors):.0%}), "
        f"without seasons {median(before):.0%} (at most {max(before):.0%})",
        flush=True,
    )
    return mean(t.holds for t in tried)


def swings() -> None:
    """Print how far the months of each synthetic home swing around their mean."""
    period = synthetic.year_bounds(2027)
    summer = -np.cos(2 * np.pi * ((np.arange(12) + 0.5) / 12 + 10 / YEAR_DAYS))
    for seed, (peak_w, metered) in enumerate(SYNTHETIC):
        solar_w = synthetic.solar_w(*period, peak_w=peak_w, seed=seed)
        case = Case(
            home=synthetic.metered(synthetic.household_w(*period, seed=seed), solar_w),
            prices=synthetic.spot_prices(*period, seed=seed),
            settings=Settings(periods=(replace(DUTCH_TARIFF[-1], net_metering=metered),)),
            origin=Origin(home="", prices="", site=""),
            step_minutes=60,
        )
        saved = np.array(list(replayed(case, "planner").monthly_saving.values()))
        swing = 2 * saved @ summer / saved.sum()
        print(f"synthetic, {peak_w} W of panels, net metering {metered}: swing {swing:.2f}")


def main() -> int:
    """Print the figures, and return 1 if a target is missed."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path(__file__).parents[2] / "shared" / "data")
    parser.add_argument("--strategy", default="planner")
    parser.add_argument("--part", action="append", choices=("windows", "alone", "swings"))
    options = parser.parse_args()
    parts, held = options.part or ("windows", "alone", "swings"), {}

    def years() -> Iterator[tuple[str, Outcome]]:
        for site, home in product(SITES, HOMES):
            yield f"{home}, {site}", year(options.data / "benchmark", home, site, options.strategy)

    if "windows" in parts:
        by_home: dict[str, list[Trial]] = {home: [] for home in HOMES}
        for name, whole in years():
            summarise(name, tried := list(trials(whole, in_a_row=True)))
            by_home[whole.case.origin.home] += tried
        held["in a row, each home left out of the fit"] = leave_one_out(by_home)
        for name, in_a_row in (("three months in a row", True), ("any three months", False)):
            tried = [t for _, whole in years() for t in trials(whole, in_a_row=in_a_row)]
            held[name] = summarise(name, tried)
    if "alone" in parts:
        # Each quarter twice, and each time in another home.
        tried = [alone(whole, (i + i // 4) % 4) for i, (_, whole) in enumerate(years())]
        summarise("a quarter replayed alone", tried)
    if "swings" in parts:
        swings()
    for name, share in held.items():
        print(f"{'met' if share >= LEAST_HELD else 'MISSED':7} {name}: {share:.1%} hold")
    return int(any(share < LEAST_HELD for share in held.values()))


if __name__ == "__main__":
    sys.exit(main())

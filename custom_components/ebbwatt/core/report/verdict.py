"""What a replay comes to: its few leading figures, and whether the battery pays for itself."""

from typing import NamedTuple

from .finding import Detail, Finding, finding
from .payback import Payback
from .results import Results

_LONGEST_PAYBACK_YEARS = 100


class Headline(NamedTuple):
    """A figure, and what it is."""

    figure: Finding
    meaning: Finding


def headlines(results: Results) -> list[Headline]:
    """Return the figures of the leading strategy."""
    score = results.leading
    found = [
        _headline("saving", saving_money=score.saving, strategy=score.strategy, days=results.days)
    ]
    if results.best and (share := results.share(score)) is not None:
        found.append(_headline("share", share=share))
    if totals := score.microgrid:
        if results.case.settings.hydrogen:
            found.append(_headline("hydrogen", made_kg=totals.hydrogen_made_kg))
        found.append(_headline("unmet", unmet_kwh=totals.unmet_critical_kwh))
    if (payback := results.payback(score)) and payback.price is not None:
        code = "headline.within_life" if payback.within_life else "headline.beyond_life"
        found.append(Headline(payback_time(payback), finding(code, life_years=payback.life_years)))
    return found


def _headline(name: str, **details: Detail) -> Headline:
    return Headline(*(Finding(f"headline.{name}.{part}", details) for part in Headline._fields))


def payback_time(payback: Payback) -> Finding:
    """Return how long a battery with a known price takes to earn it back."""
    if payback.years is None:
        return finding("payback.never")
    if payback.years >= _LONGEST_PAYBACK_YEARS:
        return finding("payback.over", years=_LONGEST_PAYBACK_YEARS)
    return finding("payback.after", years=payback.years)


def verdict(results: Results) -> Finding | None:
    """Return whether the battery pays for itself with the best strategy, if that can be told."""
    best = results.best
    if best is None or (payback := results.payback(best)) is None:
        return None
    if payback.yearly_saving <= 0:
        return finding("verdict.saves_nothing")
    details: dict[str, Detail] = {
        "saves": finding(
            "verdict.saves_before_wear" if best.wear else "verdict.saves",
            strategy=best.strategy,
            yearly_money=payback.yearly_saving,
        ),
        "life_years": payback.life_years,
        "earned_money": payback.lifetime_saving,
    }
    if payback.price is None:
        return Finding("verdict.no_price", details)
    details |= {"purchase_money": payback.price, "payback": payback_time(payback)}
    return Finding("verdict.pays" if payback.within_life else "verdict.does_not_pay", details)

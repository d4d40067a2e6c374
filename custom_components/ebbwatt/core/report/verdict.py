"""What a replay comes to: its few leading figures, and whether the battery pays for itself."""

from typing import NamedTuple

from ..tariff import TariffPeriod
from .finding import Detail, Finding, finding
from .payback import Payback, coverage, tells_a_year
from .results import Results
from .seasons import LEAST_DAYS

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
    if (payback := results.payback(results.ahead.leading)) and payback.price is not None:
        side = "within" if payback.within_life else "beyond"
        meaning = finding(
            f"headline.{side if payback.is_certain else 'around'}_life",
            life_years=payback.life_years,
            terms=_terms(results),
        )
        found.append(Headline(payback_time(payback, brief=True), meaning))
    return found


def _headline(name: str, **details: Detail) -> Headline:
    return Headline(*(Finding(f"headline.{name}.{part}", details) for part in Headline._fields))


def payback_time(payback: Payback, *, brief: bool = False) -> Finding:
    """Return how long a battery with a known price takes to earn it back."""
    if payback.ends and payback.ends[-1].years is not None:
        worst, best = map(_time, payback.ends)
        if brief and best.code == "payback.after":
            return finding("payback.brief", likely=_time(payback), worst=worst, **best.details)
        return finding("payback.range", likely=_time(payback), best=best, worst=worst)
    return _time(payback)


def _time(payback: Payback) -> Finding:
    if payback.years is None:
        return finding("payback.never")
    if payback.years >= _LONGEST_PAYBACK_YEARS:
        return finding("payback.over", years=_LONGEST_PAYBACK_YEARS)
    return finding("payback.after", years=payback.years)


def verdict(results: Results) -> Finding | None:
    """Return whether the battery pays for itself with the best strategy, if that can be told."""
    best = results.ahead.best
    if best is None or (payback := results.payback(best)) is None:
        return None
    if max(each.yearly_saving for each in (payback, *payback.ends)) <= 0:
        return finding("verdict.saves_nothing")
    details: dict[str, Detail] = {
        "saves": finding(
            "verdict.saves_before_wear" if best.wear else "verdict.saves",
            strategy=best.strategy,
            yearly=_yearly(payback),
        ),
        "life_years": payback.life_years,
        "earned_money": payback.lifetime_saving,
    }
    if payback.price is None:
        return Finding("verdict.no_price", details)
    details |= {"purchase_money": payback.price, "payback": payback_time(payback)}
    return Finding(f"verdict.{_outcome(payback)}", details)


def _outcome(payback: Payback) -> str:
    if not payback.is_certain:
        return "may_pay"
    return "pays" if payback.within_life else "does_not_pay"


def _yearly(payback: Payback) -> Finding:
    if payback.yearly_range is None:
        return finding("yearly.known", yearly_money=payback.yearly_saving)
    low, high = payback.yearly_range
    return finding("yearly.range", yearly_money=payback.yearly_saving, low_money=low, high=high)


def _terms(results: Results) -> Finding:
    terms, chosen = results.payback_terms, results.case.origin.terms_day
    metering = finding("basis.metered" if terms.net_metering else "basis.unmetered")
    if chosen:
        return finding("basis.chosen", day=chosen, metering=metering)
    if terms.start == TariffPeriod().start:
        return finding("basis.undated", metering=metering)
    return finding("basis.dated", start=terms.start, metering=metering)


def basis(results: Results) -> Finding | None:
    """Return which terms the payback rests on, or why there is none."""
    if results.best is None or results.case.is_microgrid:
        return None
    if tells_a_year(results.case):
        code = "basis.other" if results.on_terms_ahead else "basis.same"
        return finding(code, terms=_terms(results))
    if round(coverage(results.case).days) < LEAST_DAYS:
        return finding("basis.too_short", least_days=LEAST_DAYS)
    return finding("basis.other_seasons")


def further_batteries(results: Results) -> list[Finding]:
    """Return what each battery after the first adds, with the best strategy."""
    best, found = results.ahead.best, []
    for number, added in (results.further_batteries(best) if best else {}).items():
        adds = finding("further.adds", number=number, yearly=_yearly(added))
        if added.price is None:
            found.append(finding("further.no_price", adds=adds, earned_money=added.lifetime_saving))
        else:
            details: dict[str, Detail] = {"purchase_money": added.price, "adds": adds}
            code = f"further.{_outcome(added)}"
            found.append(finding(code, payback=payback_time(added), **details))
    return found

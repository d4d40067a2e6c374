"""The totals of a replay as plain data. The names are public: `replay --json` prints them."""

from dataclasses import asdict
from datetime import timedelta
from typing import Any

from ..localtime import utc_text
from ..replay.scores import Score
from ..serial import dump
from .gaps import Missing, find_gaps
from .payback import Payback, tells_a_year
from .results import Results

VERSION = 1


def summary(results: Results) -> dict[str, Any]:
    """Return all the totals of a replay."""
    case, (first, last) = results.case, results.dates
    gaps = find_gaps(case.timeline)
    return {
        "version": VERSION,
        "synthetic": case.origin.synthetic,
        "currency": case.settings.currency,
        "from": first.isoformat(),
        "to": (last + timedelta(days=1)).isoformat(),
        "step_minutes": case.step_minutes,
        "steps": len(case.timeline) + case.timeline.skipped,
        "steps_without_reading": sum(gap.steps for gap in gaps if gap.missing == Missing.READING),
        "steps_without_price": sum(gap.steps for gap in gaps if gap.missing == Missing.PRICE),
        "no_battery_cost": results.no_battery_cost,
        "optimum_saving": results.optimum.saving if results.optimum else None,
        "terms": case.origin.terms_day and case.origin.terms_day.isoformat(),
        "payback_terms": _payback_terms(results),
        "strategies": {name: _strategy(results, score) for name, score in results.scores.items()},
        **({"baseline": asdict(bare)} if (bare := case.baseline.microgrid) else {}),
        "gaps": [
            {"start_utc": utc_text(gap.start), "end_utc": utc_text(gap.end), "missing": gap.missing}
            for gap in gaps
        ],
    }


def _payback_terms(results: Results) -> dict[str, Any] | None:
    if not tells_a_year(results.case):
        return None
    terms: dict[str, Any] = dump(results.payback_terms)
    return terms


def _payback(payback: Payback | None) -> dict[str, Any]:
    ends = payback.ends if payback else ()
    return {
        "yearly_saving": payback.yearly_saving if payback else None,
        "yearly_saving_range": [end.yearly_saving for end in ends] or None,
        "payback_years": payback.years if payback else None,
        "payback_years_range": [end.years for end in reversed(ends)] or None,
        "pays_back_within_life": payback.within_life if payback else None,
    }


def _strategy(results: Results, score: Score) -> dict[str, Any]:
    return {
        **(asdict(score.microgrid) if score.microgrid else {}),
        "cost": score.cost,
        "bill": score.bill,
        "wear": score.wear,
        "saving": score.saving,
        "share_of_optimum": results.share(score),
        "mode_changes": score.mode_changes,
        "cycles": score.cycles,
        "import_kwh": score.import_kwh,
        "export_kwh": score.export_kwh,
        "self_consumption": score.self_consumption,
        "surplus_kept": score.surplus_kept,
        **_payback(results.payback(score)),
        "further_batteries": [
            {"battery": number, "price": added.price, **_payback(added)}
            for number, added in results.further_batteries(score).items()
        ],
        "monthly_saving": dict(score.monthly_saving),
    }

"""The totals of a replay as plain data. The names are public: `replay --json` prints them."""

from dataclasses import asdict
from datetime import timedelta
from typing import Any

from ..localtime import utc_text
from ..replay.scores import Score
from .gaps import Missing, find_gaps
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
        "strategies": {name: _strategy(results, score) for name, score in results.scores.items()},
        **({"baseline": asdict(bare)} if (bare := case.baseline.microgrid) else {}),
        "gaps": [
            {"start_utc": utc_text(gap.start), "end_utc": utc_text(gap.end), "missing": gap.missing}
            for gap in gaps
        ],
    }


def _strategy(results: Results, score: Score) -> dict[str, Any]:
    payback = results.payback(score)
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
        "payback_years": payback.years if payback else None,
        "pays_back_within_life": payback.within_life if payback else None,
        "monthly_saving": dict(score.monthly_saving),
    }

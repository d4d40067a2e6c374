"""What --json prints."""

from typing import Any

from ebbwatt.core.report.results import Results, Swept
from ebbwatt.core.report.summary import VERSION, summary

from .advice import advised_cautions


def replay_json(results: Results) -> dict[str, Any]:
    """Return the totals of a replay, with what to keep in mind."""
    notes = list(results.case.origin.notes)
    return summary(results) | {"warnings": advised_cautions(results), "notes": notes}


def sweep_json(swept: Swept) -> dict[str, Any]:
    """Return a whole replay for each variant, under the values that made it."""
    variants = [{"values": dict(values), **replay_json(results)} for values, results in swept]
    return {"version": VERSION, "variants": variants}

"""What a sweep comes to, for the terminal and the page to lay out."""

from typing import NamedTuple

from ebbwatt.core.report.results import Swept
from ebbwatt.core.report.verdict import basis

from ..terminal import TextTable
from . import tables
from .advice import advised_cautions, labelled_facts, wording_for


class SweepText(NamedTuple):
    """The variants side by side, with what holds for all of them said once."""

    facts: dict[str, str]
    tables: list[TextTable]
    paragraphs: list[str]
    cautions: list[str]


def comparison(swept: Swept) -> SweepText:
    """Put a sweep into words."""
    first, figures = swept[0][1], tables.sweep(swept)
    facts, wording = labelled_facts(first), wording_for(first)
    if any(each.case.settings.battery != first.case.settings.battery for _, each in swept):
        del facts[wording.say("subject.battery")]
    if len(first.scores) == 1:
        facts[wording.say("heading.strategy")] = next(iter(first.scores))
    bases = (wording.tell(found) for _, each in swept if (found := basis(each)))
    paragraphs = list(dict.fromkeys(bases))
    if any(cell.startswith("*") for table in figures for row in table.rows for cell in row):
        paragraphs.append(wording.say("terminal.star"))
    paybacks = (each.payback(score) for _, each in swept for score in each.scores.values())
    if any(payback and payback.price is None for payback in paybacks):
        paragraphs.append(wording.say("terminal.no_price"))
    cautions: dict[str, str] = {}
    for _, each in reversed(swept):
        cautions |= advised_cautions(each)
    return SweepText(facts, figures, paragraphs, list(cautions.values()))

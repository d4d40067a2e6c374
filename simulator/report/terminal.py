"""Results in a terminal."""

from collections.abc import Iterable

from ebbwatt.core.report.results import Results, Swept
from ebbwatt.core.report.verdict import verdict

from ..terminal import show
from . import tables
from .advice import advised_cautions, labelled_facts, wording_for


def show_replay(results: Results) -> None:
    """Print what was replayed, the table, and what to keep in mind."""
    wording, found = wording_for(results), verdict(results)
    paragraphs = [wording.tell(found)] if found else []
    if results.case.is_microgrid:
        paragraphs.append(wording.say("cost.microgrid"))
    remarks = _remarks(advised_cautions(results).values(), results)
    show(labelled_facts(results), tables.main_tables(results), paragraphs, remarks)


def show_sweep(swept: Swept) -> None:
    """Print the variants, and each caution once."""
    first, table = swept[0][1], tables.sweep(swept)
    facts, say = labelled_facts(first), wording_for(first).say
    if any(each.case.settings.battery != first.case.settings.battery for _, each in swept):
        del facts[say("subject.battery")]
    if len(first.scores) == 1:
        facts[say("heading.strategy")] = next(iter(first.scores))
    paragraphs = []
    if any(row[-1].startswith("*") for row in table.rows):
        paragraphs.append(say("terminal.star"))
    paybacks = (each.payback(score) for _, each in swept for score in each.scores.values())
    if any(payback and payback.price is None for payback in paybacks):
        paragraphs.append(say("terminal.no_price"))
    cautions: dict[str, str] = {}
    for _, each in reversed(swept):
        cautions |= advised_cautions(each)
    show(facts, [table], paragraphs, _remarks(cautions.values(), first))


def _remarks(cautions: Iterable[str], results: Results) -> list[tuple[str, str]]:
    say = wording_for(results).say
    notes = [(say("terminal.note"), text) for text in results.case.origin.notes]
    return [(say("terminal.warning"), text) for text in cautions] + notes

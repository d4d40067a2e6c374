"""Results in a terminal."""

from collections.abc import Iterable

from ebbwatt.core.report.results import Results, Swept
from ebbwatt.core.report.verdict import basis, further_batteries, verdict

from ..terminal import show
from . import tables
from .advice import advised_cautions, labelled_facts, wording_for
from .sweep import comparison


def show_replay(results: Results) -> None:
    """Print what was replayed, the table, and what to keep in mind."""
    wording, found = wording_for(results), (basis(results), verdict(results))
    paragraphs = [wording.tell(one) for one in (*found, *further_batteries(results)) if one]
    if results.case.is_microgrid:
        paragraphs.append(wording.say("cost.microgrid"))
    remarks = _remarks(advised_cautions(results).values(), results)
    show(labelled_facts(results), tables.main_tables(results), paragraphs, remarks)


def show_sweep(swept: Swept) -> None:
    """Print the variants, and each caution once."""
    facts, figures, paragraphs, cautions = comparison(swept)
    show(facts, figures, paragraphs, _remarks(cautions, swept[0][1]))


def _remarks(cautions: Iterable[str], results: Results) -> list[tuple[str, str]]:
    say = wording_for(results).say
    notes = [(say("terminal.note"), text) for text in results.case.origin.notes]
    return [(say("terminal.warning"), text) for text in cautions] + notes

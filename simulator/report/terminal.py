"""Results in a terminal."""



from ebbwatt.core.report.results import Results, Swept

from ..terminal import show
from . import tables, words
from .cautions import cautions


def show_replay(results: Results) -> None:
    """Print what was replayed, the table, and what to keep in mind."""
    verdict = words.MICROGRID_COST if results.case.is_microgrid else words.verdict(results)
    remarks = [("Warning", text) for text in cautions(results).values()]
    remarks += [("Note", text) for text in results.case.origin.notes]
    show(words.facts(results), tables.main_tables(results), [verdict] if verdict else [], remarks)


def show_sweep(swept: Swept) -> None:
    """Print the variants, and each caution once."""
    first, table = swept[0][1], tables.sweep(swept)
    facts = words.facts(first)
    if any(each.case.settings.battery != first.case.settings.battery for _, each in swept):
        del facts["Battery"]
    if len(first.scores) == 1:
        facts["Strategy"] = next(iter(first.scores))
    paragraphs = []
    if any(row[-1].startswith("*") for row in table.rows):
        paragraphs.append("* Longer than the battery's life: it does not pay for itself.")
    paybacks = (each.payback(score) for _, each in swept for score in each.scores.values())
    if any(payback and payback.price is None for payback in paybacks):
        paragraphs.append("Payback needs the price of that very battery: set purchase_price.")
    warnings = {code: text for _, each in reversed(swept) for code, text in cautions(each).items()}
    remarks = [("Warning", text) for text in warnings.values()]
    show(facts, [table], paragraphs, remarks + [("Note", text) for text in first.case.origin.notes])

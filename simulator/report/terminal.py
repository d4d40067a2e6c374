"""Results in a terminal."""

import sys
import textwrap
from collections.abc import Collection, Iterable, Mapping

from rich import box
from rich.console import Console
from rich.table import Table as RichTable

from ebbwatt.core.report.results import Results, Swept

from . import tables, words
from .cautions import cautions

_NARROWEST, _WIDEST, _UNLIMITED = 40, 100, 10_000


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


def show(
    facts: Mapping[str, str],
    figures: Iterable[tables.Table],
    paragraphs: Iterable[str],
    remarks: Iterable[tuple[str, str]],
) -> None:
    """Print a page. No text in it is taken for markup, and no figure is cut short."""
    width = max(min(Console().width, _WIDEST), _NARROWEST)
    _print_labelled(facts.items(), width)
    for table in figures:
        print()
        _print_table(table)
    for paragraph in paragraphs:
        print(f"\n{textwrap.fill(_plain(paragraph), width)}")
    if remarks := list(remarks):
        print()
        _print_labelled(remarks, width)


def _print_table(table: tables.Table) -> None:
    drawn = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(table.headings):
        drawn.add_column(_plain(heading), justify="right" if index else "left")
    for row in table.rows:
        drawn.add_row(*map(_plain, row))
    Console(markup=False, emoji=False, highlight=False, width=_UNLIMITED).print(drawn)


def _print_labelled(lines: Collection[tuple[str, str]], width: int) -> None:
    indent = max(len(label) for label, _ in lines) + 2
    wrapper = textwrap.TextWrapper(width, subsequent_indent=" " * indent, break_on_hyphens=False)
    for label, text in lines:
        print(wrapper.fill(label.ljust(indent) + _plain(text)))


def _plain(text: str) -> str:
    """Replace what a terminal would take for a command, or cannot show."""
    encoding = sys.stdout.encoding or "utf-8"
    shown = "".join(char if char.isprintable() or char == "\n" else "?" for char in text)
    return shown.encode(encoding, "replace").decode(encoding)

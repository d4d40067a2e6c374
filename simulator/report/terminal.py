"""Results and progress in a terminal."""

import sys
import textwrap
import time
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager

from rich import box
from rich.console import Console
from rich.table import Table as RichTable

from ..replay import Progress
from ..results import Results, Swept
from . import tables, words
from .cautions import cautions

_NARROWEST, _WIDEST = 40, 100
_QUIET_S = 1.0


def show_replay(results: Results) -> None:
    """Print what was replayed, the table, and what to keep in mind."""
    verdict = words.verdict(results)
    remarks = [("Warning", text) for text in cautions(results).values()]
    remarks += [("Note", text) for text in results.case.origin.notes]
    show(words.facts(results), tables.savings(results), [verdict] if verdict else [], remarks)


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
    warnings = {code: text for _, each in reversed(swept) for code, text in cautions(each).items()}
    remarks = [("Warning", text) for text in warnings.values()]
    show(facts, table, paragraphs, remarks + [("Note", text) for text in first.case.origin.notes])


def show(
    facts: Mapping[str, str],
    table: tables.Table,
    paragraphs: Iterable[str],
    remarks: Iterable[tuple[str, str]],
) -> None:
    """Print a page. No text in it is taken for markup, and no figure is cut short."""
    console = Console(markup=False, emoji=False, highlight=False)
    width = max(min(console.width, _WIDEST), _NARROWEST)
    _print_labelled(facts.items(), width)
    print()
    figures = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, heading in enumerate(table.headings):
        figures.add_column(_plain(heading), justify="right" if index else "left", no_wrap=True)
    for row in table.rows:
        figures.add_row(*map(_plain, row))
    console.width = console.measure(figures, options=console.options.update_width(1000)).maximum
    console.print(figures)
    for paragraph in paragraphs:
        print(f"\n{textwrap.fill(_plain(paragraph), width)}")
    if remarks := list(remarks):
        print()
        _print_labelled(remarks, width)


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


@contextmanager
def progress_bar(steps: int) -> Iterator[Progress]:
    """Show a bar on stderr once a run has proved long, if someone is there to see it."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda done: None
        return
    from rich.progress import Progress as Bar

    bar, started = Bar(console=console, transient=True, redirect_stdout=False), time.monotonic()
    task = bar.add_task("Replaying", total=steps)
    with ExitStack() as stack:

        def advance(done: int) -> None:
            bar.advance(task, done)
            if not bar.live.is_started and time.monotonic() - started > _QUIET_S:
                stack.enter_context(bar)

        yield advance

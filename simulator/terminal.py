"""Facts, tables and remarks in a terminal."""

import sys
import textwrap
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from rich import box
from rich.console import Console
from rich.table import Table as RichTable

_NARROWEST, _WIDEST, _UNLIMITED = 40, 100, 10_000


class TextTable(NamedTuple):
    """The first column names each row. A heading may hold a line break."""

    headings: list[str]
    rows: list[list[str]]


def show(
    facts: Mapping[str, str],
    figures: Iterable[TextTable],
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


def _print_table(table: TextTable) -> None:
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

"""Print tables of figures."""

from rich.console import Console
from rich.table import Table
from rich.text import Text

_UNLIMITED = 10_000


def print_whole(table: Table) -> None:
    """Print a table at its full width: a wrapped line is better than a figure cut short."""
    Console(width=_UNLIMITED, highlight=False).print(table)


def printable(text: str) -> Text:
    """Keep users' text from being taken for markup or terminal codes."""
    return Text("".join(each if each.isprintable() else " " for each in text))

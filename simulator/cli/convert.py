"""`ebbwatt convert`: print what was understood of a file."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..readers import Prices, ReadOptions
from ..readers.files import read_either
from ..readers.notes import coverage
from ..readers.plain import emit, home_lines, price_lines
from .inputs import claim_output
from .reading import reading_flags


@reading_flags()
def convert(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="A home's history, or prices.")
    ],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write to this file, not to the screen.")
    ] = None,
    *,
    reading: ReadOptions,
) -> None:
    """Print a home's history or prices as plain CSV, and notes on what was understood."""
    claim_output(output)
    found, layouts = read_either(files, reading)
    if isinstance(found, Prices):
        kind, series, lines = f"prices in {found.currency}", found.spot, price_lines(found.spot)
    else:
        kind, series, lines = "a home's history", found.import_w, home_lines(found)
    emit(lines, output)
    for note in (f"Read {kind} from {' and '.join(layouts)}.", *found.notes, *coverage(series)):
        print(note, file=sys.stderr)

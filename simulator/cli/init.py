"""`ebbwatt init`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..output import replacing
from ..site.template import template


def init(
    file: Annotated[Path, typer.Argument(help="Where to write it, or - to print it.")] = Path(
        "site.toml"
    ),
    hydrogen: Annotated[
        bool, typer.Option("--hydrogen", help="Add the keys for hydrogen and microgrids.")
    ] = False,
) -> None:
    """Write a site file with every setting explained."""
    text = template(hydrogen=hydrogen)
    if str(file) == "-":
        print(text, end="")
        return
    if os.path.lexists(file):
        raise InputError(f"{file}: already exists. Name another file: ebbwatt init FILE")
    with replacing(file) as draft:
        draft.write_text(text, encoding="utf-8")
    print(f"Wrote {file}. Enter your battery and tariff in it, and replay with --site {file}.")

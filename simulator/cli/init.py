"""`ebbwatt init`."""

import os
import shlex
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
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
    example: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="Write an example's site, and its synthetic history and prices."
        ),
    ] = None,
) -> None:
    """Write a site file with every setting explained, or an example to adapt."""
    if example is not None:
        if hydrogen:
            raise InputError("--example brings its own site file: leave out --hydrogen")
        _write_example(example, file)
    elif str(file) == "-":
        print(template(hydrogen=hydrogen), end="")
    else:
        _write_new({file: [template(hydrogen=hydrogen)]}, "Name another file: ebbwatt init FILE")
        print(f"Wrote {file}. Enter your battery and tariff in it, and replay with --site {file}.")


def _write_example(name: str, site: Path) -> None:
    from ..examples.adapting import data_files, site_text

    if str(site) == "-":
        print(site_text(name), end="")
        return
    data = {site.parent / file: lines for file, lines in data_files(name).items()}
    if site in data:
        raise InputError(f"{site}: the example's data takes that name. Choose another.")
    advice = "Name a file in another folder: ebbwatt init --example NAME FOLDER/site.toml"
    _write_new({site: [site_text(name)], **data}, advice)
    home, prices = map(str, data)
    command = ["ebbwatt", "replay", "--site", str(site), "--home", home, "--prices", prices]
    print(f"Wrote {site}, and synthetic data beside it. Adapt them, and replay with:")
    print(shlex.join(command))


def _write_new(files: Mapping[Path, Iterable[str]], advice: str) -> None:
    """Write all of the files, or none."""
    for path in files:
        if os.path.lexists(path):
            raise InputError(f"{path}: already exists. {advice}")
    with ExitStack() as drafts:
        for path, lines in files.items():
            with drafts.enter_context(replacing(path)).open("w", encoding="utf-8") as file:
                file.writelines(lines)

"""Small flags that commands share, and checks on where output goes."""

import os
import sys
from collections.abc import Mapping, Sequence
from datetime import date, datetime
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..opened import same_file, will_read, will_write

Unlocked = Annotated[
    bool,
    typer.Option("--unlocked", help="Let each HomeWizard battery discharge 800 W, not the group."),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON in place of the table.")]
Jobs = Annotated[
    int | None, typer.Option(min=1, metavar="N", help="Use at most this many processes.")
]


def today() -> date:
    """Return the day from which the years ahead are counted."""
    return datetime.now().astimezone().date()


def optional_day(flag: str, text: str | None) -> date | None:
    """Read the date of a flag that may be left out."""
    return None if text is None else day(flag, text)


def day(flag: str, text: str) -> date:
    """Read the date of a flag."""
    try:
        parsed = date.fromisoformat(text.strip())
    except ValueError:
        raise InputError(f"{flag}: {text!r} is not a date such as 2026-01-31") from None
    if not 1971 <= parsed.year <= 2999:
        raise InputError(f"{flag}: {text} is not in the years 1971 to 2999")
    return parsed


def claim_output(path: Path | None) -> None:
    """Keep the readers off the file of an --output that may also be - for the screen."""
    if path is not None and path != Path("-"):
        will_write(path, "--output")


def check_outputs(outputs: Mapping[str, Path | None], inputs: Sequence[Path] = ()) -> None:
    """Refuse, before any work is done, an output that cannot be written or would lose a file.

    Every input is guarded from when it is opened. Those given here are so before any is read.
    """
    for each in inputs:
        will_read(each)
    taken: dict[Path, str] = {}
    for flag, path in outputs.items():
        if path is None:
            continue
        if path == Path("-"):
            raise InputError(f"{flag}: name a file. The screen is for the results.")
        will_write(path, flag)
        for other, use in taken.items():
            if same_file(path, other):
                raise InputError(f"{flag} {path}: that file {use}. Choose another name.")
        if _holds_standard_output(path):
            raise InputError(
                f"{flag} {path}: the standard output goes to that file too. Choose another name."
            )
        if os.path.isdir(path):  # noqa: PTH112 (pathlib raises for a name that is too long)
            raise InputError(f"{flag} {path}: is a folder, not a file")
        if not os.path.isdir(path.parent):  # noqa: PTH112
            raise InputError(f"{flag} {path}: there is no folder {path.parent}")
        taken[path] = f"is also written by {flag}"


def _holds_standard_output(path: Path) -> bool:
    try:
        return path.is_file() and os.path.samestat(path.stat(), os.fstat(sys.stdout.fileno()))
    except OSError:
        return False

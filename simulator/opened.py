"""The files that one run of a command reads and writes, so that it writes over none that it reads.

An input can name further inputs, so no command can list them. The readers report each file as they
open it, and the clash is refused by whichever comes second: the reading or the writing.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from .errors import InputError


@dataclass
class _Run:
    inputs: set[Path] = field(default_factory=set)
    outputs: dict[Path, str] = field(default_factory=dict)
    """Each with how the user named it."""


# Not a context variable, which a thread would not see. Empty where Ebbwatt is used as a library.
_runs: list[_Run] = []


@contextmanager
def guarding_inputs() -> Iterator[None]:
    """Keep track of files for as long as a command runs."""
    _runs.append(_Run())
    try:
        yield
    finally:
        _runs.pop()


def will_read(path: Path) -> None:
    """Report an input. It is refused if the run is to write that file."""
    for run in _runs:
        for output, named in run.outputs.items():
            _keep_apart(output, named, path)
        run.inputs.add(path)


def will_write(path: Path, flag: str = "") -> None:
    """Report an output, the sooner the better. It is refused if the run has read that file."""
    for run in _runs:
        named = run.outputs.setdefault(path, f"{flag} {path}".lstrip())
        for each in run.inputs:
            _keep_apart(path, named, each)


def same_file(one: Path, other: Path) -> bool:
    """Tell whether two paths lead to one file, which need not exist yet."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return _resolved(one) == _resolved(other)


def _resolved(path: Path) -> str:
    try:
        return os.path.realpath(path)
    except ValueError:  # A name from an input can hold a NUL, which its reader reports.
        return str(path)


def _keep_apart(output: Path, named: str, read: Path) -> None:
    # A terminal or a pipe holds nothing that could be lost.
    if same_file(output, read) and not (output.is_char_device() or output.is_fifo()):
        spelling = "" if read == output else f" ({read})"
        raise InputError(
            f"{named}: that file is one of the inputs{spelling} and is being read. "
            "Choose another name."
        )

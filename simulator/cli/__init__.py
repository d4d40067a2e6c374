"""The `ebbwatt` command. Each subcommand has a module, loaded only when it is needed."""

import importlib
import sys
from collections.abc import Sequence
from typing import Annotated, Any

import typer

from ..errors import InputError
from ..opened import guarding_inputs
from .process import tune
from .repeats import OneValueEach

COMMANDS = ("replay", "sweep", "convert", "init", "fetch", "verify", "tbx", "size")
_LESS_MEMORY = {
    "replay": "Try a shorter period with --from and --to, a longer --step or fewer --jobs.",
    "sweep": "Try a shorter period with --from and --to, a longer --step or fewer --jobs.",
    "convert": "Try fewer or smaller files.",
    "fetch": "Try a shorter period with --from and --to.",
    "tbx": "Try fewer or smaller price files, or a shorter period with --from and --to.",
    "size": "Try a shorter period with --from and --to, or one instance with --id.",
}

# Typer has this class from Click or from its own copy of it, by release, and exports only a child.
_UsageError: Any = typer.BadParameter.__base__


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"ebbwatt {version('ebbwatt')}")
        raise typer.Exit


def _ebbwatt(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Replay history through the controller that steers your battery."""


def _application(names: Sequence[str]) -> typer.Typer:
    app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)
    app.callback()(_ebbwatt)
    for name in names:
        command = getattr(importlib.import_module(f".{name}", __name__), name)
        app.command(name, cls=OneValueEach)(command)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line, and end bad input with one plain message."""
    if arguments is None:
        tune()
    words = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    names = words[:1] if words[0] in COMMANDS else COMMANDS
    try:
        with guarding_inputs():
            status = _application(names)(words, prog_name="ebbwatt", standalone_mode=False)
    except InputError as error:
        status = _refuse(str(error), 1)
    except OSError as error:
        status = _refuse(f"{error.filename or 'the output'}: {error.strerror or error}", 1)
    except MemoryError:
        status = _refuse(f"there is not enough memory. {_LESS_MEMORY.get(words[0], '')}".strip(), 1)
    except _UsageError as error:
        command = f"ebbwatt {names[0]}" if len(names) == 1 else "ebbwatt"
        status = _refuse(f"{' '.join(error.format_message().split())} (see {command} --help)", 2)
    except typer.Abort:
        status = 130
    raise SystemExit(status or 0)


def _refuse(message: str, status: int) -> int:
    print(f"ebbwatt: {message}", file=sys.stderr)
    return status

"""The `ebbwatt` command. Each subcommand has a module, loaded only when it is needed."""

import importlib
import sys
from collections.abc import Sequence

import typer

from ..errors import InputError

COMMANDS = ("replay", "sweep", "convert", "init", "fetch", "verify", "tbx", "size")


def _application(names: Sequence[str]) -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
    app.callback(help="Replay history through the controller that steers your battery.")(
        lambda: None
    )
    for name in names:
        app.command(name)(getattr(importlib.import_module(f".{name}", __name__), name))
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line, and end bad input with one plain message."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    names = words[:1] if words and words[0] in COMMANDS else COMMANDS
    try:
        _application(names)(words, prog_name="ebbwatt")
    except InputError as error:
        print(f"ebbwatt: {error}", file=sys.stderr)
        raise SystemExit(1) from None

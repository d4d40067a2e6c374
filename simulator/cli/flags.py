"""Let several commands share a group of flags, which each takes as one parameter."""

import functools
import inspect
from collections.abc import Callable, Sequence
from typing import Any

Command = Callable[..., Any]


def grouped(
    name: str, flags: Sequence[inspect.Parameter], build: Command, command: Command
) -> Command:
    """Show Typer the flags in place of a parameter, which gets what `build` makes of them."""

    @functools.wraps(command)
    def run(**arguments: Any) -> Any:
        group = build(**{flag.name: arguments.pop(flag.name) for flag in flags})
        return command(**arguments, **{name: group})

    signature = inspect.signature(command, eval_str=True)
    parameters = [each for each in signature.parameters.values() if each.name != name]
    parameters += (flag.replace(kind=inspect.Parameter.KEYWORD_ONLY) for flag in flags)
    run.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in parameters}
    return run

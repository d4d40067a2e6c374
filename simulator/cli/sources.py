"""The flags that say what to replay, which `replay` and `sweep` share."""

import inspect
from pathlib import Path
from typing import Annotated, Any

import typer

from ..examples import EXAMPLES
from ..readers.options import ReadOptions
from ..study.sources import Sources
from .flags import Command, grouped
from .inputs import optional_day
from .reading import reading_flags


def _flag(metavar: str, text: str, *name: str) -> Any:
    return typer.Option(*name, metavar=metavar, help=text, rich_help_panel="What to replay")


@reading_flags()
def _sources(
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="FILE", help="Meter history, as with --home.")
    ] = None,
    home: Annotated[list[Path] | None, _flag("FILE", "Meter history. Repeat to join.")] = None,
    prices: Annotated[
        list[Path] | None,
        _flag(
            "FILE", "Day-ahead prices. Repeat to join. Without it, those of --zone are downloaded."
        ),
    ] = None,
    exchange_rate: Annotated[
        float | None, _flag("RATE", "What one unit of the prices' currency costs in the site's.")
    ] = None,
    site: Annotated[Path | None, _flag("FILE", "Battery and tariff: see `ebbwatt init`.")] = None,
    example: Annotated[
        str | None, _flag("NAME", f"A synthetic year: {', '.join(EXAMPLES)}.")
    ] = None,
    home_assistant: Annotated[
        str | None,
        _flag("URL", "Read the history from Home Assistant, with a token in EBBWATT_HA_TOKEN."),
    ] = None,
    first_day: Annotated[str | None, _flag("DATE", "The first local day.", "--from")] = None,
    end_day: Annotated[str | None, _flag("DATE", "The first day left out.", "--to")] = None,
    terms: Annotated[
        str | None, _flag("DATE", "Replay all the history on the tariff's terms of this day.")
    ] = None,
    step: Annotated[int, _flag("MINUTES", "From 1 to 60.")] = 15,
    *,
    reading: ReadOptions,
) -> Sources:
    return Sources(
        homes=[*(home or ()), *(files or ())],
        prices=prices or (),
        exchange_rate=exchange_rate,
        site=site,
        example=example,
        home_assistant=home_assistant,
        reading=reading,
        step_minutes=step,
        first_day=optional_day("--from", first_day),
        end_day=optional_day("--to", end_day),
        terms_day=optional_day("--terms", terms),
    )


def source_flags(command: Command) -> Command:
    """Put the flags in place of a command's `sources: Sources` parameter."""
    flags = list(inspect.signature(_sources).parameters.values())
    return grouped("sources", flags, _sources, command)

"""`ebbwatt fetch`: download day-ahead prices into the cache."""

import sys
import time
from pathlib import Path
from typing import Annotated

import typer

from ebbwatt.core.feeds.zones import MARKET_TIME
from ebbwatt.core.localtime import midnight

from ..errors import InputError
from ..readers.notes import coverage
from ..readers.plain import emit, price_lines
from ..remote.prices import FetchOptions, cached_prices
from ..remote.services import ServiceName
from ..report.progress import progress_bar
from .inputs import claim_output, day


def fetch(
    zone: Annotated[str, typer.Option(metavar="NAME", help="A bidding zone, such as NL or DE-LU.")],
    first_day: Annotated[str, typer.Option("--from", metavar="DATE", help="The first day.")],
    end_day: Annotated[
        str | None,
        typer.Option(
            "--to", metavar="DATE", help="The first day left out. Without it: up to today."
        ),
    ] = None,
    source: Annotated[
        ServiceName | None,
        typer.Option(
            help="Without it: ENTSO-E if EBBWATT_ENTSOE_TOKEN is set, else Energy-Charts."
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="Also write the prices as CSV; - for the screen."),
    ] = None,
    cache: Annotated[
        Path | None,
        typer.Option(help="The cache's folder; EBBWATT_CACHE sets it for all commands."),
    ] = None,
    refresh: Annotated[
        bool, typer.Option("--refresh", help="Download again what is already in the cache.")
    ] = False,
    endpoint: Annotated[
        str | None, typer.Option(metavar="URL", help="Ask this address in place of the source's.")
    ] = None,
) -> None:
    """Download a zone's day-ahead prices into the cache, going on where an earlier run stopped."""
    start = midnight(day("--from", first_day), MARKET_TIME)
    end = midnight(day("--to", end_day), MARKET_TIME) if end_day else time.time()
    if end <= start:
        raise InputError(
            "--to must be after --from: it is the first day that is left out"
            if end_day
            else "--from is after today: give --to as well"
        )
    claim_output(output)
    options = FetchOptions(source=source, endpoint=endpoint, cache=cache, refresh=refresh)
    with progress_bar("Downloading prices") as watch:
        prices = cached_prices(zone, start, end, options, watch)
    if output:
        emit(price_lines(prices.spot), output)
    for note in (*prices.notes, *coverage(prices.spot)):
        print(note, file=sys.stderr)

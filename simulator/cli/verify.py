"""`ebbwatt verify`: make a live journal's decisions again."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from ebbwatt.core.journal import Difference, Journal, first_difference, first_edited_segment
from ebbwatt.core.localtime import utc_text
from ebbwatt.core.serial import dump, load

from ..errors import InputError
from ..readers.text import read_text

_LARGEST_MB = 100


def verify(
    journal: Annotated[
        Path, typer.Argument(help="Ebbwatt's diagnostics, as downloaded from Home Assistant.")
    ],
) -> None:
    """Run a live journal through the controller, and report the first decision that differs."""
    data = _find_journal(journal)
    try:
        record = load(Journal, data)
        count = sum(len(segment.entries) for segment in record.segments)
        difference, edited = first_difference(record), first_edited_segment(record)
    except (ArithmeticError, LookupError, ValueError) as error:
        raise InputError(f"{journal}: the journal cannot be replayed: {error}") from None
    if not count:
        raise InputError(f"{journal}: the journal holds no decisions")
    if difference:
        print(_describe(difference))
    if edited:
        print(f"Segment {edited} was edited after it was written: its checksum does not match.")
    if difference or edited:
        raise typer.Exit(1)
    print(f"All {count:,} decisions, in {len(record.segments)} segments, are made again exactly.")


def _find_journal(path: Path) -> Any:
    """Take the journal out of a diagnostics download or of Home Assistant's store."""
    if path.is_file() and path.stat().st_size > _LARGEST_MB * 1e6:
        raise InputError(f"{path}: a journal is at most {_LARGEST_MB} MB")
    try:
        data = json.loads(read_text(path))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid JSON: {error}") from None
    while isinstance(data, dict):
        if "segments" in data:
            return data
        data = data.get("journal", data.get("data"))
    raise InputError(f"{path}: holds no journal. Use Download diagnostics on Ebbwatt's page.")


def _describe(difference: Difference) -> str:
    readings = {
        name: value
        for name, value in dump(difference.seen).items()
        if name not in ("time", "prices", "solar_w")
    }
    return (
        f"Decision {difference.entry} of segment {difference.segment}, "
        f"at {utc_text(difference.seen.time)}, differs.\n"
        f"  observed: {json.dumps(readings)}\n"
        f"  recorded: {json.dumps(dump(difference.recorded))}\n"
        f"  replayed: {json.dumps(dump(difference.replayed))}"
    )

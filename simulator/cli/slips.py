"""Warnings of slips of unit, kept out of the results on the standard output."""

import sys
from collections.abc import Iterable

from ebbwatt.core.report.slip_findings import slip_finding
from ebbwatt.core.settings import Settings
from ebbwatt.core.slips import Slip, slips_in
from ebbwatt.core.wording import Wording

_MOST_WARNINGS = 20


def warn_of_slips(slips: Iterable[tuple[str, Slip]]) -> None:
    """Print each slip once, after the name of the place where it stands."""
    tell = Wording().tell
    lines = list(dict.fromkeys(f"{place}: {tell(slip_finding(slip))}" for place, slip in slips))
    if len(lines) > _MOST_WARNINGS:
        lines[_MOST_WARNINGS:] = [f"doubtful numbers not shown: {len(lines) - _MOST_WARNINGS:,}"]
    for line in lines:
        print(f"Warning: {line}", file=sys.stderr)


def warn_of_site_slips(place: str, variants: Iterable[Settings]) -> None:
    """Print the slips in a site's settings, or in several variants of them."""
    warn_of_slips((place, slip) for each in variants for slip in slips_in(each, each.currency))

"""`ebbwatt sweep`."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..output import replacing
from ..report.as_json import sweep_json
from ..report.progress import progress_bar
from ..report.terminal import show_sweep
from ..study.buying import Purchase, appraise
from ..study.sources import Sources, gather
from ..study.sweep import BATTERIES, affected_strategy, battery_axis, setting_axis, variants
from . import inputs
from .slips import warn_of_site_slips
from .sources import source_flags


@source_flags
def sweep(
    *,
    sources: Sources,
    batteries: Annotated[
        str | None,
        typer.Option(metavar="LIST", help="Such as 1,2,4. Without --set, the default is 1-4."),
    ] = None,
    unlocked: inputs.Unlocked = False,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="KEY=VALUES",
            help="A site-file key with values A,B,C or FIRST:LAST:STEP. Repeat to combine.",
        ),
    ] = None,
    strategy: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Repeat for several. By default, the site's own."),
    ] = None,
    as_json: inputs.Json = False,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Write the comparison as a page.")
    ] = None,
    jobs: inputs.Jobs = None,
) -> None:
    """Compare one to four batteries, or the values of any setting."""
    axes = [setting_axis(text) for text in settings or ()]
    if batteries is not None or not axes:
        axes.insert(0, battery_axis(batteries or "1-4"))
    if unlocked and axes[0].key != BATTERIES:
        raise InputError("--unlocked applies to a group: add --batteries")
    inputs.check_outputs({"--report": report}, sources.files)
    with progress_bar("Downloading prices") as watch:
        case = gather(sources, watch)
    tried = variants(case.settings, axes, unlocked=unlocked)
    purchases = [Purchase(case.under(variant.settings), variant.smaller) for variant in tried]
    if as_json:
        place = f"{case.origin.site} with --set" if settings else case.origin.site
        warn_of_site_slips(place, [variant.settings for variant in tried])
    strategies = strategy or [affected_strategy(case.settings, axes)]
    with progress_bar("Replaying") as watch:
        results = appraise(purchases, strategies, inputs.today(), watch=watch, processes=jobs)
    swept = [(variant.values, each) for variant, each in zip(tried, results, strict=True)]
    if report:
        from ..report.page import write_sweep_page

        with replacing(report) as draft:
            write_sweep_page(swept, draft)
    if as_json:
        print(json.dumps(sweep_json(swept), indent=2, allow_nan=False))
    else:
        show_sweep(swept)
    if report:
        print(f"Wrote {report}", file=sys.stderr)

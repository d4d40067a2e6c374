"""`ebbwatt replay`."""

import json
import sys
from contextlib import ExitStack
from pathlib import Path
from typing import Annotated

import typer

from ebbwatt.core.group import smaller_groups, with_batteries
from ebbwatt.core.report.questions import by_net_metering

from ..errors import InputError
from ..output import replacing
from ..report.progress import progress_bar
from ..study.buying import Purchase, appraise
from ..study.sources import Sources, gather
from . import inputs
from .slips import warn_of_site_slips
from .sources import source_flags


@source_flags
def replay(
    *,
    sources: Sources,
    strategy: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Repeat for several. By default, all that apply."),
    ] = None,
    batteries: Annotated[
        int | None, typer.Option(metavar="N", help="Replay with 1 to 4 of the site's battery.")
    ] = None,
    unlocked: inputs.Unlocked = False,
    as_json: inputs.Json = False,
    steps: Annotated[
        Path | None, typer.Option(metavar="FILE.csv", help="Write every step of every strategy.")
    ] = None,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE.html", help="Write a page with charts.")
    ] = None,
    jobs: inputs.Jobs = None,
) -> None:
    """Show what each strategy would have saved in a home."""
    if unlocked and batteries is None:
        raise InputError("--unlocked applies to a group: add --batteries N")
    inputs.check_outputs({"--steps": steps, "--report": report}, sources.files)
    with progress_bar("Downloading prices") as watch:
        case = gather(sources, watch)
    smaller = []
    if batteries is not None:
        group = with_batteries(case.settings, batteries, unlocked=unlocked)
        smaller = smaller_groups(case.settings, batteries, unlocked=unlocked)
        case = case.under(group)
    if as_json:
        warn_of_site_slips(case.origin.site, [case.settings])

    today = inputs.today()
    metering = by_net_metering(case, today) if report and not case.is_microgrid else {}
    with progress_bar("Replaying") as watch:
        results, *others = appraise(
            [Purchase(case, smaller)],
            strategy or (),
            today,
            beside=list(metering.values()),
            keep_runs=bool(steps or report),
            watch=watch,
            processes=jobs,
        )
    with ExitStack() as drafts:
        if steps:
            from ..report.steps import write_steps

            write_steps(results, drafts.enter_context(replacing(steps)))
        if report:
            from ..report.page import write_page

            metered = dict(zip(metering, others, strict=True))
            write_page(results, metered, drafts.enter_context(replacing(report)))
    if as_json:
        from ..report.as_json import replay_json

        print(json.dumps(replay_json(results), indent=2, allow_nan=False))
    else:
        from ..report.terminal import show_replay

        show_replay(results)
    for path in filter(None, (steps, report)):
        print(f"Wrote {path}", file=sys.stderr)

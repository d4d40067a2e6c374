"""One HTML page that holds a whole replay, and needs no network."""

from collections.abc import Mapping
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, StrictUndefined
from plotly.offline import get_plotlyjs

from ebbwatt.core.report.assumptions import assumptions, facts
from ebbwatt.core.report.gaps import find_gaps
from ebbwatt.core.report.payback import LEAST_DAYS, purchase_price
from ebbwatt.core.report.results import Results
from ebbwatt.core.report.verdict import headlines, verdict

from . import tables
from .advice import advised_cautions, labelled_facts, wording_for
from .charts import chart_data


def write_page(results: Results, metered: Mapping[bool, Results], path: Path) -> None:
    """Write the report. `metered` holds the results with net metering and without, or nothing."""
    settings, own = results.case.settings, files(__package__)
    html, style, script = (
        own.joinpath(f"page.{kind}").read_text(encoding="utf-8") for kind in ("html", "css", "js")
    )
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    wording, unmetered = wording_for(results), metered.get(False, results)
    gaps = find_gaps(results.case.timeline)
    page = environment.from_string(html).render(
        language=wording.language,
        say=wording.say,
        tell=wording.tell,
        origin=results.case.origin,
        time_zone=settings.time_zone,
        facts=facts(results),
        labelled_facts=labelled_facts(results),
        headlines=headlines(results),
        verdict=verdict(results),
        verdict_after=None if unmetered is results else verdict(unmetered),
        cautions=advised_cautions(results),
        main_tables=tables.main_tables(results),
        is_microgrid=results.case.is_microgrid,
        months=tables.months(results),
        energy=None if results.case.is_microgrid else tables.energy(results),
        net_metering=tables.net_metering(metered) if metered else None,
        paybacks={key: tables.paybacks(each) for key, each in metered.items()},
        price=purchase_price(settings),
        least_days=LEAST_DAYS,
        assumptions=assumptions(results),
        tariff=tables.tariff(results),
        gaps=tables.longest_gaps(gaps, wording),
        gap_count=len(gaps),
        data=chart_data(results),
        version=version("ebbwatt"),
        style=style,
        script=script,
        plotly=get_plotlyjs(),
    )
    # A file name that is not valid Unicode must not lose the report.
    path.write_text(page, encoding="utf-8", errors="replace")

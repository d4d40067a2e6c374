"""HTML pages that hold a whole replay or sweep, and need no network."""

from collections.abc import Mapping
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, FunctionLoader, StrictUndefined
from plotly.offline import get_plotlyjs

from ebbwatt.core.report.assumptions import assumptions, facts
from ebbwatt.core.report.gaps import find_gaps
from ebbwatt.core.report.payback import purchase_price
from ebbwatt.core.report.results import Results, Swept
from ebbwatt.core.report.verdict import basis, further_batteries, headlines, verdict

from . import tables
from .advice import advised_cautions, labelled_facts, wording_for
from .charts import chart_data
from .sweep import comparison


def write_page(results: Results, metered: Mapping[bool, Results], path: Path) -> None:
    """Write the report. `metered` holds the results with net metering and without, or nothing."""
    settings, gaps = results.case.settings, find_gaps(results.case.timeline)
    lasts = bool(metered) and results.payback_terms.net_metering
    _write(
        "page.html",
        results,
        path,
        time_zone=settings.time_zone,
        facts=facts(results),
        labelled_facts=labelled_facts(results),
        headlines=headlines(results),
        verdict=verdict(results),
        basis=basis(results),
        further_batteries=further_batteries(results),
        verdict_after=verdict(metered[False]) if lasts else None,
        cautions=advised_cautions(results),
        main_tables=tables.main_tables(results),
        is_microgrid=results.case.is_microgrid,
        months=tables.months(results),
        energy=None if results.case.is_microgrid else tables.energy(results),
        net_metering=tables.net_metering(metered) if metered else None,
        paybacks={key: tables.paybacks(each) for key, each in metered.items()},
        price=purchase_price(settings),
        assumptions=assumptions(results),
        tariff=tables.tariff(results),
        gaps=tables.longest_gaps(gaps, wording_for(results)),
        gap_count=len(gaps),
        data=chart_data(results),
        script=_own_file("page.js"),
        plotly=get_plotlyjs(),
    )


def write_sweep_page(swept: Swept, path: Path) -> None:
    """Write the variants side by side, with the verdict on each."""
    first, all_results = swept[0][1], [each for _, each in swept]
    same_tariff = all(e.case.settings.tariff == first.case.settings.tariff for e in all_results)
    assumed = [assumptions(each) for each in all_results]
    verdicts = [
        (
            tables.variant_name(values),
            list(map(wording_for(each).tell, [found, *further_batteries(each)[-1:]])),
        )
        for values, each in swept
        if (found := verdict(each))
    ]
    _write(
        "sweep.html",
        first,
        path,
        comparison=comparison(swept),
        verdicts=verdicts,
        tariff=tables.tariff(first) if same_tariff else None,
        assumptions=[one for one in assumed[0] if all(one in others for others in assumed)],
    )


def _own_file(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _write(template: str, results: Results, path: Path, /, **content: object) -> None:
    environment = Environment(
        loader=FunctionLoader(_own_file),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    wording = wording_for(results)
    page = environment.get_template(template).render(
        language=wording.language,
        say=wording.say,
        tell=wording.tell,
        origin=results.case.origin,
        version=version("ebbwatt"),
        style=_own_file("page.css"),
        **content,
    )
    # A file name that is not valid Unicode must not lose the report.
    path.write_text(page, encoding="utf-8", errors="replace")

"""One HTML page that holds a whole replay, and needs no network."""

from collections.abc import Mapping
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined
from plotly.offline import get_plotlyjs

from ebbwatt.core.battery import Control
from ebbwatt.core.report.gaps import find_gaps
from ebbwatt.core.report.payback import LEAST_DAYS, purchase_price
from ebbwatt.core.report.results import Results

from ..terminal import TextTable
from . import tables, words
from .assumptions import assumptions, tariff_table
from .cautions import cautions
from .days import chart_lines, packed_days, typical_day

_MOST_GAPS = 50


def write_page(results: Results, metered: Mapping[bool, Results], path: Path) -> None:
    """Write the report. `metered` holds the results with net metering and without, or nothing."""
    settings, own = results.case.settings, files(__package__)
    html, style, script = (
        own.joinpath(f"page.{kind}").read_text(encoding="utf-8") for kind in ("html", "css", "js")
    )
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    price, unmetered = purchase_price(settings), metered.get(False, results)
    page = environment.from_string(html).render(
        origin=results.case.origin,
        currency=settings.currency,
        time_zone=settings.time_zone,
        facts=words.facts(results),
        headlines=_headlines(results),
        verdict=words.verdict(results),
        verdict_after=None if unmetered is results else words.verdict(unmetered),
        cautions=cautions(results),
        main_tables=tables.main_tables(results),
        microgrid_cost=words.MICROGRID_COST if results.case.is_microgrid else None,
        months=tables.months(results),
        energy=None if results.case.is_microgrid else tables.energy(results),
        net_metering=tables.net_metering(metered) if metered else None,
        paybacks={key: tables.paybacks(each) for key, each in metered.items()},
        price=None if price is None else words.number(price),
        least_days=LEAST_DAYS,
        assumptions=assumptions(results),
        tariff=tariff_table(results),
        **_gaps(results),
        data=_chart_data(results),
        version=version("ebbwatt"),
        style=style,
        script=script,
        plotly=get_plotlyjs(),
    )
    # A file name that is not valid Unicode must not lose the report.
    path.write_text(page, encoding="utf-8", errors="replace")


def _headlines(results: Results) -> list[tuple[str, str]]:
    """Return a few figures, each with what it is."""
    score, currency = results.best or results.shown[0], results.case.settings.currency
    found = [
        (
            f"{currency} {words.money(score.saving)}",
            f"saved by {score.strategy} in {words.count(results.days, 'day')}",
        )
    ]
    if results.best and (share := results.share(score)) is not None:
        found.append((words.percent(share), "of what perfect foresight would save"))
    if totals := score.microgrid:
        if results.case.settings.hydrogen:
            found.append((f"{words.amount(totals.hydrogen_made_kg)} kg", "of hydrogen made"))
        unmet = f"{words.amount(totals.unmet_critical_kwh)} kWh"
        found.append((unmet, "of critical load not served"))
    if (payback := results.payback(score)) and payback.price is not None:
        lasts = "within" if payback.within_life else "longer than"
        life = words.count(payback.life_years, "year")
        found.append((words.payback_time(payback), f"to pay back, {lasts} its life of {life}"))
    return found


def _gaps(results: Results) -> dict[str, Any]:
    zone, gaps = results.case.timeline.zone, find_gaps(results.case.timeline)
    longest = sorted(sorted(gaps, key=lambda gap: -gap.steps)[:_MOST_GAPS])
    rows = [
        [words.moment(gap.start, zone), words.duration(gap.end - gap.start), gap.missing]
        for gap in longest
    ]
    return {"gaps": TextTable(["From", "Length", "Missing"], rows), "gap_count": len(gaps)}


def _chart_data(results: Results) -> dict[str, Any]:
    lead = results.best or results.shown[0]
    run = results.runs[lead.strategy]
    return {
        "currency": results.case.settings.currency,
        "months": list(lead.monthly_saving),
        "monthlySavings": [
            {
                "strategy": score.strategy,
                "values": [round(v, 2) for v in score.monthly_saving.values()],
            }
            for score in results.shown
        ],
        "lines": [
            {"panel": line.panel, "key": line.key, "label": line.label, "isLevel": line.is_level}
            for line in chart_lines(run, results)
        ],
        "hasBattery": results.case.settings.battery.control != Control.NONE,
        "strategies": list(results.runs),
        "strategy": lead.strategy,
        "day": typical_day(run, results),
        "days": dict(packed_days(results)),
    }

"""The figures as tables of text, for the terminal and the page to lay out."""

from collections.abc import Callable, Mapping

from ebbwatt.core.replay.run import MicrogridTotals
from ebbwatt.core.replay.scores import Score, self_consumption
from ebbwatt.core.report.results import Results, Swept

from ..terminal import TextTable
from . import words

Columns = Mapping[str, Callable[[Score], str]]


def per_strategy(results: Results, columns: Columns) -> TextTable:
    """Lay out a row for each strategy."""
    rows = [[s.strategy, *(cell(s) for cell in columns.values())] for s in results.shown]
    return TextTable(["Strategy", *columns], rows)


def main_tables(results: Results) -> list[TextTable]:
    """Return what every replay shows."""
    bare = results.case.baseline.microgrid
    return _microgrid(results, bare) if bare else [_savings(results)]


def _microgrid(results: Results, bare: MicrogridTotals) -> list[TextTable]:
    currency = results.case.settings.currency
    totals = {"no equipment": bare}
    totals |= {score.strategy: score.microgrid for score in results.shown if score.microgrid}
    costs: dict[str, Callable[[MicrogridTotals], str]] = {
        f"Cost\n{currency}": lambda t: words.money(t.cost),
        f"Saving\n{currency}": lambda t: "" if t is bare else words.money(bare.cost - t.cost),
        "CO2\nkg": lambda t: words.number(t.co2_kg),
        "Curtailed\nkWh": lambda t: words.number(t.curtailed_kwh),
    }
    flows: dict[str, Callable[[MicrogridTotals], str]] = {}
    if results.case.settings.hydrogen:
        flows = {
            "Hydrogen\nmade\nkg": lambda t: words.amount(t.hydrogen_made_kg),
            "Used\nkg": lambda t: words.amount(t.hydrogen_used_kg),
            "Sold\nkg": lambda t: words.amount(t.hydrogen_sold_kg),
            "Left\nkg": lambda t: words.amount(t.hydrogen_left_kg),
        }
    flows["Unmet\ncritical\nkWh"] = lambda t: words.amount(t.unmet_critical_kwh)
    flows["Unmet\nother\nkWh"] = lambda t: words.amount(t.unmet_noncritical_kwh)
    return [
        TextTable(
            ["Strategy", *columns],
            [[name, *(cell(each) for cell in columns.values())] for name, each in totals.items()],
        )
        for columns in (costs, flows)
    ]


def _savings(results: Results) -> TextTable:
    currency, days = results.case.settings.currency, results.days
    columns: dict[str, Callable[[Score], str]] = {
        f"Cost\n{currency}": lambda s: words.money(s.cost)
    }
    if results.case.settings.battery.wear_per_kwh:
        columns["Of which\nwear"] = lambda s: words.money(s.wear)
    columns |= {
        f"Saving\n{currency}": lambda s: words.money(s.saving),
        "Share of\noptimum": lambda s: words.percent(results.share(s)),
        "Cycles": lambda s: words.number(s.cycles, 0 if days > 31 else 1),
        "Changes\na day": lambda s: words.number(s.mode_changes / days, 1),
    }
    table = per_strategy(results, columns)
    table.rows.insert(0, ["no battery", words.money(results.no_battery_cost)])
    table.rows[0].extend([""] * (len(columns) - 1))
    return table


def sweep(swept: Swept) -> TextTable:
    """Return a row for each variant and strategy."""
    rows = [
        {key.replace(".", "\n"): words.setting(value) for key, value in values.items()}
        | ({"Strategy": score.strategy} if len(results.scores) > 1 else {})
        | _swept_figures(results, score)
        for values, results in swept
        for score in results.scores.values()
    ]
    return TextTable(list(rows[0]), [list(row.values()) for row in rows])


def _swept_figures(results: Results, score: Score) -> dict[str, str]:
    currency = results.case.settings.currency
    figures = {
        f"Cost\n{currency}": words.money(score.cost),
        f"Saving\n{currency}": words.money(score.saving),
    }
    if totals := score.microgrid:
        return figures | {
            "Hydrogen\nmade, kg": words.amount(totals.hydrogen_made_kg),
            "Curtailed\nkWh": words.number(totals.curtailed_kwh),
            "Unmet critical\nload, kWh": words.amount(totals.unmet_critical_kwh),
        }
    return figures | {
        "Share of\noptimum": words.percent(results.share(score)),
        "Cycles": words.number(score.cycles),
        "Payback": words.payback_time(results.payback(score), marked=True),
    }


def energy(results: Results) -> TextTable:
    """Return what each strategy did to the flows at the meter."""
    timeline = results.case.timeline
    alone = self_consumption(timeline.house_w, timeline)
    columns: dict[str, Callable[[Score], str]] = {
        "Import\nkWh": lambda s: words.number(s.import_kwh),
        "Export\nkWh": lambda s: words.number(s.export_kwh),
        "Surplus\nkept": lambda s: words.percent(s.surplus_kept, 0),
    }
    flows = (words.number(timeline.energy_kwh(sign * timeline.house_w).sum()) for sign in (1, -1))
    without = ["no battery", *flows, ""]
    if alone is not None:
        columns["Self-\nconsumption"] = lambda s: words.percent(s.self_consumption, 0)
        without.append(words.percent(alone, 0))
    table = per_strategy(results, columns)
    return TextTable(table.headings, [without, *table.rows])


def net_metering(metered: Mapping[bool, Results]) -> TextTable:
    """Return each strategy's saving and share, with net metering and without."""
    both, currency = (metered[True], metered[False]), metered[True].case.settings.currency
    rows = [[score.strategy] for score in both[0].shown]
    for results in both:
        for row, score in zip(rows, results.shown, strict=True):
            row += [words.money(score.saving), words.percent(results.share(score))]
    share = "Share of\noptimum"
    headings = [f"With\n{currency}", share, f"Without\n{currency}", share]
    return TextTable(["Strategy", *headings], rows)


def paybacks(results: Results) -> TextTable:
    """Return how long each real strategy takes to earn back the price."""
    rows = [
        [
            score.strategy,
            words.number(payback.yearly_saving),
            words.number(payback.lifetime_saving),
            words.number(payback.life_years, 1),
            words.payback_time(payback, marked=True),
        ]
        for score in results.shown
        if (payback := results.payback(score))
    ]
    currency = results.case.settings.currency
    headings = [f"A year\n{currency}", f"In its life\n{currency}", "Life\nyears", "Payback"]
    return TextTable(["Strategy", *headings], rows)


def months(results: Results) -> TextTable:
    """Return each strategy's saving by month."""
    shown = results.shown
    rows = [
        [month, *(words.money(score.monthly_saving[month]) for score in shown)]
        for month in shown[0].monthly_saving
    ]
    return TextTable(["Month", *(score.strategy for score in shown)], rows)

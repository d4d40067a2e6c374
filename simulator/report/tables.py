"""The figures as tables of text, for the terminal and the page to lay out."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..results import Results, Swept
from ..scores import Score, energy_kwh, self_consumption
from . import words


class Table(NamedTuple):
    """The first column names each row. A heading may hold a line break."""

    headings: list[str]
    rows: list[list[str]]


Columns = Mapping[str, Callable[[Score], str]]


def per_strategy(results: Results, columns: Columns) -> Table:
    """Lay out a row for each strategy."""
    rows = [[s.strategy, *(cell(s) for cell in columns.values())] for s in results.shown]
    return Table(["Strategy", *columns], rows)


def savings(results: Results) -> Table:
    """Return the main table of a replay."""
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


def sweep(swept: Swept) -> Table:
    """Return a row for each variant and strategy."""
    keys, first = list(swept[0][0]), swept[0][1]
    currency, several = first.case.settings.currency, len(first.scores) > 1
    headings = [key.replace(".", ".\n") for key in keys] + ["Strategy"] * several
    headings += [f"Cost\n{currency}", f"Saving\n{currency}", "Share of\noptimum", "Cycles"]
    rows = [
        [
            *(words.setting(values[key]) for key in keys),
            *[score.strategy] * several,
            words.money(score.cost),
            words.money(score.saving),
            words.percent(results.share(score)),
            words.number(score.cycles),
            words.payback_time(results.payback(score), marked=True),
        ]
        for values, results in swept
        for score in results.scores.values()
    ]
    return Table([*headings, "Payback"], rows)


def energy(results: Results) -> Table:
    """Return what each strategy did to the flows at the meter."""
    timeline = results.case.timeline
    alone = self_consumption(timeline.house_w, timeline)
    columns: dict[str, Callable[[Score], str]] = {
        "Import\nkWh": lambda s: words.number(s.import_kwh),
        "Export\nkWh": lambda s: words.number(s.export_kwh),
        "Surplus\nkept": lambda s: words.percent(s.surplus_kept, 0),
    }
    flows = (words.number(energy_kwh(sign * timeline.house_w, timeline).sum()) for sign in (1, -1))
    without = ["no battery", *flows, ""]
    if alone is not None:
        columns["Self-\nconsumption"] = lambda s: words.percent(s.self_consumption, 0)
        without.append(words.percent(alone, 0))
    table = per_strategy(results, columns)
    return Table(table.headings, [without, *table.rows])


def net_metering(metered: Mapping[bool, Results]) -> Table:
    """Return each strategy's saving and share, with net metering and without."""
    both, currency = (metered[True], metered[False]), metered[True].case.settings.currency
    rows = [[score.strategy] for score in both[0].shown]
    for results in both:
        for row, score in zip(rows, results.shown, strict=True):
            row += [words.money(score.saving), words.percent(results.share(score))]
    share = "Share of\noptimum"
    headings = [f"Saving with\n{currency}", share, f"Saving without\n{currency}", share]
    return Table(["Strategy", *headings], rows)


def paybacks(metered: Mapping[bool, Results]) -> Table:
    """Return how long each real strategy takes to earn back the price, under either terms."""
    currency, rows = metered[True].case.settings.currency, []
    for terms, results in (("without", metered[False]), ("with", metered[True])):
        rows += [
            [
                score.strategy,
                terms,
                words.number(payback.yearly_saving),
                words.number(payback.lifetime_saving),
                words.number(payback.life_years, 1),
                words.payback_time(payback, marked=True),
            ]
            for score in results.shown
            if (payback := results.payback(score))
        ]
    headings = [f"A year\n{currency}", f"In its life\n{currency}", "Life\nyears", "Payback"]
    return Table(["Strategy", "Net\nmetering", *headings], rows)


def months(results: Results) -> Table:
    """Return each strategy's saving by month."""
    shown = results.shown
    rows = [
        [month, *(words.money(score.monthly_saving[month]) for score in shown)]
        for month in shown[0].monthly_saving
    ]
    return Table(["Month", *(score.strategy for score in shown)], rows)

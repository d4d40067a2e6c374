"""The figures as tables of text, for the terminal and the page to lay out."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..results import Results, Swept
from ..scores import Score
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

"""The figures as tables of text, for the terminal and the page to lay out."""

from collections.abc import Mapping, Sequence

from ebbwatt.core.replay.run import MicrogridTotals
from ebbwatt.core.replay.scores import Score, self_consumption
from ebbwatt.core.report.assumptions import tariff_terms
from ebbwatt.core.report.gaps import Gap
from ebbwatt.core.report.payback import Payback
from ebbwatt.core.report.results import Results, Swept
from ebbwatt.core.report.verdict import payback_time
from ebbwatt.core.wording import Wording

from ..terminal import TextTable
from .advice import wording_for

_MOST_GAPS = 50

Cells = dict[str, str]
"""A row's texts, by the code of their heading."""


def _table(rows: Sequence[Cells], wording: Wording, codes: Sequence[str] = ()) -> TextTable:
    """Lay out rows under these headings, or else under those of the last row."""
    codes = codes or list(rows[-1])
    headings = [wording.say(f"heading.{code}") for code in codes]
    return TextTable(headings, [[row.get(code, "") for code in codes] for row in rows])


def main_tables(results: Results) -> list[TextTable]:
    """Return what every replay shows."""
    bare = results.case.baseline.microgrid
    return _microgrid(results, bare) if bare else [_savings(results)]


def _microgrid(results: Results, bare: MicrogridTotals) -> list[TextTable]:
    wording = wording_for(results)
    totals = {wording.say("row.no_equipment"): bare}
    totals |= {score.strategy: score.microgrid for score in results.shown if score.microgrid}
    rows = [
        {
            "strategy": name,
            "cost": wording.write(each.cost, "cents"),
            "saving": "" if each is bare else wording.write(bare.cost - each.cost, "cents"),
            "co2": wording.write(each.co2_kg, "whole"),
            "curtailed": wording.write(each.curtailed_kwh, "whole"),
            "made": wording.write(each.hydrogen_made_kg, "amount"),
            "used": wording.write(each.hydrogen_used_kg, "amount"),
            "sold": wording.write(each.hydrogen_sold_kg, "amount"),
            "left": wording.write(each.hydrogen_left_kg, "amount"),
            "unmet_critical": wording.write(each.unmet_critical_kwh, "amount"),
            "unmet_other": wording.write(each.unmet_noncritical_kwh, "amount"),
        }
        for name, each in totals.items()
    ]
    hydrogen = ("made", "used", "sold", "left") if results.case.settings.hydrogen else ()
    return [
        _table(rows, wording, ("strategy", "cost", "saving", "co2", "curtailed")),
        _table(rows, wording, ("strategy", *hydrogen, "unmet_critical", "unmet_other")),
    ]


def _savings(results: Results) -> TextTable:
    wording, days = wording_for(results), results.days
    write, wears = wording.write, results.case.settings.battery.wear_per_kwh
    bare = {
        "strategy": wording.say("row.no_battery"),
        "cost": write(results.no_battery_cost, "cents"),
    }
    rows = [
        {
            "strategy": score.strategy,
            "cost": write(score.cost, "cents"),
            **({"wear": write(score.wear, "cents")} if wears else {}),
            "saving": write(score.saving, "cents"),
            "share": write(results.share(score), "percent"),
            "cycles": write(score.cycles, "whole" if days > 31 else "tenths"),
            "changes": write(score.mode_changes / days, "tenths"),
        }
        for score in results.shown
    ]
    return _table([bare, *rows], wording)


def sweep(swept: Swept) -> list[TextTable]:
    """Return a row for each variant and strategy: in the history, a year ahead, and as added."""
    found = []
    for figures in (_swept_figures, _swept_payback, _swept_addition):
        rows = [
            {key.replace(".", "\n"): _as_typed(value) for key, value in values.items()}
            | _headed(cells, results, score)
            for values, results in swept
            for score in results.scores.values()
            if (cells := figures(results, score))
        ]
        if rows:
            headings = list(dict.fromkeys(heading for row in rows for heading in row))
            found.append(TextTable(headings, [[r.get(h, "") for h in headings] for r in rows]))
    return found


def _headed(cells: Cells, results: Results, score: Score) -> dict[str, str]:
    named = {"strategy": score.strategy} if len(results.scores) > 1 else {}
    say = wording_for(results).say
    return {say(f"heading.{code}"): text for code, text in (named | cells).items()}


def variant_name(values: Mapping[str, object]) -> str:
    """Name a variant by the values that made it."""
    return ", ".join(f"{key} = {_as_typed(value)}" for key, value in values.items())


def _as_typed(value: object) -> str:
    """Write a setting's value as `--set` takes it."""
    if isinstance(value, float):
        return f"{value:.12g}"
    return "unset" if value is None else str(value).lower() if type(value) is bool else str(value)


def _swept_figures(results: Results, score: Score) -> Cells:
    wording = wording_for(results)
    cells = {"cost": wording.write(score.cost, "cents")}
    cells["saving"] = wording.write(score.saving, "cents")
    if totals := score.microgrid:
        cells["swept_made"] = wording.write(totals.hydrogen_made_kg, "amount")
        cells["curtailed"] = wording.write(totals.curtailed_kwh, "whole")
        cells["swept_unmet"] = wording.write(totals.unmet_critical_kwh, "amount")
    else:
        cells["share"] = wording.write(results.share(score), "percent")
        cells["cycles"] = wording.write(score.cycles, "whole")
    return cells


def _swept_payback(results: Results, score: Score) -> Cells:
    payback, wording = results.payback(score), wording_for(results)
    if payback is None:
        return {}
    return {"ahead": _yearly(payback, wording), "payback": _starred(payback, wording)}


def _swept_addition(results: Results, score: Score) -> Cells:
    further, wording = results.further_batteries(score), wording_for(results)
    if not further:
        return {}
    last = further[max(further)]
    return {"added": _yearly(last, wording), "added_payback": _starred(last, wording)}


def _yearly(payback: Payback, wording: Wording) -> str:
    if payback.yearly_range is None:
        return wording.write(payback.yearly_saving, "whole")
    low, high = payback.yearly_range
    return wording.say("row.range", likely=payback.yearly_saving, low=low, high=high)


def _starred(payback: Payback | None, wording: Wording) -> str:
    """Write the payback time, with a star if the battery does not last that long."""
    if payback is None or payback.price is None:
        return wording.write(None, "years")
    star = "" if payback.within_life or payback.years is None else "*"
    return star + wording.tell(payback_time(payback, brief=True))


def energy(results: Results) -> TextTable:
    """Return what each strategy did to the flows at the meter."""
    wording, timeline = wording_for(results), results.case.timeline
    write, alone = wording.write, self_consumption(timeline.house_w, timeline)
    bare = {
        "strategy": wording.say("row.no_battery"),
        "import": write(timeline.energy_kwh(timeline.house_w).sum(), "whole"),
        "export": write(timeline.energy_kwh(-timeline.house_w).sum(), "whole"),
        "surplus_kept": "",
        **({} if alone is None else {"self_consumption": write(alone, "share")}),
    }
    rows = [
        {
            "strategy": score.strategy,
            "import": write(score.import_kwh, "whole"),
            "export": write(score.export_kwh, "whole"),
            "surplus_kept": write(score.surplus_kept, "share"),
            "self_consumption": write(score.self_consumption, "share"),
        }
        for score in results.shown
    ]
    return _table([bare, *rows], wording, list(bare))


def net_metering(metered: Mapping[bool, Results]) -> TextTable:
    """Return each strategy's saving and share, with net metering and without."""
    both, wording = (metered[True], metered[False]), wording_for(metered[True])
    rows = [[score.strategy] for score in both[0].shown]
    for results in both:
        for row, score in zip(rows, results.shown, strict=True):
            row.append(wording.write(score.saving, "cents"))
            row.append(wording.write(results.share(score), "percent"))
    codes = ("strategy", "metered", "share", "unmetered", "share")
    return TextTable([wording.say(f"heading.{code}") for code in codes], rows)


def paybacks(results: Results) -> TextTable | None:
    """Return how long each real strategy takes to earn back the price, if that can be told."""
    wording = wording_for(results)
    rows = [
        {
            "strategy": score.strategy,
            "yearly": _yearly(payback, wording),
            "lifetime": wording.write(payback.lifetime_saving, "whole"),
            "life": wording.write(payback.life_years, "tenths"),
            "payback": _starred(payback, wording),
        }
        for score in results.shown
        if (payback := results.payback(score))
    ]
    return _table(rows, wording) if rows else None


def months(results: Results) -> TextTable:
    """Return each strategy's saving by month."""
    shown, wording = results.shown, wording_for(results)
    rows = [
        [month, *(wording.write(score.monthly_saving[month], "cents") for score in shown)]
        for month in shown[0].monthly_saving
    ]
    return TextTable([wording.say("heading.month"), *(score.strategy for score in shown)], rows)


def tariff(results: Results) -> TextTable:
    """Return the terms that were in force during the replay."""
    wording = wording_for(results)
    rows = [
        {"from": str(day), "import_terms": wording.tell(pays), "export_terms": wording.tell(earns)}
        for day, (pays, earns) in tariff_terms(results).items()
    ]
    return _table(rows, wording)


def longest_gaps(gaps: Sequence[Gap], wording: Wording) -> TextTable:
    """Return as many gaps as anyone will read, in order of time."""
    rows = [
        {
            "from": wording.write(gap.start, "moment"),
            "length": wording.write(gap.end - gap.start, "s"),
            "missing": wording.say(f"missing.{gap.missing}"),
        }
        for gap in sorted(sorted(gaps, key=lambda gap: -gap.steps)[:_MOST_GAPS])
    ]
    return _table(rows, wording, ("from", "length", "missing"))

"""Where a figure would flatter or mislead, and why."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ebbwatt.core.group import HOMEWIZARD, homewizard_count
from ebbwatt.core.localtime import midnight
from ebbwatt.core.report.gaps import Missing, find_gaps
from ebbwatt.core.report.payback import YEAR_DAYS, purchase_price
from ebbwatt.core.report.results import Results
from ebbwatt.core.series import DAY_S, HOUR_S, QUARTER_S

from . import words

_OFTEN = 0.05
_NEARLY_A_YEAR_DAYS = 330
_SLOWEST_FILL_H = 200
_LARGE_CURRENCIES = ("EUR", "GBP", "CHF", "USD")
"""In these, a tax or fee of 1 per kWh is past any contract. In kroner or forints it is not."""


def cautions(results: Results) -> dict[str, str]:
    """Return a sentence for each caution that applies, by its code."""
    return {code: text for code, check in _CHECKS.items() if (text := check(results))}


def _has_payback(results: Results) -> bool:
    return results.best is not None and results.payback(results.best) is not None


def _gaps(results: Results, missing: Missing) -> str | None:
    timeline = results.case.timeline
    gaps = [gap for gap in find_gaps(timeline) if gap.missing == missing]
    if not gaps:
        return None
    steps, longest = sum(gap.steps for gap in gaps), max(gaps, key=lambda gap: gap.steps)
    which = "from" if len(gaps) == 1 else "the longest from"
    return (
        f"No {missing} for {words.count(steps, 'step')} ({words.duration(steps * timeline.step_s)}"
        f") in {words.count(len(gaps), 'gap')}, {which} "
        f"{words.moment(longest.start, timeline.zone)} to "
        f"{words.moment(longest.end, timeline.zone)}. They are left out of every figure."
    )


def _short_history(results: Results) -> str | None:
    case, (first, last) = results.case, results.dates
    late = case.first_day is not None and first > case.first_day
    early = case.end_day is not None and (case.end_day - last).days > 1
    if not (late or early):
        return None
    return f"Of the period asked for, the home's history holds only {first} to {last}."


def _net_metered(results: Results) -> NDArray[np.bool_]:
    timeline, periods = results.case.timeline, results.case.settings.periods
    changes = [midnight(period.start, timeline.zone) for period in periods[1:]]
    in_force = np.searchsorted(changes, timeline.start, side="right")
    metered: NDArray[np.bool_] = np.array([period.net_metering for period in periods])[in_force]
    return metered & timeline.scored


def _net_metering_ends(results: Results) -> str | None:
    if not (_has_payback(results) and _net_metered(results).any()):
        return None
    return (
        "Payback takes net metering to last, but in the Netherlands it ends on 2027-01-01. "
        "The report (--report) shows both cases."
    )


def _net_metering_surplus(results: Results) -> str | None:
    timeline, metered = results.case.timeline, _net_metered(results)
    if not metered.any():
        return None
    years = (timeline.start[metered] - timeline.start[metered][0]) / (YEAR_DAYS * DAY_S)
    # A few months left over are one season, not a year: they join the year before.
    year = np.minimum(years.astype(int), max(round(years[-1]) - 1, 0))
    net_kwh = timeline.energy_kwh(-timeline.house_w) - timeline.energy_kwh(timeline.house_w)
    surplus_kwh = np.maximum(np.bincount(year, net_kwh[metered]), 0).sum()
    if surplus_kwh < 1:
        return None
    return (
        f"The home exports {words.number(surplus_kwh)} kWh more than it imports, and net metering "
        "is credited on all of it. A supplier nets only up to the yearly import, so if the whole "
        "year is like this, real bills are higher and the savings differ."
    )


def _initial_energy(results: Results) -> str | None:
    battery = results.case.settings.battery
    free_kwh = battery.initial_kwh - battery.floor_soc * battery.capacity_kwh
    # Beside hydrogen, a battery is charged for what it does not put back.
    if results.case.settings.hydrogen or free_kwh <= 0:
        return None
    return (
        f"The battery starts with {words.number(free_kwh, 2)} kWh that was not paid for, and "
        "using it counts as a saving. Set initial_soc = 0 to leave it out."
    )


def _before_tariff(results: Results) -> str | None:
    start = results.case.settings.periods[0].start
    if results.dates[0] >= start:
        return None
    return f"The first tariff period begins on {start}. Its terms are used for earlier days too."


def _untaxed_period(results: Results) -> str | None:
    for earlier, later in pairwise(results.case.settings.periods):
        dropped = [
            k for k in ("energy_tax", "vat") if getattr(earlier, k) and not getattr(later, k)
        ]
        if dropped and later.start <= results.dates[1]:
            return (
                f"The tariff period from {later.start} has no {' and no '.join(dropped)}. "
                "A period takes nothing over from the one before it."
            )
    return None


def _tariff_in_cents(results: Results) -> str | None:
    settings = results.case.settings
    if settings.currency.upper() not in _LARGE_CURRENCIES:
        return None
    for period in settings.periods:
        for key in ("markup", "energy_tax", "export_fee", "export_rate"):
            if abs(value := getattr(period, key) or 0) >= 1:
                return (
                    f"The tariff's {key} is {settings.currency} {value:g} per kWh. "
                    f"If that is meant in cents, write {value / 100:g}."
                )
    return None


def _capacity_in_wh(results: Results) -> str | None:
    battery = results.case.settings.battery
    fill_h = battery.capacity_kwh * 1000 / battery.charge_w
    if fill_h < _SLOWEST_FILL_H:
        return None
    return (
        f"The battery would take {words.number(fill_h)} hours to fill. "
        "Check that capacity_kwh is in kWh and charge_w in W."
    )


def _currency(results: Results) -> str | None:
    priced, own = results.case.origin.price_currency, results.case.settings.currency
    if priced is None or priced.upper() == own.upper():
        return None
    return (
        f"The prices are in {priced} and the site is in {own}, so the figures mix the two. "
        "Give --exchange-rate."
    )


def _coarse(results: Results) -> str | None:
    timeline = results.case.timeline
    rows = results.case.home.import_w.between(timeline.start[0], timeline.start[-1] + 1)
    row_s = float(np.median(rows.end - rows.start)) if len(rows) > 1 else 0.0
    mean_s = max(row_s, timeline.step_s)
    if mean_s <= QUARTER_S:
        return None
    means = "Hourly means" if mean_s == HOUR_S else f"Means over {words.duration(mean_s)}"
    return (
        f"{means} hide the swings of a house, which a real battery cannot always follow. "
        "Finer data gives a truer saving."
    )


def _heavy_load(results: Results) -> str | None:
    steps = max(
        score.reason_steps.get("heavy_load", 0) + score.reason_steps.get("rule_1", 0)
        for score in results.scores.values()
    )
    share = steps / len(results.case.timeline)
    if share < _OFTEN:
        return None
    limit = words.number(results.case.settings.guards.heavy_load_w)
    return (
        f"The battery stood by in {share:.0%} of the steps because the load was over {limit} W. "
        "If such loads are normal here, raise heavy_load_w under [guards]; if not, check the unit."
    )


def _failed(results: Results) -> str | None:
    names = [name for name, s in results.scores.items() if "strategy_failed" in s.reason_steps]
    if not names:
        return None
    return f"{' and '.join(names)} failed in some steps, which ran in the safe mode instead."


def _default_tariff(results: Results) -> str | None:
    if "tariff" not in results.case.origin.assumed:
        return None
    return (
        "No tariff was given, so a typical Dutch one is assumed, with net metering until 2027. "
        "For your own, write a site file with ebbwatt init, and pass it with --site."
    )


def _default_battery(results: Results) -> str | None:
    if "battery" not in results.case.origin.assumed:
        return None
    return "No battery was described, so the HomeWizard Plug-In Battery is assumed."


def _part_year(results: Results) -> str | None:
    if not _has_payback(results) or results.days > _NEARLY_A_YEAR_DAYS:
        return None
    return (
        f"Payback scales {words.count(results.days, 'day')} to a year, though seasons differ a "
        "great deal. Replay a whole year before you buy."
    )


def _locked_group(results: Results) -> str | None:
    battery = results.case.settings.battery
    if (homewizard_count(battery) or 1) == 1 or battery.discharge_w > HOMEWIZARD.discharge_w:
        return None
    return (
        "A HomeWizard group discharges 800 W in all. With each battery on a circuit of its own "
        "that limit can be lifted: add --unlocked to --batteries to see what that gives."
    )


def _list_price(results: Results) -> str | None:
    settings = results.case.settings
    if not _has_payback(results):
        return None
    if settings.battery.purchase_price is not None or purchase_price(settings) is None:
        return None
    return "Payback assumes HomeWizard's list price of 2026. Set purchase_price to use your own."


_CHECKS: dict[str, Callable[[Results], str | None]] = {
    "missing_readings": lambda results: _gaps(results, Missing.READING),
    "missing_prices": lambda results: _gaps(results, Missing.PRICE),
    "short_history": _short_history,
    "strategy_failed": _failed,
    "currency": _currency,
    "tariff_unit": _tariff_in_cents,
    "battery_unit": _capacity_in_wh,
    "net_metering_surplus": _net_metering_surplus,
    "net_metering_ends": _net_metering_ends,
    "initial_energy": _initial_energy,
    "before_tariff": _before_tariff,
    "untaxed_period": _untaxed_period,
    "heavy_load": _heavy_load,
    "coarse_data": _coarse,
    "default_tariff": _default_tariff,
    "default_battery": _default_battery,
    "locked_group": _locked_group,
    "part_year": _part_year,
    "list_price": _list_price,
}

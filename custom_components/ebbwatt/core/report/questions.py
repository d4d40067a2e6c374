"""The further replays that a buyer's questions take. The caller runs them, and knows the date."""

from dataclasses import replace
from datetime import date

from ..replay.case import Case
from .payback import tells_a_year
from .results import dates_of
from .terms import days_in_force, net_metered, terms_ahead, terms_on, throughout


def on_terms_of(case: Case, day: date) -> Case:
    """Return a case with the terms of one day for all of its history, and for its payback."""
    settings = replace(case.settings, periods=(terms_on(case.settings, day),))
    return replace(case, settings=settings, origin=replace(case.origin, terms_day=day))


def years_ahead(case: Case, today: date) -> Case:
    """Return the case that payback rests on: the same one, where another would tell no more."""
    if not tells_a_year(case):
        return case
    settings = throughout(case.settings, terms_ahead(case.settings, today), *dates_of(case))
    return case if settings is case.settings else case.under(settings)


def by_net_metering(case: Case, today: date) -> dict[bool, Case]:
    """Return a case with and without net metering, on the terms of the years ahead.

    Where net metering has no years ahead, it stays with the other terms of the history.
    """
    own, dates = case.settings, dates_of(case)
    ahead = terms_ahead(own, today)
    if ahead.net_metering:
        metered = throughout(own, ahead, *dates)
    elif all(period.net_metering for period in days_in_force(own, *dates)):
        metered = own
    else:
        metered = replace(own, periods=tuple(net_metered(period, True) for period in own.periods))
    unmetered = throughout(own, net_metered(ahead, False), *dates)
    return {True: case.under(metered), False: case.under(unmetered)}

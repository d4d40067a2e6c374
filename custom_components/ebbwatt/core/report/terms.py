"""Which of a site's terms a figure rests on."""

from dataclasses import replace
from datetime import date, timedelta

from ..settings import Settings
from ..tariff import TariffPeriod
from .seasons import YEAR_DAYS


def days_in_force(settings: Settings, first: date, last: date) -> dict[TariffPeriod, int]:
    """Return the periods that hold on any day from first to last, with on how many."""
    changes = [period.start for period in settings.periods[1:]]
    spans = zip(settings.periods, [first, *changes], [*changes, date.max], strict=True)
    return {
        period: days
        for period, start, end in spans
        if (days := (min(end, last + timedelta(days=1)) - max(start, first)).days) > 0
    }


def terms_on(settings: Settings, day: date) -> TariffPeriod:
    """Return the terms that are in force on a day."""
    return next(iter(days_in_force(settings, day, day)))


def terms_ahead(settings: Settings, today: date) -> TariffPeriod:
    """Return the terms under which a battery that is bought today spends most of its life."""
    end = today + timedelta(days=settings.battery.life_years * YEAR_DAYS)
    days = days_in_force(settings, today, end)
    return max(days, key=days.__getitem__)


def throughout(settings: Settings, terms: TariffPeriod, first: date, last: date) -> Settings:
    """Return settings with these terms on all those days: the same ones, if they have them."""
    held = days_in_force(settings, first, last)
    if all(replace(period, start=terms.start) == terms for period in held):
        return settings
    return replace(settings, periods=(terms,))


def net_metered(terms: TariffPeriod, metered: bool) -> TariffPeriod:
    """Return terms with net metering turned on or off."""
    return replace(terms, net_metering=metered, export_rate=None if metered else terms.export_rate)

"""What a source is, and what it gives."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Protocol

from homeassistant.util import dt as dt_util

from ...core.feeds.errors import CurrencyError, FeedError
from ...core.series import Series, Timestamp
from ...core.settings import Settings
from ...core.tariff import Tariff
from .settings import PriceKind

TIMEOUT_S = 30


class OriginMissingError(FeedError):
    """The entity or integration that prices are read from is gone, or is not loaded."""

    code = "origin_missing"


class IncompleteError(FeedError):
    """A day has holes."""

    code = "incomplete"


def now() -> Timestamp:
    """Return the time by Home Assistant's clock."""
    return dt_util.utcnow().timestamp()


@dataclass(frozen=True)
class Quote:
    """Prices per kWh as a source states them. No currency means the owner's."""

    series: Series
    currency: str | None
    kind: PriceKind = PriceKind.BARE

    def spot(self, settings: Settings, exchange_rate: float | None) -> Series:
        """Return bare prices in the owner's currency."""
        series = self.series
        if self.currency not in (None, settings.currency):
            if self.currency != "EUR" or exchange_rate is None:
                # No more than a currency code is repeated: the text is the service's own.
                problem = f"no exchange rate from {self.currency!s:.3} to {settings.currency}"
                raise CurrencyError(f"there is {problem}")
            series = series.with_values(series.value * exchange_rate)
        if self.kind == PriceKind.BARE:
            return series
        periods = settings.periods
        if self.kind == PriceKind.WITH_VAT:
            periods = tuple(
                replace(period, spot_multiplier=1.0, markup=0.0, energy_tax=0.0)
                for period in periods
            )
        return Tariff(periods, settings.zone).spot_from_import(series)


class PriceSource(Protocol):
    """Somewhere to ask for prices."""

    @property
    def one_day_at_a_time(self) -> bool:
        """Whether `fetch` takes a single day only."""

    async def fetch(self, first: date, last: date) -> Quote:
        """Return what is known of these market days, or raise a FeedError."""

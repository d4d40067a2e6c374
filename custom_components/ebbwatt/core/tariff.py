"""From spot prices to what the owner pays and earns."""

from dataclasses import dataclass
from datetime import date, tzinfo
from enum import StrEnum
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .fields import Checked, SettingsError, setting
from .localtime import midnight
from .series import HOUR_S, Amount, Floats, Series


class Billing(StrEnum):
    """The interval that the supplier prices."""

    QUARTER = "quarter"
    HOUR = "hour"


@dataclass(frozen=True, kw_only=True)
class TariffPeriod(Checked):
    """A contract's terms per kWh, from a local date until the next period begins."""

    start: date = setting(date(2000, 1, 1), "First day of these terms.", key="from")
    spot_multiplier: float = setting(1.0, "The supplier's factor on the spot price.", 0, 10)
    markup: float = setting(0.0, "Supplier's markup and other fees, before VAT.", -1000, 1000)
    energy_tax: float = setting(0.0, "Energy tax, before VAT.", 0, 1000)
    vat: float = setting(0.0, "VAT as a fraction: 0.21 for 21%.", 0, 1)
    net_metering: bool = setting(False, "Export earns the import price.")
    export_multiplier: float = setting(1.0, "Factor on the spot price for export.", 0, 10)
    export_fee: float = setting(0.0, "Taken off whatever export earns.", -1000, 1000)
    export_rate: float | None = setting(None, "A fixed rate for export, not spot.", -1000, 1000)
    billing: Billing = setting(Billing.QUARTER, 'By the "quarter", or by the mean of each "hour".')

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.net_metering and self.export_rate is not None:
            raise SettingsError("export_rate", "cannot be combined with net_metering")
        if not 1971 <= self.start.year <= 2999:
            raise SettingsError("from", "must be a date from 1971 to 2999")

    def import_price(self, spot: Floats) -> Floats:
        """Return what a kWh from the grid costs."""
        return (spot * self.spot_multiplier + self.markup + self.energy_tax) * (1 + self.vat)

    def export_price(self, spot: Floats) -> Floats:
        """Return what a kWh to the grid earns."""
        if self.net_metering:
            return self.import_price(spot) - self.export_fee
        if self.export_rate is not None:
            return np.full_like(spot, self.export_rate - self.export_fee)
        return spot * self.export_multiplier - self.export_fee

    def spot(self, import_price: Floats) -> Floats:
        """Return the spot price behind an all-in price."""
        bare = import_price / (1 + self.vat) - self.markup - self.energy_tax
        return bare / (self.spot_multiplier or 1.0)


LEGAL_TERMS = ("energy_tax", "vat", "net_metering")
"""These change on the law's dates."""
SUPPLIER_TERMS = (
    "markup",
    "billing",
    "spot_multiplier",
    "export_multiplier",
    "export_rate",
    "export_fee",
)
"""These hold until the contract changes, whatever the law does meanwhile."""


class Rates(NamedTuple):
    """Prices per kWh over the same intervals. `spot` is as billed: per hour, for some."""

    spot: Series
    import_price: Series
    export_price: Series


@dataclass(frozen=True)
class Tariff:
    """Periods in date order. The first also holds for the days before it."""

    periods: tuple[TariffPeriod, ...]
    zone: tzinfo

    def __post_init__(self) -> None:
        if not self.periods:
            raise SettingsError("tariff", "needs at least one period")
        if any(earlier.start >= later.start for earlier, later in pairwise(self.periods)):
            raise SettingsError("tariff", "periods must be in date order, each with its own date")

    @cached_property
    def changes(self) -> Floats:
        """The moments at which the second and later periods begin."""
        return np.array([midnight(period.start, self.zone) for period in self.periods[1:]])

    def rates(self, spot: Series) -> Rates:
        """Price every interval under the terms of its own day."""
        billed, bought, sold = spot.value.copy(), spot.value.copy(), spot.value.copy()
        for period, part in self._parts(spot):
            if period.billing == Billing.HOUR:
                billed[part] = _hourly_means(spot)[part]
            bought[part] = period.import_price(billed[part])
            sold[part] = period.export_price(billed[part])
        return Rates(spot.with_values(billed), spot.with_values(bought), spot.with_values(sold))

    def spot_from_import(self, all_in: Series) -> Series:
        """Take tax, VAT and markup off all-in prices, so that they are not added twice."""
        spot = all_in.value.copy()
        for period, part in self._parts(all_in):
            spot[part] = period.spot(all_in.value[part])
        return all_in.with_values(spot)

    def _parts(self, prices: Series) -> list[tuple[TariffPeriod, slice]]:
        edges = pairwise([0, *prices.start.searchsorted(self.changes).tolist(), len(prices)])
        return [
            (period, slice(first, last))
            for period, (first, last) in zip(self.periods, edges, strict=True)
            if last > first
        ]


def bill(grid_kwh: Amount, import_price: Amount | float, export_price: Amount | float) -> Amount:
    """Return what an exchange with the grid costs; earnings are negative."""
    # The mean price, with half the difference on top either way: no branch, so arrays work too.
    mean, half = (import_price + export_price) / 2, (import_price - export_price) / 2
    return grid_kwh * mean + abs(grid_kwh) * half


def _hourly_means(spot: Series) -> Floats:
    _, hour = np.unique(spot.start // HOUR_S, return_inverse=True)
    length = spot.end - spot.start
    return (np.bincount(hour, spot.value * length) / np.bincount(hour, length))[hour]


def _dutch(year: int, energy_tax: float) -> TariffPeriod:
    return TariffPeriod(
        start=date(year, 1, 1),
        markup=0.0165,
        energy_tax=energy_tax,
        vat=0.21,
        net_metering=year < 2027,
    )


# The markup is a typical one. The tax for 2027 is the proposed rate.
DUTCH_TARIFF = (
    _dutch(2024, 0.10880),
    _dutch(2025, 0.10154),
    _dutch(2026, 0.09161),
    _dutch(2027, 0.08800),
)

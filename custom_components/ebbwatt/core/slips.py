"""What a number can be: values within their limits that are probably in another unit.

A slip is a question, never an error. Forms ask it once, and commands print it as a warning.
"""

from collections.abc import Iterator, Mapping
from dataclasses import Field, fields
from enum import StrEnum
from typing import Any, NamedTuple

from .fields import Checked
from .serial import key_of

_PHASE_V = 230

# fmt: off
_PER_EURO = {
    "EUR": 1, "GBP": 1, "CHF": 1, "USD": 1, "CAD": 1.5, "AUD": 1.7, "NZD": 2, "BGN": 2, "BAM": 2,
    "GEL": 3, "PLN": 4.3, "RON": 5, "DKK": 7.5, "SEK": 11, "NOK": 11.5, "MDL": 20, "CZK": 25,
    "TRY": 50, "UAH": 50, "MKD": 60, "ALL": 100, "RSD": 117, "ISK": 145, "HUF": 400,
}
"""Only the order of magnitude matters. Money in any other currency raises no question."""
_WITHOUT_CENTS = ("CZK", "MKD", "ALL", "RSD", "ISK", "HUF")
_DOUBTFUL_EUR_PER_KWH = {
    "markup": 0.5, "energy_tax": 0.5, "export_fee": 0.5, "export_rate": 0.75, "tax_per_kwh": 0.5,
    "wear_per_kwh": 0.5, "min_profit": 0.5, "cost_per_kwh": 0.5, "ppa_price": 0.5,
}
_LEAST_W = {
    "import_limit_w": 250, "max_import_w": 250, "heavy_load_w": 250, "max_export_w": 100,
    "pv_inverter_w": 100, "rated_w": 100, "charge_w": 50, "discharge_w": 50, "excluded_on_w": 10,
    "min_export_w": 1, "standby_w": 0.1,
}
# fmt: on
_FUSED = ("import_limit_w", "max_import_w", "heavy_load_w", "max_export_w")
_FUSES_A = (10, 13, 16, 20, 25, 30, 32, 35, 40, 50, 60, 63, 80, 100, 125, 160, 200)
_DOUBTFUL_EUR_PER_KG = 100
_SLOWEST_FILL_H = 200
_SHORTEST_BATTERY_H = 0.25
_SMALLEST_BATTERY_WH = 500
_LARGEST_BATTERY_MW = 5000


class Meaning(StrEnum):
    """What a doubtful number probably is."""

    CENTS = "cents"
    PER_MWH = "per_mwh"
    FRACTION = "fraction"
    KILOWATTS = "kilowatts"
    AMPERES = "amperes"
    WATT_HOURS = "watt_hours"
    INVERSE_RATE = "inverse_rate"
    INVERSE_EFFICIENCY = "inverse_efficiency"
    MINUTES = "minutes"
    KWH_FOR_MWH = "kwh_for_mwh"
    KW_FOR_MW = "kw_for_mw"


class Slip(NamedTuple):
    """A doubtful number, and what it would be in the setting's own unit."""

    key: str
    meaning: Meaning
    given: float
    meant: float


def find_slips(
    values: Mapping[str, Any], currency: str = "", kind: type[Checked] | None = None
) -> list[Slip]:
    """Check numbers by their keys. Their class of settings tells which of them are shares."""
    shares = {key_of(spec): spec for spec in (fields(kind) if kind else ()) if is_share(spec)}
    found = []
    for key, value in values.items():
        if isinstance(value, bool) or not isinstance(value, int | float) or not value:
            continue
        guess = (
            _share(value, shares[key])
            if key in shares
            else _money(key, value, currency.upper())
            or _power(key, value)
            or _battery_size(key, values)
            or _rating(key, value)
        )
        if guess:
            found.append(Slip(key, guess[0], value, float(f"{guess[1]:.6g}")))
    return found


def slips_in(settings: Checked, currency: str, path: str = "") -> Iterator[Slip]:
    """Check settings and all that they hold. Keys are a site file's, such as tariff[2].vat."""
    values = {key_of(spec): getattr(settings, spec.name) for spec in fields(settings)}
    for slip in find_slips(values, currency, type(settings)):
        yield slip._replace(key=path + slip.key)
    for key, value in values.items():
        if isinstance(value, Checked):
            yield from slips_in(value, currency, f"{path}{key}.")
        elif isinstance(value, tuple):
            for number, item in enumerate(value, 1):
                if isinstance(item, Checked):
                    yield from slips_in(item, currency, f"{path}{key}[{number}].")


def is_share(spec: Field[Any]) -> bool:
    """Tell whether a setting runs up to 1, which forms show as a percentage."""
    return bool(spec.metadata.get("high") == 1)


def _share(value: float, spec: Field[Any]) -> tuple[Meaning, float] | None:
    # 1% can be a reserve, but for a ceiling it is the 1 that stands for all.
    is_all = value == 0.01 and isinstance(spec.default, float) and spec.default > 0.5
    return (Meaning.FRACTION, value * 100) if value < 0.01 or is_all else None


def _money(key: str, value: float, currency: str) -> tuple[Meaning, float] | None:
    if (per_euro := _PER_EURO.get(currency)) is None:
        return None
    euros, has_cents = abs(value) / per_euro, currency not in _WITHOUT_CENTS
    if (limit := _DOUBTFUL_EUR_PER_KWH.get(key)) and euros >= limit:
        if has_cents and euros / 100 < limit:
            return Meaning.CENTS, value / 100
        return Meaning.PER_MWH, value / 1000
    if key == "price_per_kg" and has_cents and euros >= _DOUBTFUL_EUR_PER_KG:
        return Meaning.CENTS, value / 100
    if key == "exchange_rate" and value < 1 < per_euro:
        return Meaning.INVERSE_RATE, 1 / value
    return None


def _power(key: str, value: float) -> tuple[Meaning, float] | None:
    if not 0 < value < _LEAST_W.get(key, 0):
        return None
    if key in _FUSED and value in _FUSES_A:
        return Meaning.AMPERES, value * _PHASE_V
    return Meaning.KILOWATTS, value * 1000


def _battery_size(key: str, values: Mapping[str, Any]) -> tuple[Meaning, float] | None:
    """Blame the capacity or the power of a battery that would take weeks to fill or to empty."""
    if key not in ("capacity_kwh", "charge_w", "discharge_w"):
        return None
    capacity, power_w = values["capacity_kwh"], values["charge_w" if key == "capacity_kwh" else key]
    if power_w < _LEAST_W["charge_w"]:
        power_w *= 1000
    if capacity * 1000 / power_w < _SLOWEST_FILL_H:
        return None
    if capacity < _SMALLEST_BATTERY_WH and power_w <= capacity:
        return None if key == "capacity_kwh" else (Meaning.KILOWATTS, power_w * 1000)
    return (Meaning.WATT_HOURS, capacity / 1000) if key == "capacity_kwh" else None


def _rating(key: str, value: float) -> tuple[Meaning, float] | None:
    if key == "efficiency_rate" and value > 1:
        return Meaning.INVERSE_EFFICIENCY, 1 / value
    if key == "power_mw" and value >= _LARGEST_BATTERY_MW:
        return Meaning.KW_FOR_MW, value / 1000
    if key == "hours" and value > 24:
        is_minutes = value < _SHORTEST_BATTERY_H * 1000
        return (Meaning.MINUTES, value / 60) if is_minutes else (Meaning.KWH_FOR_MWH, value / 1000)
    return None

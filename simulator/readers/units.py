"""Units, as headers and options spell them."""

import re
from typing import NamedTuple

from ebbwatt.core.series import Floats

from ..errors import InputError
from .cells import quoted
from .table import key


class Unit(NamedTuple):
    """A unit of power or of energy."""

    scale: float
    """Watts or watt-hours in one."""
    is_energy: bool


class PriceUnit(NamedTuple):
    """A unit of price."""

    divisor: float
    """How many make one whole unit of the currency per kWh."""
    currency: str | None

    def per_mwh(self, values: Floats) -> Floats:
        """Convert prices in this unit. Rounding keeps 0.10432 per kWh at 104.32."""
        return values if self.divisor == 1000 else (values * (1000 / self.divisor)).round(9)


PER_MWH = PriceUnit(1000, None)
PER_KWH = PriceUnit(1, None)
KWH = Unit(1000, is_energy=True)
AS_IT_IS = Unit(1, is_energy=False)

_UNITS = {
    **dict.fromkeys(("w", "watt", "watts"), AS_IT_IS),
    "kw": Unit(1000, is_energy=False),
    "mw": Unit(1e6, is_energy=False),
    "wh": Unit(1, is_energy=True),
    "kwh": KWH,
    "mwh": Unit(1e6, is_energy=True),
}
_CURRENCY = r"\b(eur|usd|gbp|chf|dkk|nok|sek|pln|czk|huf|ron|bgn|rsd|uah|aud|cad|nzd)(?:os?)?\b"
_CENTS = r"\b(c|ct|cts|cents?|eurocents?|eurct|p|pence|ore|øre)\b(?= (eur |per )?[km]wh)"


def unit_in(text: str) -> Unit | None:
    """Find the unit in a header such as "Import (kWh)"."""
    return next((_UNITS[word] for word in reversed(key(text).split()) if word in _UNITS), None)


def unit_named(text: str) -> Unit:
    """Look up a unit that the user gave."""
    if key(text) not in _UNITS:
        raise InputError(f"--unit: {quoted(text)} is not one of W, kW, MW, Wh, kWh and MWh")
    return _UNITS[key(text)]


def currency_in(text: str) -> str | None:
    """Find a currency's code or sign."""
    found = re.search(_CURRENCY, key(text.replace("£", " gbp ")))
    return found[1].upper() if found else None


def price_unit_in(text: str) -> PriceUnit | None:
    """Find the unit in a header such as "Price [ct/kWh]"."""
    per = re.search(r"\b([km])wh\b", key(text))
    if not per:
        return None
    cents = 100 if re.search(_CENTS, key(text)) else 1
    return PriceUnit(cents * (1000 if per[1] == "m" else 1), currency_in(text))


def price_unit_named(text: str) -> PriceUnit:
    """Look up a unit of price that the user gave."""
    known = re.sub(rf"{_CURRENCY}|{_CENTS}|\b(per|[km]wh)\b", "", key(text)).split()
    unit = price_unit_in(text)
    if unit and not known:
        return unit
    if unit and not unit.currency and re.fullmatch("[a-z]{3}", " ".join(known)):
        return PriceUnit(unit.divisor, known[0].upper())
    raise InputError(f"--price-unit: {quoted(text)} is not like EUR/MWh, EUR/kWh or ct/kWh")


def price_unit_of(given: str | None, *stated: str) -> PriceUnit | None:
    """Return the unit that the user gave, or else the first that one of these texts states."""
    return (
        price_unit_named(given) if given else next(filter(None, map(price_unit_in, stated)), None)
    )

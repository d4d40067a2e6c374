"""Prices in a sensor's attributes: Nord Pool, ENTSO-e, Frank Energie, EPEX Spot and Zonneplan."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ...core.feeds.errors import MalformedError, NotPublishedError
from .rows import has_start, read_rows
from .settings import PriceKind
from .source import Quote

_LISTS = (
    "raw_today",
    "raw_tomorrow",
    "prices",
    "prices_today",
    "prices_tomorrow",
    "data",
    "forecast",
)
_KWH_PER = {"wh": 0.001, "kwh": 1, "mwh": 1000}
_SYMBOLS = {"€": "EUR", "£": "GBP"}
_CENTS = ("c", "ct", "cent", "cents", "¢", "öre", "øre", "ore", "p", "gr")


class PriceField(NamedTuple):
    """The field that holds the price, and what its name tells. None: look elsewhere."""

    key: str
    divisor: float | None = None
    currency: str | None = None
    kind: PriceKind | None = None


_PRICE_FIELDS = (
    PriceField("price_per_kwh", 1),
    PriceField("price_eur_per_mwh", 1000, "EUR"),
    PriceField("price_ct_per_kwh", 100, "EUR"),
    # Whether Zonneplan's price without tax is the bare one is unknown, so its all-in price is used.
    PriceField("price_tax_included", 10**7, "EUR", PriceKind.ALL_IN),
    PriceField("electricity_price", 10**7, "EUR", PriceKind.ALL_IN),
    PriceField("value"),
    PriceField("price"),
)


def find_price_field(attributes: Mapping[str, Any]) -> PriceField | None:
    """Recognise a list of electricity prices, and work out its unit."""
    rows = _rows(attributes)
    field = next((one for one in _PRICE_FIELDS if any(one.key in row for row in rows)), None)
    money, _, per = str(attributes.get("unit_of_measurement") or "").partition("/")
    money, per = money.strip(), str(per or attributes.get("unit") or "").strip().lower()
    # Gas prices come in the same form.
    if field is None or (per not in _KWH_PER and (per or field.divisor is None)):
        return None
    in_cents = attributes.get("price_in_cents") or money.lower() in _CENTS
    named = str(attributes.get("currency") or money)
    is_code = len(named) == 3 and named.isupper()
    return field._replace(
        divisor=field.divisor or _KWH_PER[per] * (100 if in_cents else 1),
        currency=field.currency or (named if is_code else _SYMBOLS.get(named)),
    )


def read_attributes(attributes: Mapping[str, Any], kind: PriceKind) -> Quote:
    """Return a sensor's prices. `kind` is the owner's word on what they include."""
    if not (rows := _rows(attributes)):
        raise NotPublishedError("the sensor lists no prices")
    if (field := find_price_field(attributes)) is None:
        raise MalformedError("the sensor's list has no price with a unit such as EUR/kWh")
    return Quote(read_rows(rows, field.key, field.divisor or 1), field.currency, field.kind or kind)


def _rows(attributes: Mapping[str, Any]) -> list[Mapping[str, Any]]:
    lists = {name: attributes.get(name) for name in _LISTS}
    if attributes.get("tomorrow_valid") is False:
        del lists["raw_tomorrow"]
    found = (rows for rows in lists.values() if isinstance(rows, list | tuple))
    return [row for rows in found for row in rows if has_start(row)]

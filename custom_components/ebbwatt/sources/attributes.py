"""Prices in a sensor's attributes: Nord Pool, ENTSO-e, Frank Energie, EPEX Spot and Zonneplan."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..core.feeds.errors import MalformedError, NotPublishedError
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


class Shape(NamedTuple):
    """The field that holds the price, and what its name tells. None: look elsewhere."""

    key: str
    divisor: float | None = None
    currency: str | None = None
    kind: PriceKind | None = None


_SHAPES = (
    Shape("price_per_kwh", 1),
    Shape("price_eur_per_mwh", 1000, "EUR"),
    Shape("price_ct_per_kwh", 100, "EUR"),
    # Whether Zonneplan's price without tax is the bare one is unknown, so its all-in price is used.
    Shape("price_tax_included", 10**7, "EUR", PriceKind.ALL_IN),
    Shape("electricity_price", 10**7, "EUR", PriceKind.ALL_IN),
    Shape("value"),
    Shape("price"),
)


def find_shape(attributes: Mapping[str, Any]) -> Shape | None:
    """Recognise a list of electricity prices, and work out its unit."""
    rows = _rows(attributes)
    shape = next((one for one in _SHAPES if any(one.key in row for row in rows)), None)
    money, _, per = str(attributes.get("unit_of_measurement") or "").partition("/")
    money, per = money.strip(), str(per or attributes.get("unit") or "").strip().lower()
    # Gas prices come in the same shapes.
    if shape is None or (per not in _KWH_PER and (per or shape.divisor is None)):
        return None
    in_cents = attributes.get("price_in_cents") or money.lower() in _CENTS
    named = str(attributes.get("currency") or money)
    is_code = len(named) == 3 and named.isupper()
    return shape._replace(
        divisor=shape.divisor or _KWH_PER[per] * (100 if in_cents else 1),
        currency=shape.currency or (named if is_code else _SYMBOLS.get(named)),
    )


def read_attributes(attributes: Mapping[str, Any], kind: PriceKind) -> Quote:
    """Return a sensor's prices. `kind` is the owner's word on what they include."""
    if not (rows := _rows(attributes)):
        raise NotPublishedError("the sensor lists no prices")
    if (shape := find_shape(attributes)) is None:
        raise MalformedError("the sensor's list has no price with a unit such as EUR/kWh")
    return Quote(read_rows(rows, shape.key, shape.divisor or 1), shape.currency, shape.kind or kind)


def _rows(attributes: Mapping[str, Any]) -> list[Mapping[str, Any]]:
    lists = {name: attributes.get(name) for name in _LISTS}
    if attributes.get("tomorrow_valid") is False:
        del lists["raw_tomorrow"]
    found = (rows for rows in lists.values() if isinstance(rows, list | tuple))
    return [row for rows in found for row in rows if has_start(row)]

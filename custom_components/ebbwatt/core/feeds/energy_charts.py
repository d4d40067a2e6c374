"""The prices at Fraunhofer ISE's Energy-Charts. No key is needed."""

import re
from datetime import date
from http import HTTPStatus

from .errors import MalformedError, NotPublishedError, RejectedError
from .reply import (
    KWH_PER_MWH,
    ParsedPrices,
    PriceSlot,
    check_status,
    read_json,
    read_price,
    read_time,
    series_of,
)
from .zones import Zone

ENDPOINT = "https://api.energy-charts.info/price"


def parameters(zone: Zone, first: date, last: date) -> dict[str, str]:
    """Return the query for the days from first to last, both included."""
    if zone.energy_charts is None:
        raise RejectedError(f"Energy-Charts has no openly licensed prices for {zone.code}")
    return {"bzn": zone.energy_charts, "start": first.isoformat(), "end": last.isoformat()}


def parse(body: bytes, status: int = HTTPStatus.OK) -> ParsedPrices:
    """Return the prices in a reply, or raise a FeedError."""
    if status == HTTPStatus.NOT_FOUND:
        raise NotPublishedError("Energy-Charts has no prices for these days")
    check_status(status)
    data = read_json(body)
    starts, prices = data.get("unix_seconds"), data.get("price")
    if not (isinstance(starts, list) and isinstance(prices, list) and len(starts) == len(prices)):
        raise MalformedError("the reply has no lists `unix_seconds` and `price` of equal length")
    if not re.fullmatch(r"EUR\s*/\s*(MWh|megawatt_hour)", str(data.get("unit")), re.IGNORECASE):
        raise MalformedError(f"the unit is {data.get('unit')!r:.40}, not EUR/MWh")
    series = series_of(
        PriceSlot(read_time(start), None, read_price(price, KWH_PER_MWH))
        for start, price in zip(starts, prices, strict=True)
    )
    if not len(series):
        raise NotPublishedError("Energy-Charts has no prices for these days")
    return ParsedPrices(series, "EUR")

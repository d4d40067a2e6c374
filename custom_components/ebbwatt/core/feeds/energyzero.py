"""EnergyZero's public prices, for the Netherlands. No key is needed."""

from datetime import date
from http import HTTPStatus

from .errors import MalformedError, NotPublishedError
from .reply import (
    ParsedPrices,
    PriceSlot,
    check_status,
    read_json,
    read_price,
    read_time,
    series_of,
)

ENDPOINT = "https://public.api.energyzero.nl/public/v1/prices"


def parameters(day: date) -> dict[str, str]:
    """Return the query for a market day. The reply may hold the days around it too."""
    return {
        "energyType": "ENERGY_TYPE_ELECTRICITY",
        "date": f"{day:%d-%m-%Y}",
        "interval": "INTERVAL_QUARTER",
    }


def parse(body: bytes, status: int = HTTPStatus.OK) -> ParsedPrices:
    """Return the bare prices in a reply, or raise a FeedError."""
    if status == HTTPStatus.NOT_FOUND:
        raise NotPublishedError("EnergyZero has no prices for this day")
    check_status(status)
    data = read_json(body)
    try:
        slots = [
            PriceSlot(
                read_time(row["start"]),
                read_time(row["end"]),
                read_price((row.get("price") or {}).get("value")),
            )
            for row in data["base"]
        ]
    except (AttributeError, KeyError, TypeError):
        raise MalformedError("the reply has no list `base` of start, end and price") from None
    if not len(series := series_of(slots)):
        raise NotPublishedError("EnergyZero has no prices for this day")
    return ParsedPrices(series, "EUR")

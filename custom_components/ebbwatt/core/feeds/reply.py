"""What all replies have in common: a status, a size limit, and slots with a price."""

import json
import math
from collections import defaultdict
from collections.abc import Iterable
from datetime import date, datetime
from http import HTTPStatus
from typing import Any, NamedTuple

from ..localtime import local_date
from ..series import HOUR_S, Series, Timestamp
from .errors import BannedError, MalformedError, OutageError, RejectedError
from .zones import MARKET_TIME

MAX_REPLY_BYTES = 10_000_000
KWH_PER_MWH = 1000

# Far past any market's limits, which move; this only keeps later arithmetic finite.
_LARGEST_PRICE = 1e12
_YEAR_2000, _YEAR_2200 = 946_684_800, 7_258_118_400


class ParsedPrices(NamedTuple):
    """Spot prices per kWh."""

    series: Series
    currency: str


class PriceSlot(NamedTuple):
    """A price as a service lists it: it may lack an end, or the price itself."""

    start: Timestamp
    end: Timestamp | None
    price: float | None


def check_size(size: int, limit: int = MAX_REPLY_BYTES) -> None:
    """Refuse a reply of more bytes than any real one has."""
    if size > limit:
        raise MalformedError(f"the reply is larger than {limit // 10**6} MB")


def check_status(status: int) -> None:
    """Raise what an HTTP status means at any service."""
    if status == HTTPStatus.TOO_MANY_REQUESTS:
        raise BannedError("too many requests (HTTP 429)")
    if status in (HTTPStatus.BAD_REQUEST, HTTPStatus.UNPROCESSABLE_ENTITY):
        raise RejectedError(f"the request was rejected (HTTP {status})")
    if status != HTTPStatus.OK:
        raise OutageError(f"the service answered HTTP {status}")


def check_not_a_page(body: bytes) -> None:
    """Recognise a maintenance page or a captive portal, which can come with HTTP 200."""
    if body[:200].lstrip().lower().startswith((b"<!doctype html", b"<html")):
        raise OutageError("a web page came instead of prices")


def read_json(body: bytes) -> dict[str, Any]:
    """Read a JSON object."""
    check_size(len(body))
    check_not_a_page(body)
    try:
        data = json.loads(body)
    except (ValueError, RecursionError):
        raise MalformedError("the reply is cut off, or is not JSON") from None
    if not isinstance(data, dict):
        raise MalformedError("the reply is not a JSON object")
    return data


def read_time(value: object) -> Timestamp:
    """Read seconds since 1970, or a datetime or ISO text that has an offset."""
    moment = value
    try:
        if isinstance(moment, str):
            moment = datetime.fromisoformat(moment.strip())
        if isinstance(moment, datetime) and moment.tzinfo:
            moment = moment.timestamp()
    except (ValueError, OverflowError):
        moment = None
    if not (isinstance(moment, int | float) and _YEAR_2000 <= moment <= _YEAR_2200):
        raise MalformedError(f"{value!r:.40} is not a time with an offset, from 2000 to 2199")
    return float(moment)


def read_price(value: object, divisor: float = 1) -> float | None:
    """Read a number, or text that holds one. None stays None: it is a hole."""
    if value is None:
        return None
    try:
        price = math.nan if isinstance(value, bool) else float(str(value))
    except ValueError:
        price = math.nan
    if not abs(price) < _LARGEST_PRICE:
        raise MalformedError(f"{value!r:.40} is not a price")
    return price / divisor


def series_of(slots: Iterable[PriceSlot]) -> Series:
    """Join slots in any order. Equal copies count once; copies that differ leave a hole."""
    slots = list(slots)
    length_s = _slot_lengths({slot.start for slot in slots if slot.end is None})
    prices: dict[tuple[Timestamp, Timestamp], set[float]] = defaultdict(set)
    for start, end, price in slots:
        if price is not None:
            prices[start, start + length_s[start] if end is None else end].add(price)
    try:
        return Series.of((*span, *found) for span, found in prices.items() if len(found) == 1)
    except ValueError:
        raise MalformedError("the prices overlap, or one ends before it starts") from None


def _slot_lengths(starts: set[Timestamp]) -> dict[Timestamp, int]:
    """Take lengths from the grid that each day's starts lie on, so that no hole gets covered."""
    days: dict[date, list[Timestamp]] = defaultdict(list)
    for start in starts:
        days[local_date(start, MARKET_TIME)].append(start)
    finest_s = math.gcd(HOUR_S, *map(round, starts))
    lengths: dict[Timestamp, int] = {}
    for day in days.values():
        length_s = math.gcd(HOUR_S, *map(round, day)) if len(day) > 1 else finest_s
        lengths |= dict.fromkeys(day, length_s)
    return lengths

"""ENTSO-E's day-ahead prices (document type A44)."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from http import HTTPStatus
from typing import NamedTuple, NoReturn
from xml.etree.ElementTree import Element

from ..series import HOUR_S, QUARTER_S, Series, Timestamp
from .errors import MalformedError, NotPublishedError, RejectedError, TokenRefusedError
from .reply import (
    KWH_PER_MWH,
    MAX_REPLY_BYTES,
    ParsedPrices,
    PriceSlot,
    check_not_a_page,
    check_status,
    read_price,
    read_time,
    series_of,
)
from .safe_xml import read_xml
from .zones import Zone

ENDPOINT = "https://web-api.tp.entsoe.eu/api"
TOKEN_HEADER = "SECURITY_TOKEN"

_DAY_AHEAD = "A01"
_SEQUENCE = "classificationSequence_AttributeInstanceComponent.position"
_RESOLUTIONS_S = {"PT15M": QUARTER_S, "PT30M": 2 * QUARTER_S, "PT60M": HOUR_S, "PT1H": HOUR_S}
_EVERY_POSITION, _CHANGES_ONLY = "A01", "A03"
# Over ten years of quarters. One point of an A03 curve can stand for any number of slots.
_MOST_SLOTS = 400_000


class _Period(NamedTuple):
    start: Timestamp
    end: Timestamp
    step_s: int
    prices: dict[int, float | None]
    repeats: bool

    @property
    def length(self) -> int:
        return round((self.end - self.start) / self.step_s)

    def slots(self) -> Iterator[PriceSlot]:
        price = None
        for index in range(self.length):
            price = self.prices.get(index + 1, price if self.repeats else None)
            start = self.start + index * self.step_s
            yield PriceSlot(start, start + self.step_s, price)


def parameters(zone: Zone, start: Timestamp, end: Timestamp) -> dict[str, str]:
    """Return the query for the market days from start to end. The token goes in a header."""
    return {
        "documentType": "A44",
        "contract_MarketAgreement.type": _DAY_AHEAD,
        "in_Domain": zone.eic,
        "out_Domain": zone.eic,
        "periodStart": f"{datetime.fromtimestamp(start, UTC):%Y%m%d%H%M}",
        "periodEnd": f"{datetime.fromtimestamp(end, UTC):%Y%m%d%H%M}",
    }


def parse(
    body: bytes, status: int = HTTPStatus.OK, zone: Zone | None = None, limit: int = MAX_REPLY_BYTES
) -> ParsedPrices:
    """Return the coupled day-ahead auction's prices in a reply, or raise a FeedError."""
    if status == HTTPStatus.UNAUTHORIZED:
        raise TokenRefusedError("the token was refused (HTTP 401)")
    # "No data" used to come with HTTP 400.
    if status != HTTPStatus.BAD_REQUEST or b"Acknowledgement_MarketDocument" not in body:
        check_status(status)
    check_not_a_page(body)
    root = read_xml(body, limit)
    if root.tag == "Acknowledgement_MarketDocument":
        _raise_reason(root)
    if root.tag != "Publication_MarketDocument" or _text(root, "type", "A44") != "A44":
        raise MalformedError("the XML is not an ENTSO-E price document (type A44)")

    auctions = [series for series in root.findall("TimeSeries") if _is_coupled(series)]
    if not auctions:
        raise NotPublishedError("the reply holds no prices of the main day-ahead auction")
    eic = _common(auctions, "in_Domain.mRID")
    if zone and eic != zone.eic:
        raise MalformedError(f"the prices are not those of {zone.code}")
    if (unit := _common(auctions, "price_Measure_Unit.name")) != "MWH":
        raise MalformedError(f"the prices are per {unit!r:.20}, not per MWH")
    series = _join([period for auction in auctions for period in _periods(auction)])
    if not len(series):
        raise NotPublishedError("the reply holds no usable price")
    return ParsedPrices(series, _common(auctions, "currency_Unit.name"))


def _raise_reason(acknowledgement: Element) -> NoReturn:
    """Decide on the text: every reason has code 999."""
    reason = _text(acknowledgement, "Reason/text", "")
    if reason.startswith("No matching data found"):
        raise NotPublishedError("ENTSO-E has no prices for these days")
    if reason.startswith("Authentication failed"):
        raise TokenRefusedError("the token was refused")
    raise RejectedError(f"ENTSO-E rejected the request: {reason!r:.300}")


def _is_coupled(series: Element) -> bool:
    """Leave out intraday auctions, and the earlier second auction of Germany and Austria."""
    contract = _text(series, "contract_MarketAgreement.type", _DAY_AHEAD)
    return contract == _DAY_AHEAD and _text(series, _SEQUENCE, "1") == "1"


def _periods(series: Element) -> Iterator[_Period]:
    curve = _text(series, "curveType", _EVERY_POSITION)
    if curve not in (_EVERY_POSITION, _CHANGES_ONLY):
        raise MalformedError(f"curve type {curve!r:.20} is not known")
    for element in series.findall("Period"):
        resolution = _text(element, "resolution")
        if resolution not in _RESOLUTIONS_S:
            raise MalformedError(f"resolution {resolution!r:.20} is not known")
        start, end = (read_time(_text(element, f"timeInterval/{tag}")) for tag in ("start", "end"))
        period = _Period(start, end, _RESOLUTIONS_S[resolution], {}, curve == _CHANGES_ONLY)
        if end <= start or (end - start) % period.step_s:
            raise MalformedError(f"a period is not a whole number of {resolution} slots")
        for point in element.findall("Point"):
            _add_point(period, point)
        yield period


def _add_point(period: _Period, point: Element) -> None:
    text = _text(point, "position")
    position = int(text) if text.isdecimal() and len(text) < 10 else 0
    if not 1 <= position <= period.length:
        raise MalformedError(f"position {text!r:.20} is outside its period of {period.length}")
    price = read_price(_text(point, "price.amount"), KWH_PER_MWH)
    if period.prices.setdefault(position, price) != price:
        raise MalformedError(f"position {position} has two prices")


def _join(periods: list[_Period]) -> Series:
    """Where resolutions overlap without a sequence, the coarser one is the coupled auction."""
    if sum(period.length for period in periods) > _MOST_SLOTS:
        raise MalformedError(f"the reply spans more than {_MOST_SLOTS:,} slots")
    by_step: dict[int, list[PriceSlot]] = defaultdict(list)
    for period in periods:
        by_step[period.step_s].extend(period.slots())
    kept: list[PriceSlot] = []
    taken: set[int] = set()
    for step_s in sorted(by_step, reverse=True):
        slots = [slot for slot in by_step[step_s] if taken.isdisjoint(_quarters(slot, step_s))]
        taken.update(quarter for slot in slots for quarter in _quarters(slot, step_s))
        kept += slots
    return series_of(kept)


def _quarters(slot: PriceSlot, step_s: int) -> range:
    return range(round(slot.start), round(slot.start) + step_s, QUARTER_S)


def _common(auctions: list[Element], path: str) -> str:
    first, *others = {_text(auction, path) for auction in auctions}
    if others:
        raise MalformedError(f"the reply mixes several values of {path}")
    return first


def _text(element: Element, path: str, default: str | None = None) -> str:
    text = (element.findtext(path) or "").strip() or default
    if text is None:
        raise MalformedError(f"a {element.tag} has no {path}")
    return text

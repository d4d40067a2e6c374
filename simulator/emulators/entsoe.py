"""ENTSO-E's day-ahead prices."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import UTC, datetime

from aiohttp import web

from ebbwatt.core.feeds.zones import MARKET_TIME
from ebbwatt.core.localtime import local_date
from ebbwatt.core.series import Series, Timestamp

from .price_service import Fault, PriceService

TOKEN = "00000000-0000-4000-8000-00000emulated"

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_NAMESPACE = "urn:iec62325.351:tc57wg16"
_SEQUENCE = "classificationSequence_AttributeInstanceComponent.position"
_SERIES_PER_REPLY = 100


class EntsoeEmulator(PriceService):
    """Answers A44 queries with whole market days, as A03 curves."""

    path = "/api"
    content_type = "text/xml"
    token = TOKEN

    def refusal(self, request: web.BaseRequest) -> bytes | None:
        """Accept the token in a header or in the query."""
        token = request.headers.get("SECURITY_TOKEN") or request.query.get("securityToken")
        if token == self.token and self.fault is not Fault.UNAUTHORIZED:
            return None
        return acknowledgement("Authentication failed.")

    def reply(self, query: Mapping[str, str]) -> tuple[int, bytes]:
        """Return every published market day that the window touches."""
        start, end = (
            datetime.strptime(query[key], "%Y%m%d%H%M").replace(tzinfo=UTC).timestamp()
            for key in ("periodStart", "periodEnd")
        )
        if query["documentType"] != "A44" or query["in_Domain"] != query["out_Domain"]:
            return 400, acknowledgement("The combination of parameters is not valid.")
        days = self.published(local_date(start, MARKET_TIME), local_date(end - 1, MARKET_TIME))
        days = days[int(query.get("offset", 0)) :][:_SERIES_PER_REPLY]
        if not days or query["in_Domain"] != self.zone.eic:
            return 200, acknowledgement("No matching data found for Data item ENERGY_PRICES.")
        return 200, document(time_series(day, self.zone.eic) for day in days)


def document(series: Iterable[str]) -> bytes:
    """Write a reply around some `time_series`."""
    return (
        f'{_DECLARATION}<Publication_MarketDocument xmlns="{_NAMESPACE}:451-3:publicationdocument'
        f':7:3">\n<type>A44</type>\n{"".join(series)}</Publication_MarketDocument>\n'
    ).encode()


def time_series(
    prices: Series,
    eic: str,
    *,
    sequence: int | None = None,
    contract: str = "A01",
    currency: str = "EUR",
) -> str:
    """Write one auction's prices per kWh."""
    return (
        "<TimeSeries>\n<businessType>A62</businessType>\n"
        f'<in_Domain.mRID codingScheme="A01">{eic}</in_Domain.mRID>\n'
        f'<out_Domain.mRID codingScheme="A01">{eic}</out_Domain.mRID>\n'
        f"<contract_MarketAgreement.type>{contract}</contract_MarketAgreement.type>\n"
        f"<currency_Unit.name>{currency}</currency_Unit.name>\n"
        "<price_Measure_Unit.name>MWH</price_Measure_Unit.name>\n"
        + (f"<{_SEQUENCE}>{sequence}</{_SEQUENCE}>\n" if sequence else "")
        + f"<curveType>A03</curveType>\n{''.join(map(_period, _runs(prices)))}</TimeSeries>\n"
    )


def acknowledgement(reason: str) -> bytes:
    """Write the reply that says why there are no prices."""
    return (
        f'{_DECLARATION}<Acknowledgement_MarketDocument xmlns="{_NAMESPACE}:451-1:'
        f'acknowledgementdocument:7:0">\n<Reason><code>999</code><text>{reason}</text></Reason>\n'
        "</Acknowledgement_MarketDocument>\n"
    ).encode()


def _runs(prices: Series) -> Iterator[Series]:
    """Split at holes and changes of resolution, which one period cannot express."""
    length = prices.end - prices.start
    first = 0
    for index in range(1, len(prices) + 1):
        if (
            index == len(prices)
            or prices.start[index] != prices.end[index - 1]
            or length[index] != length[first]
        ):
            yield prices.between(prices.start[first], prices.end[index - 1])
            first = index


def _period(run: Series) -> str:
    amounts = [f"{round(price * 1000, 6):.12g}" for _, _, price in run]
    points = (
        f"<Point><position>{n + 1}</position><price.amount>{amount}</price.amount></Point>\n"
        for n, amount in enumerate(amounts)
        if n == 0 or amount != amounts[n - 1]
    )
    return (
        f"<Period>\n<timeInterval><start>{_time(run.start[0])}</start>"
        f"<end>{_time(run.end[-1])}</end></timeInterval>\n"
        f"<resolution>PT{(run.end[0] - run.start[0]) / 60:.0f}M</resolution>\n"
        f"{''.join(points)}</Period>\n"
    )


def _time(moment: Timestamp) -> str:
    return f"{datetime.fromtimestamp(moment, UTC):%Y-%m-%dT%H:%MZ}"

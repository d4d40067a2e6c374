"""Ask ENTSO-E, Energy-Charts or EnergyZero for some days of prices."""

import os
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import Any
from urllib.parse import urlsplit

from ebbwatt.core.feeds import energy_charts, energyzero, entsoe
from ebbwatt.core.feeds.errors import OutageError
from ebbwatt.core.feeds.reply import Prices, check_size
from ebbwatt.core.feeds.zones import MARKET_TIME, Zone
from ebbwatt.core.localtime import day_bounds

from ..errors import InputError
from .tokens import token_from

TOKEN_VARIABLES = ("EBBWATT_ENTSOE_TOKEN", "ENTSOE_API_KEY")
TIMEOUT_S = 60.0


class Source(StrEnum):
    """A service that has past prices."""

    ENTSOE = "entsoe"
    ENERGY_CHARTS = "energy-charts"
    ENERGYZERO = "energyzero"


_TITLES = {
    Source.ENTSOE: "ENTSO-E",
    Source.ENERGY_CHARTS: "Energy-Charts",
    Source.ENERGYZERO: "EnergyZero",
}
_ENDPOINTS = {
    Source.ENTSOE: (entsoe.ENDPOINT, "EBBWATT_ENTSOE_URL", "ENTSOE_ENDPOINT_URL"),
    Source.ENERGY_CHARTS: (energy_charts.ENDPOINT, "EBBWATT_ENERGY_CHARTS_URL"),
    Source.ENERGYZERO: (energyzero.ENDPOINT, "EBBWATT_ENERGYZERO_URL"),
}
# ENTSO-E cuts a reply at 100 series, and has up to two a day.
_DAYS_AT_ONCE = {Source.ENTSOE: 31, Source.ENERGY_CHARTS: 366, Source.ENERGYZERO: 1}


@dataclass(frozen=True)
class Service:
    """Where one zone's prices come from."""

    source: Source
    zone: Zone
    endpoint: str
    token: str = field(default="", repr=False)

    @property
    def title(self) -> str:
        """The service's own name."""
        return _TITLES[self.source]

    @property
    def days_at_once(self) -> int:
        """How many days one request may span."""
        return _DAYS_AT_ONCE[self.source]

    @property
    def stand_in(self) -> str | None:
        """The host that is asked, if it is not the service's own."""
        own = self.endpoint == _ENDPOINTS[self.source][0]
        return None if own else urlsplit(self.endpoint).hostname

    def prices(self, first: date, last: date) -> Prices:
        """Download the market days from first to last, or raise a FeedError."""
        match self.source:
            case Source.ENTSOE:
                return entsoe.parse(*_ask_entsoe(self, first, last), self.zone)
            case Source.ENERGY_CHARTS:
                query = energy_charts.parameters(self.zone, first, last)
                return energy_charts.parse(*_get(self.endpoint, query, {}))
            case Source.ENERGYZERO:
                return energyzero.parse(*_get(self.endpoint, energyzero.parameters(first), {}))


def choose_service(zone: Zone, source: Source | None, endpoint: str | None) -> Service:
    """Take the source asked for; else ENTSO-E if there is a token, and Energy-Charts if not."""
    token = token_from(TOKEN_VARIABLES)
    if endpoint and not (source or token):
        raise InputError("--endpoint needs --source, to say which service answers there")
    source = source or (Source.ENERGY_CHARTS if zone.energy_charts and not token else Source.ENTSOE)
    if source is Source.ENTSOE and not token:
        raise InputError(
            f"ENTSO-E's prices for {zone.code} need a token: put it in the environment "
            f"variable {TOKEN_VARIABLES[0]}"
        )
    offered = {Source.ENERGY_CHARTS: zone.energy_charts, Source.ENERGYZERO: zone.energyzero}
    if not offered.get(source, True):
        raise InputError(f"{_TITLES[source]} has no open prices for {zone.code}: use ENTSO-E")
    own, *variables = _ENDPOINTS[source]
    endpoint = endpoint or next(filter(None, map(os.environ.get, variables)), own)
    try:
        parts = urlsplit(endpoint)
        usable = parts.scheme in ("http", "https") and parts.hostname
    except ValueError:
        usable = False
    if not usable:
        raise InputError(f"the endpoint for {_TITLES[source]} is not an http or https address")
    return Service(source, zone, endpoint, token if source is Source.ENTSOE else "")


def _ask_entsoe(service: Service, first: date, last: date) -> tuple[bytes, int]:
    """Ask through entsoe-py's raw client, but over our own transport.

    The client is given no token, which it would put in the URL, its log and its errors.
    """
    import pandas as pd
    import requests
    from entsoe import EntsoeRawClient

    replies = []

    class Transport(requests.Session):
        def request(self, *_: Any, **arguments: Any) -> requests.Response:
            query = {**arguments["params"], "securityToken": None}
            replies.append(_get(service.endpoint, query, {entsoe.TOKEN_HEADER: service.token}))
            # The reply is for our parser to judge, so the client sees an empty success.
            response = requests.Response()
            response.status_code = 200
            return response

    start, end = day_bounds(first, MARKET_TIME)[0], day_bounds(last, MARKET_TIME)[1]
    with Transport() as session:
        EntsoeRawClient("", session).query_day_ahead_prices(
            service.zone.eic, *(pd.Timestamp(at, unit="s", tz="UTC") for at in (start, end))
        )
    return replies[0]


def _get(url: str, query: Mapping[str, Any], headers: Mapping[str, str]) -> tuple[bytes, int]:
    """Return a body and a status, within limits of time and size."""
    import requests

    deadline, body = time.monotonic() + 2 * TIMEOUT_S, bytearray()
    try:
        # A redirect would carry the token to another host.
        with requests.get(
            url, query, headers=headers, timeout=TIMEOUT_S, stream=True, allow_redirects=False
        ) as response:
            for chunk in response.iter_content(16_384):
                body += chunk
                check_size(len(body))
                if time.monotonic() > deadline:
                    raise requests.Timeout
            return bytes(body), response.status_code
    except requests.Timeout:
        raise OutageError("no answer came in time") from None
    except requests.exceptions.SSLError:
        raise OutageError("the secure connection failed") from None
    except requests.RequestException:
        raise OutageError("the service cannot be reached") from None

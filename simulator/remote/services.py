"""Ask ENTSO-E, Energy-Charts or EnergyZero for some days of prices."""

import os
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from urllib.parse import urlsplit

from ebbwatt.core.feeds import energy_charts, energyzero, entsoe
from ebbwatt.core.feeds.reply import ParsedPrices
from ebbwatt.core.feeds.zones import Zone

from ..errors import InputError
from .tokens import token_from

TOKEN_VARIABLES = ("EBBWATT_ENTSOE_TOKEN", "ENTSOE_API_KEY")


class ServiceName(StrEnum):
    """A service that has past prices."""

    ENTSOE = "entsoe"
    ENERGY_CHARTS = "energy-charts"
    ENERGYZERO = "energyzero"


_TITLES = {
    ServiceName.ENTSOE: "ENTSO-E",
    ServiceName.ENERGY_CHARTS: "Energy-Charts",
    ServiceName.ENERGYZERO: "EnergyZero",
}
_ENDPOINTS = {
    ServiceName.ENTSOE: (entsoe.ENDPOINT, "EBBWATT_ENTSOE_URL", "ENTSOE_ENDPOINT_URL"),
    ServiceName.ENERGY_CHARTS: (energy_charts.ENDPOINT, "EBBWATT_ENERGY_CHARTS_URL"),
    ServiceName.ENERGYZERO: (energyzero.ENDPOINT, "EBBWATT_ENERGYZERO_URL"),
}
# ENTSO-E cuts a reply at 100 series, and has up to two a day.
_DAYS_AT_ONCE = {ServiceName.ENTSOE: 31, ServiceName.ENERGY_CHARTS: 366, ServiceName.ENERGYZERO: 1}


@dataclass(frozen=True)
class Service:
    """Where one zone's prices come from."""

    source: ServiceName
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

    def prices(self, first: date, last: date) -> ParsedPrices:
        """Download the market days from first to last, or raise a FeedError."""
        from .download import ask_entsoe, get  # Prices from the cache need not load requests.

        match self.source:
            case ServiceName.ENTSOE:
                return entsoe.parse(
                    *ask_entsoe(self.endpoint, self.token, self.zone, first, last), self.zone
                )
            case ServiceName.ENERGY_CHARTS:
                query = energy_charts.parameters(self.zone, first, last)
                return energy_charts.parse(*get(self.endpoint, query))
            case ServiceName.ENERGYZERO:
                return energyzero.parse(*get(self.endpoint, energyzero.parameters(first)))


def choose_service(zone: Zone, source: ServiceName | None, endpoint: str | None) -> Service:
    """Take the source asked for; else ENTSO-E if there is a token, and Energy-Charts if not."""
    token = token_from(TOKEN_VARIABLES)
    if endpoint and not (source or token):
        raise InputError("--endpoint needs --source, to say which service answers there")
    source = source or (
        ServiceName.ENERGY_CHARTS if zone.energy_charts and not token else ServiceName.ENTSOE
    )
    if source is ServiceName.ENTSOE and not token:
        raise InputError(
            f"ENTSO-E's prices for {zone.code} need a token: put it in the environment "
            f"variable {TOKEN_VARIABLES[0]}"
        )
    offered = {
        ServiceName.ENERGY_CHARTS: zone.energy_charts,
        ServiceName.ENERGYZERO: zone.energyzero,
    }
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
    return Service(source, zone, endpoint, token if source is ServiceName.ENTSOE else "")

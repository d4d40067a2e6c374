"""Which price sources to ask, and the config entry's keys for that."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Self

from yarl import URL

from ...core.feeds import energy_charts, energyzero, entsoe
from ...core.feeds.zones import ZONES
from ...core.fields import SettingsError
from ...core.serial import load


class SourceName(StrEnum):
    """The places that prices can come from."""

    ENTSOE = "entsoe"
    ENERGYZERO = "energyzero"
    ENERGY_CHARTS = "energy_charts"
    HOME_ASSISTANT = "home_assistant"


class PriceKind(StrEnum):
    """What a source has already added to the spot price."""

    BARE = "bare"
    WITH_VAT = "with_vat"
    ALL_IN = "all_in"


DEFAULT_ENDPOINTS = {
    SourceName.ENTSOE: entsoe.ENDPOINT,
    SourceName.ENERGYZERO: energyzero.ENDPOINT,
    SourceName.ENERGY_CHARTS: energy_charts.ENDPOINT,
}

CONF_ZONE = "zone"
CONF_SOURCES = "sources"
CONF_TOKEN = "token"
CONF_EXCHANGE_RATE = "exchange_rate"
CONF_PRICE_ORIGIN = "price_origin"
CONF_PRICE_KIND = "price_kind"
CONF_ENDPOINTS = {name: f"{name}_endpoint" for name in DEFAULT_ENDPOINTS}
_KEYS = (
    CONF_ZONE,
    CONF_SOURCES,
    CONF_TOKEN,
    CONF_EXCHANGE_RATE,
    CONF_PRICE_ORIGIN,
    CONF_PRICE_KIND,
    *CONF_ENDPOINTS.values(),
)


@dataclass(frozen=True, kw_only=True)
class FeedSettings:
    """The owner's choice of sources. Each field has the name of its config key."""

    zone: str
    sources: tuple[SourceName, ...] = tuple(SourceName)
    """Best first."""
    token: str | None = field(default=None, repr=False)
    # An address that is pasted from a browser can have the token in it.
    entsoe_endpoint: str = field(default=entsoe.ENDPOINT, repr=False)
    energyzero_endpoint: str = energyzero.ENDPOINT
    energy_charts_endpoint: str = energy_charts.ENDPOINT
    exchange_rate: float | None = None
    """What one euro costs in the owner's currency."""
    price_origin: str | None = None
    """The `value` of a PriceOrigin: what the `home_assistant` source reads."""
    price_kind: PriceKind = PriceKind.BARE
    """What the origin's prices include, where the origin itself does not tell."""

    def __post_init__(self) -> None:
        if self.zone not in ZONES:
            raise SettingsError(CONF_ZONE, f"{self.zone!r} is not a bidding zone")
        if self.exchange_rate is not None and not 0 < self.exchange_rate < math.inf:
            raise SettingsError(CONF_EXCHANGE_RATE, "must be above 0")
        for name, key in CONF_ENDPOINTS.items():
            try:
                url = self.endpoint(name)
            except ValueError:
                url = URL()
            if url.scheme not in ("http", "https") or not url.host:
                raise SettingsError(key, "must be an address that starts with https:// or http://")

    @classmethod
    def from_config(cls, config: Mapping[str, Any]) -> Self:
        """Read the price keys of a config entry, or raise a SettingsError that names one."""
        given = {key: config.get(key) for key in _KEYS}
        if given[CONF_TOKEN] is not None:
            given[CONF_TOKEN] = str(given[CONF_TOKEN])
        given |= {key: text.strip() for key, text in given.items() if isinstance(text, str)}
        return load(cls, {key: value for key, value in given.items() if value not in (None, "")})

    @property
    def active(self) -> tuple[SourceName, ...]:
        """The chosen sources that serve this zone and have what they need, best first."""
        needs = {SourceName.ENTSOE: self.token, SourceName.HOME_ASSISTANT: self.price_origin}
        chosen = dict.fromkeys(map(SourceName, self.sources))
        offered = sources_for(self.zone)
        return tuple(name for name in chosen if name in offered and needs.get(name, True))

    @property
    def hosts(self) -> list[str]:
        """The outside hosts that will be contacted."""
        return [str(self.endpoint(name).host) for name in self.active if name in CONF_ENDPOINTS]

    def endpoint(self, name: SourceName) -> URL:
        """Return the address of a web service."""
        return URL(getattr(self, CONF_ENDPOINTS[name]))


def sources_for(zone: str) -> list[SourceName]:
    """List the sources that serve a zone, in the default order."""
    serves = {
        SourceName.ENERGYZERO: ZONES[zone].energyzero,
        SourceName.ENERGY_CHARTS: ZONES[zone].energy_charts is not None,
    }
    return [name for name in SourceName if serves.get(name, True)]

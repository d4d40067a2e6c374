"""Where prices come from."""

from .feed import FeedStatus, PriceFeed
from .home_assistant import PriceOrigin, async_price_origins
from .settings import (
    CONF_ENDPOINTS,
    CONF_EXCHANGE_RATE,
    CONF_PRICE_KIND,
    CONF_PRICE_ORIGIN,
    CONF_SOURCES,
    CONF_TOKEN,
    CONF_ZONE,
    DEFAULT_ENDPOINTS,
    FeedSettings,
    PriceKind,
    SourceName,
    sources_for,
)
from .web import async_check_token

__all__ = [
    "CONF_ENDPOINTS",
    "CONF_EXCHANGE_RATE",
    "CONF_PRICE_KIND",
    "CONF_PRICE_ORIGIN",
    "CONF_SOURCES",
    "CONF_TOKEN",
    "CONF_ZONE",
    "DEFAULT_ENDPOINTS",
    "FeedSettings",
    "FeedStatus",
    "PriceFeed",
    "PriceKind",
    "PriceOrigin",
    "SourceName",
    "async_check_token",
    "async_price_origins",
    "sources_for",
]

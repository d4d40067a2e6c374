"""The price services on the internet."""

import asyncio
import re
from collections.abc import Callable, Mapping
from datetime import date
from functools import partial
from http import HTTPStatus
from typing import NamedTuple

import aiohttp
from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.util.hass_dict import HassKey

from ...core.feeds import energy_charts, energyzero, entsoe
from ...core.feeds.errors import (
    BannedError,
    FeedError,
    MalformedError,
    NotPublishedError,
    OutageError,
    TokenRefusedError,
)
from ...core.feeds.reply import ParsedPrices, check_size
from ...core.feeds.zones import MARKET_TIME, ZONES
from ...core.localtime import day_bounds, local_date, midnight
from ...core.series import DAY_S, Timestamp
from .settings import FeedSettings, SourceName
from .source import TIMEOUT_S, Quote, now

# ENTSO-E bans for ten minutes, and a request in the last seconds could start them again.
_SHORTEST_BAN_S = 660
_LONGEST_BAN_S = DAY_S
# Shared by every entry and by the config flow, since a ban is for the whole address.
_BANS: HassKey[dict[str, Timestamp]] = HassKey("ebbwatt_price_bans")


class _Request(NamedTuple):
    query: Mapping[str, str]
    parse: Callable[[bytes, int], ParsedPrices]
    headers: Mapping[str, str] = {}


class WebSource:
    """One service. Requests are bounded in time and size, and no error holds the token."""

    def __init__(self, hass: HomeAssistant, name: SourceName, settings: FeedSettings) -> None:
        self.one_day_at_a_time = name == SourceName.ENERGYZERO
        self._hass, self._name, self._settings = hass, name, settings
        self._url = settings.endpoint(name)
        self._site = str(self._url.origin())
        self._bans = hass.data.setdefault(_BANS, {})

    @property
    def banned_until(self) -> Timestamp | None:
        """When the service may be asked again, if it has banned us."""
        until = self._bans.get(self._site, 0.0)
        # A ban that seems longer than any that we accept dates from a wrong clock.
        if until - now() > _LONGEST_BAN_S:
            until = self._bans[self._site] = 0.0
        return until if until > now() else None

    def ban(self, until: Timestamp) -> None:
        """Send nothing before a moment."""
        self._bans[self._site] = max(until, self.banned_until or 0.0)

    async def fetch(self, first: date, last: date) -> Quote:
        """Ask the service, and parse its reply off the event loop."""
        if until := self.banned_until:
            raise BannedError("waiting out a ban for too many requests", until - now())
        request = self._request(first, last)
        try:
            body, status = await self._get(request)
            return Quote(*await self._hass.async_add_executor_job(request.parse, body, status))
        except FeedError as error:
            kind, message = type(error), _redacted(str(error), self._settings.token)
        # Raised out here, it has no link to aiohttp's error, which holds the request's headers.
        raise kind(message)

    def _request(self, first: date, last: date) -> _Request:
        zone, token = ZONES[self._settings.zone], self._settings.token
        if self._name == SourceName.ENERGYZERO:
            return _Request(energyzero.parameters(first), energyzero.parse)
        if self._name == SourceName.ENERGY_CHARTS:
            return _Request(energy_charts.parameters(zone, first, last), energy_charts.parse)
        if not (token and token.isascii() and token.isprintable()):
            raise TokenRefusedError("the token is missing, or has characters that no token has")
        window = midnight(first, MARKET_TIME), day_bounds(last, MARKET_TIME)[1]
        parse = partial(entsoe.parse, zone=zone)
        return _Request(entsoe.parameters(zone, *window), parse, {entsoe.TOKEN_HEADER: token})

    async def _get(self, request: _Request) -> tuple[bytes, int]:
        session = async_get_clientsession(self._hass)
        try:
            # A redirect would take the token, or the request, to a host that nobody chose.
            async with (
                asyncio.timeout(TIMEOUT_S),
                session.get(
                    self._url, params=request.query, headers=request.headers, allow_redirects=False
                ) as response,
            ):
                if response.status == HTTPStatus.TOO_MANY_REQUESTS:
                    self.ban(now() + _ban_s(response.headers.get("Retry-After", "")))
                if response.status not in (HTTPStatus.OK, HTTPStatus.BAD_REQUEST):
                    return b"", response.status
                return await _read(response), response.status
        except TimeoutError:
            raise OutageError(f"{self._url.host} did not answer in {TIMEOUT_S} s") from None
        except aiohttp.ClientPayloadError:
            raise MalformedError("the reply is cut off") from None
        except (aiohttp.ClientError, OSError) as error:
            raise OutageError(f"cannot reach {self._url.host} ({type(error).__name__})") from None


async def async_check_token(hass: HomeAssistant, settings: FeedSettings) -> str | None:
    """Try the token. Return None if ENTSO-E accepts it, or else the code of what went wrong.

    Only `token_refused` says anything about the token.
    """
    today = local_date(now(), MARKET_TIME)
    try:
        await WebSource(hass, SourceName.ENTSOE, settings).fetch(today, today)
    except NotPublishedError:
        return None
    except FeedError as error:
        return error.code
    return None


async def _read(response: aiohttp.ClientResponse) -> bytes:
    check_size(response.content_length or 0)
    body = bytearray()
    async for chunk in response.content.iter_chunked(2**16):
        body += chunk
        check_size(len(body))
    return bytes(body)


def _ban_s(retry_after: str) -> float:
    asked_s = float(retry_after) if retry_after.isdecimal() else 0
    return min(max(asked_s, _SHORTEST_BAN_S), _LONGEST_BAN_S)


def _redacted(message: str, token: str | None) -> str:
    """Take out a token that the service echoed, also where the message cuts it short."""
    if not token:
        return message
    return re.sub(rf"{re.escape(token)}|{re.escape(token[:8])}\S*", "**REDACTED**", message)

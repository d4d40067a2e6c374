"""What the emulated price services share: a publication time, faults and a record of requests."""

import asyncio
import time
from collections.abc import Mapping
from datetime import date, datetime, timedelta
from enum import Enum, auto
from typing import ClassVar, NamedTuple

from aiohttp import web

from ebbwatt.core.feeds.reply import MAX_REPLY_BYTES
from ebbwatt.core.feeds.zones import MARKET_TIME, PUBLICATION_HOUR, ZONES
from ebbwatt.core.localtime import day_bounds
from ebbwatt.core.series import Series, Timestamp

from .server import Clock, Server, hang_up


class Fault(Enum):
    """What a service does instead of answering well."""

    UNAUTHORIZED = auto()
    """HTTP 401, whatever the token."""
    BANNED = auto()
    """HTTP 429 with a web page."""
    MAINTENANCE = auto()
    """HTTP 503 with a web page."""
    STALL = auto()
    """No answer at all."""
    HANG_UP = auto()
    TRUNCATED = auto()
    """HTTP 200 with the first half of the reply."""
    OVERSIZED = auto()
    """HTTP 200 with a reply that is padded past the size limit, and no length announced."""


class Received(NamedTuple):
    """A request, as the service saw it."""

    time: Timestamp
    query: dict[str, str]
    headers: Mapping[str, str]


class PriceService(Server):
    """Serves prices per kWh as a real service would. Every attribute may change while it runs."""

    path: ClassVar[str]
    content_type: ClassVar[str] = "application/json"

    def __init__(
        self, prices: Series | None = None, *, zone: str = "NL", clock: Clock | None = None
    ) -> None:
        super().__init__()
        self.prices = Series.of() if prices is None else prices
        self.zone = ZONES[zone]
        self.clock = clock or (lambda: time.time())
        self.publication_hour: float = PUBLICATION_HOUR
        self.missing_days: set[date] = set()
        self.recorded: bytes | None = None
        """A reply to send verbatim, whatever days are asked for."""
        self.fault: Fault | None = None
        self.retry_after_s: int | None = None
        self.redirect_to: str | None = None
        self.requests: list[Received] = []
        self.asked = asyncio.Event()
        """Set by every request."""

    @property
    def url(self) -> str:
        """The endpoint."""
        return f"http://{self.address}{self.path}"

    def published(self, first: date, last: date) -> list[Series]:
        """Return the prices of each market day from first to last that is out by now."""
        now = datetime.fromtimestamp(self.clock(), MARKET_TIME)
        tomorrow_is_out = now.hour + now.minute / 60 >= self.publication_hour
        last = min(last, now.date() + timedelta(days=tomorrow_is_out))
        days = (first + timedelta(days=n) for n in range((last - first).days + 1))
        parts = (
            self.prices.between(*day_bounds(day, MARKET_TIME))
            for day in days
            if day not in self.missing_days
        )
        return [part for part in parts if len(part)]

    def reply(self, query: Mapping[str, str]) -> tuple[int, bytes]:
        """Return a status and a body. A KeyError or ValueError means a bad query."""
        raise NotImplementedError

    def refusal(self, request: web.BaseRequest) -> bytes | None:
        """Return the body of an HTTP 401, if this request is to get one."""
        return b"{}" if self.fault is Fault.UNAUTHORIZED else None

    async def answer(self, request: web.BaseRequest) -> web.StreamResponse:
        """Note the request, and play the fault if there is one."""
        self.requests.append(Received(self.clock(), dict(request.query), request.headers.copy()))
        self.asked.set()
        if self.redirect_to:
            return web.Response(status=307, headers={"Location": self.redirect_to})
        match self.fault:
            case Fault.STALL:
                return await self.stall(request)
            case Fault.HANG_UP:
                return hang_up(request)
            case Fault.MAINTENANCE:
                return _page(503, "Service temporarily unavailable")
            case Fault.BANNED:
                page = _page(429, "Too many requests")
                if self.retry_after_s:
                    page.headers["Retry-After"] = str(self.retry_after_s)
                return page
        status, body = self._status_and_body(request)
        if self.fault is Fault.TRUNCATED:
            body = body[: len(body) // 2]
        if self.fault is Fault.OVERSIZED:
            body += b" " * MAX_REPLY_BYTES
        response = web.Response(status=status, body=body, content_type=self.content_type)
        if self.fault is Fault.OVERSIZED:
            response.enable_chunked_encoding()
        return response

    def _status_and_body(self, request: web.BaseRequest) -> tuple[int, bytes]:
        if request.path != self.path:
            return 404, b""
        if refusal := self.refusal(request):
            return 401, refusal
        if self.recorded is not None:
            return 200, self.recorded
        try:
            return self.reply(request.query)
        except (KeyError, ValueError):
            return 400, b""


def _page(status: int, title: str) -> web.Response:
    text = f"<!DOCTYPE html><html><body><h1>{title}</h1></body></html>"
    return web.Response(status=status, text=text, content_type="text/html")

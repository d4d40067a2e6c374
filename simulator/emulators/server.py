"""An HTTP server on loopback, for the length of an `async with`."""

import asyncio
from collections.abc import Callable
from ssl import SSLContext
from typing import Self, TypeAlias

from aiohttp import web

from ebbwatt.core.series import DAY_S, Timestamp

HOST = "127.0.0.1"

Clock: TypeAlias = Callable[[], Timestamp]


class Server:
    """Listens on a free port, and hands every request to `answer`."""

    def __init__(self, tls: SSLContext | None = None) -> None:
        self.port = 0
        self._tls = tls
        self._closing = asyncio.Event()
        self._runner: web.ServerRunner | None = None

    @property
    def address(self) -> str:
        """Host and port."""
        return f"{HOST}:{self.port}"

    async def answer(self, request: web.BaseRequest) -> web.StreamResponse:
        """Answer a request."""
        raise NotImplementedError

    async def __aenter__(self) -> Self:
        self._closing.clear()
        # A test's clock can jump, which must not close a connection under its client.
        server = web.Server(
            self.answer, handler_cancellation=True, access_log=None, keepalive_timeout=3650 * DAY_S
        )
        self._runner = web.ServerRunner(server, shutdown_timeout=1)
        await self._runner.setup()
        await web.TCPSite(self._runner, HOST, self.port, ssl_context=self._tls).start()
        self.port = self._runner.addresses[0][1]
        return self

    async def __aexit__(self, *_: object) -> None:
        self._closing.set()
        if self._runner and self._runner.server:
            for connection in self._runner.server.connections:
                if connection.transport:
                    connection.transport.abort()
            await self._runner.cleanup()

    async def stall(self, request: web.BaseRequest) -> web.StreamResponse:
        """Say nothing until the client gives up."""
        await self._closing.wait()
        return hang_up(request)


def hang_up(request: web.BaseRequest) -> web.StreamResponse:
    """Drop the connection. The response never arrives."""
    if request.transport:
        request.transport.abort()
    return web.Response(status=500)

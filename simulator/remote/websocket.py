"""A logged-in connection to Home Assistant's websocket API."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from itertools import count
from typing import Any

import aiohttp
from yarl import URL

from ..errors import InputError

TIMEOUT_S = 120.0
_CONNECT_S = 20.0
_LARGEST_REPLY = 100_000_000


class CommandError(Exception):
    """Home Assistant answered a command with an error."""

    def __init__(self, command: str, code: str) -> None:
        super().__init__(f"{command} failed with {code!r:.40}")
        self.code = code


class Connection:
    """Sends one command at a time."""

    def __init__(self, socket: aiohttp.ClientWebSocketResponse) -> None:
        self._socket = socket
        self._ids = count(1)

    async def call(self, command: str, **fields: Any) -> Any:
        """Return a command's result."""
        await self._socket.send_json({"id": next(self._ids), "type": command, **fields})
        reply = await self._socket.receive_json(timeout=TIMEOUT_S)
        if not reply["success"]:
            raise CommandError(command, reply["error"]["code"])
        return reply["result"]


def origin(address: str) -> URL:
    """Reduce an address, as copied from a browser, to its scheme, host and port."""
    try:
        url = URL(address if "://" in address else f"http://{address}").origin()
    except ValueError:
        url = URL()
    if url.scheme not in ("http", "https", "ws", "wss"):
        raise InputError(
            "--home-assistant: give an address such as http://homeassistant.local:8123"
        )
    return url


@asynccontextmanager
async def connected(url: URL, token: str) -> AsyncIterator[Connection]:
    """Log in, and turn whatever goes wrong with the connection into a plain message."""
    try:
        async with (
            aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(total=_CONNECT_S)) as session,
            session.ws_connect(url / "api/websocket", max_msg_size=_LARGEST_REPLY) as socket,
        ):
            if (await socket.receive_json(timeout=_CONNECT_S))["type"] != "auth_required":
                raise ValueError
            await socket.send_json({"type": "auth", "access_token": token})
            if (await socket.receive_json(timeout=_CONNECT_S))["type"] != "auth_ok":
                raise InputError(
                    f"{url}: the token was refused. Make a long-lived access token "
                    "in your profile in Home Assistant, under Security."
                )
            yield Connection(socket)
    except CommandError as error:
        raise InputError(f"{url}: {error}") from None
    except TimeoutError:
        raise InputError(f"{url}: no answer came in time") from None
    except aiohttp.ClientSSLError:
        raise InputError(
            f"{url}: the secure connection failed. For a certificate of your own, "
            "name its authority's file in the environment variable SSL_CERT_FILE."
        ) from None
    except aiohttp.WSServerHandshakeError as error:
        raise InputError(f"{url}: no Home Assistant answers here (HTTP {error.status})") from None
    except (aiohttp.ClientError, OSError):
        raise InputError(f"{url}: cannot be reached. Check the address and the port.") from None
    except (KeyError, TypeError, ValueError):
        raise InputError(f"{url}: hung up, or did not answer as Home Assistant does") from None

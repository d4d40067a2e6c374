"""Run Home Assistant so that it trusts the emulators and reaches nothing beyond loopback.

python inside.py FOLDER SECONDS

Its clock is SECONDS ahead. Each line of input is a number of seconds to move it on by.
"""

import json
import os
import signal
import sys
import threading
import time
from pathlib import Path
from typing import Any

import aiohttp
import homewizard_energy.v2
import time_machine
from homeassistant.__main__ import main as run_home_assistant
from homeassistant.helpers import aiohttp_client
from yarl import URL

_LOOPBACK = ("127.0.0.1", "::1", "localhost")


class _PlainResolver(aiohttp.ThreadedResolver):
    """Stands in for Home Assistant's resolver, which listens for multicast on every interface."""

    async def real_close(self) -> None:
        await self.close()


def _send_requests_to(endpoints: dict[str, str]) -> None:
    """Also an entry that is added by hand, with the real addresses, gets the emulators."""
    send = aiohttp.ClientSession._request

    async def request(session: Any, method: str, address: str | URL, **options: Any) -> Any:
        url = URL(endpoints.get(str(address), address))
        if url.host not in _LOOPBACK:
            raise aiohttp.ClientConnectionError(f"the demo does not call {url.host}")
        return await send(session, method, url, **options)

    aiohttp.ClientSession._request = request  # type: ignore[method-assign, assignment]


def _refuse_other_hosts(event: str, arguments: tuple[Any, ...]) -> None:
    """Catch whatever does not use aiohttp."""
    if event in ("socket.bind", "socket.connect", "socket.sendto"):
        host = arguments[1][0] if isinstance(arguments[1], tuple) else None
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host is not None and host not in _LOOPBACK:
        raise OSError(f"the demo stays on loopback, so not {host!r}")


def _follow_the_launcher(clock: time_machine.Traveller) -> None:
    """Move the clock when told, and stop when the pipe closes, as it does even on a kill."""
    # Unbuffered, since a thread that holds a buffer's lock would hold up the exit.
    with open(0, "rb", buffering=0) as orders:
        for seconds in orders:
            clock.shift(float(seconds))
    os.kill(os.getpid(), signal.SIGTERM)


def main() -> int:
    """Return Home Assistant's exit code."""
    folder = Path(sys.argv[1])
    emulators = json.loads((folder / "emulators.json").read_text())
    homewizard_energy.v2.CACERT = emulators["ca_pem"]  # type: ignore[attr-defined]
    aiohttp_client._async_make_resolver = lambda _: _PlainResolver()  # type: ignore[assignment, return-value]
    _send_requests_to(emulators["endpoints"])
    sys.addaudithook(_refuse_other_hosts)
    # The wheel is in this environment for the emulators' sake. An owner does not have it.
    sys.modules["ebbwatt"] = None  # type: ignore[assignment]
    clock = time_machine.travel(time.time() + float(sys.argv[2])).start()
    threading.Thread(target=_follow_the_launcher, args=[clock], daemon=True).start()
    sys.argv = ["hass", "--config", str(folder), "--skip-pip", "--log-no-color"]
    return run_home_assistant()


if __name__ == "__main__":
    sys.exit(main())

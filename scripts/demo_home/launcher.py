"""Start the emulators and Home Assistant, and stop them in the opposite order."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack, suppress
from datetime import datetime
from pathlib import Path
from typing import Self

import aiohttp

from ebbwatt.core.series import Timestamp
from ebbwatt.simulator.emulators.server import HOST

from . import owner, past, process
from .api import Api
from .folder import claimed, write_configuration
from .process import RESTART_CODE, DemoError
from .world import World

_START_S = 300
_LOOK_S = 0.25


class DemoHome:
    """Use with `async with`. `world` has the emulators, and `api` acts as the owner."""

    api: Api
    _process: asyncio.subprocess.Process

    def __init__(
        self,
        folder: Path,
        port: int = 0,
        *,
        with_entry: bool = True,
        batteries: int = 2,
        start: Timestamp | None = None,
    ) -> None:
        """Port 0 is any free port. The clocks begin at `start`, or else at the real time."""
        self.folder, self.port, self.with_entry = folder.absolute(), port, with_entry
        self.log = self.folder / "home-assistant.log"
        self.world = World(batteries, start)
        self._running = AsyncExitStack()

    @property
    def url(self) -> str:
        """Where to log in."""
        return f"http://{HOST}:{self.port}"

    async def __aenter__(self) -> Self:
        async with AsyncExitStack() as starting:
            await starting.enter_async_context(self.world)
            self.port = process.free_port(self.port)
            starting.enter_context(claimed(self.folder))
            write_configuration(self.folder, self.port, self.world)
            self._process = await process.start(self.folder, self.world.ahead_s)
            starting.push_async_callback(lambda: process.stop(self._process))
            session = await starting.enter_async_context(aiohttp.ClientSession())
            self.api = Api(session, self.url)
            await self._move_in(session)
            self._running = starting.pop_all()
        return self

    async def __aexit__(self, *_: object) -> None:
        await self._running.aclose()

    async def keep_running(self, seconds: float) -> bool:
        """Wait, carrying out a restart from the interface. False means that it was shut down."""
        with suppress(TimeoutError):
            await asyncio.wait_for(self._process.wait(), seconds)
        code = self._process.returncode
        if code == RESTART_CODE:
            await process.stop(self._process)
            self._process = await process.start(self.folder, self.world.ahead_s)
        elif code:
            raise DemoError(
                f"Home Assistant ended with code {code}. See {self.folder}/console.log."
            )
        return code != 0

    async def skip(self, seconds: float) -> None:
        """Move the clocks on, and wait for a fresh reading. The batteries keep their charge."""
        assert self._process.stdin is not None
        self.world.ahead_s += seconds
        self._process.stdin.write(f"{seconds}\n".encode())
        halfway = self.world.now() - seconds / 2
        meter = await owner.meter_sensor(self.api, self.world)

        async def meter_has_reported() -> bool:
            state = await self.api.rest(f"/api/states/{meter}")
            return datetime.fromisoformat(state["last_updated"]).timestamp() > halfway

        await self._until(meter_has_reported)

    async def _move_in(self, session: aiohttp.ClientSession) -> None:
        async def is_listening() -> bool:
            async with session.get(f"{self.url}/api/onboarding") as response:
                return response.ok

        async def has_started() -> bool:
            return bool((await self.api.rest("/api/config"))["state"] == "RUNNING")

        await self._until(is_listening)
        await self.api.create_owner()
        await self._until(has_started)
        await owner.import_history(self.api, self.world)
        await self._until(lambda: owner.has_history(self.api))
        if self.with_entry:
            await owner.add_ebbwatt(self.api, self.world)
            await past.hand_over(self.world.past, self.api, self.folder)
            await owner.add_dashboard(self.api)

    async def _until(self, is_so: Callable[[], Awaitable[bool]]) -> None:
        for _ in range(round(_START_S / _LOOK_S)):
            if not await self.keep_running(_LOOK_S):
                break
            with suppress(aiohttp.ClientError, DemoError):
                if await is_so():
                    return
        raise DemoError(f"Home Assistant did not start. See {self.folder}/console.log.")

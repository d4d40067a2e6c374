"""Home Assistant as a process of its own, in the demo environment."""

import asyncio
import socket
from contextlib import suppress
from pathlib import Path

from ebbwatt.simulator.emulators.server import HOST

ROOT = Path(__file__).resolve().parents[2]
RESTART_CODE = 100
_STOP_S = 60


class DemoError(Exception):
    """The demo cannot start, or cannot go on."""


def free_port(wanted: int) -> int:
    """Check that a port is free, or pick one for 0."""
    try:
        with socket.create_server((HOST, wanted)) as probe:
            return int(probe.getsockname()[1])
    except (OSError, OverflowError):
        raise DemoError(f"port {wanted} is in use or not allowed. Choose another --port.") from None


async def start(folder: Path, ahead_s: float) -> asyncio.subprocess.Process:
    """Start Home Assistant, out of reach of the terminal's Ctrl-C: `stop` does it in order."""
    setup = await asyncio.create_subprocess_exec(
        ROOT / "scripts/setup", "demo", stdout=asyncio.subprocess.PIPE
    )
    environment, _ = await setup.communicate()
    if setup.returncode:
        raise DemoError("`scripts/setup demo` failed.")
    with (folder / "console.log").open("a") as console:
        return await asyncio.create_subprocess_exec(
            Path(environment.decode().strip(), "bin/python"),
            "-P",
            Path(__file__).with_name("inside.py"),
            folder,
            str(ahead_s),
            stdin=asyncio.subprocess.PIPE,
            stdout=console,
            stderr=console,
            start_new_session=True,
        )


async def stop(process: asyncio.subprocess.Process) -> None:
    """Let Home Assistant shut down, and end it if it will not."""
    for end in (process.terminate, process.kill):
        with suppress(ProcessLookupError, TimeoutError):
            end()
            await asyncio.wait_for(process.wait(), _STOP_S)
    if process.stdin:
        process.stdin.close()

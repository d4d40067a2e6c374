"""Start a real Home Assistant on loopback, with emulated hardware and synthetic prices."""

import argparse
import asyncio
import signal
import sys
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from ebbwatt.core.feeds.zones import MARKET_TIME

from .api import PASSWORD, USERNAME
from .launcher import DemoHome
from .process import ROOT, DemoError

_FIRST_YEAR, _LAST_YEAR = 2026, 2099


def main() -> None:
    """Run the demo until Ctrl-C or SIGTERM."""
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    add = parser.add_argument
    add("--port", type=int, default=8123, help="where to listen, or 0 for any (default: 8123)")
    add(
        "--folder", type=Path, default=ROOT / ".demo", help="emptied at each start (default: .demo)"
    )
    add("--batteries", type=int, default=2, choices=range(1, 5), help="how many (default: 2)")
    add(
        "--at",
        type=_moment,
        metavar="TIME",
        help="start the clocks at a Dutch time, such as 2027-04-14T14:00 (default: now)",
    )
    add("--no-entry", action="store_true", help="leave adding Ebbwatt to you")
    try:
        asyncio.run(_run(parser.parse_args()))
    except DemoError as error:
        sys.exit(f"The demo stopped: {error}")


def _moment(text: str) -> float:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is no time like 2027-04-14T14:00") from None
    if not _FIRST_YEAR <= moment.year <= _LAST_YEAR:
        raise argparse.ArgumentTypeError(f"the year must be {_FIRST_YEAR} to {_LAST_YEAR}")
    return moment.replace(tzinfo=moment.tzinfo or MARKET_TIME).timestamp()


async def _run(options: argparse.Namespace) -> None:
    demo = DemoHome(
        options.folder,
        options.port,
        with_entry=not options.no_entry,
        batteries=options.batteries,
        start=options.at,
    )
    task = asyncio.create_task(_show(demo))

    def stop() -> None:
        # A second signal must not cut the shutdown short.
        if not task.cancelling():
            _say("Stopping.")
            task.cancel()

    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        asyncio.get_running_loop().add_signal_handler(number, stop)
    with suppress(asyncio.CancelledError):
        await task
    _say(f"Stopped. The emulated battery is left in {demo.world.homewizard.mode}.")


async def _show(demo: DemoHome) -> None:
    _say("Starting Home Assistant. The house, the battery and the prices are synthetic.")
    async with demo:
        _say(f"\n  Log in at {demo.url} as {USERNAME}, with the password {PASSWORD}.")
        if not demo.with_entry:
            _say(f"  The emulated ENTSO-E takes the token {demo.world.entsoe.token}.")
        _say(f"  The log is {demo.log}. Ctrl-C stops the demo.\n")
        shown, mode = 0, None
        while await demo.keep_running(1):
            writes = demo.world.homewizard.meter.writes
            for write in writes[shown:]:
                if write.mode != mode:
                    moment, mode = datetime.fromtimestamp(write.time, MARKET_TIME), write.mode
                    _say(f"{moment:%H:%M:%S}  The emulated battery was set to {mode}.")
            shown = len(writes)


def _say(text: str) -> None:
    with suppress(OSError):
        print(text, flush=True)


if __name__ == "__main__":
    main()

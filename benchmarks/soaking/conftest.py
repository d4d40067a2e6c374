"""Fixtures: stores on a real disk, and a watch on the log and the event loop."""

import asyncio
import logging
import time
from pathlib import Path
from typing import Any

import pytest

from tests.integration.conftest import rig  # noqa: F401


@pytest.fixture
def hass_storage() -> dict[str, Any]:
    """Replace the fixture that keeps stores in memory."""
    return {}


@pytest.fixture
def hass_config_dir(tmp_path: Path) -> str:
    """Give the stores an empty folder."""
    return str(tmp_path)


class Findings(logging.Handler):
    """Collects what must not happen: errors from or about Ebbwatt, and blocking calls."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.exceptions: list[str] = []
        self.blocking: list[str] = []
        self.longest_callback_s, self.longest_callback = 0.0, ""

    def emit(self, record: logging.LogRecord) -> None:
        """Sort a log record."""
        text = f"{record.name} {self.format(record)}"
        if "components/ebbwatt" in text or record.name.startswith("custom_components.ebbwatt"):
            if "blocking call" in text:
                self.blocking.append(text)
            elif record.exc_info or record.levelno >= logging.ERROR:
                self.exceptions.append(text)


@pytest.fixture
def findings(monkeypatch: pytest.MonkeyPatch, disable_block_async_io: None) -> Findings:
    """Watch the log, and time every callback of the event loop."""
    found, run = Findings(), asyncio.Handle._run

    def timed(handle: asyncio.Handle) -> None:
        began = time.thread_time()
        run(handle)
        if (took_s := time.thread_time() - began) > found.longest_callback_s:
            found.longest_callback_s, found.longest_callback = took_s, repr(handle)[:200]

    monkeypatch.setattr(asyncio.Handle, "_run", timed)
    monkeypatch.setattr("homeassistant.block_async_io._IN_TESTS", False)
    monkeypatch.setattr(logging.root, "handlers", [found])
    logging.root.setLevel(logging.WARNING)
    return found

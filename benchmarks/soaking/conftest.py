"""Fixtures: stores on a real disk, and a watch on the log and the event loop."""

import asyncio
import gc
import json
import logging
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any, TextIO

import pytest

from tests.integration.conftest import rig  # noqa: F401


@pytest.fixture
def asked() -> SimpleNamespace:
    """Return the command's flags."""
    return SimpleNamespace(**json.loads(os.environ["SOAK"]))


@pytest.fixture
def trace(asked: SimpleNamespace) -> Iterator[TextIO | None]:
    """Open the file that gets a line for each step, if one is wanted."""
    with Path(asked.trace).open("w", buffering=1) if asked.trace else nullcontext() as file:
        yield file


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

    def emit(self, record: logging.LogRecord) -> None:
        """Sort a log record."""
        text = f"{record.name} {self.format(record)}"
        if "components/ebbwatt" in text or record.name.startswith("custom_components.ebbwatt"):
            if "blocking call" in text:
                self.blocking.append(text)
            elif record.exc_info or record.levelno >= logging.ERROR:
                self.exceptions.append(text)


class Stopwatch:
    """Times the event loop's callbacks, apart from the garbage collector, which can hit any."""

    def __init__(self) -> None:
        self.reset()
        self._collected_s = self._collecting_since = 0.0

    def reset(self) -> None:
        """Forget the records so far."""
        self.longest_callback_s = self.longest_collection_s = 0.0

    def time(self, callback: Callable[[], None]) -> None:
        """Run a callback."""
        began = time.thread_time() - self._collected_s
        callback()
        took_s = time.thread_time() - self._collected_s - began
        self.longest_callback_s = max(self.longest_callback_s, took_s)

    def on_collection(self, phase: str, _details: object) -> None:
        """Note a collection that runs on the loop's thread."""
        if threading.current_thread() is not threading.main_thread():
            return
        if phase == "start":
            self._collecting_since = time.thread_time()
        else:
            took_s = time.thread_time() - self._collecting_since
            self._collected_s += took_s
            self.longest_collection_s = max(self.longest_collection_s, took_s)


@pytest.fixture
def stopwatch(monkeypatch: pytest.MonkeyPatch) -> Iterator[Stopwatch]:
    """Time every callback of the event loop."""
    watch, run = Stopwatch(), asyncio.Handle._run
    monkeypatch.setattr(asyncio.Handle, "_run", lambda handle: watch.time(partial(run, handle)))
    gc.callbacks.append(watch.on_collection)
    yield watch
    gc.callbacks.remove(watch.on_collection)


@pytest.fixture
def findings(monkeypatch: pytest.MonkeyPatch, disable_block_async_io: None) -> Findings:
    """Watch the log, with Home Assistant looking for blocking calls as it does outside tests."""
    found = Findings()
    monkeypatch.setattr("homeassistant.block_async_io._IN_TESTS", False)
    monkeypatch.setattr(logging.root, "handlers", [found])
    logging.root.setLevel(logging.WARNING)
    return found

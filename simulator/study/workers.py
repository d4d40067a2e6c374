"""Worker processes that take jobs from the same queue as the process that started them."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor, wait
from typing import Any, Generic, TypeVar

from ebbwatt.core.replay.run import Progress

from ..errors import InputError

T = TypeVar("T")

_POLL_S = 0.1
_MOST_WORKERS = 60
"""Windows can wait for no more."""
_shared: dict[str, Any] = {}
"""In a worker: the memory that it shares with the main process."""


class Crew(Generic[T]):
    """Does a list of jobs once. The first in the list that is not yet taken goes next."""

    def __init__(self, jobs: Sequence[Callable[[Progress], T]], workers: int) -> None:
        # Spawn is the one method that every OS has, and that is safe beside the readers' threads.
        context = multiprocessing.get_context("spawn")
        self._jobs, self._workers = jobs, min(workers, _MOST_WORKERS)
        self._waiting = deque(range(len(jobs)))
        self._results: dict[int, T] = {}
        self._steps = context.RawArray("q", len(jobs))
        self._stop = context.RawValue("b", 0)
        self._shown = 0
        self._pool = ProcessPoolExecutor(
            self._workers, context, _start_worker, (self._steps, self._stop)
        )

    def run(self, progress: Progress) -> list[T]:
        """Return the result of each job, in order."""

        def report(own_steps: int = 0) -> None:
            theirs = sum(self._steps)
            progress(own_steps + theirs - self._shown)
            self._shown = theirs

        index = self._take()
        with self._pool, ThreadPoolExecutor(self._workers) as threads:
            try:
                feeders = [threads.submit(self._feed) for _ in range(self._workers)]
                while index is not None:
                    self._results[index] = self._jobs[index](report)
                    index = self._take()
                while wait(feeders, _POLL_S).not_done:
                    report()
                for feeder in feeders:
                    feeder.result()
            except BrokenExecutor:
                raise InputError(
                    "a worker process ended early, perhaps for lack of memory. Try --jobs 1."
                ) from None
            finally:
                self._waiting.clear()
                self._stop.value = 1
        report()
        return [self._results[index] for index in range(len(self._jobs))]

    def _take(self) -> int | None:
        try:
            return self._waiting.popleft()
        except IndexError:
            return None

    def _feed(self) -> None:
        """Keep one worker busy. A failure leaves nothing for the others to begin."""
        try:
            while (index := self._take()) is not None:
                self._results[index] = self._pool.submit(_work, self._jobs[index], index).result()
        finally:
            self._waiting.clear()


def _start_worker(steps: Any, stop: Any) -> None:
    _shared.update(steps=steps, stop=stop)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(job: Callable[[Progress], T], index: int) -> T:
    def count(steps: int) -> None:
        if _shared["stop"].value:
            raise InterruptedError
        _shared["steps"][index] += steps

    return job(count)

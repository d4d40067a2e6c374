"""Run jobs over the cores, where that is quicker than starting the processes costs."""

import os
import signal
import threading
from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeVar

from .errors import InputError
from .replay import Progress

T_co = TypeVar("T_co", covariant=True)

_WORTH_A_PROCESS_S = 0.8
_POLL_S = 0.1
_STOP = -1
_steps_done: Any = None
"""In a worker: the counter that it shares with the main process."""


class Job(Protocol[T_co]):
    """Work that can be pickled, with all that it needs."""

    @property
    def effort_s(self) -> float:
        """A rough guess at how long it takes."""

    def __call__(self, progress: Progress) -> T_co:
        """Do the work."""


def cores() -> int:
    """Return how many cores this process may use."""
    usable: Callable[[int], set[int]] | None = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def run_all(jobs: Sequence[Job[T_co]], progress: Progress, most: int | None = None) -> list[T_co]:
    """Return the result of each job, in order, using at most so many processes."""
    efforts = [job.effort_s for job in jobs]
    workers = min(most or cores(), len(jobs))
    if workers > 1 and sum(efforts) - max(efforts) >= _WORTH_A_PROCESS_S:
        results = _in_processes(jobs, progress, workers)
        if results is not None:
            return results
    return [job(progress) for job in jobs]


def _in_processes(jobs: Sequence[Job[T_co]], progress: Progress, workers: int) -> list[T_co] | None:
    """Return None on a system that cannot share work between processes."""
    from concurrent.futures import FIRST_EXCEPTION, BrokenExecutor, ProcessPoolExecutor, wait
    from multiprocessing import get_context

    # Spawn is the one method that every OS has, and that is safe beside the readers' threads.
    context = get_context("spawn")
    try:
        counter = context.Value("q", 0)
        pool = ProcessPoolExecutor(workers, context, _start_worker, (counter,))
    except (OSError, ImportError, NotImplementedError):
        return None
    try:
        longest_first = sorted(range(len(jobs)), key=lambda index: -jobs[index].effort_s)
        futures = {index: pool.submit(_work, jobs[index]) for index in longest_first}
        waiting, shown = set(futures.values()), 0
        while waiting:
            finished, waiting = wait(waiting, _POLL_S, FIRST_EXCEPTION)
            for future in finished:
                future.result()
            done = counter.get_obj().value
            progress(done - shown)
            shown = done
        return [futures[index].result() for index in range(len(jobs))]
    except BrokenExecutor:
        raise InputError(
            "a worker process was ended, perhaps for lack of memory. Try again with --jobs 1."
        ) from None
    finally:
        # A worker that was killed may still hold the lock, so do not wait for ever.
        locked = counter.get_lock().acquire(timeout=1)
        counter.get_obj().value = _STOP
        if locked:
            counter.get_lock().release()
        pool.shutdown(cancel_futures=True)


def _start_worker(counter: Any) -> None:
    global _steps_done
    _steps_done = counter
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _work(job: Job[T_co]) -> T_co:
    _count(0)
    return job(_count)


def _count(steps: int) -> None:
    with _steps_done.get_lock():
        if _steps_done.value == _STOP:
            raise InterruptedError
        _steps_done.value += steps

"""Run jobs over the cores, where that saves more time than starting a process takes."""

import os
import signal
import threading
from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from ebbwatt.core.replay.run import Progress, no_progress

from ..errors import InputError

T_co = TypeVar("T_co", covariant=True)

_WORTH_A_PROCESS_S = 0.4
_MOST_WORKERS = 60
"""Windows can wait for no more."""


class Job(Protocol[T_co]):
    """Work that can be pickled, with all that it needs."""

    @property
    def effort_s(self) -> float:
        """A rough guess at how long it takes."""

    @property
    def steps(self) -> int:
        """The progress that it makes in all."""

    def __call__(self, progress: Progress) -> T_co:
        """Do the work."""


def run_all(jobs: Sequence[Job[T_co]], progress: Progress, most: int | None = None) -> list[T_co]:
    """Return the result of each job, in order, using at most so many processes."""
    efforts = [job.effort_s for job in jobs]
    # This process takes the longest job. Others are started only as the rest keeps them busy.
    worthwhile = int((sum(efforts) - max(efforts)) / _WORTH_A_PROCESS_S)
    if workers := min((most or _cores()) - 1, len(jobs) - 1, worthwhile, _MOST_WORKERS):
        return _share(jobs, workers, progress)
    return [job(progress) for job in jobs]


def _share(jobs: Sequence[Job[T_co]], workers: int, progress: Progress) -> list[T_co]:
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor

    try:
        # Spawn is the one method that every OS has, and that is safe beside the readers' threads.
        pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker)
    except (OSError, ImportError, NotImplementedError):  # Some sandboxes allow no other process.
        return [job(progress) for job in jobs]
    longest, *others = sorted(range(len(jobs)), key=lambda index: -jobs[index].effort_s)
    # A process pool takes jobs before it is free for them. Behind threads they stay up for grabs.
    waiting = ThreadPoolExecutor(workers)

    def in_worker(job: Job[T_co]) -> T_co:
        return pool.submit(job, no_progress).result()

    try:
        futures = {index: waiting.submit(in_worker, jobs[index]) for index in others}
        results = {longest: jobs[longest](progress)}
        results |= {index: jobs[index](progress) for index in others if futures[index].cancel()}
        for index in futures.keys() - results.keys():
            results[index] = futures[index].result()
            progress(jobs[index].steps)
    except BrokenExecutor:
        raise InputError(
            "a worker process ended early, perhaps for lack of memory. Try --jobs 1."
        ) from None
    finally:
        waiting.shutdown(cancel_futures=True)
        pool.shutdown()
    return [results[index] for index in range(len(jobs))]


def _cores() -> int:
    usable: Callable[[int], set[int]] | None = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def _start_worker() -> None:
    """End without a traceback on Ctrl-C, and do not outlive a parent that is killed."""
    import multiprocessing

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=end_with_parent, daemon=True).start()

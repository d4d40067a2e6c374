"""Run jobs over the cores, where that saves more time than starting a process takes."""

import os
from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from ebbwatt.core.replay.run import Progress

T_co = TypeVar("T_co", covariant=True)

_WORTH_A_PROCESS_S = 0.4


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
    # This process takes the longest job. Others are started only as the rest keeps them busy.
    worthwhile = int((sum(efforts) - max(efforts)) / _WORTH_A_PROCESS_S)
    if workers := min((most or cores()) - 1, len(jobs) - 1, worthwhile):
        from .workers import Crew

        longest_first = sorted(range(len(jobs)), key=lambda index: -efforts[index])
        try:
            crew = Crew([jobs[index] for index in longest_first], workers)
        except (OSError, ImportError, NotImplementedError):
            pass  # Some sandboxes cannot share work between processes.
        else:
            results = dict(zip(longest_first, crew.run(progress), strict=True))
            return [results[index] for index in range(len(jobs))]
    return [job(progress) for job in jobs]

"""Fit the process to a command that works hard for a short while, and then ends.

benchmarks/tuning.py shows what each of these gains.
"""

import ctypes
import gc
import os
import sys
from collections.abc import Callable

_M_TRIM_THRESHOLD, _M_MMAP_MAX = -1, -4
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def tune() -> None:
    """Call this before numpy and Arrow are imported."""
    for tuning in TUNINGS.values():
        tuning()


def _collect_rarely() -> None:
    """Spare the collector going over the reason of each step again and again."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


def _one_blas_thread() -> None:
    """Our matrices are too small to share out, and idle threads spin on the workers' cores."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def _keep_freed_memory() -> None:
    """Spare long histories the taking of fresh pages.

    glibc hands every array over 32 MB back to the system at once, so each step of a calculation
    would have new pages cleared for it.
    """
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_MAX, 0)
        mallopt(_M_TRIM_THRESHOLD, 2**31 - 1)
        os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")


TUNINGS: dict[str, Callable[[], None]] = {
    "collect_rarely": _collect_rarely,
    "one_blas_thread": _one_blas_thread,
    "keep_freed_memory": _keep_freed_memory,
}

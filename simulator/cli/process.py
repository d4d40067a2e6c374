"""Fit the process to a command that works hard for a short while, and then ends."""

import ctypes
import gc
import os
import sys

_M_TRIM_THRESHOLD, _M_MMAP_MAX = -1, -4
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def tune() -> None:
    """Call this before numpy and Arrow are imported."""
    # A replay keeps a reason for each step, which the collector would go over again and again.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    # Our matrices are too small to share out, and idle threads spin on the workers' cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _keep_freed_memory()


def _keep_freed_memory() -> None:
    """Spare long histories a third of their time, which goes to taking fresh pages.

    glibc hands every array over 32 MB back to the system at once, so each step of a calculation
    would have new pages cleared for it.
    """
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_MAX, 0)
        mallopt(_M_TRIM_THRESHOLD, 2**31 - 1)
        os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")

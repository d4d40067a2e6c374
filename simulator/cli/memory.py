"""Let the process reuse the memory that it frees."""

import ctypes
import os
import sys

_M_TRIM_THRESHOLD, _M_MMAP_MAX = -1, -4


def keep_freed_memory() -> None:
    """Spare long histories a third of their time, which went to taking fresh pages.

    glibc hands every array over 32 MB back to the system at once, so each step of a calculation
    had new pages cleared for it. Call this before Arrow is imported.
    """
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_MAX, 0)
        mallopt(_M_TRIM_THRESHOLD, 2**31 - 1)
        os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")

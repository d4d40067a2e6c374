"""Results that stay as they are, unless a change means to correct them.

EBBWATT_REPIN=1 writes them again. Say in the commit what moved, by how much, and why.
"""

import lzma
import os
from pathlib import Path

FOLDER = Path(__file__).parent
REPINNING = bool(os.environ.get("EBBWATT_REPIN"))


def pinned(name, text=None):
    """Return the pinned text, of which `text` is the present version."""
    path = FOLDER / f"{name}.xz"
    if REPINNING and text is not None:
        path.write_bytes(lzma.compress(text.encode()))
    return lzma.decompress(path.read_bytes()).decode()

"""Write files whole or not at all, and keep users' text as text."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .errors import InputError
from .opened import will_write


@contextmanager
def replacing(path: Path, *, is_update: bool = False) -> Iterator[Path]:
    """Yield a draft to write to, which becomes the file only if the block succeeds.

    A file that this run has read is refused, unless bringing it up to date is the purpose.
    """
    if not is_update:
        will_write(path)
    # Replacing a link would remove the link and leave the file that was meant as it was.
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{target.name}.{os.getpid()}.part"
    try:
        if path.is_char_device() or path.is_fifo():
            yield path
            return
        try:
            yield draft
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}") from error


def spreadsheet_text(text: str) -> str:
    """Keep a spreadsheet from running a CSV cell as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text

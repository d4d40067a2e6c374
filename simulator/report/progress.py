"""A progress bar on stderr, once a task has proved long and if someone is there to see it."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from rich.console import Console

_QUIET_S = 1.0


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yield a function to call with how much is done, and of how much."""
    console, started = Console(file=sys.stderr), time.monotonic()
    if not console.is_terminal:
        yield lambda done, total: None
        return
    from rich.progress import Progress

    bar = Progress(console=console, transient=True, redirect_stdout=False)
    task = bar.add_task(label)
    with ExitStack() as showing:

        def update(done: int, total: int) -> None:
            bar.update(task, completed=done, total=total)
            if not bar.live.is_started and time.monotonic() - started > _QUIET_S:
                showing.enter_context(bar)

        yield update

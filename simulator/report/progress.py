"""A progress bar on stderr, once a task has proved long and if someone is there to see it."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

_QUIET_S = 1.0


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yield a function to call with how much is done, and of how much."""
    started, show = time.monotonic(), None
    with ExitStack() as showing:

        def update(done: int, total: int) -> None:
            nonlocal show
            if show is None and time.monotonic() - started > _QUIET_S:
                show = showing.enter_context(_bar(label))
            if show is not None:
                show(done, total)

        yield update


@contextmanager
def _bar(label: str) -> Iterator[Callable[[int, int], None]]:
    from rich.console import Console
    from rich.progress import Progress

    console = Console(file=sys.stderr)
    if not console.is_terminal:
        yield lambda done, total: None
        return
    with Progress(console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label)
        yield lambda done, total: bar.update(task, completed=done, total=total)

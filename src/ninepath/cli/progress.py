"""Progress of a long run, on standard error: a bar on a terminal, and a line at times in a log."""

import sys
import time
from typing import TYPE_CHECKING

from ninepath.cli import output

if TYPE_CHECKING:
    from rich.progress import Progress

QUIET_SECONDS = 2.0
SECONDS_BETWEEN_LINES = 10.0


class Meter:
    """It shows nothing if the run is short."""

    def __init__(self, noun: str) -> None:
        self._noun = noun
        self._start = time.monotonic()
        self._next = self._start + QUIET_SECONDS
        self._bar: Progress | None = None

    def __enter__(self) -> "Meter":
        return self

    def __exit__(self, *error: object) -> None:
        if self._bar:
            self._bar.stop()

    def __call__(self, done: int, total: int) -> None:
        now = time.monotonic()
        if self._bar:
            self._bar.update(self._bar.task_ids[0], completed=done)
        elif now >= self._next and done < total:
            if sys.stderr.isatty():
                self._start_bar(done, total)
            else:
                left = (now - self._start) * (total - done) / done
                output.complain(f"{done:,} of {total:,} {self._noun}, {left:,.0f} s to go")
                self._next = now + SECONDS_BETWEEN_LINES

    def tell(self, state: str) -> None:
        """For work whose length cannot be foreseen."""
        if (now := time.monotonic()) >= self._next:
            output.complain(f"{now - self._start:.0f} s: {state}")
            self._next = now + SECONDS_BETWEEN_LINES / 2

    def _start_bar(self, done: int, total: int) -> None:
        from rich import progress
        from rich.console import Console

        self._bar = progress.Progress(
            progress.BarColumn(),
            progress.TextColumn(f"{{task.completed:,}} of {{task.total:,}} {self._noun}"),
            progress.TimeRemainingColumn(),
            console=Console(stderr=True, soft_wrap=True),
            transient=True,
            redirect_stdout=False,
            refresh_per_second=4,
        )
        self._bar.add_task("", total=total, completed=done)
        self._bar.start()

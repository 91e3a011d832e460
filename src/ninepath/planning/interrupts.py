"""Ctrl-C during a run: never in the middle of a row, and never at the cost of finished ones."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_STOPS = (signal.SIGINT, signal.SIGTERM)


class Interrupted(KeyboardInterrupt):
    """`partial` is the plan or the audit of the rows that were finished."""

    def __init__(self, partial: object = None) -> None:
        super().__init__("The rows that were finished are in this exception's `partial`.")
        self.partial = partial


@contextmanager
def held() -> Iterator[None]:
    """Put off a request to stop until the block has ended."""
    caught: list[int] = []
    try:
        with _handled(lambda number, frame: caught.append(number)):
            yield
    finally:
        if caught:
            signal.raise_signal(caught[0])


@contextmanager
def terminated_as_interrupted() -> Iterator[None]:
    """A batch system ends a job with SIGTERM, which should cost no more than Ctrl-C does."""
    with _handled(signal.default_int_handler):
        yield


@contextmanager
def _handled(handler: Callable[[int, Any], object]) -> Iterator[None]:
    is_main = threading.current_thread() is threading.main_thread()
    stops = [s for s in _STOPS if is_main and signal.getsignal(s) not in (None, signal.SIG_IGN)]
    before = {stop: signal.signal(stop, handler) for stop in stops}
    try:
        yield
    finally:
        for stop, earlier in before.items():
            signal.signal(stop, earlier)

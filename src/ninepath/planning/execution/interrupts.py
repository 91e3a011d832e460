"""Ctrl-C during a run: never in the middle of a row, and never at the cost of finished ones."""

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

_STOPS = (signal.SIGINT, signal.SIGTERM)
_REPEAT_SECONDS = 1.0


class Interrupted(KeyboardInterrupt):
    """`partial` is the plan or the audit of the rows that were finished."""

    def __init__(self, partial: object = None) -> None:
        super().__init__("The rows that were finished are in this exception's `partial`.")
        self.partial = partial


@contextmanager
def held() -> Iterator[Sequence[int]]:
    """Put off a request to stop until the block has ended. It can see the signals so far."""
    caught: list[int] = []
    try:
        with _handled(lambda number, frame: caught.append(number)):
            yield caught
    finally:
        if caught:
            signal.raise_signal(caught[0])


@contextmanager
def terminated_as_interrupted() -> Iterator[None]:
    """A batch system ends a job with SIGTERM, which should cost no more than Ctrl-C does."""
    last = -math.inf

    def stop(number: int, frame: object) -> None:
        nonlocal last
        # `timeout` signals twice, and the second must not break into the saving of the rows.
        if time.monotonic() > last + _REPEAT_SECONDS:
            last = time.monotonic()
            raise KeyboardInterrupt

    with _handled(stop):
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

"""Rows are answered in batches, which come back summed up and ready to be written."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple, Protocol

from ninepath.network.model import Network
from ninepath.planning.execution.interrupts import held
from ninepath.planning.inputs.entries import Entry
from ninepath.planning.results import Unread, keep_unread, unread_of
from ninepath.planning.tally import Tally

MOST_ROWS = 500
MOST_SECONDS = 1.0
"""A batch ends early after this long, so that slow rows neither wait nor hold up others."""

Renderer = Callable[[Sequence[Any]], Any]
"""Turns results into what one output needs. It runs in the worker, so it must pickle."""


class Job(Protocol):
    """What is to be done with each row."""

    network: Network

    def answer(self, entry: Entry) -> Any: ...

    def count(self, result: Any, tally: Tally) -> None: ...


class Batch(NamedTuple):
    size: int
    rendered: list[Any]
    """One for each renderer."""
    errors: list[str]
    tally: Tally
    unread: list[Unread]
    """For each result, which loses it when it is pickled."""


class Work(NamedTuple):
    """All that a worker needs, beside the rows."""

    job: Job
    renderers: Sequence[Renderer]

    def answer_some(self, rows: Iterator[Entry], results: list[Any]) -> None:
        """Fills `results` as it goes, so that they outlive an interrupt."""
        deadline = time.monotonic() + MOST_SECONDS
        for entry in islice(rows, MOST_ROWS):
            result = self.job.answer(entry)
            keep_unread(result, entry.unread)
            results.append(result)
            if time.monotonic() > deadline:
                break

    def batch(self, results: Sequence[Any]) -> Batch:
        tally = Tally()
        for result in results:
            tally.counts[result.status] += 1
            self.job.count(result, tally)
        errors = [result.error for result in results if result.error]
        rendered = [render(results) for render in self.renderers]
        return Batch(len(results), rendered, errors, tally, list(map(unread_of, results)))


def run_here(work: Work, entries: Iterable[Entry], deliver: Callable[[Batch], None]) -> None:
    rows = iter(entries)
    while True:
        results: list[Any] = []
        try:
            work.answer_some(rows, results)
        finally:
            if results:
                with held():
                    deliver(work.batch(results))
        if not results:
            return

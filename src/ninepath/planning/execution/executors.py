"""Sharing rows out over an executor, in bounded memory, and taking the answers back in order."""

import os
import pickle
from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import ExitStack
from itertools import islice
from typing import Any

from ninepath.errors import InputError
from ninepath.planning.execution import parcels
from ninepath.planning.execution.batches import MOST_ROWS, Batch, Work
from ninepath.planning.execution.interrupts import held
from ninepath.planning.execution.parcels import Reply, Ticket
from ninepath.planning.inputs.entries import Entry

_CHUNK_SECONDS = 0.3
# Chunks for each worker: submitted at a time, and kept while an earlier one is unfinished.
_SUBMITTED, _KEPT = 2, 16


def run_on(
    executor: Any, work: Work, entries: Iterable[Entry], deliver: Callable[[Batch], None]
) -> None:
    """The executor is left running. A Dask client will also do."""
    parcel, digest = parcels.packed(work)
    with ExitStack() as stack:
        if any(kind.__module__.startswith("distributed.") for kind in type(executor).__mro__):
            from ninepath.planning.execution import dask_cluster

            executor, workers = stack.enter_context(dask_cluster.supplied(executor, parcel, digest))
            ticket = Ticket(digest)
        else:
            workers = getattr(executor, "_max_workers", None) or os.cpu_count() or 1
            ticket = stack.enter_context(parcels.on_disk(parcel, digest))
        _Dispatcher(executor, workers, ticket, parcel).run(entries, deliver)


def check_is_executor(executor: object) -> None:
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise InputError(
            f"executor: {executor!r:.80} is no executor. Give one such as "
            "concurrent.futures.ProcessPoolExecutor(), or a Dask client."
        )


class _Chunk:
    def __init__(self, rows: list[Entry]) -> None:
        self.rows = rows
        self.is_submitted = False
        self.needs_parcel = False
        self.batch: Batch | None = None


class _Dispatcher:
    def __init__(self, executor: Executor, workers: int, ticket: Ticket, parcel: bytes) -> None:
        self._executor, self._workers = executor, workers
        self._ticket, self._parcel = ticket, parcel
        self._chunks: deque[_Chunk] = deque()
        self._running: dict[Future[Reply | None], _Chunk] = {}
        # Rows may take microseconds or seconds, so chunks start small and follow the pace.
        self._size = 1

    def run(self, entries: Iterable[Entry], deliver: Callable[[Batch], None]) -> None:
        rows = iter(entries)
        try:
            while True:
                self._submit(rows)
                if not self._running:
                    return
                # With a timeout, as Windows does not notice Ctrl-C in an endless wait.
                done, _ = wait(self._running, 1, FIRST_COMPLETED)
                with held():
                    for future in done:
                        self._receive(self._running.pop(future), future.result())
                    while self._chunks and (batch := self._chunks[0].batch):
                        self._chunks.popleft()
                        deliver(batch)
        finally:
            for future in self._running:
                future.cancel()

    def _submit(self, rows: Iterable[Entry]) -> None:
        waiting = iter([chunk for chunk in self._chunks if not chunk.is_submitted])
        while len(self._running) < _SUBMITTED * self._workers:
            chunk = next(waiting, None)
            if chunk is None:
                has_room = len(self._chunks) < _KEPT * self._workers
                chunk = _Chunk(list(islice(rows, self._size if has_room else 0)))
                if not chunk.rows:
                    return
                self._chunks.append(chunk)
            chunk.is_submitted = True
            parcel = self._parcel if chunk.needs_parcel else None
            # As bytes, which Dask does not search for futures.
            task = (*self._ticket, pickle.dumps(chunk.rows), parcel)
            self._running[self._executor.submit(parcels.answer_chunk, *task)] = chunk

    def _receive(self, chunk: _Chunk, reply: Reply | None) -> None:
        if reply is None:
            chunk.is_submitted, chunk.needs_parcel = False, True
            return
        done = reply.batch.size
        fitting = int(_CHUNK_SECONDS * done / max(reply.seconds, 1e-6))
        self._size = size = max(1, min(fitting, 2 * self._size, MOST_ROWS))
        chunk.batch, left, chunk.rows = reply.batch, chunk.rows[done:], []
        for start in reversed(range(0, len(left), size)):
            self._chunks.insert(self._chunks.index(chunk) + 1, _Chunk(left[start : start + size]))

"""Getting the network to each worker once, although an executor lets nobody address a worker.

Tasks carry only a ticket. A worker that has not seen it takes the parcel from a temporary file
or, on another machine, says so and is sent it. Dask has a way of its own, in `cluster`.
"""

import hashlib
import os
import pickle
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from ninepath.planning.execution.batches import Batch, Work

_MOST_KEPT = 4
_unpacked: dict[str, Work] = {}
_lock = threading.Lock()


class Ticket(NamedTuple):
    digest: str
    file: str | None = None


class Reply(NamedTuple):
    batch: Batch
    """Of the first rows of the chunk; all of them, unless they were slow."""
    seconds: float


def packed(work: Work) -> tuple[bytes, str]:
    """The parcel and its digest, which is new for each run, as runs may share workers."""
    parcel = pickle.dumps((work, os.urandom(8)))
    return parcel, hashlib.sha256(parcel).hexdigest()


@contextmanager
def on_disk(parcel: bytes, digest: str) -> Iterator[Ticket]:
    with ExitStack() as stack:
        ticket = Ticket(digest)
        with suppress(OSError):
            folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="ninepath-"))
            Path(folder, "network").write_bytes(parcel)
            ticket = Ticket(digest, os.path.join(folder, "network"))
        stack.callback(forget, digest)
        yield ticket


def unpack(ticket: Ticket, parcel: bytes | None) -> Work | None:
    with _lock:
        if ticket.digest not in _unpacked:
            if parcel is None and ticket.file:
                with suppress(OSError):
                    parcel = Path(ticket.file).read_bytes()
            # On another machine, a file of that name is somebody else's.
            if parcel is None or hashlib.sha256(parcel).hexdigest() != ticket.digest:
                return None
            if len(_unpacked) >= _MOST_KEPT:
                del _unpacked[next(iter(_unpacked))]
            _unpacked[ticket.digest] = pickle.loads(parcel)[0]
        return _unpacked[ticket.digest]


def forget(digest: str) -> None:
    with _lock:
        _unpacked.pop(digest, None)


def answer_chunk(digest: str, file: str | None, chunk: bytes, parcel: bytes | None) -> Reply | None:
    """The task that a worker runs. None asks for the parcel."""
    work = unpack(Ticket(digest, file), parcel)
    if work is None:
        return None
    start = time.monotonic()
    results: list[Any] = []
    work.answer_some(iter(pickle.loads(chunk)), results)
    return Reply(work.batch(results), time.monotonic() - start)

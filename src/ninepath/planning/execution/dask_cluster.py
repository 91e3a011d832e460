"""Dask: the network goes to each worker as a plugin, which also reaches those that join later."""

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager, suppress
from typing import Any

from distributed import Client, KilledWorker, WorkerPlugin

from ninepath.errors import InputError
from ninepath.planning.execution import parcels

CONNECT_SECONDS = 10


class _Supply(WorkerPlugin):
    def __init__(self, parcel: bytes, digest: str) -> None:
        self.parcel, self.digest = parcel, digest

    def setup(self, worker: object) -> None:
        parcels.unpack(parcels.Ticket(self.digest), self.parcel)

    def teardown(self, worker: object) -> None:
        parcels.forget(self.digest)


@contextmanager
def supplied(given: Any, parcel: bytes, digest: str) -> Iterator[tuple[Executor, int]]:
    """From a client or its executor: an executor whose workers have the parcel, and how many."""
    is_client = isinstance(given, Client)
    client, name = given if is_client else given._client, f"ninepath-{digest[:16]}"
    try:
        client.register_plugin(_Supply(parcel, digest), name=name)
        threads = sum(client.nthreads().values())
        yield client.get_executor(pure=False) if is_client else given, max(2, threads)
    finally:
        # A lost scheduler has already been reported, by the tasks.
        with suppress(Exception):
            if client.status == "running":
                client.unregister_worker_plugin(name)


@contextmanager
def connected(address: str) -> Iterator[Any]:
    """A client of the scheduler at this address, with the cluster's troubles as InputError."""
    # On losing its scheduler, the client logs tracebacks that add nothing to our message.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    connect: Any = Client
    try:
        client = connect(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(
            f"--scheduler {address}: cannot connect: {error}. "
            "Give a running scheduler's address, as tcp://HOST:PORT."
        ) from None
    try:
        yield client
    except (CancelledError, KilledWorker, OSError, ImportError) as error:
        raise InputError(
            f"--scheduler {address}: the cluster failed: {error!r:.200}. Check that it is running, "
            "and that it has this version of ninepath."
        ) from None
    finally:
        client.close()

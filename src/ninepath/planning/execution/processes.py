"""The command's own worker processes, which never outlive it."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager

from ninepath.errors import InputError


@contextmanager
def processes(count: int) -> Iterator[Executor]:
    others = set(multiprocessing.active_children())
    # Not forked: the progress display has a thread, whose locks a fork would copy.
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _follow_parent)
    try:
        _start_workers(pool, count)
        yield pool
    except BaseException as error:
        # A worker may be deep in a search.
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        if isinstance(error, BrokenExecutor):
            raise InputError(
                "A worker process was ended, perhaps for lack of memory. Try fewer --jobs."
            ) from None
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _start_workers(pool: Executor, count: int) -> None:
    """With Ctrl-C blocked, which they inherit: while they load, it would print a traceback."""
    if hasattr(signal, "pthread_sigmask"):
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            for _ in range(count):
                pool.submit(int)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _follow_parent() -> None:
    """Ctrl-C reaches every process, and is the parent's to deal with."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)

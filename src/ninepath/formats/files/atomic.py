"""Writing a file so that a failure leaves the old one whole."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from ninepath.errors import InputError
from ninepath.formats.files.opened import check_is_no_input
from ninepath.formats.files.source import FilePath, path_text


@contextmanager
def atomic_write(path: FilePath) -> Iterator[BinaryIO]:
    """A new file beside `path`, which takes its place only if the block ends well.

    The old file's permissions are kept, and a symbolic link is followed. Trouble with the disk,
    a read-only file and a guarded input are raised as InputError.
    """
    name = path_text(path)
    try:
        check_replaceable(name)
        if os.path.exists(name) and not os.path.isfile(name):
            # A pipe or a device must not be replaced, and a folder fails here.
            with open(name, "wb") as file:
                yield file
        else:
            with _tidy_if_terminated(), _replacing(os.path.realpath(name)) as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(
            f"{name}: cannot be written: {error.strerror or error}. Check the folder, and that no "
            "other program has the file open."
        ) from None


def check_replaceable(name: str) -> None:
    """A rename asks only the folder's leave, and root needs none, so the file's is asked here."""
    check_is_no_input(name)
    if os.path.isfile(name) and not (os.stat(name).st_mode & 0o222 and os.access(name, os.W_OK)):
        raise InputError(f"{name} is read-only, so it is left as it is. Give another name.")


class _Terminated(BaseException):
    pass


@contextmanager
def _tidy_if_terminated() -> Iterator[None]:
    """A signal that would end the process at once first unwinds the block, and then ends it."""
    import signal

    caught: list[int] = []

    def unwind(number: int, frame: object) -> None:
        caught.append(number)
        # `timeout` signals twice, and the second must not break into the tidying.
        if len(caught) == 1:
            raise _Terminated

    endings = [signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)]
    fatal = [number for number in endings if signal.getsignal(number) == signal.SIG_DFL]
    try:
        with suppress(ValueError):  # Only the main thread may handle signals.
            for number in fatal:
                signal.signal(number, unwind)
        yield
    finally:
        with suppress(ValueError):
            for number in fatal:
                signal.signal(number, signal.SIG_DFL)
        if caught:
            signal.raise_signal(caught[0])


@contextmanager
def _replacing(final: str) -> Iterator[BinaryIO]:
    temporary = os.path.join(os.path.dirname(final), f".ninepath-{os.urandom(6).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            with suppress(FileNotFoundError):
                os.chmod(temporary, stat.S_IMODE(os.stat(final).st_mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, final)
    finally:
        with suppress(OSError):
            os.remove(temporary)

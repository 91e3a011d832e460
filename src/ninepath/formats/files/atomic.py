"""Writing a file so that a failure leaves the old one whole."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from ninepath.errors import InputError
from ninepath.formats.files.source import FilePath, path_text


@contextmanager
def atomic_write(path: FilePath) -> Iterator[BinaryIO]:
    """A new file beside `path`, which takes its place only if the block ends well.

    The old file's permissions are kept, and a symbolic link is followed. Trouble with the disk
    is raised as InputError.
    """
    name = path_text(path)
    try:
        if os.path.exists(name) and not os.path.isfile(name):
            # A pipe or a device must not be replaced, and a folder fails here.
            with open(name, "wb") as file:
                yield file
        else:
            with _replacing(os.path.realpath(name)) as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(
            f"{name}: cannot be written: {error.strerror or error}. Check the folder, and that no "
            "other program has the file open."
        ) from None


def check_is_no_input(option: str, name: str, inputs: Iterable[str | None]) -> None:
    for given in filter(None, inputs):
        with suppress(OSError):
            if os.path.samefile(path_text(name), os.path.expanduser(given)):
                raise InputError(f"{option} {name} would replace an input. Give another name.")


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

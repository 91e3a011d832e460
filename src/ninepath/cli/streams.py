"""Standard output and standard error that may be full or closed."""

import errno
import os
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, TextIO


class Stream:
    """Notes a failure to write instead of raising it, so that files are still written.

    Python gives None for a stream that was closed at the start.
    """

    def __init__(self, stream: TextIO | None, stops_on_broken_pipe: bool = False) -> None:
        self._stream, self._stops_on_broken_pipe = stream, stops_on_broken_pipe
        self.failure: OSError | None = None

    def write(self, text: str) -> int:
        try:
            if self._stream is None:
                raise OSError(errno.EBADF, "it is closed")
            self._stream.write(text)
        except OSError as error:
            self._fail(error)
        return len(text)

    def writelines(self, texts: Iterable[str]) -> None:
        for text in texts:
            self.write(text)

    def flush(self) -> None:
        try:
            if self._stream is not None:
                self._stream.flush()
        except OSError as error:
            self._fail(error)

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def _fail(self, error: OSError) -> None:
        if self.failure is None and self._stream is not None:
            # Python would fail again, flushing at exit.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
        self.failure = self.failure or error
        if self._stops_on_broken_pipe and isinstance(error, BrokenPipeError):
            raise error


def occupy_closed_descriptors() -> None:
    """Else a file would get the number of standard output, and whatever a solver prints."""
    with suppress(OSError):
        while (number := os.open(os.devnull, os.O_RDWR)) <= 2:
            os.set_inheritable(number, True)
        os.close(number)

"""The files that were opened for reading, so that none is written over or given away."""

import os
import re
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import NamedTuple

from ninepath.errors import InputError

MOST_REMEMBERED = 10_000


class _Guard(NamedTuple):
    outputs: list[str]
    inputs: list[tuple[str, os.stat_result]]


_guard: ContextVar[_Guard | None] = ContextVar("guard", default=None)
_names: dict[str, None] = {}
"""Those with a folder, the latest last."""


@contextmanager
def inputs_guarded(outputs: Iterable[str]) -> Iterator[None]:
    """Within it, no file is both read and written, under whatever names.

    The `outputs` that are known ahead are refused as soon as the input is opened.
    """
    token = _guard.set(_Guard(list(outputs), []))
    try:
        yield
    finally:
        _guard.reset(token)


def note_input(name: str, status: os.stat_result) -> None:
    if os.path.dirname(name):
        _names[name] = _names.pop(name, None)
        if len(_names) > MOST_REMEMBERED:
            _names.pop(next(iter(_names)), None)
    if (guard := _guard.get()) and stat.S_ISREG(status.st_mode):
        guard.inputs.append((name, status))
        for output in guard.outputs:
            check_is_no_input(output)


def check_is_no_input(output: str) -> None:
    guard = _guard.get()
    for name, status in guard.inputs if guard else ():
        with suppress(OSError):
            if os.path.samestat(os.stat(output), status):
                alias = "" if name == output else f", {name}"
                raise InputError(f"{output} would replace an input{alias}. Give another name.")


def folder_remover() -> Callable[[str], str]:
    """A function that rewrites a message to name the files read without their folders."""
    pattern = re.compile("|".join(map(re.escape, sorted(_names, key=len, reverse=True))))
    return lambda message: pattern.sub(lambda found: os.path.basename(found[0]), message)

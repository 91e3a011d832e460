"""The `ninepath` command.

It is built on argparse and imports only the command that it runs, to start quickly.
"""

import argparse
import importlib
import io
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import redirect_stderr, redirect_stdout
from types import ModuleType

from ninepath._version import __version__
from ninepath.cli import commands, output
from ninepath.cli.help import Parser, overview
from ninepath.cli.streams import Stream, occupy_closed_descriptors
from ninepath.errors import InputError, InputWarning, suggest
from ninepath.formats.files.opened import inputs_guarded


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    occupy_closed_descriptors()
    answers = Stream(sys.stdout, stops_on_broken_pipe=True)
    with redirect_stdout(answers), redirect_stderr(Stream(sys.stderr)):
        try:
            status = _status(arguments)
            answers.flush()
        except BrokenPipeError:
            # The reader has left, as `head` does.
            return output.PIPE_CLOSED
        if answers.failure:
            cause = answers.failure.strerror or answers.failure
            output.complain(f"error: standard output cannot be written: {cause}.")
            return max(status, output.BAD_INPUT)
    return status


def _status(arguments: list[str]) -> int:
    try:
        with warnings.catch_warnings():
            # Commands print a network's warnings themselves, without Python's trimmings.
            warnings.simplefilter("ignore", InputWarning)
            return _run(arguments)
    except InputError as error:
        output.complain(f"error: {error}")
        return output.BAD_INPUT
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else output.BAD_INPUT
    except KeyboardInterrupt:
        output.complain("interrupted")
        return output.INTERRUPTED


def _run(arguments: list[str]) -> int:
    names = _command_names()
    name = arguments[0] if arguments else "--help"
    if name == "--version":
        output.show([_version()])
    elif name in ("--help", "-h"):
        output.show(overview({name: _command(name) for name in names}))
    elif name not in names:
        hint = suggest(name, names) or f" The commands are: {', '.join(names)}."
        raise InputError(f"Unknown command {name!r}.{hint}")
    else:
        command = _command(name)
        args = Parser(name, command).parse_intermixed_args(arguments[1:])
        with inputs_guarded(_outputs(args)):
            return int(command.run(args))
    return output.ANSWERED


def _outputs(args: argparse.Namespace) -> Iterator[str]:
    """Those that can be refused before the work. Any other is checked when it is written."""
    for name in filter(None, map(vars(args).get, ("output", "plot"))):
        from ninepath.formats.files.atomic import check_replaceable
        from ninepath.formats.files.source import path_text

        check_replaceable(path_text(name))
        yield path_text(name)


def _command_names() -> list[str]:
    files = os.listdir(commands.__path__[0])
    return sorted(file[:-3] for file in files if file.endswith(".py") and file[0] != "_")


def _command(name: str) -> ModuleType:
    return importlib.import_module(f"{commands.__name__}.{name}")


def _version() -> str:
    from ninepath.kernels import is_compiled

    kernels = "compiled" if is_compiled() else f"interpreted: {output.SLOWER}"
    return f"ninepath {__version__} ({kernels})"

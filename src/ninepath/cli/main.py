"""The `ninepath` command.

It is built on argparse and imports only the command that it runs, to start quickly.
"""

import argparse
import importlib
import io
import os
import sys
import warnings
from collections.abc import Sequence
from types import ModuleType

from ninepath._version import __version__
from ninepath.cli import commands, output
from ninepath.errors import InputError, InputWarning, suggest

_EPILOG = """\
try:
  ninepath route example:cities Amsterdam Munich --availability 99.99%
  ninepath COMMAND --help

exit status: 0 answered, 1 target not met or no path, 2 bad input"""


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            # Commands print a network's warnings themselves, without Python's trimmings.
            warnings.simplefilter("ignore", InputWarning)
            status = _run(arguments)
        sys.stdout.flush()
    except InputError as error:
        output.complain(f"error: {error}")
        return output.BAD_INPUT
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else output.BAD_INPUT
    except KeyboardInterrupt:
        output.complain("interrupted")
        return output.INTERRUPTED
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would fail again flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return output.PIPE_CLOSED
    return status


def _run(arguments: list[str]) -> int:
    names = _command_names()
    name = arguments[0] if arguments else "--help"
    if name == "--version":
        output.show([_version()])
    elif name in ("--help", "-h"):
        output.show(_overview(names))
    elif name not in names:
        hint = suggest(name, names) or f" The commands are: {', '.join(names)}."
        raise InputError(f"Unknown command {name!r}.{hint}")
    else:
        command = _command(name)
        parser = argparse.ArgumentParser(
            prog=f"ninepath {name}",
            description=command.__doc__,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            # An abbreviation that works today would break when a like option is added.
            allow_abbrev=False,
        )
        command.configure(parser)
        return int(command.run(parser.parse_intermixed_args(arguments[1:])))
    return output.ANSWERED


def _command_names() -> list[str]:
    files = os.listdir(commands.__path__[0])
    return sorted(file[:-3] for file in files if file.endswith(".py") and file[0] != "_")


def _command(name: str) -> ModuleType:
    return importlib.import_module(f"{commands.__name__}.{name}")


def _version() -> str:
    from ninepath.kernels import is_compiled

    kernels = "compiled" if is_compiled() else f"interpreted: {output.SLOWER}"
    return f"ninepath {__version__} ({kernels})"


def _overview(names: list[str]) -> list[str]:
    summaries = {name: (_command(name).__doc__ or "").partition("\n")[0] for name in names}
    return [
        "usage: ninepath COMMAND ... | --version | --help",
        "",
        "Routes that meet an availability target, and the cuts most likely to fail.",
        "",
        "commands:",
        *(f"  {name:<11}{summary}" for name, summary in summaries.items()),
        "",
        *_EPILOG.splitlines(),
    ]

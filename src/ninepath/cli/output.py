"""Printing: answers to standard output, everything else to standard error."""

import argparse
import sys
from collections.abc import Iterable

import msgspec

ANSWERED, NOT_MET, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 0, 1, 2, 130, 141
SLOWER = "much slower; install a C compiler and reinstall for full speed"

# A name in a file must not be able to steer the terminal.
_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(32), *range(127, 160))}


def add_json_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def show(lines: Iterable[str]) -> None:
    for line in lines:
        print(line.translate(_CONTROLS))


def show_json(value: object) -> None:
    """Print structs, and containers of them, under their attributes' names."""
    import json

    print(json.dumps(msgspec.to_builtins(value), indent=2, allow_nan=False))


def complain(message: str) -> None:
    print(f"ninepath: {message}".translate(_CONTROLS), file=sys.stderr)


def warn(message: str) -> None:
    complain(f"warning: {message}")


def warn_if_interpreted() -> None:
    """pip hides the build's own warning, so the commands that search repeat it."""
    from ninepath.kernels import is_compiled

    if not is_compiled():
        warn(f"the kernels run interpreted: {SLOWER}.")

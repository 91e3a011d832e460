"""Printing: answers to standard output, everything else to standard error."""

import argparse
import os
import sys
from collections.abc import Iterable
from typing import TextIO

import msgspec

from ninepath.presentation.terminal import layout

ANSWERED, NOT_MET, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 0, 1, 2, 130, 141
SLOWER = "much slower; install a C compiler and reinstall for full speed"

_COLOURS = {"strong": "1", "good": "1;32", "bad": "1;31", "doubtful": "1;33"}


def group(parser: argparse.ArgumentParser, title: str) -> "argparse._ArgumentGroup":
    """The options of this title in the help, to which several modules may add."""
    known = (group for group in parser._action_groups if group.title == title)
    return next(known, None) or parser.add_argument_group(title)


def add_json_option(parser: argparse.ArgumentParser) -> None:
    group(parser, "output").add_argument(
        "--json", action="store_true", help="print the result as JSON"
    )


def show(lines: Iterable[str]) -> None:
    """All text passes through here or `complain`, so none is wider than the terminal."""
    room, has_colour = layout.width(), _has_colour(sys.stdout)
    for line in lines:
        tone = line.tone if has_colour and isinstance(line, layout.Line) else "plain"
        for part in layout.folded(_encodable(line, sys.stdout), room):
            print(_coloured(part, tone))


def _encodable(line: str, stream: TextIO) -> str:
    """What the stream cannot encode is printed as an escape, which takes more room."""
    if line.isascii():
        return line
    encoding = getattr(stream, "encoding", None) or "utf-8"
    text = line.encode(encoding, "backslashreplace").decode(encoding)
    return layout.line(text, hang=getattr(line, "hang", None))


def _has_colour(stream: TextIO) -> bool:
    is_unwanted = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    # Windows' old console prints the codes themselves.
    is_able = os.name != "nt" or "WT_SESSION" in os.environ or "TERM" in os.environ
    return is_able and not is_unwanted and stream.isatty()


def _coloured(text: str, tone: str) -> str:
    return f"\x1b[{_COLOURS[tone]}m{text}\x1b[0m" if tone in _COLOURS else text


def show_json(value: object) -> None:
    """Print structs, and containers of them, under their attributes' names."""
    import json

    print(json.dumps(msgspec.to_builtins(value), indent=2, allow_nan=False))


def complain(message: str) -> None:
    text = "\n".join(complaint(message))
    if _has_colour(sys.stderr):
        for start, tone in (("error:", "bad"), ("warning:", "doubtful")):
            if message.startswith(start):
                text = text.replace(start, _coloured(start, tone), 1)
    print(text, file=sys.stderr)


def complain_of_each(messages: Iterable[str]) -> None:
    for message in messages:
        complain(message)


def complaint(message: str) -> list[str]:
    line = layout.line(f"ninepath: {message}", hang=2)
    return layout.folded(_encodable(line, sys.stderr), layout.width())


def warn(message: str) -> None:
    complain(f"warning: {message}")


def warn_if_interpreted() -> None:
    """pip hides the build's own warning, so the commands that search repeat it."""
    from ninepath.kernels import is_compiled

    if not is_compiled():
        warn(f"the kernels run interpreted: {SLOWER}.")

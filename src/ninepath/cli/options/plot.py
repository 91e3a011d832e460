"""--plot, the same in every command. Nothing that draws is imported unless it is given."""

import argparse
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ninepath.cli import output
from ninepath.errors import InputError
from ninepath.formats.files.source import path_text

if TYPE_CHECKING:
    from ninepath.network.model import Network
    from ninepath.presentation.maps.pictures import Subject


def add_plot(parser: argparse.ArgumentParser, what: str = "a map") -> None:
    output.group(parser, "output").add_argument(
        "--plot", metavar="FILE", help=f"also draw {what}, in this .svg or .png file"
    )


def check_plot(args: argparse.Namespace) -> None:
    """A wrong name or a missing extra should not cost the wait for a search."""
    if args.plot is not None:
        from ninepath.presentation.maps.plot import checked_format

        checked_format(args.plot)
        check_destination("--plot", args.plot)


def check_destination(option: str, name: str) -> None:
    path = path_text(name)
    if os.path.isdir(path):
        raise InputError(f"{option} {name} is a folder. Name a file.")
    if not os.path.isdir(folder := os.path.dirname(path) or "."):
        raise InputError(f"{option} {name}: there is no folder {folder}. Make it first.")


@contextmanager
def plotting(
    args: argparse.Namespace,
    network: "Network",
    result: "Subject",
    goal: float | None,
    remarks: Iterable[str],
) -> Iterator[None]:
    """Print the answer inside it. Then a full disk costs no answer, and `| head` no plot."""
    closed = None
    try:
        yield
    except BrokenPipeError as error:
        closed = error
    if args.plot is not None:
        from ninepath.presentation.maps.plot import save

        save(args.plot, network, result, goal, list(remarks))
    if closed:
        raise closed

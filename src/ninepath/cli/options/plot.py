"""--plot, the same in every command. Nothing that draws is imported unless it is given."""

import argparse
import os
from collections.abc import Iterable
from contextlib import suppress
from typing import TYPE_CHECKING

from ninepath.errors import InputError
from ninepath.formats.files.source import path_text

if TYPE_CHECKING:
    from ninepath.network.model import Network
    from ninepath.presentation.maps.pictures import Subject

_LIMITS = ("avoid", "max_hops", "max_length_km", "max_latency_ms")


def add_plot(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--plot", metavar="FILE", help="also draw a map, in this .svg or .png file")


def check_plot(args: argparse.Namespace) -> None:
    """A wrong name or a missing extra should not cost the wait for a search."""
    if args.plot is not None:
        from ninepath.presentation.maps.plot import checked_format

        checked_format(args.plot)
        check_destination("--plot", args.plot, (args.network, args.risks, args.nodes, args.spans))


def check_destination(option: str, name: str, inputs: Iterable[str | None]) -> None:
    path = path_text(name)
    if os.path.isdir(path):
        raise InputError(f"{option} {name} is a folder. Name a file.")
    if not os.path.isdir(folder := os.path.dirname(path) or "."):
        raise InputError(f"{option} {name}: there is no folder {folder}. Make it first.")
    for given in filter(None, inputs):
        with suppress(OSError):
            if os.path.samefile(path, os.path.expanduser(given)):
                raise InputError(f"{option} {name} would replace an input. Give another name.")


def write_plot(args: argparse.Namespace, network: "Network", result: "Subject") -> None:
    """Call it after printing the answer, which a full disk then does not cost."""
    if args.plot is None:
        return
    from ninepath.presentation.maps.plot import save
    from ninepath.routing.request import checked_goal

    given = vars(args)
    goal = checked_goal(given.get("availability"), given.get("unavailability"))
    remarks = []
    if given.get("min_side", 1) > 1:
        remarks.append(f"Only cuts that isolate {args.min_side:,} or more nodes.")
    if "max_paths" in given:
        rule = "" if args.disjoint == "partial" else f", {args.disjoint}-disjoint"
        rule += ", keeping the primary" * ("primary" in given)
        rule += ", within the limits given" * any(map(given.get, _LIMITS))
        remarks.append(f"Paths allowed: at most {args.max_paths}{rule}.")
    if given.get("model", "independent") != "independent":
        remarks.append(f"The figures are by the model {args.model!r}, not the true probability.")
    save(args.plot, network, result, goal, remarks)

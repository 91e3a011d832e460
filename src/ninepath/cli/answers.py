"""Printing and drawing the answer to one request."""

import argparse
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ninepath.cli import output
from ninepath.cli.options.plot import plotting
from ninepath.network.model import Network
from ninepath.numbers import meets
from ninepath.presentation.terminal import layout, route
from ninepath.routing.request import Options, Request
from ninepath.routing.result import Evaluation

Extension = Callable[[Any, list[str]], tuple[object, list[str]]]


def show(args: argparse.Namespace, network: Network, result: object, lines: Iterable[str]) -> None:
    """The result as JSON or else the lines, with the network's assumptions."""
    if args.json:
        for assumption in network.assumptions:
            output.complain(f"assumed: {assumption}")
        output.show_json(result)
    else:
        output.show([*lines, *layout.section("Assumptions", network.assumptions)])


def show_paths(
    args: argparse.Namespace, options: Options, result: Evaluation, extend: Extension | None = None
) -> int:
    """Returns the exit status. `extend` makes more of the result and of its lines."""
    lines = list(route.lines(result, options))
    with plotting(args, options.network, result, options.goal, _remarks(options)):
        show(args, options.network, *(extend(result, lines) if extend else (result, lines)))
    missed = options.goal is not None and not meets(result.unavailability, options.goal)
    return output.NOT_MET if missed or len(result.paths) < options.min_paths else output.ANSWERED


def _remarks(options: Options) -> Iterator[str]:
    if isinstance(options, Request):
        rule = "" if options.disjoint == "partial" else f", {options.disjoint}-disjoint"
        rule += ", keeping the primary" * bool(options.primary)
        rule += ", within the limits given" * options.is_limited
        yield f"Paths allowed: at most {options.max_paths}{rule}."
    if options.model != "independent":
        yield f"The figures are by the model {options.model!r}, not the true probability."

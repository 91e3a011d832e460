"""The options that describe a routing request, the same in every command that routes."""

import argparse

from ninepath.cli import output
from ninepath.network.arguments import DEFAULT_TIME_LIMIT
from ninepath.network.measures import MEASURES
from ninepath.network.paths import KM_A_MILLISECOND
from ninepath.routing.request import (
    DEFAULT_MAX_PATHS,
    DISJOINT_RULES,
    METHODS,
    MODELS,
    MOST_PATHS,
)


def add_target(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("target")
    group.add_argument("--availability", metavar="A", help="as 0.9999, 99.99 or 99.99%%")
    group.add_argument("--unavailability", metavar="U", help="instead of that, as 1e-4")


def add_request(parser: argparse.ArgumentParser, max_paths_help: str = "") -> None:
    """With a help of its own, --max-paths has no default."""
    add_target(parser)
    add_rules(parser, max_paths_help)


def add_purchase(parser: argparse.ArgumentParser, default: str = "") -> None:
    add = parser.add_argument_group("cheapest paths").add_argument
    add(
        "--minimize",
        choices=MEASURES,
        help=f"the least total, each link counted once{default and f' (default: {default})'}",
    )
    add(
        "--min-paths",
        type=int,
        default=1,
        metavar="K",
        help="at least so many; above 1 it needs --disjoint (default: 1)",
    )


def add_rules(parser: argparse.ArgumentParser, max_paths_help: str = "") -> None:
    group = parser.add_argument_group("paths")
    group.add_argument(
        "--max-paths",
        type=int,
        default=None if max_paths_help else DEFAULT_MAX_PATHS,
        metavar="K",
        help=max_paths_help or f"from 1 to {MOST_PATHS} (default: %(default)s)",
    )
    group.add_argument(
        "--disjoint",
        choices=DISJOINT_RULES,
        default="partial",
        help="what paths may not share (default: partial, they may overlap)",
    )
    group.add_argument(
        "--avoid",
        nargs="+",
        action="extend",
        default=[],
        metavar="NAME",
        help="nodes, links, spans or groups; write node:7 or link:7 where a name fits two",
    )
    group.add_argument("--max-hops", type=int, metavar="N", help="the most links on a path")
    group.add_argument("--max-length-km", metavar="KM", help="the longest path")
    group.add_argument(
        "--max-latency-ms",
        metavar="MS",
        help=f"the most one-way delay on a path; a link with none stated takes 1 ms for "
        f"{KM_A_MILLISECOND:g} km",
    )
    group.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help="then the best so far is given (default: %(default)g)",
    )


def add_model(parser: argparse.ArgumentParser) -> None:
    output.group(parser, "method").add_argument(
        "--model",
        choices=MODELS,
        default="independent",
        help="how paths are scored (default: independent, the true probability)",
    )


def add_method(parser: argparse.ArgumentParser) -> None:
    """The method and the model, with what only some methods take."""
    add_model(parser)
    group = output.group(parser, "method")
    group.add_argument(
        "--method",
        choices=METHODS,
        default="exact",
        help="mma, tra and mra are heuristics; inlp needs SCIP (default: exact)",
    )
    group.add_argument("--seed", type=int, metavar="N", help="for mma's detours (default: 0)")
    group.add_argument(
        "--iterations",
        type=int,
        metavar="I",
        help="mma's detours for each path (default: log2 of the number of nodes, rounded up)",
    )

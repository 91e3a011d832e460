"""The options that describe a routing request, the same in every command that routes."""

import argparse
from typing import Any

from ninepath.errors import InputError
from ninepath.kernels.paths.problem import MOST_PATHS
from ninepath.network import fields
from ninepath.network.paths import KM_A_MILLISECOND
from ninepath.routing.request import (
    DEFAULT_MAX_PATHS,
    DEFAULT_TIME_LIMIT,
    DISJOINT_RULES,
    METHODS,
    MODELS,
)


def add_target(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("target")
    group.add_argument("--availability", metavar="A", help="as 0.9999, 99.99 or 99.99%%")
    group.add_argument("--unavailability", metavar="U", help="instead of that, as 1e-4")


def add_request(parser: argparse.ArgumentParser) -> None:
    add_target(parser)
    group = parser.add_argument_group("paths")
    group.add_argument(
        "--max-paths",
        type=int,
        default=DEFAULT_MAX_PATHS,
        metavar="K",
        help=f"from 1 to {MOST_PATHS} (default: %(default)s)",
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
        help=f"the most one-way delay on a path, at {KM_A_MILLISECOND:g} km a millisecond",
    )
    group.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help="then the best so far is given (default: %(default)g)",
    )


def request_keywords(args: argparse.Namespace) -> dict[str, Any]:
    """The options of `add_request` as keywords for `route`."""
    return {
        "availability": args.availability,
        "unavailability": args.unavailability,
        "max_paths": args.max_paths,
        "disjoint": args.disjoint,
        "avoid": args.avoid,
        "max_hops": args.max_hops,
        "max_length_km": _longest_km(args),
        "time_limit": args.time_limit,
    }


def add_model(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model",
        choices=MODELS,
        default="independent",
        help="how paths are scored (default: independent, the true probability)",
    )


def add_method(parser: argparse.ArgumentParser) -> None:
    """The method and the model, with what only some methods take."""
    add_model(parser)
    group = parser.add_argument_group("method")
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


def method_keywords(args: argparse.Namespace) -> dict[str, Any]:
    """The options of `add_method` as keywords for `route`."""
    return {name: getattr(args, name) for name in ("method", "model", "seed", "iterations")}


def _longest_km(args: argparse.Namespace) -> float | None:
    limits = []
    for option, value, km_each in (
        ("--max-length-km", args.max_length_km, 1.0),
        ("--max-latency-ms", args.max_latency_ms, KM_A_MILLISECOND),
    ):
        try:
            if value is not None:
                limits.append(fields.positive(value) * km_each)
        except InputError as error:
            raise InputError(f"{option}: {error}") from None
    return min(limits, default=None)

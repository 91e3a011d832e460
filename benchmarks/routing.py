"""The proved optimum beside the two-step heuristic."""

import functools
from collections.abc import Callable
from statistics import mean

import ninepath
from benchmarks import networks, peers
from benchmarks.measuring import (
    SPREAD,
    Pair,
    beside,
    peak_memory,
    print_header,
    print_row,
    share,
    side_by_side,
    spread,
)

GENERAL_TARGETS = [0.98, 0.99, 0.995, 0.997, 0.999]
HIGH_TARGETS = [0.9995, 0.9996, 0.9997, 0.9998, 0.9999]


def exact(network: ninepath.Network, max_paths: int = 2) -> Callable[[str, str], ninepath.Result]:
    return functools.partial(ninepath.route, network, max_paths=max_paths)


def two_paths(suite: dict[str, ninepath.Network]) -> None:
    print_header(
        "Two paths",
        *("Network", *SPREAD, "Proved", "Memory", "NetworkX", "rustworkx", "Accepted"),
        "Accepted by NetworkX, rustworkx",
    )
    for name, network in suite.items():
        pairs = networks.pairs_of(network, 300)
        others = peers.two_steps(network)
        seconds = side_by_side({"ninepath": exact(network), **others}, pairs, rounds=9)
        results = [exact(network)(*pair) for pair in pairs]
        print_row(
            name,
            *spread(seconds["ninepath"]),
            share([result.status == "optimal" for result in results]),
            peak_memory(network, pairs),
            *(beside(seconds["ninepath"], seconds[peer]) for peer in others),
            _accepted([result.unavailability for result in results]),
            ", ".join(_accepted_by(network, solve, pairs) for solve in others.values()),
        )


def _accepted(unavailabilities: list[float]) -> str:
    """Each pair asks for each of the paper's ten targets."""
    goals = [round(1 - target, 12) * (1 + 1e-9) for target in GENERAL_TARGETS + HIGH_TARGETS]
    return share([down <= goal for down in unavailabilities for goal in goals])


def _accepted_by(network: ninepath.Network, solve: peers.TwoStep, pairs: list[Pair]) -> str:
    return _accepted([peers.unavailability(network, solve, *pair) for pair in pairs])


def three_paths(suite: dict[str, ninepath.Network]) -> None:
    print_header(
        "Three paths", "Network", "Pairs", *SPREAD, "Proved", "Worst / NetworkX's mean two-step"
    )
    for name, network in suite.items():
        if len(network.nodes) <= 100:
            pairs = networks.pairs_of(network, 780)
            solvers = {"ninepath": exact(network, 3), "peer": peers.two_steps(network)["NetworkX"]}
            seconds = side_by_side(solvers, pairs, rounds=1)
            print_row(
                name,
                len(pairs),
                *spread(seconds["ninepath"]),
                share([exact(network, 3)(*pair).status == "optimal" for pair in pairs]),
                f"{max(seconds['ninepath']) / mean(seconds['peer']):,.0f}x",
            )


def hard_requests(suite: dict[str, ninepath.Network]) -> None:
    print_header("Hard requests", "Network", "Paths", "Pairs", *SPREAD, "Proved", "NetworkX")
    for name, network in suite.items():
        if len(network.nodes) <= 100:
            _print_hard(name, network, 4, networks.pairs_of(network, 60))
    for rungs in (40, 200):
        far_apart = [(str(town), str(2 * rungs - 1 - town)) for town in range(8)]
        _print_hard(f"ladder{2 * rungs}", networks.ladder(rungs, seed=9), 2, far_apart)
    grid = networks.grid(100, seed=10)
    _print_hard("grid10000-sites", grid, 2, networks.pairs_of(grid, 12))


def _print_hard(name: str, network: ninepath.Network, max_paths: int, pairs: list[Pair]) -> None:
    results: list[ninepath.Result] = []
    solvers = {
        "ninepath": lambda *pair: results.append(exact(network, max_paths)(*pair)),
        "peer": peers.two_steps(network)["NetworkX"],
    }
    seconds = side_by_side(solvers, pairs, rounds=2)
    print_row(
        *(name, max_paths, len(pairs)),
        *spread(seconds["ninepath"]),
        share([result.status == "optimal" for result in results]),
        beside(seconds["ninepath"], seconds["peer"]),
    )


def growth() -> None:
    print_header(
        "Growth", "Nodes", "Links", "Groups", "Pairs", *SPREAD, "Proved", "Memory", "NetworkX"
    )
    for nodes, count in ((100, 300), (1_000, 100), (10_000, 12)):
        network = networks.with_sites(nodes, seed=8, thin=False)
        pairs = networks.pairs_of(network, count)
        results: list[ninepath.Result] = []
        solvers = {
            "ninepath": lambda *pair, into=results, on=network: into.append(exact(on)(*pair)),
            "peer": peers.two_steps(network)["NetworkX"],
        }
        exact(network, 1)(*pairs[0])
        seconds = side_by_side(solvers, pairs, rounds=1)
        slowest = pairs[seconds["ninepath"].index(max(seconds["ninepath"]))]
        print_row(
            *(f"{len(items):,}" for items in (network.nodes, network.links, network.risks, pairs)),
            *spread(seconds["ninepath"]),
            share([result.status == "optimal" for result in results]),
            peak_memory(network, [slowest]),
            beside(seconds["ninepath"], seconds["peer"]),
        )

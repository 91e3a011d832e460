"""Cuts: all ties for a pair beside igraph, and the whole network's ten likeliest."""

import functools
import math
import pickle
import random
import time

import igraph

import ninepath
from benchmarks.measuring import (
    SPREAD,
    beside,
    duration,
    print_header,
    print_row,
    side_by_side,
    spread,
)
from ninepath import Network
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived

PAIRS = 300


def run(networks: dict[str, Network]) -> None:
    print_header("Tied cuts of a pair", "Network", *SPREAD, "igraph", "Same cuts")
    for name, network in networks.items():
        if _is_generic(network):
            _compare(name, network)
    print_header("The whole network's ten likeliest cuts", "Network", "independent", "paper")
    for name, network in networks.items():
        paper = _top_ten(network, "paper") if network.risks else "the same"
        print_row(name, _top_ten(network, "independent"), paper)


def _is_generic(network: Network) -> bool:
    table = derived(network, RiskTable)
    return all(
        risks == {link} and table.unavailability[link] < 1
        for link, risks in enumerate(table.failing)
    )


def _compare(name: str, network: Network) -> None:
    """igraph's cuts are neither named nor scored within its time; ours are."""
    table = derived(network, RiskTable)
    index, count = table.index, len(network.links)
    arcs = list(zip(index.tails, index.heads, strict=True))
    # Whole numbers, without which igraph's flow loses ties.
    capacities = [round(-math.log10(down) * 10**9) for down in table.unavailability[:count]]
    if not network.directed:
        arcs += [(head, tail) for tail, head in arcs]
        capacities *= 2
    graph = igraph.Graph(len(index.node_ids), arcs, directed=True)
    rng = random.Random(1)
    pairs = [rng.sample(range(len(index.node_ids)), 2) for _ in range(PAIRS)]
    peer = functools.partial(graph.all_st_mincuts, capacity=capacities)

    def ours(source: int, target: int) -> ninepath.Cuts:
        return ninepath.cuts(network, index.node_ids[source], index.node_ids[target])

    same = sum(
        {frozenset(index.link_ids[arc % count] for arc in cut.cut) for cut in peer(*pair)}
        == {frozenset(cut.links) for cut in ours(*pair).cuts}
        for pair in pairs
    )
    mine, theirs = side_by_side({"ninepath": ours, "igraph": peer}, pairs, rounds=5).values()
    print_row(name, *spread(mine), beside(mine, theirs), f"{same} of {PAIRS}")


def _top_ten(network: Network, model: str) -> str:
    # A copy has none of the indexes that earlier calls left with the network.
    fresh = pickle.loads(pickle.dumps(network))
    start = time.perf_counter()
    found = ninepath.cuts(fresh, top=10, model=model)
    return f"{duration(time.perf_counter() - start)}, {found.status}"

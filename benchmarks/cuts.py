"""Cuts: all ties for a pair beside igraph, and the whole network's ten likeliest."""

import math
import pickle
import random
import statistics
import time

import igraph

import ninepath
from ninepath import Network
from ninepath.network.model import derived
from ninepath.network.risks import RiskTable

PAIRS = 300


def run(networks: dict[str, Network]) -> None:
    print(f"All tied likeliest cuts of {PAIRS} pairs, beside igraph's all_st_mincuts (ms a pair)")
    print(f"{'network':<24}{'mean':>9}{'median':>9}{'worst':>9}{'igraph':>9}{'ratio':>8}  same")
    for name, network in networks.items():
        if _is_generic(network):
            _compare(name, network)
    print("\nThe whole network's ten likeliest cuts, on a network not used before (ms)")
    print(f"{'network':<24}{'independent':>24}{'paper':>24}")
    for name, network in networks.items():
        paper = _top_ten(network, "paper") if network.risks else "the same"
        print(f"{name:<24}{_top_ten(network, 'independent'):>24}{paper:>24}")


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
    # Like igraph's graph, our imports and indexes are made once, by a call that is not timed.
    ninepath.cuts(network, *index.node_ids[:2])
    rng = random.Random(1)
    ours, theirs, same = [], [], 0
    for _ in range(PAIRS):
        source, target = rng.sample(range(len(index.node_ids)), 2)
        start = time.perf_counter()
        found = ninepath.cuts(network, index.node_ids[source], index.node_ids[target])
        middle = time.perf_counter()
        peer = graph.all_st_mincuts(source, target, capacities)
        theirs.append(time.perf_counter() - middle)
        ours.append(middle - start)
        peer_cuts = {frozenset(index.link_ids[arc % count] for arc in cut.cut) for cut in peer}
        same += peer_cuts == {frozenset(cut.links) for cut in found.cuts}
    times = [statistics.fmean(ours), statistics.median(ours), max(ours), statistics.fmean(theirs)]
    columns = "".join(f"{1000 * seconds:>9.3f}" for seconds in times)
    print(f"{name:<24}{columns}{sum(ours) / sum(theirs):>7.2f}x  {same}/{PAIRS}")


def _top_ten(network: Network, model: str) -> str:
    # A copy has none of the indexes that earlier calls left with the network.
    fresh = pickle.loads(pickle.dumps(network))
    start = time.perf_counter()
    found = ninepath.cuts(fresh, top=10, model=model)
    return f"{1000 * (time.perf_counter() - start):,.1f} {found.status}"

"""The best routing between every two nodes or, on a large network, between a stated few."""

import time
from collections import Counter
from collections.abc import Iterable
from itertools import combinations, permutations
from typing import NamedTuple

from msgspec import structs

from ninepath.network.model import Network
from ninepath.planning.execution.runs import Progress
from ninepath.planning.terms import Terms
from ninepath.routing.result import Result
from ninepath.routing.route import answer

MOST_NODES = 40
TIME_LIMITS_IN_ALL = 3
"""All the pairs together get this many times the limit of one search."""
MOST_SHARES = 20
"""One hard pair may take this many even shares of the time that is left."""


class Pairs(NamedTuple):
    nodes: list[str]
    """In the network's order."""
    results: dict[tuple[str, str], Result]
    """Both ways round only if links are directed."""
    subset: str
    """Which nodes were taken; empty if all that have links were."""


def best_pairs(
    network: Network, terms: Terms, wanted: Iterable[str], progress: Progress | None
) -> Pairs:
    """`wanted` are the ends of demands and circuits, which a subset takes first."""
    nodes, subset = _chosen(network, Counter(wanted))
    ends = list((permutations if network.directed else combinations)(nodes, 2))
    deadline = time.monotonic() + TIME_LIMITS_IN_ALL * terms.time_limit
    results: dict[tuple[str, str], Result] = {}
    for source, target in ends:
        left = max(0.0, deadline - time.monotonic())
        share = left * min(0.5, MOST_SHARES / (len(ends) - len(results)))
        own = structs.replace(terms, goal=None, time_limit=min(terms.time_limit, share))
        results[source, target] = answer(own.between(source, target))
        if progress:
            progress(len(results), len(ends))
    return Pairs(nodes, results, subset)


def _chosen(network: Network, wanted: Counter[str]) -> tuple[list[str], str]:
    links = Counter(end for link in network.links for end in (link.source, link.target))
    linked = [node.id for node in network.nodes if node.id in links]
    if len(linked) <= MOST_NODES:
        return linked, ""
    taken = set(sorted(linked, key=lambda node: (-wanted[node], -links[node]))[:MOST_NODES])
    rule = "those with the most links"
    if wanted:
        rule = f"those where the most demands and circuits end, then {rule}"
    subset = f"{MOST_NODES} of the {len(linked):,} linked nodes: {rule}"
    return [node for node in linked if node in taken], subset

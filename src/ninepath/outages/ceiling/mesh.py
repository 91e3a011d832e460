"""A question of reliability without names, and the walks over it."""

import heapq
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.vulnerability.hazards import either


class Edge(NamedTuple):
    tail: int
    head: int
    own: float
    """The chance that it fails by itself."""
    risks: frozenset[int]
    """Those that it may share with other edges."""


class Mesh(NamedTuple):
    edges: Sequence[Edge]
    down: Sequence[float]
    """By risk."""
    pair: tuple[int, int] | None
    """Without one, all the edges' ends must be joined."""
    directed: bool


def _edges(network: Network) -> list[Edge]:
    """The links that are ever up. A failed node takes down its links, like any other risk."""
    table = derived(network, RiskTable)
    down = table.unavailability
    return [
        Edge(*table.index.arcs[link], down[link], risks - {link})
        for link, risks in enumerate(table.failing)
        if all(down[risk] < 1 for risk in risks)
    ]


def mesh_of(network: Network, pair: tuple[int, int] | None) -> Mesh | None:
    """The links that may be of use; or None if the terminals are parted whatever happens."""
    table, edges, directed = derived(network, RiskTable), derived(network, _edges), network.directed
    down, arcs = table.unavailability, table.index.arcs
    if pair is None:
        nodes = {end for ends in arcs for end in ends}
        is_joined = not nodes or len(hops_from([min(nodes)], edges)) == len(nodes)
        return Mesh(edges, down, None, False) if is_joined else None
    if directed and (halves := _mirrored(edges)) is not None:
        edges, directed = halves, False
    return trimmed(Mesh(edges, down, pair, directed))


def _mirrored(arcs: Sequence[Edge]) -> list[Edge] | None:
    """One arc of each two, if every arc has its like the other way.

    For a pair, two such arcs are as one link: a search from the source tries only one of them.
    """
    counts = Counter(arcs)
    if any(counts[Edge(a.head, a.tail, a.own, a.risks)] != n for a, n in counts.items()):
        return None
    return [arc for arc in arcs if arc.tail < arc.head]


def trimmed(mesh: Mesh) -> Mesh | None:
    """Without the edges that lie on no walk between the pair; None if there is no such walk."""
    assert mesh.pair
    (source, target), edges = mesh.pair, mesh.edges
    if mesh.directed:
        edges = [edge for edge in edges if edge.head != source and edge.tail != target]
    reached = hops_from([source], edges, mesh.directed)
    if target not in reached:
        return None
    edges = [edge for edge in edges if edge.tail in reached]
    if mesh.directed:
        arriving = hops_from([target], [Edge(e.head, e.tail, e.own, e.risks) for e in edges], True)
        edges = [edge for edge in edges if edge.head in arriving]
    return mesh._replace(edges=edges)


def neighbours(edges: Iterable[Edge], directed: bool = False) -> dict[int, list[tuple[int, Edge]]]:
    around: dict[int, list[tuple[int, Edge]]] = {}
    for edge in edges:
        around.setdefault(edge.tail, []).append((edge.head, edge))
        if not directed:
            around.setdefault(edge.head, []).append((edge.tail, edge))
    return around


def hops_from(
    starts: Iterable[int], edges: Iterable[Edge], directed: bool = False
) -> dict[int, int]:
    """The nodes that are reached, nearest first."""
    around = neighbours(edges, directed)
    hops = dict.fromkeys(starts, 0)
    queue = list(hops)
    for node in queue:
        for other, _ in around.get(node, ()):
            if other not in hops:
                hops[other] = hops[node] + 1
                queue.append(other)
    return hops


def backbone(mesh: Mesh) -> list[Edge]:
    """Good edges that join the terminals: a path for a pair, or else a tree."""
    around = neighbours(mesh.edges, mesh.directed)
    start = mesh.pair[0] if mesh.pair else mesh.edges[0].tail
    entry: dict[int, Edge] = {}
    heap = [(0.0, start, mesh.edges[0])]
    while heap:
        distance, node, last = heapq.heappop(heap)
        if node not in entry:
            entry[node] = last
            for other, edge in around.get(node, ()):
                if other not in entry:
                    step = edge.own + sum(mesh.down[risk] for risk in edge.risks)
                    heapq.heappush(heap, (step + distance if mesh.pair else step, other, edge))
    del entry[start]
    if not mesh.pair:
        return list(entry.values())
    node, path = mesh.pair[1], []
    while node != start:
        path.append(entry[node])
        node = entry[node].tail + entry[node].head - node
    return path


def any_down(mesh: Mesh, edges: Sequence[Edge]) -> float:
    chance = 0.0
    for risk in sorted({risk for edge in edges for risk in edge.risks}):
        chance = either(chance, mesh.down[risk])
    for edge in edges:
        chance = either(chance, edge.own)
    return chance

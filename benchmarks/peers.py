"""The two-step heuristic, as a user of a graph library would write it.

It takes a shortest path, removes its links and takes another. Graphs are built beforehand.
"""

import contextlib
import itertools
import math
from collections.abc import Callable

import networkx as nx
import rustworkx as rx

import ninepath

TwoStep = Callable[[str, str], list[list[str]]]


def two_steps(network: ninepath.Network) -> dict[str, TwoStep]:
    graph = nx.Graph()
    for link in network.links:
        alone = ninepath.evaluate(network, [[f"link:{link.id}"]])
        graph.add_edge(link.source, link.target, weight=-math.log1p(-alone.unavailability))
    return {"NetworkX": _on_networkx(graph), "rustworkx": _on_rustworkx(graph)}


def _on_networkx(graph: nx.Graph) -> TwoStep:
    def solve(source: str, target: str) -> list[list[str]]:
        paths = [nx.shortest_path(graph, source, target, "weight")]
        removed = [(*hop, graph.edges[hop]) for hop in itertools.pairwise(paths[0])]
        graph.remove_edges_from(removed)
        with contextlib.suppress(nx.NetworkXNoPath):
            paths.append(nx.shortest_path(graph, source, target, "weight"))
        graph.add_edges_from(removed)
        return paths

    return solve


def _on_rustworkx(weighted: nx.Graph) -> TwoStep:
    names = list(weighted)
    number = {name: position for position, name in enumerate(names)}
    graph = rx.PyGraph()
    graph.extend_from_weighted_edge_list(
        [
            (number[one], number[other], weight)
            for one, other, weight in weighted.edges(data="weight")
        ]
    )

    def solve(source: str, target: str) -> list[list[str]]:
        start, end = number[source], number[target]
        paths = [rx.dijkstra_shortest_paths(graph, start, end, float)[end]]
        hops = list(itertools.pairwise(paths[0]))
        removed = [(*hop, graph.get_edge_data(*hop)) for hop in hops]
        graph.remove_edges_from(hops)
        paths += rx.dijkstra_shortest_paths(graph, start, end, float).values()
        graph.add_edges_from(removed)
        return paths

    solve.names = names  # It answers in numbers: naming them is not charged to it.
    return solve


def unavailability(network: ninepath.Network, solve: TwoStep, source: str, target: str) -> float:
    """What the peer's paths truly give."""
    paths = solve(source, target)
    if hasattr(solve, "names"):
        paths = [[solve.names[node] for node in path] for path in paths]
    return ninepath.evaluate(network, paths).unavailability

"""What each disjointness rule covers, and how many paths it leaves room for."""

from collections.abc import Iterator
from typing import NamedTuple

from ninepath.network.model import Network, derived
from ninepath.network.risks import RiskTable
from ninepath.routing.request import Disjoint, Request


class Covered(NamedTuple):
    """Something that only one path may meet, unless it is the source or the target."""

    risk: int
    links: list[int]
    node: int
    """Its number as a node, or -1."""


def covered(network: Network, disjoint: Disjoint) -> Iterator[Covered]:
    table = derived(network, RiskTable)
    index = table.index
    first_node = index.first_risk["node"]
    for risk, links in enumerate(table.links_hit if disjoint != "partial" else ()):
        kind = index.risk_names[risk][0]
        node = risk - first_node if kind == "node" else -1
        if kind == "link" or disjoint == "risk":
            yield Covered(risk, links, node)
        elif kind == "node" and disjoint == "node":
            # A path that only passes under a node, in a span, does not visit it.
            ending = [link for link in links if node in (index.tails[link], index.heads[link])]
            yield Covered(risk, ending, node)


def room_for_paths(request: Request, closed_links: frozenset[int]) -> int:
    """At most how many disjoint paths there are, up to `max_paths`: a unit max-flow (Menger).

    It spares the search from trying every way to push too many paths through a narrow cut.
    """
    spare = _unit_capacities(request, closed_links)
    source, sink = 2 * request.source + 1, 2 * request.target
    for found in range(request.max_paths):
        came_from = {source: source}
        reached = [source]
        for vertex in reached:
            for other, capacity in spare[vertex].items():
                if capacity and other not in came_from:
                    came_from[other] = vertex
                    reached.append(other)
        if sink not in came_from:
            return found
        vertex = sink
        while vertex != source:
            before = came_from[vertex]
            spare[before][vertex] -= 1
            spare[vertex][before] = spare[vertex].get(before, 0) + 1
            vertex = before
    return request.max_paths


def _unit_capacities(request: Request, closed_links: frozenset[int]) -> list[dict[int, int]]:
    """Node n is entered at vertex 2n and left at 2n + 1."""
    index = derived(request.network, RiskTable).index
    through = request.max_paths if request.disjoint == "link" else 1
    spare: list[dict[int, int]] = []
    for node in range(len(index.node_ids)):
        spare += [{2 * node + 1: through}, {}]
    for link, ends in enumerate(zip(index.tails, index.heads, strict=True)):
        if link not in closed_links:
            for tail, head in [ends] if request.network.directed else [ends, ends[::-1]]:
                spare[2 * tail + 1][2 * head] = spare[2 * tail + 1].get(2 * head, 0) + 1
    return spare

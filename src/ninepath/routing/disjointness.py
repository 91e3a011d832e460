"""What each disjointness rule covers."""

from collections.abc import Iterator
from typing import NamedTuple

from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.routing.request import Disjoint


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

"""A network as the kernels see it."""

import math
from collections.abc import Iterable

from ninepath.kernels.buffers import floats
from ninepath.kernels.graph import Graph
from ninepath.kernels.shortest import ShortestPaths
from ninepath.network.model import Network, derived
from ninepath.network.risks import RiskTable


class Topology:
    """Get it with `derived(network, Topology)`."""

    def __init__(self, network: Network) -> None:
        table = derived(network, RiskTable)
        index = table.index
        self.graph = Graph(len(index.node_ids), index.tails, index.heads, network.directed)
        self.down_links = frozenset(
            link
            for risk, down in enumerate(table.unavailability)
            if down == 1
            for link in table.links_hit[risk]
        )
        """Those that need something of availability 0."""

    def connects(self, source: int, target: int, closed_links: Iterable[int]) -> bool:
        cost = floats(self.graph.link_count, 1.0)
        for link in closed_links:
            cost[link] = math.inf
        return ShortestPaths(self.graph, cost, 1).find(0, source, target) < math.inf

"""Algorithm 2: paths for a target when one link or node is down at a time (Appendix A)."""

import math
from collections.abc import Iterable, Sequence

from ninepath.kernels.base.buffers import floats, floats_of
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.paths.link_paths import Rows
from ninepath.kernels.paths.shortest import ShortestPaths
from ninepath.kernels.paths.suurballe import Suurballe

INF = math.inf


class SingleLinkFailure:
    """A node that can fail is treated as a link, as in the paper's footnote 2. O(L log L)."""

    def __init__(
        self, graph: Graph, link_weights: Sequence[float], node_weights: Sequence[float]
    ) -> None:
        cost = floats(graph.link_count)
        self.graph = graph
        self.link_weight = floats_of(link_weights)
        self.node_weight = floats_of(node_weights)
        self.cost = cost
        self.paths = Rows(graph)
        self.shortest = ShortestPaths(graph, cost, 1)
        self.suurballe = Suurballe(self.shortest)

    def solve(
        self, source: int, target: int, heaviest: float, max_paths: int, closed_links: Iterable[int]
    ) -> list[list[int]]:
        """The fewest paths that do not all need anything heavier than `heaviest`, or none."""
        paths = self.paths
        if max(self.node_weight[source], self.node_weight[target]) > heaviest:
            return []
        if self._find(source, target, heaviest, closed_links):  # steps 1 and 2
            return [self.shortest.links()]
        if max_paths == 1 or not self._find(source, target, INF, closed_links):
            return []
        paths.count = 2
        self._double(-1.0, 0.0)
        if self.suurballe.add_second(paths, source, target):  # step 3
            return paths.as_lists(0)
        self._double(heaviest, heaviest)  # step 4
        if self.suurballe.add_second(paths, source, target):  # step 5
            return paths.as_lists(0)
        return []

    def _find(self, source: int, target: int, heaviest: float, closed_links: Iterable[int]) -> bool:
        for link in range(self.graph.link_count):
            own = self.link_weight[link]
            tail = self.node_weight[self.graph.tail[link]]
            head = self.node_weight[self.graph.head[link]]
            self.cost[link] = own + (tail + head) / 2 if max(own, tail, head) <= heaviest else INF
        for link in closed_links:
            self.cost[link] = INF
        return self.shortest.find(0, source, target) < INF

    def _double(self, heaviest_link: float, heaviest_node: float) -> None:
        for link in range(self.graph.link_count):
            self.suurballe.link_twice[link] = self.link_weight[link] <= heaviest_link
        for node in range(self.graph.node_count):
            self.suurballe.node_twice[node] = self.node_weight[node] <= heaviest_node

"""A bound for two paths from a min-cost flow. It is often exact, and then no search is needed."""

import math

from ninepath.kernels.buffers import floats, ints
from ninepath.kernels.greedy import Greedy
from ninepath.kernels.problem import MOST_PATHS

INF = math.inf
ROW = MOST_PATHS


class PairBound:
    """For graphs where every risk is one link's own. Write u(w) = 1 - exp(-w).

    Let the shortest path weigh d, and let two paths weigh W together and share weight s. For given
    W and s they are best when one weighs as little as it can, and so they are down at least
    u(d) u(W - d + f(s)) of the time, where f(s) = -log(1 - expm1(s) / expm1(d)). As f is convex,
    any tangent lies below it. That makes the least W + f(s) a flow of two units, in which a link's
    second use costs extra by the tangent's slope: one more shortest path, as in Suurballe's method.
    """

    def __init__(self, greedy: Greedy) -> None:
        self.greedy = greedy
        self.risks = self.greedy.risks
        self.shortest = self.greedy.finder.shortest
        self.graph = self.risks.graph
        self.entry = ints(self.graph.node_count)  # the first path's link into the node, or -1
        self.reached = floats(self.graph.node_count)
        self.via = ints(self.graph.node_count)
        self.shared = 0.0

    def applies(self, least: float) -> bool:
        risks = self.risks
        plain = risks.count == self.graph.link_count and not risks.has_primary
        return (
            plain and 1e-100 < least < 100 and risks.allows(2) and not self.greedy.finder.is_limited
        )

    def all_down(self, least: float) -> float:
        """The bound, right after `Greedy.start` found `least`. The flow is offered as paths."""
        self._mark_first_path()
        second = self._cheapest_second(1 / math.expm1(least))
        if second == INF:
            return INF
        shared = self.shared
        # Past half, the tangent is so steep that rounding would show.
        if 0 < shared < least / 2:
            slope = 1 / math.expm1(least - shared)
            height = -math.log1p(-math.expm1(shared) / math.expm1(least))
            second = max(second, self._cheapest_second(slope) + height - slope * shared)
        return math.expm1(-least) * math.expm1(-second)

    def _mark_first_path(self) -> None:
        graph = self.graph
        paths = self.greedy.paths
        for node in range(graph.node_count):
            self.entry[node] = -1
        node = self.risks.chains.source
        for step in range(paths.size[0]):
            link = paths.links[step]
            node = graph.tail[link] + graph.head[link] - node
            self.entry[node] = link

    def _cheapest_second(self, slope: float) -> float:
        """The second unit's cost, by A*. Running against the first path refunds its links."""
        graph = self.graph
        risks = self.risks
        heap = self.shortest.heap
        self.shortest.runs += 1
        for node in range(graph.node_count):
            self.reached[node] = INF
        heap.size = 0
        self._reach(risks.chains.source, -1, 0.0)
        while heap.size > 0:
            node = heap.pop()
            cost = self.reached[node]
            if node == risks.chains.target:
                self._offer()
                return cost
            if cost == -INF:
                continue
            self.reached[node] = -INF  # settled
            link = self.entry[node]
            if link >= 0:
                self._reach(graph.across(link, node), link, cost - risks.weight[link])
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                link = graph.out_link[arc]
                other = graph.out_node[arc]
                if link != self.entry[other]:
                    self._reach(other, link, cost + risks.weight[link])
                elif not risks.rule[link]:
                    self._reach(other, link, cost + risks.weight[link] * (1 + slope))
        return INF

    def _reach(self, node: int, link: int, cost: float) -> None:
        if cost < self.reached[node]:
            self.reached[node] = cost
            self.via[node] = link
            self.shortest.heap.push(cost + self.shortest.at_least(ROW, node), node)

    def _offer(self) -> None:
        """Add up what the second unit shares. Unless it undid a link, it is a second path."""
        graph = self.graph
        shortest = self.shortest
        self.shared = 0.0
        shortest.path_size = 0
        is_path = True
        node = self.risks.chains.target
        while node != self.risks.chains.source:
            link = self.via[node]
            if link == self.entry[node]:
                self.shared += self.risks.weight[link]
            node = graph.tail[link] + graph.head[link] - node
            if link == self.entry[node]:
                is_path = False
            shortest.path[shortest.path_size] = link
            shortest.path_size += 1
        if is_path:
            shortest.reverse_path()
            self.greedy.offer_second()

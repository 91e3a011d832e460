"""The best second path beside a given first one, where every risk is one link's own."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.exact.greedy import Greedy
from ninepath.kernels.exact.path_set import empty_path_set
from ninepath.kernels.paths.problem import MOST_PATHS

INF = math.inf
ROW = MOST_PATHS


class SecondPath:
    """Write u(w) = 1 - exp(-w). Paths that weigh a and b, and share s of that, are both down
    u(a) u(b + f(s)) of the time, where f(s) = -log(1 - expm1(s) / expm1(a)). As f is convex, any
    tangent lies below it, and under a tangent a shared link just costs extra by its slope.

    The first path is path 0 of `pair`. Searches are guided by the distances that `Greedy.start`
    left, and each second path found is offered to the incumbent.
    """

    def __init__(self, greedy: Greedy) -> None:
        self.greedy = greedy
        self.risks = self.greedy.risks
        self.shortest = self.greedy.finder.shortest
        self.graph = self.risks.graph
        self.pair = empty_path_set(self.graph.node_count)
        self.pair.count = 2
        self.entry = ints(self.graph.node_count)  # the first path's link into the node, or -1
        self.reached = floats(self.graph.node_count)
        self.settled_at = floats(self.graph.node_count)
        self.via = ints(self.graph.node_count)
        self.limit = INF
        self.shared = 0.0
        self.has_undone = False
        self.settled = 0

    def least(self, first_weight: float, refunds: bool, limit: float) -> float:
        """A bound on b + f(s), exact if its tangent touches; infinity past `limit`."""
        second = self.cheapest(1 / math.expm1(first_weight), refunds, limit)
        shared = self.shared
        # Past half, the tangent is so steep that rounding would show.
        if second < INF and 0 < shared < first_weight / 2:
            slope = 1 / math.expm1(first_weight - shared)
            height = -math.log1p(-math.expm1(shared) / math.expm1(first_weight))
            second = max(second, self.cheapest(slope, refunds, INF) + height - slope * shared)
        return second

    def cheapest(self, slope: float, refunds: bool, limit: float) -> float:
        """The least b + slope * s, by A*.

        With `refunds` it may undo links of the first path, which must be the shortest. It is then
        the second unit of a min-cost flow, as in Suurballe's method.
        """
        graph = self.graph
        risks = self.risks
        heap = self.shortest.heap
        self._start(limit)
        while heap.size > 0:
            node = heap.pop()
            cost = self.reached[node]
            if node == risks.chains.target:
                self._offer(refunds)
                return cost
            if cost == -INF:
                continue
            self.reached[node] = -INF  # settled
            self.settled_at[node] = cost
            self.settled += 1
            back = self.entry[node]
            if refunds and back >= 0:
                self._reach(graph.across(back, node), back, cost - risks.weight[back])
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                link = graph.out_link[arc]
                other = graph.out_node[arc]
                if link != back and link != self.entry[other]:
                    self._reach(other, link, cost + risks.weight[link])
                elif not risks.rule[link]:
                    self._reach(other, link, cost + risks.weight[link] * (1 + slope))
        return INF

    def potential(self, node: int, cost: float) -> float:
        """After `cheapest` returned this `cost`: what the node was reached for, as far as that is
        known. It rises along no link by more than a second path would pay there.
        """
        if self.reached[node] == -INF:
            return self.settled_at[node]
        return cost - self.shortest.at_least(ROW, node)

    def untangle(self, row: int) -> float:
        """After `cheapest` has undone links: make the flow's lightest path the first, and return
        its weight. That row of costs is overwritten.
        """
        shortest = self.shortest
        first = row * self.graph.link_count
        for link in range(self.graph.link_count):
            shortest.cost[first + link] = INF
        for step in range(self.pair.size[0]):
            link = self.pair.links[step]
            shortest.cost[first + link] = self.risks.weight[link]
        node = self.risks.chains.target
        while node != self.risks.chains.source:
            link = self.via[node]
            node = self.graph.across(link, node)
            is_undone = link == self.entry[node]
            shortest.cost[first + link] = INF if is_undone else self.risks.weight[link]
        weight = shortest.find(row, self.risks.chains.source, self.risks.chains.target)
        self.greedy.take_found(self.pair, 0)
        return weight

    def _start(self, limit: float) -> None:
        graph = self.graph
        self.limit = limit
        self.shortest.runs += 1
        for node in range(graph.node_count):
            self.reached[node] = INF
            self.entry[node] = -1
        node = self.risks.chains.source
        for step in range(self.pair.size[0]):
            link = self.pair.links[step]
            node = graph.tail[link] + graph.head[link] - node
            self.entry[node] = link
        self.shortest.heap.size = 0
        self._reach(self.risks.chains.source, -1, 0.0)

    def _reach(self, node: int, link: int, cost: float) -> None:
        if cost < self.reached[node]:
            estimate = cost + self.shortest.at_least(ROW, node)
            if estimate <= self.limit:
                self.reached[node] = cost
                self.via[node] = link
                self.shortest.heap.push(estimate, node)

    def _offer(self, refunds: bool) -> None:
        """Add up what was shared. Unless a link was undone, there is a second path to offer."""
        graph = self.graph
        shortest = self.shortest
        self.shared = 0.0
        shortest.path_size = 0
        self.has_undone = False
        node = self.risks.chains.target
        while node != self.risks.chains.source:
            link = self.via[node]
            before = graph.tail[link] + graph.head[link] - node
            if refunds and link == self.entry[before]:
                self.has_undone = True
            elif link == self.entry[before] or link == self.entry[node]:
                self.shared += self.risks.weight[link]
            shortest.path[shortest.path_size] = link
            shortest.path_size += 1
            node = before
        if not self.has_undone:
            shortest.reverse_path()
            self.greedy.take_found(self.pair, 1)
            self.greedy.best.offer(self.pair, self.greedy.overlap.score(self.pair, 0))

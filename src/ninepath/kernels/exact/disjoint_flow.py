"""Disjoint paths as a min-cost flow: a start and a bound for the search under a rule."""

import math

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.exact.path_set import PathSet
from ninepath.kernels.paths import problem
from ninepath.kernels.paths.flow import Flow

INF = math.inf
ALONE = problem.ALONE
PLENTY = problem.MOST_PATHS


class DisjointFlow:
    """Successive shortest paths, where links and nodes that only one path may meet carry one unit.

    Rules on other risks, and limits, are relaxed. Any j allowed paths weigh at least what the
    first j units cost. As log(1 - exp(-w)) is concave, independent paths that weigh just what each
    unit adds are all down least often. Branching alone sees a trap or a narrow cut only late.

    Node n is entered at vertex 2n and left at 2n + 1.
    """

    def __init__(self, risks: MergedRisks) -> None:
        vertices = 2 * risks.graph.node_count
        self.risks = risks
        self.graph = risks.graph
        self.flow = Flow(vertices, vertices + 4 * risks.graph.link_count)
        self.net = ints(risks.graph.link_count)
        self.step_at = ints(risks.graph.node_count)

    def all_down(self, units: int) -> float:
        """A bound on `units` new paths all being down; infinity if there are not that many."""
        self._build()
        chains = self.risks.chains
        bound = 1.0
        for _ in range(units):
            cost = self.flow.push_unit(2 * chains.source + 1, 2 * chains.target)
            if cost == INF:
                return INF
            bound *= -math.expm1(-cost)
        return bound

    def _build(self) -> None:
        """Link l has arcs 4l from its tail and 4l + 2 from its head. The nodes' arcs follow."""
        graph = self.graph
        risks = self.risks
        flow = self.flow
        flow.clear(2 * graph.node_count)
        for link in range(graph.link_count):
            cost = 0.0
            capacity = PLENTY
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                risk = risks.risks[entry]
                cost += risks.share[risk]
                if risks.rule[risk] & ALONE:
                    capacity = min(capacity, 1 - risks.held[risk])
            tail = 2 * graph.tail[link]
            head = 2 * graph.head[link]
            flow.add_arc(tail + 1, head, capacity, cost)
            flow.add_arc(head + 1, tail, 0 if graph.directed else capacity, cost)
        for node in range(graph.node_count):
            flow.add_arc(2 * node, 2 * node + 1, 1 if self._takes_one_path(node) else PLENTY, 0.0)

    def _takes_one_path(self, node: int) -> bool:
        """Whether every link out of the node has the same risk that only one path may meet."""
        graph = self.graph
        risks = self.risks
        if graph.first_out[node] == graph.first_out[node + 1]:
            return False
        link = graph.out_link[graph.first_out[node]]
        for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
            risk = risks.risks[entry]
            if risks.rule[risk] & ALONE and risks.hits_every_way_out(risk, node):
                return True
        return False

    def split_into(self, paths: PathSet, first: int) -> None:
        """Write the flow of the last finite `all_down` as the paths from `first` on."""
        graph = self.graph
        for link in range(graph.link_count):
            self.net[link] = self.flow.spare[4 * link + 1] - self.flow.spare[4 * link + 3]
        for path in range(first, paths.count):
            paths.size[path] = self._walk(paths, path * paths.stride)

    def _walk(self, paths: PathSet, start: int) -> int:
        """Follow and remove one unit, cutting out any loop. Returns the path's size."""
        graph = self.graph
        for node in range(graph.node_count):
            self.step_at[node] = -1
        node = self.risks.chains.source
        self.step_at[node] = size = 0
        while node != self.risks.chains.target:
            arc = graph.first_out[node]
            while self._flow_from(node, graph.out_link[arc]) <= 0:
                arc += 1
            link = graph.out_link[arc]
            self.net[link] -= 1 if graph.tail[link] == node else -1
            ahead = graph.out_node[arc]
            if self.step_at[ahead] < 0:
                paths.links[start + size] = link
                size += 1
                self.step_at[ahead] = size
                node = ahead
            while node != ahead:
                self.step_at[node] = -1
                size -= 1
                node = graph.across(paths.links[start + size], node)
        return size

    def _flow_from(self, node: int, link: int) -> int:
        return self.net[link] if self.graph.tail[link] == node else -self.net[link]

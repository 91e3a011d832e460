"""Disjoint paths as a min-cost flow: a start and a bound for the search under a rule."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.exact.path_set import PathSet
from ninepath.kernels.paths import problem

INF = math.inf
ALONE = problem.ALONE
PLENTY = problem.MOST_PATHS


class DisjointFlow:
    """Successive shortest paths, where links and nodes that only one path may meet carry one unit.

    Rules on other risks, and limits, are relaxed. Any j allowed paths weigh at least what the
    first j units cost. As log(1 - exp(-w)) is concave, independent paths that weigh just what each
    unit adds are all down least often. Branching alone sees a trap or a narrow cut only late.

    Node n is entered at vertex 2n and left at 2n + 1. Arc a ^ 1 is the reverse of arc a.
    """

    def __init__(self, risks: MergedRisks) -> None:
        vertices = 2 * risks.graph.node_count
        arcs = vertices + 4 * risks.graph.link_count
        self.risks = risks
        self.graph = risks.graph
        self.heap = Heap(arcs + 1)
        self.arc_count = 0
        self.last_arc = ints(vertices)
        self.earlier_arc = ints(arcs)
        self.head = ints(arcs)
        self.spare = ints(arcs)
        self.cost = floats(arcs)
        self.potential = floats(vertices)
        self.distance = floats(vertices)
        self.via = ints(vertices)
        self.net = ints(risks.graph.link_count)
        self.step_at = ints(risks.graph.node_count)

    def all_down(self, units: int) -> float:
        """A bound on `units` new paths all being down; infinity if there are not that many."""
        self._build()
        bound = 1.0
        for _ in range(units):
            cost = self._push_unit()
            if cost == INF:
                return INF
            bound *= -math.expm1(-cost)
        return bound

    def _build(self) -> None:
        """Link l has arcs 4l from its tail and 4l + 2 from its head. The nodes' arcs follow."""
        graph = self.graph
        risks = self.risks
        self.arc_count = 0
        for vertex in range(2 * graph.node_count):
            self.last_arc[vertex] = -1
            self.potential[vertex] = 0.0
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
            self._add_arc(tail + 1, head, capacity, cost)
            self._add_arc(head + 1, tail, 0 if graph.directed else capacity, cost)
        for node in range(graph.node_count):
            self._add_arc(2 * node, 2 * node + 1, 1 if self._takes_one_path(node) else PLENTY, 0.0)

    def _takes_one_path(self, node: int) -> bool:
        """Whether every link out of the node has the same risk that only one path may meet."""
        graph = self.graph
        risks = self.risks
        first = graph.first_out[node]
        end = graph.first_out[node + 1]
        if first == end:
            return False
        link = graph.out_link[first]
        for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
            risk = risks.risks[entry]
            if risks.rule[risk] & ALONE:
                arc = first + 1
                while arc < end and self._has_risk(graph.out_link[arc], risk):
                    arc += 1
                if arc == end:
                    return True
        return False

    def _has_risk(self, link: int, risk: int) -> bool:
        for entry in range(self.risks.first_risk[link], self.risks.first_risk[link + 1]):
            if self.risks.risks[entry] == risk:
                return True
        return False

    def _add_arc(self, tail: int, head: int, capacity: int, cost: float) -> None:
        for reverse in range(2):
            arc = self.arc_count
            start = head if reverse else tail
            self.head[arc] = tail if reverse else head
            self.spare[arc] = 0 if reverse else capacity
            self.cost[arc] = -cost if reverse else cost
            self.earlier_arc[arc] = self.last_arc[start]
            self.last_arc[start] = arc
            self.arc_count += 1

    def _push_unit(self) -> float:
        """Send one more unit the cheapest way, and return what that costs."""
        source = 2 * self.risks.chains.source + 1
        sink = 2 * self.risks.chains.target
        radius = self._search(source, sink)
        if radius == INF:
            return INF
        for vertex in range(2 * self.graph.node_count):
            self.potential[vertex] += min(self.distance[vertex], radius)
        vertex = sink
        while vertex != source:
            arc = self.via[vertex]
            self.spare[arc] -= 1
            self.spare[arc ^ 1] += 1
            vertex = self.head[arc ^ 1]
        return self.potential[sink]

    def _search(self, source: int, sink: int) -> float:
        """Dijkstra's algorithm, on costs that the potentials keep from being negative."""
        heap = self.heap
        for vertex in range(2 * self.graph.node_count):
            self.distance[vertex] = INF
        self.distance[source] = 0.0
        heap.size = 0
        heap.push(0.0, source)
        while heap.size > 0:
            distance = heap.keys[0]
            vertex = heap.pop()
            if vertex == sink:
                return distance
            arc = self.last_arc[vertex] if distance == self.distance[vertex] else -1
            while arc >= 0:
                head = self.head[arc]
                reduced = self.cost[arc] + self.potential[vertex] - self.potential[head]
                onward = distance + max(0.0, reduced)
                if self.spare[arc] > 0 and onward < self.distance[head]:
                    self.distance[head] = onward
                    self.via[head] = arc
                    heap.push(onward, head)
                arc = self.earlier_arc[arc]
        return INF

    def split_into(self, paths: PathSet, first: int) -> None:
        """Write the flow of the last finite `all_down` as the paths from `first` on."""
        graph = self.graph
        for link in range(graph.link_count):
            self.net[link] = self.spare[4 * link + 1] - self.spare[4 * link + 3]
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

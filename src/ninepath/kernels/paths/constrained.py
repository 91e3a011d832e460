"""Shortest paths that keep to limits on hops, length and latency, and to one wavelength."""

import math

from ninepath.kernels.base.buffers import Floats, doubled_floats, doubled_ints, floats, ints
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.base.timer import Timer
from ninepath.kernels.paths.chains import Chains
from ninepath.kernels.paths.problem import Problem, Query
from ninepath.kernels.paths.shortest import ShortestPaths

INF = math.inf
HOPS = 0
LENGTH = 1
LATENCY = 2
FIRST_CAPACITY = 64


class LimitedPaths:
    """`ShortestPaths` between the ends of a contracted graph, within a query's limits.

    When the shortest path breaks a limit, labels (partial paths) are grown cheapest first. One is
    dropped when an earlier label at its node had used no more of any limit, which also
    drops every cycle. The path found is left in `shortest.path`.
    """

    def __init__(
        self, problem: Problem, chains: Chains, cost: Floats, rows: int, timer: Timer
    ) -> None:
        graph = chains.graph
        self.problem = problem
        self.chains = chains
        self.graph = graph
        self.timer = timer
        self.shortest = ShortestPaths(graph, cost, rows)
        self.is_limited = False
        self.max_hops = INF
        self.max_length = INF
        self.max_latency = INF
        self.usage = floats(3 * graph.link_count)  # a row for each limit
        self.least_usage = ShortestPaths(graph, self.usage, 3)
        self.carries = ints(max(1, problem.wavelength_count) * graph.link_count)
        self.newest_at = ints(graph.node_count)
        self.label_count = 0
        self.capacity = FIRST_CAPACITY
        self.heap = Heap(FIRST_CAPACITY)
        self.node = ints(FIRST_CAPACITY)
        self.link = ints(FIRST_CAPACITY)
        self.parent = ints(FIRST_CAPACITY)
        self.earlier = ints(FIRST_CAPACITY)  # the label settled before it at the same node
        self.cost = floats(FIRST_CAPACITY)
        self.hops = floats(FIRST_CAPACITY)
        self.length = floats(FIRST_CAPACITY)
        self.latency = floats(FIRST_CAPACITY)

    def prepare(self, query: Query) -> None:
        problem = self.problem
        chains = self.chains
        self.max_hops = query.max_hops
        self.max_length = query.max_length
        self.max_latency = query.max_latency
        self.is_limited = query.has_limits() or problem.wavelength_count > 0
        self.shortest.traces_again = self.is_limited
        if not self.is_limited:
            return
        count = self.graph.link_count
        for cell in range(3 * count):
            self.usage[cell] = 0.0
        for cell in range(max(1, problem.wavelength_count) * count):
            self.carries[cell] = True
        for chain in range(count):
            for member in range(chains.first_member[chain], chains.first_member[chain + 1]):
                link = chains.members[member]
                # What has no limit is not counted, or it would keep labels from being dropped.
                if self.max_hops < INF:
                    self.usage[HOPS * count + chain] += 1.0
                if self.max_length < INF:
                    self.usage[LENGTH * count + chain] += problem.length[link]
                if self.max_latency < INF:
                    self.usage[LATENCY * count + chain] += problem.latency[link]
                for wavelength in range(problem.wavelength_count):
                    carried = problem.carries[wavelength * problem.graph.link_count + link]
                    self.carries[wavelength * count + chain] &= carried
        self.least_usage.find(HOPS, -1, chains.target)
        self.least_usage.find(LENGTH, -1, chains.target)
        self.least_usage.find(LATENCY, -1, chains.target)

    def find(self, row: int) -> float:
        """The least cost of a path within the limits, or infinity."""
        cost = self.shortest.find(row, self.chains.source, self.chains.target)
        if cost < INF and not self.path_fits():
            return self._by_labels(row, INF)
        return cost

    def find_again(self, row: int, limit: float) -> float:
        """Just the cost, after some have risen since `find`; infinity past `limit`."""
        cost = self.shortest.find_again(row, self.chains.source, self.chains.target, limit)
        if cost < INF and not self.path_fits():
            return self._by_labels(row, limit)
        return cost

    def path_fits(self) -> bool:
        """Whether `shortest.path` keeps to the limits."""
        if not self.is_limited:
            return True
        shortest = self.shortest
        count = self.graph.link_count
        hops = 0.0
        length = 0.0
        latency = 0.0
        for step in range(shortest.path_size):
            hops += self.usage[HOPS * count + shortest.path[step]]
            length += self.usage[LENGTH * count + shortest.path[step]]
            latency += self.usage[LATENCY * count + shortest.path[step]]
        if hops > self.max_hops or length > self.max_length or latency > self.max_latency:
            return False
        for wavelength in range(max(1, self.problem.wavelength_count)):
            carried = 0
            for step in range(shortest.path_size):
                carried += self.carries[wavelength * count + shortest.path[step]]
            if carried == shortest.path_size:
                return True
        return False

    def _by_labels(self, row: int, limit: float) -> float:
        least = INF
        for wavelength in range(max(1, self.problem.wavelength_count)):
            label = self._cheapest_label(row, wavelength, min(least, limit))
            if label >= 0 and self.cost[label] < least:
                least = self.cost[label]
                self._trace(label)
        return least

    def _cheapest_label(self, row: int, wavelength: int, limit: float) -> int:
        graph = self.graph
        for node in range(graph.node_count):
            self.newest_at[node] = -1
        self.heap.size = 0
        self.label_count = 1
        self.node[0] = self.chains.source
        self.cost[0] = self.hops[0] = self.length[0] = self.latency[0] = 0.0
        self.heap.push(0.0, 0)
        while self.heap.size > 0:
            label = self.heap.pop()
            node = self.node[label]
            if node == self.chains.target:
                return label
            if self._is_beaten(node, self.hops[label], self.length[label], self.latency[label]):
                continue
            self.earlier[label] = self.newest_at[node]
            self.newest_at[node] = label
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                if self.carries[wavelength * graph.link_count + graph.out_link[arc]]:
                    self._extend(row, label, arc, limit)
        return -1

    def _is_beaten(self, node: int, hops: float, length: float, latency: float) -> bool:
        label = self.newest_at[node]
        looked = 1
        while label >= 0 and (
            self.hops[label] > hops or self.length[label] > length or self.latency[label] > latency
        ):
            label = self.earlier[label]
            looked += 1
        self.timer.spend(looked)
        return label >= 0

    def _extend(self, row: int, parent: int, arc: int, limit: float) -> int:
        count = self.graph.link_count
        link = self.graph.out_link[arc]
        node = self.graph.out_node[arc]
        cost = self.cost[parent] + self.shortest.cost[row * count + link]
        hops = self.hops[parent] + self.usage[HOPS * count + link]
        length = self.length[parent] + self.usage[LENGTH * count + link]
        latency = self.latency[parent] + self.usage[LATENCY * count + link]
        estimate = cost + self.shortest.at_least(row, node)
        if (
            estimate == INF
            or estimate > limit
            or hops + self.least_usage.at_least(HOPS, node) > self.max_hops
            or length + self.least_usage.at_least(LENGTH, node) > self.max_length
            or latency + self.least_usage.at_least(LATENCY, node) > self.max_latency
            or self._is_beaten(node, hops, length, latency)
        ):
            return 0
        if self.label_count == self.capacity:
            self._grow()
        label = self.label_count
        self.label_count += 1
        self.node[label] = node
        self.link[label] = link
        self.parent[label] = parent
        self.cost[label] = cost
        self.hops[label] = hops
        self.length[label] = length
        self.latency[label] = latency
        self.heap.reserve(1)
        self.heap.push(estimate, label)
        return 0

    def _grow(self) -> int:
        self.node = doubled_ints(self.node)
        self.link = doubled_ints(self.link)
        self.parent = doubled_ints(self.parent)
        self.earlier = doubled_ints(self.earlier)
        self.cost = doubled_floats(self.cost)
        self.hops = doubled_floats(self.hops)
        self.length = doubled_floats(self.length)
        self.latency = doubled_floats(self.latency)
        self.capacity *= 2
        return 0

    def _trace(self, label: int) -> None:
        shortest = self.shortest
        shortest.path_size = 0
        while label > 0:
            shortest.path[shortest.path_size] = self.link[label]
            shortest.path_size += 1
            label = self.parent[label]
        shortest.reverse_path()

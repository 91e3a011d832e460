"""Shortest paths, under several rows of link costs."""

import math

from ninepath.kernels.base.buffers import Floats, floats, ints
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.base.heap import Heap

INF = math.inf


class ShortestPaths:
    """A link costs `cost[row * graph.link_count + link]`: at least 0, and infinity if closed.

    The last path found is `path[:path_size]`, as links from the source on. O(L log L) a search.
    """

    def __init__(self, graph: Graph, cost: Floats, rows: int) -> None:
        self.graph = graph
        self.cost = cost
        self.heap = Heap(2 * graph.link_count + 1)
        self.to_target = floats(rows * graph.node_count)
        self.radius = floats(rows)
        self.from_source = floats(graph.node_count)
        self.via = ints(graph.node_count)
        self.path = ints(graph.node_count)
        self.path_size = 0
        self.traces_again = True  # whether `find_again` leaves its path, or only its cost
        self.runs = 0

    def find(self, row: int, source: int, target: int) -> float:
        """The least cost, or infinity, by Dijkstra's algorithm from the target back.

        The distances that it leaves behind guide `find_again`. With source -1 it finds them all.
        """
        graph = self.graph
        heap = self.heap
        costs = row * graph.link_count
        nodes = row * graph.node_count
        self.runs += 1
        for node in range(graph.node_count):
            self.to_target[nodes + node] = INF
        self.to_target[nodes + target] = 0.0
        self.radius[row] = INF
        heap.size = 0
        heap.push(0.0, target)
        while heap.size > 0:
            distance = heap.keys[0]
            node = heap.pop()
            if distance > self.to_target[nodes + node]:
                continue
            if node == source:
                self.radius[row] = distance
                self.trace(source, target)
                return distance
            for arc in range(graph.first_in[node], graph.first_in[node + 1]):
                onward = distance + self.cost[costs + graph.in_link[arc]]
                other = graph.in_node[arc]
                if onward < self.to_target[nodes + other]:
                    self.to_target[nodes + other] = onward
                    self.via[other] = graph.in_link[arc]
                    heap.push(onward, other)
        return INF

    def at_least(self, row: int, node: int) -> float:
        """A bound on the cost from `node` to the target, while no cost has fallen since `find`."""
        return min(self.to_target[row * self.graph.node_count + node], self.radius[row])

    def find_again(self, row: int, source: int, target: int, limit: float) -> float:
        """The least cost after some costs have risen since `find`, by A*; infinity past `limit`.

        Before any `find`, nothing guides it, and it is Dijkstra's algorithm from the source.
        """
        graph = self.graph
        heap = self.heap
        costs = row * graph.link_count
        nodes = row * graph.node_count
        radius = self.radius[row]
        self.runs += 1
        for node in range(graph.node_count):
            self.from_source[node] = INF
        self.from_source[source] = 0.0
        heap.size = 0
        heap.push(0.0, source)
        while heap.size > 0:
            node = heap.pop()
            distance = self.from_source[node]
            if distance < 0:
                continue
            if node == target:
                if self.traces_again:
                    self.trace(target, source)
                    self.reverse_path()
                return distance
            self.from_source[node] = -1.0  # settled: rounding must not reopen it
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                onward = distance + self.cost[costs + graph.out_link[arc]]
                other = graph.out_node[arc]
                if onward < self.from_source[other]:
                    estimate = onward + min(self.to_target[nodes + other], radius)
                    if estimate <= limit:
                        self.from_source[other] = onward
                        self.via[other] = graph.out_link[arc]
                        heap.push(estimate, other)
        return INF

    def trace(self, node: int, end: int) -> None:
        self.path_size = 0
        while node != end:
            link = self.via[node]
            self.path[self.path_size] = link
            self.path_size += 1
            node = self.graph.tail[link] + self.graph.head[link] - node

    def reverse_path(self) -> None:
        last = self.path_size - 1
        for step in range(self.path_size // 2):
            link = self.path[step]
            self.path[step] = self.path[last - step]
            self.path[last - step] = link

    def links(self) -> list[int]:
        """The last path found."""
        return [self.path[step] for step in range(self.path_size)]

"""The least that a path needs of one quantity, between one node and every other."""

import math

from ninepath.kernels.base.buffers import floats
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.base.heap import Heap

INF = math.inf


class Tree:
    """Dijkstra's algorithm on `amount`, which is infinity for a closed link."""

    def __init__(self, graph: Graph, nodes: int, links: int) -> None:
        self.graph = graph
        self.heap = Heap(2 * links + 1)
        self.amount = floats(links)
        self.least = floats(nodes)

    def grow(self, root: int, outward: bool, limit: float) -> None:
        """From `root` if `outward`, or else to it. A node past `limit` is at infinity."""
        graph = self.graph
        heap = self.heap
        for node in range(graph.node_count):
            self.least[node] = INF
        self.least[root] = 0.0
        heap.size = 0
        heap.push(0.0, root)
        while heap.size > 0:
            distance = heap.keys[0]
            node = heap.pop()
            if distance > self.least[node]:
                continue
            first = graph.first_out[node] if outward else graph.first_in[node]
            end = graph.first_out[node + 1] if outward else graph.first_in[node + 1]
            for arc in range(first, end):
                other = graph.out_node[arc] if outward else graph.in_node[arc]
                link = graph.out_link[arc] if outward else graph.in_link[arc]
                onward = distance + self.amount[link]
                if onward < self.least[other] and onward <= limit:
                    self.least[other] = onward
                    heap.push(onward, other)

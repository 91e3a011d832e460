"""The cheapest flow of a few units, by successive shortest paths."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.heap import Heap

INF = math.inf


class Flow:
    """Arc a ^ 1 is the reverse of arc a, so its `spare` is what a carries. No cost is below 0."""

    def __init__(self, vertices: int, arcs: int) -> None:
        """The arcs' reverses count among `arcs`."""
        self.heap = Heap(arcs + 1)
        self.vertex_count = 0
        self.arc_count = 0
        self.last_arc = ints(vertices)
        self.earlier_arc = ints(arcs)
        self.head = ints(arcs)
        self.spare = ints(arcs)
        self.cost = floats(arcs)
        self.potential = floats(vertices)
        self.distance = floats(vertices)
        self.via = ints(vertices)

    def clear(self, vertices: int) -> None:
        self.vertex_count = vertices
        self.arc_count = 0
        for vertex in range(vertices):
            self.last_arc[vertex] = -1
            self.potential[vertex] = 0.0

    def add_arc(self, tail: int, head: int, capacity: int, cost: float) -> None:
        for reverse in range(2):
            arc = self.arc_count
            start = head if reverse else tail
            self.head[arc] = tail if reverse else head
            self.spare[arc] = 0 if reverse else capacity
            self.cost[arc] = -cost if reverse else cost
            self.earlier_arc[arc] = self.last_arc[start]
            self.last_arc[start] = arc
            self.arc_count += 1

    def push_unit(self, source: int, sink: int) -> float:
        """Send one more unit the cheapest way, and return what that costs, or infinity."""
        radius = self._search(source, sink)
        if radius == INF:
            return INF
        for vertex in range(self.vertex_count):
            self.potential[vertex] += min(self.distance[vertex], radius)
        vertex = sink
        while vertex != source:
            arc = self.via[vertex]
            self.spare[arc] -= 1
            self.spare[arc ^ 1] += 1
            vertex = self.head[arc ^ 1]
        return self.potential[sink] - self.potential[source]

    def _search(self, source: int, sink: int) -> float:
        """Dijkstra's algorithm, on costs that the potentials keep from being negative."""
        heap = self.heap
        for vertex in range(self.vertex_count):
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

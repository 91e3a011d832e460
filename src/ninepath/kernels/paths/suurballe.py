"""Suurballe's algorithm: the two disjoint paths of least total cost."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.paths.link_paths import Rows
from ninepath.kernels.paths.shortest import ShortestPaths

INF = math.inf


class Suurballe:
    """Both paths may use a link or node only where `link_twice` or `node_twice` says so.

    A link that may be used twice is Algorithm 2's pair of parallel links. The second search
    enters node n at state 2n and leaves it at 2n + 1, which splits it without a new graph.
    O(L log L).
    """

    def __init__(self, shortest: ShortestPaths) -> None:
        self.shortest = shortest
        self.graph = graph = self.shortest.graph
        self.heap = Heap(2 * graph.link_count + 3 * graph.node_count)
        self.link_twice = ints(graph.link_count)
        self.node_twice = ints(graph.node_count)
        self.flow = ints(graph.link_count)  # from tail to head
        self.arrival = ints(graph.node_count)  # the first path's link into the node, or -1
        self.distance = floats(2 * graph.node_count)
        self.before = ints(2 * graph.node_count)
        self.via = ints(2 * graph.node_count)

    def allow(self, links_twice: bool, nodes_twice: bool) -> None:
        for link in range(self.graph.link_count):
            self.link_twice[link] = links_twice
        for node in range(self.graph.node_count):
            self.node_twice[node] = nodes_twice

    def add_second(self, paths: Rows, source: int, target: int) -> bool:
        """Turn the path that `shortest.find` has just found, in its row 0, into a pair.

        The pair goes into rows 0 and 1 of `paths`. It need not contain that path.
        """
        graph = self.graph
        for link in range(graph.link_count):
            self.flow[link] = 0
        for node in range(graph.node_count):
            self.arrival[node] = -1
        node = source
        for step in range(self.shortest.path_size):
            link = self.shortest.path[step]
            self.flow[link] = self._direction(link, node)
            node = graph.tail[link] + graph.head[link] - node
            self.arrival[node] = link
        if not self._augment(source, target):
            return False
        self._follow_flow(paths, 0, source, target)
        self._follow_flow(paths, 1, source, target)
        return True

    def _direction(self, link: int, node: int) -> int:
        return 1 if self.graph.tail[link] == node else -1

    def _augment(self, source: int, target: int) -> bool:
        """Dijkstra's algorithm on what is left, with costs reduced by the first's distances."""
        graph = self.graph
        for state in range(2 * graph.node_count):
            self.distance[state] = INF
        self.heap.size = 0
        self._relax(-1, 2 * source + 1, -1, 0.0)
        while self.heap.size > 0:
            distance = self.heap.keys[0]
            state = self.heap.pop()
            node = state >> 1
            if distance > self.distance[state]:
                continue
            if node == target:
                while self.before[state] >= 0:
                    link = self.via[state]
                    state = self.before[state]
                    if link >= 0:
                        self.flow[link] += self._direction(link, state >> 1)
                return True
            link = self.arrival[node]
            if state & 1:
                self._leave(node, distance)
                if link >= 0:
                    self._relax(state, state - 1, -1, distance)
                continue
            if link < 0 or self.node_twice[node]:
                self._relax(state, state + 1, -1, distance)
            if link >= 0:  # undo a step of the first path
                self._relax(state, 2 * graph.across(link, node) + 1, link, distance)
        return False

    def _leave(self, node: int, distance: float) -> None:
        graph = self.graph
        shortest = self.shortest
        here = shortest.at_least(0, node)
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            link = graph.out_link[arc]
            used = self.flow[link] * self._direction(link, node)
            if used == 0 or (used > 0 and self.link_twice[link]):
                other = graph.out_node[arc]
                reduced = max(0.0, shortest.cost[link] + shortest.at_least(0, other) - here)
                self._relax(2 * node + 1, 2 * other, link, distance + reduced)

    def _relax(self, state: int, onward: int, link: int, distance: float) -> None:
        if distance < self.distance[onward]:
            self.distance[onward] = distance
            self.before[onward] = state
            self.via[onward] = link
            self.heap.push(distance, onward)

    def _follow_flow(self, paths: Rows, row: int, source: int, target: int) -> None:
        graph = self.graph
        paths.begin(row, source)
        node = source
        while node != target:
            arc = graph.first_out[node]
            while self.flow[graph.out_link[arc]] * self._direction(graph.out_link[arc], node) <= 0:
                arc += 1
            link = graph.out_link[arc]
            self.flow[link] -= self._direction(link, node)
            node = paths.step(link)

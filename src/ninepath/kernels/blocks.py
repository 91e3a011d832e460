"""The part of a graph that simple paths between two nodes can use."""

from collections.abc import Iterable

from ninepath.kernels.buffers import ints
from ninepath.kernels.graph import Graph


class Blocks:
    """A simple path stays within the biconnected blocks between its ends: it could leave any
    other block only by the cut node that it came in through. Direction is ignored. O(N + L).
    """

    def __init__(self, graph: Graph) -> None:
        nodes = graph.node_count
        self.graph = graph
        if graph.directed:
            tails = [self.graph.tail[link] for link in range(graph.link_count)]
            heads = [self.graph.head[link] for link in range(graph.link_count)]
            self.graph = Graph(nodes, tails, heads, False)
        self.usable = ints(graph.link_count)
        self.is_bridge = ints(graph.link_count)
        self.kept = ints(nodes)
        self.order = ints(nodes)
        self.low = ints(nodes)
        self.entry = ints(nodes)
        self.parent = ints(nodes)
        self.next_arc = ints(nodes)
        self.visited = ints(nodes)

    def find(self, source: int, target: int, closed_links: Iterable[int]) -> bool:
        """Mark the `usable` links, and the bridges that every path crosses. False if no path."""
        graph = self.graph
        for link in range(graph.link_count):
            self.usable[link] = True
            self.is_bridge[link] = False
        for closed in closed_links:
            self.usable[closed] = False
        count = self._search_depth_first(source)
        if self.order[target] < 0:
            return False
        node = target
        while node != source:
            self.kept[node] = True
            self.is_bridge[self.entry[node]] = self.low[node] == self.order[node]
            node = self.parent[node]
        self.kept[source] = True
        for position in range(1, count):
            node = self.visited[position]
            parent = self.parent[node]
            if self.kept[parent] and self.low[node] < self.order[parent]:
                self.kept[node] = True
        for link in range(graph.link_count):
            self.usable[link] &= self.kept[graph.tail[link]] & self.kept[graph.head[link]]
        return True

    def _search_depth_first(self, source: int) -> int:
        """Tarjan's order and low points. Returns how many nodes were reached."""
        graph = self.graph
        for node in range(graph.node_count):
            self.order[node] = -1
            self.kept[node] = False
        self._visit(source, -1, -1, 0)
        count = 1
        node = source
        while node >= 0:
            arc = self.next_arc[node]
            if arc == graph.first_out[node + 1]:
                parent = self.parent[node]
                if parent >= 0:
                    self.low[parent] = min(self.low[parent], self.low[node])
                node = parent
                continue
            self.next_arc[node] = arc + 1
            link = graph.out_link[arc]
            other = graph.out_node[arc]
            if self.usable[link] and link != self.entry[node]:
                if self.order[other] < 0:
                    self._visit(other, node, link, count)
                    count += 1
                    node = other
                else:
                    self.low[node] = min(self.low[node], self.order[other])
        return count

    def _visit(self, node: int, parent: int, entry: int, order: int) -> None:
        self.visited[order] = node
        self.order[node] = order
        self.low[node] = order
        self.parent[node] = parent
        self.entry[node] = entry
        self.next_arc[node] = self.graph.first_out[node]

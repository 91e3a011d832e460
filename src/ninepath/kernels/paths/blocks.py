"""The part of a graph that simple paths between two nodes can use."""

from collections.abc import Collection

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.base.graph import Graph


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
        self.block_of = ints(graph.link_count)  # -1 if closed
        self.block_above = ints(nodes)  # that of the link to its parent
        self.on_the_way = ints(nodes + 1)  # by block + 1
        self.order = ints(nodes)
        self.low = ints(nodes)
        self.entry = ints(nodes)
        self.parent = ints(nodes)
        self.next_arc = ints(nodes)
        self.visited = ints(nodes)
        self.is_for_all_links = False

    def find(self, source: int, target: int, closed_links: Collection[int]) -> bool:
        """Mark the `usable` links; every path crosses the bridges among them. False if no path."""
        graph = self.graph
        if closed_links or not self.is_for_all_links:
            self._number_blocks(closed_links)
        for block in range(graph.node_count + 1):
            self.on_the_way[block] = False
        # The way through the depth-first tree crosses the same blocks as any other.
        while source != target:
            if self.order[source] < self.order[target]:
                source, target = target, source
            if self.parent[source] < 0:
                return False
            self.on_the_way[self.block_above[source] + 1] = True
            source = self.parent[source]
        for link in range(graph.link_count):
            self.usable[link] = self.on_the_way[self.block_of[link] + 1]
        return True

    def _number_blocks(self, closed_links: Collection[int]) -> int:
        """A block is numbered by the first node below its top, in a depth-first forest."""
        graph = self.graph
        self.is_for_all_links = False
        for link in range(graph.link_count):
            self.block_of[link] = 0
            self.is_bridge[link] = False
        for closed in closed_links:
            self.block_of[closed] = -1
        for node in range(graph.node_count):
            self.order[node] = -1
        count = 0
        for node in range(graph.node_count):
            if self.order[node] < 0:
                count = self._search_depth_first(node, count)
        for position in range(graph.node_count):
            node = self.visited[position]
            parent = self.parent[node]
            if parent >= 0:
                is_new = self.low[node] >= self.order[parent]
                self.block_above[node] = node if is_new else self.block_above[parent]
                self.is_bridge[self.entry[node]] = self.low[node] == position
        for link in range(graph.link_count):
            if self.block_of[link] >= 0:
                deeper = max(self.order[graph.tail[link]], self.order[graph.head[link]])
                self.block_of[link] = self.block_above[self.visited[deeper]]
        self.is_for_all_links = not closed_links
        return 0

    def _search_depth_first(self, root: int, count: int) -> int:
        """Tarjan's order and low points, from `count` on. Returns the new count."""
        graph = self.graph
        self._visit(root, -1, -1, count)
        count += 1
        node = root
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
            if self.block_of[link] >= 0 and link != self.entry[node]:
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

"""A compressed graph that keeps its links' numbers."""

from collections.abc import Sequence

from ninepath.kernels.base.buffers import ints


class Graph:
    """The arcs out of `node` are `range(first_out[node], first_out[node + 1])`.

    Arc `a` runs over link `out_link[a]` to `out_node[a]`; the `in_` arrays mirror that. An
    undirected link is an arc each way.
    """

    def __init__(
        self, node_count: int, tails: Sequence[int], heads: Sequence[int], directed: bool
    ) -> None:
        self.node_count = node_count
        self.link_count = len(tails)
        self.directed = directed
        self.tail = ints(self.link_count)
        self.head = ints(self.link_count)
        for link in range(self.link_count):
            self.tail[link] = tails[link]
            self.head[link] = heads[link]
        self.first_out = ints(node_count + 2)
        self.out_link = ints(2 * self.link_count)
        self.out_node = ints(2 * self.link_count)
        self.first_in = ints(node_count + 2) if directed else self.first_out
        self.in_link = ints(self.link_count) if directed else self.out_link
        self.in_node = ints(self.link_count) if directed else self.out_node
        self.index_arcs()

    def index_arcs(self) -> None:
        """Sort the arcs by node. Call it again after shrinking the graph in place."""
        for node in range(self.node_count + 2):
            self.first_out[node] = 0
            self.first_in[node] = 0
        for link in range(self.link_count):
            self.first_out[self.tail[link] + 2] += 1
            self.first_in[self.head[link] + 2] += 1
        for node in range(2, self.node_count + 2):
            self.first_out[node] += self.first_out[node - 1]
            if self.directed:
                self.first_in[node] += self.first_in[node - 1]
        for link in range(self.link_count):
            tail = self.tail[link]
            head = self.head[link]
            arc = self.first_out[tail + 1]
            self.first_out[tail + 1] += 1
            self.out_link[arc] = link
            self.out_node[arc] = head
            arc = self.first_in[head + 1]
            self.first_in[head + 1] += 1
            self.in_link[arc] = link
            self.in_node[arc] = tail

    def across(self, link: int, node: int) -> int:
        """The end of `link` that is not `node`."""
        return self.tail[link] + self.head[link] - node

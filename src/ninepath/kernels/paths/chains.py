"""A smaller graph with the same simple paths between two nodes."""

from collections.abc import Collection

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.paths.blocks import Blocks


class Chains:
    """Dead ends are dropped, and each run of links with no turning becomes one link of `graph`.

    A path takes all of such a chain or none of it. O(N + L).
    """

    def __init__(self, whole: Graph) -> None:
        self.whole = whole
        self.blocks = Blocks(whole)
        ends = [0] * whole.link_count
        self.graph = Graph(whole.node_count, ends, ends, whole.directed)
        self.source = 0
        self.target = 0
        self.arrivals = ints(whole.node_count)
        self.departures = ints(whole.node_count)
        self.junction = ints(whole.node_count)  # the node's number in `graph`, or -1
        self.chain_of = ints(whole.link_count)  # the link's chain, or -1
        self.first_member = ints(whole.link_count + 1)
        self.members = ints(whole.link_count)
        self.is_bridge = ints(whole.link_count)

    def contract(self, source: int, target: int, closed_links: Collection[int]) -> bool:
        """Rebuild `graph`. False if there is plainly no path."""
        if not self.blocks.find(source, target, closed_links):
            return False
        whole = self.whole
        self._number_junctions(source, target)
        self.source = self.junction[source]
        self.target = self.junction[target]
        self.graph.link_count = 0
        for node in range(whole.node_count):
            if self.junction[node] >= 0:
                for arc in range(whole.first_out[node], whole.first_out[node + 1]):
                    link = whole.out_link[arc]
                    if self.blocks.usable[link] and self.chain_of[link] < 0:
                        self._follow(node, arc)
        self.graph.index_arcs()
        return True

    def _number_junctions(self, source: int, target: int) -> None:
        whole = self.whole
        for node in range(whole.node_count):
            self.arrivals[node] = 0
            self.departures[node] = 0
        for link in range(whole.link_count):
            self.chain_of[link] = -1
            self.departures[whole.tail[link]] += self.blocks.usable[link]
            self.arrivals[whole.head[link]] += self.blocks.usable[link]
        count = 0
        for node in range(whole.node_count):
            degree = self.arrivals[node] + self.departures[node]
            passes = degree == 2 and (not whole.directed or self.arrivals[node] == 1)
            if node == source or node == target or (degree > 0 and not passes):
                self.junction[node] = count
                count += 1
            else:
                self.junction[node] = -1
        self.graph.node_count = count

    def _follow(self, start: int, arc: int) -> None:
        """Add the chain that leaves the junction `start` by `arc`."""
        whole = self.whole
        chain = self.graph.link_count
        size = self.first_member[chain]
        self.is_bridge[chain] = self.blocks.is_bridge[whole.out_link[arc]]
        while True:
            link = whole.out_link[arc]
            node = whole.out_node[arc]
            self.chain_of[link] = chain
            self.members[size] = link
            size += 1
            if self.junction[node] >= 0:
                break
            arc = whole.first_out[node]
            while whole.out_link[arc] == link or not self.blocks.usable[whole.out_link[arc]]:
                arc += 1
        self.first_member[chain + 1] = size
        self.graph.tail[chain] = self.junction[start]
        self.graph.head[chain] = self.junction[node]
        self.graph.link_count += 1

    def unfold(self, chain: int, junction: int, links: list[int]) -> int:
        """Append the chain's links, as met from `junction`. Returns the junction at its far end."""
        first = self.first_member[chain]
        last = self.first_member[chain + 1] - 1
        forward = self.graph.tail[chain] == junction
        for step in range(last - first + 1):
            links.append(self.members[first + step if forward else last - step])
        return self.graph.across(chain, junction)

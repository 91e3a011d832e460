"""A cut in the making: which nodes are on the source's side, and which on the target's."""

from collections.abc import Sequence

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.base.graph import Graph

FREE = 0
NEAR = 1
FAR = 2
EITHER = 3


class Sides:
    """Nodes labelled NEAR (the source reaches them once the cut is down) or FAR.

    A choice is `4 * node + side`, so `choice ^ 3` is its opposite. `graph` has an arc each way
    for every link, also when `directed`. A root is `(first, prefix_end, end, source, target)`:
    the search keeps to `range(first, end)`, and `range(first, prefix_end)` is on the side of
    `first`, which is then the source or the target.
    """

    def __init__(self, graph: Graph, directed: bool, min_side: int) -> None:
        self.graph = graph
        self.directed = directed
        self.min_side = min_side
        self.source = self.target = self.first = self.prefix_end = self.end = 0
        self.label = ints(graph.node_count)
        # The labelled nodes outside the prefix. All those of the side `origin` are among them.
        self.listed = ints(graph.node_count)
        self.listed_count = 0
        self.origin = FAR
        self.possible = ints(graph.node_count)
        self.zone = ints(graph.node_count)
        self.queue = ints(graph.node_count)
        self.closed = ints(graph.link_count)

    def load(self, root: tuple[int, ...], choices: tuple[int, ...]) -> None:
        while self.listed_count:
            self.retract()
        for node in range(self.first, self.prefix_end):
            self.label[node] = FREE
        self.first, self.prefix_end, self.end, self.source, self.target = root
        side = NEAR if self.source == self.first else FAR
        for node in range(self.first, self.prefix_end):
            self.label[node] = side
        self.assign(4 * self.source + NEAR)
        self.assign(4 * self.target + FAR)
        near_count = 0
        for choice in choices:
            self.assign(choice)
            near_count += choice & NEAR
        if self.prefix_end > self.first:
            self.origin = side ^ EITHER
        else:
            self.origin = NEAR if 2 * near_count < len(choices) else FAR

    def assign(self, choice: int) -> bool:
        """Label a node, if it is free; returns whether it was."""
        node = choice >> 2
        if self.label[node] != FREE:
            return False
        self.label[node] = choice & EITHER
        self.listed[self.listed_count] = node
        self.listed_count += 1
        return True

    def retract(self) -> None:
        """Free the node that was labelled last."""
        self.listed_count -= 1
        self.label[self.listed[self.listed_count]] = FREE

    def leads(self, link: int, node: int, side: int) -> bool:
        """Whether a search from `side` may leave `node` by `link`. FAR searches run backward."""
        return not self.directed or (self.graph.tail[link] == node) == (side == NEAR)

    def crossing(self) -> list[int]:
        """The links from NEAR to FAR nodes, which every cut with these labels holds."""
        graph = self.graph
        links = []
        for place in range(self.listed_count):
            node = self.listed[place]
            if self.label[node] != self.origin:
                continue
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                link = graph.out_link[arc]
                opposite = self.label[graph.out_node[arc]] == self.origin ^ EITHER
                if opposite and self.leads(link, node, self.origin):
                    links.append(link)
        return links

    def settle(self) -> bool:
        """Note the sides that each node could join. False if no minimal cut has these labels.

        Both sides of a minimal cut are connected. With directions, the source reaches every
        NEAR node, and the head of every cut link reaches the target.
        """
        for node in range(self.first, self.end):
            self.possible[node] = 0
        if self.spread(self.source, NEAR) < self.min_side:
            return False
        if self.spread(self.target, FAR) < self.min_side and not self.directed:
            return False
        for node in range(self.first, self.end):
            side = self.label[node]
            if side & ~self.possible[node] and (side == NEAR or not self.directed):
                return False
        return True

    def spread(self, start: int, side: int) -> int:
        """Count the nodes that `side` reaches around the other side, and leave them in `queue`."""
        for node in range(self.first, self.end):
            self.zone[node] = self.label[node] & ~side
        count = self.flood(start, side)
        for place in range(count):
            self.possible[self.queue[place]] |= side
        return count

    def grow(self, side: int, count: int) -> None:
        """Give `side` the `count` nodes nearest to its end of the pair, or as many as it can."""
        found = self.spread(self.source if side == NEAR else self.target, side)
        for place in range(min(count, found)):
            self.assign(4 * self.queue[place] + side)

    def trimmed(self, links: list[int]) -> list[int]:
        """A minimal cut among `links`, which must separate the source from the target."""
        for node in range(self.first, self.end):
            self.zone[node] = FREE
        for link in links:
            self.closed[link] = 1
        self.flood(self.source, NEAR)
        for link in links:
            self.closed[link] = 0
        self.flood(self.target, FAR)
        kept = []
        for link in links:
            tail = self.zone[self.graph.tail[link]]
            head = self.zone[self.graph.head[link]]
            if tail ^ head == EITHER and (tail == NEAR or not self.directed):
                kept.append(link)
        return kept

    def smaller_side(self) -> list[int]:
        """Of the undirected cut that `trimmed` just gave. Of equal sides, the target's."""
        far_count = 0
        for node in range(self.first, self.end):
            far_count += self.zone[node] == FAR
        far_is_smaller = 2 * far_count <= self.end - self.first
        nodes = []
        for node in range(self.first, self.end):
            if (self.zone[node] == FAR) == far_is_smaller:
                nodes.append(node)
        return nodes

    def reached(self, start: int, side: int, without: Sequence[int]) -> list[int]:
        """The nodes that `start` reaches (NEAR) or that reach it (FAR), without some links."""
        for node in range(self.first, self.end):
            self.zone[node] = FREE
        for link in without:
            self.closed[link] = 1
        count = self.flood(start, side)
        for link in without:
            self.closed[link] = 0
        return [self.queue[place] for place in range(count)]

    def flood(self, start: int, side: int) -> int:
        """Breadth first over open links, giving `side` the nodes whose zone is free."""
        graph = self.graph
        self.zone[start] = side
        self.queue[0] = start
        count = 1
        done = 0
        while done < count:
            node = self.queue[done]
            done += 1
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                other = graph.out_node[arc]
                if self.zone[other] != FREE:
                    continue
                link = graph.out_link[arc]
                if not self.closed[link] and self.leads(link, node, side):
                    self.zone[other] = side
                    self.queue[count] = other
                    count += 1
        return count

"""The maximum flow from the NEAR nodes to the FAR nodes, by shortest augmenting paths."""

import math

from ninepath.kernels.base import clock
from ninepath.kernels.base.buffers import Floats, floats, ints
from ninepath.kernels.cuts.sides import Sides

# Labels as in cut_sides. Each module has its own, so that they compile to C variables.
FREE = 0
NEAR = 1
EITHER = 3
UNSEEN = -1
START = -2
INFINITY = float("inf")


def on_grid(weight: float) -> float:
    """A weight rounded down to a multiple of 2**-42. Sums of these are exact up to 2,048."""
    return weight if math.isinf(weight) else math.floor(weight * 2.0**42) / 2.0**42


class MaxFlow:
    """Edmonds and Karp's method. Capacities are `on_grid`, so nothing is rounded, or infinite.

    `residual[2 * link]` is what the link can still carry from tail to head, and the next entry
    the other way. Searches start from the side `sides.origin` and only changed links are reset,
    so a small cut in a large network costs little.
    """

    def __init__(self, sides: Sides, capacity: Floats, deadline: float) -> None:
        self.sides = sides
        self.graph = sides.graph
        self.capacity = capacity
        self.deadline = deadline
        self.value = self.kept_value = 0.0
        self.work = self.touched_count = self.reached_count = 0
        self.residual = floats(2 * self.graph.link_count)
        self.kept = floats(2 * self.graph.link_count)
        self.touched = ints(self.graph.link_count)
        self.is_touched = ints(self.graph.link_count)
        self.entry = ints(self.graph.node_count, UNSEEN)
        self.queue = ints(self.graph.node_count)
        for link in range(self.graph.link_count):
            self.touch(link)
        self.clear()

    def clear(self) -> None:
        """Back to no flow, with every link open."""
        for place in range(self.touched_count):
            link = self.touched[place]
            self.is_touched[link] = 0
            forward = self.capacity[link]
            backward = 0.0 if self.sides.directed else forward
            self.residual[2 * link] = self.kept[2 * link] = forward
            self.residual[2 * link + 1] = self.kept[2 * link + 1] = backward
        self.touched_count = 0
        self.value = self.kept_value = 0.0

    def keep(self) -> None:
        """Remember this flow. It stays valid as more nodes are labelled."""
        for place in range(self.touched_count):
            slot = 2 * self.touched[place]
            self.kept[slot] = self.residual[slot]
            self.kept[slot + 1] = self.residual[slot + 1]
        self.kept_value = self.value

    def rewind(self) -> None:
        """Back to the flow that was kept."""
        for place in range(self.touched_count):
            slot = 2 * self.touched[place]
            self.residual[slot] = self.kept[slot]
            self.residual[slot + 1] = self.kept[slot + 1]
        self.value = self.kept_value

    def touch(self, link: int) -> None:
        if not self.is_touched[link]:
            self.is_touched[link] = 1
            self.touched[self.touched_count] = link
            self.touched_count += 1

    def close(self, link: int) -> None:
        """Let a link that carries no flow carry none until the next `clear`."""
        self.touch(link)
        self.residual[2 * link] = self.residual[2 * link + 1] = 0.0

    def augment(self, limit: float) -> float:
        """The maximum flow, or a smaller one above the finite `limit`. May raise TimeoutError."""
        while self.value <= limit:
            last = self.search()
            if last == UNSEEN:
                break
            self.push(last)
            if self.work > 1_000_000:
                self.work = 0
                if clock.now() > self.deadline:
                    raise TimeoutError
        return self.value

    def slot(self, link: int, node: int) -> int:
        """The residual that a search uses when it leaves `node` by `link`."""
        return 2 * link + ((self.graph.tail[link] == node) != (self.sides.origin == NEAR))

    def search(self) -> int:
        """Breadth first, over links with room. Returns the opposite node found, or UNSEEN."""
        graph = self.graph
        sides = self.sides
        for place in range(self.reached_count):
            self.entry[self.queue[place]] = UNSEEN
        self.reached_count = 0
        for place in range(sides.listed_count):
            node = sides.listed[place]
            if sides.label[node] == sides.origin:
                self.entry[node] = START
                self.queue[self.reached_count] = node
                self.reached_count += 1
        done = 0
        while done < self.reached_count:
            node = self.queue[done]
            done += 1
            self.work += graph.first_out[node + 1] - graph.first_out[node]
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                other = graph.out_node[arc]
                link = graph.out_link[arc]
                if self.entry[other] == UNSEEN and self.residual[self.slot(link, node)] > 0:
                    self.entry[other] = link
                    self.queue[self.reached_count] = other
                    self.reached_count += 1
                    if sides.label[other] != FREE:
                        return other
        return UNSEEN

    def push(self, last: int) -> None:
        amount = INFINITY
        node = last
        while self.entry[node] != START:
            link = self.entry[node]
            node = self.graph.across(link, node)
            amount = min(amount, self.residual[self.slot(link, node)])
        self.value += amount
        if math.isinf(amount):
            return
        node = last
        while self.entry[node] != START:
            link = self.entry[node]
            node = self.graph.across(link, node)
            slot = self.slot(link, node)
            self.touch(link)
            self.residual[slot] -= amount
            self.residual[slot ^ 1] += amount

    def cut(self) -> list[int]:
        """The links of a minimum cut, once `augment` has returned no more than its limit."""
        graph = self.graph
        links = []
        for place in range(self.reached_count):
            node = self.queue[place]
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                link = graph.out_link[arc]
                beyond = self.entry[graph.out_node[arc]] == UNSEEN
                if beyond and self.sides.leads(link, node, self.sides.origin):
                    links.append(link)
        return links

    def choices(self, links: list[int]) -> list[int]:
        """The sides on which that cut has the free ends of these links."""
        origin = self.sides.origin
        found = {}
        for link in links:
            for node in (self.graph.tail[link], self.graph.head[link]):
                if self.sides.label[node] == FREE:
                    side = origin ^ EITHER if self.entry[node] == UNSEEN else origin
                    found[node] = 4 * node + side
        return list(found.values())

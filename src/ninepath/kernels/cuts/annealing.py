"""Simulated annealing towards cuts that touch many groups, which Eq. 15 ranks first."""

import math

from ninepath.kernels.base.buffers import Floats, Ints, ints
from ninepath.kernels.cuts.sides import Sides


class Annealer:
    """Moves one node at a time across a cut, keeping both sides connected.

    It works in the root that `sides` has loaded. If `pinned`, the source and target stay put.
    A link is in the groups `groups[first_group[link]:first_group[link + 1]]`.
    """

    def __init__(
        self, sides: Sides, first_group: Ints, groups: Ints, weights: Floats, pinned: bool
    ) -> None:
        self.sides = sides
        self.graph = sides.graph
        self.first, self.end = sides.first, sides.end
        self.source, self.target = sides.source, sides.target
        self.pinned = pinned
        self.first_group = first_group
        self.groups = groups
        self.weights = weights
        self.cut_links = ints(len(weights))
        self.is_far = ints(self.graph.node_count)
        self.seen = ints(self.graph.node_count)
        self.wanted = ints(self.graph.node_count)
        self.queue = ints(self.graph.node_count)
        self.far_count = self.stamp = 0
        self.seed = 1
        self.start()

    def start(self) -> None:
        """Put on the target's side all that it reaches without passing the source."""
        graph = self.graph
        self.queue[0] = self.target
        self.move(self.target)
        done = 0
        while done < self.far_count:
            node = self.queue[done]
            done += 1
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                other = graph.out_node[arc]
                if other != self.source and not self.is_far[other]:
                    self.queue[self.far_count] = other
                    self.move(other)

    def random(self) -> float:
        """Park and Miller's generator, so that a request always takes the same course."""
        self.seed = self.seed * 48271 % 2147483647
        return self.seed / 2147483647.0

    def run(self, steps: int, temperature: float) -> None:
        for _ in range(steps):
            self.random()
            node = self.first + self.seed % (self.end - self.first)
            if not self.may_move(node):
                continue
            side = self.is_far[node]
            bearable = temperature * math.log(self.random())
            if self.move(node) < bearable or not self.joins(node, side):
                self.move(node)

    def may_move(self, node: int) -> bool:
        graph = self.graph
        size = self.far_count if self.is_far[node] else self.end - self.first - self.far_count
        if size <= self.sides.min_side:
            return False
        if self.pinned and (node == self.source or node == self.target):
            return False
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            if self.is_far[graph.out_node[arc]] != self.is_far[node]:
                return True
        return False

    def move(self, node: int) -> float:
        """Put the node on the other side. Returns the change in the weight of touched groups."""
        graph = self.graph
        gain = 0.0
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            gain += self.count(graph.out_link[arc], -1)
        self.is_far[node] ^= 1
        self.far_count += 2 * self.is_far[node] - 1
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            gain += self.count(graph.out_link[arc], 1)
        return gain

    def crosses(self, link: int) -> bool:
        tail = self.is_far[self.graph.tail[link]]
        head = self.is_far[self.graph.head[link]]
        return tail < head if self.sides.directed else tail != head

    def count(self, link: int, step: int) -> float:
        change = 0.0
        if self.crosses(link):
            for entry in range(self.first_group[link], self.first_group[link + 1]):
                group = self.groups[entry]
                change -= self.weights[group] * (self.cut_links[group] > 0)
                self.cut_links[group] += step
                change += self.weights[group] * (self.cut_links[group] > 0)
        return change

    def joins(self, node: int, side: int) -> bool:
        """Whether the neighbours that `node` left on `side` still reach each other there."""
        graph = self.graph
        self.stamp += 1
        missing = -1
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            other = graph.out_node[arc]
            if self.is_far[other] == side and self.wanted[other] != self.stamp:
                self.wanted[other] = self.stamp
                self.queue[0] = other
                missing += 1
        self.seen[self.queue[0]] = self.stamp
        count = 1
        done = 0
        while missing > 0 and done < count:
            here = self.queue[done]
            done += 1
            for arc in range(graph.first_out[here], graph.first_out[here + 1]):
                other = graph.out_node[arc]
                if self.is_far[other] == side and self.seen[other] != self.stamp:
                    self.seen[other] = self.stamp
                    missing -= self.wanted[other] == self.stamp
                    self.queue[count] = other
                    count += 1
        return missing <= 0

    def crossing(self) -> list[int]:
        links = []
        for link in range(self.graph.link_count):
            if self.crosses(link):
                links.append(link)
        return links

    def ends(self, link: int) -> tuple[int, int]:
        """The ends of a crossing link, the one on the source's side first."""
        tail = self.graph.tail[link]
        head = self.graph.head[link]
        return (head, tail) if self.is_far[tail] else (tail, head)

"""Bounds on the cuts that share some labels, and the path on which to divide them further."""

import math

from ninepath.kernels.base.buffers import Ints, floats, ints
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.cuts.max_flow import MaxFlow
from ninepath.kernels.cuts.scorer import Scorer
from ninepath.kernels.cuts.sides import Sides

# Labels as in cut_sides. Each module has its own, so that they compile to C variables.
FREE = 0
UNSEEN = -1
START = -2


class PathFinder:
    """A risk hits `links_hit[first_hit[risk]:first_hit[risk + 1]]`.

    The capacities of `flow` must add up, over any set of links, to no more than its weight.
    """

    def __init__(
        self, sides: Sides, scorer: Scorer, flow: MaxFlow, first_hit: Ints, links_hit: Ints
    ) -> None:
        self.sides = sides
        self.scorer = scorer
        self.flow = flow
        self.first_hit = first_hit
        self.links_hit = links_hit
        self.belief = floats(len(self.scorer.down))
        for risk in range(len(self.scorer.down)):
            self.belief[risk] = self.scorer.down[risk]
        self.heap = Heap(2 * sides.graph.link_count + sides.graph.node_count)
        self.distance = floats(sides.graph.node_count)
        self.entry = ints(sides.graph.node_count, UNSEEN)
        self.seen = ints(sides.graph.node_count)
        self.seen_count = 0

    def bound(self, limit: float) -> float:
        """No cut with these labels weighs less. It stops refining once above `limit`.

        Links that share no risk with the crossing ones fail independently of them, so the weight
        of the crossing links and a flow over those other links add up.
        """
        scorer = self.scorer
        links = self.sides.crossing()
        weight = scorer.weight(links)
        if weight > limit:
            return weight
        self.flow.clear()
        for link in links:
            self.flow.close(link)
        for place in range(scorer.met_count):
            risk = scorer.met[place]
            for hit in range(self.first_hit[risk], self.first_hit[risk + 1]):
                self.flow.close(self.links_hit[hit])
        return weight + self.flow.augment(limit - weight)

    def path(self, limit: float) -> list[int]:
        """A path from `sides.origin` over free nodes to the other side, or [] if there is none.

        It is the one least likely to be down, given that the crossing links are. Its nodes after
        the first are returned as choices for the side `origin`.
        """
        links = self.sides.crossing()
        weight = self.scorer.weight(links)
        risks = [] if math.isinf(weight) else self.believe(links, weight)
        node = self.search(math.exp(min(0.0, weight - limit)))
        for risk in risks:
            self.belief[risk] = self.scorer.down[risk]
        choices = []
        while node != UNSEEN and self.entry[node] != START:
            choices.append(4 * node + self.sides.origin)
            node = self.sides.graph.across(self.entry[node], node)
        choices.reverse()
        return choices

    def believe(self, links: list[int], weight: float) -> list[int]:
        """Set each risk of the links to its probability given that they are down, by Bayes."""
        risks = [self.scorer.met[place] for place in range(self.scorer.met_count)]
        for risk in risks:
            others = []
            for link in links:
                if not self.needs(link, risk):
                    others.append(link)
            gain = math.exp(min(700.0, weight - self.scorer.weight(others)))
            self.belief[risk] = min(1.0, self.scorer.down[risk] * gain)
        return risks

    def needs(self, link: int, risk: int) -> bool:
        for entry in range(self.scorer.first_risk[link], self.scorer.first_risk[link + 1]):
            if self.scorer.risks[entry] == risk:
                return True
        return False

    def cost(self, link: int, negligible: float) -> float:
        """A guess at how much search follows from cutting the link. It affects only the speed."""
        chance = self.scorer.own[link]
        for entry in range(self.scorer.first_risk[link], self.scorer.first_risk[link + 1]):
            chance += (1 - chance) * self.belief[self.scorer.risks[entry]]
        return 1e-12 if chance <= negligible else 1e-6 + math.sqrt(chance)

    def visit(self, node: int, link: int, distance: float) -> None:
        if self.entry[node] == UNSEEN:
            self.seen[self.seen_count] = node
            self.seen_count += 1
        elif distance >= self.distance[node]:
            return
        self.entry[node] = link
        self.distance[node] = distance
        self.heap.push(distance, node)

    def search(self, negligible: float) -> int:
        """Dijkstra's search. Returns the opposite node that it reaches first, or UNSEEN."""
        sides = self.sides
        graph = sides.graph
        for place in range(self.seen_count):
            self.entry[self.seen[place]] = UNSEEN
        self.seen_count = self.heap.size = 0
        for place in range(sides.listed_count):
            if sides.label[sides.listed[place]] == sides.origin:
                self.visit(sides.listed[place], START, 0.0)
        while self.heap.size:
            distance = self.heap.keys[0]
            node = self.heap.pop()
            if distance > self.distance[node]:
                continue
            side = sides.label[node]
            if side != FREE and side != sides.origin:
                return node
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                link = graph.out_link[arc]
                other = graph.out_node[arc]
                if side != FREE and sides.label[other] != FREE:
                    continue
                if sides.leads(link, node, sides.origin):
                    self.visit(other, link, distance + self.cost(link, negligible))
        return UNSEEN

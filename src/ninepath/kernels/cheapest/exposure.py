"""How often the earlier paths are all down, and what that makes of each link for the next."""

import math

from ninepath.kernels.base.buffers import floats
from ninepath.kernels.cheapest.laid import Laid
from ninepath.kernels.cheapest.trees import Tree
from ninepath.kernels.paths import problem as rules
from ninepath.kernels.paths.scoring import Scorer

INF = math.inf
ALONE = rules.ALONE


class Exposure:
    """For path number `path`. A class is the risks that hit the same earlier paths, as a mask.

    What every path must meet is left out of all figures here.
    """

    def __init__(self, laid: Laid, path: int, nodes: int) -> None:
        self.laid = laid
        self.risks = self.laid.risks
        self.path = path
        self.classes = 1 << path
        self.earlier = Scorer(path)
        self.with_this = Scorer(path + 1)
        self.earlier_down = 1.0
        self.class_weight = floats(self.classes)
        self.taken = floats((nodes + 1) * self.classes)  # of each class, after so many links

    def assess(self) -> None:
        laid = self.laid
        for hit in range(self.classes):
            self.class_weight[hit] = 0.0
            self.taken[hit] = 0.0
        if self.risks.has_primary:
            self.class_weight[1] = self.risks.primary_weight
        for position in range(laid.met_count):
            risk = laid.met[position]
            self.class_weight[laid.met_by[risk]] += self.risks.weight[risk]
        self.earlier.clear(self.path)
        for hit in range(1, self.classes):
            self.earlier.add(hit, -math.expm1(-self.class_weight[hit]))
        self.earlier_down = self.earlier.all_down()

    def weigh_links(self, weights: Tree, shares: Tree, matters: bool, is_last: bool) -> None:
        """Give each link its shares of its risks, or infinity where a rule closes it.

        For the last path, a risk that hits all earlier ones also weighs what it makes of those.
        """
        risks = self.risks
        laid = self.laid
        for link in range(risks.graph.link_count):
            weights.amount[link] = shares.amount[link] if matters else 0.0
        odds = self.earlier_down / (1 - self.earlier_down) if self.earlier_down < 1 else INF
        for position in range(laid.met_count):
            risk = laid.met[position]
            extra = 0.0
            if risks.rule[risk] & ALONE:
                extra = INF
            elif matters and is_last and laid.met_by[risk] == self.classes - 1 and odds < INF:
                part = math.expm1(risks.weight[risk]) / odds
                extra = INF if part >= 1 else -math.log1p(-part) / risks.most_uses[risk]
            for entry in range(risks.first_link[risk], risks.first_link[risk + 1]):
                weights.amount[risks.links[entry]] += extra

    def may_all_meet(self, risk: int, allowance: float) -> bool:
        """Whether this path and all the later ones can."""
        if self.risks.rule[risk] & ALONE:
            return False
        return self.risks.down[risk] * self.earlier.given[self.laid.met_by[risk]] <= allowance

    def take(self, size: int, height: int) -> None:
        """The path has just reached `size` links, and met the trail's risks from `height` on."""
        laid = self.laid
        row = size * self.classes
        for hit in range(self.classes):
            self.taken[row + hit] = self.taken[row - self.classes + hit]
        for position in range(height, laid.height):
            risk = laid.trail[position]
            self.taken[row + (laid.met_by[risk] ^ self.classes)] += self.risks.weight[risk]

    def weight(self, size: int) -> float:
        weight = 0.0
        for hit in range(self.classes):
            weight += self.taken[size * self.classes + hit]
        return weight

    def all_down(self, size: int, weight_to_come: float) -> float:
        """The chance that the earlier paths and this one are down, if it shares no more."""
        scorer = self.with_this
        row = size * self.classes
        scorer.clear(self.path + 1)
        scorer.add(self.classes, -math.expm1(-self.taken[row] - weight_to_come))
        for hit in range(1, self.classes):
            taken = self.taken[row + hit]
            if taken > 0:
                scorer.add(hit | self.classes, -math.expm1(-taken))
                scorer.add(hit, -math.expm1(min(0.0, taken - self.class_weight[hit])))
            else:
                scorer.add(hit, self.earlier.down[hit])
        return scorer.all_down()

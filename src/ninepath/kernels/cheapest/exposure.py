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

    def __init__(self, laid: Laid, path: int, nodes: int, links: int) -> None:
        self.laid = laid
        self.risks = self.laid.risks
        self.path = path
        self.classes = 1 << path
        self.earlier = Scorer(path)
        self.with_this = Scorer(path + 1)
        self.earlier_down = 1.0
        self.unshared = floats(links)  # extra weights in full, not in shares
        self.odds = floats(self.classes)  # 0 where the extra weight is just scaled
        self.scale = floats(self.classes)
        self.class_weight = floats(self.classes)
        self.taken = floats((nodes + 1) * self.classes)  # of each class, after so many links

    def assess(self, unlaid_weight: float) -> None:
        """The path before this one may be unfinished, with `unlaid_weight` still to come."""
        laid = self.laid
        for hit in range(self.classes):
            self.class_weight[hit] = 0.0
            self.taken[hit] = 0.0
        if self.risks.has_primary:
            self.class_weight[1] = self.risks.primary_weight
        self.class_weight[self.classes >> 1] += unlaid_weight
        for position in range(laid.met_count):
            risk = laid.met[position]
            self.class_weight[laid.met_by[risk]] += self.risks.weight[risk]
        self.earlier.clear(self.path)
        for hit in range(1, self.classes):
            self.earlier.add(hit, -math.expm1(-self.class_weight[hit]))
        self.earlier_down = self.earlier.all_down()

    def weigh_links(self, weights: Tree, shares: Tree, matters: bool) -> None:
        """Give each link its shares of its risks."""
        for link in range(self.risks.graph.link_count):
            weights.amount[link] = shares.amount[link] if matters else 0.0

    def close_links(self, weights: Tree, paths: int, each_down: float, allowance: float) -> None:
        """Those of each risk that the earlier paths have met, and that no further one can."""
        risks = self.risks
        for position in range(self.laid.met_count):
            risk = self.laid.met[position]
            if risks.rule[risk] & ALONE or not self.most_users(risk, paths, each_down, allowance):
                for entry in range(risks.first_link[risk], risks.first_link[risk + 1]):
                    weights.amount[risks.links[entry]] = INF

    def most_users(self, risk: int, paths: int, each_down: float, allowance: float) -> int:
        """How many of the `paths` still to be laid can meet the risk, each down that often."""
        down = self.risks.down[risk]
        with_it = down * self.earlier.given[self.laid.met_by[risk]]
        without = max(0.0, self.earlier_down - with_it)
        each_without = max(0.0, each_down - down)
        most = 1 if self.risks.rule[risk] & ALONE else paths
        for users in range(1, most + 1):
            without *= each_without
            all_down = with_it + without
            for _ in range(paths - users):
                all_down *= each_down
            if all_down * (1 - 1e-12) > allowance:
                return users - 1
        return most

    def weigh_sharing(
        self, weights: Tree, most_weight: float, floor: float, allowance: float
    ) -> float:
        """For the last path, a shared risk also weighs what it makes of the others being down.

        Returns the most that the path may then weigh, of which at least `floor` is its own.
        """
        risks = self.risks
        laid = self.laid
        for hit in range(self.classes):
            self.odds[hit] = self.scale[hit] = 0.0
        self._condition(self.classes - 1, self.earlier_down, 1.0)
        if self.path == 2:
            most_weight = self._beside_two(most_weight, allowance)
        for link in range(risks.graph.link_count):
            self.unshared[link] = 0.0
        for position in range(laid.met_count):
            risk = laid.met[position]
            extra = self._extra(risk)
            for entry in range(risks.first_link[risk], risks.first_link[risk + 1] if extra else 0):
                link = risks.links[entry]
                weights.amount[link] += extra / risks.most_uses[risk]
                self.unshared[link] += extra
                if self.unshared[link] + floor > most_weight:
                    weights.amount[link] = INF
        return most_weight

    def _condition(self, hit: int, down: float, scale: float) -> None:
        """The class's risks count as causes of an event of that chance, which is known to hold."""
        self.odds[hit] = down / (1 - down) if down < 1 else INF
        self.scale[hit] = scale

    def _extra(self, risk: int) -> float:
        hit = self.laid.met_by[risk]
        weight = self.risks.weight[risk]
        if self.scale[hit] == 0 or weight == 0:
            return 0.0
        if self.odds[hit] == 0:
            return self.scale[hit] * weight
        part = min(math.expm1(min(weight, 700.0)) / self.odds[hit], 1 - 1e-9)
        return -math.log1p(-part) * self.scale[hit]

    def _beside_two(self, most_weight: float, allowance: float) -> float:
        """Two paths are down by what they share, or else each by its own. Under secants, the
        chance that a third is down too is then a sum over its risks."""
        first, second, both = self.earlier.down[1], self.earlier.down[2], self.earlier.down[3]
        apart = (1 - both) * first * second
        if not 0 < allowance < 0.999 * apart:
            return most_weight
        by_own = allowance / -math.log1p(-allowance / apart)
        by_shared = max(0.0, both - allowance) * -math.expm1(-most_weight) / most_weight
        unit = by_own + by_shared
        self._condition(1, first, by_own / unit)
        self._condition(2, second, by_own / unit)
        self._condition(3, 0.0, max(0.0, (1 - allowance) / unit - 1))
        return allowance / unit * (1 + 1e-12)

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

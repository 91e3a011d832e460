"""A bound for two paths on a plain network. It is mostly exact, and then no search is needed."""

import math

from ninepath.kernels.base.buffers import floats
from ninepath.kernels.exact.greedy import Greedy
from ninepath.kernels.exact.pairs.light_paths import LightPaths
from ninepath.kernels.exact.pairs.second_path import SecondPath
from ninepath.kernels.paths.problem import MOST_PATHS

INF = math.inf
# The search's first row of costs, which is free until it starts.
ROW = 0
SHORTEST_ROW = MOST_PATHS
# Past these, there are too many near ties, and branching on risks is quicker.
MOST_SEARCHES = 24  # of the whole graph, for second paths
MOST_STEPS = 20_000
MOST_ROUNDS = 3
# A chord over less than this share of a weight would be mostly rounding.
NARROWEST = 1e-4


class PairBound:
    """In the terms of `SecondPath`, with `a` the lighter path: a min-cost flow gives a total that
    a + b + f(s) cannot be below. So the pair is down at least u(a) u(max(a, total - a)) of the
    time, which rises with a. At the shortest path's weight, that is often the flow's own figure.

    Otherwise the flow's potentials put a toll on the links that both paths want, such that
    b + f(s) is at least `base` plus the tolls on the first path. Few first paths are both light and
    free enough of tolls, and each is tried with its best second path.
    """

    def __init__(self, greedy: Greedy, paths: LightPaths) -> None:
        self.greedy = greedy
        self.paths = paths
        self.second = SecondPath(greedy)
        self.risks = self.greedy.risks
        self.best = self.greedy.best
        self.graph = self.risks.graph
        self.toll = floats(self.graph.link_count)
        self.heaviest = 0.0
        self.base = 0.0

    def applies(self, shortest: float) -> bool:
        risks = self.risks
        plain = risks.count == self.graph.link_count and not risks.has_primary
        in_range = 1e-100 < shortest < 100  # where the slopes are finite
        # If all is down anyway, or nearly, there is nothing to tell pairs apart by.
        in_range &= risks.everyone_down < 0.5
        return plain and in_range and risks.allows(2) and not self.greedy.finder.is_limited

    def all_down(self, shortest: float) -> float:
        """A bound on two paths both being down, but for what every path meets.

        Call it right after `Greedy.start` found the `shortest` weight.
        """
        second = self.second
        second.pair.copy_path(0, self.greedy.paths, 0)
        flow = second.least(shortest, True, INF)
        if flow == INF:
            return INF
        bound = math.expm1(-shortest) * math.expm1(-flow)
        if self._is_settled(bound):
            return bound
        if second.has_undone:
            self._try_first_path(second.untangle(ROW))
            if self._is_settled(bound):
                return bound
            second.pair.copy_path(0, self.greedy.paths, 0)
        # If the shortest path's own pairs are not settled, listing further ones is in vain.
        with_shortest = self._try_first_path(shortest)
        if not self._is_settled(with_shortest) or self.best.is_enough() or self._to_beat() >= 0.5:
            return bound
        self._narrow(shortest)
        if self.best.is_enough():
            return bound
        aim = self._aim()
        if self.heaviest > shortest:
            aim = min(aim, self._try_light_paths(shortest, aim))
        return max(bound, aim)

    def _narrow(self, shortest: float) -> None:
        """Lower `heaviest`, the most that the lighter path of a better pair can weigh.

        The lighter it is, the more sharing costs, which in turn may raise the flow's total.
        """
        second = self.second
        self.heaviest = -math.log1p(-math.sqrt(self._aim()))
        for _ in range(MOST_ROUNDS):
            if self.heaviest <= shortest or self.best.is_enough():
                break
            second.pair.copy_path(0, self.greedy.paths, 0)
            second_unit = second.cheapest(1 / math.expm1(self.heaviest), True, INF)
            shares = second.shared > 0
            self._set_tolls(second_unit)
            if second.has_undone:
                self._try_first_path(second.untangle(ROW))
            self.heaviest = min(self.heaviest, self._heaviest(shortest + second_unit))
            if not shares:
                break

    def _is_settled(self, all_down: float) -> bool:
        anyway = self.risks.everyone_down
        return self.best.is_enough() or anyway + (1 - anyway) * all_down > self.best.cutoff

    def _to_beat(self) -> float:
        return self.best.avoidable(self.risks.everyone_down)

    def _try_first_path(self, weight: float) -> float:
        """A bound for the pairs with this first path; infinity if none beats the incumbent."""
        down = -math.expm1(-weight)
        share = self._to_beat() / down
        second = self.second.least(weight, False, -math.log1p(-share) if share < 1 else INF)
        return INF if second == INF else -down * math.expm1(-second)

    def _set_tolls(self, second_unit: float) -> None:
        """With its tolls, no path weighs less than the second unit. A second path escapes those
        that the first does not pay, and for each that both meet, sharing costs it as much.
        """
        graph = self.graph
        second = self.second
        self.base = second_unit
        for link in range(graph.link_count):
            rise = second.potential(graph.head[link], second_unit)
            rise -= second.potential(graph.tail[link], second_unit)
            rise = rise if graph.directed else max(rise, -rise)
            self.toll[link] = max(0.0, rise - self.risks.weight[link])
            self.base -= self.toll[link]

    def _try_light_paths(self, shortest: float, aim: float) -> float:
        """A bound on the pairs that could be below `aim`, or 0 on giving up."""
        paths = self.paths
        chains = self.risks.chains
        limit = self._price_links(shortest, aim)
        if self.greedy.finder.shortest.find(ROW, chains.source, chains.target) > limit:
            return INF
        paths.guide_by(ROW)
        paths.start(limit)
        paths.cap_weight(self.heaviest, SHORTEST_ROW)
        paths.steps_left = MOST_STEPS
        least = INF
        last = self.second.settled + MOST_SEARCHES * self.graph.node_count
        while self.second.settled < last:
            weight = paths.find_next()
            if weight == INF:
                return least if paths.steps_left >= 0 else 0.0
            paths.copy_to(self.second.pair, 0)
            if math.expm1(-weight) * math.expm1(-self._least_second()) >= aim:
                continue
            least = min(least, self._try_first_path(weight))
            if self.best.is_enough() or not self._is_settled(least):
                break
        return 0.0

    def _least_second(self) -> float:
        pair = self.second.pair
        least = self.base
        for step in range(pair.size[0]):
            least += self.toll[pair.links[step]]
        return max(0.0, least)

    def _aim(self) -> float:
        """A bound that would settle the search, and leaves out ties with the incumbent."""
        slack = (self.best.unavailability - self.best.cutoff) / 1000
        return max(0.0, self._to_beat() - slack)

    def _price_links(self, shortest: float, aim: float) -> float:
        """Fill the row of costs. Returns the most that a first path costs in a pair below `aim`.

        Beside a weight of a, the second path must stay under g(a) = -log(1 - aim / u(a)). That is
        convex, so over the weights that a can have, it lies under its chord.
        """
        heaviest = max(self.heaviest, shortest * (1 + NARROWEST))
        share = -aim / math.expm1(-shortest)
        slope = 0.0
        if 0 < share < 0.5:
            fall = math.log1p(aim / math.expm1(-heaviest)) - math.log1p(-share)
            slope = (heaviest - shortest) / fall if fall > 0 else 0.0
        for link in range(self.graph.link_count):
            cost = self.risks.weight[link] + slope * self.toll[link]
            self.greedy.finder.shortest.cost[link] = cost
        return shortest + slope * (-math.log1p(-share) - self.base) if slope > 0 else heaviest

    def _heaviest(self, total: float) -> float:
        """The weight a at which u(a) u(max(a, total - a)) reaches the aim: a quadratic in u(a)."""
        aim = self._aim()
        both = aim - math.expm1(-total)
        spread = both * both - 4 * aim
        down = 2 * aim / (both + math.sqrt(spread)) if spread > 0 else math.sqrt(aim)
        return -math.log1p(-down)

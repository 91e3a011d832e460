"""A bound on the unavailability of unfinished paths that holds for section VIII's f().

With W = -log f, two paths are down with (1 - f1)(1 - f2) + f1 f2 (e^X - 1), where the overlap is
X = W1 + W2 - W(both). X is at least the weight that they share, decreasing links counted twice;
plus the greater of their increasing terms, if both have one; less each path's *credit*, which is
the weight of its decreasing link if it has just one. For more paths, or a user's own f, only the
groups give a bound.
"""

import math

from ninepath.kernels import set_scorer
from ninepath.kernels.buffers import floats, ints
from ninepath.kernels.set_scorer import either
from ninepath.kernels.shortest import ShortestPaths
from ninepath.kernels.workbench import Workbench

INF = math.inf
ROUNDING = 1e-13
INCREASING = set_scorer.KINDS["increasing"]
DECREASING = set_scorer.KINDS["decreasing"]
# Rows of costs. The first four are every choice of these two bits.
NO_INCREASING = 1
DOUBLED = 2
SHARED = 4


class Tally:
    """The start of one path, and then the least that the whole of it can weigh."""

    def __init__(self) -> None:
        self.credit = self.with_increasing = self.without_increasing = 0.0
        self.clear()

    def clear(self) -> None:
        self.plain = self.decreasing = 0.0
        self.decreasing_count = 0
        self.increasing = INF

    def add(self, kind: int, weight: float) -> None:
        if kind == INCREASING:
            self.increasing = min(self.increasing, weight)
        elif kind == DECREASING:
            self.decreasing += weight
            self.decreasing_count += 1
        else:
            self.plain += weight


class CorrelatedBound:
    """If `orders_paths`, it holds only for pairs in order: more credit first, then less weight."""

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        graph = self.bench.graph
        cost = floats((SHARED + 1) * graph.link_count)
        self.graph = graph
        self.scorer = bench.scorer
        self.cost = cost
        self.shortest = ShortestPaths(graph, cost, SHARED + 1)
        self.some_path = ints(graph.node_count)
        self.first = Tally()
        self.second = Tally()
        self.count = 0
        self.applies = self.orders_paths = False
        self.lightest_increasing = self.heaviest_decreasing = self.on_bridges = 0.0

    def prepare(self, count: int) -> None:
        """For sets of `count` paths."""
        links = self.graph.link_count
        self.count = count
        self.applies = count <= 2 and self.scorer.custom is None
        self.orders_paths = self.applies and count == 2 and not self.bench.kept
        self.lightest_increasing = INF
        self.heaviest_decreasing = 0.0
        for link in range(links):
            weight = self.scorer.own_weight[link]
            kind = self.scorer.own_kind[link]
            if self.bench.open_weight[link] == INF:
                weight = INF
            elif kind == INCREASING:
                self.lightest_increasing = min(self.lightest_increasing, weight)
                weight = 0.0
            elif kind == DECREASING:
                self.heaviest_decreasing = max(self.heaviest_decreasing, weight)
            for row in range(SHARED):
                cost = 2 * weight if row & DOUBLED and kind == DECREASING else weight
                self.cost[row * links + link] = (
                    INF if row & NO_INCREASING and kind == INCREASING else cost
                )
        for row in range(SHARED):
            self.shortest.find(row, -1, self.bench.target)
        if self.orders_paths:
            self._weigh_bridges()

    def _weigh_bridges(self) -> None:
        """What any two paths share: the links that no path can go round."""
        shortest = self.shortest
        bench = self.bench
        self.on_bridges = 0.0
        self._clear_shared()
        if shortest.find(SHARED, bench.source, bench.target) == INF:
            return
        size = shortest.path_size
        for step in range(size):
            self.some_path[step] = shortest.path[step]
        for step in range(size):
            cell = SHARED * self.graph.link_count + self.some_path[step]
            self.cost[cell] = INF
            if shortest.find(SHARED, bench.source, bench.target) == INF:
                self.on_bridges += self._if_shared(self.some_path[step])
            self.cost[cell] = 0.0

    def _clear_shared(self) -> None:
        links = self.graph.link_count
        for link in range(links):
            self.cost[SHARED * links + link] = 0.0 if self.bench.open_weight[link] < INF else INF

    def _if_shared(self, link: int) -> float:
        kind = self.scorer.own_kind[link]
        if kind == INCREASING:
            return 0.0
        return self.scorer.own_weight[link] * (2 if kind == DECREASING else 1)

    def follow_first(self) -> None:
        """The first path is whole: find how much of it the second must share, from each node."""
        if not self.applies:
            return
        paths = self.bench.paths
        self._clear_shared()
        for step in range(paths.size[0]):
            link = paths.link(0, step)
            self.cost[SHARED * self.graph.link_count + link] += self._if_shared(link)
        self.shortest.find(SHARED, -1, self.bench.target)

    def rest(self, node: int) -> float:
        """The least weight from here to the target; infinity if there is no way."""
        return self.shortest.at_least(0, node)

    def find(self, node: int) -> float:
        """For the bench's paths, the last of which has come as far as `node`."""
        bench = self.bench
        if self.rest(node) == INF:
            return INF
        self.scorer.mark(bench.paths, 0)
        links_term = 0.0
        if self.applies:
            shared = self._tally()
            if self.count == 1:
                self._look_ahead(self.first, node)
                weight = min(self.first.with_increasing, self.first.without_increasing)
                links_term = -math.expm1(-weight)
            elif bench.paths.count == 1:
                self._look_ahead(self.first, node)
                self._look_ahead(self.second, bench.source)
                links_term = self._of_pair(self.on_bridges)
            else:
                self._look_ahead(self.first, bench.target)
                self._look_ahead(self.second, node)
                links_term = self._of_pair(shared + self.shortest.at_least(SHARED, node))
        return either(-math.expm1(-self.scorer.common_weight()), links_term) * (1 - ROUNDING)

    def _tally(self) -> float:
        """Sort the marked risks to their paths. Returns the shared weight."""
        scorer = self.scorer
        self.first.clear()
        self.second.clear()
        shared = 0.0
        for entry in range(scorer.met_count):
            risk = scorer.met[entry]
            if scorer.problem.common[risk]:
                continue
            kind = scorer.kind[risk]
            weight = scorer.problem.weight[risk]
            if scorer.hit[risk] & 1:
                self.first.add(kind, weight)
            if scorer.hit[risk] & 2:
                self.second.add(kind, weight)
            if scorer.hit[risk] == 3 and kind != INCREASING:
                shared += 2 * weight if kind == DECREASING else weight
        return shared

    def _look_ahead(self, tally: Tally, node: int) -> None:
        """Make `credit` the most, and `increasing` the least, that the path can end with."""
        row = DOUBLED if tally.decreasing_count > 0 else 0
        weight = tally.plain + tally.decreasing * (2 if tally.decreasing_count > 1 else 1)
        tally.credit = tally.decreasing if tally.decreasing_count == 1 else 0.0
        tally.without_increasing = INF
        if tally.increasing == INF:
            tally.without_increasing = weight + self.shortest.at_least(row | NO_INCREASING, node)
        if node != self.bench.target:
            tally.increasing = self.lightest_increasing
            if tally.decreasing_count == 0:
                tally.credit = self.heaviest_decreasing
        tally.with_increasing = weight + tally.increasing + self.shortest.at_least(row, node)

    def _of_pair(self, shared: float) -> float:
        first = self.first
        second = self.second
        if self.orders_paths:
            second.credit = min(second.credit, first.credit)
        overlap = shared * (1 - ROUNDING) - (first.credit + second.credit) * (1 + ROUNDING)
        both = overlap + max(first.increasing, second.increasing) * (1 - ROUNDING)
        either_way = min(second.with_increasing, second.without_increasing)
        least = min(
            self._at_least(first.without_increasing, either_way, overlap),
            self._at_least(first.with_increasing, second.without_increasing, overlap),
            self._at_least(first.with_increasing, second.with_increasing, both),
        )
        return min(1.0, max(0.0, least))

    def _at_least(self, first: float, second: float, overlap: float) -> float:
        """The formula is linear in f1 and in f2, so it is least at a corner of their ranges."""
        if first == INF or second == INF:
            return INF
        if self.orders_paths and self.first.credit == 0:
            second = max(first, second)
        one = -math.expm1(-first)
        other = -math.expm1(-second)
        # Less overlap only lowers it, and keeps e^X finite.
        excess = math.exp(-first - second) * math.expm1(min(overlap, 700.0))
        return min(one * other + excess, one, other)

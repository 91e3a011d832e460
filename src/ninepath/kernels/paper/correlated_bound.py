"""A bound on the unavailability of unfinished paths that holds for section VIII's f().

With W = -log f, two paths are down with (1 - f1)(1 - f2) + f1 f2 (e^X - 1), where the overlap is
X = W1 + W2 - W(both). This rises with X. A pair is better than each of its paths only if W1 and W2
exceed X, and there it rises with them too. So lower bounds on the three give one on the pair.

What breaks the usual bounds is that a lone decreasing link is not doubled. So each path is listed
under a *class*: it has none of these links, one, or many. Given the classes, X is the sum of:

- the weight that the paths share, with decreasing links doubled, or tripled if both have one;
- the greater of their increasing terms, if both have one;
- less the weight of a path's lone decreasing link, which it *earns* if the other path has any.

For more paths, or a user's own f, only the groups give a bound.
"""

import math

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.paper import set_scorer
from ninepath.kernels.paper.look_ahead import LookAhead
from ninepath.kernels.paper.set_scorer import either
from ninepath.kernels.paper.workbench import Workbench

INF = math.inf
ROUNDING = 1e-13
RATE_MARGIN = 1e-6  # far above the rounding of any overlap
INCREASING = set_scorer.KINDS["increasing"]
DECREASING = set_scorer.KINDS["decreasing"]
# The classes, each as the least number of decreasing links that it has.
NONE = 0
ONE = 1
MANY = 2
# The tables of the look-ahead.
SINGLE = 0
DOUBLED = 1
EARNED = 2
SHARED = 3
MIXED = 4


def _weigh(kind: int, weight: float, decreasing_times: int) -> float:
    """The part of a risk's weight that adds up along a path."""
    if kind == INCREASING:
        return 0.0
    return weight * decreasing_times if kind == DECREASING else weight


class Tally:
    """The start of one path, and then the least that the whole of it can weigh and add to X.

    Those are kept for two endings: with an increasing link, and without.
    """

    def __init__(self) -> None:
        self.least_decreasing = NONE
        self.earns = False
        self.weight_with = self.weight_without = self.overlap_with = self.overlap_without = 0.0
        self.clear(0.0)

    def clear(self, plain: float) -> None:
        self.plain = plain
        self.decreasing = 0.0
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
    """`prepare` it for a request, and `begin` each choice of classes.

    If `orders_paths`, it holds only for pairs in order: of one class, the lighter path first.
    """

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        self.graph = self.bench.graph
        self.scorer = self.bench.scorer
        self.ahead = LookAhead(bench, MIXED + 1)
        self.some_path = ints(self.graph.node_count)
        self.first = Tally()
        self.second = Tally()
        self.count = 0
        self.applies = self.orders_paths = False
        self.ceiling = self.on_groups = self.least_overlap = self.rate = 0.0
        self.at_ends = self.plain_bridges = self.decreasing_bridges = 0.0

    def prepare(self) -> bool:
        """False if there is no path."""
        if not self.ahead.prepare():
            return False
        for table in range(SINGLE, DOUBLED + 1):
            self._clear_prices()
            self._add_weights(table == DOUBLED, 1.0)
            self.ahead.solve(table, table == DOUBLED, False)
        self.at_ends = 0.0
        for risk in range(self.scorer.problem.risk_count):
            if self._is_at_an_end(risk):
                self.at_ends += self.scorer.problem.weight[risk]
        return True

    def set_count(self, count: int) -> None:
        """For sets of `count` paths."""
        self.count = count
        self.applies = count <= 2 and self.scorer.custom is None
        self.orders_paths = self.applies and count == 2 and not self.bench.kept
        self.plain_bridges = self.decreasing_bridges = 0.0
        if self.orders_paths:
            self._weigh_bridges()
        if self.applies and count == 2:
            self._clear_prices()
            self.ahead.solve(EARNED, False, True)

    def begin(self, first: int, second: int) -> None:
        self.first.least_decreasing = first
        self.second.least_decreasing = second
        self.first.earns = self.count == 2 and first == ONE and second != NONE
        self.second.earns = self.count == 2 and second == ONE and first != NONE

    def _times_if_shared(self) -> int:
        return 3 if self.first.earns and self.second.earns else 2

    def _is_at_an_end(self, risk: int) -> bool:
        site = self.scorer.problem.site[risk]
        return site == self.bench.source or site == self.bench.target

    def _clear_prices(self) -> None:
        for link in range(self.graph.link_count):
            self.ahead.price[link] = 0.0

    def _add_weights(self, is_many: bool, divisor: float) -> None:
        for link in range(self.graph.link_count):
            own = self.scorer.own_weight[link]
            weight = _weigh(self.scorer.own_kind[link], own, 2 if is_many else 1)
            self.ahead.price[link] += weight / divisor

    def _weigh_bridges(self) -> None:
        """What any two paths share: the links that no path can go round."""
        bench = self.bench
        shortest = bench.shortest
        bench.reset_costs()
        shortest.find(0, bench.source, bench.target)
        size = shortest.path_size
        for step in range(size):
            self.some_path[step] = shortest.path[step]
        for step in range(size):
            link = self.some_path[step]
            bench.cost[link] = INF
            if shortest.find_again(0, bench.source, bench.target, INF) == INF:
                if self.scorer.own_kind[link] == DECREASING:
                    self.decreasing_bridges += self.scorer.own_weight[link]
                elif self.scorer.own_kind[link] != INCREASING:
                    self.plain_bridges += self.scorer.own_weight[link]
            bench.cost[link] = bench.open_weight[link]

    def follow_first(self, ceiling: float) -> bool:
        """The first path is whole, and the second not begun: look ahead for it, if it may do."""
        if not self.applies:
            return True
        scorer = self.scorer
        paths = self.bench.paths
        times = self._times_if_shared()
        self._clear_prices()
        for step in range(paths.size[0]):
            link = paths.link(0, step)
            self.ahead.price[link] = _weigh(scorer.own_kind[link], scorer.own_weight[link], times)
        self.ahead.solve(SHARED, self.second.least_decreasing == MANY, self.second.earns)
        self.rate = 0.0
        if not self.admits(self.bench.source, ceiling):
            return False
        self._mix(min(self.first.weight_with, self.first.weight_without) - self.least_overlap)
        return True

    def _mix(self, apart: float) -> None:
        """Add the weights to the prices of sharing, as the lightest way is rarely the most apart.

        The pair is down with 1 - f1 - f2 (1 - e^(X - W1)). With W1 - X at most `apart`, more X is
        at least as bad as `rate` times as much more W2. So the cheapest way at that rate bounds it.
        """
        if not 0 < apart < 1:
            return
        is_many = self.second.least_decreasing == MANY
        self.rate = 1 / math.expm1(apart + RATE_MARGIN)
        self._add_weights(is_many, self.rate)
        self.ahead.solve(MIXED, is_many, self.second.earns)

    def rest(self, node: int) -> float:
        """Roughly the weight from here to the target; infinity if there is no way."""
        return self.ahead.rest(DOUBLED, node, False, False)

    def admits(self, node: int, ceiling: float) -> bool:
        """Whether the bench's paths, the last of which has come to `node`, may end within it."""
        bench = self.bench
        first = self.first
        if self.rest(node) == INF:
            return False
        self.scorer.mark(bench.paths, 0)
        self.on_groups = -math.expm1(-self.scorer.common_weight())
        self.ceiling = ceiling
        if not self.applies:
            return self._is_within(0.0)
        shared = self._tally()
        if self.count == 1:
            self._look_ahead(first, node, False)
            weight = min(first.weight_with, first.weight_without)
            return weight < INF and self._is_within(-math.expm1(-weight))
        if bench.paths.count == 1:
            self._look_ahead(first, node, False)
            self._look_ahead(self.second, bench.source, False)
            shared = self.plain_bridges + self._times_if_shared() * self.decreasing_bridges
        else:
            self._look_ahead(first, bench.target, False)
            self._look_ahead(self.second, node, True)
        return self._admits_pair((self.at_ends + shared) * (1 - ROUNDING))

    def _is_within(self, links_term: float) -> bool:
        return either(self.on_groups, links_term) * (1 - ROUNDING) <= self.ceiling

    def _tally(self) -> float:
        """Sort the marked risks to their paths. Returns the shared weight, but for `at_ends`."""
        scorer = self.scorer
        times = self._times_if_shared()
        self.first.clear(self.at_ends)
        self.second.clear(self.at_ends)
        shared = 0.0
        for entry in range(scorer.met_count):
            risk = scorer.met[entry]
            if scorer.problem.common[risk] or self._is_at_an_end(risk):
                continue
            kind = scorer.kind[risk]
            weight = scorer.problem.weight[risk]
            if scorer.hit[risk] & 1:
                self.first.add(kind, weight)
            if scorer.hit[risk] & 2:
                self.second.add(kind, weight)
            if scorer.hit[risk] == 3:
                shared += _weigh(kind, weight, times)
        return shared

    def _look_ahead(self, tally: Tally, node: int, follows: bool) -> None:
        """Also make `increasing` the least that the path can end with."""
        ahead = self.ahead
        owes = tally.decreasing_count < tally.least_decreasing
        is_many = tally.least_decreasing == MANY
        table = DOUBLED if is_many else SINGLE
        weight = tally.plain + tally.decreasing * (2 if is_many else 1)
        if tally.decreasing_count > tally.least_decreasing and not is_many:
            weight = INF
        tally.weight_without = INF
        if tally.increasing == INF:
            tally.weight_without = weight + ahead.rest(table, node, owes, True)
        if node != self.bench.target:
            tally.increasing = ahead.lightest_increasing
        tally.weight_with = weight + tally.increasing + ahead.rest(table, node, owes, False)
        earned = ahead.heaviest_decreasing if owes else tally.decreasing
        tally.overlap_with = tally.overlap_without = -earned * (1 + ROUNDING) if tally.earns else 0
        if follows or (owes and tally.earns):
            table = SHARED if follows else EARNED
            tally.overlap_with += ahead.rest(table, node, owes, False) * (1 - ROUNDING)
            tally.overlap_without += ahead.rest(table, node, owes, True) * (1 - ROUNDING)
        if follows and self.rate > 0:
            with_increasing = weight + tally.increasing + self._mixed(node, owes, False)
            tally.weight_with = max(tally.weight_with, with_increasing)
            tally.weight_without = max(tally.weight_without, weight + self._mixed(node, owes, True))

    def _mixed(self, node: int, owes: bool, avoids_increasing: bool) -> float:
        """The weight of the rest, with what it adds to X beyond the least counted as weight."""
        least = self.ahead.rest(SHARED, node, owes, avoids_increasing)
        if least == INF:
            return INF
        mixed = self.ahead.rest(MIXED, node, owes, avoids_increasing)
        return (mixed * (1 - ROUNDING) - least * (1 + ROUNDING)) * self.rate

    def _admits_pair(self, shared: float) -> bool:
        one = self.first
        other = self.second
        beside_without = shared + one.overlap_without
        beside_with = shared + one.overlap_with
        self.least_overlap = beside_with + other.overlap_with
        both = beside_with + max(one.increasing, other.increasing) * (1 - ROUNDING)
        return (
            self._may_do(one.weight_with, other.weight_with, both + other.overlap_with)
            or self._may_do(
                one.weight_with, other.weight_without, beside_with + other.overlap_without
            )
            or self._may_do(
                one.weight_without, other.weight_with, beside_without + other.overlap_with
            )
            or self._may_do(
                one.weight_without, other.weight_without, beside_without + other.overlap_without
            )
        )

    def _may_do(self, first: float, second: float, overlap: float) -> bool:
        """From lower bounds on W1, W2 and X."""
        if first == INF or second == INF or overlap == INF:
            return False
        if self.orders_paths and self.first.least_decreasing == self.second.least_decreasing:
            second = max(first, second)
        # Less overlap only lowers it, and keeps e^X finite.
        overlap = min(overlap, 700.0)
        first = max(first, overlap)
        if self.orders_paths:  # a backup cannot stand alone, so it may be lighter than X
            second = max(second, overlap)
        apart = math.expm1(-first) * math.expm1(-second)
        excess = math.exp(-first - second) * math.expm1(overlap)
        return self._is_within(min(1.0, max(0.0, apart + excess)))

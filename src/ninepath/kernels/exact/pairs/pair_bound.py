"""A bound for two paths on a plain network. It is mostly exact, and then no search is needed."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.exact.greedy import Greedy
from ninepath.kernels.exact.pairs.second_path import SecondPath
from ninepath.kernels.paths.problem import MOST_PATHS

INF = math.inf
ROW = MOST_PATHS
# Past these, there are too many near ties, and branching on risks is quicker.
MOST_FIRST_PATHS = 24
MOST_STEPS = 2000


class PairBound:
    """In the terms of `SecondPath`, with `a` the lighter path: a min-cost flow gives a `total` that
    a + b + f(s) cannot be below. So the pair is down at least u(a) u(max(a, total - a)) of the
    time, which rises with a.

    At the shortest path's weight, that is often the flow's own figure. Otherwise it leaves only a
    few paths light enough to be the lighter one, and each is tried with its best second path.
    """

    def __init__(self, greedy: Greedy) -> None:
        self.greedy = greedy
        self.second = SecondPath(greedy)
        self.risks = self.greedy.risks
        self.best = self.greedy.best
        self.graph = self.risks.graph
        self.total = 0.0
        self.too_heavy = INF  # the least weight of a first path that is known to be pruned
        self.next_arc = ints(self.graph.node_count)  # -1 for a node that is not on the first path
        self.weight_to = floats(self.graph.node_count)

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
        with_shortest = self._try_first_path(shortest)
        to_beat = self._to_beat()
        if not self._is_settled(with_shortest) or self.best.is_enough() or not to_beat < 0.5:
            return bound
        # The heavier the first path, the gentler the slope; and u(a) u(a) must be below `to_beat`.
        heaviest = -math.log1p(-math.sqrt(to_beat))
        self.total = shortest + second.cheapest(1 / math.expm1(heaviest), True, INF)
        return max(bound, min(to_beat, with_shortest, self._try_light_paths()))

    def _is_settled(self, all_down: float) -> bool:
        anyway = self.risks.everyone_down
        return self.best.is_enough() or anyway + (1 - anyway) * all_down > self.best.cutoff

    def _to_beat(self) -> float:
        """The incumbent, but for what every path meets; rounded up."""
        anyway = self.risks.everyone_down
        return (self.best.unavailability * (1 + 1e-14) - anyway) / (1 - anyway)

    def _try_first_path(self, weight: float) -> float:
        """A bound for the pairs with this first path; infinity if none beats the incumbent."""
        down = -math.expm1(-weight)
        share = self._to_beat() / down
        second = self.second.least(weight, False, -math.log1p(-share) if share < 1 else INF)
        return INF if second == INF else -down * math.expm1(-second)

    def _try_light_paths(self) -> float:
        """List the first paths depth first. Returns a bound on all pairs, or 0 on giving up."""
        graph = self.graph
        pair = self.second.pair
        self.too_heavy = least = INF
        tried = 0
        node = self._start()
        for _ in range(MOST_STEPS):
            if self.next_arc[node] == graph.first_out[node + 1]:
                if pair.size[0] == 0:
                    return min(least, self._bound_at(self.too_heavy))
                self.next_arc[node] = -1
                pair.size[0] -= 1
                node = graph.across(pair.links[pair.size[0]], node)
                continue
            node = self._step(node)
            if node == self.risks.chains.target:
                self.next_arc[node] = graph.first_out[node + 1]
                if not self._is_shortest():
                    least = min(least, self._try_first_path(self.weight_to[node]))
                    tried += 1
                if (
                    tried == MOST_FIRST_PATHS
                    or self.best.is_enough()
                    or not self._is_settled(least)
                ):
                    break
        return 0.0

    def _start(self) -> int:
        source = self.risks.chains.source
        for node in range(self.graph.node_count):
            self.next_arc[node] = -1
        self.next_arc[source] = self.graph.first_out[source]
        self.weight_to[source] = 0.0
        self.second.pair.size[0] = 0
        return source

    def _step(self, node: int) -> int:
        """Take the node's next arc if a light path can. Returns the path's last node."""
        graph = self.graph
        pair = self.second.pair
        arc = self.next_arc[node]
        self.next_arc[node] = arc + 1
        ahead = graph.out_node[arc]
        weight = self.weight_to[node] + self.risks.weight[graph.out_link[arc]]
        estimate = weight + self.second.shortest.at_least(ROW, ahead)
        if self.next_arc[ahead] >= 0 or estimate >= self.too_heavy:
            return node
        if self._is_settled(self._bound_at(estimate)):
            self.too_heavy = estimate
            return node
        pair.links[pair.size[0]] = graph.out_link[arc]
        pair.size[0] += 1
        self.next_arc[ahead] = graph.first_out[ahead]
        self.weight_to[ahead] = weight
        return ahead

    def _bound_at(self, weight: float) -> float:
        if weight == INF:
            return INF
        return math.expm1(-weight) * math.expm1(-max(weight, self.total - weight))

    def _is_shortest(self) -> bool:
        pair = self.second.pair
        for step in range(pair.size[0]):
            if pair.links[step] != self.greedy.paths.links[step]:
                return False
        return True

"""Good paths, quickly: each in turn is routed as the best reply to the others."""

import math

from ninepath.kernels.exact.disjoint_flow import DisjointFlow
from ninepath.kernels.exact.incumbent import Incumbent
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.exact.path_set import Overlap, PathSet, empty_path_set
from ninepath.kernels.paths.constrained import LimitedPaths
from ninepath.kernels.paths.problem import MOST_PATHS

INF = math.inf
# The rows of costs before it belong to the search.
ROW = MOST_PATHS
MOST_ROUNDS = 3


class Greedy:
    """It proves nothing. It gives the search something to beat, and an answer if time runs out."""

    def __init__(self, overlap: Overlap, finder: LimitedPaths, best: Incumbent) -> None:
        self.risks: MergedRisks = overlap.risks
        self.overlap = overlap
        self.finder = finder
        self.best = best
        self.least = 0.0
        self.shared = 0.0  # how often what all of `paths` share is down, since they were rerouted
        self.paths: PathSet = empty_path_set(self.best.paths.stride)
        self.trial: PathSet = empty_path_set(self.best.paths.stride)

    def start(self) -> float:
        """Offer one path. Returns the least that any routed path costs in shares of its risks."""
        risks = self.risks
        count = risks.graph.link_count
        for link in range(count):
            cost = 0.0
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                cost += risks.share[risks.risks[entry]]
            self.finder.shortest.cost[ROW * count + link] = cost
        self.paths.count = 1
        self.paths.size[0] = 0
        if risks.has_primary:
            self.best.offer(self.paths, self.overlap.score(self.paths, 0))
        self.least = self.finder.find(ROW)
        if self.least < INF and not risks.has_primary:
            self.take_found(self.paths, 0)
            self.best.offer(self.paths, self.overlap.score(self.paths, 0))
        return self.least

    def adopt(self, flow: DisjointFlow, count: int) -> int:
        """Offer the flow's paths, if they keep to the rules and limits, and reroute each."""
        first = 1 if self.risks.has_primary else 0
        self.trial.count = count
        self.trial.size[0] = 0
        flow.split_into(self.trial, first)
        for path in range(first, count):
            if not self._fits(self.trial, path):
                return 0
        return self.polish(self.trial)

    def polish(self, paths: PathSet) -> int:
        """Offer these paths, which keep to the limits, and reroute each."""
        self.paths.copy(paths)
        unavailability = self.overlap.score(self.paths, 0)
        self.best.offer(self.paths, unavailability)
        return self.improve(unavailability)

    def extend(self, count: int) -> float:
        """Add a path to the best set so far, to make `count`. Returns what `improve` must beat."""
        if self.best.paths.count == count:
            return INF
        if self.best.paths.count == count - 1:
            self.paths.copy(self.best.paths)
        if self.paths.count != count - 1:
            return INF
        self.paths.count = count
        unavailability = self._reroute(count - 1, INF)
        if unavailability == INF:
            self.paths.count = count - 1
        return unavailability

    def improve(self, unavailability: float) -> int:
        """Reroute each path in turn, round and round, until none gains."""
        path = self.paths.count - 1
        first = 1 if self.risks.has_primary else 0
        routed = self.paths.count - first
        settled = 1
        for _ in range(MOST_ROUNDS * routed if unavailability < INF else 0):
            if settled == routed or self.best.is_enough():
                break
            path = path + 1 if path + 1 < self.paths.count else first
            after = self._reroute(path, unavailability)
            settled = 1 if after < unavailability else settled + 1
            unavailability = after
        return 0

    def _reroute(self, path: int, unavailability: float) -> float:
        """Replace one path, if that beats `unavailability`. Returns the set's unavailability."""
        self._price_links(path)
        if self.finder.find(ROW) == INF:
            return unavailability
        self.trial.copy(self.paths)
        self.take_found(self.trial, path)
        after = self.overlap.score(self.trial, 0)
        if after >= unavailability:
            return unavailability
        self.paths.copy_path(path, self.trial, path)
        self.shared = self.overlap.scorer.down[self.overlap.scorer.everyone]
        self.best.offer(self.paths, after)
        return after

    def _price_links(self, path: int) -> None:
        """A risk costs its weight times the chance that the other paths are down when it is."""
        risks = self.risks
        overlap = self.overlap
        alone = 1 << path
        overlap.score(self.paths, alone)
        # What takes down every path anyway is no reason to prefer one link to another.
        anyway = overlap.scorer.given[0]
        count = risks.graph.link_count
        for link in range(count):
            cost = 0.0
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                risk = risks.risks[entry]
                others = overlap.met_by[risk]
                if risks.rule[risk]:
                    most = risks.most_paths(risks.rule[risk], self.paths.count)
                    if overlap.bit_count[others] >= most:
                        cost = INF
                if risks.common[risk]:
                    cost += 0.0 if others else risks.weight[risk]
                else:
                    exposure = max(0.0, overlap.scorer.given[alone | others] - anyway)
                    cost += exposure * (risks.weight[risk] if others else risks.share[risk])
            self.finder.shortest.cost[ROW * count + link] = cost

    def _fits(self, paths: PathSet, path: int) -> bool:
        shortest = self.finder.shortest
        shortest.path_size = paths.size[path]
        for step in range(shortest.path_size):
            shortest.path[step] = paths.links[path * paths.stride + step]
        return self.finder.path_fits()

    def take_found(self, paths: PathSet, path: int) -> None:
        shortest = self.finder.shortest
        paths.size[path] = shortest.path_size
        for step in range(shortest.path_size):
            paths.links[path * paths.stride + step] = shortest.path[step]

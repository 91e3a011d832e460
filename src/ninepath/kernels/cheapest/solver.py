"""The search for the cheapest paths from end to end: reduce, then each number of paths in turn."""

import math

from ninepath.kernels.base import clock
from ninepath.kernels.base.buffers import Floats, floats
from ninepath.kernels.base.timer import WORK_BETWEEN_LOOKS, OutOfTimeError, Timer
from ninepath.kernels.cheapest.bargain import Bargain
from ninepath.kernels.cheapest.exposure import Exposure
from ninepath.kernels.cheapest.fronts import MOST_LABELS
from ninepath.kernels.cheapest.laid import Laid
from ninepath.kernels.cheapest.outlook import Outlook
from ninepath.kernels.cheapest.redundancy import Redundancy
from ninepath.kernels.cheapest.stage import Stage
from ninepath.kernels.cheapest.trees import Tree
from ninepath.kernels.cheapest.tuning import Tuning
from ninepath.kernels.cheapest.unavoidable import Unavoidable
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.exact.path_set import Overlap
from ninepath.kernels.paths.chains import Chains
from ninepath.kernels.paths.constrained import LimitedPaths
from ninepath.kernels.paths.problem import Problem, Query

INF = math.inf
# In the timer's units of work, for each link: the search that is tried before any tuning.
FIRST_BUDGET = 400.0
# Added to the links, since on a small network tuning seldom pays.
SMALL = 600
ROUNDS = 12


class CheapestSolver:
    """The workspace for one problem, for one thread at a time. It keeps no answer.

    After `solve`: `total` and `unavailability` are those of the paths, if there are any. No allowed
    set that meets the goal costs less than `bound`. `finished` says that no limit cut it short.
    """

    def __init__(self, problem: Problem, work_between_looks: int = WORK_BETWEEN_LOOKS) -> None:
        graph = problem.graph
        self.timer = Timer()
        self.timer.work_between_looks = work_between_looks
        self.chains = Chains(graph)
        self.risks = MergedRisks(problem, self.chains)
        self.unavoidable = Unavoidable(self.risks, graph.link_count)
        self.limits = LimitedPaths(problem, self.chains, floats(0), 0, self.timer)
        self.laid = Laid(self.risks, graph.node_count, graph.link_count)
        self.best = Bargain(Overlap(self.risks), graph.node_count)
        self.shares = Tree(self.chains.graph, graph.node_count, graph.link_count)
        self.own = Tree(self.chains.graph, graph.node_count, graph.link_count)
        self.redundancy = Redundancy(
            self.laid, self.best, self.timer, graph.node_count, graph.link_count
        )
        self.flow_bound = 0.0
        self.tuning = Tuning(self.risks.room)
        self.stages: list[Stage] = []
        self.first_budget = FIRST_BUDGET
        self.most_labels = MOST_LABELS
        # Of searching and tuning: a limit that no machine changes. Below 1, a part of one search.
        self.most_passes = INF
        self.seeks_availability = False
        self.total = INF
        self.unavailability = INF
        self.bound = 0.0
        self.timed_out = False
        self.finished = False

    def solve(self, query: Query, costs: Floats, to_beat: float, fewest: int) -> list[list[int]]:
        """The cheapest set of `fewest` paths or more that costs less than `to_beat`, or none.

        Fewer paths must be known not to do. A primary counts, but is left out of the answer and its
        total. With `seeks_availability`, it is the most available set that costs at most that.
        """
        deadline = clock.now() + query.time_limit
        best = self.best
        self.bound = self.total = to_beat
        self.finished = True
        self.timed_out = False
        if not self.chains.contract(query.source, query.target, query.closed_links):
            return []
        self._reduce(query, costs)
        best.reset(query.goal if query.goal >= 0 else 1.0, to_beat)
        for count in range(max(fewest, 2 if self.risks.has_primary else 1), query.max_paths + 1):
            if self.risks.allows(count) and not best.is_unbeatable():
                # Half of what is left is kept for more paths, which may be cheaper.
                is_last = count == query.max_paths or count == 1
                self.timer.set(deadline if is_last else (clock.now() + deadline) / 2)
                self._search(count)
        self.total = best.total
        self.unavailability = best.unavailability
        self.bound = min(self.bound, best.total)
        return self._unfold()

    def _reduce(self, query: Query, costs: Floats) -> int:
        chains = self.chains
        risks = self.risks
        best = self.best
        risks.merge(query)
        self.unavoidable.set_apart()
        self.limits.prepare(query)
        best.min_paths = query.min_paths
        best.seeks_availability = self.seeks_availability
        best.is_whole = True
        for link in range(chains.graph.link_count):
            cost = 0.0
            for member in range(chains.first_member[link], chains.first_member[link + 1]):
                cost += costs[chains.members[member]]
            self.laid.cost[link] = cost
            best.is_whole &= cost == math.floor(cost)
            share = 0.0
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                share += risks.share[risks.risks[entry]]
            self.shares.amount[link] = share
            self.own.amount[link] = risks.weight[link]
        self.own.grow(chains.target, False, INF)
        self.shares.grow(chains.target, False, INF)
        return 0

    def _stage(self, count: int) -> Stage:
        """The first of those for `count` paths. Each is made when it is first needed."""
        nodes = self.chains.whole.node_count
        while len(self.stages) < count:
            exposure = Exposure(self.laid, len(self.stages), nodes, self.chains.whole.link_count)
            outlook = Outlook(exposure, self.best, self.chains, self.shares, self.timer)
            outlook.fronts.most_labels = outlook.later_fronts.most_labels = self.most_labels
            stage = Stage(outlook, self.limits, self.own, self.redundancy)
            if self.stages:
                before = self.stages[len(self.stages) - 1]
                before.next = stage
            self.stages.append(stage)
        return self.stages[1 if self.risks.has_primary else 0]

    def _search(self, count: int) -> int:
        """Searches on a growing budget of work take turns with tuning, so the answer does not
        depend on the machine."""
        stage = self._stage(count)
        tuning = self.tuning
        budget = self.first_budget * (self.chains.graph.link_count + SMALL)
        budget *= min(1.0, self.most_passes)
        tuning.bound = 0.0
        passes = 0
        self.laid.reset(count)
        self.flow_bound = 0.0
        try:
            bound = stage.begin(0.0, 0.0, 0.0)
            tuning.start(stage, bound)
            if self.redundancy.applies() and bound < INF and bound <= self.best.cutoff:
                outlook = stage.outlook
                lightest = outlook.least_weight * (1 - 1e-12)
                self.flow_bound = self.redundancy.begin(outlook.tolls.most_users, lightest)
                bound = max(bound, self.flow_bound)
            while bound < INF and bound <= self.best.cutoff:
                is_final = stage.outlook.later == 0 or tuning.is_spent()
                if self._is_searched(
                    stage, INF if is_final and self.most_passes == INF else budget
                ):
                    break
                self.laid.reset(count)
                if self.most_passes >= 1 and not is_final:
                    bound = tuning.improve(ROUNDS)
                budget *= 2
                passes += 1
                if passes >= self.most_passes and bound <= self.best.cutoff and bound < INF:
                    return self._give_up(stage)
        except OutOfTimeError:
            self.timed_out = True
            self._give_up(stage)
        return 0

    def _give_up(self, stage: Stage) -> int:
        self.finished = False
        bound = max(self.flow_bound, self.tuning.bound, self._one_path(stage))
        self.bound = min(self.bound, bound * (1 - 1e-12))
        return 0

    def _one_path(self, stage: Stage) -> float:
        """The cost of the cheapest path of all."""
        for link in range(self.chains.graph.link_count):
            stage.costs.amount[link] = self.laid.cost[link]
        stage.costs.grow(self.chains.target, False, INF)
        return stage.costs.least[self.chains.source]

    def _is_searched(self, stage: Stage, budget: float) -> bool:
        self.timer.budget = budget
        try:
            stage.search(INF)
        except OutOfTimeError:
            if self.timer.budget >= 0:
                raise
            return False
        finally:
            self.timer.budget = INF
        return True

    def _unfold(self) -> list[list[int]]:
        paths = self.best.paths
        found: list[list[int]] = []
        for path in range(1 if self.risks.has_primary else 0, paths.count):
            links: list[int] = []
            junction = self.chains.source
            for step in range(paths.size[path]):
                link = paths.links[path * paths.stride + step]
                junction = self.chains.unfold(link, junction, links)
            found.append(links)
        return found

"""The exact method from end to end: reduce, start greedily, search each number of paths."""

import math

from ninepath.kernels import clock
from ninepath.kernels.buffers import floats
from ninepath.kernels.chains import Chains
from ninepath.kernels.decisions import Decisions
from ninepath.kernels.greedy import Greedy
from ninepath.kernels.incumbent import Incumbent
from ninepath.kernels.limited import LimitedPaths
from ninepath.kernels.merged_risks import MergedRisks
from ninepath.kernels.path_set import Overlap
from ninepath.kernels.problem import MOST_PATHS, Problem, Query
from ninepath.kernels.search import Search
from ninepath.kernels.timer import OutOfTimeError, Timer
from ninepath.kernels.undo import UndoFloats
from ninepath.numbers import TIE

INF = math.inf
NO_GAIN = TIE


class Solver:
    """The workspace for one problem, for one thread at a time. It keeps no answer.

    After `solve`: `unavailability` is that of the paths (infinity with none); no allowed set has
    less than `bound`; `finished` says that time did not run out, `fewest` that fewer paths were
    proved to miss the goal, and `shares` that some risk may hit all the paths.
    """

    def __init__(self, problem: Problem) -> None:
        graph = problem.graph
        cost = UndoFloats((MOST_PATHS + 1) * graph.link_count)
        self.timer = Timer()
        self.chains = Chains(graph)
        self.risks = MergedRisks(problem, self.chains)
        self.finder = LimitedPaths(problem, self.chains, cost.at, MOST_PATHS + 1, self.timer)
        self.overlap = Overlap(self.risks)
        self.best = Incumbent(graph.node_count)
        self.greedy = Greedy(self.overlap, self.finder, self.best)
        self.search = Search(Decisions(self.overlap, self.finder, cost), self.best)
        self.bound_for = floats(MOST_PATHS + 1)  # by number of paths
        self.unfinished = 0  # a mask of numbers of paths
        self.deadline = 0.0
        self.unavailability = INF
        self.bound = 0.0
        self.finished = False
        self.fewest = False
        self.shares = False

    def effort(self) -> tuple[int, int]:
        """The search nodes and the shortest-path runs so far, for benchmarks."""
        return self.search.nodes, self.finder.shortest.runs

    def solve(self, query: Query) -> list[list[int]]:
        """The paths, as links from the source on, the most available first; without the primary."""
        self.deadline = clock.now() + query.time_limit
        self.best.reset(query.goal)
        self.unavailability = self.bound = INF
        self.finished = self.fewest = True
        if not self.chains.contract(query.source, query.target, query.closed_links):
            return []
        self.risks.merge(query)
        self.finder.prepare(query)
        self.unfinished = (2 << query.max_paths) - 2
        for count in range(1, query.max_paths + 1):
            self.bound_for[count] = 0.0
        try:
            self._search_all(query)
        except OutOfTimeError:
            self.finished = False
        if self.best.paths.count > 0:
            self._drop_useless()
        self._conclude(query)
        return self._unfold()

    def _search_all(self, query: Query) -> int:
        most = query.max_paths
        self.timer.set(self.deadline)
        self._first_bounds(self.greedy.start(), most)
        # Under a rule, more paths can be worse. Otherwise paths may repeat, so `most` covers all.
        each_counts = self._has_rules()
        for count in range(1, most + 1):
            if count > 1:
                self.timer.set(self.deadline)
                self.greedy.extend(count)
            if count == most:
                self._search(count, False, self.deadline)
            elif each_counts or query.goal >= 0:
                # Half the time is kept for more paths, which may meet the goal at once.
                self._search(count, not each_counts, (clock.now() + self.deadline) / 2)
            if self.best.is_enough():
                return 0
        for count in range(1, most):
            if each_counts and self.unfinished >> count & 1 and not self.best.is_enough():
                self._search(count, False, self.deadline)
        self.finished = (self.unfinished if each_counts else self.unfinished >> most) == 0
        return 0

    def _has_rules(self) -> bool:
        return self.risks.has_rules or self.risks.everyone_rule | self.risks.primary_rule != 0

    def _first_bounds(self, least_distance: float, most: int) -> None:
        """As if each path were the shortest, and they shared only what they must."""
        risks = self.risks
        shared = -math.expm1(-risks.everyone_weight)
        each = -math.expm1(-least_distance)
        apart = each
        if risks.has_primary:
            held = risks.primary_weight
            for risk in range(risks.count):
                held += risks.weight[risk] * risks.held[risk]
            apart = -math.expm1(-held)
        for count in range(1, most + 1):
            self.bound_for[count] = shared + (1 - shared) * apart
            if least_distance == INF and (count > 1 or not risks.has_primary):
                self.bound_for[count] = INF
            apart *= each

    def _search(self, count: int, goal_only: bool, deadline: float) -> int:
        best = self.best
        best.aim(goal_only)
        if best.is_enough():
            return 0
        if best.prunes(self.bound_for[count]):
            self.unfinished &= ~(1 << count)
            return 0
        self.timer.set(deadline)
        try:
            self.search.run(count)
            self.unfinished &= ~(1 << count)
        except OutOfTimeError:
            pass
        self.bound_for[count] = max(self.bound_for[count], self.search.proved_bound())
        return 0

    def _drop_useless(self) -> None:
        best = self.best
        paths = best.paths
        first = 1 if self.risks.has_primary else 0
        for path in range(paths.count - 1, first - 1, -1):
            if paths.count == 1:
                break
            without = self.overlap.score(paths, 1 << path)
            tolerated = best.unavailability * (1 + NO_GAIN)
            if without <= (min(tolerated, best.goal) if best.is_enough() else tolerated):
                best.unavailability = without
                paths.count -= 1
                paths.copy_path(path, paths, paths.count)
        best.unavailability = self.overlap.score(paths, 0)
        self.shares = self.overlap.scorer.down[self.overlap.scorer.everyone] > 0

    def _conclude(self, query: Query) -> None:
        best = self.best
        most = query.max_paths
        self.unavailability = best.unavailability
        self.bound = min(best.unavailability, self.bound_for[most])
        for count in range(1, most):
            if self._has_rules():
                self.bound = min(self.bound, self.bound_for[count])
            if count < best.paths.count and self.unfinished >> count & 1:
                self.fewest = False

    def _unfold(self) -> list[list[int]]:
        """The paths by their own unavailability. The scorer still holds the best set."""
        paths = self.best.paths
        scorer = self.overlap.scorer
        found: list[list[int]] = []
        waiting = (1 << paths.count) - 1 & (~1 if self.risks.has_primary else ~0)
        while waiting:
            path = -1
            least = INF
            for other in range(paths.count):
                if waiting >> other & 1 and scorer.given[scorer.everyone ^ 1 << other] < least:
                    path = other
                    least = scorer.given[scorer.everyone ^ 1 << other]
            waiting ^= 1 << path
            links: list[int] = []
            junction = self.chains.source
            for step in range(paths.size[path]):
                junction = self.chains.unfold(
                    paths.links[path * paths.stride + step], junction, links
                )
            found.append(links)
        return found

"""The exact method from end to end: reduce, start greedily, search each number of paths."""

import math

from ninepath.kernels.base import clock
from ninepath.kernels.base.buffers import floats
from ninepath.kernels.base.timer import OutOfTimeError, Timer
from ninepath.kernels.base.undo import UndoFloats
from ninepath.kernels.exact.decisions import Decisions
from ninepath.kernels.exact.disjoint_flow import DisjointFlow
from ninepath.kernels.exact.greedy import Greedy
from ninepath.kernels.exact.incumbent import Incumbent
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.exact.one_path import OnePath
from ninepath.kernels.exact.pairs.light_paths import LightPaths
from ninepath.kernels.exact.pairs.listing import Listing
from ninepath.kernels.exact.pairs.pair_bound import PairBound
from ninepath.kernels.exact.pairs.sweep import Sweep
from ninepath.kernels.exact.path_set import Overlap
from ninepath.kernels.exact.search import Search
from ninepath.kernels.paths.chains import Chains
from ninepath.kernels.paths.constrained import LimitedPaths
from ninepath.kernels.paths.problem import MOST_PATHS, Problem, Query
from ninepath.numbers import TIE

INF = math.inf
NO_GAIN = TIE
# In the timer's units of work: about 10 ms.
QUICK = 1e6
MOST_BISECTIONS = 8
# The tree's first turn for two paths, in shortest paths. Most requests need no second.
FIRST_TURN = 100
TURN_GROWTH = 3
# The length of the sweep's turns, against the tree's.
SWEEP_TURN = 1.0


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
        self.one_path = OnePath(problem)
        self.chains = Chains(graph)
        self.risks = MergedRisks(problem, self.chains)
        self.finder = LimitedPaths(problem, self.chains, cost.at, MOST_PATHS + 1, self.timer)
        self.overlap = Overlap(self.risks)
        self.best = Incumbent(graph.node_count)
        self.greedy = Greedy(self.overlap, self.finder, self.best)
        light_paths = LightPaths(self.risks, self.finder)
        self.pair_bound = PairBound(self.greedy, light_paths)
        self.listing = Listing(self.greedy, light_paths)
        self.sweep = Sweep(self.greedy)
        self.flow = DisjointFlow(self.risks)
        self.search = Search(Decisions(self.overlap, self.finder, cost), self.greedy, self.best)
        self.bound_for = floats(MOST_PATHS + 1)  # by number of paths
        self.quick = QUICK
        self.turn = 0.0
        self.first_turn = FIRST_TURN
        self.sweep_turn = SWEEP_TURN
        self.deadline = 0.0
        self.expired = -INF  # the latest deadline that is known to have passed
        self.unavailability = INF
        self.bound = 0.0
        self.finished = False
        self.fewest = False
        self.shares = False

    def effort(self) -> tuple[int, ...]:
        """The tree's nodes, shortest paths, labels swept and steps of listing so far."""
        runs = self.finder.shortest.runs
        return self.search.nodes, runs, self.sweep.extended, self.listing.steps

    def solve(self, query: Query) -> list[list[int]]:
        """The paths, as links from the source on, the most available first; without the primary."""
        self.finished = self.fewest = self.shares = True
        self.unavailability = self.one_path.unavailability(query)
        self.bound = INF
        if self.unavailability < INF:
            self.bound = math.pow(self.unavailability, query.max_paths)
            return [self.one_path.shortest.links()]
        self.deadline = clock.now() + query.time_limit
        self.best.reset(query.goal)
        self.best.min_paths = query.min_paths
        if not self.chains.contract(query.source, query.target, query.closed_links):
            return []
        self.risks.merge(query)
        self.finder.prepare(query)
        self.expired = -INF
        for count in range(1, query.max_paths + 1):
            self.bound_for[count] = 0.0
        self.turn = 1 + min(self.quick / 5, self.first_turn * self.chains.graph.link_count)
        self.sweep.reset(not self.risks.has_primary)
        try:
            self._search_all(query)
        except OutOfTimeError:
            self.expired = self.deadline
        self.sweep.reset(False)
        self._conclude(query.max_paths)
        return self._unfold()

    def _search_all(self, query: Query) -> int:
        most = query.max_paths
        self.timer.set(self.deadline)
        least = self.greedy.start()
        self._first_bounds(least, most)
        # Under a rule, more paths can be worse. Otherwise paths may repeat, so `most` covers all.
        each_counts = self._has_rules()
        for count in range(1, most + 1):
            if self.best.is_enough():
                break
            if count > 1:
                self._start(count, least)
            if count < query.min_paths:
                continue
            if count == 1 and (most == 1 or each_counts):
                self._try_one_path(INF)
            elif count == 1 and query.goal >= 0:
                self._try_one_path(self.best.goal)
            if count == most:
                self._optimise(count, self.deadline)
            elif each_counts:
                self._optimise(count, self._half_time())
            elif query.goal >= 0 and not self._is_settled(count, self.best.goal):
                self._settle(count, self.best.goal, self._half_time())
        for count in range(query.min_paths, most if each_counts else 1):
            self._settle(count, INF, self.deadline)
        return 0

    def _half_time(self) -> float:
        """Half of what is left is kept for more paths, which may meet the goal at once."""
        return (clock.now() + self.deadline) / 2

    def _has_rules(self) -> bool:
        return self.risks.has_rules or self.risks.everyone_rule | self.risks.primary_rule != 0

    def _first_bounds(self, least: float, most: int) -> None:
        """As if each path were the shortest, and they shared only what they must."""
        each = INF if least == INF else -math.expm1(-least)
        routed = 1.0 if self.risks.has_primary else each
        for count in range(1, most + 1):
            self._raise_bound(count, routed)
            routed *= each

    def _raise_bound(self, count: int, routed_down: float) -> None:
        """From a bound on the routed paths all being down, but for what every path meets."""
        risks = self.risks
        bound = INF
        if routed_down < INF:
            anyway = risks.everyone_down
            bound = anyway + (1 - anyway) * risks.primary_down * routed_down
        self.bound_for[count] = max(self.bound_for[count], bound)

    def _start(self, count: int, least: float) -> int:
        """What can be had for `count` paths without a search: bounds, and paths to beat."""
        self.timer.set(self.deadline)
        if count == 2 and not self._is_settled(2, INF):
            self._start_pair(least)
        else:
            self.greedy.improve(self.greedy.extend(count))
        if self.risks.has_rules and not self._is_settled(count, INF):
            routed_down = self.flow.all_down(count - 1 if self.risks.has_primary else count)
            self._raise_bound(count, routed_down)
            if routed_down < INF:
                self.greedy.adopt(self.flow, count)
        return 0

    def _try_one_path(self, cap: float) -> int:
        """Give the tree one turn. If that is too little, count local risks exactly."""
        if not (self.risks.has_primary or self._search(1, cap, self.deadline, self.turn)):
            self.timer.set(self.deadline)
            self._raise_bound(1, -math.expm1(-self.sweep.one_path()))
        return 0

    def _start_pair(self, least: float) -> int:
        greedy = self.greedy
        listing = self.listing
        if self.pair_bound.applies(least):
            self._raise_bound(2, self.pair_bound.all_down(least))
            return greedy.improve(greedy.extend(2))
        listing.prepare()
        unavailability = greedy.extend(2)
        if not listing.is_promising():
            greedy.improve(unavailability)
        if listing.is_promising() and listing.proves():
            self.bound_for[2] = self.best.unavailability
        return 0

    def _is_settled(self, count: int, cap: float) -> bool:
        self.best.aim(cap)
        return self.best.is_enough() or self.bound_for[count] > self.best.cutoff

    def _optimise(self, count: int, deadline: float) -> int:
        """Find the best `count` paths. If that is not quick, first secure what a user needs should
        time run out: whether the goal can be met, and a bound that says something.

        The stages are measured in work, not time, so a finished search always answers the same.
        """
        best = self.best
        self._take_turns(count, INF, deadline, self.quick)
        if self._search(count, INF, deadline, self.quick):
            return 0
        if best.goal > 0:
            self._settle(count, best.goal, deadline)
        for _ in range(MOST_BISECTIONS):
            middle = math.sqrt(self.bound_for[count] * min(best.unavailability, 1.0))
            if not self._search(count, middle, deadline, self.quick):
                break
        self._settle(count, INF, deadline)
        return 0

    def _settle(self, count: int, cap: float, deadline: float) -> bool:
        self._take_turns(count, cap, deadline, INF)
        return self._search(count, cap, deadline, INF)

    def _take_turns(self, count: int, cap: float, deadline: float, longest: float) -> int:
        """For two paths, the tree and the sweep take ever longer turns: either can be quicker by
        any factor.
        """
        while count == 2 and self.turn <= longest and not self.sweep.is_over():
            if self._search(count, cap, deadline, self.turn) or self.expired >= deadline:
                break
            self._sweep(cap, deadline, self.sweep_turn * self.turn)
            self.turn *= TURN_GROWTH
        return 0

    def _sweep(self, cap: float, deadline: float, budget: float) -> int:
        if self._is_settled(2, cap) or self.expired >= deadline:
            return 0
        self.timer.set(deadline)
        try:
            self.sweep.advance(budget)
        except OutOfTimeError:
            self.expired = deadline
        self.bound_for[2] = max(self.bound_for[2], min(self.sweep.bound, self.best.unavailability))
        return 0

    def _search(self, count: int, cap: float, deadline: float, budget: float) -> bool:
        """Look for better sets of `count` paths up to `cap`. False if it was cut short."""
        best = self.best
        if self._is_settled(count, cap):
            return True
        if self.expired >= deadline:
            return False
        self.timer.set(deadline)
        self.timer.budget = budget
        finished = True
        try:
            self.search.run(count)
        except OutOfTimeError:
            finished = False
            if self.timer.budget >= 0:
                self.expired = deadline
        proved = min(self.search.proved_bound(), best.unavailability)
        self.bound_for[count] = max(self.bound_for[count], proved)
        return finished

    def _drop_useless(self) -> None:
        best = self.best
        paths = best.paths
        scorer = self.overlap.scorer
        self.unavailability = self.overlap.score(paths, 0)
        for path in range(paths.count - 1, 0 if self.risks.has_primary else -1, -1):
            tolerated = self.unavailability * (1 + NO_GAIN)
            if best.is_enough():
                tolerated = min(tolerated, best.goal)
            # Dropping a path is like its being down, unless it takes a common risk with it.
            may_go = self.risks.has_common or scorer.given[1 << path] <= tolerated
            if paths.count > best.min_paths and may_go:
                if self.overlap.score(paths, 1 << path) <= tolerated:
                    paths.count -= 1
                    paths.copy_path(path, paths, paths.count)
                self.unavailability = self.overlap.score(paths, 0)
        self.shares = scorer.down[scorer.everyone] > 0

    def _conclude(self, most: int) -> None:
        best = self.best
        best.aim(INF)
        bound = self.bound_for[most]
        for count in range(best.min_paths, most if self._has_rules() else 1):
            bound = min(bound, self.bound_for[count])
        self.finished = best.is_enough() or bound > best.cutoff
        self.unavailability = best.unavailability
        if best.paths.count > 0:
            self._drop_useless()
        self.bound = min(bound, self.unavailability)
        for count in range(best.min_paths, best.paths.count):
            self.fewest &= self.bound_for[count] > best.goal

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

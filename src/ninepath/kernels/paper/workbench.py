"""What the paper's heuristics have in common: link weights, a set of paths, and the best so far."""

import math

from ninepath.kernels.base import clock
from ninepath.kernels.base.buffers import floats
from ninepath.kernels.base.timer import OutOfTimeError, Timer
from ninepath.kernels.exact.solver import Solver
from ninepath.kernels.paper import set_scorer
from ninepath.kernels.paper.set_scorer import SetScorer
from ninepath.kernels.paths import problem as problems
from ninepath.kernels.paths.link_paths import Rows
from ninepath.kernels.paths.problem import Problem, Query
from ninepath.kernels.paths.shortest import ShortestPaths
from ninepath.numbers import TIE

INF = math.inf
NO_GAIN = TIE
FREE = problems.FREE
MOST_PATHS = problems.MOST_PATHS
GROUP = set_scorer.KINDS["risk"]


class Workbench:
    """For one thread at a time: `prepare`, run a heuristic on it, then `finish`.

    A link weighs -log of its availability times that of its groups (section VII-A) and spans.
    It carries half of each end node's weight, so that a path pays once for a node.
    """

    def __init__(self, scorer: SetScorer) -> None:
        self.scorer = scorer
        self.problem = self.scorer.problem
        self.graph = graph = self.problem.graph
        self.timer = Timer()
        self.paths = Rows(graph)
        self.best = Rows(graph)
        self.unavailability = INF  # of `best`
        self.query = Query(0, 0, 1, 0.0)
        self.source = self.target = 0
        self.kept = 0  # 1 if row 0 is a primary
        self.deadline = 0.0
        self.has_groups = self.has_rules = self.is_limited = self.is_guided = False
        self.weight = floats(graph.link_count)
        self.open_weight = floats(graph.link_count)  # infinite where the query closes the link
        self.cost_array = floats(graph.link_count)
        self.cost = self.cost_array
        self.shortest = ShortestPaths(graph, self.cost_array, 1)
        self.alone = floats(MOST_PATHS)
        self._weigh_links()

    def _weigh_links(self) -> None:
        problem = self.problem
        graph = self.graph
        for risk in range(problem.risk_count):
            self.has_groups |= self.scorer.kind[risk] == GROUP
            self.has_rules |= problem.rule[risk] != FREE
            site = problem.site[risk]
            for entry in range(problem.first_link[risk], problem.first_link[risk + 1]):
                link = problem.links[entry]
                share = 0.5 if site == graph.tail[link] or site == graph.head[link] else 1.0
                self.weight[link] += share * problem.weight[risk]

    def prepare(self, query: Query, primary: tuple[int, ...]) -> int:
        """`primary` is the links of a path to keep, or empty."""
        self.query = query
        self.source = query.source
        self.target = query.target
        self.deadline = clock.now() + query.time_limit
        self.timer.set(self.deadline)
        self.is_guided = False
        self.is_limited = query.has_limits() or self.problem.wavelength_count > 0
        for link in range(self.graph.link_count):
            self.open_weight[link] = self.weight[link]
        for link in query.closed_links:
            self.open_weight[link] = INF
        self.unavailability = INF
        self.best.count = 0
        self.paths.load(0, self.source, primary)
        self.paths.count = self.kept = 1 if primary else 0
        return 0

    def start(self) -> bool:
        """Take the primary, or else a shortest path. True if it is worth looking for more."""
        if not self.kept:
            self.reset_costs()
            if not self.find(0):
                return False
            # Without groups to discount, no cost falls from now on, so A* can use these distances.
            self.is_guided = not self.has_groups
        return not self.offer(1) and self.query.max_paths > 1

    def is_enough(self) -> bool:
        return self.unavailability <= max(self.query.goal, 0.0)

    def offer(self, count: int) -> bool:
        """Keep the first `count` paths if they are the best so far. True if they end the search."""
        self.paths.count = count
        unavailability = self.scorer.score(self.paths, 0)
        if unavailability < self.unavailability:
            self.unavailability = unavailability
            self.best.copy(self.paths)
        return self.is_enough()

    def reset_costs(self) -> None:
        for link in range(self.graph.link_count):
            self.cost[link] = self.open_weight[link]

    def keep_apart(self, skipped: int, free_groups: bool) -> None:
        """Set the costs for a path beside `paths`, but for those in the mask `skipped`.

        What the rule forbids is closed. With `free_groups`, a group that they meet costs nothing.
        """
        problem = self.problem
        scorer = self.scorer
        self.reset_costs()
        if not self.has_rules and not (free_groups and self.has_groups):
            return
        scorer.mark(self.paths, skipped)
        for met in range(scorer.met_count):
            risk = scorer.met[met]
            if problem.site[risk] == self.source or problem.site[risk] == self.target:
                continue
            if problem.rule[risk] != FREE:
                change = INF
            elif free_groups and scorer.kind[risk] == GROUP:
                change = -problem.weight[risk]
            else:
                continue
            for entry in range(problem.first_link[risk], problem.first_link[risk + 1]):
                link = problem.links[entry]
                self.cost[link] = max(0.0, self.cost[link] + change)

    def close(self, row: int) -> None:
        for step in range(self.paths.size[row]):
            self.cost[self.paths.link(row, step)] = INF

    def add_disjoint(self) -> bool:
        """Step 12 of Algorithm 1: offer `paths` with one more, which shares no link with them."""
        count = self.paths.count
        self.keep_apart(0, True)
        for row in range(count):
            self.close(row)
        enough = self.find(count) and self.offer(count + 1)
        self.paths.count = count
        return enough

    def find(self, row: int) -> bool:
        """Put in `row` the cheapest path within the limits, if there is one."""
        shortest = self.shortest
        if self.is_guided:
            cost = shortest.find_again(0, self.source, self.target, INF)
        else:
            cost = shortest.find(0, self.source, self.target)
        if cost == INF:
            return False
        self.paths.begin(row, self.source)
        for step in range(shortest.path_size):
            self.paths.step(shortest.path[step])
        return self.fits(row) or self._find_within_limits(row)

    def fits(self, row: int) -> bool:
        """Whether a path, or the start of one, keeps to the limits and to one wavelength."""
        if not self.is_limited:
            return True
        problem = self.problem
        size = self.paths.size[row]
        length = 0.0
        latency = 0.0
        for step in range(size):
            length += problem.length[self.paths.link(row, step)]
            latency += problem.latency[self.paths.link(row, step)]
        query = self.query
        if size > query.max_hops or length > query.max_length or latency > query.max_latency:
            return False
        for wavelength in range(problem.wavelength_count):
            carried = 0
            for step in range(size):
                link = self.paths.link(row, step)
                carried += problem.carries[wavelength * self.graph.link_count + link]
            if carried == size:
                return True
        return problem.wavelength_count == 0

    def _find_within_limits(self, row: int) -> bool:
        """The exact search for one path does this, with each link's cost as its only risk."""
        problem = self.problem
        count = self.graph.link_count
        carriers = [
            [problem.carries[wavelength * count + link] != 0 for link in range(count)]
            for wavelength in range(problem.wavelength_count)
        ]
        # Scaled down, since long paths would all be as good as sure to fail.
        weights = [min(1.0, cost * 1e-6) for cost in self.cost_array]
        lengths = [problem.length[link] for link in range(count)]
        latencies = [problem.latency[link] for link in range(count)]
        own = [[link] for link in range(count)]
        plain = [FREE] * count, [-1] * count, [False] * count
        solver = Solver(Problem(self.graph, weights, own, *plain, lengths, carriers, latencies))
        query = Query(self.source, self.target, 1, max(0.0, self.deadline - clock.now()))
        query.closed_links = [link for link in range(count) if self.cost[link] == INF]
        query.max_hops = self.query.max_hops
        query.max_length = self.query.max_length
        query.max_latency = self.query.max_latency
        for path in solver.solve(query):
            self.paths.load(row, self.source, path)
            return True
        if not solver.finished:
            raise OutOfTimeError
        return False

    def finish(self) -> list[list[int]]:
        """The best paths: the primary, then the most available. None of them gains nothing."""
        best = self.best
        for row in range(best.count - 1, self.kept - 1, -1):
            if best.count == 1:
                break
            tolerated = self.unavailability * (1 + NO_GAIN)
            if self.unavailability <= self.query.goal:
                tolerated = self.query.goal
            without = self.scorer.score(best, 1 << row)
            if without <= tolerated:
                self.unavailability = without
                best.count -= 1
                best.copy_row(row, best, best.count)
        if best.count > self.kept + 1:
            self._sort()
        return best.as_lists(0)

    def _sort(self) -> int:
        best = self.best
        self.paths.copy(best)
        for row in range(self.kept, best.count):
            self.alone[row] = self.scorer.score(best, ~(1 << row))
        for row in range(self.kept, best.count):
            first = self.kept
            for other in range(self.kept, best.count):
                if self.alone[other] < self.alone[first]:
                    first = other
            self.alone[first] = INF
            best.copy_row(row, self.paths, first)
        return 0

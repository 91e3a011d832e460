"""The commonest answer, one path that meets the goal, found before any reduction."""

import math

from ninepath.kernels.base.buffers import floats
from ninepath.kernels.paths.problem import Problem, Query
from ninepath.kernels.paths.shortest import ShortestPaths

INF = math.inf


class OnePath:
    """Where every risk is one link's own, the best path is the shortest. The search for it stops at
    the goal's weight, so it costs next to nothing when one path is not enough.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.shortest = ShortestPaths(problem.graph, floats(problem.graph.link_count), 1)
        self.is_plain = problem.wavelength_count == 0
        self._add_up_weights()

    def _add_up_weights(self) -> None:
        problem = self.problem
        for risk in range(problem.risk_count):
            first = problem.first_link[risk]
            end = problem.first_link[risk + 1]
            for entry in range(first, end):
                self.shortest.cost[problem.links[entry]] += problem.weight[risk]
            if end - first > 1 and problem.weight[risk] > 0:
                self.is_plain = False

    def unavailability(self, query: Query) -> float:
        """That of the best path, left in `shortest`, if it is sure to do; otherwise infinity."""
        if not (self.is_plain and 0 <= query.goal < 1) or query.closed_links:
            return INF
        if query.primary is not None or query.min_paths > 1:
            return INF
        if query.has_limits() or query.heaviest_shared < INF:
            return INF
        weight = self.shortest.find_again(0, query.source, query.target, -math.log1p(-query.goal))
        down = -math.expm1(-weight)
        return down if down <= query.goal else INF

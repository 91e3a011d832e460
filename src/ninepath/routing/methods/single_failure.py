"""Appendix A: one risk is down at a time, so only the worst one on every path counts.

Algorithm 2 finds paths for a target. The best paths are those for the hardest target that can be
met, which bisection finds among the risks' own figures.
"""

import math
from bisect import bisect_left, bisect_right

from ninepath.kernels.base import clock
from ninepath.kernels.paper.single_failure import SingleLinkFailure
from ninepath.kernels.paths.problem import SURE_FAILURE
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.numbers import TIE, weight_of
from ninepath.routing.methods.exact import new_solver
from ninepath.routing.methods.workspaces import pool_for
from ninepath.routing.outcome import Outcome
from ninepath.routing.request import Request
from ninepath.routing.scores import Scores
from ninepath.routing.statement import Topology


class _Figures:
    def __init__(self, network: Network) -> None:
        table = derived(network, RiskTable)
        first = table.index.first_risk
        weights = [min(weight, SURE_FAILURE) for weight in table.weight]
        # The kernels compare weights, and neighbouring floats can have the same one.
        by_weight = {weight_of(down): down for down in sorted({0.0, *table.unavailability})}
        self.levels = list(by_weight.values())
        """Every unavailability that a connection can have, in order."""
        self.link_weights = weights[: first["node"]]
        self.node_weights = weights[first["node"] : first["risk"]]
        self.is_plain = not any(
            link.over or link.wavelengths or max(table.failing[number], default=0) >= first["risk"]
            for number, link in enumerate(network.links)
        )
        self.idle: list[SingleLinkFailure] = []


class _Trial:
    """Looks for the fewest paths that do not all need anything worse than a level."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.figures = derived(request.network, _Figures)
        self.deadline = clock.now() + request.time_limit
        self.finished = self.fewest = True
        self.fits_algorithm_2 = (
            self.figures.is_plain
            and request.disjoint == "partial"
            and not request.primary
            and request.max_hops is None
            and not request.limits
        )

    def paths_for(self, level: int) -> list[list[int]]:
        heaviest = min(weight_of(self.figures.levels[level]), SURE_FAILURE)
        return self._algorithm_2(heaviest) if self.fits_algorithm_2 else self._search(heaviest)

    def _algorithm_2(self, heaviest: float) -> list[list[int]]:
        request, figures = self.request, self.figures
        topology = derived(request.network, Topology)
        try:
            kernel = figures.idle.pop()
        except IndexError:
            kernel = SingleLinkFailure(topology.graph, figures.link_weights, figures.node_weights)
        closed = topology.down_links | request.closed_links
        paths = kernel.solve(request.source, request.target, heaviest, request.max_paths, closed)
        figures.idle.append(kernel)
        return paths

    def _search(self, heaviest: float) -> list[list[int]]:
        request = self.request
        pool = pool_for(request, new_solver)
        query = pool.statement.query(request)
        query.goal, query.heaviest_shared = 1.0, heaviest
        query.time_limit = max(0.0, self.deadline - clock.now())
        solver = pool.take()
        paths = solver.solve(query)
        if paths:
            self.fewest = solver.fewest
        else:
            self.finished = solver.finished
        pool.idle.append(solver)
        return [list(request.primary), *paths] if paths and request.primary else paths


def solve(request: Request, scores: Scores) -> Outcome:
    trial = _Trial(request)
    levels = trial.figures.levels
    best = [list(request.primary)] if request.primary else trial.paths_for(len(levels) - 1)
    if not best:
        bound = math.inf if trial.finished else 0.0
        return Outcome([], math.inf, bound, trial.finished, not trial.finished)
    enough = -1 if request.goal is None else bisect_right(levels, request.goal * (1 + TIE)) - 1
    # No paths reach a level below `low`, and the best found are at `high`.
    low, high = 0, bisect_left(levels, scores.unavailability(best))
    while max(low, enough) < high and trial.finished:
        level = enough if low <= enough else (low + high) // 2
        if paths := trial.paths_for(level):
            best, high = paths, bisect_left(levels, scores.unavailability(paths))
        elif trial.finished:
            low = level + 1
    timed_out = not (trial.finished and trial.fewest)
    return Outcome(best, levels[high], levels[low], low == high, timed_out, not trial.fewest)

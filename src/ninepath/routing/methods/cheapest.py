"""The paths that meet a target at the least total: states a request for that search."""

import math
from time import monotonic
from typing import NamedTuple

from msgspec.structs import replace

from ninepath.errors import InputError
from ninepath.kernels.base.buffers import Floats, floats_of
from ninepath.kernels.cheapest.solver import CheapestSolver
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.measures import MEASURES, Measure, Measures, total_of
from ninepath.network.model import Network
from ninepath.numbers import TIE, meets
from ninepath.routing.methods import exact
from ninepath.routing.methods.workspaces import pool_for
from ninepath.routing.outcome import Outcome
from ninepath.routing.request import Request
from ninepath.routing.statement import Statement

# The rest is for stopping and answering, so that the caller waits no longer than the limit.
_SEARCH_SHARE = 0.97
# The search takes 1e300 for no limit, and its tolls add to the costs.
_MOST_IN_ALL = 1e250


class Offer(NamedTuple):
    """What a search found. It has no paths if none beat the total that it was given."""

    paths: list[list[int]]
    total: float
    unavailability: float
    bound: float
    """Proved: no allowed set that meets the target has a lower total."""
    finished: bool
    timed_out: bool = False
    """If it is not finished: whether time stopped it, and not `most_passes`."""


def solve(request: Request) -> Outcome:
    """As `exact.solve`, whose answer says whether the target can be met, and is the one to beat."""
    deadline = monotonic() + request.time_limit * _SEARCH_SHARE
    any_will_do = request.minimize and request.goal is None
    first = exact.solve(replace(request, goal=1.0) if any_will_do else request)
    if first.bound == math.inf and request.min_paths > 1:
        fewer = replace(request, goal=None, min_paths=1, time_limit=max(0, deadline - monotonic()))
        return replace(exact.solve(fewer), bound=math.inf, is_best=True)
    goal = 1.0 if request.goal is None else request.goal
    if request.minimize is None or not meets(first.bound, goal):
        return first
    costs, kept = _costs_beside(request, request.minimize)
    to_beat, fewest = math.inf, request.min_paths
    if meets(first.unavailability, goal):
        to_beat = total_of(first.paths, costs)
        if not first.fewer_may_do:
            fewest = len(first.paths) + bool(request.primary)
    offer = search(request, costs, deadline - monotonic(), to_beat, fewest)
    if offer.paths:
        paths = most_available_first(request.network, offer.paths)
        first = Outcome(paths, offer.unavailability, first.bound, False, False)
    elif to_beat == math.inf and offer.finished:
        # Time ran out on the first search, but this one proved the target out of reach.
        beyond = math.inf if request.goal is None else math.nextafter(goal * (1 + TIE), 2)
        return replace(first, bound=beyond)
    return replace(
        first,
        is_best=offer.finished,
        timed_out=not offer.finished,
        fewer_may_do=False,
        total_bound=math.inf if offer.finished else offer.bound + kept,
    )


def search(
    request: Request,
    costs: Floats,
    seconds: float,
    to_beat: float = math.inf,
    fewest: int = 1,
    seeks_availability: bool = False,
    most_passes: float = math.inf,
) -> Offer:
    """The cheapest set under `to_beat`, at any costs; or the most available at up to that total."""
    pool = pool_for(request, new_solver)
    query = pool.statement.query(request)
    query.time_limit = seconds
    solver = pool.take()
    solver.seeks_availability, solver.most_passes = seeks_availability, most_passes
    paths = solver.solve(query, costs, to_beat, max(fewest, request.min_paths))
    offer = Offer(
        paths, solver.total, solver.unavailability, solver.bound, solver.finished, solver.timed_out
    )
    pool.idle.append(solver)
    return offer


def new_solver(statement: Statement) -> CheapestSolver:
    return CheapestSolver(statement.problem)


def costs_of(network: Network, measure: Measure) -> Floats:
    costs, in_all = derived(network, _costs_by_measure)[measure]
    if in_all > _MOST_IN_ALL:
        raise InputError(
            f"The links' {measure} adds up to over {_MOST_IN_ALL:g}, which is too much to "
            "minimize. Use a larger unit."
        )
    return costs


def most_available_first(network: Network, paths: list[list[int]]) -> list[list[int]]:
    if len(paths) < 2:
        return paths
    table = derived(network, RiskTable)
    return sorted(paths, key=lambda path: sum([table.weight[r] for r in table.of_links(path)]))


def _costs_by_measure(network: Network) -> dict[Measure, tuple[Floats, float]]:
    amounts = derived(network, Measures).amounts
    return {measure: (floats_of(amounts[measure]), sum(amounts[measure])) for measure in MEASURES}


def _costs_beside(request: Request, measure: Measure) -> tuple[Floats, float]:
    """The primary's links are paid for in any case: the other costs, and theirs in all."""
    costs = costs_of(request.network, measure)
    if not request.primary:
        return costs, 0.0
    others = floats_of(costs)
    for link in request.primary:
        others[link] = 0.0
    return others, total_of([request.primary], costs)

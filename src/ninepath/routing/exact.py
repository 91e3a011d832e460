"""The exact method: states a request for the kernels' branch and bound."""

from ninepath.kernels.problem import ALONE, FREE, Problem, Query
from ninepath.kernels.solver import Solver
from ninepath.network.model import Network, derived
from ninepath.network.paths import PathBook
from ninepath.network.risks import RiskTable
from ninepath.numbers import TIE
from ninepath.routing.outcome import Outcome
from ninepath.routing.request import Disjoint, Request
from ninepath.routing.rules import covered, room_for_paths
from ninepath.routing.topology import Topology

# A limit of 0.3 km must admit 0.1 + 0.2.
_LENGTH_SLACK = 1 + 1e-12


class _Workspaces:
    """Idle solvers, by rule. A thread takes one out while it searches."""

    def __init__(self, network: Network) -> None:
        self.down_links = derived(network, Topology).down_links
        self.idle: dict[Disjoint, list[Solver]] = {}


def solve(request: Request) -> Outcome:
    workspaces = derived(request.network, _Workspaces)
    query = _query(request, workspaces.down_links)
    idle = workspaces.idle.setdefault(request.disjoint, [])
    try:
        solver = idle.pop()
    except IndexError:
        solver = Solver(_problem(request.network, request.disjoint))
    paths = solver.solve(query)
    outcome = Outcome(
        paths,
        solver.unavailability,
        solver.bound,
        solver.finished,
        not (solver.finished and (solver.fewest or solver.unavailability > query.goal)),
        not solver.fewest,
        solver.shares,
    )
    idle.append(solver)
    return outcome


def _query(request: Request, down_links: frozenset[int]) -> Query:
    query = Query(request.source, request.target, request.max_paths, request.time_limit)
    if request.goal is not None:
        query.goal = request.goal * (1 + TIE)
    if down_links or request.closed_links:
        query.closed_links = down_links | request.closed_links
    if request.max_hops is not None:
        query.max_hops = min(request.max_hops, len(request.network.nodes))
    if request.max_length_km is not None:
        query.max_length = request.max_length_km * _LENGTH_SLACK
    if request.max_paths > 2 and request.disjoint != "partial":
        query.max_paths = max(1, room_for_paths(request, down_links | request.closed_links))
    return query


def _problem(network: Network, disjoint: Disjoint) -> Problem:
    """Every risk that can fail and then, at no weight, everything that the rule covers."""
    table = derived(network, RiskTable)
    failing = [risk for risk, weight in enumerate(table.weight) if weight > 0]
    ruled = list(covered(network, disjoint))
    return Problem(
        derived(network, Topology).graph,
        weights=[table.weight[risk] for risk in failing] + [0.0] * len(ruled),
        links_hit=[table.links_hit[risk] for risk in failing] + [thing.links for thing in ruled],
        rules=[FREE] * len(failing) + [ALONE] * len(ruled),
        sites=[-1] * len(failing) + [thing.node for thing in ruled],
        common=[False] * (len(failing) + len(ruled)),
        lengths=derived(network, PathBook).lengths,
        carriers=_carriers(network),
    )


def _carriers(network: Network) -> list[tuple[bool, ...]]:
    """For each wavelength, which links carry it. Wavelengths on the same links count once."""
    listed = [frozenset(link.wavelengths) for link in network.links]
    wavelengths = dict.fromkeys(one for link in network.links for one in link.wavelengths)
    rows = (tuple(not some or one in some for some in listed) for one in wavelengths)
    return list(dict.fromkeys(rows))

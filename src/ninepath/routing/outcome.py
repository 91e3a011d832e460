"""From what a method found to the result that the user sees."""

import math
import sys
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from ninepath.network.failures.correlation import correlated_links
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import attach, derived
from ninepath.network.measures import Measures
from ninepath.network.model import Network
from ninepath.network.paths import Path, PathBook
from ninepath.numbers import MINUTES_A_YEAR, meets
from ninepath.routing.notes import notes_on, notes_on_total, why_too_few
from ninepath.routing.request import JointAvailability, Model, Request
from ninepath.routing.result import Result, SharedRisk, Status
from ninepath.routing.shared_risks import shared_risks

_INF = math.inf
_BELOW_ONE = math.nextafter(1.0, 0.0)
LEAST_UNAVAILABILITY = sys.float_info.min
UNDERFLOW_NOTE = "These paths are down too rarely to compute. The figure given is an upper bound."


class Outcome(Struct, frozen=True):
    """A method's answer, by number."""

    paths: list[list[int]]
    """Each as its links, from the source on. A primary comes first."""
    unavailability: float
    bound: float
    """Proved: no allowed set has less unavailability. Infinity if there is no path."""
    is_best: bool
    """Proved: unless they meet the target, these paths are the most available set."""
    timed_out: bool
    fewer_may_do: bool = False
    """Time ran out on a smaller number of paths."""
    may_share: bool = True
    """False if it is known that no risk hits every path, which saves looking."""
    total_bound: float = math.inf
    """With `minimize`, proved: any other set that meets the target has at least this total."""


def result_of(request: Request, outcome: Outcome, remarks: tuple[str, ...] = ()) -> Result:
    network, source, paths = request.network, request.source, outcome.paths
    unavailability = outcome.unavailability if paths else 1.0
    if unavailability < LEAST_UNAVAILABILITY and can_underflow(
        network, paths, request.model, request.joint_availability
    ):
        floored = replace(outcome, unavailability=LEAST_UNAVAILABILITY, bound=0.0, is_best=False)
        return result_of(request, floored, (*remarks, UNDERFLOW_NOTE))
    bound = outcome.bound
    status = _status(request.goal, outcome)
    notes: tuple[str, ...] = ()
    total = total_bound = None
    if request.minimize and paths:
        total = derived(network, Measures).total(request.minimize, paths)
    if request.minimize and status != "infeasible":
        is_bought = total is not None and (status == "met" or request.goal is None)
        total_bound = min(outcome.total_bound, total or 0.0) if is_bought else outcome.total_bound
        notes = notes_on_total(request, outcome.timed_out)
    elif 0 < len(paths) < request.min_paths:
        notes = (why_too_few(request, paths),)
    elif outcome.timed_out or (len(paths) < request.max_paths and status != "met"):
        notes = notes_on(request, paths, unavailability, outcome.is_best, outcome.timed_out)
    if status == "met" and outcome.fewer_may_do:
        notes = ("Fewer paths may also meet the target: time ran out before that was settled.",)
    missed = None if status == "met" else request.goal
    figures = figures_of_paths(
        network, source, request.target, paths, unavailability, missed, outcome.may_share
    )
    result = Result(
        *figures,
        notes + remarks,
        status,
        min(bound, unavailability),
        outcome.timed_out,
        total,
        total_bound,
    )
    return attach(result, network)


def figures_of_paths(
    network: Network,
    source: int,
    target: int,
    paths: Sequence[Sequence[int]],
    unavailability: float,
    missed_goal: float | None,
    may_share: bool,
) -> tuple[str, str, float, float, float, tuple[Path, ...], tuple[SharedRisk, ...]]:
    """The fields of an Evaluation, but for its notes."""
    book = derived(network, PathBook)
    return (
        book.node_ids[source],
        book.node_ids[target],
        availability_of(unavailability, missed_goal),
        unavailability,
        unavailability * MINUTES_A_YEAR,
        tuple([book.path(source, links) for links in paths]),
        shared_risks(network, paths) if paths and may_share else (),
    )


def can_underflow(
    network: Network,
    paths: Sequence[Sequence[int]],
    model: Model,
    function: JointAvailability | None,
) -> bool:
    """Whether the paths' unavailability is a product of positive terms, and so never truly 0."""
    if model == "single-failure" or function is not None or correlated_links(network):
        return False
    return all(map(derived(network, RiskTable).of_links, paths))


def _status(goal: float | None, outcome: Outcome) -> Status:
    bound = outcome.bound
    if bound == _INF:
        return "infeasible"
    if goal is None:
        return "optimal" if outcome.is_best else "unproved"
    if outcome.paths and meets(outcome.unavailability, goal):
        return "met"
    return "unproved" if meets(bound, goal) else "infeasible"


def availability_of(unavailability: float, missed_goal: float | None = None) -> float:
    """1 - unavailability, but rounded so that it is met as a target, and is below a missed one."""
    availability = 1.0 - unavailability
    if 1e-16 < unavailability < 1e-6:
        # Here a target's margin is finer than a spreadsheet's 15 digits, so round down to those.
        availability = (1e15 - math.ceil(unavailability * 1e15 * (1 - 5e-10))) / 1e15
    if missed_goal is not None and availability > 0:
        # Two steps, as the user's float for the target may lie one below 1 - goal.
        return min(availability, math.nextafter(math.nextafter(1.0 - missed_goal, 0.0), 0.0))
    return _BELOW_ONE if availability == 1.0 and unavailability > 0 else availability

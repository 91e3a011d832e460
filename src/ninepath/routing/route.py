"""`route` and `backup`: check a request and hand it to a method."""

from collections.abc import Callable, Iterable
from functools import cache

from msgspec.structs import replace

from ninepath.errors import InputError
from ninepath.network.arguments import checked_count, checked_time_limit
from ninepath.network.index import Index
from ninepath.network.model import Network, check_is_network, derived
from ninepath.network.paths import PathBook, PathLike
from ninepath.routing.methods import exact
from ninepath.routing.outcome import result_of
from ninepath.routing.request import (
    DEFAULT_MAX_PATHS,
    DEFAULT_TIME_LIMIT,
    DISJOINT_RULES,
    METHODS,
    MODELS,
    Disjoint,
    JointAvailability,
    Method,
    Model,
    Request,
    avoided_links,
    checked_choice,
    checked_function,
    checked_goal,
    checked_iterations,
    checked_max_length,
    checked_max_paths,
    checked_seed,
)
from ninepath.routing.result import Result

_NO_LINKS: frozenset[int] = frozenset()


def route(
    network: Network,
    source: str,
    target: str,
    *,
    availability: float | str | None = None,
    unavailability: float | str | None = None,
    max_paths: int = DEFAULT_MAX_PATHS,
    disjoint: Disjoint = "partial",
    avoid: Iterable[str] = (),
    max_hops: int | None = None,
    max_length_km: float | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    method: Method = "exact",
    model: Model = "independent",
    seed: int | None = None,
    iterations: int | None = None,
    joint_availability: JointAvailability | None = None,
) -> Result:
    """The fewest paths that meet a target or, failing that or with none, the most available.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> result = ninepath.route(network, "Amsterdam", "Munich", availability="99.99%")
    >>> result.status, len(result.paths)
    ('met', 2)

    The target is an `availability` (0.9999, 99.99 or "99.99%") or an `unavailability`. Paths may
    overlap unless `disjoint` is "link", "node" or "risk". `avoid` names nodes, links, spans and
    groups. `max_hops` and `max_length_km` limit each path. After `time_limit` seconds the best
    paths so far are returned, with a valid bound.

    `method` may also be a heuristic ("mma", "tra", "mra") or the integer program "inlp"; "mma"
    takes a `seed` and a number of `iterations`. `model` may also be "paper" or "single-failure".
    Under "paper", `joint_availability` may give the availability of any frozenset of link ids.

    This is Definition 1 of Yang, Trajanovski and Kuipers, Networks 66(4), 2015.
    """
    request = checked_request(
        network,
        source,
        target,
        checked_goal(availability, unavailability),
        max_paths,
        disjoint,
        avoid,
        max_hops,
        max_length_km,
        time_limit,
        method,
        model,
        seed,
        iterations,
        joint_availability,
    )
    return answer(request)


def backup(
    network: Network,
    primary: PathLike,
    *,
    availability: float | str | None = None,
    unavailability: float | str | None = None,
    max_paths: int = DEFAULT_MAX_PATHS,
    disjoint: Disjoint = "partial",
    avoid: Iterable[str] = (),
    max_hops: int | None = None,
    max_length_km: float | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    method: Method = "exact",
    model: Model = "independent",
    seed: int | None = None,
    iterations: int | None = None,
    joint_availability: JointAvailability | None = None,
) -> Result:
    """Keep `primary`, and add the fewest paths that meet a target, or else the best ones.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> result = ninepath.backup(network, ["Amsterdam", "Cologne", "Frankfurt"])
    >>> result.status, result.paths[0].nodes
    ('optimal', ('Amsterdam', 'Cologne', 'Frankfurt'))

    The primary comes first in the result, and counts among `max_paths`. `avoid` and the limits
    apply to the added paths only. The other arguments are those of `route`.

    This is Definition 2 of Yang, Trajanovski and Kuipers, Networks 66(4), 2015.
    """
    check_is_network(network)
    book = derived(network, PathBook)
    way = book.way(primary, "The primary")
    request = checked_request(
        network,
        book.index.node_ids[way.source],
        book.index.node_ids[way.target],
        checked_goal(availability, unavailability),
        max_paths,
        disjoint,
        avoid,
        max_hops,
        max_length_km,
        time_limit,
        method,
        model,
        seed,
        iterations,
        joint_availability,
    )
    return answer(replace(request, primary=tuple(way.links)))


def answer(request: Request) -> Result:
    if request.method == "exact" and request.model == "independent" and not request.primary:
        return result_of(request, exact.solve(request))
    return _by_any_method()(request)


@cache
def _by_any_method() -> Callable[[Request], Result]:
    """Imported on first use, and only once: an import statement costs as much as a search."""
    from ninepath.routing.methods import dispatch

    return dispatch.answer


def checked_request(
    network: Network,
    source: object,
    target: object,
    goal: float | None = None,
    max_paths: object = DEFAULT_MAX_PATHS,
    disjoint: Disjoint = "partial",
    avoid: object = (),
    max_hops: object = None,
    max_length_km: object = None,
    time_limit: object = DEFAULT_TIME_LIMIT,
    method: Method = "exact",
    model: Model = "independent",
    seed: object = None,
    iterations: object = None,
    joint_availability: JointAvailability | None = None,
) -> Request:
    check_is_network(network)
    index = derived(network, Index)
    start, end = index.node(source), index.node(target)
    if start == end:
        raise InputError(f"The source and the target are both {index.node_ids[start]!r}.")
    if disjoint != "partial":
        checked_choice("disjoint rule", disjoint, DISJOINT_RULES)
    if method != "exact":
        checked_choice("method", method, METHODS)
    if model != "independent":
        checked_choice("model", model, MODELS)
    return Request(
        network,
        start,
        end,
        goal,
        checked_max_paths(max_paths),
        disjoint,
        _NO_LINKS
        if type(avoid) is tuple and not avoid
        else avoided_links(network, avoid, start, end),
        None if max_hops is None else checked_count("max_hops", max_hops),
        None if max_length_km is None else checked_max_length(network, max_length_km),
        checked_time_limit(time_limit),
        method,
        model,
        0 if seed is None else checked_seed(seed),
        None if iterations is None else checked_iterations(iterations, method),
        None if joint_availability is None else checked_function(joint_availability, model),
    )

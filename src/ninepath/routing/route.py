"""`route` and `backup`: check a request and hand it to a method."""

from collections.abc import Callable, Iterable
from functools import cache

from ninepath.network.arguments import DEFAULT_TIME_LIMIT
from ninepath.network.measures import Measure
from ninepath.network.model import Network
from ninepath.network.paths import PathLike
from ninepath.routing.methods import exact
from ninepath.routing.outcome import result_of
from ninepath.routing.request import (
    DEFAULT_MAX_PATHS,
    Disjoint,
    JointAvailability,
    Method,
    Model,
    Request,
    checked_options,
    checked_request,
    departures,
)
from ninepath.routing.result import Result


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
    max_latency_ms: float | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    method: Method = "exact",
    model: Model = "independent",
    seed: int | None = None,
    iterations: int | None = None,
    joint_availability: JointAvailability | None = None,
    minimize: Measure | None = None,
    min_paths: int = 1,
) -> Result:
    """The fewest paths that meet a target or, failing that or with none, the most available.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> result = ninepath.route(network, "Amsterdam", "Munich", availability="99.99%")
    >>> result.status, len(result.paths)
    ('met', 2)

    The target is an `availability` (0.9999, 99.99 or "99.99%") or an `unavailability`. Paths may
    overlap unless `disjoint` is "link", "node" or "risk". `avoid` names nodes, links, spans and
    groups. `max_hops`, `max_length_km` and `max_latency_ms` limit each path. After `time_limit`
    seconds the best paths so far are returned, with a valid bound.

    With `minimize` ("cost", "length", "latency" or "hops"), the paths are those that meet the
    target at the least `total`, in which each link counts once. `min_paths` asks for at least so
    many, and needs a `disjoint` rule.

    >>> ninepath.route(network, "Amsterdam", "Munich", minimize="hops").total
    3.0

    `method` may also be a heuristic ("mma", "tra", "mra") or the integer program "inlp"; "mma"
    takes a `seed` and a number of `iterations`. `model` may also be "paper" or "single-failure".
    Under "paper", `joint_availability` may give the availability of any frozenset of link ids.

    This is Definition 1 of Yang, Trajanovski and Kuipers, Networks 66(4), 2015.
    """
    # In the signature's order. `locals()` would take a sixth of a plain request's time.
    values = (
        availability, unavailability, max_paths, disjoint, avoid, max_hops, max_length_km,
        max_latency_ms, time_limit, method, model, seed, iterations, joint_availability,
        minimize, min_paths,
    )  # fmt: skip
    return answer(checked_request(network, source, target, departures(values, _DEFAULTS)))


_DEFAULTS = tuple((route.__kwdefaults__ or {}).items())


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
    max_latency_ms: float | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    method: Method = "exact",
    model: Model = "independent",
    seed: int | None = None,
    iterations: int | None = None,
    joint_availability: JointAvailability | None = None,
    minimize: Measure | None = None,
    min_paths: int = 1,
) -> Result:
    """Keep `primary`, and add the fewest paths that meet a target, or else the best ones.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> result = ninepath.backup(network, ["Amsterdam", "Cologne", "Frankfurt"])
    >>> result.status, result.paths[0].nodes
    ('optimal', ('Amsterdam', 'Cologne', 'Frankfurt'))

    The primary comes first in the result, and counts among `max_paths`. `avoid` and the limits
    apply to the added paths only. Its links count in the `total`. The other arguments are those
    of `route`.

    This is Definition 2 of Yang, Trajanovski and Kuipers, Networks 66(4), 2015.
    """
    return answer(checked_options(network, locals()).beside(primary))


def answer(request: Request) -> Result:
    is_plain = not (request.primary or request.minimize) and request.min_paths == 1
    if is_plain and request.method == "exact" and request.model == "independent":
        return result_of(request, exact.solve(request))
    return _by_any_method()(request)


@cache
def _by_any_method() -> Callable[[Request], Result]:
    """Imported on first use, and only once: an import statement costs as much as a search."""
    from ninepath.routing.methods import dispatch

    return dispatch.answer

"""One routing request, checked and by number."""

import math
from collections.abc import Callable, Iterable
from numbers import Integral
from typing import Literal, get_args

from msgspec import Struct

from ninepath.errors import InputError, listing, suggest
from ninepath.kernels.paths.problem import MOST_PATHS
from ninepath.network import fields
from ninepath.network.arguments import checked_count
from ninepath.network.model import Network, derived
from ninepath.network.paths import PathBook
from ninepath.network.risks import RiskTable
from ninepath.numbers import complement, float_complement, to_probability

Disjoint = Literal["partial", "link", "node", "risk"]
DISJOINT_RULES: tuple[Disjoint, ...] = get_args(Disjoint)
Method = Literal["exact", "mma", "tra", "mra", "inlp"]
METHODS: tuple[Method, ...] = get_args(Method)
Model = Literal["independent", "paper", "single-failure"]
MODELS: tuple[Model, ...] = get_args(Model)
JointAvailability = Callable[[frozenset[str]], float]
DEFAULT_MAX_PATHS = 2
DEFAULT_TIME_LIMIT = 10.0
MOST_ITERATIONS = 1_000_000_000
# A limit of 0.3 km must admit 0.1 + 0.2.
LENGTH_SLACK = 1 + 1e-12


class Request(Struct, frozen=True):
    network: Network
    source: int
    target: int
    goal: float | None
    """The most unavailability that the target allows."""
    max_paths: int
    disjoint: Disjoint
    closed_links: frozenset[int]
    """Those that no new path may use, beyond the links that are always down."""
    max_hops: int | None
    max_length_km: float | None
    time_limit: float
    method: Method = "exact"
    model: Model = "independent"
    seed: int = 0
    iterations: int | None = None
    """Algorithm 1's I; None for the paper's choice."""
    joint_availability: JointAvailability | None = None
    primary: tuple[int, ...] = ()
    """The links of a path that is kept, and counts among `max_paths`."""


def checked_goal(availability: object, unavailability: object) -> float | None:
    """A target as an unavailability. An availability may be 0.9999, 99.99 or "99.99%"."""
    if availability is None and unavailability is None:
        return None
    if type(availability) is float and unavailability is None and 1e-9 < availability <= 1:
        return float_complement(availability)
    if availability is not None and unavailability is not None:
        raise InputError("Give the target as availability or as unavailability, not both.")
    try:
        if availability is None:
            goal = float(to_probability(unavailability))
        else:
            goal = complement(to_probability(availability, bare_percent=True))
    except InputError as error:
        raise InputError(f"{'un' * (availability is None)}availability: {error}") from None
    if goal == 1:
        raise InputError("The target availability must be above 0.")
    return goal


def checked_max_paths(value: object) -> int:
    if type(value) is int and 1 <= value <= MOST_PATHS:
        return value
    return checked_count("max_paths", value, MOST_PATHS)


def checked_choice(name: str, value: object, choices: Iterable[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        hint = suggest(str(value), choices) or f" The choices are {listing(choices, most=9)}."
        raise InputError(f"Unknown {name} {value!r:.80}.{hint}")


def checked_seed(value: object) -> int:
    if value is None:
        return 0
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    raise InputError(f"seed must be a whole number, not {value!r:.80}.")


def checked_iterations(value: object, method: Method) -> int:
    if method != "mma":
        raise InputError(f"iterations belongs to the method 'mma', not to {method!r}.")
    return checked_count("iterations", value, MOST_ITERATIONS)


def checked_function(value: JointAvailability, model: Model) -> JointAvailability:
    if not callable(value):
        raise InputError(
            f"joint_availability must be a function of a set of link ids, not {value!r:.80}."
        )
    if model != "paper":
        raise InputError(
            f"joint_availability has no meaning under the model {model!r}. Use the model 'paper'."
        )
    return value


def checked_max_length(network: Network, value: object) -> float:
    try:
        km = fields.positive(value)
    except InputError as error:
        raise InputError(f"max_length_km: {error}") from None
    unknown = derived(network, _links_without_length)
    if unknown:
        raise InputError(
            f"A limit on length or latency needs every link's length, and there is none for "
            f"{listing(unknown)}. Give each a length_km, or give the nodes coordinates."
        )
    return km


def _links_without_length(network: Network) -> list[str]:
    lengths = derived(network, PathBook).lengths
    return [link.id for link, km in zip(network.links, lengths, strict=True) if math.isnan(km)]


def avoided_links(network: Network, avoid: object, source: int, target: int) -> frozenset[int]:
    """The links that need any of the named nodes, links, spans or groups."""
    table = derived(network, RiskTable)
    first_node = table.index.first_risk["node"]
    closed: set[int] = set()
    for name in fields.as_list(() if avoid is None else avoid):
        try:
            risk = table.index.risk(name)
        except InputError as error:
            raise InputError(f"avoid: {error}") from None
        if risk - first_node in (source, target):
            raise InputError(f"avoid: {name!r} is an end of the connection.")
        closed.update(table.links_hit[risk])
    return frozenset(closed)

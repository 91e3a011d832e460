# cython: boundscheck=True, wraparound=True
"""One routing request, checked and by number. Every function and command checks it here."""

import math
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import partial
from numbers import Integral
from typing import Any, Literal, TypeVar, get_args

from msgspec import Struct
from msgspec.structs import astuple, replace

from ninepath.errors import InputError, listing, suggest
from ninepath.kernels.paths.problem import MOST_PATHS as MOST_PATHS
from ninepath.network import fields
from ninepath.network.arguments import DEFAULT_TIME_LIMIT, checked_count, checked_time_limit, named
from ninepath.network.failures.risks import RiskTable
from ninepath.network.index import Index
from ninepath.network.kept import derived
from ninepath.network.measures import MEASURES, Measure, Measures
from ninepath.network.model import Network, check_is_network
from ninepath.network.paths import PathBook, PathLike
from ninepath.numbers import complement, float_complement, to_probability

Disjoint = Literal["partial", "link", "node", "risk"]
DISJOINT_RULES: tuple[Disjoint, ...] = get_args(Disjoint)
Method = Literal["exact", "mma", "tra", "mra", "inlp"]
METHODS: tuple[Method, ...] = get_args(Method)
Model = Literal["independent", "paper", "single-failure"]
MODELS: tuple[Model, ...] = get_args(Model)
JointAvailability = Callable[[frozenset[str]], float]
DEFAULT_MAX_PATHS = 2
MOST_ITERATIONS = 1_000_000_000
# A limit of 0.3 km must admit 0.1 + 0.2.
LENGTH_SLACK = 1 + 1e-12


class Limit(Struct, frozen=True):
    """The most that a path's links may add up to."""

    measure: Measure
    most: float
    unit: str
    amounts: list[float]

    def used_by(self, path: Iterable[int]) -> float:
        return sum([self.amounts[link] for link in path])

    def admits(self, path: Iterable[int]) -> bool:
        return self.used_by(path) <= self.most * LENGTH_SLACK

    def __str__(self) -> str:
        return f"{self.most:,g} {self.unit}"


class Options(Struct, frozen=True):
    """What is asked of a routing, checked. None stands for no target, or no limit."""

    network: Network
    goal: float | None = None
    """The most unavailability that the target allows."""
    max_paths: int = DEFAULT_MAX_PATHS
    disjoint: Disjoint = "partial"
    closed_links: frozenset[int] = frozenset()
    """Those that no new path may use, beyond the links that are always down."""
    max_hops: int | None = None
    max_length_km: float | None = None
    max_latency_ms: float | None = None
    time_limit: float = DEFAULT_TIME_LIMIT
    method: Method = "exact"
    model: Model = "independent"
    seed: int = 0
    iterations: int | None = None
    """Algorithm 1's I; None for the paper's choice."""
    joint_availability: JointAvailability | None = None
    primary: tuple[int, ...] = ()
    """The links of a path that is kept, and counts among `max_paths`."""
    min_paths: int = 1
    minimize: Measure | None = None

    @property
    def limits(self) -> list[Limit]:
        """Those on each path's length and latency."""
        if self.max_length_km is None and self.max_latency_ms is None:
            return []
        book = derived(self.network, PathBook)
        both = [
            Limit("length", self.max_length_km or math.inf, "km", book.lengths),
            Limit("latency", self.max_latency_ms or math.inf, "ms", book.latencies),
        ]
        return [limit for limit in both if limit.most < math.inf]

    @property
    def is_limited(self) -> bool:
        return bool(self.closed_links or self.max_hops or self.max_length_km or self.max_latency_ms)

    def between(self, source: object, target: object) -> "Request":
        return Request(*(astuple(self)[:_OPTION_COUNT] + _ends(self.network, source, target)))

    def beside(self, primary: PathLike) -> "Request":
        book = derived(self.network, PathBook)
        way = book.way(primary, "The primary")
        request = self.between(book.node_ids[way.source], book.node_ids[way.target])
        return replace(request, primary=tuple(way.links))


class Request(Options, frozen=True):
    source: int = 0
    target: int = 0


AnyOptions = TypeVar("AnyOptions", bound=Options)
_NEVER_EMPTY = frozenset(("time_limit", "method", "model"))
_OPTION_COUNT = len(Options.__struct_fields__)


def checked_options(network: Network, given: dict[str, Any]) -> Options:
    """From `route`'s keywords, as a function's arguments or a command's have them."""
    check_is_network(network)
    return amended(Options(network), given)


def checked_request(
    network: Network, source: object, target: object, given: dict[str, Any]
) -> Request:
    check_is_network(network)
    start, end = _ends(network, source, target)
    return amended(Request(network, source=start, target=end), given)


def departures(values: tuple[Any, ...], defaults: tuple[tuple[str, Any], ...]) -> dict[str, Any]:
    """By name, the values that were given in place of their defaults."""
    given = {}
    for place in range(len(defaults)):
        name, default = defaults[place]
        if values[place] is not default:
            given[name] = values[place]
    return given


def _ends(network: Network, source: object, target: object) -> tuple[int, int]:
    index = derived(network, Index)
    start, end = index.node(source), index.node(target)
    if start == end:
        raise InputError(f"The source and the target are both {index.node_ids[start]!r}.")
    return start, end


def amended(options: AnyOptions, given: dict[str, Any]) -> AnyOptions:
    """Each given value replaces the old one, but what is to be avoided adds to it.

    None is an empty cell, for what a row can state. Other keys than ours are passed over.
    """
    if not given:
        return options
    network, changes = options.network, {}
    for key, value in given.items():
        if value is None and key not in _NEVER_EMPTY:
            continue
        check = _CHECKS.get(key)
        if check is not None and value is not getattr(options, key):
            changes[key] = check(value)
    goal = checked_goal(given.get("availability"), given.get("unavailability"))
    if goal is not None:
        changes["goal"] = goal
    avoid = given.get("avoid")
    if avoid is not None and (type(avoid) is not tuple or avoid):
        hit = derived(network, RiskTable).links_hit
        avoided = [hit[risk] for risk in named_risks(network, "avoid", avoid)]
        changes["closed_links"] = options.closed_links.union(*avoided)
    if changes:
        options = replace(options, **changes)
        _check_together(options)
    return options


def _check_together(options: Options) -> None:
    if options.iterations is not None and options.method != "mma":
        raise InputError(f"iterations belongs to the method 'mma', not to {options.method!r}.")
    if options.joint_availability is not None and options.model != "paper":
        raise InputError(
            f"joint_availability has no meaning under the model {options.model!r}. "
            "Use the model 'paper'."
        )
    if options.minimize or options.min_paths > 1:
        _check_purchase(options)
    if options.max_length_km:
        derived(options.network, Measures).require("length", "A limit on length")
    if options.max_latency_ms:
        derived(options.network, Measures).require("latency", "A limit on latency")


def _check_purchase(options: Options) -> None:
    fewest = f"min_paths (--min-paths) is {options.min_paths}"
    if options.min_paths > options.max_paths:
        raise InputError(f"{fewest}, but max_paths is {options.max_paths}. Raise max_paths too.")
    if options.min_paths > 1 and options.disjoint == "partial":
        raise InputError(
            f"{fewest}, but paths that may overlap could all be the same. "
            "Set disjoint (--disjoint) to link, node or risk."
        )
    what = f"minimize {options.minimize}" if options.minimize else "honour min_paths"
    if options.method != "exact":
        raise InputError(f"The method {options.method!r} cannot {what}. Use the method 'exact'.")
    if options.model != "independent":
        raise InputError(
            f"No method can {what} under the model {options.model!r}. Use the model 'independent'."
        )
    if options.minimize:
        measure = options.minimize
        derived(options.network, Measures).require(measure, f"The least {measure}")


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


def named_risks(network: Network, key: str, names: object) -> list[int]:
    """The numbers of the named nodes, links, spans and groups."""
    find, listed = derived(network, Index).risk, fields.as_list(() if names is None else names)
    return list(dict.fromkeys(named(key, find, name) for name in listed))


def _count(name: str, most: float, value: object) -> int:
    if type(value) is int and 1 <= value <= most:
        return value
    # A spreadsheet's 2 arrives as 2.0.
    if isinstance(value, (Decimal, float)) and float(value).is_integer():
        value = int(value)
    elif isinstance(value, Decimal):
        value = float(value)
    return checked_count(name, value, most)


def _choice(name: str, choices: Iterable[str], value: object) -> str:
    if not isinstance(value, str) or value not in choices:
        hint = suggest(str(value), choices) or f" The choices are {listing(choices, most=9)}."
        raise InputError(f"Unknown {name} {value!r:.80}.{hint}")
    return value


def _seed(value: object) -> int:
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    raise InputError(f"seed must be a whole number, not {value!r:.80}.")


def _function(value: object) -> object:
    if not callable(value):
        raise InputError(
            f"joint_availability must be a function of a set of link ids, not {value!r:.80}."
        )
    return value


_CHECKS: dict[str, Callable[[object], Any]] = {
    "max_paths": partial(_count, "max_paths", MOST_PATHS),
    "min_paths": partial(_count, "min_paths", MOST_PATHS),
    "minimize": partial(_choice, "quantity to minimize", MEASURES),
    "disjoint": partial(_choice, "disjoint rule", DISJOINT_RULES),
    "max_hops": partial(_count, "max_hops", math.inf),
    "max_length_km": partial(named, "max_length_km (--max-length-km)", fields.positive),
    "max_latency_ms": partial(named, "max_latency_ms (--max-latency-ms)", fields.positive),
    "time_limit": checked_time_limit,
    "method": partial(_choice, "method", METHODS),
    "model": partial(_choice, "model", MODELS),
    "seed": _seed,
    "iterations": partial(_count, "iterations", MOST_ITERATIONS),
    "joint_availability": _function,
}

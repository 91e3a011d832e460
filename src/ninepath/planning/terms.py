"""What is asked of every row, and the request that one row makes of it."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import TypeVar, cast

from msgspec import Struct, structs

from ninepath.errors import InputError
from ninepath.network import fields
from ninepath.network.arguments import checked_count, checked_time_limit
from ninepath.network.model import Network, check_is_network, derived
from ninepath.network.paths import KM_A_MILLISECOND
from ninepath.network.risks import RiskTable
from ninepath.numbers import complement
from ninepath.routing import request as checks
from ninepath.routing.request import Disjoint, Request
from ninepath.routing.route import checked_request

T = TypeVar("T")


class Terms(Struct, frozen=True):
    """Checked. None stands for no target, no bandwidth or no limit."""

    goal: float | None = None
    bandwidth: float | None = None
    max_paths: int | None = None
    disjoint: Disjoint = "partial"
    avoided_links: frozenset[int] = frozenset()
    max_hops: int | None = None
    max_length_km: float | None = None
    max_latency_ms: float | None = None
    time_limit: float = checks.DEFAULT_TIME_LIMIT

    @property
    def required_availability(self) -> float | None:
        return None if self.goal is None else complement(self.goal)

    @property
    def longest_km(self) -> float | None:
        if self.max_latency_ms is None:
            return self.max_length_km
        reach = self.max_latency_ms * KM_A_MILLISECOND
        return min(reach, self.max_length_km or reach)

    def request(self, network: Network, source: object, target: object, paths: int) -> Request:
        """`paths` is the most to allow where the terms do not say."""
        request = checked_request(
            network,
            source,
            target,
            goal=self.goal,
            max_paths=self.max_paths or paths,
            disjoint=self.disjoint,
            max_hops=self.max_hops,
            max_length_km=self.longest_km,
            time_limit=self.time_limit,
        )
        if self.avoided_links:
            return structs.replace(request, closed_links=self.avoided_links)
        return request


def default_terms(network: Network, given: Mapping[str, object], time_limit: object) -> Terms:
    """A fault in these, or a missing figure, is one error rather than one on every row."""
    check_is_network(network)
    derived(network, RiskTable)
    terms = Terms(time_limit=checked_time_limit(time_limit))
    terms = amended(network, terms, {k: v for k, v in given.items() if v is not None})
    if terms.longest_km is not None:
        checks.checked_max_length(network, terms.longest_km)
    return terms


def amended(network: Network, terms: Terms, given: Mapping[str, object]) -> Terms:
    """Each given value replaces the default, but what is to be avoided adds to it."""
    changes: dict[str, object] = {}
    if "availability" in given or "unavailability" in given:
        changes["goal"] = checks.checked_goal(*map(given.get, ("availability", "unavailability")))
    for key, value in given.items():
        if key in _CHECKS:
            changes[key] = _CHECKS[key](value)
    if "avoid" in given:
        table = derived(network, RiskTable)
        hit = (table.links_hit[risk] for risk in named_risks(network, "avoid", given["avoid"]))
        changes["avoided_links"] = terms.avoided_links.union(*hit)
    return structs.replace(terms, **changes) if changes else terms


def named_risks(network: Network, key: str, names: object) -> list[int]:
    find = _naming(key, derived(network, RiskTable).index.risk)
    return list(dict.fromkeys(map(find, fields.as_list(() if names is None else names))))


def _naming(key: str, check: Callable[[object], T]) -> Callable[[object], T]:
    def named(value: object) -> T:
        try:
            return check(value)
        except InputError as error:
            raise InputError(f"{key}: {error}") from None

    return named


def _whole(value: object) -> object:
    """A spreadsheet's 2 arrives as 2.0."""
    if isinstance(value, Decimal | float):
        return int(value) if float(value).is_integer() else float(value)
    return value


def _rule(value: object) -> Disjoint:
    checks.checked_choice("disjoint rule", value, checks.DISJOINT_RULES)
    return cast(Disjoint, value)


_CHECKS: dict[str, Callable[[object], object]] = {
    "bandwidth": _naming("bandwidth", fields.number(0)),
    "max_paths": lambda value: checks.checked_max_paths(_whole(value)),
    "disjoint": _rule,
    "max_hops": lambda value: checked_count("max_hops", _whole(value)),
    "max_length_km": _naming("max_length_km", fields.positive),
    "max_latency_ms": _naming("max_latency_ms", fields.positive),
}

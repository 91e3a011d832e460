"""One row of demands, checked; and the row of the plan that answers it."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec import structs

from ninepath.errors import InputError
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.planning.fixes import link_numbers, ranked, savings
from ninepath.planning.inputs.entries import Entry
from ninepath.planning.results import BadDemand, Fix, PlannedDemand
from ninepath.planning.terms import Terms
from ninepath.routing.request import Request
from ninepath.routing.result import Result

MOST_IN_THE_WAY = 5
_NOTHING, _ONE = Decimal(0), Decimal(1)


class Order(NamedTuple):
    key: int
    """Its place among the demands, from 0. Circuits have keys below 0."""
    entry: Entry
    terms: Terms
    request: Request
    needed: Decimal
    value: Decimal


class Routing(NamedTuple):
    paths: Sequence[Sequence[int]]
    links: frozenset[int]
    unavailability: float


class Admission(NamedTuple):
    result: Result
    accepted: bool
    full_links: tuple[str, ...] = ()
    kept_from: tuple[str, ...] = ()
    sold: bool = False


def order_of(key: int, entry: Entry, default: Terms, has_values: bool) -> Order | BadDemand:
    if entry.error:
        return entry.as_bad(BadDemand)
    try:
        terms = default.amended(entry.fields)
        request = terms.between(*_ends(entry))
    except InputError as error:
        return entry.as_bad(BadDemand, error)
    needed = Decimal(repr(terms.bandwidth)) if terms.bandwidth else _NOTHING
    value = entry.fields.get("value") if has_values else None
    return Order(key, entry, terms, request, needed, value if isinstance(value, Decimal) else _ONE)


def routing_of(paths: Sequence[Sequence[int]], unavailability: float) -> Routing:
    return Routing(paths, frozenset().union(*paths), unavailability)


def routing_in(result: Result, request: Request) -> Routing:
    table = derived(request.network, RiskTable)
    return routing_of(link_numbers(table, result.paths), result.unavailability)


def is_accepted(request: Request, result: Result) -> bool:
    if request.goal is not None:
        return result.status == "met"
    return len(result.paths) >= request.min_paths


def row_of(order: Order, admission: Admission) -> PlannedDemand:
    result, terms = admission.result, order.terms
    in_the_way: tuple[Fix, ...] = ()
    if not admission.accepted:
        table = derived(terms.network, RiskTable)
        saved = savings(table, link_numbers(table, result.paths))
        in_the_way = ranked(table, saved, most=MOST_IN_THE_WAY)
    return PlannedDemand(
        **structs.asdict(result),
        id=order.entry.text("id"),
        row=order.entry.row,
        required_availability=terms.required_availability,
        required_unavailability=terms.goal,
        bandwidth=terms.bandwidth,
        value=float(order.value),
        accepted=admission.accepted,
        risks_in_the_way=in_the_way,
        full_links=admission.full_links,
        kept_from=admission.kept_from,
        sold=admission.sold,
    )


def _ends(entry: Entry) -> tuple[object, object]:
    for key in ("source", "target"):
        if key not in entry.fields:
            raise InputError(f"'{key}' is missing.")
    return entry.fields["source"], entry.fields["target"]

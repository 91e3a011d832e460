"""Routings for two demands that must be diverse, found together.

Routed one after the other, the first may take a way that leaves none for the second.
"""

from collections.abc import Iterator
from itertools import combinations
from time import monotonic

from msgspec.structs import replace

from ninepath.network.paths import Way
from ninepath.numbers import meets
from ninepath.planning.booking.booking import Booking
from ninepath.planning.booking.orders import Order, Routing, routing_of
from ninepath.planning.optimisation.programme import Column
from ninepath.routing.evaluation import evaluated
from ninepath.routing.methods import cheapest, exact

MOST_DETOURS = 12
MOST_DISJOINT = 4
SECONDS_EACH = 1.0


def diverse_columns(
    booking: Booking, order: Order, partner: Order, deadline: float
) -> Iterator[Column]:
    """Routings of `order` that leave `partner` a way, with those ways."""
    for routing in _candidates(booking, order, partner, deadline):
        booking.place(order, routing)
        reply = _leanest(partner, booking.closed_to(partner), deadline)
        booking.remove(order, routing)
        if reply:
            yield from (Column(order, routing), Column(partner, reply))


def _candidates(
    booking: Booking, order: Order, partner: Order, deadline: float
) -> Iterator[Routing]:
    """Its leanest routing, detours round each link of that, and parts of a disjoint set."""
    closed = booking.closed_to(order)
    first = _leanest(order, closed, deadline)
    if first is None:
        return
    yield first
    for link in sorted(first.links)[:MOST_DETOURS]:
        if detour := _leanest(order, closed | {link}, deadline):
            yield detour
    request = order.request
    if {request.source, request.target} != {partner.request.source, partner.request.target}:
        return
    for count in range(2, min(request.max_paths + partner.request.max_paths, MOST_DISJOINT) + 1):
        seconds = min(SECONDS_EACH, deadline - monotonic())
        apart = replace(request, goal=None, minimize=None, closed_links=closed, time_limit=seconds)
        paths = exact.solve(replace(apart, min_paths=count, max_paths=count, disjoint="risk")).paths
        for size in range(request.min_paths, min(request.max_paths, len(paths) - 1) + 1):
            for some in combinations(paths, size):
                ways = [Way(request.source, request.target, links) for links in some]
                down = evaluated(request, ways).unavailability
                if request.goal is None or meets(down, request.goal):
                    yield routing_of(some, down)


def _leanest(order: Order, closed: frozenset[int], deadline: float) -> Routing | None:
    request = replace(order.request, closed_links=closed)
    seconds = min(SECONDS_EACH, request.time_limit, deadline - monotonic())
    if seconds <= 0:
        return None
    offer = cheapest.search(request, cheapest.costs_of(request.network, "hops"), seconds)
    return routing_of(offer.paths, offer.unavailability) if offer.paths else None

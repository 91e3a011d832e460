"""Fills a plan with what still fits, shortens its routes, and gives each demand its answer."""

import math
from collections.abc import Mapping, Sequence
from time import monotonic

from msgspec.structs import replace

from ninepath.network.kept import derived
from ninepath.network.measures import Measures, total_of
from ninepath.planning.booking.booking import Booking, routed_round
from ninepath.planning.booking.orders import Admission, Order, Routing, routing_in, routing_of
from ninepath.planning.optimisation.rounding import Routes
from ninepath.routing.methods import cheapest, exact
from ninepath.routing.notes import notes_on_total
from ninepath.routing.outcome import UNDERFLOW_NOTE, Outcome, result_of
from ninepath.routing.request import Request
from ninepath.routing.result import Result

# The exact search proves its optimum to this relative gap.
_BETTER = 1 - 1e-7


class LastPass:
    """`routes` is a valid plan at every moment, so that an interrupt loses nothing."""

    def __init__(self, orders: Sequence[Order], free: Mapping[int, Result]) -> None:
        self._orders = sorted(orders, key=lambda order: -order.value)
        self._free = free
        self.refusals: dict[int, tuple[frozenset[int], Admission]] = {}
        """The last of each demand, with the links that were closed to it."""
        self._proved: dict[int, tuple[frozenset[int], Routing]] = {}
        self._doubtful: set[int] = set()  # their last search for better paths was cut short

    def run(self, booking: Booking, routes: Routes, moves_end: float, deadline: float) -> bool:
        """Until nothing can be added or moved. False if time ran out first.

        Shortening frees room, and protecting takes it, so refused demands come between the two.
        They also come last, so that each refusal is checked even if some moves are not.
        """
        orders = self._orders
        lean = [order for order in orders if not seeks_availability(order)]
        steps = [
            (self._fill, orders),
            (self._move, lean),
            (self._fill, orders),
            (self._move, orders),
        ]
        is_settled = False
        while not is_settled and monotonic() < moves_end:
            changes = [
                act(booking, routes, order, moves_end)
                for act, those in steps
                for order in those
                if monotonic() < moves_end
            ]
            is_settled = not any(changes) and monotonic() < moves_end
        for order in () if is_settled else orders:
            if monotonic() < deadline:
                self._fill(booking, routes, order, deadline)
        return is_settled and not self._doubtful

    def _fill(self, booking: Booking, routes: Routes, order: Order, deadline: float) -> bool:
        if order.key in routes or self._free[order.key].status == "infeasible":
            return False
        closed = booking.closed_to(order)
        if order.key in self.refusals and self.refusals[order.key][0] == closed:
            return False
        request = _in_time(order.request, deadline)
        admission = booking.admit(order._replace(request=request), self._free[order.key])
        if not admission.accepted:
            self.refusals[order.key] = closed, admission
            return False
        routes[order.key] = routing_in(admission.result, request)
        # At once, so that it takes no more room than it needs from the next one.
        if not seeks_availability(order):
            self._move(booking, routes, order, deadline)
        return True

    def _move(self, booking: Booking, routes: Routes, order: Order, deadline: float) -> bool:
        if order.key not in routes:
            return False
        before = routing = routes[order.key]
        booking.remove(order, before)
        closed = booking.closed_to(order)
        self._doubtful.discard(order.key)
        if not self._is_best(order, before, closed):
            request = replace(_in_time(order.request, deadline), closed_links=closed)
            routing, is_proved = _better(request, before, seeks_availability(order))
            if is_proved:
                self._proved[order.key] = closed, routing
            else:
                self._doubtful.add(order.key)
        routes[order.key] = routing
        booking.place(order, routing)
        return routing is not before

    def _is_best(self, order: Order, routing: Routing, closed: frozenset[int]) -> bool:
        """Closing more links makes no other routing better."""
        then, proved = self._proved.get(order.key, (closed, None))
        return proved is routing and then <= closed

    def answer(self, booking: Booking, routes: Routes, order: Order) -> Admission:
        """With no further search. `booking` holds the routes."""
        free, routing = self._free[order.key], routes.get(order.key)
        if routing is None:
            return self._refusal(order, booking.closed_to(order))
        booking.remove(order, routing)
        is_best = self._is_best(order, routing, booking.closed_to(order))
        full_links, obstacles = booking.in_the_way(order, free)
        booking.place(order, routing)
        request = order.request
        is_open = not is_best and (request.minimize is not None or request.goal is None)
        outcome = Outcome(
            cheapest.most_available_first(request.network, list(map(list, routing.paths))),
            routing.unavailability,
            free.unavailability_bound,
            is_best,
            is_open,
            total_bound=(free.total_bound or 0.0) if is_open else math.inf,
        )
        result = result_of(request, outcome)
        notes = [routed_round(obstacles)] if obstacles else []
        notes += ["There was no time to look for better paths."] * is_open
        notes += notes_on_total(request, timed_out=False)
        notes += [UNDERFLOW_NOTE] * (UNDERFLOW_NOTE in result.notes)
        return Admission(replace(result, notes=tuple(notes)), True, full_links)

    def _refusal(self, order: Order, closed: frozenset[int]) -> Admission:
        if order.key in self.refusals and self.refusals[order.key][0] <= closed:
            return self.refusals[order.key][1]
        return unchecked(order)


def unchecked(order: Order) -> Admission:
    result = result_of(order.request, Outcome([], 1.0, 0.0, False, True, total_bound=0.0))
    return Admission(replace(result, notes=("There was no time to check whether it fits.",)), False)


def seeks_availability(order: Order) -> bool:
    return order.request.goal is None and order.request.minimize is None


def _in_time(request: Request, deadline: float) -> Request:
    """One hard demand must not take all the time that is left."""
    share = max(0.0, deadline - monotonic()) / 4
    return request if request.time_limit <= share else replace(request, time_limit=share)


def _better(request: Request, routing: Routing, by_availability: bool) -> tuple[Routing, bool]:
    """The best routing found, and whether it is proved so."""
    if by_availability:
        best = exact.solve(request)
        if best.paths and best.unavailability < routing.unavailability * _BETTER:
            routing = routing_of(best.paths, best.unavailability)
        return routing, best.is_best
    measure = request.minimize or derived(request.network, Measures).first_complete()
    costs = cheapest.costs_of(request.network, measure)
    offer = cheapest.search(request, costs, request.time_limit, total_of(routing.paths, costs))
    return routing_of(offer.paths, offer.unavailability) if offer.paths else routing, offer.finished

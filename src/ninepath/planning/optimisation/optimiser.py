"""The stages of optimising an order book, and the time that each may take."""

import math
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from time import monotonic

from ninepath.errors import InputError
from ninepath.planning.booking.book import Book
from ninepath.planning.booking.orders import Admission, Order, is_accepted, routing_in
from ninepath.planning.execution.interrupts import held
from ninepath.planning.optimisation import rounding
from ninepath.planning.optimisation.diverse_pairs import diverse_columns
from ninepath.planning.optimisation.last_pass import LastPass, seeks_availability, unchecked
from ninepath.planning.optimisation.market import GLANCE, Market, common_divisor
from ninepath.planning.optimisation.programme import Column, Relaxation
from ninepath.planning.optimisation.reworking import Reworking
from ninepath.planning.optimisation.rounding import Dive, Routes
from ninepath.routing.result import Result
from ninepath.routing.route import answer

# By when each stage ends, as a part of the time left by the plan in order. The rest is for answers.
ROUNDS_END, DIVE_END, REWORKING_END, CHOICE_END = 0.4, 0.55, 0.7, 0.75
MOVES_END, LAST_PASS_END = 0.92, 0.97
# Rounds stop when the linear programme is this near its bound.
ROUNDS_GAP = 2e-3
# Passes of a search in the last rounds. Before them, a glance is enough.
THOROUGH = 4
# The later stages are limited in work, so that a run that finishes gives the same plan anywhere.
# Reworking stops this near the bound, after so much effort, or so many turns that gain nothing.
NEAR, MOST_EFFORT, PATIENCE = 0.01, 100_000, 120
# With more columns, the integer programme gains less than reworking does in the same time.
FEW_COLUMNS, MOST_NODES = 100, 100
# Prices are values over bandwidths, and their sums must stay well within a float's range.
SMALLEST, LARGEST = Decimal("1e-100"), Decimal("1e100")


class Optimiser:
    """`routes` is the best whole plan so far, and `bound` is proved, at every moment."""

    def __init__(self, book: Book, seconds: float, report: Callable[[float], None]) -> None:
        """`report` is called now and then, with the part of the work that is done."""
        self._book, self._seconds, self._report = book, seconds, report
        self._started = monotonic()
        _check_sizes(book.orders)
        self._orders = {order.key: order for order in book.orders}
        kept = (order.value for order in book.circuit_orders if book.kept[order.key].accepted)
        self._sold = sum(kept, Decimal(0))
        self._free: dict[int, Result] = {}
        self._last_pass = LastPass(book.orders, self._free)
        self.routes: Routes = {}
        self.value_in_order: float | None = None
        self._bound = self._worth(self._orders)
        self.marginal_values: list[float] = []
        """Empty until they are known."""
        self.was_cut_short = False

    @property
    def value(self) -> float:
        return float(self._worth(self.routes))

    @property
    def bound(self) -> float:
        return float(max(self._bound, self._worth(self.routes)))

    def without_target(self) -> int:
        return sum(seeks_availability(self._orders[key]) for key in self.routes)

    def run(self, executor: object) -> None:
        self._plan_in_order()
        # The stages share what is left, so that a slow start takes no stage's whole time.
        now = monotonic()
        self._started, self._seconds = now, max(0.0, self._end(1.0) - now)
        hopeful = [o for o in self._book.orders if self._free[o.key].status != "infeasible"]
        self._bound = self._worth(order.key for order in hopeful)
        if self._worth(self.routes) < self._bound:
            self._improve([order for order in hopeful if order.value], executor)
        else:
            self.marginal_values = [0.0] * len(self._book.network.links)
        self._report(CHOICE_END)
        booking = self._book.start()
        rounding.placed(booking, self._columns(self.routes))
        ends = self._end(MOVES_END), self._end(LAST_PASS_END)
        self.was_cut_short |= not self._last_pass.run(booking, self.routes, *ends)

    def answers(self) -> dict[int, Admission]:
        booking = self._book.start()
        rounding.placed(booking, self._columns(self.routes))
        answers = {}
        for key, order in self._orders.items():
            if key not in self._free:
                answers[key] = unchecked(order)
            elif self._free[key].status == "infeasible":
                answers[key] = Admission(self._free[key], False)
            else:
                answers[key] = self._last_pass.answer(booking, self.routes, order)
        return answers

    def _plan_in_order(self) -> None:
        """This is finished whatever the time limit, so that no plan is worth less."""
        booking, orders = self._book.start(), self._book.orders
        for order in orders:
            closed = booking.closed_to(order)
            free = answer(order.request)
            admission = booking.admit(order, free)
            self._free[order.key] = free
            if admission.accepted:
                self.routes[order.key] = routing_in(admission.result, order.request)
            else:
                self._last_pass.refusals[order.key] = closed, admission
            if len(self._free) % 100 == 0:
                self._report(0.1 * len(self._free) / len(orders))
        self.value_in_order = self.value

    def _improve(self, orders: list[Order], executor: object) -> None:
        booking = self._book.start()
        market = Market(orders, booking.ledger.room, executor)
        self._seed(market)
        # First with all links open, as a link too full for any demand is the one to widen.
        relaxed = self._rounds(market, {order.key: order.request.closed_links for order in orders})
        if relaxed:
            links = range(len(self._book.network.links))
            self.marginal_values = [relaxed.prices.get(link, 0.0) for link in links]
        programme = market.programme
        misfits = [n for n, column in enumerate(programme.columns) if not booking.fits(*column)]
        if market.round_room_down(booking.ledger.room) or misfits:
            programme.restrict(misfits, most=0.0)
            relaxed = self._rounds(
                market, {order.key: booking.closed_to(order) for order in orders}
            )
        if relaxed and self._worth(self.routes) < self._bound:
            self._offer(
                Dive(market, booking, self._end(DIVE_END)).run(
                    relaxed, lambda: self._report(ROUNDS_END)
                )
            )
        if relaxed:
            self._rework(market, relaxed)
        if len(programme.columns) <= FEW_COLUMNS and self._worth(self.routes) < self._bound:
            self._choose(market)
        self.was_cut_short |= market.was_cut_short

    def _seed(self, market: Market) -> None:
        booking, deadline = self._book.start(), self._end(ROUNDS_END / 2)
        valued = {order.key: order for order in market.orders}
        for key, order in valued.items():
            if is_accepted(order.request, self._free[key]):
                market.programme.add(order, routing_in(self._free[key], order.request))
            if key in self.routes:
                market.programme.add(order, self.routes[key])
            for other in self._book.ties.partners.get(key, ()):
                if other in valued:
                    for column in diverse_columns(booking, order, valued[other], deadline):
                        market.programme.add(*column)

    def _rounds(self, market: Market, closed: dict[int, frozenset[int]]) -> Relaxation | None:
        deadline, last = self._end(ROUNDS_END), None
        least, passes = math.inf, GLANCE
        while relaxed := market.relax(deadline if last else self._end(DIVE_END)):
            before, last = last, relaxed
            self._offer(rounding.by_promise(market.programme, relaxed))
            if least <= relaxed.value * (1 + ROUNDS_GAP):
                break
            found, bound = market.price(relaxed, closed, deadline, passes, is_spread=True)
            least = min(least, bound)
            self._lower_bound(bound)
            self._report(0.1 + (ROUNDS_END - 0.1) * min(1.0, relaxed.value / least) ** 20)
            # Near the end, the bound is held up by the searches that were not finished.
            if not found or (before and relaxed.value <= before.value * (1 + ROUNDS_GAP / 4)):
                if passes == THOROUGH:
                    break
                passes = THOROUGH
        return last

    def _rework(self, market: Market, relaxed: Relaxation) -> None:
        booking, deadline = self._book.start(), self._end(REWORKING_END)
        rounding.placed(booking, self._columns(self.routes))
        reworking = Reworking(market, relaxed, deadline)
        patience = idle = min(PATIENCE, len(market.orders))
        while idle and reworking.effort < MOST_EFFORT and not self._is_near():
            if monotonic() > deadline:
                break
            before = self._worth(self.routes)
            self.routes = reworking.reworked(booking, self.routes)
            idle = patience if self._worth(self.routes) > before else idle - 1
            self._report(
                DIVE_END + (REWORKING_END - DIVE_END) * min(1, reworking.effort / MOST_EFFORT)
            )
        self.was_cut_short |= monotonic() > deadline

    def _is_near(self) -> bool:
        return self.value >= self.bound * (1 - NEAR)

    def _choose(self, market: Market) -> None:
        deadline = self._end(CHOICE_END)
        options = {"mip_rel_gap": 0.0, "mip_max_nodes": MOST_NODES}
        conflicts = list(rounding.conflicts(market.programme, self._book.start()))
        with held() as stops:

            def must_stop() -> bool:
                self._report(REWORKING_END)
                return bool(stops)

            if (seconds := deadline - monotonic()) > 0:
                options["time_limit"] = seconds
                self._offer(market.programme.choose(self.routes, conflicts, options, must_stop))
        self.was_cut_short |= monotonic() > deadline

    def _offer(self, columns: Iterable[Column]) -> None:
        routes = rounding.placed(self._book.start(), columns)
        if self._worth(routes) > self._worth(self.routes):
            self.routes = routes

    def _lower_bound(self, bound: float) -> None:
        """A plan's value is a multiple of the values' common divisor."""
        unit = common_divisor(order.value for order in self._orders.values())
        whole = Fraction(bound) // unit * unit
        self._bound = min(self._bound, self._sold + Decimal(whole.numerator) / whole.denominator)

    def _worth(self, keys: Iterable[int]) -> Decimal:
        return sum((self._orders[key].value for key in keys), self._sold)

    def _columns(self, routes: Routes) -> list[Column]:
        return [Column(self._orders[key], routing) for key, routing in routes.items()]

    def _end(self, part: float) -> float:
        return self._started + part * self._seconds


def _check_sizes(orders: Iterable[Order]) -> None:
    for order in orders:
        for name, amount in (("value", order.value), ("bandwidth", order.needed)):
            if amount and not SMALLEST <= amount <= LARGEST:
                raise InputError(
                    f"{order.entry.place}: a {name} of {amount:.3g} cannot be optimised. It must "
                    f"be 0, or from {SMALLEST:g} to {LARGEST:g}."
                )

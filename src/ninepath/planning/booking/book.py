"""An order book: its rows checked and tied together, and answered in the order given."""

from collections.abc import Iterable

from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.planning.booking.booking import Booking
from ninepath.planning.booking.orders import Admission, Order, is_accepted, order_of, row_of
from ninepath.planning.booking.sold import Sold
from ninepath.planning.booking.ties import Ties
from ninepath.planning.fixes import link_numbers
from ninepath.planning.inputs.entries import Entry
from ninepath.planning.results import BadDemand, PlannedDemand
from ninepath.planning.tally import Tally
from ninepath.planning.terms import Terms
from ninepath.routing.route import answer

Row = PlannedDemand | BadDemand


class Book:
    """All the rows at once, which diversity, circuits and optimising need."""

    def __init__(
        self, terms: Terms, entries: Iterable[Entry], has_values: bool, sold: Sold
    ) -> None:
        self.network = terms.network
        self.entries = list(entries)
        self.rows = [order_of(*row, terms, has_values) for row in enumerate(self.entries)]
        readable = [row for row in self.rows if isinstance(row, Order)]
        self.ties = Ties(self.entries, readable, sold.circuits)
        for key, error in self.ties.errors.items():
            if isinstance(self.rows[key], Order):
                self.rows[key] = self.entries[key].as_bad(BadDemand, error)
        orders = [row for row in self.rows if isinstance(row, Order)]
        self.orders = [order for order in orders if order.key not in self.ties.circuit_of]
        """Those that are free to be routed."""
        self.circuit_orders = [order for order in orders if order.key in self.ties.circuit_of]
        booking = Booking(self.network, self.ties)
        self.kept = {order.key: booking.keep(order) for order in self.circuit_orders}

    def start(self) -> Booking:
        """With all that is sold in place."""
        booking = Booking(self.network, self.ties)
        for order in self.circuit_orders:
            booking.keep(order)
        return booking


class Planner:
    """Answers demands that do not depend on each other, so it can be sent to any worker."""

    def __init__(self, terms: Terms, has_values: bool) -> None:
        self.network, self._terms, self._has_values = terms.network, terms, has_values

    def answer(self, entry: Entry) -> Row:
        order = self._order(entry)
        return order if isinstance(order, BadDemand) else row_of(order, self._admission(order))

    def _order(self, entry: Entry) -> Order | BadDemand:
        return order_of(0, entry, self._terms, self._has_values)

    def _admission(self, order: Order) -> Admission:
        result = answer(order.request)
        return Admission(result, is_accepted(order.request, result))

    def count(self, result: Row, tally: Tally) -> None:
        tally.counts["timed_out"] += result.timed_out
        if isinstance(result, PlannedDemand) and result.accepted:
            table = derived(self.network, RiskTable)
            paths = link_numbers(table, result.paths)
            tally.counts["accepted"] += 1
            tally.add_value(result.value)
            tally.add_service(table, paths, result.unavailability)
            self._count_load(result, set().union(*paths), tally)

    def _count_load(self, result: PlannedDemand, links: set[int], tally: Tally) -> None:
        tally.counts["unsized"] += result.bandwidth is None
        tally.add_load(links, result.bandwidth)


class CapacityPlanner(Planner):
    """Admits demands one after another, on the capacity that is left, and keeps none of them."""

    def __init__(self, terms: Terms, has_values: bool) -> None:
        super().__init__(terms, has_values)
        self._booking = Booking(terms.network, Ties())

    def _admission(self, order: Order) -> Admission:
        return self._booking.admit(order)


class BookPlanner(Planner):
    """Goes through a book's rows in order. Those in `settled` have their answer already."""

    def __init__(self, terms: Terms, book: Book) -> None:
        super().__init__(terms, True)
        self.settled = dict(book.kept)
        self._booking = book.start()
        self._rows = iter(book.rows)
        self._ties = book.ties
        self._key = -1  # of the row being counted

    def _order(self, entry: Entry) -> Order | BadDemand:
        return next(self._rows)

    def _admission(self, order: Order) -> Admission:
        return self.settled.get(order.key) or self._booking.admit(order)

    def count(self, result: Row, tally: Tally) -> None:
        self._key += 1
        super().count(result, tally)

    def _count_load(self, result: PlannedDemand, links: set[int], tally: Tally) -> None:
        """A circuit's own bandwidth is counted with what is reserved."""
        if self._key not in self._ties.circuit_of:
            return super()._count_load(result, links, tally)
        held = self._ties.circuits[self._ties.circuit_of[self._key]].bandwidth
        tally.add_load(links, result.bandwidth, already=held)

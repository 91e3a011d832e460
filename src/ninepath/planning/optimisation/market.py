"""Column generation: the links' prices call forth routings, and those move the prices."""

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from time import monotonic

from msgspec.structs import astuple, replace

from ninepath.kernels.base.buffers import Floats, floats_of
from ninepath.planning.booking.orders import Order, routing_of
from ninepath.planning.optimisation import pricing
from ninepath.planning.optimisation.pricing import Enquiry
from ninepath.planning.optimisation.programme import Programme, Relaxation

# A trace of a price on every link keeps routes short. It costs the bound at most this part.
TRACE = 2e-4
# A routing must gain this part of its demand's value to be worth a column.
LEAST_GAIN = 1e-6
# The part of a search that is enough where only routings are wanted, and no bound.
GLANCE = 0.125
UNFINISHED = 8


class Market:
    """`room` is what the circuits leave, on the links that have a capacity."""

    def __init__(
        self, orders: Sequence[Order], room: Mapping[int, Decimal], executor: object
    ) -> None:
        self.orders = orders
        self._executor = executor
        self._link_count = len(orders[0].request.network.links)
        self._all_needed = float(sum(order.needed for order in orders))
        self._room = {link: max(0.0, float(amount)) for link, amount in room.items()}
        self.programme = Programme(orders, self._room)
        self.was_cut_short = False
        self.effort = 0
        """So far, in searches. One that was not finished counts as several."""

    def round_room_down(self, room: Mapping[int, Decimal]) -> bool:
        """Whole demands can only use multiples of their common divisor. Whether any room shrank."""
        unit = common_divisor(order.needed for order in self.orders)
        usable = {
            link: max(0.0, float(Fraction(amount) // unit * unit)) if unit else 0.0
            for link, amount in room.items()
        }
        has_shrunk, self._room = usable != self._room, usable
        self.programme.set_room(usable)
        return has_shrunk

    def relax(self, deadline: float) -> Relaxation | None:
        relaxed = self.programme.relax(deadline - monotonic()) if monotonic() < deadline else None
        self.was_cut_short |= relaxed is None
        return relaxed

    def price(
        self,
        relaxed: Relaxation,
        closed: Mapping[int, frozenset[int]],
        deadline: float,
        passes: float = GLANCE,
        is_spread: bool = False,
    ) -> tuple[int, float]:
        """Seek better routings for the demands in `closed`, round the links listed there.

        Returns how many were found, and a bound that holds if all the demands were sought. At any
        prices, no plan is worth more than the room at those prices and each demand's best gain.
        """
        prices = self._with_trace(relaxed)
        gains = [float(order.value) for order in self.orders if not order.needed]
        alike: dict[object, list[Order]] = {}
        for order in self.orders:
            if order.needed and order.key in closed:
                terms = astuple(order.request)[1:], closed[order.key]
                alike.setdefault(terms, []).append(order)
        enquiries = [
            Enquiry(
                replace(group[0].request, closed_links=closed[group[0].key]),
                max(_worth_paying(order, relaxed) for order in group),
                passes,
            )
            for group in alike.values()
        ]
        offers = pricing.offers(
            enquiries,
            prices,
            deadline,
            self._executor if is_spread else None,
        )
        found = 0
        for group, offer in zip(alike.values(), offers, strict=True):
            self.was_cut_short |= offer.timed_out
            self.effort += 1 if offer.finished else UNFINISHED
            for order in group:
                gains.append(max(0.0, float(order.value) - float(order.needed) * offer.bound))
                if offer.paths and offer.total < _worth_paying(order, relaxed):
                    found += self.programme.add(
                        order, routing_of(offer.paths, offer.unavailability)
                    )
        rents = (price * self._usable(link) for link, price in enumerate(prices))
        # The searches prove their totals to a relative 1e-9.
        return found, (math.fsum(gains) + math.fsum(rents)) * (1 + 1e-8)

    def _usable(self, link: int) -> float:
        """No link carries more than all the demands."""
        return min(self._room.get(link, math.inf), self._all_needed)

    def _with_trace(self, relaxed: Relaxation) -> Floats:
        links = range(self._link_count)
        trace = TRACE * relaxed.value / (sum(map(self._usable, links)) or 1.0)
        return floats_of(relaxed.prices.get(link, 0.0) + trace for link in links)


def common_divisor(amounts: Iterable[Decimal]) -> Fraction:
    """The greatest; 0 if all are 0."""
    exact = [Fraction(amount) for amount in set(amounts)]
    scale = math.lcm(*(amount.denominator for amount in exact))
    return Fraction(math.gcd(*(int(amount * scale) for amount in exact)), scale)


def _worth_paying(order: Order, relaxed: Relaxation) -> float:
    left = float(order.value) * (1 - LEAST_GAIN) - relaxed.surpluses[order.key]
    return max(0.0, left) / float(order.needed)

"""Improves a plan by taking a few demands out, and planning that corner afresh."""

import random

from ninepath.planning.booking.booking import Booking
from ninepath.planning.booking.orders import Order
from ninepath.planning.optimisation import rounding
from ninepath.planning.optimisation.market import Market
from ninepath.planning.optimisation.programme import Column, Relaxation
from ninepath.planning.optimisation.rounding import Dive, Routes

TAKEN_OUT = (12, 20, 30)
CONTENDERS = 30
ROUNDS = 2


class Reworking:
    """The chances are seeded, so the same plan comes of the same input."""

    def __init__(self, market: Market, relaxed: Relaxation, deadline: float) -> None:
        self._pool, self._deadline = market.programme, deadline
        self._orders = {order.key: order for order in market.orders}
        self._prices = relaxed.prices
        self._rng = random.Random(0)
        self.effort = 0
        self._cost_to_value = {
            key: self._least_cost(key) / float(order.value) for key, order in self._orders.items()
        }

    def reworked(self, booking: Booking, routes: Routes) -> Routes:
        """A plan that is worth no less. `booking` holds `routes`, and then holds the new ones."""
        out = [Column(self._orders[key], routes[key]) for key in self._corner(routes)]
        for column in out:
            booking.remove(*column)
        before = sum(order.value for order, _ in out)
        orders = [*(order for order, _ in out), *self._contenders(routes)]
        market = Market(orders, booking.ledger.room, None)
        fresh = self._planned(booking, market, out, float(before))
        self.effort += market.effort + len(market.programme.columns)
        if sum(self._orders[key].value for key in fresh) < before:
            fresh = {order.key: routing for order, routing in out}
        for key, routing in fresh.items():
            booking.place(self._orders[key], routing)
        gone = {order.key for order, _ in out}
        return {key: routing for key, routing in routes.items() if key not in gone} | fresh

    def _corner(self, routes: Routes) -> list[int]:
        """Demands that compete for the same dear links as one taken by chance."""
        keys = [key for key in routes if key in self._orders]
        if not keys:
            return []
        links = routes[self._rng.choice(keys)].links
        if self._rng.random() < 0.5:
            links |= routes[self._rng.choice(keys)].links

        def nearness(key: int) -> float:
            shared = sum(self._prices.get(link, 0.0) > 0 for link in routes[key].links & links)
            return (shared + 0.3) * self._rng.random()

        return sorted(keys, key=nearness, reverse=True)[: self._rng.choice(TAKEN_OUT)]

    def _contenders(self, routes: Routes) -> list[Order]:
        """Refused demands, mostly those that the links' prices favour."""
        refused = [order for key, order in self._orders.items() if key not in routes]
        refused.sort(key=lambda order: self._cost_to_value[order.key] * self._rng.uniform(1, 2))
        return refused[:CONTENDERS]

    def _planned(
        self, booking: Booking, market: Market, out: list[Column], before: float
    ) -> Routes:
        """`booking` is left as it was."""
        orders = market.orders
        market.round_room_down(booking.ledger.room)
        known = (
            self._pool.columns[n] for order in orders for n in self._pool.columns_of[order.key]
        )
        for column in (*out, *known):
            if booking.fits(*column):
                market.programme.add(*column)
        closed = {order.key: booking.closed_to(order) for order in orders}
        relaxed = market.relax(self._deadline)
        for _ in range(ROUNDS):
            if relaxed and market.price(relaxed, closed, self._deadline)[0]:
                relaxed = market.relax(self._deadline)
        if relaxed is None or relaxed.value <= before * (1 + 1e-9):
            return {}
        columns = Dive(market, booking.copy(), self._deadline).run(relaxed)
        fresh = rounding.placed(booking.copy(), columns)
        for key, routing in fresh.items():
            self._pool.add(self._orders[key], routing)
        return fresh

    def _least_cost(self, key: int) -> float:
        columns = [self._pool.columns[number] for number in self._pool.columns_of[key]]
        costs = (sum(self._prices.get(link, 0.0) for link in one.routing.links) for one in columns)
        return float(self._orders[key].needed) * min(costs, default=0.0)

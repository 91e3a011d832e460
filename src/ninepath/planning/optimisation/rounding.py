"""From the linear programme's shares of routings to whole ones."""

from collections.abc import Callable, Iterable, Iterator

from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.planning.booking.booking import Booking, common_ends
from ninepath.planning.booking.orders import Order, Routing
from ninepath.planning.optimisation.market import Market
from ninepath.planning.optimisation.programme import Column, Programme, Relaxation

Routes = dict[int, Routing]
"""By the key of each demand that is accepted."""
WHOLE = 1 - 1e-6
# A dive prices all its demands anew after so many steps for each of them.
STEPS_BETWEEN_ROUNDS = 0.02


def placed(booking: Booking, columns: Iterable[Column]) -> Routes:
    """Each in turn, if it fits. The sums are exact, so the solver's tolerances overbook nothing."""
    routes: Routes = {}
    for order, routing in columns:
        if order.key not in routes and booking.fits(order, routing):
            booking.place(order, routing)
            routes[order.key] = routing
    return routes


def by_promise(programme: Programme, relaxed: Relaxation) -> list[Column]:
    """The columns with the greatest shares first, and then the cheapest for their value."""

    def rank(number: int) -> tuple[float, float]:
        order, routing = programme.columns[number]
        cost = float(order.needed) * sum([relaxed.prices.get(link, 0.0) for link in routing.links])
        share = relaxed.shares[number] if number < len(relaxed.shares) else 0.0
        return -round(share, 6), cost / float(order.value)

    return [programme.columns[n] for n in sorted(range(len(programme.columns)), key=rank)]


class Dive:
    """Places the widest demands first, and lets the rest find new ways round them."""

    def __init__(self, market: Market, booking: Booking, deadline: float) -> None:
        self._market, self._booking, self._deadline = market, booking, deadline
        self._programme = market.programme
        self._open = {order.key: order for order in market.orders}
        self._chosen: list[int] = []
        self._barred: set[int] = set()

    def run(self, relaxed: Relaxation, report: Callable[[], None] = lambda: None) -> list[Column]:
        """The columns to place, in order. The programme is left as it was, but for new columns."""
        since_round = 0
        while fresh := self._place_some(relaxed):
            report()
            self._programme.restrict(fresh, least=1.0)
            stranded = self._bar_misfits(fresh)
            since_round += 1
            if since_round >= STEPS_BETWEEN_ROUNDS * len(self._open):
                since_round, stranded = 0, list(self._open.values())
            if (after := self._reprice(stranded)) is None:
                break
            relaxed = after
        chosen = [self._programme.columns[number] for number in self._chosen]
        self._programme.restrict([*self._chosen, *self._barred])
        return chosen + by_promise(self._programme, relaxed)

    def _place_some(self, relaxed: Relaxation) -> list[int]:
        """Of the widest demands that have a share: the whole ones, and the nearest to whole."""
        columns = self._programme.columns
        shared = [
            (share, number)
            for number, share in enumerate(relaxed.shares)
            if share > 1e-6 and columns[number].order.key in self._open
        ]
        shared = [(s, n) for s, n in shared if self._booking.fits(*columns[n])]
        likely = [(s, n) for s, n in shared if s >= 0.5] or sorted(shared)[-1:]
        widest = max((columns[number].order.needed for _, number in likely), default=0)
        fresh = []
        for share, number in sorted(likely, key=lambda pair: -round(pair[0], 6)):
            order, routing = columns[number]
            if (
                order.key in self._open
                and 2 * order.needed >= widest
                and self._booking.fits(order, routing)
            ):
                self._booking.place(order, routing)
                del self._open[order.key]
                fresh.append(number)
                if share < WHOLE:
                    break
        self._chosen += fresh
        return fresh

    def _bar_misfits(self, fresh: list[int]) -> list[Order]:
        """Returns the demands that lost a column."""
        columns, booking = self._programme.columns, self._booking
        touched = frozenset().union(*(columns[number].routing.links for number in fresh))
        barred, stranded = [], []
        for order in self._open.values():
            if order.key in booking.ties.partners or booking.ledger.lacking(touched, order.needed):
                numbers = set(self._programme.columns_of[order.key]) - self._barred
                misfits = [number for number in numbers if not booking.fits(*columns[number])]
                barred += misfits
                stranded += [order] if misfits else []
        self._barred.update(barred)
        self._programme.restrict(barred, most=0.0)
        return stranded

    def _reprice(self, orders: list[Order]) -> Relaxation | None:
        relaxed = self._market.relax(self._deadline)
        if relaxed is None:
            return None
        closed = {order.key: self._booking.closed_to(order) for order in orders}
        found, _ = self._market.price(relaxed, closed, self._deadline)
        return self._market.relax(self._deadline) if found else relaxed


def conflicts(programme: Programme, booking: Booking) -> Iterator[frozenset[int]]:
    """For two demands that must be diverse: the columns of both that need one thing."""
    for key, others in booking.ties.partners.items():
        pairs = (other for other in others if key < other and programme.columns_of.get(other))
        for other in pairs if programme.columns_of.get(key) else ():
            order, partner = (
                programme.columns[programme.columns_of[k][0]].order for k in (key, other)
            )
            table = derived(order.request.network, RiskTable)
            users, partners = (_users(programme, table, k) for k in (key, other))
            ends = common_ends(table, order, {partner.request.source, partner.request.target})
            shared = sorted((users.keys() & partners.keys()) - ends)
            yield from dict.fromkeys(frozenset(users[risk] + partners[risk]) for risk in shared)


def _users(programme: Programme, table: RiskTable, key: int) -> dict[int, list[int]]:
    users: dict[int, list[int]] = {}
    for number in programme.columns_of[key]:
        links = programme.columns[number].routing.links
        for risk in frozenset().union(*(table.index.needs[link] for link in links)):
            users.setdefault(risk, []).append(number)
    return users

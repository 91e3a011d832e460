"""The demands that are in place, and whether one more can join them."""

import copy
from collections.abc import Iterator, Sequence
from decimal import Decimal

from msgspec import structs

from ninepath.errors import counted, listing
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.measures import Measures
from ninepath.network.model import Network
from ninepath.planning.booking.orders import Admission, Order, Routing, is_accepted, routing_in
from ninepath.planning.booking.sold import ledger_beside
from ninepath.planning.booking.ties import Ties
from ninepath.planning.tally import UNROUNDED
from ninepath.routing.disjointness import covered
from ninepath.routing.evaluation import evaluated, missed_goal
from ninepath.routing.request import Request
from ninepath.routing.result import Result
from ninepath.routing.route import answer


class Booking:
    """It starts with the circuits. Only what others must be diverse from is remembered."""

    def __init__(self, network: Network, ties: Ties) -> None:
        self.ties = ties
        self.ledger = ledger_beside(network, ties.circuits.values())
        self._table = derived(network, RiskTable)
        self._needs: dict[int, tuple[frozenset[int], set[int]]] = {}
        for key, circuit in ties.circuits.items():
            self._remember(key, circuit.links, circuit.ends)

    def copy(self) -> "Booking":
        twin = copy.copy(self)
        twin.ledger, twin._needs = copy.copy(self.ledger), dict(self._needs)
        twin.ledger.room = dict(self.ledger.room)
        return twin

    def place(self, order: Order, routing: Routing) -> None:
        self.ledger.take(routing.links, order.needed)
        self._remember(order.key, routing.links, (order.request.source, order.request.target))

    def remove(self, order: Order, routing: Routing) -> None:
        self.ledger.give_back(routing.links, order.needed)
        self._needs.pop(order.key, None)

    def fits(self, order: Order, routing: Routing) -> bool:
        if self.ledger.lacking(routing.links, order.needed):
            return False
        return order.key not in self.ties.partners or not self._too_near(order, routing.links)

    def closed_to(self, order: Order) -> frozenset[int]:
        closed = order.request.closed_links.union(self.ledger.full(order.needed))
        return closed.union(*self._apart(order).values())

    def admit(self, order: Order, free: Result | None = None) -> Admission:
        """Route the demand on what is left and, if it is accepted, place it.

        `free` is its answer in an empty network, which alone tells blocked from infeasible.
        """
        request = order.request
        result = free = free or answer(request)
        full_links, obstacles = self.in_the_way(order, free)
        if obstacles and free.status != "infeasible":
            tight = answer(structs.replace(request, closed_links=self.closed_to(order)))
            result = _explained(order, free, tight, obstacles, not self._apart(order))
        else:
            full_links = ()
        if accepted := is_accepted(request, result):
            self.place(order, routing_in(result, request))
        partners = () if accepted or free.status == "infeasible" else self._apart(order)
        return Admission(result, accepted, full_links, tuple(self.ties.names[k] for k in partners))

    def in_the_way(self, order: Order, free: Result) -> tuple[tuple[str, ...], str]:
        """Of the paths that it would have had: the full links, and a phrase for all that is."""
        number = self._table.index.position["link"]
        links = list(dict.fromkeys(number[name] for path in free.paths for name in path.links))
        full = tuple(
            self._table.index.link_ids[k] for k in self.ledger.lacking(links, order.needed)
        )
        causes = [f"no room is left on {listing(full)}"] if full else []
        if near := self._too_near(order, frozenset(links)):
            causes.append(f"it must be diverse from {listing(near)}")
        return full, ", and ".join(causes)

    def keep(self, order: Order) -> Admission:
        """For a demand that is a circuit: it stays on its paths, and holds what it lacks."""
        request, circuit = order.request, self.ties.circuits[self.ties.circuit_of[order.key]]
        ways = circuit.ways
        if ways[0].source != request.source:
            ways = [
                way._replace(source=way.target, target=way.source, links=way.links[::-1])
                for way in ways
            ]
        found = evaluated(request, ways)
        more = max(Decimal(0), UNROUNDED.subtract(order.needed, circuit.bandwidth or 0))
        lacking = self.ledger.lacking(sorted(circuit.links), more)
        full = tuple(self._table.index.link_ids[link] for link in lacking)
        fault = ""
        if missed_goal(found.unavailability, request.goal) is not None:
            fault = ", which miss this target"
        elif full:
            fault = f", where there is no room for more bandwidth on {listing(full)}"
        elif near := self._too_near(order, circuit.links):
            fault = f", which are not diverse from {listing(near)}"
        else:
            self.place(order._replace(needed=more), Routing((), circuit.links, 0.0))
        notes = [f"It is sold already, on these paths{fault}.", *found.notes]
        notes += _broken_rules(request, [way.links for way in ways])
        found = structs.replace(found, notes=tuple(notes))
        result = Result(
            **structs.asdict(found),
            status="blocked" if fault else "met",
            unavailability_bound=0.0,
            timed_out=False,
        )
        if request.minimize:
            total = derived(request.network, Measures).total(request.minimize, [circuit.links])
            result = structs.replace(result, total=total)
        return Admission(result, not fault, full, sold=True)

    def _remember(self, key: int, links: frozenset[int], ends: tuple[int, int]) -> None:
        if key in self.ties.partners:
            needs = self._table.index.needs
            self._needs[key] = frozenset().union(*(needs[link] for link in links)), set(ends)

    def _apart(self, order: Order) -> dict[int, set[int]]:
        """For each partner that is in place, the links that would share something with it."""
        closed = {}
        for other in self.ties.partners.get(order.key, ()):
            if other in self._needs:
                needs, ends = self._needs[other]
                shared = needs - common_ends(self._table, order, ends)
                closed[other] = set().union(*(self._table.links_hit[risk] for risk in shared))
        return closed

    def _too_near(self, order: Order, links: frozenset[int]) -> list[str]:
        apart = self._apart(order).items()
        return [self.ties.names[other] for other, closed in apart if not closed.isdisjoint(links)]


def common_ends(table: RiskTable, order: Order, ends: set[int]) -> set[int]:
    """As risks: the nodes where both the demand and another service end."""
    both = ends & {order.request.source, order.request.target}
    return {table.index.first_risk["node"] + node for node in both}


def _broken_rules(request: Request, paths: Sequence[Sequence[int]]) -> Iterator[str]:
    """A circuit is judged by its target alone, so what else its demand asks in vain is said."""
    faults = []
    if len(paths) < request.min_paths:
        faults.append(f"min_paths of {request.min_paths}")
    if len(paths) > 1 and any(
        thing.node not in (request.source, request.target)
        and sum(not set(path).isdisjoint(thing.links) for path in paths) > 1
        for thing in covered(request.network, request.disjoint)
    ):
        faults.append(f"the disjoint rule {request.disjoint!r}")
    if not all(map(request.closed_links.isdisjoint, paths)):
        faults.append("what is to be avoided")
    if request.max_hops is not None and max(map(len, paths)) > request.max_hops:
        faults.append(f"the limit of {counted(request.max_hops, 'hop')}")
    faults += [
        f"the limit of {most}" for most in request.limits if not all(map(most.admits, paths))
    ]
    if faults:
        yield f"Its paths do not heed {listing(faults)}."


def _explained(order: Order, free: Result, tight: Result, obstacles: str, is_alone: bool) -> Result:
    """The answer on what is left, whose own notes would take closed links for avoided ones."""
    request, status = order.request, tight.status
    if is_accepted(request, tight):
        note = routed_round(obstacles)
    elif status == "infeasible" and is_accepted(request, free):
        cause = "capacity stops" if is_alone else "the other services stop"
        status, note = "blocked", f"Only {cause} it: {obstacles}."
    elif status == "infeasible":
        status = "unproved"
        note = (
            "The capacity that is left cannot meet the target. The time limit ran out before it "
            "was settled whether an empty network could."
        )
    else:
        note = f"Not met on the capacity that is left: {obstacles}."
    is_bought = request.minimize and status == "optimal"
    kept = tight.notes if tight.timed_out or status == "met" or is_bought else ()
    timed_out = free.timed_out or tight.timed_out
    return structs.replace(tight, status=status, notes=(note, *kept), timed_out=timed_out)


def routed_round(obstacles: str) -> str:
    return f"Routed on the capacity that is left: {obstacles}."

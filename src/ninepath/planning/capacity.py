"""Admitting demands one after another, on the capacity that is left."""

from decimal import Decimal
from typing import NamedTuple

from msgspec import structs

from ninepath.errors import listing
from ninepath.network.model import Network, derived
from ninepath.network.risks import RiskTable
from ninepath.planning.fixes import link_numbers
from ninepath.planning.tally import UNROUNDED
from ninepath.routing.request import Request
from ninepath.routing.result import Result
from ninepath.routing.route import answer


class Admission(NamedTuple):
    result: Result
    full_links: tuple[str, ...] = ()


def is_accepted(request: Request, result: Result) -> bool:
    return result.status == "met" if request.goal is not None else bool(result.paths)


class Ledger:
    """Room is kept in decimal, so that 0.1 fits three times into 0.3, and no more."""

    def __init__(self, network: Network) -> None:
        self._table = derived(network, RiskTable)
        self._room = {
            number: Decimal(repr(link.capacity))
            for number, link in enumerate(network.links)
            if link.capacity is not None
        }

    def admit(self, request: Request, bandwidth: float) -> Admission:
        """Route the demand and, if it is accepted, reserve its bandwidth."""
        needed = Decimal(repr(bandwidth))
        admission = self._route(request, needed)
        if is_accepted(request, admission.result):
            for link in self._limited_links(admission.result):
                self._room[link] = UNROUNDED.subtract(self._room[link], needed)
        return admission

    def _route(self, request: Request, needed: Decimal) -> Admission:
        # Only the answer for an empty network tells a blocked demand from an infeasible one.
        free = answer(request)
        lacking = [link for link in self._limited_links(free) if self._room[link] < needed]
        if free.status == "infeasible" or not lacking:
            return Admission(free)
        full = request.closed_links.union(k for k, room in self._room.items() if room < needed)
        tight = answer(structs.replace(request, closed_links=full))
        names = tuple(self._table.index.link_ids[link] for link in lacking)
        return Admission(_explained(request, free, tight, names), names)

    def _limited_links(self, result: Result) -> list[int]:
        """Each once, however many of the paths use it."""
        used = (link for path in link_numbers(self._table, result.paths) for link in path)
        return [link for link in dict.fromkeys(used) if link in self._room]


def _explained(request: Request, free: Result, tight: Result, full: tuple[str, ...]) -> Result:
    """The answer on what is left, whose own notes would take full links for avoided ones."""
    status, no_room = tight.status, f"no room is left on {listing(full)}"
    if is_accepted(request, tight):
        note = f"Routed on the capacity that is left: {no_room}."
    elif status == "infeasible" and is_accepted(request, free):
        status, note = "blocked", f"Only capacity stops it: {no_room}."
    elif status == "infeasible":
        status = "unproved"
        note = (
            "The capacity that is left cannot meet the target. The time limit ran out before it "
            "was settled whether an empty network could."
        )
    else:
        note = f"Not met on the capacity that is left: {no_room}."
    kept = tight.notes if tight.timed_out or status == "met" else ()
    timed_out = free.timed_out or tight.timed_out
    return structs.replace(tight, status=status, notes=(note, *kept), timed_out=timed_out)

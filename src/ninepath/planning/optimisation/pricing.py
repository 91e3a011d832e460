"""One round of searches for the cheapest routings at the links' prices, here or on workers."""

import time
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from msgspec import Struct

from ninepath.kernels.base.buffers import Floats
from ninepath.network.model import Network
from ninepath.planning.execution.batches import Batch, Work, run_here
from ninepath.planning.inputs.entries import Entry
from ninepath.planning.tally import Tally
from ninepath.routing.methods import cheapest
from ninepath.routing.methods.cheapest import Offer
from ninepath.routing.request import Request


class Enquiry(NamedTuple):
    request: Request
    to_beat: float
    """The price of a unit of bandwidth that a routing must be below, to be of use."""
    most_passes: float
    """Limits the work. A few searches would otherwise take most of a round's time."""


class _Reply(NamedTuple):
    offer: Offer
    status: str = "priced"
    error: None = None


class _Pricer(Struct):
    network: Network
    enquiries: Sequence[Enquiry]
    prices: Floats
    seconds_each: float

    def answer(self, entry: Entry) -> _Reply:
        request, to_beat, passes = self.enquiries[entry.row]
        seconds = min(request.time_limit, self.seconds_each)
        return _Reply(cheapest.search(request, self.prices, seconds, to_beat, most_passes=passes))

    def count(self, result: object, tally: Tally) -> None:
        """Nothing is added up."""


class _TooLateError(Exception):
    pass


def offers(
    enquiries: Sequence[Enquiry], prices: Floats, deadline: float, executor: object
) -> list[Offer]:
    """One for each enquiry. Those that there was no time for have no paths, and a bound of 0."""
    found: list[Offer] = []

    def take(batch: Batch) -> None:
        found.extend(reply.offer for reply in batch.rendered[0])
        if time.monotonic() > deadline:
            raise _TooLateError

    if enquiries and (left := deadline - time.monotonic()) > 0:
        # Most take far less than their share, so a hard one may have many times that.
        each = left * min(0.25, 20 / len(enquiries))
        work = Work(_Pricer(enquiries[0].request.network, enquiries, prices, each), [list])
        rows = (Entry(row, "", {}) for row in range(len(enquiries)))
        with suppress(_TooLateError):
            if executor is None:
                run_here(work, rows, take)
            else:
                from ninepath.planning.execution import executors

                executors.run_on(executor, work, rows, take)
    return found + [Offer([], 0.0, 1.0, 0.0, False, True)] * (len(enquiries) - len(found))

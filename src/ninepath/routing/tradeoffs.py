"""`tradeoff`: what each step up in availability costs."""

import math
from collections.abc import Iterable, Iterator
from time import monotonic

from msgspec.structs import replace

from ninepath import display
from ninepath.errors import InputError, counted
from ninepath.network import fields
from ninepath.network.arguments import DEFAULT_TIME_LIMIT, named
from ninepath.network.kept import attach, derived
from ninepath.network.measures import Measure, Measures, total_of
from ninepath.network.model import Network
from ninepath.numbers import TIE, meets
from ninepath.routing.methods import cheapest
from ninepath.routing.methods.cheapest import Offer
from ninepath.routing.notes import notes_on_total
from ninepath.routing.outcome import Outcome, result_of
from ninepath.routing.request import DEFAULT_MAX_PATHS, Disjoint, Request, checked_options
from ninepath.routing.result import Result

DEFAULT_STEP = 2.0
# A target admits a tie, so this is the least by which one figure is below another.
_BELOW = 1 - 3 * TIE
# The part of the time left that one search may take, so that a hard option starves no other.
_TIME_SHARE = 0.25


class Tradeoff(display.AnswerWithRows, frozen=True, kw_only=True, dict=True):
    """A price list between two nodes."""

    source: str
    target: str
    minimize: Measure
    step: float
    options: tuple[Result, ...]
    """The cheapest first. Each is dearer, and more available, than the one before."""
    complete: bool
    """Every option was proved."""
    notes: tuple[str, ...]

    def _repr_html_(self) -> str | None:
        return display.html(self)

    def _gist(self) -> str:
        return f"{counted(len(self.options), 'option')} by {self.minimize}"


def tradeoff(
    network: Network,
    source: str,
    target: str,
    *,
    minimize: Measure | None = None,
    step: float = DEFAULT_STEP,
    max_paths: int = DEFAULT_MAX_PATHS,
    min_paths: int = 1,
    disjoint: Disjoint = "partial",
    avoid: Iterable[str] = (),
    max_hops: int | None = None,
    max_length_km: float | None = None,
    max_latency_ms: float | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Tradeoff:
    """The routings worth offering, from the cheapest to the most available.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> prices = ninepath.tradeoff(network, "Amsterdam", "Munich", minimize="hops")
    >>> [len(option.paths) for option in prices.options], prices.complete
    ([1, 2], True)

    Each option is the cheapest that is down less than the one before divided by `step`, and the
    most available at its total. The last is the cheapest of the most available. `step=1` lists all
    that nothing beats in both. `minimize` is by default the first of "cost", "length" and "hops"
    that every link has. `time_limit` is for the whole list. The rest is as in `route`.
    """
    return price_list(checked_options(network, locals()).between(source, target), step)


def price_list(request: Request, step: float) -> Tradeoff:
    network = request.network
    step = named("step", fields.number(), step)
    if step < 1:
        raise InputError(f"step must be 1 or more, not {step:g}. It divides the downtime.")
    measures = derived(network, Measures)
    measure = request.minimize or measures.first_complete()
    notes = () if request.minimize else measures.why_not_cost(measure)
    ladder = _Ladder(request, measure, step)
    most_available = result_of(request, ladder.top)
    options: tuple[Result, ...] = ()
    if ladder.top.paths and ladder.top.bound < math.inf:
        options = tuple(
            map(ladder.result, _undominated(list(_with_rising_bounds(ladder.offers()))))
        )
        if not ladder.complete:
            notes += (
                f"A search used up its share of the time limit of {request.time_limit:g} s, so "
                "better options may exist. A longer limit (--time-limit) may settle it.",
            )
        notes += notes_on_total(ladder.request, timed_out=False)
    else:
        notes += most_available.notes
    prices = Tradeoff(
        source=most_available.source,
        target=most_available.target,
        minimize=measure,
        step=step,
        options=options,
        complete=ladder.complete,
        notes=notes,
    )
    return attach(prices, network)


class _Ladder:
    def __init__(self, request: Request, measure: Measure, step: float) -> None:
        self.deadline = monotonic() + request.time_limit
        self.request = replace(request, minimize=measure)
        self.step = step
        self.costs = cheapest.costs_of(request.network, measure)
        self.top = cheapest.solve(
            replace(request, minimize=None, time_limit=request.time_limit / 2)
        )
        self.complete = not self.top.timed_out

    def offers(self) -> Iterator[Offer]:
        top = self.top
        dearest = total_of(top.paths, self.costs)
        last = Offer(top.paths, dearest, top.unavailability, 0.0, False)
        goal = 1.0
        while goal == 1 or monotonic() < self.deadline:
            offer = self._most_available_at(self._cheapest(max(goal, top.unavailability), last))
            self.complete &= offer.finished
            yield offer
            if goal <= top.unavailability or meets(offer.unavailability, top.unavailability):
                return
            goal = offer.unavailability / self.step * _BELOW
        self.complete = False
        yield last

    def result(self, offer: Offer) -> Result:
        outcome = Outcome(
            cheapest.most_available_first(self.request.network, offer.paths),
            offer.unavailability,
            self.top.bound,
            offer.finished,
            not offer.finished,
            total_bound=math.inf if offer.finished else offer.bound,
        )
        return result_of(replace(self.request, goal=offer.unavailability), outcome)

    def _cheapest(self, goal: float, known: Offer) -> Offer:
        # An equal total is let in, since it may take fewer paths.
        to_beat = known.total * (1 + TIE) or math.ulp(0)
        offer = cheapest.search(
            replace(self.request, goal=goal), self.costs, self._seconds(), to_beat
        )
        return offer if offer.paths else known._replace(bound=offer.bound, finished=offer.finished)

    def _most_available_at(self, offer: Offer) -> Offer:
        if offer.unavailability == 0:
            return offer
        request = replace(self.request, goal=offer.unavailability * _BELOW)
        better = cheapest.search(request, self.costs, self._seconds(), offer.total, 1, True)
        finished = offer.finished and better.finished
        return (better if better.paths else offer)._replace(bound=offer.bound, finished=finished)

    def _seconds(self) -> float:
        return (self.deadline - monotonic()) * _TIME_SHARE


def _with_rising_bounds(offers: Iterable[Offer]) -> Iterator[Offer]:
    """What bounds the total for one target also bounds it for every higher one."""
    bound = 0.0
    for offer in offers:
        bound = max(bound, offer.bound)
        yield offer._replace(bound=bound)


def _undominated(offers: list[Offer]) -> list[Offer]:
    """After a search that was cut short, a later offer may be the cheaper one too."""
    kept: list[Offer] = []
    for offer in reversed(offers):
        if not kept or offer.total < kept[-1].total:
            kept.append(offer)
    return kept[::-1]

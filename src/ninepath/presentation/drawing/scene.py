"""A network laid out for drawing. It needs no figures, but uses them if it has them all."""

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from ninepath.errors import InputError
from ninepath.network.failures.all_down import all_down
from ninepath.network.failures.risks import RiskTable
from ninepath.network.index import Index
from ninepath.network.items import Kind, Line
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.presentation.drawing import labels
from ninepath.presentation.drawing.colours import BANDS, NO_FIGURE, Band, band_of
from ninepath.presentation.drawing.geometry import Points, bowed, clipped
from ninepath.presentation.drawing.places import places

PARALLEL_GAP = 14.0
WIDEST_BUNDLE = 45.0


class Trace(NamedTuple):
    """A link or a span, as drawn."""

    kind: Kind
    number: int
    item: Line
    pieces: Sequence[Points]
    """Two, if it leaves one side of the map and enters the other."""
    unavailability: float | None
    """With everything that it needs."""
    carries: Sequence[int]
    """The link itself, or the links that run over the span."""
    lanes: int = 1
    """How many lines join its two ends."""

    @property
    def band(self) -> Band:
        return band_of(self.unavailability)

    @property
    def width(self) -> float:
        """Thinner in a bundle, or its lines would merge."""
        return self.band.width * max(0.35, min(1.0, 1.5 / self.lanes))


class Scene:
    """Get it with `derived(network, Scene)`."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.index = index = derived(network, Index)
        self._table: RiskTable | None = None
        with suppress(InputError):
            self._table = derived(network, RiskTable)
        self.ends = list(index.arcs)
        # Fibre follows the ground, so it makes the better skeleton for a layout.
        bare = [number for number, link in enumerate(network.links) if not link.over]
        fibre = [*map(self._ends_of, network.spans), *(self.ends[link] for link in bare)]
        self.places = places(network, fibre)
        self.links = self._parted(map(self._link, range(len(network.links))))
        self.spans: list[Trace] = []
        """The fibre: spans, and links that run over none. Empty if there are no spans."""
        if network.spans:
            self.spans = self._parted([*self._spans(), *map(self._link, bare)])
        self.degrees = [0] * len(network.nodes)
        for end in (*index.tails, *index.heads):
            self.degrees[end] += 1
        self.sides = labels.sides_by_room(self.places.points, [*self.ends, *fibre])
        self.weight = max(0.65, min(1.3, 9 / math.sqrt(len(network.nodes) or 1)))
        """Of lines and dots: thinner where there are many."""

    def legend(self) -> Sequence[Band]:
        return BANDS if self._table else [NO_FIGURE]

    def _ends_of(self, line: Line) -> tuple[int, int]:
        return self.index.position["node"][line.source], self.index.position["node"][line.target]

    def _unavailability(self, risks: Iterable[int]) -> float | None:
        return all_down([frozenset(risks)], self._table.weight) if self._table else None

    def _link(self, number: int) -> Trace:
        figure = self._unavailability(self.index.needs[number])
        return Trace("link", number, self.network.links[number], (), figure, [number])

    def _spans(self) -> Iterable[Trace]:
        riders: dict[str, list[int]] = {span.id: [] for span in self.network.spans}
        for number, link in enumerate(self.network.links):
            for name in link.over:
                riders[name].append(number)
        risk = self.index.risk_number
        for number, span in enumerate(self.network.spans):
            needs = [risk("span", span.id), risk("node", span.source), risk("node", span.target)]
            figure = self._unavailability([*needs, *(risk("risk", name) for name in span.risks)])
            yield Trace("span", number, span, (), figure, riders[span.id])

    def _parted(self, traces: Iterable[Trace]) -> list[Trace]:
        """With their curves: lines between the same two nodes fan out."""
        listed = list(traces)
        bundles: dict[frozenset[int], list[int]] = {}
        for at, trace in enumerate(listed):
            bundles.setdefault(frozenset(self._ends_of(trace.item)), []).append(at)
        for bundle in bundles.values():
            for place, at in enumerate(bundle):
                one, other = self._ends_of(listed[at].item)
                lane = (place - (len(bundle) - 1) / 2) * (1 if one < other else -1)
                pieces = self._pieces(one, other, lane, len(bundle))
                listed[at] = listed[at]._replace(pieces=pieces, lanes=len(bundle))
        return listed

    def _pieces(self, one: int, other: int, lane: float, lanes: int) -> list[Points]:
        start, end = self.places.points[one], self.places.points[other]
        world, shift = self.places.extent, 0.0
        if self.places.wraps and abs((end - start).real) > world.width / 2:
            shift = math.copysign(world.width, (start - end).real)
        gap = min(
            PARALLEL_GAP, max(1.0, min(WIDEST_BUNDLE, 0.7 * abs(end + shift - start)) / lanes)
        )
        curve = bowed(start, end + shift, lane * gap)
        if not shift:
            return [curve]
        halves = (clipped([p - back for p in curve], world, closed=False) for back in (0, shift))
        return [half for half in halves if len(half) > 1]

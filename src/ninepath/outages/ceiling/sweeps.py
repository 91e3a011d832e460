"""One sweep over a mesh: the order of its edges, and the kernel's steps."""

import heapq
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ninepath.kernels.base.graph import Graph
from ninepath.kernels.base.timer import Timer
from ninepath.kernels.frontier.order import Orderer
from ninepath.kernels.frontier.rules import Partition, Reach
from ninepath.kernels.frontier.states import bytes_a_state
from ninepath.kernels.frontier.sweep import Sweep
from ninepath.outages.ceiling.mesh import Edge, Mesh, hops_from

MOST_BYTES = 512 * 2**20
MOST_BEAM_CELLS = 2**20
MOST_SLOTS = 4096


class Step(NamedTuple):
    risks: list[tuple[float, list[int]]]
    """Those that are decided before this edge: the chance of each, and its edges' bits."""
    ends: list[tuple[int, bool, bool]]
    """For the tail and the head: the slot, and whether edges ahead leave and enter it."""
    own: float
    bit: int


class _Numbers:
    """Lends each thing the lowest number that is free."""

    def __init__(self, things: Sequence[int] = ()) -> None:
        self.of = {thing: number for number, thing in enumerate(things)}
        self.count = len(things)
        self._free: list[int] = []

    def lend(self, thing: int) -> int:
        if thing not in self.of:
            self.of[thing] = heapq.heappop(self._free) if self._free else self.count
            self.count = max(self.count, self.of[thing] + 1)
        return self.of[thing]

    def take_back(self, thing: int) -> int:
        heapq.heappush(self._free, number := self.of.pop(thing))
        return number


class Schedule:
    """The steps of a sweep that keeps about `states` states. More states earn a better order."""

    def __init__(self, mesh: Mesh, states: int, timer: Timer) -> None:
        self.mesh, self.timer = mesh, timer
        self._slots, self._bits = _Numbers(mesh.pair or ()), _Numbers()
        edges = _in_order(mesh, states, timer) if mesh.edges else []
        self._out = Counter(edge.tail for edge in edges)
        self._in = Counter(edge.head for edge in edges)
        self._undecided: dict[int, list[int]] = {}
        for number, edge in enumerate(edges):
            for risk in edge.risks:
                self._undecided.setdefault(risk, []).append(number)
        self.steps = [self._step(number, edge) for number, edge in enumerate(edges)]
        if edges and not mesh.pair:
            # The last node is not cut off by being the last.
            self.steps[-1].ends[1] = (self.steps[-1].ends[1][0], True, True)
        slots = self._slots.count
        self._spare = (self._bits.count + 15) // 16
        width = self._spare + slots * ((slots + 15) // 16 if mesh.directed else 1)
        # Two tables, each with room for twice the states, and a power of two.
        fitting = max(1, MOST_BYTES // (4 * bytes_a_state(width)))
        self.most_states = min(states, 1 << fitting.bit_length() - 1)
        self.is_too_wide = slots > MOST_SLOTS or fitting < 64

    def _step(self, number: int, edge: Edge) -> Step:
        self.timer.spend(100)
        risks = [
            (self.mesh.down[risk], [self._bits.lend(hit) for hit in self._undecided.pop(risk)])
            for risk in sorted(edge.risks)
            if risk in self._undecided
        ]
        self._out[edge.tail] -= 1
        self._in[edge.head] -= 1
        ends = []
        for node in edge[:2]:
            has_out, has_in = self._out[node] > 0, self._in[node] > 0
            if not self.mesh.directed:
                has_out = has_in = has_out or has_in
            ends.append((self._slots.lend(node), has_out, has_in))
        for node in edge[:2]:
            if not (self._out[node] or self._in[node] or node in (self.mesh.pair or ())):
                self._slots.take_back(node)
        return Step(risks, ends, edge.own, self._bits.take_back(number) if edge.risks else -1)

    def start(self) -> Sweep:
        slots, spare = max(1, self._slots.count), self._spare
        if self.mesh.directed:
            return Sweep(Reach(slots, spare), self.most_states, self.timer)
        return Sweep(Partition(slots, spare, bool(self.mesh.pair)), self.most_states, self.timer)

    def run(self, sweep: Sweep, width: float, tolerance: float, hopeless: float) -> bool:
        """Unless the states are too many, drop at most `width`, or `tolerance` of the answer.

        False if it gave up, because its upper bound passed `hopeless`.
        """
        count = left = len(self.steps) + sum(len(step.risks) for step in self.steps)

        def thin() -> None:
            nonlocal left
            unspent = max(width, tolerance * sweep.parted) - sweep.dropped
            # Once too much was dropped, it is no use being exact about the rest.
            sweep.thin(max(unspent / left, sweep.is_capped * 0.2 * sweep.dropped / count))
            left -= 1

        for risks, ends, own, bit in self.steps:
            for down, bits in risks:
                thin()
                sweep.fail(down, bits)
            thin()
            sweep.set_end(0, *ends[0])
            sweep.set_end(1, *ends[1])
            sweep.cross(own, bit)
            if sweep.is_capped and sweep.parted + sweep.dropped > hopeless:
                return False
        return True


def _in_order(mesh: Mesh, states: int, timer: Timer) -> list[Edge]:
    """Node by node, each with its edges to the nodes before it."""
    first = mesh.pair[0] if mesh.pair else mesh.edges[0].tail
    nodes = list(hops_from([first], mesh.edges))[::-1]
    count, number = len(nodes), {node: at for at, node in enumerate(nodes)}
    joined = {tuple(sorted((number[edge.tail], number[edge.head]))) for edge in mesh.edges}
    tails, heads = zip(*sorted(joined), strict=True)
    breadth = max(1, min(4 * states // count, 2000, MOST_BEAM_CELLS // count))
    starts = list(range(0, count, max(1, count // breadth)))[:breadth]
    order = Orderer(Graph(count, tails, heads, False), breadth, timer).order(starts)
    place = {nodes[at]: rank for rank, at in enumerate(order)}
    last = dict.fromkeys(place, 0)
    for edge in mesh.edges:
        last[edge.tail] = max(last[edge.tail], place[edge.head])
        last[edge.head] = max(last[edge.head], place[edge.tail])

    def turn(edge: Edge) -> tuple[int, int, int]:
        early, late = edge[:2] if place[edge.tail] < place[edge.head] else (edge.head, edge.tail)
        return place[late], last[early], place[early]

    return sorted(mesh.edges, key=turn)

"""The steps of a sweep: the order of the links, the nodes' slots and the links' bits."""

from collections.abc import Collection, Sequence

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.base.timer import Timer
from ninepath.kernels.frontier.order import Orderer

Line = tuple[int, int, float, Collection[int]]
"""A link's tail and head, its own chance of failing, and the risks that it may share."""


class Numbers:
    """Lends each thing a number. Those that are given back are lent again."""

    def __init__(self, things: int) -> None:
        self.of = ints(things, -1)
        self.free = ints(things)
        self.free_count = 0
        self.count = 0

    def lend(self, thing: int) -> int:
        if self.of[thing] < 0 and self.free_count > 0:
            self.free_count -= 1
            self.of[thing] = self.free[self.free_count]
        elif self.of[thing] < 0:
            self.of[thing] = self.count
            self.count += 1
        return self.of[thing]

    def take_back(self, thing: int) -> int:
        self.free[self.free_count] = self.of[thing]
        self.free_count += 1
        return self.of[thing]


class Schedule:
    """A step for each link. They must form one connected graph, of at least one link.

    At `2 * step` for the tail, and one further for the head, are the node's slot and whether links
    ahead leave and enter it. `decided[step]` has the risks whose first link this is, each as its
    chance and the bits of its links. With no `pair`, every node is a terminal.
    """

    def __init__(
        self,
        links: Sequence[Line],
        down: Sequence[float],
        pair: tuple[int, int] | None,
        directed: bool,
        breadth: int,
        timer: Timer,
    ) -> None:
        self.step_count = count = len(links)
        self.is_pair = pair is not None
        self.directed = directed
        self.ends = ints(2 * count)  # by link; the pair are nodes 0 and 1
        self.node_count = self._number_nodes(links, pair)
        self.slots, self.has_out, self.has_in = ints(2 * count), ints(2 * count), ints(2 * count)
        self.own = floats(count)
        self.bits = ints(count, -1)
        self.decided: list[list[tuple[float, list[int]]]] = []
        order = self._links_in_order(breadth, timer)
        self.slot_count = self._lend_slots(order)
        self.bit_count = self._lend_bits([links[link] for link in order], down)

    def _number_nodes(self, links: Sequence[Line], pair: tuple[int, int] | None) -> int:
        numbers = {pair[0]: 0, pair[1]: 1} if pair else {}
        for link in range(self.step_count):
            self.ends[2 * link] = numbers.setdefault(links[link][0], len(numbers))
            self.ends[2 * link + 1] = numbers.setdefault(links[link][1], len(numbers))
        return len(numbers)

    def _simple_graph(self) -> Graph:
        joined = set()
        tails, heads = [], []
        for link in range(self.step_count):
            low = min(self.ends[2 * link], self.ends[2 * link + 1])
            high = max(self.ends[2 * link], self.ends[2 * link + 1])
            if (low, high) not in joined:
                joined.add((low, high))
                tails.append(low)
                heads.append(high)
        return Graph(self.node_count, tails, heads, False)

    def _links_in_order(self, breadth: int, timer: Timer) -> list[int]:
        """Node by node, each with its links to the nodes before it, the soonest done first."""
        place, last = ints(self.node_count), ints(self.node_count)
        nodes = Orderer(self._simple_graph(), min(breadth, 2**20 // self.node_count + 1), timer)
        for rank, node in enumerate(nodes.order()):
            place[node] = rank
        for end in range(2 * self.step_count):
            last[self.ends[end]] = max(last[self.ends[end]], place[self.ends[end ^ 1]])
        turns = []
        for link in range(self.step_count):
            early, late = self.ends[2 * link], self.ends[2 * link + 1]
            if place[early] > place[late]:
                early, late = late, early
            turns.append((place[late], last[early], place[early], link))
        turns.sort()
        return [turn[3] for turn in turns]

    def _lend_slots(self, order: list[int]) -> int:
        slots = Numbers(self.node_count)
        kept = 2 if self.is_pair else 0
        for node in range(kept):
            slots.lend(node)
        ahead = ints(2 * self.node_count)  # each node's links out, and in
        for end in range(2 * self.step_count):
            ahead[2 * self.ends[end] + end % 2] += 1
        for step in range(self.step_count):
            link = order[step]
            for side in range(2):
                node = self.ends[2 * link + side]
                ahead[2 * node + side] -= 1
                outs, ins = ahead[2 * node], ahead[2 * node + 1]
                self.slots[2 * step + side] = slots.lend(node)
                self.has_out[2 * step + side] = outs if self.directed else outs + ins
                self.has_in[2 * step + side] = ins if self.directed else outs + ins
            for side in range(2):
                node = self.ends[2 * link + side]
                if node >= kept and ahead[2 * node] + ahead[2 * node + 1] == 0:
                    slots.take_back(node)
        if not self.is_pair:
            # The last node is not cut off by being the last.
            self.has_out[2 * self.step_count - 1] = 1
            self.has_in[2 * self.step_count - 1] = 1
        return slots.count

    def _lend_bits(self, links: list[Line], down: Sequence[float]) -> int:
        bits = Numbers(self.step_count)
        undecided: dict[int, list[int]] = {}
        for step in range(self.step_count):
            self.own[step] = links[step][2]
            for risk in links[step][3]:
                undecided.setdefault(risk, []).append(step)
        for step in range(self.step_count):
            self.decided.append([])
            for risk in links[step][3]:
                if risk in undecided:
                    marks = [bits.lend(hit) for hit in undecided.pop(risk)]
                    self.decided[step].append((down[risk], marks))
            if links[step][3]:
                self.bits[step] = bits.take_back(step)
        return bits.count

"""An order of the nodes that keeps the frontier narrow, by beam search.

The frontier is the placed nodes that have a neighbour still to be placed. A sweep's states grow
exponentially with it.
"""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.base.timer import Timer

UNSEEN, NEXT_TO_PLACED, PLACED = 0, 1, 2


class Beam:
    """Up to `breadth` beginnings of an order, all of one length."""

    def __init__(self, breadth: int, nodes: int) -> None:
        self.count = 0
        self.status = ints(breadth * nodes)
        self.unplaced = ints(breadth * nodes)  # neighbours
        self.frontier = ints(breadth)
        self.leaving = ints(breadth)  # links from the placed nodes to the others
        self.code = ints(breadth)  # a hash of the placed nodes
        self.cost = floats(breadth)


class Orderer:
    """The graph is connected, and has neither direction nor parallel links."""

    def __init__(self, graph: Graph, breadth: int, timer: Timer) -> None:
        nodes = graph.node_count
        self.graph = graph
        self.nodes = nodes
        self.breadth = breadth
        self.timer = timer
        self.beam = Beam(breadth, nodes)
        self.before = Beam(breadth, nodes)
        self.moves = Heap(breadth * nodes)
        self.history = ints(breadth * nodes)  # the move that made each beginning of each length

    def order(self) -> list[int]:
        graph, nodes = self.graph, self.nodes
        self.beam.count = 1
        for node in range(nodes):
            self.beam.unplaced[node] = graph.first_out[node + 1] - graph.first_out[node]
        self._list_starts()
        for length in range(nodes):
            self._advance(length)
            self._list_moves()
        order = []
        member = 0
        for length in range(nodes - 1, -1, -1):
            move = self.history[length * self.breadth + member]
            order.append(move % nodes)
            member = move // nodes
        order.reverse()
        return order

    def _list_starts(self) -> int:
        """The node farthest from node 0, and others at even steps of that distance."""
        graph = self.graph
        queue, is_seen = ints(self.nodes), ints(self.nodes)
        is_seen[0] = 1
        count = 1
        for position in range(self.nodes):
            node = queue[position]
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                if not is_seen[graph.out_node[arc]]:
                    is_seen[graph.out_node[arc]] = 1
                    queue[count] = graph.out_node[arc]
                    count += 1
        starts = min(self.breadth, self.nodes)
        for number in range(starts):
            self.moves.push(0.0, queue[self.nodes - 1 - number * (self.nodes // starts)])
        return 0

    def _list_moves(self) -> int:
        """A move is `member * nodes + node`."""
        beam, graph, nodes = self.beam, self.graph, self.nodes
        self.moves.size = 0
        for member in range(beam.count):
            self.timer.spend(nodes)
            first = member * nodes
            # Among beginnings of the same nodes, the cheapest comes first and is kept.
            past = 0.1 * math.log(beam.cost[member])
            for node in range(nodes):
                if beam.status[first + node] == NEXT_TO_PLACED:
                    degree = graph.first_out[node + 1] - graph.first_out[node]
                    leaving = beam.leaving[member] + 2 * beam.unplaced[first + node] - degree
                    frontier = beam.frontier[member] + self._growth(beam, first, node)
                    self.moves.push(frontier + 0.25 * leaving + past, first + node)
        return 0

    def _growth(self, beam: Beam, first: int, node: int) -> int:
        graph = self.graph
        growth = 1 if beam.unplaced[first + node] > 0 else 0
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            other = first + graph.out_node[arc]
            if beam.status[other] == PLACED and beam.unplaced[other] == 1:
                growth -= 1
        return growth

    def _advance(self, length: int) -> int:
        self.before, self.beam = self.beam, self.before
        beam = self.beam
        beam.count = 0
        while self.moves.size > 0 and beam.count < self.breadth:
            move = self.moves.pop()
            mixed = move % self.nodes + 1
            mixed = mixed * 950706376 % 2147483647
            code = self.before.code[move // self.nodes] ^ (mixed * mixed % 2147483647)
            twin = 0
            while twin < beam.count and beam.code[twin] != code:
                twin += 1
            if twin == beam.count:
                self.history[length * self.breadth + twin] = move
                beam.code[twin] = code
                self._place(move // self.nodes, move % self.nodes)
        return 0

    def _place(self, parent: int, node: int) -> None:
        beam, before, graph, nodes = self.beam, self.before, self.graph, self.nodes
        member = beam.count
        beam.count += 1
        first, old = member * nodes, parent * nodes
        for other in range(nodes):
            beam.status[first + other] = before.status[old + other]
        for other in range(nodes):
            beam.unplaced[first + other] = before.unplaced[old + other]
        degree = graph.first_out[node + 1] - graph.first_out[node]
        beam.leaving[member] = before.leaving[parent] + 2 * beam.unplaced[first + node] - degree
        beam.frontier[member] = before.frontier[parent] + self._growth(before, old, node)
        beam.cost[member] = before.cost[parent] + math.exp(min(beam.frontier[member], 600))
        beam.status[first + node] = PLACED
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            other = first + graph.out_node[arc]
            beam.unplaced[other] -= 1
            if beam.status[other] == UNSEEN:
                beam.status[other] = NEXT_TO_PLACED

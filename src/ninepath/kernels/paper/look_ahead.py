"""The least that the rest of a path can cost, when it may still owe a decreasing link."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.paper import set_scorer
from ninepath.kernels.paper.workbench import Workbench
from ninepath.kernels.paths.blocks import Blocks
from ninepath.kernels.paths.shortest import ShortestPaths

INF = math.inf
INCREASING = set_scorer.KINDS["increasing"]
DECREASING = set_scorer.KINDS["decreasing"]


class LookAhead:
    """Shortest paths in two copies of the graph. A decreasing link leads from the first, where one
    is owed, to the second. They may visit a node twice, so their costs are lower bounds.

    Each table is kept twice: for any way, and for ways without an increasing link.
    """

    def __init__(self, bench: Workbench, tables: int) -> None:
        self.bench = bench
        graph = self.bench.graph
        self.graph = graph
        self.scorer = self.bench.scorer
        self.blocks = Blocks(graph)
        copies = self._copy_twice()
        cost = floats(2 * tables * copies.link_count)
        self.cost = cost
        self.shortest = ShortestPaths(copies, cost, 2 * tables)
        self.is_open = ints(graph.link_count)
        self.leads_on = ints(2 * graph.link_count)  # by arc
        self.way_in = ints(graph.node_count)  # by block
        self.way_out = ints(graph.node_count)
        self.price = floats(graph.link_count)
        self.lightest_increasing = self.heaviest_decreasing = 0.0

    def _copy_twice(self) -> Graph:
        """Arc `a` becomes the links `2 * a`, in or out of the first copy, and `2 * a + 1`."""
        graph = self.graph
        count = graph.node_count
        tails: list[int] = []
        heads: list[int] = []
        for node in range(count):
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                onward = graph.out_node[arc]
                pays = self.scorer.own_kind[graph.out_link[arc]] == DECREASING
                tails += [node, count + node]
                heads += [count + onward if pays else onward, count + onward]
        return Graph(2 * count, tails, heads, True)

    def prepare(self) -> bool:
        """Open the links that a simple path can use. False if there is no path."""
        bench = self.bench
        bench.reset_costs()
        if bench.shortest.find(0, bench.source, bench.target) == INF:
            return False
        self.blocks.find(bench.source, bench.target, bench.query.closed_links)
        self.lightest_increasing = INF
        self.heaviest_decreasing = 0.0
        for link in range(self.graph.link_count):
            self.is_open[link] = self.blocks.usable[link] and bench.open_weight[link] < INF
            weight = self.scorer.own_weight[link]
            if self.is_open[link] and self.scorer.own_kind[link] == INCREASING:
                self.lightest_increasing = min(self.lightest_increasing, weight)
            if self.is_open[link] and self.scorer.own_kind[link] == DECREASING:
                self.heaviest_decreasing = max(self.heaviest_decreasing, weight)
        self._direct_arcs()
        return True

    def _direct_arcs(self) -> None:
        """All paths enter a block by one node and leave it by another, and see neither again."""
        graph = self.graph
        shortest = self.bench.shortest
        node = self.bench.source
        block = -1
        for step in range(shortest.path_size):
            link = shortest.path[step]
            if self.blocks.block_of[link] != block:
                block = self.blocks.block_of[link]
                self.way_in[block] = node
            self.way_out[block] = node = graph.across(link, node)
        for node in range(graph.node_count):
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                block = self.blocks.block_of[graph.out_link[arc]]
                self.leads_on[arc] = (
                    self.is_open[graph.out_link[arc]]
                    and node != self.way_out[block]
                    and graph.out_node[arc] != self.way_in[block]
                )

    def solve(self, table: int, allows_more: bool, earns: bool) -> None:
        """Fill a table, with the links at their `price`.

        `allows_more` admits decreasing links that are not owed. With `earns`, the owed one also
        costs what it weighs less than `heaviest_decreasing`.
        """
        graph = self.graph
        target = self.bench.target
        cost = self.cost
        arcs = graph.first_out[graph.node_count]
        for arc in range(arcs):
            link = graph.out_link[arc]
            kind = self.scorer.own_kind[link]
            owing = paid = self.price[link] if self.leads_on[arc] else INF
            if kind == DECREASING and earns:
                owing += self.heaviest_decreasing - self.scorer.own_weight[link]
            if kind == DECREASING and not allows_more:
                paid = INF
            cell = 2 * (2 * table * arcs + arc)
            cost[cell] = owing
            cost[cell + 1] = paid
            cost[cell + 2 * arcs] = INF if kind == INCREASING else owing
            cost[cell + 2 * arcs + 1] = INF if kind == INCREASING else paid
        self.shortest.find(2 * table, -1, graph.node_count + target)
        self.shortest.find(2 * table + 1, -1, graph.node_count + target)

    def rest(self, table: int, node: int, owes: bool, avoids_increasing: bool) -> float:
        """The least cost from here to the target; infinity if there is no way."""
        row = 2 * table + (1 if avoids_increasing else 0)
        return self.shortest.at_least(row, node if owes else self.graph.node_count + node)

"""The exact search where adding a link can raise a path's availability: list the sets of paths."""

import math
from collections.abc import Callable

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.paper.correlated_bound import CorrelatedBound
from ninepath.kernels.paper.workbench import Workbench
from ninepath.kernels.paths.problem import MOST_PATHS

INF = math.inf
CLASSES = 3
WORK_A_CALL = 20_000  # the user's function may be slow, so look at the clock each time


class Listing:
    """Grows one path after another, link by link, and stops only where `CorrelatedBound` allows."""

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        graph = self.bench.graph
        self.graph = graph
        self.paths = self.bench.paths
        self.bound = CorrelatedBound(bench)
        self.offer: Callable[[list[list[int]]], float] | None = None
        self.count = 0
        self.has_path = False
        self.ceiling = 0.0
        self.order = ints(2 * graph.link_count)  # each node's arcs, the most promising first
        self.cursor = ints(MOST_PATHS * graph.node_count)  # by path and step: next place in `order`
        self.on_path = ints(MOST_PATHS * graph.node_count)
        self.is_open = ints(MOST_PATHS * graph.link_count)
        self.seen = ints(graph.node_count)
        self.waiting = ints(graph.node_count)

    def prepare(self) -> None:
        """For the request that the bench holds."""
        self.has_path = self.bound.prepare()
        if self.has_path:
            self._order_arcs()

    def run(
        self,
        count: int,
        ceiling: float,
        offer: Callable[[list[list[int]]], float],
        deadline: float,
    ) -> int:
        """Offer every set of `count` paths whose unavailability may be `ceiling` or less.

        `offer` returns the next ceiling; a negative one ends the search. A set may be left out if
        fewer of its paths do as well.
        """
        if not self.has_path:
            return 0
        self.count = count
        self.ceiling = ceiling
        self.offer = offer
        self.bench.timer.set(deadline)
        self.bound.set_count(count)
        try:
            return self._list_classes() if self.bound.applies else self._list(self.bench.kept)
        finally:
            self.offer = None

    def _list_classes(self) -> int:
        """Of two classes, the one with fewer decreasing links, and so fewer paths, is the first."""
        bench = self.bench
        for first in range(CLASSES):
            for second in range(first if self.bound.orders_paths else 0, CLASSES):
                if self.count == 1 and second > 0:
                    break
                self.bound.begin(first, second)
                self.paths.count = 1
                if not bench.kept:
                    self.paths.size[0] = 0
                if self.bound.admits(bench.target if bench.kept else bench.source, self.ceiling):
                    self._list(bench.kept)
        return 0

    def _order_arcs(self) -> None:
        graph = self.graph
        for node in range(graph.node_count):
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                place = arc
                while place > graph.first_out[node]:
                    if self._promise(self.order[place - 1]) <= self._promise(arc):
                        break
                    self.order[place] = self.order[place - 1]
                    place -= 1
                self.order[place] = arc

    def _promise(self, arc: int) -> float:
        link = self.graph.out_link[arc]
        return self.bench.open_weight[link] + self.bound.rest(self.graph.out_node[arc])

    def _list(self, row: int) -> int:
        """Try every path in this row, after those in the rows before it."""
        graph = self.graph
        bench = self.bench
        paths = self.paths
        nodes = row * graph.node_count
        self._open(row)
        if row == 1 and not self.bound.follow_first(self.ceiling):
            return 0
        node = bench.source
        self._enter(row, node)
        while self.ceiling >= 0:
            bench.timer.spend(graph.node_count)
            size = paths.size[row]
            place = self.cursor[nodes + size]
            if place == graph.first_out[node + 1]:
                if size == 0:
                    break
                self.on_path[nodes + node] = False
                paths.size[row] -= 1
                node = graph.across(paths.link(row, size - 1), node)
                continue
            self.cursor[nodes + size] += 1
            link = graph.out_link[self.order[place]]
            onward = graph.out_node[self.order[place]]
            if self.on_path[nodes + onward] or not self.is_open[row * graph.link_count + link]:
                continue
            paths.links[row * paths.stride + size] = link
            paths.size[row] = size + 1
            paths.count = row + 1
            if bench.fits(row) and self.bound.admits(onward, self.ceiling):
                if onward == bench.target:
                    self._complete(row)
                elif self._can_finish(row, onward):
                    node = onward
                    self._enter(row, node)
                    continue
            paths.size[row] = size
        return 0

    def _can_finish(self, row: int, start: int) -> bool:
        """A path that has cut itself off from the target would try every way through the rest."""
        graph = self.graph
        for node in range(graph.node_count):
            self.seen[node] = self.on_path[row * graph.node_count + node]
        self.seen[start] = True
        self.waiting[0] = start
        size = 1
        while size > 0:
            size -= 1
            node = self.waiting[size]
            for place in range(graph.first_out[node + 1] - 1, graph.first_out[node] - 1, -1):
                other = graph.out_node[self.order[place]]
                link = graph.out_link[self.order[place]]
                if self.is_open[row * graph.link_count + link] and not self.seen[other]:
                    if other == self.bench.target:
                        return True
                    self.seen[other] = True
                    self.waiting[size] = other
                    size += 1
        return False

    def _open(self, row: int) -> None:
        graph = self.graph
        self.paths.count = row + 1
        self.paths.size[row] = 0
        self.bench.keep_apart(0, False)
        for link in range(graph.link_count):
            is_open = self.bound.ahead.is_open[link] and self.bench.cost[link] < INF
            self.is_open[row * graph.link_count + link] = is_open
        for node in range(graph.node_count):
            self.on_path[row * graph.node_count + node] = False

    def _enter(self, row: int, node: int) -> None:
        graph = self.graph
        step = row * graph.node_count + self.paths.size[row]
        self.on_path[row * graph.node_count + node] = True
        self.cursor[step] = graph.first_out[node]
        # Each set once: a path is listed after the one before it, unless the bound orders them.
        is_later = row > self.bench.kept and not self.bound.orders_paths
        if is_later and self.paths.starts_with(row - 1, row):
            self.cursor[step] = self.cursor[step - graph.node_count] - 1

    def _complete(self, row: int) -> int:
        scorer = self.bench.scorer
        if self.paths.repeats(row):
            return 0
        if row + 1 < self.count:
            return self._list(row + 1)
        if scorer.custom is None and scorer.score(self.paths, 0) - scorer.doubt > self.ceiling:
            return 0
        if self.offer is not None:
            self.ceiling = self.offer(self.paths.as_lists(0))
        return self.bench.timer.spend(WORK_A_CALL) if self.ceiling >= 0 else 0

"""Algorithm 1, the Min-Mins Algorithm. docs/paper.md says how its steps are read."""

import math

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.paper.workbench import Workbench
from ninepath.kernels.paths.link_paths import Rows
from ninepath.kernels.paths.problem import MOST_PATHS
from ninepath.kernels.paths.shortest import ShortestPaths

INF = math.inf
SPARE = MOST_PATHS
# Park and Miller's generator: the same draws compiled or not, and on every platform.
MODULUS = 2147483647
MULTIPLIER = 48271
SEEDS = MODULUS - 1


class MinMins:
    """The paper's H is `bench.best`, its P is `found`, its P_b is `paths`, and its Q is `queue`.

    O(k^2 I) shortest-path runs: two trees serve all of step 19's searches for one path.
    """

    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        graph = self.bench.graph
        tails = [graph.tail[link] for link in range(graph.link_count)]
        heads = [graph.head[link] for link in range(graph.link_count)]
        turned = Graph(graph.node_count, heads, tails, True) if graph.directed else graph
        self.graph = graph
        self.paths = self.bench.paths
        self.found = Rows(graph)
        self.to_target = ShortestPaths(graph, self.bench.cost_array, 1)
        self.from_source = ShortestPaths(turned, self.bench.cost_array, 1)
        self.queue = Heap(graph.node_count)
        self.nodes = ints(graph.node_count)
        self.stack = ints(graph.node_count)
        self.state = 1

    def run(self, iterations: int, seed: int) -> int:
        """`seed` is from 0 to `SEEDS - 1`."""
        self.state = seed + 1
        if self.bench.start():  # step 1
            for _ in range(1, self.bench.query.max_paths):  # step 3
                if self._add_path(iterations):
                    break
        return 0

    def _add_path(self, iterations: int) -> bool:
        """Steps 4 to 23. Round 0 tries a path as it is."""
        bench = self.bench
        self.found.copy(bench.best)
        for row in range(self.found.count):
            self.paths.copy(self.found)
            for counter in range(1 if row < bench.kept else iterations + 1):
                if counter > 0:
                    bench.timer.spend(4 * self.graph.link_count)
                    if not self._detour(row):
                        continue
                # Unchanged, the set is the same for every row.
                if (counter > 0 or row == 0) and bench.add_disjoint():
                    return True
                if not bench.has_rules and self._add_partly_disjoint(row):
                    return True
        return False

    def _list_nodes(self, row: int) -> None:
        graph = self.graph
        self.nodes[0] = self.bench.source
        for step in range(self.paths.size[row]):
            link = self.paths.link(row, step)
            self.nodes[step + 1] = graph.tail[link] + graph.head[link] - self.nodes[step]

    def _detour(self, row: int) -> bool:
        """Steps 8 to 11: go round a random link of the path."""
        bench = self.bench
        paths = self.paths
        around = self.to_target
        self.state = self.state * MULTIPLIER % MODULUS
        removed = self.state * paths.size[row] // MODULUS
        self._list_nodes(row)
        bench.keep_apart(1 << row, False)
        bench.cost[paths.link(row, removed)] = INF
        if around.find(0, self.nodes[removed], self.nodes[removed + 1]) == INF:
            return False
        paths.begin(SPARE, bench.source)
        for step in range(paths.size[row]):
            if step == removed:
                for other in range(around.path_size):
                    paths.step(around.path[other])
            else:
                paths.step(paths.link(row, step))
        if not bench.fits(SPARE):
            return False
        paths.copy_row(row, paths, SPARE)
        return True

    def _add_partly_disjoint(self, row: int) -> bool:
        """Steps 14 to 22: offer paths that share one link with this one, the best link first."""
        bench = self.bench
        paths = self.paths
        count = paths.count
        heaviest = self._heaviest_unprotected()
        self.queue.size = 0
        for step in range(paths.size[row]):
            link = paths.link(row, step)
            if bench.scorer.own_weight[link] <= heaviest and bench.open_weight[link] < INF:
                self.queue.push(bench.scorer.own_weight[link], step)
        if self.queue.size == 0:
            return False
        self._list_nodes(row)
        bench.keep_apart(0, True)
        bench.close(row)
        self.to_target.find(0, -1, bench.target)
        self.from_source.find(0, -1, bench.source)
        while self.queue.size > 0:
            step = self.queue.pop()
            before = self.from_source.at_least(0, self.nodes[step])
            if before + self.to_target.at_least(0, self.nodes[step + 1]) == INF:
                continue
            self._join(count, self.nodes[step], paths.link(row, step))
            if not paths.repeats(count) and bench.fits(count) and bench.offer(count + 1):
                return True
        paths.count = count
        return False

    def _heaviest_unprotected(self) -> float:
        """Step 15's target, as a weight. With none, a pair must beat the best so far."""
        bench = self.bench
        if bench.query.goal >= 0:
            allowed = bench.query.goal
        else:
            allowed = bench.unavailability if self.paths.count == 1 else 1.0
        return -math.log1p(-allowed) if allowed < 1 else INF

    def _join(self, row: int, tail: int, link: int) -> None:
        """Step 19: from the source to `tail`, over `link`, and on to the target."""
        graph = self.graph
        bench = self.bench
        depth = 0
        node = tail
        while node != bench.source:
            before = self.from_source.via[node]
            self.stack[depth] = before
            depth += 1
            node = graph.tail[before] + graph.head[before] - node
        self.paths.begin(row, bench.source)
        for step in range(depth - 1, -1, -1):
            self.paths.step(self.stack[step])
        node = self.paths.step(link)
        while node != bench.target:
            node = self.paths.step(self.to_target.via[node])

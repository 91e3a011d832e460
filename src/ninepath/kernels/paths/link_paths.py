"""A few simple paths over a graph's own links."""

from collections.abc import Iterable

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.base.graph import Graph
from ninepath.kernels.paths import problem

MOST_PATHS = problem.MOST_PATHS


class Rows:
    """The first `count` rows are a set of paths. One spare row lies past `MOST_PATHS`."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.stride = graph.node_count
        self.count = 0
        self.links = ints((MOST_PATHS + 1) * graph.node_count)
        self.size = ints(MOST_PATHS + 1)
        self.row = 0  # the one being walked
        self.visited = ints(graph.node_count)
        self.place = ints(graph.node_count)  # in `visited`; stale for nodes off the walk

    def link(self, row: int, step: int) -> int:
        return self.links[row * self.stride + step]

    def begin(self, row: int, source: int) -> None:
        self.row = row
        self.size[row] = 0
        self.visited[0] = source
        self.place[source] = 0

    def step(self, link: int) -> int:
        """Walk on over `link`, cutting out any loop that this closes. Returns the node reached."""
        size = self.size[self.row]
        node = self.graph.tail[link] + self.graph.head[link] - self.visited[size]
        if self.place[node] <= size and self.visited[self.place[node]] == node:
            self.size[self.row] = self.place[node]
        else:
            self.links[self.row * self.stride + size] = link
            self.size[self.row] = self.place[node] = size + 1
            self.visited[size + 1] = node
        return node

    def load(self, row: int, source: int, links: Iterable[int]) -> int:
        self.begin(row, source)
        for link in links:
            self.step(link)
        return 0

    def copy_row(self, row: int, other: "Rows", other_row: int) -> None:
        self.size[row] = other.size[other_row]
        for step in range(self.size[row]):
            self.links[row * self.stride + step] = other.link(other_row, step)

    def copy(self, other: "Rows") -> None:
        self.count = other.count
        for row in range(other.count):
            self.copy_row(row, other, row)

    def starts_with(self, row: int, other: int) -> bool:
        if self.size[row] < self.size[other]:
            return False
        for step in range(self.size[other]):
            if self.link(row, step) != self.link(other, step):
                return False
        return True

    def repeats(self, row: int) -> bool:
        """Whether an earlier row holds the same path."""
        for other in range(row):
            if self.starts_with(other, row):
                return True
        return False

    def as_lists(self, skipped: int) -> list[list[int]]:
        """The paths, but for those in the mask `skipped`."""
        paths: list[list[int]] = []
        for row in range(self.count):
            if not skipped >> row & 1:
                paths.append([self.link(row, step) for step in range(self.size[row])])
        return paths

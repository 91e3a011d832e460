"""The links that a sweep has still to cross, wherever they are few."""

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.exact.pairs.ways import Ways

# Past this, trying every link of a cut costs more than it saves.
WIDEST = 8


class NarrowCuts:
    """The cut at a stage is the ways from earlier nodes to that stage's node, or to later ones.

    If it is narrow, they are `crossing[first[stage]:first[stage + 1]]`; otherwise that is empty.
    """

    def __init__(self, ways: Ways) -> None:
        self.ways = ways
        self.graph = self.ways.graph
        self.first = ints(self.graph.node_count + 1)
        self.crossing = ints(WIDEST * self.graph.node_count)
        self.node_at = ints(self.graph.node_count)
        self.cut = ints(self.graph.link_count)
        self.place = ints(self.graph.link_count)  # of the link in `cut`
        self.width = 0
        self.narrow_count = 0

    def find(self) -> None:
        for node in range(self.graph.node_count):
            self.node_at[self.ways.stage[node]] = node
        self.width = self.narrow_count = 0
        for stage in range(self.graph.node_count):
            self._move_to(stage)
            size = self.width if self.width <= WIDEST else 0
            self.narrow_count += 1 if size > 0 else 0
            for place in range(size):
                self.crossing[self.first[stage] + place] = self.cut[place]
            self.first[stage + 1] = self.first[stage] + size

    def _move_to(self, stage: int) -> None:
        """Put the node of the stage before behind the cut."""
        if stage == 0:
            return
        graph = self.graph
        node = self.node_at[stage - 1]
        for arc in range(graph.first_in[node], graph.first_in[node + 1]):
            if self.ways.stage[graph.in_node[arc]] < stage:
                self.width -= 1
                place = self.place[graph.in_link[arc]]
                self.cut[place] = self.cut[self.width]
                self.place[self.cut[place] >> 1] = place
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            if self.ways.stage[graph.out_node[arc]] >= stage:
                self.cut[self.width] = self.ways.leaving(node, graph.out_link[arc])
                self.place[graph.out_link[arc]] = self.width
                self.width += 1

"""What a sweep knows before it starts: the order of the nodes, and what lies ahead of each link."""

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.base.timer import Timer
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.paths.shortest import ShortestPaths


class Ways:
    """A way is a link with a direction: `2 * link` runs to its head, and `2 * link + 1` to its
    tail. The way `start` has no link, and ends at the source.

    A risk is *local* if all its links meet at one node, as a site's do. A simple path can only use
    them one after the other, so it pays for the risk on a link unless the link before had it too.
    Other risks are *wide*.
    """

    def __init__(self, risks: MergedRisks, timer: Timer) -> None:
        graph = risks.graph
        self.risks = risks
        self.graph = graph
        self.timer = timer
        self.heap = Heap(2 * graph.link_count)
        self.start = 0
        self.end = ints(2 * graph.link_count + 1)  # the node that the way leads to
        self.ahead = floats(2 * graph.link_count + 1)  # the least local weight after it
        self.onward = ints(2 * graph.link_count + 1)  # the next way to that least weight
        self.stage = ints(graph.node_count)  # 0 at the source, and greatest at the target
        self.reach = ints(graph.node_count)  # the last stage that a link from up to here leads to
        self.is_wide = ints(risks.room)
        self.paid_on = ints(risks.room)

    def classify(self) -> None:
        risks = self.risks
        graph = self.graph
        for risk in range(risks.count):
            link = risks.links[risks.first_link[risk]]
            is_local = not risks.common[risk] and (
                self._all_meet_at(risk, graph.tail[link])
                or self._all_meet_at(risk, graph.head[link])
            )
            self.is_wide[risk] = not is_local
            self.paid_on[risk] = -1

    def _all_meet_at(self, risk: int, node: int) -> bool:
        risks = self.risks
        for entry in range(risks.first_link[risk], risks.first_link[risk + 1]):
            link = risks.links[entry]
            if self.graph.tail[link] != node and self.graph.head[link] != node:
                return False
        return True

    def leaving(self, node: int, link: int) -> int:
        return 2 * link if self.graph.tail[link] == node else 2 * link + 1

    def measure(self, heaviest: float) -> int:
        """Fill `ahead` by Dijkstra's algorithm from the target, which also orders the nodes.

        Past `heaviest`, it is only known to be at least that.
        """
        heap = self.heap
        stage = self._start(heaviest)
        while heap.size > 0:
            weight = heap.keys[0]
            way = heap.pop()
            if weight == self.ahead[way]:
                if self.stage[self.end[way]] < 0:
                    self.stage[self.end[way]] = stage
                    stage -= 1
                self._step_back(way)
        for node in range(self.graph.node_count):
            if self.stage[node] < 0:
                self.stage[node] = stage
                stage -= 1
        return 0

    def _start(self, heaviest: float) -> int:
        graph = self.graph
        chains = self.risks.chains
        self.start = 2 * graph.link_count
        self.end[self.start] = chains.source
        for link in range(graph.link_count):
            self.end[2 * link] = graph.head[link]
            self.end[2 * link + 1] = graph.tail[link]
        for way in range(self.start + 1):
            self.ahead[way] = heaviest
        for node in range(graph.node_count):
            self.stage[node] = -1
        self.stage[chains.source] = 0
        self.stage[chains.target] = graph.node_count - 1
        self.heap.size = 0
        for arc in range(graph.first_in[chains.target], graph.first_in[chains.target + 1]):
            way = self.leaving(graph.in_node[arc], graph.in_link[arc])
            self.ahead[way] = 0.0
            self.heap.push(0.0, way)
        return graph.node_count - 2

    def _step_back(self, way: int) -> int:
        """Offer `way` to each way that can come before it."""
        graph = self.graph
        node = self.end[way ^ 1]
        if node == self.risks.chains.source:
            weight = self.ahead[way] + self._local_weight(way >> 1, self.start >> 1)
            if weight < self.ahead[self.start]:
                self.ahead[self.start] = weight
                self.onward[self.start] = way
            return 0
        for arc in range(graph.first_in[node], graph.first_in[node + 1]):
            link = graph.in_link[arc]
            before = self.leaving(graph.in_node[arc], link)
            if link != way >> 1 and self.ahead[way] < self.ahead[before]:
                weight = self.ahead[way] + self._local_weight(way >> 1, link)
                if weight < self.ahead[before]:
                    self.ahead[before] = weight
                    self.onward[before] = way
                    self.heap.reserve(1)
                    self.heap.push(weight, before)
        return self.timer.spend(graph.first_in[node + 1] - graph.first_in[node])

    def _local_weight(self, link: int, before: int) -> float:
        """What a path pays on `link`, if it came by the link `before`."""
        risks = self.risks
        for entry in range(risks.first_risk[before], risks.first_risk[before + 1]):
            self.paid_on[risks.risks[entry]] = before
        weight = 0.0
        for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
            risk = risks.risks[entry]
            if self.paid_on[risk] != before and not self.is_wide[risk]:
                weight += risks.weight[risk]
        return weight

    def trace(self, shortest: ShortestPaths) -> None:
        """Leave the lightest path there. Leaving each node as it last did cuts out loops."""
        chains = self.risks.chains
        way = self.start
        while self.end[way] != chains.target:
            shortest.via[self.end[way]] = self.onward[way] >> 1
            way = self.onward[way]
        shortest.trace(chains.source, chains.target)

    def find_reach(self) -> None:
        graph = self.graph
        for node in range(graph.node_count):
            reach = self.stage[node]
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                reach = max(reach, self.stage[graph.out_node[arc]])
            self.reach[self.stage[node]] = reach
        for stage in range(1, graph.node_count):
            self.reach[stage] = max(self.reach[stage], self.reach[stage - 1])

    def passed_at(self, risk: int) -> int:
        """The last stage at which a path that never turns back can be short of the risk's end."""
        risks = self.risks
        last = 0
        for entry in range(risks.first_link[risk], risks.first_link[risk + 1]):
            way = 2 * risks.links[entry]
            last = max(last, self.stage[self.end[way]], self.stage[self.end[way + 1]])
        return self.reach[last]

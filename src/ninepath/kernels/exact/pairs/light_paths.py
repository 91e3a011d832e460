"""Every path up to a weight, one at a time."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.exact.path_set import PathSet
from ninepath.kernels.paths.constrained import LimitedPaths

INF = math.inf
# The bits of an int, but for its sign and one that stays clear.
MOST_RUNGS = 30


class LightPaths:
    """Depth first. A partial path is dropped if the risks that it has met weigh more than its
    limit, or its links cost more than that, with the cheapest way on.

    The limits fall like the rungs of a ladder. Each link `breaks` some rungs, as bits, and a path
    has the limit of the first rung that none of its links breaks.

    The path found is `links[:size]`, and `uses` is above 0 for just its risks.
    """

    def __init__(self, risks: MergedRisks, finder: LimitedPaths) -> None:
        nodes = risks.graph.node_count
        self.risks = risks
        self.graph = risks.graph
        self.finder = finder
        self.cost = floats(risks.graph.link_count)
        self.ahead = floats(nodes)
        self.most_to = floats(nodes)  # the most that a path may weigh on reaching the node
        self.uses = ints(risks.room)
        self.links = ints(nodes)
        self.size = 0
        self.node = 0
        self.next_arc = ints(nodes)  # -1 for a node that is not on the path
        self.weight_to = floats(nodes)
        self.cost_to = floats(nodes)
        self.limits = floats(MOST_RUNGS + 1)
        self.breaks = ints(risks.graph.link_count)
        self.broken_to = ints(nodes)
        self.rung_to = ints(nodes)
        self.too_much = INF
        self.steps_left = 0

    def guide_by(self, row: int) -> None:
        """Take the links' costs, and the distances under them, from that row of the finder."""
        self.too_much = INF
        shortest = self.finder.shortest
        for link in range(self.graph.link_count):
            self.cost[link] = shortest.cost[row * self.graph.link_count + link]
        for node in range(self.graph.node_count):
            self.ahead[node] = shortest.at_least(row, node)

    def start(self, limit: float) -> None:
        """With one limit for all paths."""
        self.limits[0] = limit
        for link in range(self.graph.link_count):
            self.breaks[link] = 0
        for risk in range(self.risks.count):
            self.uses[risk] = 0
        for node in range(self.graph.node_count):
            self.next_arc[node] = -1
            self.most_to[node] = INF
        self.size = 0
        self.node = source = self.risks.chains.source
        self.next_arc[source] = self.graph.first_out[source]
        self.weight_to[source] = self.cost_to[source] = 0.0
        self.broken_to[source] = self.rung_to[source] = 0

    def cap_weight(self, heaviest: float, row: int) -> None:
        """After `start`, where that row's distances are weights and no risk is on two links."""
        for node in range(self.graph.node_count):
            self.most_to[node] = heaviest - self.finder.shortest.at_least(row, node)

    def find_next(self) -> float:
        """The next path's weight. Infinity at the end, or once `steps_left` is below 0."""
        target = self.risks.chains.target
        if self.node == target:
            self._step_back()
        while self.steps_left >= 0:
            if not self._step_on():
                if self.size == 0:
                    break
                self._step_back()
            elif self.node == target:
                if self._fits():
                    return self.weight_to[target]
                self._step_back()
        return INF

    def copy_to(self, paths: PathSet, path: int) -> None:
        paths.size[path] = self.size
        for step in range(self.size):
            paths.links[path * paths.stride + step] = self.links[step]

    def _step_on(self) -> bool:
        """Take the next arc that a light path can. False if there is none."""
        graph = self.graph
        node = self.node
        for arc in range(self.next_arc[node], graph.first_out[node + 1]):
            onward = graph.out_node[arc]
            link = graph.out_link[arc]
            self.steps_left -= 1
            if self.next_arc[onward] >= 0:
                continue
            broken = self.broken_to[node] | self.breaks[link]
            rung = self.rung_to[node]
            while broken >> rung & 1:
                rung += 1
            cost = self.cost_to[node] + self.cost[link]
            if cost + self.ahead[onward] > self.limits[rung]:
                continue
            weight = self.weight_to[node] + self._weight_added(link)
            is_light = weight <= min(self.limits[rung], self.most_to[onward])
            if is_light and not self._has_shortcut(link, onward):
                self.next_arc[node] = arc + 1
                self.next_arc[onward] = graph.first_out[onward]
                self.weight_to[onward] = weight
                self.cost_to[onward] = cost
                self.broken_to[onward] = broken
                self.rung_to[onward] = rung
                self.node = onward
                self.links[self.size] = link
                self.size += 1
                self._count_uses(link, 1)
                return True
        return False

    def _has_shortcut(self, link: int, onward: int) -> bool:
        """Whether one link leads from an earlier node to `onward`, and is sure to do as well. IP
        links that ride the same fibres would otherwise be listed in all their combinations.

        It must add no risk but its own, and that must weigh no more than this link's own. Nor can
        the other path have it, if sharing its further risks would be `too_much`.
        """
        graph = self.graph
        risks = self.risks
        if self.too_much == INF:
            return False
        for arc in range(graph.first_in[onward], graph.first_in[onward + 1]):
            start = graph.in_node[arc]
            shortcut = graph.in_link[arc]
            is_earlier = self.next_arc[start] >= 0 and start != self.node
            is_lighter = is_earlier and risks.weight[shortcut] <= risks.weight[link]
            if is_lighter and self._weight_within(shortcut, link) > self.too_much:
                return True
        return False

    def _weight_within(self, shortcut: int, link: int) -> float:
        """That of the shortcut's risks but its own, if the path and `link` have them all; or 0."""
        risks = self.risks
        weight = 0.0
        on_link = risks.first_risk[link]
        last = risks.first_risk[link + 1] - 1
        for entry in range(risks.first_risk[shortcut] + 1, risks.first_risk[shortcut + 1]):
            risk = risks.risks[entry]
            if self.uses[risk] == 0:
                while on_link < last and risks.risks[on_link] < risk:
                    on_link += 1
                if risks.risks[on_link] != risk:
                    return 0.0
            weight += risks.weight[risk]
        return weight

    def _step_back(self) -> None:
        self.size -= 1
        link = self.links[self.size]
        self._count_uses(link, -1)
        self.next_arc[self.node] = -1
        self.node = self.graph.tail[link] + self.graph.head[link] - self.node

    def _weight_added(self, link: int) -> float:
        risks = self.risks
        weight = 0.0
        for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
            risk = risks.risks[entry]
            weight += risks.weight[risk] * (1 if self.uses[risk] == 0 else 0)
        return weight

    def _count_uses(self, link: int, change: int) -> None:
        risks = self.risks
        for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
            self.uses[risks.risks[entry]] += change

    def _fits(self) -> bool:
        if not self.finder.is_limited:
            return True
        shortest = self.finder.shortest
        shortest.path_size = self.size
        for step in range(self.size):
            shortest.path[step] = self.links[step]
        return self.finder.path_fits()

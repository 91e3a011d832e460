"""What it would cost a path to avoid a risk."""

import math

from ninepath.kernels.base.buffers import floats
from ninepath.kernels.base.undo import UndoFloats, UndoInts
from ninepath.kernels.exact.decisions import Decisions
from ninepath.kernels.exact.incumbent import Incumbent
from ninepath.kernels.paths.problem import MOST_PATHS

INF = math.inf


class Detours:
    """A path's paid weight plus its distance never falls as decisions are added. So that total,
    once found for avoiding a risk, stays a bound in the whole subtree, and is kept.
    """

    def __init__(self, node: Decisions, best: Incumbent) -> None:
        room = node.risks.room
        self.node = node
        self.best = best
        self.total = UndoFloats(room * MOST_PATHS)
        self.found_for = UndoInts(room * MOST_PATHS)  # the route that it was last found for
        self.saved = floats(node.risks.graph.link_count)

    def reset(self) -> None:
        self.back_to(0)
        for cell in range(self.node.risks.count * self.node.count):
            self.total.at[cell] = 0.0
            self.found_for.at[cell] = -1

    def back_to(self, depth: int) -> None:
        self.total.undo(depth)
        self.found_for.undo(depth)

    def bound_avoiding(self, risk: int, path: int) -> float:
        """The node's bound if the path avoided the risk. The node's own must be up to date."""
        node = self.node
        first = risk * node.count
        bound = self._bound_at(path, self.total.at[first + path])
        if bound > self.best.cutoff or self.found_for.at[first + path] == node.route_stamp.at[path]:
            return bound
        total = self._search(risk, path)
        for twin in range(path, node.count):
            if node.twins.at[path] >> twin & 1:
                self.total.set(first + twin, total, node.depth)
                self.found_for.set(first + twin, node.route_stamp.at[path], node.depth)
        return self._bound_at(path, total)

    def _bound_at(self, path: int, total: float) -> float:
        """Extra distance is one more private risk: when it is down, so is the path."""
        node = self.node
        if total == INF:
            return INF
        extra = total - node.paid_weight.at[path] - node.distance.at[path]
        bound = node.scorer.given[0]
        if extra <= 0:
            return bound
        return bound - math.expm1(-extra) * (node.scorer.given[1 << path] - bound)

    def _search(self, risk: int, path: int) -> float:
        """The total for avoiding the risk; infinity if that is past the incumbent."""
        node = self.node
        risks = node.risks
        if not node.is_guided(path):
            node.guide(path)
        node.finder.timer.spend(risks.graph.link_count)
        row = path * risks.graph.link_count
        first = risks.first_link[risk]
        end = risks.first_link[risk + 1]
        for entry in range(first, end):
            self.saved[entry - first] = node.cost.at[row + risks.links[entry]]
            node.cost.at[row + risks.links[entry]] = INF
        distance = node.finder.find_again(path, self._farthest(path))
        for entry in range(first, end):
            node.cost.at[row + risks.links[entry]] = self.saved[entry - first]
        return node.paid_weight.at[path] + distance

    def _farthest(self, path: int) -> float:
        """The distance at which the node's bound would pass the incumbent's ceiling."""
        node = self.node
        bound = node.scorer.given[0]
        room = self.best.ceiling() - bound
        exposure = node.scorer.given[1 << path] - bound
        if room >= exposure:
            return INF
        return (node.distance.at[path] - math.log1p(-room / exposure)) * (1 + 1e-12)

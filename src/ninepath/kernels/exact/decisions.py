"""One node of the search: what each path pays and avoids, and the bound that follows."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.undo import UndoFloats, UndoInts
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.exact.path_set import Overlap, PathSet
from ninepath.kernels.paths.constrained import LimitedPaths
from ninepath.kernels.paths.problem import MOST_PATHS
from ninepath.kernels.paths.scoring import Scorer

INF = math.inf
ROUNDING = 1e-14


class Decisions:
    """For each path, a risk is open, avoided (its links are closed) or paid (the path meets it).

    Each path is routed alone. A paid risk costs it nothing, and an open one its share on each
    link, so the distance is at most the weight of the open risks that the true path meets.
    Scoring that distance as a private risk gives a bound: risks that are independent copies take
    down all paths less often than one shared risk (Harris's inequality).

    Sets of paths are bit masks. Twins are paths under the same decisions.
    """

    def __init__(self, overlap: Overlap, finder: LimitedPaths, cost: UndoFloats) -> None:
        self.risks: MergedRisks = overlap.risks
        room = self.risks.room
        stride = self.risks.graph.node_count
        self.overlap = overlap
        self.finder = finder
        self.scorer = Scorer(MOST_PATHS)
        self.depth = 0
        self.count = 0
        self.routed = 0  # every path but a primary
        self.cost = cost
        self.paid_by = UndoInts(room)
        self.avoided_by = UndoInts(room)
        self.paid = UndoInts(room + 1)  # how many risks are paid by anyone, and then those risks
        self.twins = UndoInts(MOST_PATHS)
        self.links = UndoInts(MOST_PATHS * stride)
        self.size = UndoInts(MOST_PATHS)
        self.paths = PathSet(self.links.at, self.size.at, stride)
        self.distance = UndoFloats(MOST_PATHS)
        self.paid_weight = UndoFloats(MOST_PATHS)
        self.route_stamp = UndoInts(MOST_PATHS)  # new whenever the path is rerouted
        self.cost_stamp = UndoInts(MOST_PATHS)  # new whenever its costs may have fallen
        self.guide_stamp = ints(MOST_PATHS)  # the cost stamp at its last `find`
        self.stamp = 0
        self.changed = 0
        self.has_paid = False
        self.rebate = floats(MOST_PATHS)  # the weight paid since the path was last routed

    def reset(self, count: int) -> bool:
        """Open everything, for `count` paths. False if the rules leave no room for that many."""
        risks = self.risks
        self.back_to(0)
        self.stamp = 0
        self.count = count
        self.paths.count = count
        self.routed = (1 << count) - (2 if risks.has_primary else 1)
        self.changed = self.routed
        self.paid.at[0] = 0
        for risk in range(risks.count):
            self.paid_by.at[risk] = 0
            self.avoided_by.at[risk] = 0
        links = risks.graph.link_count
        for link in range(links):
            cost = self._link_cost(link, 0)
            for path in range(count):
                self.cost.at[path * links + link] = cost
        for path in range(count):
            self.twins.at[path] = self.routed
            self.size.at[path] = 0
            self.distance.at[path] = 0.0
            self.paid_weight.at[path] = 0.0
            self.rebate[path] = 0.0
            self.cost_stamp.at[path] = -1
            self.guide_stamp[path] = 0
        if not risks.allows(count):
            return False
        if risks.has_primary:
            self.twins.at[0] = 1
            self.distance.at[0] = risks.primary_weight
        return self._apply_rules() if risks.has_primary or risks.has_rules else True

    def _apply_rules(self) -> bool:
        risks = self.risks
        for risk in range(risks.count):
            if risks.held[risk]:
                if not self.pay(risk, 1):
                    return False
            elif risks.most_paths(risks.rule[risk], self.count) == 0:
                self.avoid(risk, self.routed)
        return True

    def back_to(self, depth: int) -> None:
        """Return to the parent of the nodes at `depth`, to make the next of them."""
        self.depth = depth
        self.changed = 0
        self.has_paid = False
        for path in range(self.count):
            self.rebate[path] = 0.0
        self.cost.undo(depth)
        self.paid_by.undo(depth)
        self.avoided_by.undo(depth)
        self.paid.undo(depth)
        self.twins.undo(depth)
        self.links.undo(depth)
        self.size.undo(depth)
        self.distance.undo(depth)
        self.paid_weight.undo(depth)
        self.route_stamp.undo(depth)
        self.cost_stamp.undo(depth)

    def leads(self, path: int) -> bool:
        """Whether the path is routed, and the first of its twins."""
        return self.routed >> path & 1 != 0 and self.twins.at[path] & (1 << path) - 1 == 0

    def open_for(self, risk: int) -> int:
        return self.routed & ~(self.paid_by.at[risk] | self.avoided_by.at[risk])

    def avoid(self, risk: int, paths: int) -> int:
        risks = self.risks
        paths &= self.open_for(risk)
        self.avoided_by.set(risk, self.avoided_by.at[risk] | paths, self.depth)
        for path in range(self.count):
            if paths >> path & 1:
                row = path * risks.graph.link_count
                for entry in range(risks.first_link[risk], risks.first_link[risk + 1]):
                    self.cost.set(row + risks.links[entry], INF, self.depth)
        return self._part_twins(paths)

    def pay(self, risk: int, paths: int) -> bool:
        """False if that contradicts a decision or a rule."""
        risks = self.risks
        before = self.paid_by.at[risk]
        paths &= ~before
        payers = self.overlap.bit_count[before | paths]
        most = risks.most_paths(risks.rule[risk], self.count)
        if paths & self.avoided_by.at[risk] or payers > most:
            return False
        if paths and not before:
            self.paid.set(0, self.paid.at[0] + 1, self.depth)
            self.paid.set(self.paid.at[0], risk, self.depth)
        self.paid_by.set(risk, before | paths, self.depth)
        for path in range(self.count):
            if (paths & self.routed) >> path & 1:
                self._make_free(risk, path)
        self._part_twins(paths & self.routed)
        if payers == most and most < self.count:
            self.avoid(risk, self.routed)
        return True

    def _make_free(self, risk: int, path: int) -> int:
        risks = self.risks
        row = path * risks.graph.link_count
        for entry in range(risks.first_link[risk], risks.first_link[risk + 1]):
            link = risks.links[entry]
            if self.cost.at[row + link] < INF:
                self.cost.set(row + link, self._link_cost(link, path), self.depth)
        self.has_paid = True
        self.rebate[path] += risks.weight[risk]
        self.paid_weight.set(path, self.paid_weight.at[path] + risks.weight[risk], self.depth)
        return self.cost_stamp.set(path, -1, self.depth)

    def _link_cost(self, link: int, path: int) -> float:
        # Summed afresh: subtracting a large share would wipe out the digits of a small one.
        risks = self.risks
        cost = 0.0
        for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
            risk = risks.risks[entry]
            if not self.paid_by.at[risk] >> path & 1:
                cost += risks.share[risk]
        return cost

    def _part_twins(self, paths: int) -> int:
        self.changed |= paths
        for path in range(self.count):
            side = paths if paths >> path & 1 else ~paths
            self.twins.set(path, self.twins.at[path] & side, self.depth)
        return 0

    def route(self) -> bool:
        """Bring every changed path up to date. False if one has no way left."""
        for path in range(self.count):
            if self.changed >> path & 1 and self.leads(path) and not self._route(path):
                return False
            self.rebate[path] = 0.0
        self.changed = 0
        self.has_paid = False
        return True

    def _route(self, path: int) -> bool:
        distance = self._cost_of(path)
        # No path can have gained more than the rebate, so one that gained all of it is still best.
        unbeaten = self.distance.at[path] * (1 + ROUNDING) - self.rebate[path]
        rerouted = self.size.at[path] == 0 or (distance > unbeaten and distance > 0)
        if rerouted:
            distance = self.guide(path)
            if distance == INF:
                return False
        for twin in range(path, self.count):
            if self.twins.at[path] >> twin & 1:
                self.distance.set(twin, distance, self.depth)
                if rerouted:
                    self._take_found(twin)
        return True

    def guide(self, path: int) -> float:
        """Search for the path anew, which also readies `find_again` for it."""
        self.finder.timer.spend(self.risks.graph.link_count)
        self.stamp += 1
        self.guide_stamp[path] = self.stamp
        self.cost_stamp.set(path, self.stamp, self.depth)
        return self.finder.find(path)

    def is_guided(self, path: int) -> bool:
        return self.cost_stamp.at[path] == self.guide_stamp[path]

    def _cost_of(self, path: int) -> float:
        row = path * self.risks.graph.link_count
        cost = 0.0
        for step in range(self.size.at[path]):
            cost += self.cost.at[row + self.links.at[path * self.paths.stride + step]]
        return cost

    def _take_found(self, path: int) -> int:
        shortest = self.finder.shortest
        self.route_stamp.set(path, self.stamp, self.depth)
        self.size.set(path, shortest.path_size, self.depth)
        for step in range(shortest.path_size):
            self.links.set(path * self.paths.stride + step, shortest.path[step], self.depth)
        return 0

    def bound(self) -> float:
        """No paths under these decisions have less unavailability. Fills `scorer.given`."""
        risks = self.risks
        scorer = self.scorer
        scorer.clear(self.count)
        scorer.add(scorer.everyone, risks.everyone_down)
        for position in range(1, self.paid.at[0] + 1):
            risk = self.paid.at[position]
            scorer.add(self.paid_by.at[risk], risks.down[risk])
        for path in range(self.count):
            scorer.add(1 << path, -math.expm1(min(0.0, self.rebate[path] - self.distance.at[path])))
        return scorer.all_down()

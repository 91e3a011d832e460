"""Which risk to branch on, and the children of that branch."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.exact.decisions import Decisions
from ninepath.kernels.exact.detours import Detours
from ninepath.kernels.exact.incumbent import Incumbent
from ninepath.kernels.exact.stakes import Stakes
from ninepath.kernels.paths.problem import MOST_PATHS

INF = math.inf
PATHS = MOST_PATHS
LITTLE_ROOM = 0.05
CLOSE_ENOUGH = 0.2


class Children:
    """The ways to decide one risk: who pays it, who avoids it, and a guess at each bound."""

    def __init__(self) -> None:
        self.risk = -1
        self.count = 0
        self.payers = ints(MOST_PATHS + 1)
        self.avoiders = ints(MOST_PATHS + 1)
        self.guess = floats(MOST_PATHS + 1)

    def add(self, payers: int, avoiders: int, guess: float) -> None:
        """Insert a child, keeping the most promising last."""
        place = self.count
        self.count += 1
        while place > 0 and self.guess[place - 1] < guess:
            self.payers[place] = self.payers[place - 1]
            self.avoiders[place] = self.avoiders[place - 1]
            self.guess[place] = self.guess[place - 1]
            place -= 1
        self.payers[place] = payers
        self.avoiders[place] = avoiders
        self.guess[place] = guess


class Branching:
    """A node's bound falls short of its paths' true figure only through conflicts: open risks that
    are shared, undercharged or against a rule. Each is tried, the costliest first, and the one
    whose children leave least room below the incumbent is chosen. From three paths on, that room is
    set against the risk's stake.
    """

    def __init__(self, node: Decisions, detours: Detours, best: Incumbent) -> None:
        room = node.risks.room
        self.node = node
        self.detours = detours
        self.best = best
        self.stakes = Stakes(self.node.overlap)
        self.conflicts = Heap(room)
        self.chosen = Children()
        self.trial = Children()
        self.rise = floats(MOST_PATHS)  # of the bound, if the path avoided the risk on trial
        self.forced_count = 0
        self.forced_risk = ints(room)
        self.forced_payers = ints(room)

    def choose(self) -> int:
        """Fill `chosen`, and list the risks that some paths turned out unable to avoid.

        The node's bound and its paths' overlap must be up to date. With no conflict left,
        `chosen` has no children.
        """
        self._list_conflicts()
        self.chosen.count = 0
        self.forced_count = 0
        least_room = INF
        by_stakes = self.uses_stakes()
        while self.conflicts.size > 0:
            room = self._room(-self.conflicts.keys[0])
            if not by_stakes and room + CLOSE_ENOUGH >= least_room:
                break
            risk = self.conflicts.pop()
            forced = self._try_avoiding(risk)
            if forced:
                self.forced_risk[self.forced_count] = risk
                self.forced_payers[self.forced_count] = forced
                self.forced_count += 1
                # Paying it all but settles the node, so further trials would be wasted.
                if room < LITTLE_ROOM:
                    break
                continue
            room = self._list_children(risk)
            if by_stakes:
                room /= self.stakes.urgency(risk)
            if room < least_room:
                least_room = room
                self.chosen, self.trial = self.trial, self.chosen
                # The costliest common risk must be decided anyway, and outweighs what follows.
                if self.node.risks.common[risk]:
                    break
        return 0

    def uses_stakes(self) -> bool:
        return self.node.count > 2

    def _list_conflicts(self) -> None:
        node = self.node
        risks = node.risks
        overlap = node.overlap
        self.conflicts.size = 0
        for position in range(overlap.met_count):
            risk = overlap.met[position]
            users = overlap.met_by[risk] & ~node.paid_by.at[risk]
            if users and self._is_conflict(risk, users):
                rise = self._rise_paying(risk, node.routed if risks.common[risk] else users)
                if rise == INF or risks.weight[risk] > 0:
                    self.conflicts.push(-rise, risk)

    def _is_conflict(self, risk: int, users: int) -> bool:
        node = self.node
        if node.overlap.bit_count[users | node.paid_by.at[risk]] > 1 or node.risks.common[risk]:
            return True
        path = node.overlap.bit_count[users - 1]
        return node.overlap.uses[risk * PATHS + path] < node.risks.most_uses[risk]

    def _rise_paying(self, risk: int, payers: int) -> float:
        """A first-order guess at how far the bound rises if these paths pay and keep their way."""
        node = self.node
        risks = node.risks
        scorer = node.scorer
        before = node.paid_by.at[risk]
        after = scorer.everyone if risks.common[risk] else before | payers
        if node.overlap.bit_count[after] > risks.most_paths(risks.rule[risk], node.count):
            return INF
        rise = risks.weight[risk] * (scorer.given[after] - scorer.given[before])
        for path in range(node.count):
            if (payers & node.overlap.met_by[risk]) >> path & 1:
                charged = risks.share[risk] * node.overlap.uses[risk * PATHS + path]
                rise -= charged * (scorer.given[1 << path] - scorer.given[0])
        return max(rise, 0.0)

    def _try_avoiding(self, risk: int) -> int:
        """Fill `rise` for the risk's users. Returns those that cannot afford to avoid it."""
        node = self.node
        users = node.overlap.met_by[risk] & ~node.paid_by.at[risk]
        forced = 0
        for path in range(node.count):
            if users >> path & 1 and node.leads(path):
                bound = self.detours.bound_avoiding(risk, path)
                if self.best.prunes(bound):
                    forced |= node.twins.at[path]
                for twin in range(path, node.count):
                    if node.twins.at[path] >> twin & 1:
                        self.rise[twin] = bound - node.scorer.given[0]
        return node.scorer.everyone if forced and node.risks.common[risk] else forced

    def _list_children(self, risk: int) -> float:
        """Fill `trial`, and return the room that its children leave.

        The users are taken in turn: either one avoids the risk, or it pays and the next is asked.
        Twins can be renumbered so that the payers come first, so the later twins avoid it too.
        """
        node = self.node
        trial = self.trial
        trial.risk = risk
        trial.count = 0
        waiting = node.overlap.met_by[risk] & ~node.paid_by.at[risk]
        if node.risks.common[risk]:
            trial.add(0, node.routed, self._rise_avoiding(waiting))
            trial.add(node.scorer.everyone, 0, self._rise_paying(risk, node.routed))
            waiting = 0
        payers = 0
        rise = 0.0
        while waiting and rise < INF:
            path = self._most_reluctant(waiting)
            avoiders = node.twins.at[path] & waiting
            trial.add(payers, avoiders, rise + self._rise_avoiding(avoiders))
            payers |= 1 << path
            waiting &= ~payers
            rise = self._rise_paying(risk, payers)
        if payers and rise < INF:
            trial.add(payers, 0, rise)
        room = 0.0
        for child in range(trial.count):
            room += self._room(trial.guess[child])
        return room

    def _most_reluctant(self, paths: int) -> int:
        found = -1
        for path in range(self.node.count):
            if paths >> path & 1 and (found < 0 or self.rise[path] > self.rise[found]):
                found = path
        return found

    def _rise_avoiding(self, paths: int) -> float:
        rise = 0.0
        for path in range(self.node.count):
            if paths >> path & 1:
                rise += self.rise[path]
        return rise

    def _room(self, rise: float) -> float:
        """A guess at the size of a child's subtree, as a share of its parent's."""
        gap = self.best.cutoff - self.node.scorer.given[0]
        if rise >= gap:
            return 0.0
        return (1.0 - rise / gap) * (1.0 - rise / gap)

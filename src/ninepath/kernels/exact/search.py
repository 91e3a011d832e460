"""Branch and bound on risks, for a fixed number of paths."""

import math

from ninepath.kernels.base.buffers import doubled_floats, doubled_ints, floats, ints
from ninepath.kernels.exact.branching import Branching
from ninepath.kernels.exact.decisions import Decisions
from ninepath.kernels.exact.detours import Detours
from ninepath.kernels.exact.greedy import Greedy
from ninepath.kernels.exact.incumbent import Incumbent

INF = math.inf
FIRST_CAPACITY = 64
# In nodes. Polishing takes about as long as two or three of them.
POLISH_EVERY = 30


class Pending:
    """A stack of the children that are still to be searched."""

    def __init__(self) -> None:
        self.size = 0
        self.capacity = FIRST_CAPACITY
        self.depth = ints(FIRST_CAPACITY)
        self.risk = ints(FIRST_CAPACITY)
        self.payers = ints(FIRST_CAPACITY)
        self.avoiders = ints(FIRST_CAPACITY)
        self.bound = floats(FIRST_CAPACITY)

    def push(self, depth: int, risk: int, payers: int, avoiders: int, bound: float) -> int:
        if self.size == self.capacity:
            self.depth = doubled_ints(self.depth)
            self.risk = doubled_ints(self.risk)
            self.payers = doubled_ints(self.payers)
            self.avoiders = doubled_ints(self.avoiders)
            self.bound = doubled_floats(self.bound)
            self.capacity *= 2
        self.depth[self.size] = depth
        self.risk[self.size] = risk
        self.payers[self.size] = payers
        self.avoiders[self.size] = avoiders
        self.bound[self.size] = bound
        self.size += 1
        return 0


class Search:
    """Depth first, so that its memory stays small however long it runs."""

    def __init__(self, node: Decisions, greedy: Greedy, best: Incumbent) -> None:
        self.node = node
        self.greedy = greedy
        self.best = best
        self.detours = Detours(node, best)
        self.branching = Branching(node, self.detours, best)
        self.pending = Pending()
        self.current_bound = 0.0
        self.polish_every = POLISH_EVERY
        self.polish_at = 0
        self.nodes = 0

    def run(self, count: int) -> int:
        """Improve the incumbent until it is enough or proved best, or the timer raises."""
        node = self.node
        pending = self.pending
        pending.size = 0
        self.current_bound = 0.0
        self.polish_at = self.nodes + self.polish_every
        if node.reset(count):
            self.detours.reset()
            self._weigh_incumbent()
            self._visit()
        while pending.size > 0 and not self.best.is_enough():
            pending.size -= 1
            child = pending.size
            self.current_bound = pending.bound[child]
            if self.best.prunes(self.current_bound):
                continue
            node.back_to(pending.depth[child])
            self.detours.back_to(pending.depth[child])
            node.avoid(pending.risk[child], pending.avoiders[child])
            if node.pay(pending.risk[child], pending.payers[child]):
                self._visit()
                self._polish_now_and_then()
        if not self.best.is_enough():
            self.current_bound = INF
        return 0

    def proved_bound(self) -> float:
        """No set of this many paths that the last run did not offer has less unavailability."""
        bound = min(self.current_bound, self.best.least_pruned)
        if self.best.cap < min(self.best.unavailability, 1.0):
            # Detours past the cap were dropped unmeasured, so all we know is that they exceed it.
            bound = min(bound, math.nextafter(self.best.cap, INF))
        for child in range(self.pending.size):
            bound = min(bound, self.pending.bound[child])
        return bound

    def _visit(self) -> int:
        """Draw what follows from the node's decisions, and then push its children, if any."""
        node = self.node
        best = self.best
        branching = self.branching
        while not self._is_hopeless() and node.route():
            self.nodes += 1
            node.finder.timer.spend(1 << node.count)
            bound = node.bound()
            if best.prunes(bound):
                break
            self.current_bound = max(self.current_bound, bound)
            if self._forbid_costly_sharing() | self._forbid_costly_common():
                if not node.route():
                    break
                bound = node.bound()
            self._offer_paths()
            if best.is_enough() or best.prunes(bound):
                break
            branching.choose()
            if branching.forced_count == 0:
                return self._push_children()
            if not self._pay_forced():
                break
        return 0

    def _weigh_incumbent(self) -> None:
        if self.branching.uses_stakes():
            self.branching.stakes.clear()
            if self.best.paths.count > 0:
                self.node.overlap.score(self.best.paths, 0)
                self.branching.stakes.weigh()

    def _polish_now_and_then(self) -> int:
        """A node's own paths overlap too much to win, but best replies from there often do."""
        if self.branching.uses_stakes() and self.nodes >= self.polish_at:
            self.polish_at = self.nodes + self.polish_every
            before = self.best.unavailability
            self.greedy.polish(self.node.paths)
            if self.best.unavailability < before:
                self._weigh_incumbent()
        return 0

    def _offer_paths(self) -> None:
        unavailability = self.node.overlap.score(self.node.paths, 0)
        if unavailability < self.best.unavailability and self.branching.uses_stakes():
            self.branching.stakes.weigh()
        self.best.offer(self.node.paths, unavailability)

    def _is_hopeless(self) -> bool:
        """Whether what was just paid prunes the node, whichever way the paths then go."""
        return self.node.has_paid and self.best.prunes(self.node.bound())

    def _forbid_costly_sharing(self) -> bool:
        """Close, for each path, the risks that others pay and that it cannot afford to join.

        Joining saves the path at most the risk's weight in distance. Merging that much of its
        private risk with the others' raises the bound by at least the difference below.
        """
        node = self.node
        scorer = node.scorer
        bound = scorer.given[0]
        for position in range(1, node.paid.at[0] + 1):
            risk = node.paid.at[position]
            payers = node.paid_by.at[risk]
            candidates = node.open_for(risk)
            priced_out = 0
            for path in range(node.count):
                alone = 1 << path
                if candidates & alone:
                    together = scorer.given[payers | alone] - scorer.given[payers]
                    apart = scorer.given[alone] - bound
                    if self.best.prunes(bound + node.risks.down[risk] * (together - apart)):
                        priced_out |= node.twins.at[path]
            if priced_out:
                node.avoid(risk, priced_out)
        return node.changed != 0

    def _forbid_costly_common(self) -> bool:
        """Close the common risks that, with what already hits every path, would be too much."""
        node = self.node
        risks = node.risks
        # A lone path's distance is in the class of everyone, and may hold a share of the risk.
        if not risks.has_common or node.count == 1:
            return False
        anyway = node.scorer.down[node.scorer.everyone]
        for risk in range(risks.graph.link_count, risks.count):
            is_open = risks.common[risk] and node.open_for(risk)
            if is_open and self.best.prunes(anyway + (1 - anyway) * risks.down[risk]):
                node.avoid(risk, node.routed)
        return node.changed != 0

    def _pay_forced(self) -> bool:
        branching = self.branching
        for position in range(branching.forced_count):
            if not self.node.pay(
                branching.forced_risk[position], branching.forced_payers[position]
            ):
                return False
        return True

    def _push_children(self) -> int:
        chosen = self.branching.chosen
        for child in range(chosen.count):
            self.pending.push(
                self.node.depth + 1,
                chosen.risk,
                chosen.payers[child],
                chosen.avoiders[child],
                self.current_bound,
            )
        return 0

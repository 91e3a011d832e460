"""Lays one path in every way that may still win, and hands each on to the next path's stage."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.cheapest.mileage import Mileage
from ninepath.kernels.cheapest.outlook import Outlook
from ninepath.kernels.cheapest.passage import Passage
from ninepath.kernels.cheapest.redundancy import Redundancy
from ninepath.kernels.cheapest.trees import Tree
from ninepath.kernels.paths.constrained import LimitedPaths

INF = math.inf
# In steps for each link of the graph: what it takes to begin a stage, and when that is worth it.
BEGINNING = 1.0
LOOK_AHEAD = 1.5
# Likewise, the most for a search on borrowed fronts.
GLANCE = 1.0
# Each such search adds 1 to the trust in them, or takes 1 off.
MOST_TRUST = 8.0
TRUST_REGAINED = 0.1


class Turns:
    """A stack of the ways on that are still to be tried. At each node, the best is on top."""

    def __init__(self, capacity: int) -> None:
        self.count = 0
        self.size = ints(capacity)  # of the path before the turn
        self.link = ints(capacity)
        self.label = ints(capacity)
        self.bound = floats(capacity)

    def push(self, size: int, link: int, bound: float, label: int) -> None:
        """Among equal bounds the older label is first: that leads to the target, not in circles."""
        hole = self.count
        self.count += 1
        while hole > 0 and self.size[hole - 1] == size:
            below = self.bound[hole - 1]
            if below > bound or (below == bound and self.label[hole - 1] >= label):
                break
            self._put(hole, size, self.link[hole - 1], below, self.label[hole - 1])
            hole -= 1
        self._put(hole, size, link, bound, label)

    def drop(self, size: int) -> None:
        while self.count > 0 and self.size[self.count - 1] == size:
            self.count -= 1

    def _put(self, place: int, size: int, link: int, bound: float, label: int) -> None:
        self.size[place] = size
        self.link[place] = link
        self.bound[place] = bound
        self.label[place] = label


class Stage:
    """Depth first. `own` is a tree to the target, of the weights that only one link has."""

    def __init__(
        self, outlook: Outlook, limits: LimitedPaths, own: Tree, redundancy: Redundancy
    ) -> None:
        self.redundancy = redundancy
        self.outlook = outlook
        chains = self.outlook.chains
        nodes = chains.whole.node_count
        self.exposure = self.outlook.exposure
        self.laid = self.exposure.laid
        self.best = self.outlook.best
        self.graph = chains.graph
        self.own = own
        self.path = self.exposure.path
        self.next: Stage | None = None
        self.mileage = Mileage(limits, nodes)
        self.passage = Passage(outlook)
        self.costs = Tree(chains.graph, nodes, chains.whole.link_count)
        self.turns = Turns(2 * chains.whole.link_count + 1)
        self.least_weight = 0.0
        self.trust = 0.0
        self.effort = 0.0  # so far, with that of the later stages, in steps
        self.place = ints(nodes)  # where on the path a node was last
        # Each of these is after so many links.
        self.node = ints(nodes + 1)
        self.height = ints(nodes + 1)
        self.paid = floats(nodes + 1)
        self.price = floats(nodes + 1)
        self.weight = floats(nodes + 1)
        self.shares = floats(nodes + 1)
        self.look_ahead_at = floats(nodes + 1)  # in `effort`

    def begin(self, paid: float, least_weight: float, unlaid_weight: float) -> float:
        """After the earlier paths have been laid. Returns a bound on the total."""
        outlook = self.outlook
        self._start(paid, least_weight, unlaid_weight)
        self.trust = 0.0
        if not outlook.weigh(self.laid.paths.count - 1 - self.path, paid, least_weight):
            return INF
        if outlook.later > 0:
            for link in range(self.graph.link_count):
                self.costs.amount[link] = self.laid.price_of(link)
            self.costs.grow(outlook.chains.target, False, INF)
        return outlook.price()

    def _start(self, paid: float, least_weight: float, unlaid_weight: float) -> None:
        source = self.outlook.chains.source
        self.least_weight = least_weight
        self.node[0] = source
        self.place[source] = 0
        self.height[0] = self.laid.height
        self.paid[0] = paid
        self.exposure.assess(unlaid_weight)

    def follow(self, label: int) -> int:
        """Try just the path of one of the source's labels."""
        fronts = self.outlook.fronts
        size = 0
        while fronts.link[label] >= 0 and self._advance(size, fronts.link[label]):
            label = fronts.onward[label]
            size += 1
        if self.node[size] == self.outlook.chains.target:
            self._complete(size)
        self.laid.take_up(self.path, 0, self.height[0])
        return 0

    def search(self, most_effort: float) -> bool:
        """Whether it was finished."""
        end = self.effort + most_effort
        turns = self.turns
        turns.count = 0
        self.passage.open()
        self._push_turns(0)
        while turns.count > 0 and not self.best.is_unbeatable() and self.effort < end:
            turns.count -= 1
            size = turns.size[turns.count]
            if turns.bound[turns.count] > self.best.cutoff:
                continue
            self.outlook.timer.spend(10 + self.exposure.classes * self.exposure.classes)
            self.laid.take_up(self.path, size, self.height[size])
            self.effort += 1
            if self.effort >= self.look_ahead_at[size] and self._blocks_the_rest(size):
                turns.drop(size)
                continue
            if not self._advance(size, turns.link[turns.count]) or self._is_in_vain(size + 1):
                continue
            if self.node[size + 1] == self.outlook.chains.target:
                self._complete(size + 1)
            else:
                self._push_turns(size + 1)
        self.laid.take_up(self.path, 0, self.height[0])
        return self.effort < end

    def _push_turns(self, size: int) -> None:
        graph = self.graph
        outlook = self.outlook
        is_worth_it = size > 0 and outlook.later > 0
        self.look_ahead_at[size] = (
            self.effort + LOOK_AHEAD * graph.link_count if is_worth_it else INF
        )
        for arc in range(graph.first_out[self.node[size]], graph.first_out[self.node[size] + 1]):
            node = graph.out_node[arc]
            if self.place[node] <= size and self.node[self.place[node]] == node:
                continue
            link = graph.out_link[arc]
            price = self.price[size] + outlook.price_of(link)
            bound = outlook.bound(node, price, self.weight[size] + outlook.weight_of(link))
            if bound < INF and bound <= self.best.cutoff:
                self.turns.push(size, link, bound, outlook.label)

    def _advance(self, size: int, link: int) -> bool:
        """Lay the link. False if the path then cannot be part of a set that is wanted."""
        outlook = self.outlook
        node = self.graph.across(link, self.node[size])
        paid = self.paid[size] + self.laid.price_of(link)
        if paid + (self.costs.least[node] if outlook.later else 0.0) > self.best.cutoff:
            return False
        if not self.mileage.admits(size, link, node):
            return False
        self.price[size + 1] = self.price[size] + outlook.price_of(link)
        self.laid.lay(self.path, link)
        self.exposure.take(size + 1, self.height[size])
        self.node[size + 1] = node
        self.place[node] = size + 1
        self.height[size + 1] = self.laid.height
        self.paid[size + 1] = paid
        self.weight[size + 1] = self.weight[size] + outlook.weight_of(link)
        self.shares[size + 1] = self.shares[size] + outlook.shares.amount[link]
        to_come = self._weight_to_come(size + 1)
        all_down = self.exposure.all_down(size + 1, to_come)
        if outlook.later > 0:
            down = -math.expm1(-self.exposure.weight(size + 1) - to_come)
            for _ in range(outlook.later):
                all_down *= down
        return all_down <= self.best.allowance

    def _is_in_vain(self, size: int) -> bool:
        """For what the path so far leaves to the later ones."""
        outlook = self.outlook
        if self.passage.applies:
            self.passage.narrow(size, self.height[size - 1])
            alone = outlook.bound_alone(self.node[size], self.price[size], self.weight[size])
            if not self.passage.is_left((self.best.cutoff - alone) / outlook.later):
                return True
        # With one path to come, a step is too quick to be worth a flow.
        return outlook.later > 1 and self._costs_too_much(size)

    def _costs_too_much(self, size: int) -> bool:
        if not self.redundancy.applies():
            return False
        lightest = self.least_weight
        if self.path == 0:
            lightest = (self.exposure.weight(size) + self._weight_to_come(size)) * (1 - 1e-12)
        spare = self.best.cutoff - self.paid[size]
        return self.redundancy.rules_out(self.path, self.node[size], lightest, spare)

    def _weight_to_come(self, size: int) -> float:
        """A bound on the weight of the risks that the path has yet to meet."""
        node = self.node[size]
        whole = (self.shares[size] + self.outlook.shares.least[node]) * (1 - 1e-13)
        return max(self.own.least[node], max(whole, self.least_weight) - self.exposure.weight(size))

    def _blocks_the_rest(self, size: int) -> bool:
        """Whether the path so far already leaves the later ones no way to win.

        It is asked once the turns from here have taken as much effort as the asking does.
        """
        self.look_ahead_at[size] = INF
        if self.outlook.later == 1 and self._costs_too_much(size):
            return True
        bound = self._begin_next(size)
        return bound == INF or bound > self.best.cutoff

    def _begin_next(self, size: int) -> float:
        following = self.next
        assert following is not None
        self.effort += BEGINNING * self.graph.link_count
        to_come = self._weight_to_come(size)
        # Of two paths, a lighter second one is welcome: it may be a bargain, found early.
        is_ordered = self.path > 0 or self.outlook.later > 1
        least_weight = (self.exposure.weight(size) + to_come) * (1 - 1e-12) if is_ordered else 0.0
        return following.begin(self.paid[size], least_weight, to_come)

    def _complete(self, size: int) -> int:
        following = self.next
        if self.outlook.later == 0 or following is None:
            self.best.offer(self.laid.paths, self.paid[size])
            return 0
        if self.exposure.weight(size) < self.least_weight or self._needs_no_more(size):
            return 0
        if self._is_ended_at_a_glance(size, following):
            return 0
        bound = self._begin_next(size)
        if bound < INF and bound <= self.best.cutoff:
            self.effort -= following.effort
            following.search(INF)
            self.effort += following.effort
        return 0

    def _is_ended_at_a_glance(self, size: int, last: "Stage") -> bool:
        """Search the last path on borrowed fronts, briefly, for as long as that mostly works."""
        self.trust = min(self.trust + TRUST_REGAINED, MOST_TRUST)
        if self.outlook.later != 1 or self.trust < 0 or self.laid.risks.has_rules:
            return False
        last._start(self.paid[size], 0.0, 0.0)
        last.outlook.borrow(self.outlook, self.price[size], self.exposure.weight(size))
        self.effort -= last.effort
        is_ended = last.search(GLANCE * self.graph.link_count)
        self.effort += last.effort
        self.trust += 1 if is_ended else -1
        return is_ended

    def _needs_no_more(self, size: int) -> bool:
        """Then these paths were tried alone, and more would cost no less."""
        if self.path + 1 < self.best.min_paths:
            return False
        anyway = self.laid.risks.everyone_down
        down = anyway + (1 - anyway) * self.exposure.all_down(size, 0.0)
        return self.best.goal >= 1 or down < self.best.goal * (1 - 1e-12)

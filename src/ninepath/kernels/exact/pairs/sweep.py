"""The best two paths, grown side by side from the source."""

import math

from ninepath.kernels.base.buffers import ints
from ninepath.kernels.base.heap import Heap
from ninepath.kernels.exact.greedy import Greedy
from ninepath.kernels.exact.pairs.labels import Labels
from ninepath.kernels.exact.pairs.narrow_cuts import NarrowCuts
from ninepath.kernels.exact.pairs.outlook import Outlook
from ninepath.kernels.exact.pairs.ways import Ways
from ninepath.kernels.exact.path_set import empty_path_set

INF = math.inf
# Who has met a risk. An entry of a label's memory is 4 * risk + these bits.
LEADER = 1
TRAILER = 2
BOTH = 3
# About 150 MB.
MOST_LABELS = 2_000_000
MOST_MEMORY = 8_000_000
LABELS_RETAINED = 1 << 14
WORK_A_LABEL = 40
# Where most cuts are narrow the sweep is at its best, and its turns are this many times as long.
NARROW_FAVOUR = 10
# A first pass overrates what lies ahead, and so dives for the target. It proves nothing, but a good
# pair to beat narrows the ranges within which labels are compared.
HASTE = 1.3
DIVE_LABELS_A_LINK = 8
NEW = 0
DIVING = 1
PROVING = 2
OVER = 3


class Sweep:
    """The path that is at the earlier stage, the trailer, always takes the next step. So the two
    pass each place together, and what they share shows in their last links. Choices far apart
    then add up, where in a tree of branches they multiply.

    Wide risks are remembered until both paths are past them, and are free after that. A path that
    turns back can thus meet a risk unseen, which only lowers its figure: the best label is a bound.
    If its paths are worse than it says, their risks are remembered longer, and the sweep is redone.
    Limits and wavelengths are relaxed too, and only checked at the end.
    """

    def __init__(self, greedy: Greedy) -> None:
        self.greedy = greedy
        self.risks = self.greedy.risks
        self.graph = self.risks.graph
        self.best = self.greedy.best
        self.timer = self.greedy.finder.timer
        self.ways = Ways(self.risks, self.timer)
        self.cuts = NarrowCuts(self.ways)
        self.labels = Labels()
        self.outlook = Outlook()
        self.heap = Heap(1)
        self.pair = empty_path_set(self.graph.node_count)
        self.pair.count = 2
        self.met_by = ints(self.risks.room)  # as far as the label being extended knows
        self.kept_until = ints(self.risks.room)  # the last stage at which it is remembered
        self.phase = OVER
        self.bound = 0.0
        self.dive_labels = DIVE_LABELS_A_LINK * self.graph.link_count
        self.extended = 0

    def reset(self, applies: bool) -> int:
        """For a new request. This also gives back the room that a long sweep took."""
        self.phase = NEW if applies else OVER
        self.bound = 0.0
        if self.labels.capacity > LABELS_RETAINED:
            self.labels.allocate()
            self.heap = Heap(1)
        return 0

    def is_over(self) -> bool:
        return self.phase == OVER

    def advance(self, budget: float) -> int:
        """Go on for that much work, or until `bound` passes the incumbent's cutoff.

        If the timer raises, `bound` holds, and the sweep can go on later.
        """
        if self.phase == NEW:
            self._prepare()
        self._aim()
        if 2 * self.cuts.narrow_count > self.graph.node_count:
            budget *= NARROW_FAVOUR
        last = self.extended + budget / WORK_A_LABEL
        while self.phase != OVER and self.extended < last:
            if self.best.is_enough() or self.bound > self.best.cutoff:
                break
            self._take_best_label()
        return 0

    def one_path(self) -> float:
        """Offer the path that is lightest in local risks, and return that weight, as a bound.

        Shares undercharge a duct, and on a large network the tree is slow to put that right. Call
        it before `advance`.
        """
        greedy = self.greedy
        ways = self.ways
        ways.classify()
        ways.measure(INF)
        if ways.ahead[ways.start] < INF:
            ways.trace(greedy.finder.shortest)
            if greedy.finder.path_fits():
                self.pair.count = 1
                greedy.take_found(self.pair, 0)
                self.best.offer(self.pair, greedy.overlap.score(self.pair, 0))
                self.pair.count = 2
        return ways.ahead[ways.start]

    def _prepare(self) -> int:
        ways = self.ways
        self._aim()
        ways.classify()
        ways.measure(self._heaviest())
        ways.find_reach()
        self.cuts.find()
        for risk in range(self.risks.count):
            self.kept_until[risk] = ways.passed_at(risk) if ways.is_wide[risk] else -1
            self.met_by[risk] = 0
        return self._start(DIVING)

    def _aim(self) -> None:
        self.outlook.aim(self.best.avoidable(self.risks.everyone_down))

    def _heaviest(self) -> float:
        """A path that weighs more is no use even beside the shortest."""
        ceiling = self.outlook.ceiling
        lightest = -math.expm1(-self.greedy.least)
        return -math.log1p(-ceiling / lightest) if ceiling < lightest else INF

    def _take_best_label(self) -> int:
        """One step of A*."""
        labels = self.labels
        if self.phase == PROVING:
            least = self.heap.keys[0] if self.heap.size > 0 else self.best.unavailability
            self.bound = max(self.bound, least)
        if self.heap.size == 0 or self._is_full():
            return self._start(PROVING if self.phase == DIVING else OVER)
        label = self.heap.pop()
        if self.ways.end[labels.trailer[label]] == self.risks.chains.target:
            self._offer(label)
            has_learnt = self._learn(label)
            return self._start(PROVING if has_learnt or self.phase == DIVING else OVER)
        self._look_at(label, 1.0)
        if not labels.is_beaten(label, self.outlook):
            self._extend(label)
        return 0

    def _is_full(self) -> bool:
        labels = self.labels
        if self.phase == DIVING and labels.count > self.dive_labels:
            return True
        return labels.count > MOST_LABELS or labels.first_memory[labels.count] > MOST_MEMORY

    def _start(self, phase: int) -> int:
        labels = self.labels
        self.phase = phase
        self._aim()
        labels.clear()
        labels.leader[0] = labels.trailer[0] = self.ways.start
        labels.leader_weight[0] = labels.trailer_weight[0] = labels.shared[0] = 0.0
        labels.first_memory[1] = 0
        self.heap.size = 0
        self.heap.push(0.0, labels.keep())
        return 0

    def _look_at(self, label: int, haste: float) -> float:
        """Turn `outlook` to the label. With a `haste` of 1, what it returns is a bound."""
        labels = self.labels
        anyway = self.risks.everyone_down
        return anyway + (1 - anyway) * self.outlook.both_down(
            labels.leader_weight[label] + haste * self.ways.ahead[labels.leader[label]],
            labels.trailer_weight[label] + haste * self.ways.ahead[labels.trailer[label]],
            labels.shared[label],
        )

    def _extend(self, label: int) -> int:
        graph = self.graph
        labels = self.labels
        way = labels.trailer[label]
        node = self.ways.end[way]
        labels.is_extended[label] = True
        self.extended += 1
        self._mark(label, BOTH)
        if not self._strays_in_vain(label):
            for arc in range(graph.first_out[node], graph.first_out[node + 1]):
                link = graph.out_link[arc]
                if link != way >> 1 and graph.out_node[arc] != self.risks.chains.source:
                    bound = self._try(label, self.ways.leaving(node, link), 0.0)
                    if bound < INF:
                        if self.phase == DIVING:
                            bound = self._look_at(labels.count, HASTE)
                        self.heap.reserve(1)
                        self.heap.push(bound, labels.keep())
        self._mark(label, 0)
        return self.timer.spend(WORK_A_LABEL + graph.first_out[node + 1] - graph.first_out[node])

    def _strays_in_vain(self, label: int) -> bool:
        """Whether the trailer has turned back, and rivals are sure to beat it wherever it then
        crosses the leader's cut. Without this, each stage would go over the earlier ones again.
        """
        ways = self.ways
        cuts = self.cuts
        way = self.labels.trailer[label]
        stage = self._stage(label)
        if way == ways.start or cuts.first[stage] == cuts.first[stage + 1]:
            return False
        if ways.stage[ways.end[way]] > ways.stage[ways.end[way ^ 1]]:
            return False
        for place in range(cuts.first[stage], cuts.first[stage + 1]):
            crossing = cuts.crossing[place]
            if self._try(label, crossing, ways.ahead[way] - ways.ahead[crossing]) < INF:
                return False
        return True

    def _try(self, label: int, way: int, at_least: float) -> float:
        """Draft the label's step by this way. Returns its bound, or infinity if it is no use."""
        draft = self.labels.count
        if self.ways.ahead[way] == INF or not self._draft(label, way, at_least):
            return INF
        bound = self._look_at(draft, 1.0)
        if bound >= self.best.unavailability:
            return INF
        self._remember(label, way >> 1)
        return INF if self.labels.is_beaten(draft, self.outlook) else bound

    def _mark(self, label: int, mask: int) -> None:
        """Enter in `met_by` what the label knows or, with a mask of 0, wipe it."""
        risks = self.risks
        labels = self.labels
        for place in range(labels.first_memory[label], labels.first_memory[label + 1]):
            self.met_by[labels.memory[place] >> 2] = labels.memory[place] & mask
        for path in range(LEADER, BOTH):
            link = (labels.leader[label] if path == LEADER else labels.trailer[label]) >> 1
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                risk = risks.risks[entry]
                self.met_by[risk] = (self.met_by[risk] | path) & mask

    def _draft(self, label: int, way: int, at_least: float) -> bool:
        """The trailer takes this way, and pays `at_least` that. False if it breaks a rule."""
        risks = self.risks
        labels = self.labels
        stage = self._stage(label)
        leader = labels.leader_weight[label]
        trailer = labels.trailer_weight[label]
        shared = labels.shared[label]
        for entry in range(risks.first_risk[way >> 1], risks.first_risk[(way >> 1) + 1]):
            risk = risks.risks[entry]
            is_free = self.ways.is_wide[risk] and self.kept_until[risk] < stage
            if is_free or self.met_by[risk] & TRAILER:
                continue
            trailer += risks.weight[risk]
            if risks.common[risk]:
                leader += risks.weight[risk]
                shared += risks.weight[risk]
            elif self.met_by[risk]:
                if risks.rule[risk]:
                    return False
                shared += risks.weight[risk]
        trailer = max(trailer, labels.trailer_weight[label] + at_least)
        draft = labels.count
        overtakes = self.ways.stage[self.ways.end[way]] > stage
        labels.parent[draft] = label
        labels.leader[draft] = way if overtakes else labels.leader[label]
        labels.trailer[draft] = labels.leader[label] if overtakes else way
        labels.leader_weight[draft] = trailer if overtakes else leader
        labels.trailer_weight[draft] = leader if overtakes else trailer
        labels.shared[draft] = shared
        return True

    def _stage(self, label: int) -> int:
        """The leader's, which never falls."""
        return self.ways.stage[self.ways.end[self.labels.leader[label]]]

    def _has_overtaken(self, label: int) -> bool:
        return self.labels.leader[label] != self.labels.leader[self.labels.parent[label]]

    def _remember(self, label: int, link: int) -> int:
        """Fill the draft's memory: the label's and the link's risks, merged in order."""
        risks = self.risks
        labels = self.labels
        place = labels.first_memory[label]
        places_end = labels.first_memory[label + 1]
        entry = risks.first_risk[link]
        entries_end = risks.first_risk[link + 1]
        labels.reserve_memory(places_end - place + entries_end - entry)
        size = labels.first_memory[labels.count]
        stage = self._stage(labels.count)
        while place < places_end or entry < entries_end:
            old = labels.memory[place] >> 2 if place < places_end else risks.count
            new = risks.risks[entry] if entry < entries_end else risks.count
            paths = 0
            if old <= new:
                paths = labels.memory[place] & BOTH
                place += 1
            if new <= old:
                paths |= BOTH if risks.common[new] else TRAILER
                entry += 1
            if self.kept_until[min(old, new)] >= stage:
                if paths != BOTH and self._has_overtaken(labels.count):
                    paths ^= BOTH
                labels.memory[size] = 4 * min(old, new) + paths
                size += 1
        labels.first_memory[labels.count + 1] = size
        return 0

    def _offer(self, label: int) -> None:
        """Score the label's paths, and offer them if they keep to the limits."""
        greedy = self.greedy
        fits = True
        for path in range(2):
            self._trace(label, path == 0)
            fits &= greedy.finder.path_fits()
            greedy.take_found(self.pair, path)
        unavailability = greedy.overlap.score(self.pair, 0)
        if fits:
            self.best.offer(self.pair, unavailability)

    def _trace(self, label: int, leads: bool) -> None:
        """Leave one path in the finder. Entering each node as it first did cuts out loops."""
        labels = self.labels
        shortest = self.greedy.finder.shortest
        while label > 0:
            way = labels.leader[label] if leads else labels.trailer[label]
            if way != self.ways.start:
                shortest.via[self.ways.end[way]] = way >> 1
            leads ^= self._has_overtaken(label)
            label = labels.parent[label]
        shortest.trace(self.risks.chains.target, self.risks.chains.source)
        shortest.reverse_path()

    def _learn(self, label: int) -> bool:
        """Remember, for as long as the label met them, the wide and the shared risks of the paths
        just scored. False if that changes nothing.
        """
        risks = self.risks
        labels = self.labels
        has_learnt = False
        while label > 0:
            way = labels.leader[label] if self._has_overtaken(label) else labels.trailer[label]
            label = labels.parent[label]
            stage = self._stage(label)
            for entry in range(risks.first_risk[way >> 1], risks.first_risk[(way >> 1) + 1]):
                risk = risks.risks[entry]
                matters = self.ways.is_wide[risk] or self.greedy.overlap.met_by[risk] == BOTH
                if matters and self.kept_until[risk] < stage:
                    self.kept_until[risk] = stage
                    has_learnt = True
        return has_learnt

"""A problem's risks on its contracted graph, with those that act alike merged."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.paths import problem as rules
from ninepath.kernels.paths.chains import Chains
from ninepath.kernels.paths.problem import Problem, Query

FREE = rules.FREE
NOT_ALL = rules.NOT_ALL
ALONE = rules.ALONE


class MergedRisks:
    """Risks that hit the same links hit the same paths, so their weights add.

    Risk `l` is link `l`'s own; the risks after those hit several links, or are `common`, or are
    `held` (met by the primary). What every path must meet is set apart, in `everyone_weight`.
    """

    def __init__(self, problem: Problem, chains: Chains) -> None:
        links = problem.graph.link_count
        room = links + problem.risk_count
        entries = links + problem.entry_count
        self.problem = problem
        self.chains = chains
        self.graph = chains.graph
        self.room = room
        self.count = 0
        self.has_primary = False
        self.has_rules = False
        self.has_common = False
        self.everyone_weight = 0.0
        self.everyone_down = 0.0
        self.everyone_rule = FREE
        self.primary_weight = 0.0  # of the primary's risks that no other path can meet
        self.primary_rule = FREE
        self.primary_down = 1.0  # from all its risks but those of `everyone_weight`
        self.weight = floats(room)
        self.down = floats(room)
        self.share = floats(room)
        self.most_uses = ints(room)
        self.rule = ints(room)
        self.common = ints(room)
        self.held = ints(room)
        self.first_link = ints(room + 2)
        self.links = ints(entries + links)
        self.first_risk = ints(links + 2)
        self.risks = ints(entries)
        self.in_primary = ints(problem.risk_count)
        self.seen_for = ints(links)
        self.last_at = ints(links)  # the newest risk whose lowest link is this one
        self.earlier = ints(room)  # the one before it
        self.degree = ints(problem.graph.node_count)
        self.covered = ints(problem.graph.node_count)

    def merge(self, query: Query) -> int:
        self._start(query)
        problem = self.problem
        for risk in range(problem.risk_count):
            rule = problem.rule[risk]
            if problem.site[risk] == query.source or problem.site[risk] == query.target:
                rule = FREE
            if problem.weight[risk] > query.heaviest_shared:
                rule |= NOT_ALL
            entry = problem.first_link[risk]
            is_plain = not (problem.common[risk] or self.has_primary)
            if is_plain and problem.first_link[risk + 1] == entry + 1:
                self._place_on(self.chains.chain_of[problem.links[entry]], risk, rule)
            else:
                self._place(risk, rule)
        held = self.primary_weight
        for risk in range(self.count):
            held += self.weight[risk] * self.held[risk]
            self.down[risk] = -math.expm1(-self.weight[risk])
            self.most_uses[risk] = 1 if risk < self.graph.link_count else self._most_uses(risk)
            self.share[risk] = self.weight[risk] / self.most_uses[risk]
        self.everyone_down = -math.expm1(-self.everyone_weight)
        self.primary_down = -math.expm1(-held) if self.has_primary else 1.0
        self._index_by_link()
        return 0

    def most_paths(self, rule: int, paths: int) -> int:
        """How many of `paths` paths may meet a risk under `rule`."""
        most = paths - 1 if rule & NOT_ALL else paths
        return min(most, 1) if rule & ALONE else most

    def allows(self, paths: int) -> bool:
        """Whether the rules on the risks that were set apart allow that many paths."""
        shared = self.most_paths(self.everyone_rule, paths)
        return paths <= shared and self.most_paths(self.primary_rule, paths) > 0

    def hits_every_way_out(self, risk: int, node: int) -> bool:
        graph = self.graph
        for arc in range(graph.first_out[node], graph.first_out[node + 1]):
            entry = self.first_risk[graph.out_link[arc]]
            end = self.first_risk[graph.out_link[arc] + 1]
            while entry < end and self.risks[entry] != risk:
                entry += 1
            if entry == end:
                return False
        return True

    def _start(self, query: Query) -> int:
        self.count = 0
        self.has_rules = False
        self.has_common = False
        self.everyone_weight = 0.0
        self.everyone_rule = FREE
        self.primary_weight = 0.0
        self.primary_rule = FREE
        for link in range(self.graph.link_count):
            self.links[link] = link
            self._open(1, False, False)
            self.seen_for[link] = -1
            self.last_at[link] = -1
        for risk in range(self.problem.risk_count):
            self.in_primary[risk] = False
        self.has_primary = query.primary is not None
        for held in query.primary or ():
            self.in_primary[held] = True
        return 0

    def _open(self, size: int, common: bool, held: bool) -> int:
        """A new risk, on the `size` links at the end of `links`."""
        risk = self.count
        self.count += 1
        self.first_link[risk + 1] = self.first_link[risk] + size
        self.weight[risk] = 0.0
        self.rule[risk] = FREE
        self.common[risk] = common
        self.held[risk] = held
        return risk

    def _place_on(self, link: int, original: int, rule: int) -> None:
        """The short way through `_place` for a risk on one link, which most are."""
        if link >= 0 and self.chains.is_bridge[link]:
            self.everyone_weight += self.problem.weight[original]
            self.everyone_rule |= rule
        elif link >= 0:
            self.weight[link] += self.problem.weight[original]
            self.rule[link] |= rule
            self.has_rules |= rule != FREE

    def _place(self, original: int, rule: int) -> None:
        weight = self.problem.weight[original]
        common = self.problem.common[original] != 0
        held = self.in_primary[original] != 0
        size = self._gather(original)
        if held and common:
            self.everyone_weight += weight
        elif size == 0:
            if held:
                self.primary_weight += weight
                self.primary_rule |= rule
        elif (held or not self.has_primary) and self._is_unavoidable(original, size):
            self.everyone_weight += weight
            self.everyone_rule |= rule
        else:
            if size == 1 and not common and not held:
                risk = self.links[self.first_link[self.count]]
            else:
                risk = self._alike(original, size, common, held)
            self.weight[risk] += weight
            self.rule[risk] |= rule
            self.has_common |= common
            self.has_rules |= rule != FREE

    def _gather(self, original: int) -> int:
        """Put the chains that the risk hits at the end of `links`, and count them."""
        problem = self.problem
        start = self.first_link[self.count]
        size = 0
        for entry in range(problem.first_link[original], problem.first_link[original + 1]):
            link = self.chains.chain_of[problem.links[entry]]
            if link >= 0 and self.seen_for[link] != original:
                self.seen_for[link] = original
                self.links[start + size] = link
                size += 1
        return size

    def _is_unavoidable(self, original: int, size: int) -> bool:
        """Whether the gathered risk hits a bridge, every way out, or every way in."""
        graph = self.graph
        start = self.first_link[self.count]
        for entry in range(start, start + size):
            if self.chains.is_bridge[self.links[entry]]:
                return True
        if size == 1:
            return False
        arc = graph.first_out[self.chains.source]
        end = graph.first_out[self.chains.source + 1]
        while arc < end and self.seen_for[graph.out_link[arc]] == original:
            arc += 1
        if arc == end:
            return True
        arc = graph.first_in[self.chains.target]
        end = graph.first_in[self.chains.target + 1]
        while arc < end and self.seen_for[graph.in_link[arc]] == original:
            arc += 1
        return arc == end

    def _alike(self, original: int, size: int, common: bool, held: bool) -> int:
        """The risk on just the gathered links; a new one if there is none yet."""
        start = self.first_link[self.count]
        lowest = self.links[start]
        for entry in range(start + 1, start + size):
            lowest = min(lowest, self.links[entry])
        risk = self.last_at[lowest]
        while risk >= 0:
            entry = self.first_link[risk]
            end = self.first_link[risk + 1]
            if end - entry == size and self.common[risk] == common and self.held[risk] == held:
                while entry < end and self.seen_for[self.links[entry]] == original:
                    entry += 1
                if entry == end:
                    return risk
            risk = self.earlier[risk]
        risk = self._open(size, common, held)
        self.earlier[risk] = self.last_at[lowest]
        self.last_at[lowest] = risk
        return risk

    def _most_uses(self, risk: int) -> int:
        """A bound on how many of the risk's links one simple path can use.

        A path has at most two links at a node, and one at its ends. So count each link at its
        busier end, up to that many a node; or at both ends, and halve. Nor can it close a cycle.
        """
        graph = self.graph
        first = self.first_link[risk]
        end = self.first_link[risk + 1]
        nodes = 0
        at_both = 0
        for entry in range(2 * first, 2 * end):
            link = self.links[entry >> 1]
            node = graph.tail[link] if entry & 1 else graph.head[link]
            nodes += self.degree[node] == 0
            at_both += self.degree[node] < self._most_links_at(node)
            self.degree[node] += 1
        at_busier = 0
        for entry in range(first, end):
            tail = graph.tail[self.links[entry]]
            head = graph.head[self.links[entry]]
            node = tail if self.degree[tail] > self.degree[head] else head
            at_busier += self.covered[node] < self._most_links_at(node)
            self.covered[node] += 1
        for entry in range(first, end):
            tail = graph.tail[self.links[entry]]
            head = graph.head[self.links[entry]]
            self.degree[tail] = self.degree[head] = self.covered[tail] = self.covered[head] = 0
        return min(at_busier, at_both // 2, nodes - 1)

    def _most_links_at(self, node: int) -> int:
        return 1 if node == self.chains.source or node == self.chains.target else 2

    def _index_by_link(self) -> None:
        """Link `l` has `risks[first_risk[l]:first_risk[l + 1]]`, its own first."""
        if self.count == self.graph.link_count:
            for link in range(self.count):
                self.first_risk[link] = self.risks[link] = link
            self.first_risk[self.count] = self.count
            return
        for link in range(self.graph.link_count + 2):
            self.first_risk[link] = 0
        for entry in range(self.first_link[self.count]):
            self.first_risk[self.links[entry] + 2] += 1
        for link in range(2, self.graph.link_count + 2):
            self.first_risk[link] += self.first_risk[link - 1]
        for risk in range(self.count):
            for entry in range(self.first_link[risk], self.first_link[risk + 1]):
                link = self.links[entry]
                self.risks[self.first_risk[link + 1]] = risk
                self.first_risk[link + 1] += 1

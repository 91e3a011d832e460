"""The best two paths, from a list of the few that are light enough."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.exact.greedy import Greedy
from ninepath.kernels.exact.pairs import light_paths
from ninepath.kernels.exact.pairs.light_paths import LightPaths
from ninepath.kernels.exact.path_set import empty_path_set
from ninepath.kernels.paths.problem import MOST_PATHS

INF = math.inf
ROW = MOST_PATHS
MOST_RUNGS = light_paths.MOST_RUNGS
# Past these, branching on risks is quicker.
MOST_LISTED = 256
MOST_ENTRIES = 1 << 14
MOST_STEPS = 100_000
# Times the square of the number of groups: with few of them, the tree is small.
PATIENCE = 12
# Where the best pair is down this many times as often as if it shared nothing, its figure rules
# out too few paths.
MOST_EXCESS = 3.0
ROUNDING = 1e-12


class Listing:
    """Paths that weigh a and b are both down at least u(a) u(b) of the time. So in a pair that
    beats the incumbent, the lighter path has u(a) u(a) below it. Those paths are listed, and the
    lightest of them bounds b. Then each path within that bound is scored with each listed one.

    Listed path `p` has `entries[first_link[p]:first_risk[p]]` as its links, and the entries from
    there to `first_link[p + 1]` as its risks.
    """

    def __init__(self, greedy: Greedy, paths: LightPaths) -> None:
        self.greedy = greedy
        self.risks = self.greedy.risks
        self.best = self.greedy.best
        self.paths = paths
        self.pair = empty_path_set(self.risks.graph.node_count)
        self.pair.count = 2
        self.count = 0
        self.order = ints(MOST_LISTED)  # the lightest first
        self.down = floats(MOST_LISTED)
        self.first_link = ints(MOST_LISTED + 1)
        self.first_risk = ints(MOST_LISTED)
        self.entries = ints(MOST_ENTRIES)
        self.listed_for = ints(self.risks.room)
        self.to_beat = 1.0
        self.patience = PATIENCE
        self.steps = 0

    def prepare(self) -> None:
        """Call it right after `Greedy.start`."""
        self.paths.guide_by(ROW)

    def proves(self) -> bool:
        """Improve the incumbent. True if no two paths can then beat it."""
        groups = self.risks.count - self.risks.graph.link_count
        self.paths.steps_left = steps = min(MOST_STEPS, self.patience * (groups + 1) * (groups + 1))
        self._allow_shortcuts()
        is_listed = self._list_lighter_paths()
        if is_listed and self.count > 0:
            self._try_heavier_paths()
        self.steps += steps - self.paths.steps_left
        return is_listed and self.paths.steps_left >= 0 and not self.best.is_enough()

    def is_promising(self) -> bool:
        risks = self.risks
        if self.best.paths.count != 2 or risks.has_primary or risks.has_common:
            return False
        self._aim()
        unshared = self.to_beat - (self.greedy.shared - risks.everyone_down)
        is_tight = self.to_beat < min(0.5, MOST_EXCESS * unshared)
        return is_tight and not self.best.is_enough()

    def _allow_shortcuts(self) -> None:
        """Only where a group is too much to share, and a shortcut can break no limit."""
        risks = self.risks
        too_much = -math.log1p(-self.to_beat)
        for risk in range(risks.graph.link_count, risks.count):
            if risks.weight[risk] > too_much and not self.greedy.finder.is_limited:
                self.paths.too_much = too_much

    def _aim(self) -> None:
        self.to_beat = self.best.avoidable(self.risks.everyone_down)

    def _list_lighter_paths(self) -> bool:
        """False if there are too many."""
        paths = self.paths
        paths.start(-math.log1p(-math.sqrt(self.to_beat)))
        self.count = 0
        for risk in range(self.risks.count):
            self.listed_for[risk] = -1
        while True:
            weight = paths.find_next()
            if weight == INF:
                return True
            if self.count == MOST_LISTED or not self._enter_path():
                return False
            self._put_in_order(-math.expm1(-weight))
            if self._pair_up(weight):
                paths.limits[0] = -math.log1p(-math.sqrt(self.to_beat))

    def _enter_path(self) -> bool:
        risks = self.risks
        paths = self.paths
        end = self.first_link[self.count] + paths.size
        self.first_risk[self.count] = end
        for step in range(paths.size):
            link = paths.links[step]
            if end + risks.first_risk[link + 1] - risks.first_risk[link] > MOST_ENTRIES:
                return False
            self.entries[self.first_link[self.count] + step] = link
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                risk = risks.risks[entry]
                if self.listed_for[risk] != self.count:
                    self.listed_for[risk] = self.count
                    self.entries[end] = risk
                    end += 1
        self.first_link[self.count + 1] = end
        return True

    def _put_in_order(self, down: float) -> None:
        place = self.count
        while place > 0 and self.down[self.order[place - 1]] > down:
            self.order[place] = self.order[place - 1]
            place -= 1
        self.order[place] = self.count
        self.down[self.count] = down
        self.count += 1

    def _try_heavier_paths(self) -> None:
        paths = self.paths
        listed_up_to = paths.limits[0]
        paths.start(INF)
        self._set_limits()
        for rung in range(min(self.count, MOST_RUNGS)):
            self._rule_out_sharing(rung)
        while not self.best.is_enough():
            weight = paths.find_next()
            if weight == INF:
                return
            if weight > listed_up_to * (1 - ROUNDING) and self._pair_up(weight):
                self._set_limits()

    def _set_limits(self) -> None:
        """A rung for each of the lightest paths: the most that its partner may weigh."""
        for rung in range(min(self.count, MOST_RUNGS + 1)):
            down = self.down[self.order[rung]]
            share = self.to_beat / down if down > 0 else INF
            self.paths.limits[rung] = -math.log1p(-share) if 0 <= share < 1 else INF
        if self.count <= MOST_RUNGS:
            self.paths.limits[self.count] = -1.0

    def _rule_out_sharing(self, rung: int) -> None:
        """Mark the links that have a risk which this path cannot afford to share."""
        risks = self.risks
        listed = self.order[rung]
        down = self.down[listed]
        room = self.to_beat - down * down
        for place in range(self.first_risk[listed], self.first_link[listed + 1]):
            risk = self.entries[place]
            if risks.rule[risk] or risks.weight[risk] * (1 - down) * (1 - down) > room:
                for entry in range(risks.first_link[risk], risks.first_link[risk + 1]):
                    self.paths.breaks[risks.links[entry]] |= 1 << rung

    def _pair_up(self, weight: float) -> bool:
        """Try the path just found with each listed one. True if the incumbent gained."""
        before = self.to_beat
        down = -math.expm1(-weight)
        broken = self.paths.broken_to[self.paths.node]
        for place in range(self.count):
            listed = self.order[place]
            if self.down[listed] * down > self.to_beat:
                break
            is_ruled_out = place < MOST_RUNGS and broken >> place & 1 != 0
            if not is_ruled_out and self._may_win(listed, down):
                self._offer(listed)
        return self.to_beat < before

    def _may_win(self, listed: int, down: float) -> bool:
        """Sharing a weight s adds at least exp(-a - b) s to u(a) u(b)."""
        risks = self.risks
        room = self.to_beat - self.down[listed] * down
        both_up = (1 - self.down[listed]) * (1 - down)
        shared = 0.0
        self.paths.steps_left -= 1
        for entry in range(self.first_risk[listed], self.first_link[listed + 1]):
            risk = self.entries[entry]
            if self.paths.uses[risk] > 0:
                shared += risks.weight[risk]
                if risks.rule[risk] or shared * both_up > room:
                    return False
        return True

    def _offer(self, listed: int) -> None:
        pair = self.pair
        pair.size[0] = self.first_risk[listed] - self.first_link[listed]
        for step in range(pair.size[0]):
            pair.links[step] = self.entries[self.first_link[listed] + step]
        self.paths.copy_to(pair, 1)
        self.best.offer(pair, self.greedy.overlap.score(pair, 0))
        self._aim()

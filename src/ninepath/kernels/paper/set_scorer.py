"""The unavailability of whole paths, by Eq. 5 and its variants for groups and correlated links."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate, chain

from ninepath.kernels.base.buffers import floats, ints, ints_of
from ninepath.kernels.paths.link_paths import Rows
from ninepath.kernels.paths.problem import MOST_PATHS, Problem
from ninepath.kernels.paths.scoring import Scorer

INF = math.inf
# A generous relative error for a sum of a path's weights.
ROUNDING = 1e-13
# The kinds of risk. The first three are a link's own.
LINK = 0
INCREASING = 1
DECREASING = 2
GROUP = 3
OTHER = 4
# Compiled, the names above are C variables, so other modules read them here.
KINDS = {
    "link": LINK,
    "increasing": INCREASING,
    "decreasing": DECREASING,
    "risk": GROUP,
    "other": OTHER,
}


def either(one: float, other: float) -> float:
    """The probability of at least one of two independent events."""
    return one + (1.0 - one) * other


class SetScorer:
    """Link `l` has the risks `risks[first_risk[l]:first_risk[l + 1]]`.

    If `custom` is set, it scores lists of links in this class's place. With correlated links the
    terms cancel, and the last score may be off by `doubt`.
    """

    def __init__(self, problem: Problem, kinds: Sequence[int]) -> None:
        links = problem.graph.link_count
        self.problem = problem
        self.scorer = Scorer(MOST_PATHS)
        self.custom: Callable[[list[list[int]]], float] | None = None
        self.is_correlated = INCREASING in kinds or DECREASING in kinds
        self.doubt = 0.0
        self.kind = ints_of(kinds)
        self.down = floats(problem.risk_count)
        self.own_kind = ints(links, LINK)
        self.own_weight = floats(links)
        self.hit = ints(problem.risk_count)
        self.met = ints(problem.risk_count)
        self.met_count = 0
        by_link = self._read_risks()
        self.first_risk = ints_of(accumulate(map(len, by_link), initial=0))
        self.risks = ints_of(chain.from_iterable(by_link))

    def _read_risks(self) -> list[list[int]]:
        """Fill in the figures, and return each link's risks."""
        problem = self.problem
        by_link: list[list[int]] = [[] for _ in range(problem.graph.link_count)]
        for risk in range(problem.risk_count):
            self.down[risk] = -math.expm1(-problem.weight[risk])
            for entry in range(problem.first_link[risk], problem.first_link[risk + 1]):
                link = problem.links[entry]
                by_link[link].append(risk)
                if self.kind[risk] <= DECREASING:
                    self.own_kind[link] = self.kind[risk]
                    self.own_weight[link] = problem.weight[risk]
        return by_link

    def mark(self, rows: Rows, skipped: int) -> int:
        """List in `met` the risks of the paths outside the mask `skipped`, and count those paths.

        `hit[risk]` becomes the mask of the paths that meet it.
        """
        for entry in range(self.met_count):
            self.hit[self.met[entry]] = 0
        self.met_count = 0
        paths = 0
        for row in range(rows.count):
            if skipped >> row & 1:
                continue
            for step in range(rows.size[row]):
                link = rows.link(row, step)
                for entry in range(self.first_risk[link], self.first_risk[link + 1]):
                    risk = self.risks[entry]
                    if self.hit[risk] == 0:
                        self.met[self.met_count] = risk
                        self.met_count += 1
                    self.hit[risk] |= 1 << paths
            paths += 1
        return paths

    def score(self, rows: Rows, skipped: int) -> float:
        if self.custom is not None:
            return self.custom(rows.as_lists(skipped))
        paths = self.mark(rows, skipped)
        if self.is_correlated:
            links_term = min(1.0, max(0.0, self._by_subsets(paths)))
            return either(-math.expm1(-self.common_weight()), links_term)
        scorer = self.scorer
        scorer.clear(paths)
        for entry in range(self.met_count):
            risk = self.met[entry]
            hit = scorer.everyone if self.problem.common[risk] else self.hit[risk]
            scorer.add(hit, self.down[risk])
        return scorer.all_down()

    def common_weight(self) -> float:
        """Of the marked risks that count against all paths (section VII-B)."""
        weight = 0.0
        for entry in range(self.met_count):
            if self.problem.common[self.met[entry]]:
                weight += self.problem.weight[self.met[entry]]
        return weight

    def _by_subsets(self, paths: int) -> float:
        """1 - Eq. 5, with f() for the product."""
        total = 0.0
        self.doubt = 0.0
        for subset in range(1, 1 << paths):
            term = -math.expm1(-self._joint_weight(subset))
            self.doubt += ROUNDING * term
            odd = 0
            for path in range(paths):
                odd ^= subset >> path & 1
            total += term if odd else -term
        return total

    def _joint_weight(self, subset: int) -> float:
        """-log f() of these paths' links, plus the weight of their nodes and spans."""
        plain = 0.0
        decreasing = 0.0
        decreasing_count = 0
        increasing = INF
        for entry in range(self.met_count):
            risk = self.met[entry]
            if self.hit[risk] & subset and not self.problem.common[risk]:
                weight = self.problem.weight[risk]
                if self.kind[risk] == INCREASING:
                    increasing = min(increasing, weight)
                elif self.kind[risk] == DECREASING:
                    decreasing += weight
                    decreasing_count += 1
                else:
                    plain += weight
        if decreasing_count > 1:
            decreasing *= 2
        return plain + decreasing + (increasing if increasing < INF else 0.0)

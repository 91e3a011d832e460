"""A few paths on a contracted graph, and what they have in common."""

import math

from ninepath.kernels.base.buffers import Ints, ints
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.paths.problem import MOST_PATHS
from ninepath.kernels.paths.scoring import Scorer

INF = math.inf
PATHS = MOST_PATHS


class PathSet:
    """Path `p` is `links[p * stride:][:size[p]]`. A primary is path 0, with no links here."""

    def __init__(self, links: Ints, size: Ints, stride: int) -> None:
        self.count = 0
        self.links = links
        self.size = size
        self.stride = stride

    def copy_path(self, path: int, other: "PathSet", other_path: int) -> None:
        self.size[path] = other.size[other_path]
        for step in range(self.size[path]):
            self.links[path * self.stride + step] = other.links[other_path * other.stride + step]

    def copy(self, other: "PathSet") -> None:
        self.count = other.count
        for path in range(other.count):
            self.copy_path(path, other, path)


def empty_path_set(stride: int) -> PathSet:
    return PathSet(ints(MOST_PATHS * stride), ints(MOST_PATHS), stride)


class Overlap:
    """Which paths meet which risks, and so their exact unavailability."""

    def __init__(self, risks: MergedRisks) -> None:
        room = risks.room
        self.risks = risks
        self.scorer = Scorer(MOST_PATHS)
        self.met = ints(room)
        self.met_count = 0
        self.met_by = ints(room)  # a mask of paths; 0 for every risk outside `met`
        self.uses = ints(room * MOST_PATHS)  # how many of the risk's links each path has
        self.bit_count = ints(1 << MOST_PATHS)
        for mask in range(1, 1 << PATHS):
            self.bit_count[mask] = self.bit_count[mask >> 1] + (mask & 1)

    def score(self, paths: PathSet, without: int) -> float:
        """The unavailability of the paths not in `without`; infinity if they break a rule.

        `scorer.given` is left for all the paths, with no risk on those in `without`.
        """
        risks = self.risks
        scorer = self.scorer
        self._mark(paths, without)
        scorer.clear(paths.count)
        scorer.add(scorer.everyone, risks.everyone_down)
        if risks.has_primary:
            scorer.add(1, -math.expm1(-risks.primary_weight))
        count = paths.count - self.bit_count[without]
        allowed = risks.allows(count)
        for position in range(self.met_count):
            risk = self.met[position]
            hit = self.met_by[risk]
            scorer.add(scorer.everyone if risks.common[risk] else hit, risks.down[risk])
            if risks.rule[risk] and self.bit_count[hit] > risks.most_paths(risks.rule[risk], count):
                allowed = False
        scorer.all_down()
        return scorer.given[without] if allowed else INF

    def _mark(self, paths: PathSet, without: int) -> None:
        risks = self.risks
        for position in range(self.met_count):
            self.met_by[self.met[position]] = 0
        self.met_count = 0
        if risks.has_primary:
            for risk in range(risks.graph.link_count, risks.count):
                if risks.held[risk]:
                    self._meet(risk, 0)
        for path in range(paths.count):
            if not without >> path & 1:
                for step in range(paths.size[path]):
                    link = paths.links[path * paths.stride + step]
                    for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                        self._meet(risks.risks[entry], path)

    def _meet(self, risk: int, path: int) -> None:
        hit = self.met_by[risk]
        if hit == 0:
            self.met[self.met_count] = risk
            self.met_count += 1
        if hit >> path & 1:
            self.uses[risk * PATHS + path] += 1
        else:
            self.uses[risk * PATHS + path] = 1
            self.met_by[risk] = hit | 1 << path

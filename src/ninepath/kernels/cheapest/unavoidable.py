"""Finds the risks on several links that every path must meet, wherever they lie."""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.paths.shortest import ShortestPaths

INF = math.inf


class Unavoidable:
    """Such a risk often takes most of the allowance. Set apart, it shows how little is left."""

    def __init__(self, risks: MergedRisks, links: int) -> None:
        self.risks = risks
        self.shortest = ShortestPaths(risks.graph, floats(links), 1)
        self.paths = 0
        self.paths_hit = ints(risks.room)  # of the first paths found, up to one that it misses

    def set_apart(self) -> None:
        risks = self.risks
        if risks.count == risks.graph.link_count:
            return
        self.paths = 0
        for risk in range(risks.count):
            self.paths_hit[risk] = 0
        self._goes_round(-1)
        for risk in range(risks.graph.link_count, risks.count):
            is_suspect = self.paths_hit[risk] == self.paths and risks.weight[risk] > 0
            if is_suspect and risks.held[risk] == risks.has_primary and not self._goes_round(risk):
                risks.everyone_weight += risks.weight[risk]
                risks.everyone_rule |= risks.rule[risk]
                risks.weight[risk] = risks.down[risk] = risks.share[risk] = 0.0
        risks.everyone_down = -math.expm1(-risks.everyone_weight)

    def _goes_round(self, avoided: int) -> bool:
        """Whether a path does. It keeps off the other suspects too, to clear many at once."""
        risks = self.risks
        shortest = self.shortest
        for link in range(risks.graph.link_count):
            cost = 1e-3
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                risk = risks.risks[entry]
                if self.paths_hit[risk] == self.paths:
                    cost += INF if risk == avoided else 1.0
            shortest.cost[link] = cost
        if shortest.find(0, risks.chains.source, risks.chains.target) == INF:
            return False
        for step in range(shortest.path_size):
            link = shortest.path[step]
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                if self.paths_hit[risks.risks[entry]] == self.paths:
                    self.paths_hit[risks.risks[entry]] += 1
        self.paths += 1
        return True

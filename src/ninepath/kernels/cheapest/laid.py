"""The paths laid so far, link by link, and the risks that they meet."""

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.exact.merged_risks import MergedRisks
from ninepath.kernels.exact.path_set import empty_path_set
from ninepath.kernels.paths.problem import MOST_PATHS


class Laid:
    """Links are taken up in the reverse order of laying them. A primary is path 0."""

    def __init__(self, risks: MergedRisks, nodes: int, links: int) -> None:
        self.risks = risks
        self.paths = empty_path_set(nodes)
        self.cost = floats(links)
        self.met_by = ints(risks.room)  # a mask of paths
        self.met = ints(risks.room)
        self.met_count = 0
        self.trail = ints(MOST_PATHS * risks.room)  # each risk, each time a path first meets it
        self.height = 0

    def reset(self, count: int) -> None:
        risks = self.risks
        self.paths.count = count
        for path in range(count):
            self.paths.size[path] = 0
        self.met_count = 0
        self.height = 0
        for risk in range(risks.count):
            self.met_by[risk] = 0
            if risks.held[risk]:
                self._meet(risk, 1)

    def price_of(self, link: int) -> float:
        """A link is paid for once. Its own risk has its number."""
        return 0.0 if self.met_by[link] else self.cost[link]

    def lay(self, path: int, link: int) -> None:
        """The risks that this is the path's first meeting with are added to `trail`."""
        risks = self.risks
        paths = self.paths
        paths.links[path * paths.stride + paths.size[path]] = link
        paths.size[path] += 1
        for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
            if not self.met_by[risks.risks[entry]] >> path & 1:
                self._meet(risks.risks[entry], 1 << path)

    def take_up(self, path: int, size: int, height: int) -> None:
        """Back to when the path had `size` links, and the trail that height."""
        self.paths.size[path] = size
        while self.height > height:
            self.height -= 1
            risk = self.trail[self.height]
            self.met_by[risk] ^= 1 << path
            if self.met_by[risk] == 0:
                self.met_count -= 1

    def _meet(self, risk: int, bit: int) -> None:
        if self.met_by[risk] == 0:
            self.met[self.met_count] = risk
            self.met_count += 1
        self.met_by[risk] |= bit
        self.trail[self.height] = risk
        self.height += 1

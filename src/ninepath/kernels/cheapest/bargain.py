"""The best paths so far, and what others must offer to take their place."""

import math

from ninepath.kernels.exact.path_set import Overlap, PathSet, empty_path_set

INF = math.inf
# Half of the relative gap that is promised; the rest covers rounding.
GAP = 5e-10
# Bounds and exact scores add the same weights in different orders.
ROUNDING = 1e-12
# Above every probability, however it was rounded.
ANYTHING = 2.0


class Bargain:
    """A set is wanted if its total is at most `cutoff` and its unavailability at most `goal`.

    Each one found lowers the cutoff or, if `seeks_availability`, the goal.
    """

    def __init__(self, overlap: Overlap, stride: int) -> None:
        self.overlap = overlap
        self.paths = empty_path_set(stride)
        self.total = INF
        self.unavailability = INF
        self.cutoff = INF
        self.goal = 1.0
        self.allowance = 1.0  # the goal, less what every path meets
        self.seeks_availability = False
        self.is_whole = False  # whether every total is a whole number
        self.min_paths = 1

    def reset(self, goal: float, to_beat: float) -> None:
        """When seeking availability, a total of `to_beat` is good enough."""
        self.paths.count = 0
        self.total = to_beat
        self.unavailability = INF
        self.cutoff = to_beat * (1 + GAP)
        if not self.seeks_availability:
            self._lower_cutoff()
        self._set_goal(goal)

    def offer(self, paths: PathSet, total: float) -> None:
        unavailability = self.overlap.score(paths, 0)
        if total > self.cutoff or unavailability > self.goal:
            return
        self.paths.copy(paths)
        self.total = total
        self.unavailability = unavailability
        if self.seeks_availability:
            self._set_goal(unavailability * (1 - GAP) if unavailability > 0 else -1.0)
        else:
            self._lower_cutoff()

    def is_unbeatable(self) -> bool:
        return self.cutoff < 0 or self.allowance < 0

    def _lower_cutoff(self) -> None:
        self.cutoff = self.total * (1 - GAP) if self.total > 0 else -1.0
        if self.is_whole and 0 < self.total < 1e9:
            self.cutoff = min(self.cutoff, math.ceil(self.total) - 0.999)

    def _set_goal(self, goal: float) -> None:
        anyway = self.overlap.risks.everyone_down
        self.goal = goal
        self.allowance = ANYTHING
        if goal * (1 + ROUNDING) < 1:
            self.allowance = (
                -1.0 if anyway >= 1 else (goal * (1 + ROUNDING) - anyway) / (1 - anyway)
            )

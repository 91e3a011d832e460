"""The best paths so far, and what a branch must promise to be worth searching."""

import math

from ninepath.kernels.exact.path_set import PathSet, empty_path_set

INF = math.inf
# Half of the promised gap: the rest covers rounding, and paths dropped for gaining nothing.
GAP = 5e-8
# A bound is at most 1, so this prunes only what is impossible.
ANYTHING = 2.0


class Incumbent:
    def __init__(self, stride: int) -> None:
        self.paths = empty_path_set(stride)
        self.unavailability = INF
        self.min_paths = 1
        self.goal = 0.0
        self.cap = ANYTHING
        self.cutoff = ANYTHING
        self.least_pruned = INF

    def reset(self, goal: float) -> None:
        self.paths.count = 0
        self.unavailability = INF
        self.goal = max(goal, 0.0)
        self.aim(INF)

    def aim(self, cap: float) -> None:
        """Start a search for better paths, among those with an unavailability of at most `cap`."""
        self.cap = min(cap, ANYTHING)
        self.least_pruned = INF
        self._set_cutoff()

    def _set_cutoff(self) -> None:
        self.cutoff = min(self.cap, max(self.goal, self.unavailability * (1 - GAP)))

    def offer(self, paths: PathSet, unavailability: float) -> None:
        if unavailability < self.unavailability and paths.count >= self.min_paths:
            self.paths.copy(paths)
            self.unavailability = unavailability
            self._set_cutoff()

    def is_enough(self) -> bool:
        return self.unavailability <= self.goal

    def prunes(self, bound: float) -> bool:
        """Whether a branch with this bound can go. The least such bound is kept, as the proof."""
        if bound <= self.cutoff:
            return False
        self.least_pruned = min(self.least_pruned, bound)
        return True

    def ceiling(self) -> float:
        """A branch whose bound is above this can go without its bound being known."""
        return min(self.cap, self.unavailability)

    def avoidable(self, anyway: float) -> float:
        """The unavailability, but for what takes down every path `anyway`; rounded up."""
        rest = self.unavailability * (1 + 1e-14) - anyway
        return rest / (1 - anyway) if rest < 1 - anyway else 1.0

"""The best paths so far, and what a branch must promise to be worth searching."""

import math

from ninepath.kernels.path_set import PathSet, empty_path_set

INF = math.inf
# Half of the promised gap: the rest covers rounding, and paths dropped for gaining nothing.
GAP = 5e-8
# A bound is at most 1, so this prunes only what is impossible.
ANYTHING = 2.0


class Incumbent:
    def __init__(self, stride: int) -> None:
        self.paths = empty_path_set(stride)
        self.unavailability = INF
        self.goal = 0.0
        self.goal_only = False
        self.cutoff = ANYTHING
        self.least_pruned = INF

    def reset(self, goal: float) -> None:
        self.paths.count = 0
        self.unavailability = INF
        self.goal = max(goal, 0.0)
        self.aim(False)

    def aim(self, goal_only: bool) -> None:
        """Start a search for the goal alone or, failing that, for anything better."""
        self.goal_only = goal_only
        self.least_pruned = INF
        self._set_cutoff()

    def _set_cutoff(self) -> None:
        self.cutoff = self.goal
        if not self.goal_only:
            self.cutoff = max(self.goal, min(self.unavailability * (1 - GAP), ANYTHING))

    def offer(self, paths: PathSet, unavailability: float) -> None:
        if unavailability < self.unavailability:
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
        """A bound above this is pruned, and weakens no proof that is reported."""
        return self.cutoff if self.goal_only else min(self.unavailability, ANYTHING)

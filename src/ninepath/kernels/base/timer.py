"""A deadline and a budget of work, cheap enough to consult in inner loops."""

import math

from ninepath.kernels.base import clock

# In steps of roughly one arc: about 0.1 ms compiled, and 20 ms interpreted.
WORK_BETWEEN_LOOKS = 20_000
INF = math.inf


class OutOfTimeError(Exception):
    """The deadline has passed, or the budget is spent. The kernel that set them catches this."""


class Timer:
    def __init__(self) -> None:
        self.deadline = 0.0
        self.budget = INF
        self.work = 0
        self.work_between_looks = WORK_BETWEEN_LOOKS

    def set(self, deadline: float) -> None:
        self.deadline = deadline
        self.budget = INF
        self.work = 0

    def spend(self, work: int) -> int:
        """Count work, and now and then look at the clock."""
        self.work += work
        if self.work >= self.work_between_looks:
            self.budget -= self.work
            self.work = 0
            if self.budget < 0 or clock.now() >= self.deadline:
                raise OutOfTimeError
        return 0

"""The bookkeeping around a search that can only try one number of paths against one ceiling."""

import math
from collections.abc import Callable

from ninepath.kernels.base import clock
from ninepath.numbers import TIE
from ninepath.routing.outcome import Outcome
from ninepath.routing.request import Request
from ninepath.routing.scores import Scores

DONE = -1.0


class Proof:
    """Keeps the best paths offered, scored exactly, and says what is still worth finding."""

    def __init__(self, request: Request, scores: Scores) -> None:
        self.request = request
        self.scores = scores
        self.deadline = clock.now() + request.time_limit
        self.goal = DONE if request.goal is None else request.goal * (1 + TIE)
        self.paths: list[list[int]] = []
        self.unavailability = math.inf
        self._in_order = self.paths
        self._aim = 0  # the number of paths with which to meet the goal; 0 while optimising
        if request.primary:
            self.offer([list(request.primary)])

    @property
    def ceiling(self) -> float:
        """Paths of this unavailability or less are wanted. Negative if none are."""
        if self.unavailability <= self.goal:
            return self.goal if 0 < self._aim < len(self.paths) else DONE
        if self._aim:
            return self.goal
        if self.unavailability == 0:
            return DONE
        return min(1.0, max(self.goal, self.unavailability * (1 - TIE)))

    def offer(self, paths: list[list[int]]) -> float:
        """Returns the new ceiling. A primary comes first in `paths`."""
        unavailability = self.scores.unavailability(paths)
        if self.unavailability <= self.goal:
            is_better = unavailability <= self.goal and len(paths) < len(self.paths)
        else:
            is_better = unavailability <= max(self.goal, self.unavailability * (1 - TIE))
        if is_better:
            self.paths, self.unavailability = paths, unavailability
            self._drop_useless()
        return self.ceiling

    def start_from(self, paths: list[list[int]]) -> None:
        """Take a heuristic's answer. It is in order already, and scoring its parts is costly."""
        unavailability = self.scores.unavailability(paths)
        if unavailability <= self.goal < self.unavailability:
            self.paths = self._in_order = paths
            self.unavailability = unavailability
        else:
            self.offer(paths)

    def _drop_useless(self) -> None:
        for number in reversed(range(bool(self.request.primary), len(self.paths))):
            fewer = self.paths[:number] + self.paths[number + 1 :]
            without = self.scores.unavailability(fewer) if fewer else math.inf
            if without <= max(self.goal, self.unavailability):
                self.paths, self.unavailability = fewer, without
                self._drop_useless()
                return

    def conclude(self, search: Callable[[int, float], bool]) -> Outcome:
        """`search(count, deadline)` offers each set of that many paths that is within `ceiling`.

        It returns False if it could not finish.
        """
        counts = range(1 + bool(self.request.primary), self.request.max_paths + 1)
        bound = 0.0
        if self.goal >= 0:
            unsettled = self._try_each(search, counts, aiming=True)
            if self.unavailability <= self.goal:
                return self._outcome(0.0, False, any(n < len(self.paths) for n in unsettled))
            if not unsettled:
                bound = math.nextafter(self.goal, math.inf)
        unsettled = self._try_each(search, counts, aiming=False)
        if self.unavailability <= self.goal:
            return self._outcome(0.0, False, any(n < len(self.paths) for n in unsettled))
        if unsettled and self.unavailability > 0:
            return self._outcome(bound, False, True)
        return self._outcome(max(bound, self.unavailability * (1 - TIE)), True, False)

    def _try_each(
        self, search: Callable[[int, float], bool], counts: range, aiming: bool
    ) -> list[int]:
        """Returns the numbers of paths that time left unsettled."""
        unsettled = []
        for count in counts:
            self._aim = count if aiming else 0
            # Half the time is kept for more paths, which may do better at once.
            deadline = self.deadline if count == counts[-1] else (clock.now() + self.deadline) / 2
            if self.ceiling >= 0 and not search(count, deadline):
                unsettled.append(count)
        for count in unsettled[:]:
            self._aim = count if aiming else 0
            if self.ceiling < 0 or (clock.now() < self.deadline and search(count, self.deadline)):
                unsettled.remove(count)
        return unsettled

    def _outcome(self, bound: float, is_best: bool, timed_out: bool) -> Outcome:
        kept = bool(self.request.primary)
        paths = self.paths
        if len(paths) > kept + 1 and paths is not self._in_order:
            added = sorted(paths[kept:], key=lambda path: self.scores.unavailability([path]))
            paths = paths[:kept] + added
        fewer_may_do = timed_out and self.unavailability <= self.goal
        return Outcome(paths, self.unavailability, bound, is_best, timed_out, fewer_may_do)

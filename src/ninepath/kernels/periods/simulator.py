"""Periods that hold an outage, drawn at random, with the weights that undo that bias.

A period is grown both ways from a moment at which the connection is down. The risks' process is
reversible, so the past is drawn as the future is. That draws each period in proportion to its
downtime, however rare outages are. To reach long and short outages too, the periods take turns at
several speeds of repair while the connection is down.
"""

import math

from ninepath.kernels.base.buffers import Floats, Ints, floats_of, ints
from ninepath.kernels.base.timer import Timer

SPEEDS = (1.0, 1.0, 1.0, 0.8, 0.5, 0.25, 0.1, 4.0)


class Simulator:
    """Class `c` takes down the paths in the mask `hits[c]`.

    It is up, or in one of the phases `first[c]:first[c + 1]`, which have their long-run `chances`
    and their rates of `failure` and `repair`. `all_down[c * masks + m]` is the chance that the
    classes from `c` on take down every path outside the mask `m`.
    """

    def __init__(
        self,
        hits: Ints,
        first: Ints,
        chances: Floats,
        failure: Floats,
        repair: Floats,
        all_down: Floats,
    ) -> None:
        self.count = len(hits)
        self.masks = len(all_down) // (self.count + 1)
        self.hits, self.first, self.all_down = hits, first, all_down
        self.chances, self.failure, self.repair = chances, failure, repair
        spans = [slice(first[c], first[c + 1]) for c in range(len(hits))]
        self.class_chance = floats_of([sum(chances[span]) for span in spans])
        self.class_failure = floats_of([sum(failure[span]) for span in spans])
        self.speeds = floats_of(SPEEDS)
        self.start = ints(self.count)  # each class's phase, or -1 if it is up
        self.phase = ints(self.count)
        self.timer = Timer()
        self.timer.set(math.inf)
        self.seed = 1
        self.work = 0
        self.downtime = 0.0
        self.repairs = 0  # while the connection is down
        self.exposure = 0.0  # the repairs to expect in that time, at normal speed

    def run(self, hours: float, downtimes: Floats, weights: Floats) -> None:
        """Fill both arrays, whose length is a multiple of that of `SPEEDS`.

        The mean of weight * f(downtime), times the mean downtime, estimates the mean of f, for
        any f with f(0) = 0.
        """
        turns = len(self.speeds)
        for sample in range(len(downtimes)):
            self._draw_outage()
            self.downtime, self.repairs, self.exposure = 0.0, 0, 0.0
            before = hours * self._random()
            self._walk(before, self.speeds[sample % turns])
            self._walk(hours - before, self.speeds[sample % turns])
            likelihood = 0.0
            for turn in range(turns):
                speed = self.speeds[turn]
                power = self.repairs * math.log(speed) + (1 - speed) * self.exposure
                likelihood += math.exp(min(power, 600.0)) / turns
            downtimes[sample] = self.downtime
            weights[sample] = 1 / likelihood / self.downtime

    def _random(self) -> float:
        """Lehmer's generator, so that a request always takes the same course. Never 0 or 1."""
        self.seed = self.seed * 950706376 % 2147483647
        return self.seed / 2147483647.0

    def _draw_outage(self) -> None:
        mask = 0
        for number in range(self.count):
            here = number * self.masks
            if_down = self.all_down[here + self.masks + (mask | self.hits[number])]
            self.start[number] = -1
            if self._random() * self.all_down[here + mask] < self.class_chance[number] * if_down:
                self.start[number] = self._pick(number, self.chances, self.class_chance[number])
                mask |= self.hits[number]

    def _pick(self, number: int, shares: Floats, total: float) -> int:
        phase = self.first[number]
        left = self._random() * total - shares[phase]
        while left > 0 and phase + 1 < self.first[number + 1]:
            phase += 1
            left -= shares[phase]
        return phase

    def _walk(self, hours: float, speed: float) -> int:
        for number in range(self.count):
            self.phase[number] = self.start[number]
        while hours > 0:
            self.work += self.count + 10
            self.timer.spend(self.count)
            mask, failing, mending = 0, 0.0, 0.0
            for number in range(self.count):
                if self.phase[number] < 0:
                    failing += self.class_failure[number]
                else:
                    mending += self.repair[self.phase[number]]
                    mask |= self.hits[number]
            is_down = mask == self.masks - 1
            factor = speed if is_down else 1.0
            total = failing + factor * mending
            stay = min(hours, -math.log(self._random()) / total)
            hours -= stay
            if is_down:
                self.downtime += stay
                self.exposure += stay * mending
            if hours > 0 and self._change(total, factor) and is_down:
                self.repairs += 1
        return 0

    def _change(self, total: float, factor: float) -> bool:
        """One class fails or is repaired. True for a repair."""
        left = self._random() * total
        number = -1
        while left > 0 and number + 1 < self.count:
            number += 1
            phase = self.phase[number]
            left -= self.class_failure[number] if phase < 0 else factor * self.repair[phase]
        if self.phase[number] >= 0:
            self.phase[number] = -1
            return True
        self.phase[number] = self._pick(number, self.failure, self.class_failure[number])
        return False

"""The same chance by a seeded simulation, for connections with too many states."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from ninepath.kernels.base.buffers import floats, floats_of, ints_of
from ninepath.kernels.periods.simulator import SPEEDS, Simulator
from ninepath.outages.breaches.phases import Array, Phases

STANDARD_ERROR = 0.006
FIRST_PERIODS = 4 * len(SPEEDS)
FEWEST_PERIODS = 2000
MOST_PERIODS = 4_000_000
MOST_WORK = 1.5e9


class Simulation:
    def __init__(self, classes: Sequence[Phases], path_count: int, hours: float) -> None:
        self.hours = hours
        table = _all_down(classes, path_count)
        self._mean_downtime = hours * float(table[0, 0])
        self._simulator = Simulator(
            ints_of(one.hit for one in classes),
            ints_of(itertools.accumulate((len(one.chances) for one in classes), initial=0)),
            floats_of(np.concatenate([one.chances for one in classes])),
            floats_of(np.concatenate([one.failure for one in classes])),
            floats_of(np.concatenate([one.repair for one in classes])),
            floats_of(table.ravel()),
        )
        self._downtimes = self._weights = np.zeros(0)

    def exceeds(self, downtime: float, enough: float) -> tuple[float, float]:
        """The chance, and its relative standard error. A chance surely below `enough` will do."""
        while True:
            count = len(self._weights)
            is_spent = count >= MOST_PERIODS or self._simulator.work > MOST_WORK
            if count >= FEWEST_PERIODS or is_spent:
                values = self._weights * (self._downtimes > downtime) * self._mean_downtime
                mean, spread = float(values.mean()), float(values.std()) / math.sqrt(count)
                if is_spent or spread < STANDARD_ERROR * mean or mean + 10 * spread < enough:
                    return min(1.0, mean), spread / mean if mean else math.inf
            self._draw(max(FIRST_PERIODS, count // 2 // len(SPEEDS) * len(SPEEDS)))

    def _draw(self, count: int) -> None:
        downtimes, weights = floats(count), floats(count)
        self._simulator.run(self.hours, downtimes, weights)
        self._downtimes = np.append(self._downtimes, downtimes)
        self._weights = np.append(self._weights, weights)


def _all_down(classes: Sequence[Phases], path_count: int) -> Array:
    masks = np.arange(2**path_count)
    rows = [(masks == masks[-1]).astype(float)]
    for one in reversed(classes):
        rows.append(one.up * rows[-1] + one.chances.sum() * rows[-1][masks | one.hit])
    return np.array(rows[::-1])

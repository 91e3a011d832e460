"""Raises the bound, by moving the tolls against what the paths routed alone get wrong."""

import math

from ninepath.kernels.base.buffers import floats
from ninepath.kernels.cheapest.fronts import Fronts
from ninepath.kernels.cheapest.stage import Stage

INF = math.inf
MEMORY = 0.8  # the part of the last direction that is kept, against zigzags
FIRST_PACE = 1.0
LAST_PACE = 0.01
PATIENCE = 7
RENT_SCALE = 2.0


class Tuning:
    """A subgradient ascent, with Polyak's step. It affects the speed, and never the answer."""

    def __init__(self, room: int) -> None:
        self.first_use = floats(room)
        self.later_use = floats(room)
        self.toll_pull = floats(room)
        self.fare_pull = floats(room)
        self.rent_pull = 0.0
        self.best_toll = floats(room)
        self.best_fare = floats(room)
        self.best_rent = 0.0
        self.bound = 0.0
        self.pace = FIRST_PACE
        self.idle = 0

    def start(self, stage: Stage, bound: float) -> None:
        self.stage = stage
        self.tolls = stage.outlook.tolls
        self.risks = stage.laid.risks
        self.bound = bound
        self.pace = FIRST_PACE
        self.idle = 0
        self.rent_pull = 0.0
        for risk in range(self.risks.count):
            self.toll_pull[risk] = self.fare_pull[risk] = 0.0
        self._keep()

    def is_spent(self) -> bool:
        return self.pace < LAST_PACE

    def improve(self, rounds: int) -> float:
        """Returns the best bound so far. Unless it is past the cutoff, its fronts are in place."""
        stage = self.stage
        outlook = stage.outlook
        for _ in range(rounds):
            bound = outlook.price()
            self._judge(bound)
            if self.bound > stage.best.cutoff or self.bound == INF or stage.best.is_unbeatable():
                return INF
            if outlook.later == 1:
                stage.follow(outlook.label)
            self._measure()
            steepness = self._pull()
            if steepness == 0:
                self.pace = 0.0
            if self.is_spent():
                break
            # With nothing to beat yet, aim a little above the bound.
            aim = min(stage.best.cutoff, 1.5 * self.bound + 1 if stage.best.cutoff == INF else INF)
            self._move(self.pace * max(aim - bound, 1e-3 * aim) / steepness)
        self._restore()
        return max(self.bound, outlook.price())

    def _judge(self, bound: float) -> None:
        self.idle += 1
        if bound > self.bound:
            self.bound = bound
            self.idle = 0
            self._keep()
        elif self.idle >= PATIENCE:
            self.idle = 0
            self.pace /= 2

    def _keep(self) -> None:
        self.best_rent = self.tolls.rent
        for risk in range(self.risks.count):
            self.best_toll[risk] = self.tolls.toll[risk]
            self.best_fare[risk] = self.tolls.fare[risk]

    def _restore(self) -> None:
        self.tolls.rent = self.best_rent
        for risk in range(self.risks.count):
            self.tolls.toll[risk] = self.best_toll[risk]
            self.tolls.fare[risk] = self.best_fare[risk]

    def _measure(self) -> None:
        outlook = self.stage.outlook
        for risk in range(self.risks.count):
            self.first_use[risk] = self.later_use[risk] = 0.0
        self._count(outlook.fronts, outlook.label, True)
        for rank in range(outlook.later):
            self._count(outlook.later_fronts, outlook.later_label[rank], False)

    def _count(self, fronts: Fronts, label: int, is_first: bool) -> None:
        risks = self.risks
        while fronts.link[label] >= 0:
            link = fronts.link[label]
            for entry in range(risks.first_risk[link], risks.first_risk[link + 1]):
                risk = risks.risks[entry]
                if is_first:
                    self.first_use[risk] += 1.0 / risks.most_uses[risk]
                else:
                    self.later_use[risk] += 1.0 / risks.most_uses[risk]
            label = fronts.onward[label]

    def _pull(self) -> float:
        """Set the direction. Returns its length, squared."""
        tolls = self.tolls
        outlook = self.stage.outlook
        steepness = 0.0
        shared = 0.0
        for risk in range(self.risks.count):
            first = self.first_use[risk]
            later = self.later_use[risk]
            crowding = (first + later) / tolls.most_users[risk] - 1
            unmatched = 0.0
            if tolls.may_ride(risk):
                riding = later if self._rides(risk) else 0.0
                crowding = first + later - riding - 1
                unmatched = riding - first
                shared += riding * tolls.part[risk]
            self.toll_pull[risk] = _blend(self.toll_pull[risk], crowding, tolls.toll[risk])
            self.fare_pull[risk] = _blend(self.fare_pull[risk], unmatched, tolls.fare[risk])
            steepness += self.toll_pull[risk] * self.toll_pull[risk]
            steepness += self.fare_pull[risk] * self.fare_pull[risk]
        if outlook.later == 1 and outlook.room < 1 and outlook.allowance > 0:
            excess = min(1.0, shared - outlook.overlap_left) * RENT_SCALE
            self.rent_pull = _blend(self.rent_pull, excess, tolls.rent)
        return steepness + self.rent_pull * self.rent_pull

    def _rides(self, risk: int) -> bool:
        """Where riding and paying cost the same, it rides only if there is a first path to join."""
        margin = 1 + 1e-9 if self.first_use[risk] > 0 else 1 - 1e-9
        return self.tolls.ride(risk) < self.tolls.charge(risk) * margin

    def _move(self, step: float) -> None:
        tolls = self.tolls
        tolls.rent = max(0.0, tolls.rent + step * self.rent_pull * RENT_SCALE)
        for risk in range(self.risks.count):
            tolls.toll[risk] = max(0.0, tolls.toll[risk] + step * self.toll_pull[risk])
            useful = tolls.charge(risk) - tolls.rent * tolls.part[risk]
            tolls.fare[risk] = max(0.0, min(useful, tolls.fare[risk] + step * self.fare_pull[risk]))


def _blend(before: float, slope: float, value: float) -> float:
    pull = slope + MEMORY * before
    return 0.0 if value == 0 and pull < 0 else pull

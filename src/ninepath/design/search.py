"""Branch and bound on the projects. Prices and values are whole numbers.

It knows the demands by their clauses alone, which can only flatter a choice. A choice that looks
good enough is routed, and each demand that then fails gives a clause that rules it out.
"""

import heapq
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from ninepath.design.relaxation import Estimate, Relaxation
from ninepath.design.trials import Deadline, Trial, members

_WHOLE = 1e-6
_DIGITS = 10**12
"""A choice counts as better if it gains this share of all the value."""


class Family(NamedTuple):
    """The choices that have all of `taken`, and some of `free`."""

    minus_bound: int
    taken: int
    free: int


class OutOfTimeError(Exception):
    pass


class Search:
    """`chosen`, `value` and `bound` hold at any time, so that it can be interrupted."""

    def __init__(
        self,
        trials: Sequence[Trial],
        values: Sequence[int],
        prices: Sequence[int],
        deadline: Deadline,
    ) -> None:
        self._trials, self._values = trials, values
        self._prices, self._deadline = prices, deadline
        self.chosen = self.value = 0
        self.bound = sum(values)
        self.is_proved = False
        """No choice is worth more, and no cheaper one as much."""
        self._step = max(1, self.bound // _DIGITS)
        self._budget = 0
        self._is_saving = False

    def run(self, budget: int, report: Callable[[], object]) -> None:
        self._budget, self._report = min(budget, sum(self._prices)), report
        affordable = sum(1 << p for p, price in enumerate(self._prices) if price <= budget)
        self._at_stake = self._sorted_out(affordable)
        self.is_proved = not self._at_stake
        with suppress(OutOfTimeError):
            if self._at_stake:
                self._relaxation = Relaxation(self._prices, self._at_stake, self._sure)
                self._first_choice()
                self._first_clauses()
                rivals = self._explore([Family(-self.bound, 0, affordable)])
                self._is_saving, self._budget = True, self._price(self.chosen) - 1
                rivals = self._explore(rivals)
                self._drop_idle()
                self.is_proved = self.bound == self.value and not rivals
        report()

    def _sorted_out(self, affordable: int) -> dict[int, int]:
        """The values of the demands that depend on the choice. The others are counted in or out."""
        at_stake, self._sure = {}, 0
        for demand, (trial, value) in enumerate(zip(self._trials, self._values, strict=True)):
            self._report()
            if trial.is_met(0):
                self.value = self._sure = self._sure + value
            elif trial.is_met(affordable) is False:
                self.bound -= value
            elif value:
                at_stake[demand] = value
        return at_stake

    @property
    def _wanted(self) -> int:
        return self.value if self._is_saving else self.value + self._step

    def _price(self, chosen: int) -> int:
        return sum(self._prices[project] for project in members(chosen))

    def _worth(self, demands: Iterable[int]) -> int:
        return self._sure + sum(self._values[demand] for demand in demands)

    def _tick(self) -> None:
        self._report()
        if not self._deadline.left():
            raise OutOfTimeError

    def _first_choice(self) -> None:
        """Buy what some demand lacks, by the most gain for the money, while the budget lasts."""
        trials, chosen = self._trials, 0
        while True:
            self._tick()
            lacking = {d: lack for d in self._at_stake if (lack := trials[d].completion(chosen))}
            room, offers = self._budget - self._price(chosen), []
            for lack in set(lacking.values()):
                if (price := self._price(lack)) <= room:
                    gain = sum(self._values[d] for d, own in lacking.items() if not own & ~lack)
                    offers.append((Fraction(price, gain), lack))
            if not offers:
                return
            chosen |= min(offers)[1]
            met = [demand for demand in self._at_stake if trials[demand].routing(chosen)]
            self._keep(chosen, met, self._worth(met))

    def _first_clauses(self) -> None:
        """For each demand, clauses with no project in common, which make it dear."""
        for demand in self._at_stake:
            trial, given = self._trials[demand], 0
            while trial.is_met(given) is False and (clause := self._learn(demand, given)):
                given |= clause

    def _learn(self, demand: int, failing: int) -> int:
        self._tick()
        clause = self._trials[demand].explain(failing)
        self._relaxation.add(demand, clause)
        return clause

    def _explore(self, families: list[Family]) -> list[Family]:
        """The most promising first. Returns those that may hold a choice as good as the best."""
        heap, closed, doubt = sorted(families), [], 0
        while heap and -heap[0].minus_bound >= self._wanted:
            if not self._is_saving:
                self.bound = max(self.value, doubt, -heap[0].minus_bound)
            family: Family | None = heapq.heappop(heap)
            # A dive costs the linear programme few steps.
            while family:
                last, project = self._examined(family)
                if not project:
                    closed.append(last)
                    if -last.minus_bound >= self._wanted:
                        doubt = max(doubt, -last.minus_bound)
                    break
                rest = last._replace(free=last.free & ~project)
                heapq.heappush(heap, rest)
                family = rest._replace(taken=rest.taken | project)
        if not self._is_saving:
            self.bound = doubt if doubt >= self._wanted else self.value
        return [family for family in (*closed, *heap) if -family.minus_bound >= self.value]

    def _examined(self, family: Family) -> tuple[Family, int]:
        """The family with a tighter bound, and the project to divide it by, if that can help."""
        bound, taken, free = -family.minus_bound, family.taken, family.free
        while (room := self._budget - self._price(taken)) >= 0:
            self._tick()
            free = sum(1 << p for p in members(free) if self._prices[p] <= room)
            estimate = self._relaxation.estimate(taken, free, self._budget)
            bound = min(bound, estimate.bound)
            if bound < self._wanted:
                return Family(-bound, taken, free), 0
            before = self._wanted, self._budget
            has_learnt, most = self._try(self._rounded(taken, free, room, estimate))
            if has_learnt or before != (self._wanted, self._budget):
                continue
            if most >= bound or not free:
                # A search timed out, or this is a single choice.
                return Family(-min(bound, most), taken, free), 0
            project = max(members(free), key=lambda p: self._urgency(p, estimate))
            return Family(-bound, taken, free), 1 << project
        return Family(1, taken, free), 0

    def _urgency(self, project: int, estimate: Estimate) -> tuple[float, float]:
        """A dear project that is half bought moves the bound most."""
        share = estimate.shares[project]
        doubt, dearness = min(share, 1 - share), (self._prices[project] + 1) / (self._budget + 1)
        return (doubt * dearness if doubt > _WHOLE else 0.0), share

    def _rounded(self, taken: int, free: int, room: int, estimate: Estimate) -> int:
        for project in sorted(members(free), key=lambda p: -estimate.shares[p]):
            if estimate.shares[project] > _WHOLE and self._prices[project] <= room:
                taken |= 1 << project
                room -= self._prices[project]
        return taken

    def _try(self, chosen: int) -> tuple[bool, int]:
        """Whether a clause was learnt, and the most that the choice is worth."""
        hopeful, known = [], self._relaxation.size
        for demand in self._at_stake:
            if (trial := self._trials[demand]).may_be_met(chosen):
                hopeful.append(demand)
            else:
                self._relaxation.add(demand, next(c for c in trial.clauses if not c & chosen))
        if (most := self._worth(hopeful)) < self._wanted:
            return self._relaxation.size > known, most
        verdicts = {demand: self._trials[demand].is_met(chosen) for demand in hopeful}
        met = [demand for demand in hopeful if verdicts[demand]]
        if self._worth(met) >= self._wanted:
            self._keep(chosen, met, self._worth(met))
        for demand in hopeful:
            if verdicts[demand] is False:
                self._learn(demand, chosen)
                most -= self._values[demand]
        return self._relaxation.size > known, most

    def _drop_idle(self) -> None:
        """A free project does not make a choice dearer, so the search may leave one in."""
        met = [self._trials[d] for d in self._at_stake if self._trials[d].routing(self.chosen)]
        for project in members(self.chosen):
            rest = self.chosen & ~(1 << project)
            if not self._prices[project] and all(trial.is_met(rest) for trial in met):
                self.chosen = rest

    def _keep(self, chosen: int, met: Sequence[int], value: int) -> None:
        """Without the projects that the known routings can spare."""
        for project in sorted(members(chosen), key=lambda p: -self._prices[p]):
            if all(self._trials[demand].routing(chosen & ~(1 << project)) for demand in met):
                chosen &= ~(1 << project)
        self.chosen, self.value, self.bound = chosen, value, max(value, self.bound)
        if self._is_saving:
            self._budget = self._price(chosen) - 1

"""A bound on what a family of choices is worth, from the clauses that are known.

The linear programme: buy a share of each project within the budget, and count each demand as far
as each of its clauses is bought. HiGHS only proposes. Its duals are turned into a bound in whole
numbers, which is valid whatever they are, so that no tolerance of the solver enters a proof.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ninepath.design.trials import members

_FINE = 1 << 60


class Estimate(NamedTuple):
    bound: int
    shares: Sequence[float]
    """Of each project."""


class Relaxation:
    def __init__(self, prices: Sequence[int], values: Mapping[int, int], sure: int) -> None:
        """`values` are by demand. `sure` is the value that every choice has."""
        import highspy

        self._prices, self._values, self._sure = prices, values, sure
        self._column_of = {demand: column for column, demand in enumerate(values, len(prices))}
        self._price_unit, self._value_unit = max([1, *prices]), max(values.values())
        self._rows: dict[tuple[int, int], list[int]] = {}
        """For a demand and a clause, in the order of the rows after the budget's: the projects."""
        self._lp = lp = highspy.Highs()  # type: ignore[no-untyped-call]
        lp.setOptionValue("output_flag", False)
        lp.setOptionValue("presolve", "off")
        for cost in [0.0] * len(prices) + [-value / self._value_unit for value in values.values()]:
            lp.addCol(cost, 0.0, 1.0, 0, [], [])
        self._columns = list(range(len(prices)))
        scaled = [price / self._price_unit for price in prices]
        lp.addRow(-highspy.kHighsInf, 0.0, len(prices), self._columns, scaled)

    @property
    def size(self) -> int:
        return len(self._rows)

    def add(self, demand: int, clause: int) -> None:
        if (demand, clause) not in self._rows:
            self._rows[demand, clause] = projects = list(members(clause))
            columns = [*projects, self._column_of[demand]]
            self._lp.addRow(
                -float("inf"), 0.0, len(columns), columns, [-1.0] * len(projects) + [1.0]
            )

    def estimate(self, taken: int, free: int, budget: int) -> Estimate:
        """For the choices within the budget that have all of `taken`, and some of `free`."""
        lp, count = self._lp, len(self._prices)
        least = [float(taken >> project & 1) for project in self._columns]
        most = [float((taken | free) >> project & 1) for project in self._columns]
        lp.changeColsBounds(count, self._columns, least, most)
        lp.changeRowBounds(0, -float("inf"), budget / self._price_unit)
        lp.run()
        solution = lp.getSolution()
        bound = self._bound(taken, free, budget, solution.row_dual[1:])
        return Estimate(bound, solution.col_value[:count] or most)

    def _bound(self, taken: int, free: int, budget: int, duals: Sequence[float]) -> int:
        """A demand may hand any part of its value to each project of one of its clauses.

        If it is met, one of them is chosen and brings that part back. What is left is a knapsack.
        """
        kept = {demand: value * _FINE for demand, value in self._values.items()}
        gains = [0] * len(self._prices)
        for ((demand, clause), projects), dual in zip(self._rows.items(), duals, strict=False):
            if not clause & (taken | free):
                kept[demand] = 0
            elif -2 < dual < 0 and not clause & taken:
                part = int(-dual * _FINE) * self._value_unit
                kept[demand] -= part
                for project in projects:
                    gains[project] += part
        total = sum(value for value in kept.values() if value > 0)
        prices = self._prices
        room = budget - sum(prices[project] for project in members(taken))
        total += sum(gains[project] for project in members(free) if not prices[project])
        useful = [project for project in members(free) if gains[project] and prices[project]]
        for project in sorted(useful, key=lambda p: Fraction(prices[p], gains[p])):
            spent = min(room, prices[project])
            total += -(-gains[project] * spent // prices[project])
            room -= spent
        return self._sure + total // _FINE

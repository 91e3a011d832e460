"""The linear and the integer programme over the routings found so far. Only this knows HiGHS."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import accumulate, chain
from typing import Any, NamedTuple

import highspy

from ninepath.planning.booking.orders import Order, Routing

_ANY = highspy.kHighsInf
_PRIMAL_SIMPLEX, _DUAL_SIMPLEX = 4, 1
# Scaled, a usual amount stays far above the solver's tolerances, and none is too large for it.
_USUAL_AT_LEAST, _AT_MOST = 1e-3, 1e9


class Column(NamedTuple):
    order: Order
    routing: Routing


class Relaxation(NamedTuple):
    value: float
    shares: list[float]
    """Of each column."""
    prices: dict[int, float]
    """Of a unit of bandwidth, on each link that has a capacity."""
    surpluses: dict[int, float]
    """For each demand: its value, less what its routing costs at those prices."""


class Programme:
    """A row for each link's room and for each demand. Both kinds are scaled to about 1."""

    def __init__(self, orders: Sequence[Order], room: Mapping[int, float]) -> None:
        self.columns: list[Column] = []
        self.columns_of: dict[int, list[int]] = {order.key: [] for order in orders}
        self._known: set[tuple[int, frozenset[int]]] = set()
        self._sent = 0
        self._bandwidth = _scale(order.needed for order in orders)
        values = [order.value for order in orders]
        self._money = max(_scale(values), float(max(values)) / _AT_MOST)
        self._link_row = {link: row for row, link in enumerate(room)}
        self._order_row = {order.key: row for row, order in enumerate(orders, len(room))}
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._highs.setOptionValue("output_flag", False)
        limits = [amount / self._bandwidth for amount in room.values()] + [1.0] * len(orders)
        self._highs.addRows(len(limits), [-_ANY] * len(limits), limits, 0, [], [], [])

    def add(self, order: Order, routing: Routing) -> bool:
        """Whether it was new."""
        if (order.key, routing.links) in self._known:
            return False
        self._known.add((order.key, routing.links))
        self.columns_of[order.key].append(len(self.columns))
        self.columns.append(Column(order, routing))
        return True

    def set_room(self, room: Mapping[int, float]) -> None:
        for link, amount in room.items():
            self._highs.changeRowBounds(self._link_row[link], -_ANY, amount / self._bandwidth)

    def restrict(self, columns: Collection[int], least: float = 0.0, most: float = _ANY) -> None:
        self._send()
        count = len(columns)
        self._highs.changeColsBounds(count, sorted(columns), [least] * count, [most] * count)

    def relax(self, seconds: float) -> Relaxation | None:
        """None if it was not solved in time."""
        # More columns leave the last basis feasible, and tighter bounds leave it optimal.
        strategy = _PRIMAL_SIMPLEX if self._send() else _DUAL_SIMPLEX
        self._highs.setOptionValue("simplex_strategy", strategy)
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + max(seconds, 0.0))
        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        solution = self._highs.getSolution()
        duals = [max(0.0, -dual) * self._money for dual in solution.row_dual]
        return Relaxation(
            -self._highs.getObjectiveValue() * self._money,
            solution.col_value,
            {link: duals[row] / self._bandwidth for link, row in self._link_row.items()},
            {key: duals[row] for key, row in self._order_row.items()},
        )

    def choose(
        self,
        start: Mapping[int, Routing],
        conflicts: Iterable[Collection[int]],
        options: Mapping[str, float],
        must_stop: Callable[[], bool],
    ) -> list[Column]:
        """Whole columns, with at most one of each conflict. The programme is of no use after it."""
        self._send()
        highs, count = self._highs, len(self.columns)
        for columns in conflicts:
            highs.addRow(-_ANY, 1.0, len(columns), sorted(columns), [1.0] * len(columns))
        highs.changeColsIntegrality(count, range(count), [highspy.HighsVarType.kInteger] * count)
        first = highspy.HighsSolution()
        first.col_value = [
            float(order.key in start and start[order.key].links == routing.links)
            for order, routing in self.columns
        ]
        highs.setSolution(first)
        for name, value in {"simplex_strategy": _DUAL_SIMPLEX, **options}.items():
            highs.setOptionValue(name, value)
        highs.cbMipInterrupt.subscribe(
            lambda event: setattr(event.data_in, "user_interrupt", must_stop())
        )
        highs.run()
        solution = highs.getSolution()
        shares = solution.col_value if solution.value_valid else ()
        return [column for column, share in zip(self.columns, shares, strict=False) if share > 0.5]

    def _send(self) -> bool:
        """Give the solver the columns that it lacks. Whether there were any."""
        fresh = self.columns[self._sent :]
        if not fresh:
            return False
        self._sent = len(self.columns)
        rows, amounts = [], []
        for order, routing in fresh:
            links = sorted(routing.links & self._link_row.keys()) if order.needed else []
            rows.append([*(self._link_row[link] for link in links), self._order_row[order.key]])
            amounts += [min(float(order.needed) / self._bandwidth, _AT_MOST)] * len(links) + [1.0]
        self._highs.addCols(
            len(fresh),
            [-float(order.value) / self._money for order, _ in fresh],
            [0.0] * len(fresh),
            [_ANY] * len(fresh),
            len(amounts),
            list(accumulate(map(len, rows[:-1]), initial=0)),
            list(chain.from_iterable(rows)),
            amounts,
        )
        return True


def _scale(amounts: Iterable[Decimal]) -> float:
    """The greatest, unless it dwarfs the rest, as a bandwidth typed in bit/s does."""
    ranked = sorted(float(amount) for amount in amounts if amount) or [1.0]
    return min(ranked[-1], ranked[(len(ranked) - 1) // 2] / _USUAL_AT_LEAST)

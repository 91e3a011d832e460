"""Totals over rows. They are exact, so how the rows were shared out leaves no trace in them."""

from collections import Counter
from collections.abc import Sequence
from decimal import MAX_PREC, Context, Decimal

from ninepath.network.model import Network, derived
from ninepath.network.risks import RiskTable
from ninepath.numbers import MINUTES_A_YEAR
from ninepath.planning.fixes import ranked, savings
from ninepath.planning.results import Fix, LinkLoad

UNROUNDED = Context(prec=MAX_PREC)
"""For sums of bandwidths."""
# Probabilities are summed as whole multiples of the least float, 1 / _SCALE.
_BITS = 1074
_SCALE = 1 << _BITS


def _scaled(probability: float) -> int:
    above, below = probability.as_integer_ratio()
    return above << (_BITS + 1 - below.bit_length())


class Tally:
    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self._sums: Counter[str] = Counter()
        self._saved: Counter[int] = Counter()
        self._gainers: Counter[int] = Counter()
        self._users: Counter[int] = Counter()
        self._loads: dict[int, Decimal] = {}

    def add(self, key: str, amount: float) -> None:
        self._sums[key] += _scaled(amount)

    def total(self, key: str) -> float:
        return self._sums[key] / _SCALE

    def add_service(
        self, table: RiskTable, paths: Sequence[Sequence[int]], unavailability: float
    ) -> None:
        self.add("unavailability", unavailability)
        totals, gains = self._saved, savings(table, paths)
        for risk, gain in gains.items():
            totals[risk] += _scaled(gain)
        self._gainers.update([risk for risk, gain in gains.items() if gain > 0])

    def add_load(self, links: set[int], bandwidth: float | None) -> None:
        self._users.update(links)
        if bandwidth:
            self._add_loads(dict.fromkeys(links, Decimal(repr(bandwidth))))

    def merge(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        self._sums.update(other._sums)
        self._saved.update(other._saved)
        self._gainers.update(other._gainers)
        self._users.update(other._users)
        self._add_loads(other._loads)

    def _add_loads(self, loads: dict[int, Decimal]) -> None:
        for link, load in loads.items():
            self._loads[link] = UNROUNDED.add(self._loads.get(link, 0), load)

    def downtime_minutes(self) -> float:
        return self.total("unavailability") * MINUTES_A_YEAR

    def fixes(self, network: Network) -> tuple[Fix, ...]:
        saved = {risk: total / _SCALE for risk, total in self._saved.items()}
        return ranked(derived(network, RiskTable), saved, self._gainers)

    def loads(self, network: Network) -> tuple[LinkLoad, ...]:
        return tuple(
            LinkLoad(
                link.id,
                link.source,
                link.target,
                float(self._loads.get(number, 0)),
                link.capacity,
                self._users[number],
            )
            for number, link in enumerate(network.links)
        )

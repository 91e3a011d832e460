"""Totals over rows. They are exact, so how the rows were shared out leaves no trace in them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import MAX_PREC, Context, Decimal

from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network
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
        self.value = Decimal(0)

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

    def add_load(
        self, links: set[int], bandwidth: float | None, already: Decimal | None = None
    ) -> None:
        """Only what exceeds the bandwidth that is `already` reserved is added."""
        self._users.update(links)
        if bandwidth and (more := UNROUNDED.subtract(Decimal(repr(bandwidth)), already or 0)) > 0:
            self._add_loads(dict.fromkeys(links, more))

    def add_value(self, value: float) -> None:
        self.value = UNROUNDED.add(self.value, Decimal(repr(value)))

    def merge(self, other: "Tally") -> None:
        self.counts.update(other.counts)
        self._sums.update(other._sums)
        self._saved.update(other._saved)
        self._gainers.update(other._gainers)
        self._users.update(other._users)
        self._add_loads(other._loads)
        self.value = UNROUNDED.add(self.value, other.value)

    def _add_loads(self, loads: dict[int, Decimal]) -> None:
        for link, load in loads.items():
            self._loads[link] = UNROUNDED.add(self._loads.get(link, 0), load)

    def downtime_minutes(self) -> float:
        return self.total("unavailability") * MINUTES_A_YEAR

    def fixes(self, network: Network) -> tuple[Fix, ...]:
        saved = {risk: total / _SCALE for risk, total in self._saved.items()}
        return ranked(derived(network, RiskTable), saved, self._gainers)

    def loads(
        self,
        network: Network,
        circuits: Iterable[tuple[frozenset[int], Decimal | None]] = (),
        marginal_values: Sequence[float] = (),
    ) -> tuple[LinkLoad, ...]:
        """`circuits` are the links and the bandwidth of each that was sold before."""
        reserved = [Decimal(0)] * len(network.links)
        for links, bandwidth in circuits:
            for number in links:
                reserved[number] = UNROUNDED.add(reserved[number], bandwidth or 0)
        return tuple(
            LinkLoad(
                link.id,
                link.source,
                link.target,
                float(UNROUNDED.add(self._loads.get(number, 0), reserved[number])),
                link.capacity,
                self._users[number],
                float(reserved[number]),
                marginal_values[number] if marginal_values else None,
            )
            for number, link in enumerate(network.links)
        )

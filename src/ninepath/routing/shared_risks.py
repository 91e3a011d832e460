"""The risks that take down every path at once."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, chain

from ninepath.kernels.base.buffers import ints_of
from ninepath.network.failures.risks import RiskTable
from ninepath.network.index import Index
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.network.paths import Path
from ninepath.routing.result import SharedRisk


class _Ranking:
    """The risks that can fail, the worst first, and each link's places in that list."""

    def __init__(self, network: Network) -> None:
        table = derived(network, RiskTable)
        down, names = table.unavailability, table.index.risk_names
        order = sorted(sorted(frozenset().union(*table.failing)), key=lambda risk: -down[risk])
        rank_of = {risk: rank for rank, risk in enumerate(order)}
        self.worst_first = [SharedRisk(*names[risk], down[risk]) for risk in order]
        self.first = ints_of(accumulate(map(len, table.failing), initial=0))
        self.ranks = ints_of(map(rank_of.__getitem__, chain.from_iterable(table.failing)))


def shared_risks(network: Network, paths: Sequence[Sequence[int]]) -> tuple[SharedRisk, ...]:
    """The worst first. Paths are given as their links."""
    ranking = derived(network, _Ranking)
    size = len(ranking.worst_first)
    last = len(paths) - 1
    met = bytearray(size)  # by every path so far
    shared = []
    for number in range(last + 1):
        met_before = met
        met = bytearray(size)
        for link in paths[number]:
            for entry in range(ranking.first[link], ranking.first[link + 1]):
                rank = ranking.ranks[entry]
                if not met[rank] and (number == 0 or met_before[rank]):
                    met[rank] = 1
                    if number == last:
                        shared.append(rank)
    shared.sort()
    return tuple([ranking.worst_first[rank] for rank in shared])


def needed_by(index: Index, paths: Sequence[Path]) -> dict[int, int]:
    """How many of the paths need each risk, figure or none, but for their two ends."""
    number, counts = index.position["link"], Counter[int]()
    for path in paths:
        counts.update({risk for link in path.links for risk in index.needs[number[link]]})
        for end in (path.nodes[0], path.nodes[path.hops]):
            del counts[index.risk_number("node", end)]
    return dict(sorted(counts.items()))

"""A connection as risks that fail and are repaired, in classes by the paths that they hit."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ninepath.errors import InputError
from ninepath.network.failures.all_down import all_down, without_implied
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network, defaults_of
from ninepath.numbers import weight_of

MOST_PATHS = 16


class RiskClass(NamedTuple):
    hit: int
    """The paths, as a mask."""
    members: list[tuple[float, float]]
    """Each risk's unavailability and mean hours to repair."""

    @property
    def weight(self) -> float:
        return math.fsum(weight_of(down) for down, _ in self.members)


def own_repair_hours(network: Network) -> list[float | None]:
    """By risk. Something that is ever down takes some time to repair, so 0 is no figure."""
    items = (*network.links, *network.nodes, *network.risks, *network.spans)
    return [item.mttr_hours or None for item in items]


class Connection:
    def __init__(self, network: Network, paths: Sequence[Sequence[int]]) -> None:
        table, repairs = derived(network, RiskTable), derived(network, own_repair_hours)
        down, default = table.unavailability, defaults_of(network).repair_hours
        risk_sets = [table.of_links(links) for links in paths]
        live = without_implied(risks for risks in risk_sets if all(down[r] < 1 for r in risks))
        if len(live) > MOST_PATHS:
            raise InputError(f"These are {len(live):,} paths. Give at most {MOST_PATHS}.")
        self.path_count = len(live)
        self.unavailability = all_down(live, table.weight)
        risks = sorted(frozenset().union(*live))
        self.assumed = [table.index.risk_names[risk] for risk in risks if repairs[risk] is None]
        """The risks that take the network's repair time."""
        classes: dict[int, RiskClass] = {}
        for risk in risks:
            hit = sum(1 << number for number, path in enumerate(live) if risk in path)
            member = down[risk], repairs[risk] or default
            classes.setdefault(hit, RiskClass(hit, [])).members.append(member)
        self.classes = list(classes.values())
        self.outages_an_hour = math.fsum(map(self._outages_from, range(len(self.classes))))

    def _outages_from(self, number: int) -> float:
        """The rate at which a class fails, times the chance that all then hangs on it."""
        one, others = self.classes[number], [c for n, c in enumerate(self.classes) if n != number]
        weights = [other.weight for other in others]
        paths = [
            [at for at, other in enumerate(others) if other.hit >> path & 1]
            for path in range(self.path_count)
        ]
        beside = [path for at, path in enumerate(paths) if not one.hit >> at & 1]
        critical = max(0.0, all_down(beside, weights) - all_down(paths, weights))
        failures = math.fsum(down / (1 - down) / hours for down, hours in one.members)
        return math.exp(-one.weight) * failures * critical

"""The downtime that each risk costs a connection, and the ranking of what to fix first."""

import math
from collections.abc import Iterable, Mapping, Sequence

from ninepath.network.failures.all_down import after_class
from ninepath.network.failures.risks import RiskTable
from ninepath.network.paths import Path
from ninepath.numbers import MINUTES_A_YEAR
from ninepath.planning.results import Fix


def link_numbers(table: RiskTable, paths: Iterable[Path]) -> list[list[int]]:
    number = table.index.position["link"]
    return [[number[name] for name in path.links] for path in paths]


def savings(table: RiskTable, paths: Sequence[Sequence[int]]) -> dict[int, float]:
    """By how much the unavailability would fall if one risk never failed, for each risk.

    That is the chance that the risk is down and decides the matter: the connection is down with
    it, and would be up without. Taken so, and not as a difference, nothing cancels.
    """
    classes = risk_classes(table, paths)
    weight, down = table.weight, table.unavailability
    totals = {hit: math.fsum(map(weight.__getitem__, risks)) for hit, risks in classes.items()}
    saved = {}
    for hit, risks in classes.items():
        decides, total = _chance_to_decide(hit, totals, (1 << len(paths)) - 1), totals[hit]
        if total < math.inf:
            for risk in risks:
                saved[risk] = down[risk] * math.exp(weight[risk] - total) * decides
        else:
            # Beside something that is always down, only mending that can help.
            worst = max(risks, key=weight.__getitem__)
            rest = math.fsum(weight[risk] for risk in risks if risk != worst)
            saved[worst] = math.exp(-rest) * decides
    return saved


def risk_classes(table: RiskTable, paths: Sequence[Sequence[int]]) -> dict[int, frozenset[int]]:
    """The risks, by the mask of the paths that they hit."""
    classes: dict[int, frozenset[int]] = {}
    for number, links in enumerate(paths):
        own = table.of_links(links)
        for hit, risks in list(classes.items()):
            classes[hit | 1 << number], classes[hit] = risks & own, risks - own
            own -= risks
        classes[1 << number] = own
        classes = {hit: risks for hit, risks in classes.items() if risks}
    return classes


def _chance_to_decide(hit: int, totals: Mapping[int, float], everyone: int) -> float:
    """That the other classes take down every path outside `hit`, but not every path."""
    states = {0: 1.0}
    for other, weight in totals.items():
        if other != hit:
            states = after_class(states, other, weight)
    return math.fsum(p for state, p in states.items() if state | hit == everyone != state)


def ranked(
    table: RiskTable,
    saved: Mapping[int, float],
    services: Mapping[int, int] | None = None,
    most: int | None = None,
) -> tuple[Fix, ...]:
    """The greatest saving first. Equal ones keep the network's order."""
    names = table.index.risk_names
    return tuple(
        Fix(*names[risk], saved[risk] * MINUTES_A_YEAR, services[risk] if services else 1)
        for risk in sorted(sorted(saved), key=saved.__getitem__, reverse=True)[:most]
        if saved[risk] > 0
    )

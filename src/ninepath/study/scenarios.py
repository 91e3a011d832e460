"""Section VIII-A: the networks and the requests, drawn from a seed."""

import random
from functools import cache
from typing import NamedTuple

from ninepath.formats.reading import read
from ninepath.network.model import Network
from ninepath.routing.request import Model

TOPOLOGIES = {"USANet": "example:usanet", "GEANT": "example:geant"}
LINK_AVAILABILITIES = (0.99, 0.999, 0.9999, 0.9999)
GROUP_UNAVAILABILITIES = (0.001, 0.002, 0.003, 0.004, 0.005)
MOST_GROUPS_A_LINK = 3
TARGETS = {
    "general": (0.98, 0.99, 0.995, 0.997, 0.999),
    "high": (0.9995, 0.9996, 0.9997, 0.9998, 0.9999),
}
KINDS: tuple[tuple[str, Model], ...] = (
    ("generic", "independent"),  # with no groups and no correlation, the two models agree
    ("SRLG", "paper"),
    ("SRLG", "independent"),
    ("multi-layer", "paper"),
)


class Scenario(NamedTuple):
    network: str
    kind: str
    model: Model
    targets: str


class Demand(NamedTuple):
    source: str
    target: str
    availability: float


SCENARIOS = tuple(
    Scenario(network, kind, model, targets)
    for kind, model in KINDS
    for targets in TARGETS
    for network in TOPOLOGIES
)


@cache
def _topology(name: str) -> Network:
    return read(TOPOLOGIES[name])


def draw_network(scenario: Scenario, seed: int) -> Network:
    """A seed gives the same link availabilities in every kind of network, as in the paper."""
    rng = random.Random(f"network {scenario.network} {seed}")
    links: list[dict[str, object]] = [
        {"source": link.source, "target": link.target}
        | {"availability": rng.choice(LINK_AVAILABILITIES)}
        for link in _topology(scenario.network).links
    ]
    groups: dict[str, float] = {}
    if scenario.kind == "SRLG":
        groups = {f"G{n}": down for n, down in enumerate(GROUP_UNAVAILABILITIES, 1)}
        for link in links:
            link["risks"] = rng.sample(list(groups), rng.randint(0, MOST_GROUPS_A_LINK))
    if scenario.kind == "multi-layer":
        for place, link in enumerate(rng.sample(links, len(links))):
            link["correlation"] = (None, "increasing", "decreasing")[place % 3]
    risks = [{"id": name, "unavailability": down} for name, down in groups.items()]
    return Network(links, risks=risks, name=scenario.network)


def draw_demands(scenario: Scenario, seed: int, count: int) -> list[Demand]:
    """Fewer are the first of more."""
    rng = random.Random(f"demands {scenario.network} {seed}")
    nodes = [node.id for node in _topology(scenario.network).nodes]
    demands = []
    for _ in range(count):
        source, target = rng.sample(nodes, 2)
        demands.append(Demand(source, target, rng.choice(TARGETS[scenario.targets])))
    return demands

"""The proved cheapest routes beside picking among NetworkX's ten cheapest paths."""

import itertools
import math
import random
from statistics import mean

import networkx as nx

import ninepath
from benchmarks import networks
from benchmarks.measuring import (
    SPREAD,
    beside,
    print_header,
    print_row,
    share,
    side_by_side,
    spread,
)
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.paths import PathBook


def leased(network: ninepath.Network) -> ninepath.Network:
    """A fixed part, and a rate a kilometre that differs from link to link."""
    rng, lengths = random.Random(0), derived(network, PathBook).lengths
    costs = {
        f"link:{link.id}": {
            "cost": round(300 + (200 if math.isnan(km) else km) * rng.randint(1, 5))
        }
        for link, km in zip(network.links, lengths, strict=True)
    }
    return network.changed(update=costs)


def yen(network: ninepath.Network):
    """The cheapest one or two of the ten cheapest paths that meet the goal, if any do."""
    table, graph = derived(network, RiskTable), nx.Graph()
    for number, link in enumerate(network.links):
        graph.add_edge(link.source, link.target, number=number, weight=link.cost)

    def down(risks):
        return -math.expm1(-sum(table.weight[risk] for risk in risks))

    def solve(source, target, goal):
        found = itertools.islice(nx.shortest_simple_paths(graph, source, target, "weight"), 10)
        paths = [{graph[u][v]["number"] for u, v in itertools.pairwise(nodes)} for nodes in found]
        scored = [(links, table.of_links(links)) for links in paths]
        totals = [
            sum(network.links[link].cost for link in one | other)
            for (one, a), (other, b) in itertools.combinations_with_replacement(scored, 2)
            if down(a & b) + (1 - down(a & b)) * down(a - b) * down(b - a) <= goal
        ]
        return min(totals, default=None)

    return solve


def run(suite: dict[str, ninepath.Network]) -> None:
    print_header(
        "Cheapest routes",
        "Network",
        *SPREAD,
        "Proved",
        "NetworkX",
        "Met by it",
        "Cost without `minimize`",
    )
    for name, network in suite.items():
        _row(name, leased(network))
    print_header("Cheapest routes, three paths", "Network", *SPREAD, "Proved")
    for name, network in suite.items():
        if len(network.links) < 200:
            _three_paths(name, leased(network))


def _three_paths(name: str, network: ninepath.Network) -> None:
    """Each target lies midway, in nines, between the best two paths and the best three."""
    asked, results = [], []
    for pair in networks.pairs_of(network, 30):
        two, three = (ninepath.route(network, *pair, max_paths=k).unavailability for k in (2, 3))
        asked.append((*pair, math.sqrt(two * three)))

    def ours(source, target, goal):
        options = {"unavailability": goal, "max_paths": 3, "minimize": "cost"}
        results.append(ninepath.route(network, source, target, **options))

    seconds = side_by_side({"ninepath": ours}, asked, 1)["ninepath"]
    print_row(name, *spread(seconds), share([not result.timed_out for result in results]))


def _row(name: str, network: ninepath.Network) -> None:
    def ours(source, target, goal):
        return ninepath.route(network, source, target, unavailability=goal, minimize="cost")

    pairs = networks.pairs_of(network, 30)
    asked = [(*pair, min(0.5, 3 * ninepath.route(network, *pair).unavailability)) for pair in pairs]
    results, peer = [ours(*request) for request in asked], yen(network)
    rounds = 3 if len(network.links) < 200 else 1
    seconds = side_by_side({"ninepath": ours, "peer": peer}, asked, rounds)
    cost = {link.id: link.cost for link in network.links}
    first = (ninepath.route(network, *ends, unavailability=goal) for *ends, goal in asked)
    totals = (sum(cost[k] for k in {k for path in one.paths for k in path.links}) for one in first)
    print_row(
        name,
        *spread(seconds["ninepath"]),
        share([not result.timed_out for result in results]),
        beside(seconds["ninepath"], seconds["peer"]),
        share([peer(*request) is not None for request in asked]),
        f"{mean(total / least.total for total, least in zip(totals, results, strict=True)):.2f}x",
    )
